//! What every pane draws with.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, BorderType, Borders, Clear, Paragraph, Widget, Wrap};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::raster::{BITS, BLANK};
use super::theme::{HEADING, QUIET, SELECTED};
use crate::app::tui::action::{Action, Motion};
use crate::app::tui::state::Cursor;
use crate::messages::text;

pub struct Painter<'a> {
    pub buffer: &'a mut Buffer,
    /// The places that take a click; the last drawn is on top.
    pub targets: Vec<(Rect, Action)>,
    /// On a low screen, a pane has a rule above it and no box.
    pub is_compact: bool,
}

impl Painter<'_> {
    /// Frames `area`, and returns the inside.
    pub fn pane(&mut self, area: Rect, title: &str, aside: &str) -> Rect {
        self.frame(area, title, aside, if self.is_compact { Borders::TOP } else { Borders::ALL })
    }

    /// The rows that a pane's frame takes.
    pub fn frame_height(&self) -> u16 {
        if self.is_compact { 1 } else { 2 }
    }

    /// A box over the middle of `area`, which hides it from the mouse too.
    pub fn dialog(&mut self, area: Rect, (width, height): (u16, u16), title: &str, aside: &str) -> Rect {
        let (width, height) = (width.min(area.width), height.min(area.height));
        let inside =
            Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width, height);
        Clear.render(inside, self.buffer);
        self.targets = vec![(area, Action::Back)];
        self.frame(inside, title, aside, Borders::ALL)
    }

    fn frame(&mut self, area: Rect, title: &str, aside: &str, borders: Borders) -> Rect {
        let room = usize::from(area.width).saturating_sub(6);
        let title = clipped(title, room);
        let mut block = Block::new().borders(borders).border_type(BorderType::Rounded).border_style(QUIET);
        if !aside.is_empty() && title.width() + aside.width() + 3 <= room {
            block = block.title(Line::from(format!(" {aside} ─")).right_aligned());
        }
        let block = block.title(Line::from(vec![
            Span::styled("─ ", QUIET),
            Span::styled(title, HEADING),
            " ".into(),
        ]));
        let inside = block.inner(area).inner(Margin::new(1, 0));
        block.render(area, self.buffer);
        inside
    }

    /// Draws on one row of `area`, and returns that row.
    pub fn line<'t>(&mut self, area: Rect, row: usize, line: impl Into<Line<'t>>) -> Rect {
        let row = below(area, row);
        let row = Rect { height: row.height.min(1), ..row };
        line.into().render(row, self.buffer);
        row
    }

    pub fn lines<'t>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'t>>) {
        lines
            .into_iter()
            .take(area.height.into())
            .enumerate()
            .for_each(|(row, line)| _ = self.line(area, row, line));
    }

    pub fn prose<'t>(&mut self, area: Rect, text: impl Into<Text<'t>>) {
        Paragraph::new(text).wrap(Wrap { trim: true }).render(area, self.buffer);
    }

    /// A list whose rows take clicks. Each starts with two cells for the selection's mark.
    pub fn list<'t>(
        &mut self,
        area: Rect,
        cursor: &Cursor,
        len: usize,
        row: impl Fn(usize) -> Vec<Span<'t>>,
    ) {
        for (y, index) in cursor.window(len, area.height.into()).enumerate() {
            let is_selected = index == cursor.selected;
            let mut spans = vec![Span::raw(if is_selected { "▸ " } else { "  " })];
            spans.extend(row(index));
            // Reversed, a bar would lose its colour.
            for span in spans.iter_mut().filter(|span| is_selected && !span.content.starts_with(INKS)) {
                span.style = span.style.patch(SELECTED);
            }
            let drawn = self.line(area, y, spans);
            self.targets.push((drawn, Action::Move(Motion::To(index))));
        }
    }

    /// Replaces one cell.
    pub fn put(&mut self, position: (u16, u16), (style, symbol): (Style, &str)) {
        if let Some(cell) = self.buffer.cell_mut(position) {
            cell.reset();
            cell.set_symbol(symbol).set_style(style);
        }
    }

    /// Adds a braille dot to those in its cell of the `canvas`. Returns whether it is the first.
    pub fn dot(&mut self, canvas: Rect, (x, y): (u16, u16), style: Style) -> bool {
        let cell = &mut self.buffer[(canvas.x + x / 2, canvas.y + y / 4)];
        let earlier = cell.symbol().parse::<char>().map(u32::from).ok().filter(|code| code & !0xff == BLANK);
        let dots = earlier.unwrap_or(BLANK) | u32::from(BITS[usize::from(y % 4)][usize::from(x % 2)]);
        cell.set_char(char::from_u32(dots).unwrap_or(' ')).set_style(style);
        earlier.is_none()
    }

    /// Draws spans side by side on a row, each with what a click on it does.
    pub fn buttons<'t>(
        &mut self,
        mut row: Rect,
        buttons: impl IntoIterator<Item = (Line<'t>, Option<Action>)>,
    ) {
        for (line, action) in buttons {
            let width = (line.width() as u16).min(row.width);
            let drawn = self.line(Rect { width, ..row }, 0, line);
            self.targets.extend(action.map(|action| (drawn, action)));
            row.x += width;
            row.width -= width;
        }
    }
}

/// `area` without its first rows.
pub fn below(area: Rect, rows: usize) -> Rect {
    let rows = rows.min(area.height.into()) as u16;
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}

/// Users' text made safe, and cut to `width` cells.
pub fn clipped(text: &str, width: usize) -> String {
    // No need to measure all of a label that is far too long.
    let text = text::printable(&text[..text.floor_char_boundary(width.saturating_mul(32) + 32)]);
    if text.width() <= width {
        return text.into_owned();
    }
    let mut used = 1;
    let kept = text.graphemes(true).take_while(|grapheme| {
        used += grapheme.width();
        used <= width
    });
    kept.chain((width > 0).then_some("…")).collect()
}

/// As [`clipped`], and padded to exactly `width` cells.
pub fn fitted(text: &str, width: usize) -> String {
    let text = clipped(text, width);
    let padding = width.saturating_sub(text.width());
    text + &" ".repeat(padding)
}

/// What bars and swatches are made of.
const INKS: [char; 12] = ['━', '╸', '■', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█', '·'];

/// A bar, padded to `width`. Anything above zero shows.
pub fn bar(share: f64, width: usize) -> String {
    let halves = (share.clamp(0.0, 1.0) * 2.0 * width as f64).ceil() as usize;
    format!("{:width$}", "━".repeat(halves / 2) + &"╸".repeat(halves % 2))
}

pub fn percent(share: f64) -> String {
    if share > 0.0 && share < 0.005 { "<1%".into() } else { format!("{:.0}%", 100.0 * share) }
}

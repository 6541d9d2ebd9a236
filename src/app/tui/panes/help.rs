//! Help and notices: text to read, over the view.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, clipped};
use super::theme::{HEADING, STRONG};
use crate::app::tui::keys::{self, Scope};
use crate::app::tui::state::{App, Scroll};
use crate::app::wording;
use crate::messages::text;

const COLUMN_WIDTH: u16 = 60;

pub fn keys(painter: &mut Painter, area: Rect, scroll: &Scroll) {
    let mut lines = Vec::new();
    for (scopes, heading) in Scope::DOCUMENTED {
        lines.push(Line::styled(heading, HEADING));
        lines.extend(keys::active(scopes).map(|binding| {
            Line::from(vec![Span::styled(format!("  {:12}", binding.label), STRONG), binding.help.into()])
        }));
        lines.push(Line::default());
    }
    lines.pop();
    show(painter, area, "Keys", lines, COLUMN_WIDTH, scroll);
}

pub fn notices(painter: &mut Painter, area: Rect, app: &App, scroll: &Scroll) {
    let width = area.width.min(100) - 4;
    let mut lines: Vec<String> = Vec::new();
    for notice in app.diagnostics().into_iter().map(wording::marked) {
        let mut line = "•".to_owned();
        for word in text::printable(&notice).split(' ') {
            if line.width() + 1 + word.width() > width.into() {
                lines.push(std::mem::replace(&mut line, " ".into()));
            }
            line = format!("{line} {}", clipped(word, usize::from(width) - 2));
        }
        lines.push(line);
    }
    if lines.is_empty() {
        lines.push("Nothing was assumed or dropped.".into());
    }
    show(painter, area, "Notices", lines.into_iter().map(Line::from).collect(), width, scroll);
}

fn show(painter: &mut Painter, area: Rect, title: &str, lines: Vec<Line>, width: u16, scroll: &Scroll) {
    let window = scroll.window(lines.len(), usize::from(area.height) - 2);
    let more = if window.end < lines.len() { "↓ more" } else { "" };
    let inside = painter.dialog(area, (width + 4, window.len() as u16 + 2), title, more);
    painter.lines(inside, lines.into_iter().skip(window.start));
}

//! Help and notices: text to read, over the view.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, clipped};
use super::theme::{HEADING, STRONG};
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::{App, Scroll};
use crate::app::tui::{commands, keys};
use crate::messages::text;

const COLUMN_WIDTH: u16 = 68;

pub fn keys(painter: &mut Painter, area: Rect, scroll: &Scroll) {
    let mut lines = Vec::new();
    for group in commands::documented().collect::<Vec<_>>().chunk_by(|a, b| a.1 == b.1) {
        lines.push(Line::styled(group[0].1, HEADING));
        lines.extend(group.iter().filter(|(command, _)| !command.keys.is_empty()).map(|(command, _)| {
            Line::from(vec![
                Span::styled(format!("  {:11}", keys::names(command, 2)), STRONG),
                command.title.into(),
            ])
        }));
        lines.push(Line::default());
    }
    lines.pop();
    show(painter, area, "Keys", lines, COLUMN_WIDTH, scroll);
}

pub fn notices(painter: &mut Painter, area: Rect, app: &App, scroll: &Scroll) {
    let width = area.width.min(100) - 4;
    let mut lines: Vec<String> = Vec::new();
    for notice in app.diagnostics().into_iter().map(|told| WORDING.marked(told)) {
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

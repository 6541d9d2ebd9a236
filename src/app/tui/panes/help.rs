//! Help and notices: text to read, over the view.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::Painter;
use super::theme::{HEADING, PLAIN, PROBLEM, STRONG};
use crate::Severity;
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
    let wrapping = textwrap::Options::new(width.into()).initial_indent("• ").subsequent_indent("  ");
    let mut lines: Vec<Line> = Vec::new();
    for told in app.diagnostics() {
        let (notice, style) =
            (WORDING.marked(told), if told.severity == Severity::Warning { PROBLEM } else { PLAIN });
        let notice = text::printable(&notice);
        lines.extend(
            textwrap::wrap(&notice, &wrapping).into_iter().map(|line| Line::styled(line.into_owned(), style)),
        );
    }
    if lines.is_empty() {
        lines.push("Nothing was assumed or dropped.".into());
    }
    show(painter, area, "Notices", lines, width, scroll);
}

fn show(painter: &mut Painter, area: Rect, title: &str, lines: Vec<Line>, width: u16, scroll: &Scroll) {
    let window = scroll.window(lines.len(), usize::from(area.height) - 2);
    let more = if window.end < lines.len() { "↓ more" } else { "" };
    let inside = painter.dialog(area, (width + 4, window.len() as u16 + 2), title, more);
    painter.lines(inside, lines.into_iter().skip(window.start));
}

//! The list of files and samples to open.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::chrome::prompt;
use super::paint::{Painter, below};
use super::ranking::highlighted;
use super::theme::QUIET;
use crate::app::tui::state::Picker;
use crate::input::Source;

const NOTE_WIDTH: usize = 16;

pub fn draw(painter: &mut Painter, area: Rect, picker: &Picker) {
    let area = painter.pane(area, "Open a graph", "type to filter, or type a path");
    painter.line(area, 0, Line::from_iter(prompt("> ", &picker.query, area.width.into())));
    let width = usize::from(area.width).saturating_sub(NOTE_WIDTH + 2);
    painter.list(below(area, 2), &picker.cursor, picker.matches.len(), |row| {
        let choice = &picker.choices[picker.matches[row] as usize];
        let note = if matches!(choice, Source::BuiltIn { .. }) { "built-in sample" } else { "" };
        let mut spans = highlighted(&choice.name(), &picker.query, width);
        spans.push(Span::styled(format!("{note:>NOTE_WIDTH$}"), QUIET));
        spans
    });
}

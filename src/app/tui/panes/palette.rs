//! The palette: every command, with its key beside it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::chrome::prompt;
use super::paint::{Painter, below};
use super::ranking::highlighted;
use super::theme::{QUIET, STRONG};
use crate::app::tui::keys;
use crate::app::tui::state::Palette;

const SIZE: (u16, u16) = (80, 24);
const HEADING_WIDTH: usize = 12;
const KEY_WIDTH: usize = 9;

pub fn draw(painter: &mut Painter, area: Rect, palette: &Palette) {
    let area = painter.dialog(area, SIZE, "Commands", "type to search");
    painter.line(area, 0, Line::from_iter(prompt(": ", &palette.query, area.width.into())));
    if palette.matches.is_empty() {
        painter.line(area, 2, Line::styled("No command matches.", QUIET));
    }
    let width = usize::from(area.width).saturating_sub(HEADING_WIDTH + KEY_WIDTH + 2);
    painter.list(below(area, 1), &palette.cursor, palette.matches.len(), |row| {
        let (command, heading) = palette.matches[row];
        let mut spans = highlighted(command.title, palette.query.trim(), width);
        spans.push(Span::styled(format!("{:>KEY_WIDTH$}", keys::names(command, 1)), STRONG));
        spans.push(Span::styled(format!("{heading:>HEADING_WIDTH$}"), QUIET));
        spans
    });
}

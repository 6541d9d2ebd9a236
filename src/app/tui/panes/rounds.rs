//! The rounds, each as a stacked bar of its components by edge count.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::{Painter, clipped, percent};
use super::theme::{PLAIN, QUIET, SELECTED, look};
use super::toggles;
use crate::app::map::{JUST_GONE, Palette, tone_of_piece};
use crate::app::tui::action::{Action, Motion};
use crate::app::tui::state::{App, Reduce};
use crate::engine::options::Technique;
use crate::messages::text::{brief, counted};

const NAME_WIDTH: usize = 8;
const FIGURES_WIDTH: usize = 13;

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let reduce = &app.reduce;
    let whole = reduce.rounds.first().map_or(0, |start| start.remaining.edges).max(1) as f64;
    let aside = reduce.rounds.get(reduce.round.selected).map_or(String::new(), |round| {
        let left = edges_left(reduce, reduce.round.selected) as f64 / whole;
        format!("{} left, {}", percent(left), counted(round.remaining.components, "component", "components"))
    });
    let area = painter.pane(area, "Rounds: edges by component", &aside);
    let rows = reduce.rows().min(area.height.into());
    let rows_each = if usize::from(area.height) >= 2 * rows { 2 } else { 1 };
    let width = usize::from(area.width).saturating_sub(NAME_WIDTH + FIGURES_WIDTH);
    let has_begun = |&round: &usize| round == 0 || reduce.played(round) > 0.0;
    for row in (0..rows).take_while(has_begun) {
        // The last row sums up all later rounds, or those up to the selected one.
        let round = match reduce.round.selected {
            _ if row + 1 < rows => row,
            selected if selected >= row => selected,
            _ => (row..reduce.rounds.len()).rfind(has_begun).unwrap_or(row),
        };
        let name = match round {
            0 => "start".into(),
            _ if round == row => round.to_string(),
            _ => format!("{row}–{round}"),
        };
        let (mark, style) = if round == reduce.round.selected { ('▸', SELECTED) } else { (' ', PLAIN) };
        let mut spans = vec![Span::styled(format!("{mark} {name:5}"), style), " ".into()];
        spans.extend(stacked_bar(reduce, round, width as f64 / whole, width));
        spans.push(format!(" {:>6} edges", brief(edges_left(reduce, round))).into());
        let drawn = painter.line(area, row * rows_each, spans);
        if rows_each == 2 {
            let told = clipped(&story(reduce, row, round), width + FIGURES_WIDTH);
            painter.line(area, 2 * row + 1, Line::styled(format!("{:NAME_WIDTH$}{told}", ""), QUIET));
        }
        painter.targets.push((Rect { height: rows_each as u16, ..drawn }, Action::Round(Motion::To(round))));
    }
}

/// As far as the round has played.
fn edges_left(reduce: &Reduce, round: usize) -> usize {
    let [before, after] = [round.saturating_sub(1), round].map(|round| reduce.rounds[round].remaining.edges);
    after + (before.saturating_sub(after) as f64 * (1.0 - reduce.played(round))) as usize
}

/// The components in the map's colours, the largest first, and then what the round has yet to remove. Neighbours
/// differ in height too. Components that share a cell are drawn as crumbs.
fn stacked_bar(reduce: &Reduce, round: usize, cells_per_edge: f64, width: usize) -> Vec<Span<'static>> {
    let left = &reduce.rounds[round].remaining;
    let (mut spans, mut drawn) = (Vec::new(), 0);
    let mut extend_to = |edges: usize, glyph: &str, tone: u8| {
        let end = ((edges as f64 * cells_per_edge).ceil() as usize).clamp(drawn, width);
        spans.push(Span::styled(glyph.repeat(end - drawn), look(Palette::Pieces, tone).0));
        drawn = end;
    };
    let mut edges = 0;
    for (piece, component) in left.largest.iter().enumerate() {
        if piece == 0 || component.edges as f64 * cells_per_edge >= 1.0 {
            edges += component.edges;
            extend_to(edges, ["▇", "▅"][piece % 2], tone_of_piece(piece));
        }
    }
    extend_to(left.edges, "▃", tone_of_piece(3));
    extend_to(edges_left(reduce, round), "░", JUST_GONE);
    spans.push(" ".repeat(width - drawn).into());
    spans
}

/// Of the rounds from the `first` to this one.
fn story(reduce: &Reduce, first: usize, round: usize) -> String {
    let left = &reduce.rounds[round].remaining;
    if round == 0 {
        return format!(
            "{} in {}",
            counted(left.vertices, "vertex", "vertices"),
            counted(left.components, "component", "components")
        );
    }
    let counts = Technique::ALL
        .map(|technique| ((first..=round).map(|own| reduce.count(own, technique)).sum::<usize>(), technique));
    let deeds = counts.into_iter().filter(|&(count, _)| count > 0);
    deeds.map(|(count, technique)| toggles::deed(count, technique)).collect::<Vec<_>>().join(", ")
}

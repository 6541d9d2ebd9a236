//! Shares the Reduce view out among its panes. The lists take the rows that they need, and the map and the
//! kernel's leaders take the rest.

use ratatui::layout::Constraint::{Fill, Length, Percentage};
use ratatui::layout::{Layout, Rect};

use super::paint::Painter;
use super::{components, kernel, map, rounds, toggles};
use crate::app::tui::state::App;

/// The least width and height of a view with a map, and the width that its lists need.
const WITH_MAP: (u16, u16) = (116, 24);
const LISTS_WIDTH: u16 = 72;
/// The layout of a graph with more edges would hold the kernel up, so it waits until the map is asked for.
const MOST_EDGES: usize = 400_000;
/// The kernel goes under the lists if they leave it so many rows.
const KERNEL_ROWS: u16 = 6;

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let is_placed =
        app.map.places.get().is_some() || app.graph().is_some_and(|graph| graph.edge_count() <= MOST_EDGES);
    let has_map = is_placed && area.width >= WITH_MAP.0 && area.height >= WITH_MAP.1;
    app.map.is_beside_rounds.set(has_map);
    let lists_width = if has_map { LISTS_WIDTH.max(area.width * 2 / 5) } else { area.width };
    let [lists, beside] = Layout::horizontal([Length(lists_width), Fill(1)]).areas(area);

    let frame = painter.frame_height();
    let [toggles, rest] = Layout::vertical([Length(toggles::ROWS + frame), Fill(1)]).areas(lists);
    let count = app.reduce.rows().max(1) as u16;
    let for_rounds = (rest.height / 2).saturating_sub(frame);
    let rounds_height = if 2 * count <= for_rounds { 2 * count } else { count.min(for_rounds) };
    let [rounds, lower] = Layout::vertical([Length(rounds_height + frame), Fill(1)]).areas(rest);
    toggles::draw(painter, toggles, app);
    rounds::draw(painter, rounds, app);

    // As many as the last round leaves, so that nothing jumps while the rounds play.
    let listed = || app.reduce.rounds.iter().map(|round| round.remaining.largest.len());
    let listed = listed().next_back().max(listed().max().min(Some(3))).unwrap_or(0);
    let list_height = listed.max(1) as u16 + 1 + frame;
    let (list, kernel, map) = if lower.height >= list_height + KERNEL_ROWS + frame {
        let [list, kernel] = Layout::vertical([Length(list_height), Fill(1)]).areas(lower);
        (list, kernel, beside)
    } else if has_map {
        let [map, kernel] = Layout::vertical([Fill(1), Length((beside.height / 3).min(14))]).areas(beside);
        (lower, kernel, map)
    } else {
        let [list, kernel] = Layout::horizontal([Percentage(52), Fill(1)]).areas(lower);
        (list, kernel, beside)
    };
    components::draw(painter, list, app);
    kernel::draw(painter, kernel, app);
    if has_map {
        map::of_pieces(painter, map, app);
    }
}

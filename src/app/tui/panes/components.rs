//! The largest components after the selected round, each by the vertices that lead it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::paint::{Painter, below, clipped, fitted, percent};
use super::theme::{QUIET, look};
use crate::app::map::{Palette, tone_of_piece};
use crate::app::tui::state::App;
use crate::messages::text::brief;

/// A narrower pane has room only for the edges and the names.
const WIDE: u16 = 50;

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let (components, round) = (app.reduce.components(), app.reduce.round.selected);
    let when = if round == 0 { "at the start".into() } else { format!("after round {round}") };
    let area = painter.pane(area, "Largest components", &when);
    if components.is_empty() {
        return painter.prose(area, if app.reduce.rounds.is_empty() { "" } else { "No edge is left." });
    }
    let figures = |edges: &str, vertices: &str, work: &str| match area.width >= WIDE {
        true => format!("{edges:>6} {vertices:>8} {work:>5}  "),
        false => format!("{edges:>6}  "),
    };
    let heading = figures("edges", "vertices", "work");
    painter.line(area, 0, Line::styled(format!("    {heading}led by"), QUIET));
    let room = usize::from(area.width).saturating_sub(heading.len() + 4);
    painter.list(below(area, 1), &app.reduce.component, components.len(), |piece| {
        let own = &components[piece];
        vec![
            Span::styled("■ ", look(Palette::Pieces, tone_of_piece(piece)).0),
            figures(&brief(own.edges), &brief(own.vertices), &percent(own.share_of_work)).into(),
            fitted(&leaders(app, piece), room).into(),
        ]
    });
}

fn leaders(app: &App, piece: usize) -> String {
    let leaders = app.reduce.leaders.get(app.reduce.round.selected).and_then(|pieces| pieces.get(piece));
    let (Some(leaders), Some(graph)) = (leaders, app.graph()) else { return String::new() };
    let names = leaders.iter().map(|&vertex| clipped(&graph.labels.get(vertex as usize), 30));
    let more = (leaders.len() < app.reduce.components()[piece].vertices).then(|| "…".into());
    names.chain(more).collect::<Vec<_>>().join(", ")
}

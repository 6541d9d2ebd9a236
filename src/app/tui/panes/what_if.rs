//! What removing a vertex did: how the graph split, and who rose and fell.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::kernel;
use super::paint::{Painter, below, fitted};
use super::theme::{GOOD, NOTE, QUIET};
use crate::app::insight::Shift;
use crate::app::tui::state::{App, Removal};
use crate::messages::text::{self, counted, grouped};

pub fn draw(painter: &mut Painter, area: Rect, app: &App, removal: &Removal) {
    let [upper, lower] = Layout::vertical([Length(2 + painter.frame_height()), Fill(1)]).areas(area);
    let upper = painter.pane(upper, &format!("Without {}", removal.name), "");
    painter.prose(
        upper,
        format!(
            "{} gone. {}",
            counted(removal.lost_edges, "edge is", "edges are"),
            splitting(&removal.parts)
        ),
    );
    let Some(shifts) = &removal.shifts else { return kernel::draw(painter, lower, app) };
    let halves = if area.width >= 120 {
        Layout::horizontal([Fill(1), Fill(1)])
    } else {
        Layout::vertical([Fill(1), Fill(1)])
    };
    let [risers, fallers] = halves.areas(lower);
    let longest = shifts.risers.len().max(shifts.fallers.len());
    for (area, title, list, style) in
        [(risers, "Who rises", &shifts.risers, GOOD), (fallers, "Who falls", &shifts.fallers, NOTE)]
    {
        let area = painter.pane(area, title, &format!("by change of {}", app.mode()));
        let window = removal.scroll.window(longest, usize::from(area.height).saturating_sub(1));
        table(painter, area, app, &list[window.start.min(list.len())..], style);
    }
}

fn splitting(parts: &[usize]) -> String {
    if parts.len() < 2 {
        return "Its component holds together.".into();
    }
    let size = |same: &[usize]| match same.len() {
        1 => format!("one of {}", grouped(same[0])),
        count => format!("{} of {}", grouped(count), grouped(same[0])),
    };
    let sizes: Vec<_> = parts.chunk_by(|a, b| a == b).map(size).collect();
    format!("Its component splits into {} parts, by vertices: {}.", grouped(parts.len()), sizes.join(", "))
}

fn table(painter: &mut Painter, area: Rect, app: &App, shifts: &[Shift], style: Style) {
    let (Some(graph), Some(scored)) = (app.graph(), app.scored()) else { return };
    if shifts.is_empty() {
        return painter.prose(area, Line::styled("No one.", QUIET));
    }
    let (ranking, highest) = (&scored.ranking, scored.ranking.highest());
    let changes = shifts.iter().map(|shift| (shift.after - shift.before).abs() / ranking.divisor());
    let largest = changes.fold(highest, f64::max);
    let (score, rank) =
        (text::score(largest, largest).len() + 2, 2 * grouped(graph.vertex_count() + 1).len() + 5);
    let name = usize::from(area.width).saturating_sub(2 * score + rank + 1);
    painter.line(
        area,
        0,
        Line::styled(
            format!("{:name$}{:>rank$}{:>score$} {:>score$}", "name", "rank", "score", "change"),
            QUIET,
        ),
    );
    let rows = shifts.iter().map(|shift| {
        let ranks =
            format!("{} → {}", grouped(shift.place_before + 1), grouped(ranking.place_of(shift.vertex) + 1));
        let (now, change) = (
            text::score(ranking.score_of(shift.vertex), largest),
            (shift.after - shift.before) / ranking.divisor(),
        );
        let change =
            format!("{}{}", if change > 0.0 { '+' } else { '−' }, text::score(change.abs(), largest));
        let standing =
            format!("{}{ranks:>rank$}{now:>score$} ", fitted(&graph.labels.get(shift.vertex as usize), name));
        Line::from(vec![standing.into(), Span::styled(format!("{change:>score$}"), style)])
    });
    painter.lines(below(area, 1), rows);
}

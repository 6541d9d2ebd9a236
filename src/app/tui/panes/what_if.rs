//! What a removal did, or how another graph differs; and who rose and fell.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::kernel;
use super::paint::{Painter, below, fitted};
use super::theme::{GOOD, NOTE, QUIET};
use crate::Graph;
use crate::app::insight::Shift;
use crate::app::tui::state::{App, Scroll};
use crate::engine::scores::Comparison;
use crate::messages::text::{self, grouped};

/// The title names no more of what was removed.
const MOST_NAMED: usize = 4;

pub fn draw(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, scroll: &Scroll) {
    let (Some(baseline), comparison) = (app.inquiry.baseline_graph(), app.inquiry.comparison()) else {
        return;
    };
    let [upper, lower] = Layout::vertical([Length(2 + painter.frame_height()), Fill(1)]).areas(area);
    let (title, aside, story) = match app.inquiry.reference_name() {
        Some(name) => (
            format!("Against {name}"),
            "",
            comparison.as_ref().and_then(Comparison::overlap).map(|told| told.message),
        ),
        None => (
            format!(
                "Without {}",
                text::listed(&graph.removal.names_since(&baseline.removal, &graph.labels), MOST_NAMED)
            ),
            if baseline.removal.is_empty() { "against the whole graph" } else { "against the last step" },
            app.changes.damage.as_ref().map(|damage| damage.in_words()),
        ),
    };
    let upper = painter.pane(upper, &title, aside);
    painter.prose(upper, story.map_or(String::new(), |story| story + "."));
    let (Some(shifts), Some(both)) = (&app.changes.shifts, comparison) else {
        return kernel::draw(painter, lower, app);
    };
    let halves = if area.width >= 160 {
        Layout::horizontal([Fill(1), Fill(1)])
    } else {
        Layout::vertical([Fill(1), Fill(1)])
    };
    let [risers, fallers] = halves.areas(lower);
    let longest = shifts.risers.len().max(shifts.fallers.len());
    let surely = if both.is_estimate() { "surely " } else { "" };
    for (area, verb, list, style) in
        [(risers, "rises", &shifts.risers, GOOD), (fallers, "falls", &shifts.fallers, NOTE)]
    {
        let area =
            painter.pane(area, &format!("Who {surely}{verb}"), &format!("by change of {}", app.mode()));
        let window = scroll.window(longest, usize::from(area.height).saturating_sub(1));
        table(painter, area, &both, &list[window.start.min(list.len())..], style);
    }
}

fn table(
    painter: &mut Painter,
    area: Rect,
    Comparison { before, after, .. }: &Comparison,
    shifts: &[Shift],
    style: Style,
) {
    if shifts.is_empty() {
        return painter.prose(area, Line::styled("No one.", QUIET));
    }
    let score = after.in_words(before.highest().max(after.highest())).len().max(6) + 2;
    let rank = 2 * grouped(before.entries().len().max(after.entries().len())).len() + 6;
    let name = usize::from(area.width).saturating_sub(3 * score + rank);
    let heading = format!(
        "{:name$}{:>rank$}{:>score$}{:>score$}{:>score$}",
        "name", "rank", "before", "after", "change"
    );
    painter.line(area, 0, Line::styled(heading, QUIET));
    let rows = shifts.iter().map(|Shift { name: own, ranks, scores: [then, now], change }| {
        let standing =
            format!("{}{:>rank$}{then:>score$}{now:>score$}", fitted(own, name), ranks.join(" → "));
        Line::from(vec![standing.into(), Span::styled(format!("{change:>score$}"), style)])
    });
    painter.lines(below(area, 1), rows);
}

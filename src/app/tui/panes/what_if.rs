//! What a removal did: how the graph split, and who rose and fell.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::kernel;
use super::paint::{Painter, below, fitted};
use super::theme::{GOOD, NOTE, QUIET};
use crate::app::tui::state::{App, Scroll};
use crate::messages::text::{self, grouped};
use crate::{Graph, Ranking};

/// The title names no more of what was removed.
const MOST_NAMED: usize = 4;

pub fn draw(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, scroll: &Scroll) {
    let Some(baseline) = app.inquiry.baseline_graph() else { return };
    let [upper, lower] = Layout::vertical([Length(2 + painter.frame_height()), Fill(1)]).areas(area);
    let removed = graph.removal.names_since(&baseline.removal, &graph.labels);
    let against =
        if baseline.removal.is_empty() { "against the whole graph" } else { "against the last step" };
    let upper = painter.pane(upper, &format!("Without {}", text::listed(&removed, MOST_NAMED)), against);
    painter.prose(upper, app.changes.damage.as_ref().map_or(String::new(), |damage| damage.in_words() + "."));
    let (Some(shifts), Some(rankings)) = (&app.changes.shifts, app.inquiry.before_and_after()) else {
        return kernel::draw(painter, lower, app);
    };
    let halves = if area.width >= 160 {
        Layout::horizontal([Fill(1), Fill(1)])
    } else {
        Layout::vertical([Fill(1), Fill(1)])
    };
    let [risers, fallers] = halves.areas(lower);
    let longest = shifts.risers.len().max(shifts.fallers.len());
    let surely = if rankings.iter().any(|ranking| ranking.is_estimate()) { "surely " } else { "" };
    for (area, verb, list, style) in
        [(risers, "rises", &shifts.risers, GOOD), (fallers, "falls", &shifts.fallers, NOTE)]
    {
        let area =
            painter.pane(area, &format!("Who {surely}{verb}"), &format!("by change of {}", app.mode()));
        let window = scroll.window(longest, usize::from(area.height).saturating_sub(1));
        table(painter, area, graph, rankings, &list[window.start.min(list.len())..], style);
    }
}

fn table(
    painter: &mut Painter,
    area: Rect,
    graph: &Graph,
    [before, after]: [&Ranking; 2],
    items: &[u32],
    style: Style,
) {
    if items.is_empty() {
        return painter.prose(area, Line::styled("No one.", QUIET));
    }
    let score = after.in_words(before.highest().max(after.highest())).len().max(6) + 2;
    let rank = 2 * grouped(before.entries().len()).len() + 5;
    let name = usize::from(area.width).saturating_sub(3 * score + rank);
    let heading = format!(
        "{:name$}{:>rank$}{:>score$}{:>score$}{:>score$}",
        "name", "rank", "before", "after", "change"
    );
    painter.line(area, 0, Line::styled(heading, QUIET));
    let rows = items.iter().map(|&item| {
        let [from, to] = [before, after].map(|ranking| grouped(ranking.place_of(item) + 1));
        let [then, now] = [before, after].map(|ranking| ranking.score_in_words(item));
        let (own, ranks) = (fitted(&after.scoring().full_name(graph, item), name), format!("{from} → {to}"));
        let change = after.change_in_words(after.change_since(before, item));
        let standing = format!("{own}{ranks:>rank$}{then:>score$}{now:>score$}");
        Line::from(vec![standing.into(), Span::styled(format!("{change:>score$}"), style)])
    });
    painter.lines(below(area, 1), rows);
}

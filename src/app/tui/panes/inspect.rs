//! One vertex: its standing, its story, and its neighbours.

use ratatui::layout::Constraint::{Fill, Length, Percentage};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use super::neighbourhood;
use super::paint::{Painter, clipped, fitted};
use super::theme::{QUIET, STRONG};
use crate::app::insight::Profile;
use crate::app::tui::state::{App, Visit};
use crate::engine::reduce::{Fate, Outcome};
use crate::messages::text::{self, counted, grouped};
use crate::{Graph, Ranking};

pub fn draw(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, ranking: &Ranking, visit: &Visit) {
    let Visit { profile, cursor } = visit;
    let frame = if painter.is_compact { 1 } else { 2 };
    let values = attributes(app, graph, profile.vertex, usize::from(area.width) - 4);
    let rows = values.len().min(usize::from(area.height) / 6) as u16;
    let [upper, middle, lower] =
        Layout::vertical([Length(5 + frame), Length(if rows > 0 { rows + frame } else { 0 }), Fill(1)])
            .areas(area);
    if rows > 0 {
        let middle = painter.pane(
            middle,
            "Attributes",
            if values.len() > rows.into() { "a larger window shows more" } else { "" },
        );
        painter.lines(middle, values);
    }
    let [list, drawing] =
        Layout::horizontal([Percentage(if area.width < 120 { 42 } else { 33 }), Fill(1)]).areas(lower);
    facts(painter, upper, app, profile.vertex, Some(profile));

    let list = painter.pane(list, &counted(profile.neighbours.len(), "neighbour", "neighbours"), "by score");
    let highest = profile.neighbours.first().map_or(0.0, |&best| ranking.score_of(best));
    let score_width = text::score(highest, ranking.highest()).len().max(7);
    let rank_width = if list.width > 45 { 10 } else { 0 };
    let name_width = usize::from(list.width).saturating_sub(score_width + rank_width + 3);
    painter.list(list, cursor, profile.neighbours.len(), |row| {
        let vertex = profile.neighbours[row];
        let score = text::score(ranking.score_of(vertex), ranking.highest());
        let rank = if rank_width > 0 {
            format!("{:>rank_width$}", format!("#{}", ranking.place_of(vertex) + 1))
        } else {
            String::new()
        };
        vec![
            format!("{} {score:>score_width$}", fitted(&graph.labels.get(vertex as usize), name_width))
                .into(),
            Span::styled(rank, QUIET),
        ]
    });
    neighbourhood::draw(painter, drawing, graph, profile.vertex, &profile.neighbours, Some(cursor.selected));
}

/// A vertex's other scores and what the file says of it, in lines of at most `width` cells.
fn attributes(app: &App, graph: &Graph, vertex: u32, width: usize) -> Vec<Line<'static>> {
    let scores =
        app.inquiry.other_rankings().into_iter().map(|other| {
            (other.scoring().measure.name(), text::score(other.score_of(vertex), other.highest()))
        });
    let given = graph
        .vertex_attributes
        .list()
        .iter()
        .filter_map(|own| Some((&own.name[..], clipped(own.get(vertex)?, width / 2))));
    let mut lines: Vec<Line> = Vec::new();
    for (name, value) in scores.chain(given).take(200) {
        let spans = [Span::styled(clipped(name, 24), QUIET), format!(" {value}   ").into()];
        match lines.last_mut() {
            Some(line) if line.width() + spans[0].width() + spans[1].width() <= width + 3 => {
                line.spans.extend(spans)
            }
            _ => lines.push(Line::from_iter(spans)),
        }
    }
    lines
}

/// With a `profile`, all that is known; without, what takes no search.
pub fn facts(painter: &mut Painter, area: Rect, app: &App, vertex: u32, profile: Option<&Profile>) {
    let (Some(graph), Some(scored)) = (app.graph(), app.scored()) else { return };
    let name = |vertex: u32| clipped(&graph.labels.get(vertex as usize), 30);
    let behind: Vec<_> =
        app.trail.iter().rev().skip(1).take(3).rev().map(|visit| name(visit.profile.vertex)).collect();
    let aside = match profile {
        None => "enter tells more".into(),
        Some(_) if behind.is_empty() => String::new(),
        Some(_) => {
            format!("by way of {}{}", if app.trail.len() > 4 { "… › " } else { "" }, behind.join(" › "))
        }
    };
    let area = painter.pane(area, &graph.labels.get(vertex as usize), &aside);

    let (ranking, count) = (&scored.ranking, graph.vertex_count());
    let score = ranking.score_of(vertex);
    let percentile = ((count - ranking.count_from(score)) as f64 / count as f64 * 1000.0).floor() / 10.0;
    let figures = [
        (if ranking.is_estimate() { "estimate" } else { "score" }, text::score(score, ranking.highest())),
        ("rank", format!("{} of {}", grouped(ranking.place_of(vertex) + 1), grouped(count))),
        ("percentile", format!("{percentile:.1}")),
        ("degree", grouped(graph.adjacency.degree(vertex))),
    ];
    let figures = figures.into_iter().flat_map(|(label, value)| {
        [Span::styled(label, QUIET), Span::styled(format!("\u{a0}{value}  "), STRONG)]
    });
    let figures = Line::from_iter(figures);

    let mut story = Vec::from_iter(profile.map(role));
    story.extend(app.fated().map(|prepared| fate(prepared.fates[vertex as usize], name)));
    if let Some(Profile { twins, .. }) = profile.filter(|profile| !profile.twins.is_empty()) {
        let names: Vec<_> = twins.iter().take(area.width.into()).map(|&twin| name(twin)).collect();
        story.push(format!(
            "{}, with the same neighbours: {}",
            counted(twins.len(), "twin", "twins"),
            names.join(", ")
        ));
    }
    painter.prose(area, [figures].into_iter().chain(story.into_iter().map(Line::from)).collect::<Vec<_>>());
}

fn role(profile: &Profile) -> String {
    let component = counted(profile.component_size, "vertex", "vertices");
    match profile.parts.len() {
        0 => "It has no edges.".into(),
        1 => format!("Its component of {component} holds together without it."),
        parts => format!(
            "Cuts off {}: its component of {} falls into {} parts without it.",
            counted(profile.cut_off(), "vertex", "vertices"),
            grouped(profile.component_size),
            grouped(parts)
        ),
    }
}

fn fate(Fate { outcome, round, other }: Fate, name: impl Fn(u32) -> String) -> String {
    match outcome {
        Outcome::Kept => "Kept: no reduction removed it.".into(),
        Outcome::Stem => format!("Kept, with its leaves folded into it in round {round}."),
        Outcome::Split => format!("Split in round {round}, with a copy in each of the blocks that it joins."),
        Outcome::BridgeEnd => format!("Its bridge to {} was cut in round {round}.", name(other)),
        Outcome::Merged => {
            format!("Merged with {} in round {round}: they had the same neighbours.", name(other))
        }
        Outcome::InChain => format!("Contracted in round {round}, as part of a chain of degree-2 vertices."),
        Outcome::Side => {
            format!("Dropped in round {round} as a side vertex: its neighbours were all adjacent.")
        }
        Outcome::Folded => {
            format!("Folded into {} in round {round}, its only neighbour by then.", name(other))
        }
    }
}

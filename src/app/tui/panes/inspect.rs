//! One vertex or edge: its standing, its story, and its neighbours.

use ratatui::layout::Constraint::{Fill, Length, Percentage};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use super::paint::{Painter, clipped, fitted};
use super::theme::{QUIET, STRONG};
use super::{course, histogram, neighbourhood, why};
use crate::app::insight::Profile;
use crate::app::tui::state::{App, Visit};
use crate::engine::reduce::{Fate, Outcome};
use crate::engine::scores::Items;
use crate::messages::text::{counted, grouped};
use crate::{Graph, Ranking};

pub fn draw(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, ranking: &Ranking, visit: &Visit) {
    let Visit { profile, cursor, .. } = visit;
    let is_vertex = matches!(ranking.scoring().items, Items::Vertices);
    let height =
        3 + u16::from(!profile.twins.is_empty()) + u16::from(area.width < 80 || ranking.is_estimate());
    let [upper, lower] = Layout::vertical([Length(height + painter.frame_height()), Fill(1)]).areas(area);
    facts(painter, upper, app, profile.item, Some(profile));
    let course_height =
        app.courses().map_or(0, |_| course::HEIGHT.max(area.height / 5) + painter.frame_height());
    let [chart, lower] = Layout::vertical([Length(course_height), Fill(1)]).areas(lower);
    course::draw(painter, chart, app, profile.item);
    let is_by_length = ranking.scoring().streets.is_none();
    let lower = if is_by_length { why::draw(painter, lower, app, graph, ranking, visit) } else { lower };
    let mut list = attributes(painter, lower, app, graph, profile.item);
    if is_vertex {
        let drawing;
        [list, drawing] =
            Layout::horizontal([Percentage(if area.width < 120 { 42 } else { 33 }), Fill(1)]).areas(list);
        neighbourhood::draw(
            painter,
            drawing,
            graph,
            profile.item,
            &profile.neighbours,
            Some(cursor.selected),
        );
    } else if usize::from(list.height) >= profile.neighbours.len() + 9 {
        let spread;
        [list, spread] =
            Layout::vertical([Length(profile.neighbours.len() as u16 + painter.frame_height()), Fill(1)])
                .areas(list);
        histogram::draw(painter, spread, ranking, Some(profile.item));
    }

    let (one, many) =
        if is_vertex { ("neighbour", "neighbours") } else { ("edge at its ends", "edges at its ends") };
    let list = painter.pane(list, &counted(profile.neighbours.len(), one, many), "by score");
    let highest = profile.neighbours.first().map_or(0.0, |&best| ranking.score_of(best));
    let score_width = ranking.in_words(highest).len().max(7);
    let rank_width = if list.width > 45 { 15 } else { 0 };
    let name_width = usize::from(list.width).saturating_sub(score_width + rank_width + 3);
    painter.list(list, cursor, profile.neighbours.len(), |row| {
        let item = profile.neighbours[row];
        let name = ranking.scoring().full_name(graph, item);
        let (score, rank) = (ranking.score_in_words(item), grouped(ranking.place_of(item) + 1));
        vec![
            format!("{} {score:>score_width$}", fitted(&name, name_width)).into(),
            Span::styled(fitted(&format!("  rank {rank}"), rank_width), QUIET),
        ]
    });
}

/// Draws at the top of `area` an item's other scores and what the file says of it, and returns the rest.
pub fn attributes(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, item: u32) -> Rect {
    let lines = attribute_lines(app, graph, item, usize::from(area.width).saturating_sub(4));
    let rows = lines.len().min(usize::from(area.height) / 4);
    if rows == 0 {
        return area;
    }
    let [own, rest] = Layout::vertical([Length(rows as u16 + painter.frame_height()), Fill(1)]).areas(area);
    let own =
        painter.pane(own, "Attributes", if lines.len() > rows { "a larger window shows more" } else { "" });
    painter.lines(own, lines);
    rest
}

fn attribute_lines(app: &App, graph: &Graph, item: u32, width: usize) -> Vec<Line<'static>> {
    let scores = app.inquiry.further().into_iter().map(|own| (own.title(), own.in_words(item)));
    let scores = scores.filter(|(_, words)| !words.is_empty());
    let (attributes, owner) = match app.scored().and_then(|scored| scored.ranking.scoring().link(item)) {
        Some(link) => (&graph.links.attributes, link),
        None => (&graph.vertex_attributes, item),
    };
    let given = attributes
        .list()
        .iter()
        .filter_map(|own| Some((own.name.clone(), clipped(own.get(owner)?, width / 2))));
    let mut lines: Vec<Line> = Vec::new();
    for (name, value) in scores.chain(given).take(200) {
        let spans = [Span::styled(clipped(&name, 24), QUIET), format!(" {value}   ").into()];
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
pub fn facts(painter: &mut Painter, area: Rect, app: &App, item: u32, profile: Option<&Profile>) {
    let (Some(graph), Some(scored)) = (app.graph(), app.scored()) else { return };
    let (ranking, count) = (&scored.ranking, scored.ranking.entries().len());
    let name = |item: u32| clipped(&ranking.scoring().name(graph, item), 30);
    let behind: Vec<_> =
        app.trail.iter().rev().skip(1).take(3).rev().map(|visit| name(visit.profile.item)).collect();
    let aside = match profile {
        None => "enter tells more".into(),
        Some(_) if behind.is_empty() => String::new(),
        Some(_) => {
            format!("by way of {}{}", if app.trail.len() > 4 { "… › " } else { "" }, behind.join(" › "))
        }
    };
    let area = painter.pane(area, &ranking.scoring().name(graph, item), &aside);

    let score = ranking.score_of(item);
    let percentile = ((count - ranking.count_from(score)) as f64 / count as f64 * 1000.0).floor() / 10.0;
    let figures = [
        match ranking.interval_in_words(item) {
            [score, low, high] if low != high => ("estimate", format!("{score} ({low}\u{a0}to\u{a0}{high})")),
            [score, ..] => ("score", score),
        },
        ("rank", format!("{} of {}", grouped(ranking.place_of(item) + 1), grouped(count))),
        ("percentile", format!("{percentile:.1}")),
    ];
    let degree = app.inquiry.plot().map(|plot| ("degree", grouped(plot.degrees[item as usize] as usize)));
    let figures = Line::from_iter(figures.into_iter().chain(degree).flat_map(|(label, value)| {
        [Span::styled(label, QUIET), Span::styled(format!("\u{a0}{value}  "), STRONG)]
    }));

    let mut story = Vec::new();
    if let (source, Some(target)) = ranking.scoring().ends(item) {
        let [source, target] = [source, target].map(|end| clipped(&graph.labels.get(end as usize), 30));
        story.push(match ranking.scoring().directed {
            true => format!("It leads from {source} to {target}."),
            false => format!("It joins {source} and {target}."),
        });
        story.extend(profile.map(role_of_edge));
    } else {
        story.extend(profile.map(role));
        story.extend(app.fated().map(|prepared| fate(prepared.fates[item as usize], name)));
    }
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
            counted(profile.cut_off.len(), "vertex", "vertices"),
            grouped(profile.component_size),
            grouped(parts)
        ),
    }
}

fn role_of_edge(profile: &Profile) -> String {
    match profile.parts[..] {
        [larger, smaller] => format!(
            "A bridge: nothing else joins {} to the other {}.",
            counted(smaller, "vertex", "vertices"),
            grouped(larger)
        ),
        _ => role(profile),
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

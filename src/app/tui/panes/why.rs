//! Why a vertex or an edge is central: who has no other way, who sends most paths through it, and what it links.

use std::cmp::Reverse;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, clipped, percent};
use super::theme::{QUIET, STRONG};
use crate::app::insight::Why;
use crate::app::tui::state::{App, Visit};
use crate::messages::text::{counted, grouped};
use crate::{Communities, Graph, Ranking};

const LONGEST_NAME: usize = 24;

/// Draws at the top of `area`, and returns the rest.
pub fn draw(
    painter: &mut Painter,
    area: Rect,
    app: &App,
    graph: &Graph,
    ranking: &Ranking,
    visit: &Visit,
) -> Rect {
    let rows = 2 + u16::from(app.communities().is_some());
    let [own, rest] = Layout::vertical([Length(rows + painter.frame_height()), Fill(1)]).areas(area);
    let title = match visit.why.as_ref().and_then(|why| why.sample) {
        Some([some, all]) => format!("Why, estimated from {} of {} targets", grouped(some), grouped(all)),
        None => "Why".into(),
    };
    let own = painter.pane(own, &title, "4 lights them on the map");
    let width = usize::from(own.width);
    let mut lines = match &visit.why {
        Some(why) => vec![cut_off(graph, why, width), senders(graph, why, width)],
        None => vec![Line::styled("Following the paths…", QUIET), Line::default()],
    };
    let ends = ranking.scoring().both_ends(visit.profile.item);
    lines.extend(app.communities().map(|communities| linked(graph, communities, ends, width)));
    painter.lines(own, lines);
    rest
}

/// A heading, and as many of the `entries` as fit.
fn listing(heading: String, entries: impl Iterator<Item = String>, width: usize) -> Line<'static> {
    let mut list = String::new();
    for entry in entries {
        let separator = if list.is_empty() { " " } else { ", " };
        if heading.width() + list.width() + separator.len() + entry.width() + 3 > width {
            list += separator;
            list.push('…');
            break;
        }
        list = list + separator + &entry;
    }
    Line::from(vec![Span::styled(heading, STRONG), list.into()])
}

fn name(graph: &Graph, v: u32) -> String {
    clipped(&graph.labels.get(v as usize), LONGEST_NAME)
}

fn cut_off(graph: &Graph, why: &Why, width: usize) -> Line<'static> {
    if why.cut_off.is_empty() {
        return "It alone connects no one: all have another way.".into();
    }
    let names = why.cut_off.iter().map(|&v| name(graph, v));
    listing(format!("It alone connects {}:", grouped(why.cut_off.len())), names, width)
}

fn senders(graph: &Graph, why: &Why, width: usize) -> Line<'static> {
    let else_ = if why.cut_off.is_empty() { "" } else { " else" };
    let (heading, count) = match why.dependants() {
        _ if why.senders.is_empty() => return format!("No one{else_} sends a path through it.").into(),
        0 => (format!("No one{else_} sends most paths through it; the highest:"), why.senders.len()),
        count => {
            let more = if why.cut_off.is_empty() { "" } else { " more" };
            let verb = if count == 1 { "sends" } else { "send" };
            (format!("{}{more} {verb} most paths through it:", grouped(count)), count)
        }
    };
    let entry = |&v: &u32| format!("{} ({})", name(graph, v), percent(why.shares[v as usize]));
    listing(heading, why.senders[..count].iter().map(entry), width)
}

fn linked(
    graph: &Graph,
    communities: &Communities,
    [first, second]: [u32; 2],
    width: usize,
) -> Line<'static> {
    let community = |v: u32| communities.as_slice()[v as usize];
    let own = format!(
        "In community {}, of {}",
        community(first),
        grouped(communities.sizes()[community(first) - 1])
    );
    if first != second {
        return if community(first) == community(second) {
            own + "."
        } else {
            format!("It links communities {} and {}.", community(first), community(second))
        }
        .into();
    }
    let mut beside = Vec::from_iter(
        graph
            .adjacency
            .neighbours(first)
            .iter()
            .map(|&v| community(v))
            .filter(|&other| other != community(first)),
    );
    beside.sort_unstable();
    let mut links = Vec::from_iter(beside.chunk_by(|a, b| a == b));
    links.sort_by_key(|edges| Reverse(edges.len()));
    if links.is_empty() {
        return format!("{own}; it links to no other.").into();
    }
    let entry = |edges: &&[usize]| format!("{} ({})", edges[0], counted(edges.len(), "edge", "edges"));
    listing(format!("{own}; it links to"), links.iter().map(entry), width)
}

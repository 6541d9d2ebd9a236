//! A map, ready to be drawn at any size. What stands out most comes first, so a drawing can stop when it is full.

use std::sync::Arc;

use super::Point;
use super::backbone;
use super::places::Places;
use super::shading::shade::{Palette, Shade, Shading};
use super::shading::tone_of_piece;
use super::subject::Subject;
use super::viewport::Projection;
use crate::Graph;
use crate::messages::text::grouped;
use crate::sys::parallel;

/// More edges than this would never be reached on a page, and would slow the search for those in view.
const MOST_STROKES: usize = 3_000_000;
/// The search for leading edges in view ends after so many, to keep a frame short.
const MOST_CANDIDATES: usize = 100_000;

#[derive(Clone, Copy)]
pub struct Spot {
    pub place: Point,
    pub vertex: u32,
    pub tone: u8,
}

pub struct Stroke {
    pub ends: [Point; 2],
    pub tone: u8,
}

/// A vertex or an edge that deserves a label.
pub struct Leader {
    pub item: u32,
    /// On the page.
    pub at: Point,
    pub name: String,
    pub rank: Option<usize>,
    pub tone: u8,
}

impl Leader {
    /// What follows the name. It is an ordinal, since the name may be a number too.
    pub fn standing(&self) -> String {
        let Some(rank) = self.rank else { return String::new() };
        let ending = match (rank % 100, rank % 10) {
            (11..=13, _) | (_, 0 | 4..) => "th",
            (_, 1) => "st",
            (_, 2) => "nd",
            _ => "rd",
        };
        format!(" ({}{ending})", grouped(rank))
    }
}

pub struct Picture {
    pub graph: Arc<Graph>,
    pub subject: Subject,
    pub places: Places,
    pub palette: Palette,
    pub legend: Vec<(u8, String)>,
    pub spots: Vec<Spot>,
    pub strokes: Vec<Stroke>,
    /// How many of the first strokes are a small world's backbone.
    pub backbone: usize,
    /// Where vertices and edges were that have been removed.
    pub gaps: Vec<Point>,
    /// By item.
    tones: Vec<u8>,
    /// If it is edges that are named, those that stand out most.
    leading_edges: Vec<u32>,
}

impl Picture {
    pub fn new(graph: Arc<Graph>, places: Places, subject: Subject) -> Self {
        let Shading { palette, vertices, mut edges, legend } =
            Shading::new(&subject, &graph.adjacency, places.is_small_world);
        let (tones, leading_edges) = match subject.named_edges() {
            Some(_) => (edges.iter().map(|(_, shade)| shade.tone).collect(), leading_edges(&subject, &edges)),
            None => (vertices.iter().map(|shade| shade.tone).collect(), Vec::new()),
        };
        let place = |v: u32| places.points[v as usize];
        let gaps = removed(&graph, &subject).map(|ends| places.middle_of(ends)).collect();
        let mut keyed: Vec<_> =
            vertices.iter().zip(0..).map(|(shade, v): (_, u32)| (!shade.key(), v)).collect();
        parallel::sort(&mut keyed);
        let order: Vec<u32> = keyed.into_iter().map(|(_, v)| v).collect();
        let left = order.iter().filter(|&&v| !graph.removal.has_vertex(v));
        let spots = left.map(|&v| Spot { place: place(v), vertex: v, tone: vertices[v as usize].tone });

        let is_placed =
            |ends: [u32; 2]| !graph.removal.has_edge(ends) && ends.iter().all(|&v| !place(v)[0].is_nan());
        let strokes_of = |(ends, Shade { tone, .. }): ([u32; 2], Shade), link: Option<u32>| {
            let bends = link.map_or_else(|| places.bends.between(ends), |link| places.bends.along(link));
            places.segments(ends, bends).map(move |ends| Stroke { ends, tone })
        };
        let mut strokes = Vec::new();
        if places.is_small_world && !palette.is_of_areas() && !subject.is_of_edges() {
            let backbone = backbone::strokes(&graph.adjacency, &order, &vertices, &places.points);
            strokes.extend(
                backbone
                    .into_iter()
                    .filter(|&(ends, _)| is_placed(ends))
                    .flat_map(|edge| strokes_of(edge, None)),
            );
            edges.iter_mut().for_each(|(_, shade)| shade.tone = 0);
        }
        let backbone = strokes.len();

        // Equal edges come in a scattered order, so that the first of them cover the whole graph.
        let scattered = |at: u32| at.reverse_bits();
        // Among streets, each line is an edge of its own.
        let of_lines = subject.named_edges().filter(|scoring| scoring.streets.is_some());
        let is_shown =
            |at: u32| is_placed(edges[at as usize].0) && of_lines.is_none_or(|scoring| scoring.is_left(at));
        let shown = Vec::from_iter((0..edges.len() as u32).filter(|&at| is_shown(at)));
        if palette.is_of_areas() {
            // All groups fill in together, the short edges first. So do the largest piece and what it has just lost.
            let fills_in =
                |tone: u8| if palette == Palette::Pieces { tone <= tone_of_piece(0) } else { tone > 0 };
            for (ends, shade) in
                edges.iter_mut().filter(|(ends, shade)| fills_in(shade.tone) && is_placed(*ends))
            {
                let [[x, y], [other_x, other_y]] = ends.map(place);
                shade.merit = 1.0 / (1.0 + (x - other_x).hypot(y - other_y));
            }
        }
        let mut keyed =
            Vec::from_iter(shown.into_iter().map(|at| (!edges[at as usize].1.key(), scattered(at))));
        parallel::sort(&mut keyed);
        for at in keyed.into_iter().take(MOST_STROKES).map(|(_, at)| scattered(at)) {
            strokes.extend(strokes_of(edges[at as usize], of_lines.and_then(|scoring| scoring.link(at))));
        }
        for &link in places.bends.unused.iter().filter(|_| palette != Palette::Pieces && of_lines.is_none()) {
            let ends = graph.links.ends[link as usize];
            strokes.extend(strokes_of((ends, Shade::default()), Some(link)).filter(|_| is_placed(ends)));
        }
        Self {
            spots: spots.collect(),
            strokes,
            backbone,
            gaps,
            tones,
            leading_edges,
            graph,
            subject,
            places,
            palette,
            legend,
        }
    }

    pub fn has_leaders(&self) -> bool {
        !matches!(self.subject, Subject::Plain | Subject::Pieces(..) | Subject::KnockOut(..))
    }

    /// The first so many on a page, in rank order. Of the edges that share a name, only the first is one.
    pub fn leaders(&self, page: Projection, count: usize) -> Vec<Leader> {
        let count = match &self.subject {
            // Names along a long route would hide it.
            Subject::Route(route) if route.arcs.len() >= count => count.min(2),
            _ => count,
        };
        let is_highlight = self.subject.is_highlight();
        let candidates = self
            .spots
            .iter()
            .filter(|spot| (spot.tone > 0 || !is_highlight) && page.show(spot.place).is_some());
        let items: Box<dyn Iterator<Item = u32>> = match self.subject.named_edges() {
            Some(_) => Box::new(self.leading_edges.iter().copied()),
            None => Box::new(candidates.map(|spot| spot.vertex)),
        };
        let mut leaders: Vec<Leader> = Vec::new();
        for leader in items.filter_map(|item| self.leader(item, page)).take(100 * count) {
            if leaders.len() == count {
                break;
            } else if leaders.iter().all(|earlier| earlier.name != leader.name) {
                leaders.push(leader);
            }
        }
        // Spots are in the order of scores that are rounded.
        leaders.sort_by_key(|leader| leader.rank.unwrap_or(usize::MAX));
        leaders
    }

    /// An item is a vertex, unless the subject names edges. `None` if it is not on the page.
    pub fn leader(&self, item: u32, page: Projection) -> Option<Leader> {
        let (ends, name) = match self.subject.named_edges() {
            Some(scoring) => (scoring.both_ends(item), scoring.name(&self.graph, item)),
            None => ([item; 2], self.graph.labels.get(item as usize)),
        };
        let ranking = self.subject.ranking().filter(|ranking| ranking.unscaled(item) > 0.0);
        Some(Leader {
            item,
            at: page.show(self.places.middle_of(ends))?,
            name: name.into(),
            rank: ranking.map(|ranking| ranking.place_of(item) + 1),
            tone: self.tones[item as usize],
        })
    }

    pub fn title(&self) -> String {
        self.subject.title(&self.graph)
    }
}

/// The ends of each edge that is gone. A vertex is both of its own.
fn removed(graph: &Graph, subject: &Subject) -> impl Iterator<Item = [u32; 2]> {
    let knocked_out = match subject {
        Subject::KnockOut(knocked, steps) => {
            Vec::from_iter(knocked.steps()[..*steps].iter().map(|step| knocked.scoring.both_ends(step.item)))
        }
        _ => Vec::new(),
    };
    graph
        .removal
        .vertices
        .iter()
        .map(|&v| [v; 2])
        .chain(graph.removal.edges.iter().map(|edge| edge.ends))
        .chain(knocked_out)
}

/// `edges` go by item.
fn leading_edges(subject: &Subject, edges: &[([u32; 2], Shade)]) -> Vec<u32> {
    if let Some(ranking) = subject.ranking() {
        return (0..ranking.entries().len().min(MOST_CANDIDATES)).map(|place| ranking.item(place)).collect();
    }
    let standing_out = edges.iter().zip(0..).filter(|((_, shade), _)| shade.tone > 0);
    let mut keyed: Vec<(u64, u32)> = standing_out.map(|((_, shade), item)| (!shade.key(), item)).collect();
    parallel::sort(&mut keyed);
    keyed.into_iter().take(MOST_CANDIDATES).map(|(_, item)| item).collect()
}

//! A map, ready to be drawn at any size. What stands out most comes first, so a drawing can stop when it is full.

use std::sync::Arc;

use super::Point;
use super::backbone;
use super::places::Places;
use super::shading::{Palette, Shade, Shading, Subject, tone_of_piece};
use super::viewport::Projection;
use crate::Graph;
use crate::engine::scores::Scoring;
use crate::messages::text::grouped;
use crate::sys::cold_sort::ColdSort;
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
    /// By item.
    tones: Vec<u8>,
}

impl Picture {
    pub fn new(graph: Arc<Graph>, places: Places, subject: Subject) -> Self {
        let Shading { palette, vertices, mut edges, legend } =
            Shading::of(&subject, &graph.adjacency, places.is_small_world);
        let tones = match subject {
            Subject::Scores(_) if subject.is_of_edges() => {
                edges.iter().map(|(_, shade)| shade.tone).collect()
            }
            _ => vertices.iter().map(|shade| shade.tone).collect(),
        };
        let place = |v: u32| places.points[v as usize];
        let mut keyed: Vec<_> =
            vertices.iter().zip(0..).map(|(shade, v): (_, u32)| (!shade.key(), v)).collect();
        parallel::sort(&mut keyed);
        let order: Vec<u32> = keyed.into_iter().map(|(_, v)| v).collect();
        let spots =
            order.iter().map(|&v| Spot { place: place(v), vertex: v, tone: vertices[v as usize].tone });

        let is_placed = |(ends, _): &([u32; 2], Shade)| ends.iter().all(|&v| !place(v)[0].is_nan());
        let stroke = |(ends, shade): ([u32; 2], Shade)| Stroke { ends: ends.map(place), tone: shade.tone };
        let mut strokes = Vec::new();
        if places.is_small_world && palette != Palette::Pieces && !subject.is_of_edges() {
            let backbone = backbone::of(&graph.adjacency, &order, &vertices, &places.points);
            strokes.extend(backbone.into_iter().filter(is_placed).map(stroke));
            edges.iter_mut().for_each(|(_, shade)| shade.tone = 0);
        }
        let backbone = strokes.len();

        // Equal edges come in a scattered order, so that the first of them cover the whole graph.
        let scattered = |at: u32| at.reverse_bits();
        edges.retain(is_placed);
        if palette == Palette::Pieces {
            // The largest piece and what it has just lost fill in together, the short edges first.
            for (ends, shade) in edges.iter_mut().filter(|(_, shade)| shade.tone <= tone_of_piece(0)) {
                let [[x, y], [other_x, other_y]] = ends.map(place);
                shade.merit = 1.0 / (1.0 + (x - other_x).hypot(y - other_y));
            }
        }
        let mut keyed: Vec<_> =
            edges.iter().zip(0..).map(|((_, shade), at)| (!shade.key(), scattered(at))).collect();
        parallel::sort(&mut keyed);
        strokes.extend(
            keyed.into_iter().take(MOST_STROKES).map(|(_, at)| stroke(edges[scattered(at) as usize])),
        );
        Self { spots: spots.collect(), strokes, backbone, tones, graph, subject, places, palette, legend }
    }

    pub fn has_leaders(&self) -> bool {
        !matches!(self.subject, Subject::Plain | Subject::Pieces(..))
    }

    /// The first so many on a page, in rank order. Of the edges that share a name, only the first is one.
    pub fn leaders(&self, page: Projection, count: usize) -> Vec<Leader> {
        let in_view = self.spots.iter().filter(|spot| page.show(spot.place).is_some());
        let items: Box<dyn Iterator<Item = u32>> = match &self.subject {
            Subject::Scores(ranking) if self.subject.is_of_edges() => {
                Box::new((0..ranking.entries().len().min(MOST_CANDIDATES)).map(|place| ranking.item(place)))
            }
            _ => Box::new(in_view.map(|spot| spot.vertex)),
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
        leaders.cold_sort_by_key(|leader| leader.rank.unwrap_or(usize::MAX));
        leaders
    }

    /// An item is a vertex, unless these are the final scores of edges. `None` if it is not on the page.
    pub fn leader(&self, item: u32, page: Projection) -> Option<Leader> {
        let place = |v: u32| self.places.points[v as usize];
        let Subject::Scores(ranking) = &self.subject else {
            let at = page.show(place(item))?;
            return Some(Leader {
                item,
                at,
                name: self.graph.labels.get(item as usize).into(),
                rank: None,
                tone: self.tones[item as usize],
            });
        };
        let (source, target) = ranking.scoring().ends(item);
        let [from, to] = [source, target.unwrap_or(source)].map(place);
        Some(Leader {
            item,
            at: page.show([0, 1].map(|axis| from[axis].midpoint(to[axis])))?,
            name: ranking.scoring().name(&self.graph, item).into(),
            rank: (ranking.unscaled(item) > 0.0).then(|| ranking.place_of(item) + 1),
            tone: self.tones[item as usize],
        })
    }

    pub fn title(&self) -> String {
        let measure = |scoring: &Scoring| scoring.measure_name().replace('-', " ");
        match &self.subject {
            Subject::Plain => "the graph".into(),
            Subject::Provisional(prepared, ..) => format!("{} so far", measure(&prepared.scoring)),
            Subject::Scores(ranking) => format!(
                "{}{}",
                if ranking.is_estimate() { "estimated " } else { "" },
                measure(ranking.scoring())
            ),
            Subject::Change([_, after], _) => format!("change of {}", measure(after.scoring())),
            Subject::Pieces(_, 0) => "pieces at the start".into(),
            Subject::Pieces(prepared, round) => {
                format!("pieces after round {round} of {}", prepared.rounds.len() - 1)
            }
        }
    }
}

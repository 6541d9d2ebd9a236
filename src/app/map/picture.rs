//! A map, ready to be drawn at any size. What stands out most comes first, so a drawing can stop when it is full.

use std::sync::Arc;

use super::places::{Places, Point};
use super::shading::{Palette, Shading, Subject};
use crate::Graph;
use crate::engine::scores::{Items, Scoring};
use crate::sys::parallel;

/// More edges than this would never be reached on a page, and would slow the search for those in view.
const MOST_STROKES: usize = 3_000_000;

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

pub struct Picture {
    pub graph: Arc<Graph>,
    pub subject: Subject,
    pub places: Places,
    pub palette: Palette,
    pub legend: Vec<(u8, String)>,
    pub spots: Vec<Spot>,
    pub strokes: Vec<Stroke>,
}

impl Picture {
    pub fn new(graph: Arc<Graph>, places: Places, subject: Subject) -> Self {
        let Shading { palette, vertices, edges, legend } = Shading::of(&subject, &graph.adjacency);
        let place = |v: u32| places.points[v as usize];
        let mut order: Vec<_> =
            vertices.iter().zip(0..).map(|(shade, v): (_, u32)| (!shade.key(), v)).collect();
        parallel::sort(&mut order);
        let spots = order.into_iter().map(|(_, v)| Spot {
            place: place(v),
            vertex: v,
            tone: vertices[v as usize].tone,
        });

        // Equal edges come in a scattered order, so that the first of them cover the whole graph.
        let scattered = |at: u32| at.reverse_bits();
        let mut order: Vec<_> =
            edges.iter().zip(0..).map(|((_, shade), at)| (!shade.key(), scattered(at))).collect();
        parallel::sort(&mut order);
        let strokes = order.into_iter().take(MOST_STROKES).map(|(_, at)| edges[scattered(at) as usize]);
        let strokes = strokes.map(|(ends, shade)| Stroke { ends: ends.map(place), tone: shade.tone });
        let strokes = strokes.filter(|stroke| !stroke.ends[0][0].is_nan()).collect();
        Self { spots: spots.collect(), strokes, graph, subject, places, palette, legend }
    }

    /// Whether the first spots are leaders, and so deserve labels.
    pub fn has_leaders(&self) -> bool {
        !matches!(self.subject, Subject::Plain | Subject::Pieces(..))
    }

    /// A vertex's name, after its rank if that is a high one.
    pub fn label(&self, vertex: u32) -> String {
        let name = self.graph.labels.get(vertex as usize);
        match &self.subject {
            Subject::Scores(ranking)
                if matches!(ranking.scoring().items, Items::Vertices)
                    && ranking.place_of(vertex) <= self.spots.len() / 8 =>
            {
                format!("#{} {name}", ranking.place_of(vertex) + 1)
            }
            _ => name.into(),
        }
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

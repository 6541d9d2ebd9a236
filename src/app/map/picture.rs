//! A map, ready to be drawn at any size. What stands out most comes first, so a drawing can stop when it is full.

use std::sync::Arc;

use super::Point;
use super::backbone;
use super::places::Places;
use super::shading::shade::{Palette, Shade, Shading};
use super::shading::tone_of_piece;
use super::subject::Subject;
use crate::Graph;
use crate::sys::parallel;

/// More edges than this would never be reached on a page, and would slow the search for those in view.
const MOST_STROKES: usize = 3_000_000;
/// The search for leading edges in view ends after so many, to keep a frame short.
const MOST_CANDIDATES: usize = 100_000;
/// A small world's shortest edges lie within its knots, and would show one piece as many islands. Edges this long join those.
const BETWEEN_KNOTS: f32 = 0.15;

#[derive(Clone, Copy)]
pub struct Spot {
    pub place: Point,
    pub vertex: u32,
    pub tone: u8,
    /// Of the greatest merit.
    pub share: f32,
}

pub struct Stroke {
    pub ends: [Point; 2],
    pub tone: u8,
    /// A bent edge is several strokes.
    pub starts_edge: bool,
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
    /// The edges that have no strokes, although they are not gone.
    pub left_out: usize,
    /// Where vertices and edges were that have been removed.
    pub gaps: Vec<Point>,
    /// By item.
    pub(super) tones: Vec<u8>,
    /// If it is edges that are named, those that stand out most.
    pub(super) leading_edges: Vec<u32>,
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
        let greatest = vertices.iter().map(|shade| shade.merit).fold(f32::MIN_POSITIVE, f32::max);
        let spots = left.map(|&vertex| {
            let Shade { tone, merit } = vertices[vertex as usize];
            Spot { place: place(vertex), vertex, tone, share: merit / greatest }
        });

        let is_placed =
            |ends: [u32; 2]| !graph.removal.has_edge(ends) && ends.iter().all(|&v| !place(v)[0].is_nan());
        let strokes_of = |(ends, Shade { tone, .. }): ([u32; 2], Shade), link: Option<u32>| {
            let bends = link.map_or_else(|| places.bends.between(ends), |link| places.bends.along(link));
            places.segments(ends, bends).enumerate().map(move |(at, ends)| Stroke {
                ends,
                tone,
                starts_edge: at == 0,
            })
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
        let left_out = match subject {
            Subject::Route(_) if places.is_small_world => graph.edge_count().saturating_sub(shown.len()),
            _ => shown.len().saturating_sub(MOST_STROKES),
        };
        if palette.is_of_areas() {
            // All groups fill in together, the short edges first. So do the largest piece and what it has just lost.
            let is_web = palette == Palette::Pieces && places.is_small_world && !places.is_from_file;
            let first_length = if is_web { BETWEEN_KNOTS } else { 0.0 };
            let fills_in =
                |tone: u8| if palette == Palette::Pieces { tone <= tone_of_piece(0) } else { tone > 0 };
            for (ends, shade) in
                edges.iter_mut().filter(|(ends, shade)| fills_in(shade.tone) && is_placed(*ends))
            {
                let [[x, y], [other_x, other_y]] = ends.map(place);
                shade.merit = 1.0 / (1.0 + ((x - other_x).hypot(y - other_y) - first_length).abs());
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
            left_out,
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

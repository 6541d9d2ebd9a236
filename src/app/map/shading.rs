//! What a map is about, and how much each vertex and edge stands out in it.

use std::sync::Arc;

use super::pieces::Pieces;
use crate::engine::reduce::Outcome;
use crate::engine::run::Prepared;
use crate::engine::scores::Items;
use crate::graph::Adjacency;
use crate::messages::text::{self, counted};
use crate::{Ranking, Scale};

/// The share of the scores that reach each tone above the lowest.
const SHARES_OF_TONES: [f64; 5] = [0.5, 0.25, 0.1, 0.04, 0.012];
/// A small world shows only its leaders, so no more than these reach each tone.
const MOST_IN_SMALL_WORLD: [usize; 5] = [2000, 400, 100, 30, 10];
/// The shares of the greatest change from which a change shows, and from which it is a large one.
const CHANGES: [f64; 2] = [0.02, 0.2];
/// Among pieces, the tone of what the round has removed.
pub const JUST_GONE: u8 = 1;

#[derive(Clone)]
pub enum Subject {
    /// The graph alone.
    Plain,
    /// The scores so far of a run that is going on, before scaling.
    Provisional(Arc<Prepared>, Arc<Vec<f64>>, Scale),
    Scores(Ranking),
    /// The vertices' scores before and after one was removed, and its number before.
    Change([Ranking; 2], u32),
    /// What is left after a round.
    Pieces(Arc<Prepared>, usize),
}

impl Subject {
    pub fn is_of_edges(&self) -> bool {
        match self {
            Self::Provisional(prepared, ..) => matches!(prepared.scoring.items, Items::Edges(_)),
            Self::Scores(ranking) => matches!(ranking.scoring().items, Items::Edges(_)),
            Self::Plain | Self::Change(..) | Self::Pieces(..) => false,
        }
    }
}

impl PartialEq for Subject {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Plain, Self::Plain) => true,
            (Self::Provisional(_, own, _), Self::Provisional(_, others, _)) => Arc::ptr_eq(own, others),
            (Self::Scores(own), Self::Scores(others))
            | (Self::Change([_, own], _), Self::Change([_, others], _)) => own.is_same(others),
            (Self::Pieces(own, round), Self::Pieces(others, other_round)) => {
                Arc::ptr_eq(own, others) && round == other_round
            }
            _ => false,
        }
    }
}

/// What the tones mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    /// Six steps from low to high.
    Scores,
    /// No change; a fall and a rise; a large fall and a large rise.
    Change,
    /// Gone earlier; gone in this round; the largest piece; three tones for the other pieces.
    Pieces,
}

#[derive(Clone, Copy, Default)]
pub struct Shade {
    pub tone: u8,
    /// Decides what is drawn first. It is zero or more.
    pub merit: f32,
}

impl Shade {
    /// Sorts as the shades stand out.
    pub fn key(self) -> u64 {
        u64::from(self.merit.to_bits()) << 8 | u64::from(self.tone)
    }
}

pub struct Shading {
    pub palette: Palette,
    pub vertices: Vec<Shade>,
    pub edges: Vec<([u32; 2], Shade)>,
    pub legend: Vec<(u8, String)>,
}

impl Shading {
    pub fn of(subject: &Subject, graph: &Adjacency, is_small_world: bool) -> Self {
        let most =
            if is_small_world && !subject.is_of_edges() { MOST_IN_SMALL_WORLD } else { [usize::MAX; 5] };
        match subject {
            Subject::Plain => {
                let shade = |v: u32| Shade { tone: 2, merit: graph.degree(v) as f32 };
                let vertices: Vec<Shade> = graph.vertices().map(shade).collect();
                Self {
                    palette: Palette::Scores,
                    edges: by_weaker_end(graph, &vertices),
                    vertices,
                    legend: Vec::new(),
                }
            }
            Subject::Provisional(prepared, scores, scale) => {
                let divisor = prepared.scoring.divisor(*scale);
                Self::of_scores(
                    graph,
                    &prepared.scoring.items,
                    scores.iter().map(|score| score / divisor).collect(),
                    most,
                )
            }
            Subject::Scores(ranking) => {
                Self::of_scores(graph, &ranking.scoring().items, ranking.scores().collect(), most)
            }
            Subject::Change(rankings, removed) => Self::of_change(graph, rankings, *removed),
            Subject::Pieces(prepared, round) => Self::of_pieces(graph, prepared, *round),
        }
    }

    fn of_scores(graph: &Adjacency, items: &Items, scores: Vec<f64>, most: [usize; 5]) -> Self {
        let floors = floors(scores.clone(), most);
        let highest = scores.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let shade = |&score: &f64| Shade {
            tone: floors.iter().take_while(|&&floor| score >= floor).count() as u8,
            merit: (score / highest).abs() as f32,
        };
        let (vertices, edges) = match items {
            Items::Edges(ends) => {
                let edges: Vec<_> = ends.iter().copied().zip(scores.iter().map(shade)).collect();
                let mut vertices = vec![Shade::default(); graph.vertex_count()];
                for (v, shade) in edges.iter().flat_map(|&(ends, shade)| ends.map(|v| (v as usize, shade))) {
                    vertices[v] = std::cmp::max_by_key(vertices[v], shade, |shade| shade.key());
                }
                (vertices, edges)
            }
            _ => {
                let vertices: Vec<Shade> = scores.iter().map(shade).collect();
                let edges = by_weaker_end(graph, &vertices);
                (vertices, edges)
            }
        };
        let is_used =
            |&tone: &usize| floors[tone - 1].is_finite() && floors.get(tone) != Some(&floors[tone - 1]);
        let steps = (1..=floors.len())
            .filter(is_used)
            .map(|tone| (tone as u8, format!("≥{}", text::short(floors[tone - 1]))));
        Self {
            palette: Palette::Scores,
            vertices,
            edges,
            legend: [(0, "less".into())].into_iter().chain(steps).collect(),
        }
    }

    fn of_change(graph: &Adjacency, [before, after]: &[Ranking; 2], removed: u32) -> Self {
        let change = |v: u32| {
            let old = before.unscaled(v + u32::from(v >= removed));
            Some(after.unscaled(v) - old).filter(|change| change.abs() > 1e-9 * old).unwrap_or(0.0)
        };
        let greatest = graph.vertices().map(|v| change(v).abs()).fold(0.0, f64::max);
        let shade = |v: u32| {
            let share = change(v).abs() / greatest.max(f64::MIN_POSITIVE);
            let size = CHANGES.iter().filter(|&&least| share >= least).count() as u8;
            Shade { tone: (2 * size).saturating_sub(u8::from(change(v) < 0.0)), merit: share as f32 }
        };
        let vertices: Vec<Shade> = graph.vertices().map(shade).collect();
        let mut edges = by_weaker_end(graph, &vertices);
        for ([u, v], shade) in &mut edges {
            let is_torn = vertices[*u as usize].tone % 2 != vertices[*v as usize].tone % 2;
            *shade = if is_torn { Shade::default() } else { *shade };
        }
        let [small, large] = CHANGES.map(|share| text::short(share * greatest / after.divisor()));
        let legend = match greatest > 0.0 {
            true => vec![
                (3, format!("falls by ≥{large}")),
                (1, format!("≥{small}")),
                (0, "stays".into()),
                (2, format!("rises by ≥{small}")),
                (4, format!("≥{large}")),
            ],
            false => vec![(0, "no score changes".into())],
        };
        Self { palette: Palette::Change, vertices, edges, legend }
    }

    fn of_pieces(graph: &Adjacency, prepared: &Prepared, round: usize) -> Self {
        let (now, earlier) =
            (Pieces::after(prepared, round), Pieces::after(prepared, round.saturating_sub(1)));
        // What is small or new is drawn first, or the largest piece would hide it.
        let of_tone = |tone: u8| Shade { tone, merit: [0.0, 2.0, 1.0, 3.0][usize::from(tone.min(3))] };
        let shade = |piece: u32| of_tone(tone_of_piece(piece as usize));
        let vertices = graph.vertices().map(|v| {
            let fate = prepared.fates.get(v as usize).filter(|fate| usize::from(fate.round) == round);
            let is_contracted = fate.is_some_and(|fate| fate.outcome == Outcome::InChain);
            match now.of(v).first() {
                Some(&piece) if !is_contracted => shade(piece),
                _ => of_tone(u8::from(!earlier.of(v).is_empty())),
            }
        });
        let shared = |(u, v): (u32, u32)| {
            let just_gone = || earlier.shared_by(u, v).map(|_| of_tone(JUST_GONE));
            Some(([u, v], now.shared_by(u, v).map(shade).or_else(just_gone)?))
        };
        let others = counted(now.count.saturating_sub(1), "other", "others");
        let legend = [(2, "largest piece"), (4, &others), (JUST_GONE, "just gone")];
        let legend = legend.into_iter().filter(|&(tone, _)| tone != 4 || now.count > 1);
        Self {
            palette: Palette::Pieces,
            vertices: vertices.collect(),
            edges: graph.arcs().filter(|(u, v)| u < v).filter_map(shared).collect(),
            legend: legend.map(|(tone, meaning)| (tone, meaning.into())).collect(),
        }
    }
}

/// Pieces are numbered from the largest, and the others take three tones in turn.
pub fn tone_of_piece(piece: usize) -> u8 {
    if piece == 0 { 2 } else { 3 + (piece % 3) as u8 }
}

/// An artery is a run of vertices that all score highly, so an edge stands out as little as either end.
fn by_weaker_end(graph: &Adjacency, vertices: &[Shade]) -> Vec<([u32; 2], Shade)> {
    let weaker = |u: u32, v: u32| {
        std::cmp::min_by_key(vertices[u as usize], vertices[v as usize], |shade| shade.key())
    };
    graph.arcs().filter(|(u, v)| u < v).map(|(u, v)| ([u, v], weaker(u, v))).collect()
}

/// The least score of each tone above the lowest. The lowest score of all never reaches one.
fn floors(mut scores: Vec<f64>, most: [usize; 5]) -> [f64; 5] {
    let (count, least) = (scores.len(), scores.iter().copied().fold(f64::INFINITY, f64::min));
    scores.retain(|&score| score > least);
    if scores.is_empty() {
        return [f64::INFINITY; 5];
    }
    std::array::from_fn(|tone| {
        let place =
            ((SHARES_OF_TONES[tone] * count as f64) as usize).min(most[tone] - 1).min(scores.len() - 1);
        *scores.select_nth_unstable_by(place, |a, b| b.total_cmp(a)).1
    })
}

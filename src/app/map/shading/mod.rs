//! Shades the vertices and edges for a subject.

pub mod groups;
pub mod highlights;
pub mod pieces;
pub mod shade;

use super::subject::Subject;
use pieces::Pieces;
use shade::{Palette, Shade, Shading};

use crate::engine::reduce::Outcome;
use crate::engine::run::Prepared;
use crate::engine::scores::{Comparison, Items};
use crate::graph::Adjacency;
use crate::messages::text::{self, counted};

/// The share of the scores that reach each tone above the lowest.
const SHARES_OF_TONES: [f64; 5] = [0.5, 0.25, 0.1, 0.04, 0.012];
/// A small world shows only its leaders, so no more than these reach each tone.
const MOST_IN_SMALL_WORLD: [usize; 5] = [2000, 400, 100, 30, 10];
/// The shares of the greatest change from which a change shows, and from which it is a large one.
const CHANGES: [f64; 2] = [0.02, 0.2];
/// Among pieces, the tone of what the round has removed.
pub const JUST_GONE: u8 = 1;

impl Shading {
    pub fn new(subject: &Subject, graph: &Adjacency, is_small_world: bool) -> Self {
        let most =
            if is_small_world && !subject.is_of_edges() { MOST_IN_SMALL_WORLD } else { [usize::MAX; 5] };
        match subject {
            Subject::Plain => {
                let shade = |v: u32| Shade { tone: 2, merit: graph.degree(v) as f32 };
                Self::by_vertices(Palette::Scores, graph, graph.vertices().map(shade).collect(), Vec::new())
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
            Subject::Change(both) => Self::of_change(graph, both),
            Subject::Pieces(prepared, round) => Self::of_pieces(graph, prepared, *round),
            Subject::Communities(communities, _) => {
                groups::of_communities(graph, communities, subject.ranking())
            }
            Subject::KnockOut(knocked, steps) => groups::of_knock_out(graph, knocked, *steps),
            Subject::Route(route) => highlights::of_route(graph, route, is_small_world),
            Subject::Why(why) => highlights::of_why(graph, why),
        }
    }

    fn of_scores(graph: &Adjacency, items: &Items, scores: Vec<f64>, most: [usize; 5]) -> Self {
        let floors = floors(scores.clone(), most);
        let highest = scores.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let shade = |&score: &f64| Shade {
            tone: floors.iter().take_while(|&&floor| score >= floor).count() as u8,
            merit: (score / highest).abs() as f32,
        };
        let is_used =
            |&tone: &usize| floors[tone - 1].is_finite() && floors.get(tone) != Some(&floors[tone - 1]);
        let steps = (1..=floors.len())
            .filter(is_used)
            .map(|tone| (tone as u8, format!("≥{}", text::short(floors[tone - 1]))));
        let legend = [(0, "less".into())].into_iter().chain(steps).collect();
        Self::by_items(Palette::Scores, graph, items, scores.iter().map(shade), legend)
    }

    fn by_items(
        palette: Palette,
        graph: &Adjacency,
        items: &Items,
        shades: impl Iterator<Item = Shade>,
        legend: Vec<(u8, String)>,
    ) -> Self {
        match items {
            Items::Edges(edges) => {
                Self::by_edges(palette, graph, edges.ends.iter().copied().zip(shades).collect(), legend)
            }
            _ => Self::by_vertices(palette, graph, shades.collect(), legend),
        }
    }

    fn of_change(graph: &Adjacency, both @ Comparison { after, .. }: &Comparison) -> Self {
        let change = |item: u32| match after.scoring().is_left(item) && both.has_surely_changed(item) {
            true => both.change(item),
            false => 0.0,
        };
        let changes = Vec::from_iter((0..after.scores().len() as u32).map(change));
        let greatest = changes.iter().map(|change| change.abs()).fold(0.0, f64::max);
        let shade = |change: f64| {
            let share = change.abs() / greatest.max(f64::MIN_POSITIVE);
            let size = CHANGES.iter().filter(|&&least| share >= least).count() as u8;
            Shade { tone: (2 * size).saturating_sub(u8::from(change < 0.0)), merit: share as f32 }
        };
        let [small, large] = CHANGES.map(|share| text::short(share * greatest));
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
        let mut shading = Self::by_items(
            Palette::Change,
            graph,
            &after.scoring().items,
            changes.into_iter().map(shade),
            legend,
        );
        if !after.scoring().is_of_edges() {
            for ([u, v], shade) in &mut shading.edges {
                let is_torn =
                    shading.vertices[*u as usize].tone % 2 != shading.vertices[*v as usize].tone % 2;
                *shade = if is_torn { Shade::default() } else { *shade };
            }
        }
        shading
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
            match now.containing(v).first() {
                Some(&piece) if !is_contracted => shade(piece),
                _ => of_tone(u8::from(!earlier.containing(v).is_empty())),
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

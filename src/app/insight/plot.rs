//! Degree against score, both on log scales. A *bottleneck* stands out in it: a leader with few neighbours.

use crate::engine::network::Network;
use crate::engine::network::edge_options::EdgeOptions;
use crate::engine::scores::Items;
use crate::{Error, Graph, Measure, Ranking};

/// No screen has more dots than this across or down.
const GRID: usize = 512;
/// The leaders are this share of the vertices, within these bounds.
const SHARE_OF_LEADERS: usize = 10;
const LEADERS: [usize; 2] = [10, 100];
/// The scores on show fall to this share of the highest, so that the leaders have room. Less lies at the bottom.
const DEPTH: f64 = 1e-4;

pub struct Plot {
    /// Each vertex's degree, as [`Measure::Degree`] counts it.
    pub degrees: Vec<u32>,
    pub highest_degree: u32,
    /// The share of the highest score that is at the bottom.
    pub floor: f64,
    /// Of the vertices that fall together, the best. In rank order, with where they fall.
    pub points: Vec<(u32, [f32; 2])>,
    /// In rank order.
    pub bottlenecks: Vec<u32>,
}

impl Plot {
    pub fn new(graph: &Graph, ranking: &Ranking) -> Result<Option<Self>, Error> {
        let scoring = ranking.scoring();
        if !matches!(scoring.items, Items::Vertices) || scoring.measure == Measure::Degree {
            return Ok(None);
        }
        let degrees =
            Network::new(graph, EdgeOptions { directed: scoring.directed, ..EdgeOptions::default() })?
                .degrees();
        let positive = ranking.count_from(f64::MIN_POSITIVE);
        let mut plot = Self {
            highest_degree: degrees.iter().copied().max().unwrap_or(0),
            floor: positive
                .checked_sub(1)
                .map_or(DEPTH, |last| share_of_highest(ranking, ranking.item(last)).max(DEPTH)),
            points: Vec::new(),
            bottlenecks: bottlenecks(&degrees, ranking, positive),
            degrees,
        };
        let mut is_taken = vec![false; (GRID + 1) * (GRID + 1)];
        for vertex in (0..ranking.entries().len()).map(|place| ranking.item(place)) {
            let point = plot.point(ranking, vertex);
            let [x, y] = point.map(|share| (share * GRID as f32) as usize);
            if !std::mem::replace(&mut is_taken[y * (GRID + 1) + x], true) {
                plot.points.push((vertex, point));
            }
        }
        Ok(Some(plot))
    }

    /// Rightwards and upwards, from 0 to 1.
    pub fn point(&self, ranking: &Ranking, vertex: u32) -> [f32; 2] {
        let height = match share_of_highest(ranking, vertex) {
            share if share > 0.0 => on_log_scale(share, [self.floor, 1.0]),
            _ => 0.0,
        };
        [self.across(self.degrees[vertex as usize]), height as f32]
    }

    pub fn across(&self, degree: u32) -> f32 {
        on_log_scale(degree.max(1).into(), [1.0, self.highest_degree.max(2).into()]) as f32
    }
}

fn share_of_highest(ranking: &Ranking, vertex: u32) -> f64 {
    ranking.unscaled(vertex) / ranking.unscaled(ranking.item(0))
}

fn on_log_scale(value: f64, [low, high]: [f64; 2]) -> f64 {
    if high > low { ((value.ln() - low.ln()) / (high.ln() - low.ln())).clamp(0.0, 1.0) } else { 1.0 }
}

/// The leaders that would be far from leading by degree: not among twice as many. Only the first `positive` places
/// have a score above zero.
fn bottlenecks(degrees: &[u32], ranking: &Ranking, positive: usize) -> Vec<u32> {
    let count = (degrees.len() / SHARE_OF_LEADERS).clamp(LEADERS[0], LEADERS[1]).min(positive);
    if count == 0 {
        return Vec::new();
    }
    let hubs = (2 * count).min(degrees.len() / 2);
    let least_of_hubs = *degrees.to_vec().select_nth_unstable_by(hubs, |a, b| b.cmp(a)).1;
    (0..count).map(|place| ranking.item(place)).filter(|&v| degrees[v as usize] < least_of_hubs).collect()
}

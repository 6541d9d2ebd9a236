//! Degree against score, both on log scales.

use std::collections::BTreeMap;

use crate::engine::many::bottlenecks::{bottlenecks, degrees};
use crate::{Error, Graph, Measure, Ranking, Significance};

/// No screen has more dots than this across or down.
const GRID: usize = 512;
/// The band of chance reaches so many standard deviations from the mean.
const BAND: f64 = 2.0;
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
    /// Once there are shuffles, what chance gives each degree: how far across that is, and from where to where upwards.
    pub band: Vec<[f32; 3]>,
}

impl Plot {
    pub fn new(
        graph: &Graph,
        ranking: &Ranking,
        shuffles: Option<&Significance>,
    ) -> Result<Option<Self>, Error> {
        let scoring = ranking.scoring();
        if !scoring.is_of_vertices() || scoring.measure == Measure::Degree {
            return Ok(None);
        }
        let degrees = degrees(graph, ranking)?;
        let positive = ranking.count_from(f64::MIN_POSITIVE);
        let mut plot = Self {
            highest_degree: degrees.iter().copied().max().unwrap_or(0),
            floor: positive
                .checked_sub(1)
                .map_or(DEPTH, |last| share_of_highest(ranking, ranking.item(last)).max(DEPTH)),
            points: Vec::new(),
            bottlenecks: bottlenecks(graph, ranking, shuffles)?.into_iter().map(|v| v as u32).collect(),
            band: Vec::new(),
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
        plot.band = shuffles.map_or(Vec::new(), |found| plot.band_of(ranking, found));
        Ok(Some(plot))
    }

    /// Chance treats all vertices of a degree alike, so theirs are pooled.
    fn band_of(&self, ranking: &Ranking, found: &Significance) -> Vec<[f32; 3]> {
        let mut by_degree = BTreeMap::<u32, [f64; 3]>::new();
        for (v, &degree) in self.degrees.iter().enumerate().filter(|&(_, &degree)| degree > 0) {
            let (Some(chance), sums) = (found.on_scale_of(ranking, v), by_degree.entry(degree).or_default())
            else {
                continue;
            };
            *sums = [sums[0] + 1.0, sums[1] + chance.expected, sums[2] + chance.deviation.powi(2)];
        }
        let edges = |(degree, [count, total, squares]): (u32, [f64; 3])| {
            let [low, high] = [-BAND, BAND]
                .map(|side| self.up((total / count + side * (squares / count).sqrt()) / ranking.highest()));
            [self.across(degree), low, high]
        };
        by_degree.into_iter().map(edges).collect()
    }

    /// From where to where the band reaches upwards, if it lies so far across.
    pub fn band_at(&self, across: f32) -> Option<[f32; 2]> {
        let next = self.band.partition_point(|&[own, ..]| own < across);
        let (right, left) = (self.band.get(next)?, self.band[next.saturating_sub(1)]);
        let share = (across - left[0]) / (right[0] - left[0]).max(f32::MIN_POSITIVE);
        (share >= 0.0).then(|| [1, 2].map(|edge| left[edge] + share * (right[edge] - left[edge])))
    }

    /// For a share of the highest score.
    pub fn up(&self, share: f64) -> f32 {
        if share > 0.0 { on_log_scale(share, [self.floor, 1.0]) as f32 } else { 0.0 }
    }

    /// Rightwards and upwards, from 0 to 1.
    pub fn point(&self, ranking: &Ranking, vertex: u32) -> [f32; 2] {
        [self.across(self.degrees[vertex as usize]), self.up(share_of_highest(ranking, vertex))]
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

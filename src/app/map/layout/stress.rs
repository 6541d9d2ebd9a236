//! Places for a connected graph, such that distances on the page follow those in the graph.
//!
//! It starts from Brandes and Pich's pivot MDS. That puts vertices which are equally far from every pivot
//! on one spot, so a few rounds of Ortmann, Klimenta and Brandes' sparse stress spread them out.

use crate::app::map::Point;
use crate::graph::{Adjacency, BreadthFirst};
use crate::sys::parallel;
use crate::{Cancelled, Control};

/// How many distances to pivots are kept, if that leaves the fewest pivots or more.
const DISTANCES: usize = 8_000_000;
const PIVOTS: (usize, usize) = (12, 48);
/// How many distances the rounds of stress may visit, within these numbers of rounds.
const STRESS_TERMS: usize = 100_000_000;
const ROUNDS: (usize, usize) = (3, 100);
const POWER_STEPS: usize = 60;

#[derive(Clone, Copy)]
pub struct Effort {
    pivots: usize,
    rounds: usize,
}

impl Effort {
    /// What each component of a graph can be given.
    pub fn for_whole(graph: &Adjacency) -> Self {
        let n = graph.vertex_count();
        let pivots = (DISTANCES / n.max(1)).clamp(PIVOTS.0, PIVOTS.1);
        let rounds = (STRESS_TERMS / (n * pivots + graph.arc_count()).max(1)).clamp(ROUNDS.0, ROUNDS.1);
        Self { pivots, rounds }
    }
}

/// `step` hears the share that is done, and may cancel.
pub fn place(
    graph: &Adjacency,
    effort: Effort,
    rng: &mut fastrand::Rng,
    control: &Control,
    step: &dyn Fn(f64) -> Result<(), Cancelled>,
) -> Result<Vec<Point>, Cancelled> {
    let n = graph.vertex_count();
    let (pivots, rounds) = (effort.pivots.min(n), effort.rounds.min(3 * n));
    let after = |passes: usize| step(passes as f64 / (pivots + rounds) as f64);
    let distances = Distances::to_pivots(graph, pivots, rng, control, after)?;
    let mut points = distances.scaled_down(rng);
    for round in 0..rounds {
        after(pivots + round)?;
        points = parallel::collect(n, |v| distances.relaxed(graph, &points, v));
    }
    Ok(points)
}

struct Distances {
    pivots: Vec<u32>,
    /// A row for each vertex, with a column for each pivot.
    table: Vec<f32>,
}

impl Distances {
    /// Pivots are in turn the farthest vertex from those before, which finds the outline, and a random one,
    /// which finds the bulk.
    fn to_pivots(
        graph: &Adjacency,
        count: usize,
        rng: &mut fastrand::Rng,
        control: &Control,
        after: impl Fn(usize) -> Result<(), Cancelled>,
    ) -> Result<Self, Cancelled> {
        let n = graph.vertex_count();
        let (mut pivots, mut table, mut nearest) = (Vec::new(), vec![0.0; n * count], vec![u32::MAX; n]);
        for column in 0..count {
            after(column)?;
            let random = Some(rng.usize(..n)).filter(|&v| column % 2 == 0 && nearest[v] > 0);
            let pivot = random.or_else(|| (0..n).max_by_key(|&v| nearest[v])).unwrap_or(0) as u32;
            for (v, depth) in BreadthFirst::new(graph, pivot, control)?.depth.into_iter().enumerate() {
                table[v * count + column] = depth as f32;
                nearest[v] = nearest[v].min(depth);
            }
            pivots.push(pivot);
        }
        Ok(Self { pivots, table })
    }

    fn rows(&self) -> impl ExactSizeIterator<Item = &[f32]> {
        self.table.chunks(self.pivots.len())
    }

    /// Classical scaling: the doubly centred squares of the distances, seen along their two main axes.
    fn scaled_down(&self, rng: &mut fastrand::Rng) -> Vec<Point> {
        let (k, n) = (self.pivots.len(), self.rows().len());
        let mut means = vec![0.0; k];
        for row in self.rows() {
            means.iter_mut().zip(row).for_each(|(mean, &far)| *mean += f64::from(far).powi(2) / n as f64);
        }
        let centre = |row: &[f32], centred: &mut [f64]| {
            centred
                .iter_mut()
                .zip(row.iter().zip(&means))
                .for_each(|(own, (&far, mean))| *own = f64::from(far).powi(2) - mean);
            let mean = centred.iter().sum::<f64>() / k as f64;
            centred.iter_mut().for_each(|own| *own -= mean);
        };
        let (mut centred, mut products) = (vec![0.0; k], vec![0.0; k * k]);
        // Some thousands of rows tell the axes as well as all.
        for row in self.rows().step_by(n / 20_000 + 1) {
            centre(row, &mut centred);
            for (sums, first) in products.chunks_mut(k).zip(&centred) {
                sums.iter_mut().zip(&centred).for_each(|(sum, second)| *sum += first * second);
            }
        }
        let first = main_axis(&products, &vec![0.0; k], rng);
        let axes = [main_axis(&products, &first, rng), first];
        let seen = |row: &[f32]| {
            centre(row, &mut centred);
            [1, 0].map(|axis| dot(&axes[axis], &centred))
        };
        let points: Vec<[f64; 2]> = self.rows().map(seen).collect();

        // The scale is the one at which the pivots are as far apart on the page as in the graph.
        let (mut drawn, mut true_sum) = (f64::MIN_POSITIVE, 0.0);
        for &u in &self.pivots {
            for (&v, &far) in self.pivots.iter().zip(&self.table[u as usize * k..]) {
                let [a, b] = [u, v].map(|end| points[end as usize]);
                drawn += (a[0] - b[0]).hypot(a[1] - b[1]);
                true_sum += f64::from(far);
            }
        }
        let scale = (true_sum / drawn).min(1e30);
        points
            .into_iter()
            .map(|point| point.map(|at| (at * scale) as f32 + (rng.f32() - 0.5) / 2.0))
            .collect()
    }

    /// Where `v` would best keep its distances to its neighbours and to the pivots, if those stayed put.
    fn relaxed(&self, graph: &Adjacency, points: &[Point], v: usize) -> Point {
        let (k, [x, y]) = (self.pivots.len(), points[v]);
        // Each pivot stands for its share of the vertices. `v`'s own place has a vote too, which damps swinging.
        let (share, mut sums) = (points.len() as f32 / k as f32, [x, y, 1.0]);
        let mut pull = |other: u32, wanted: f32, weight: f32| {
            let [from_x, from_y] = points[other as usize];
            let (dx, dy) = (x - from_x, y - from_y);
            let stretch = wanted / (dx * dx + dy * dy + 1e-12).sqrt();
            sums = [
                sums[0] + weight * (from_x + stretch * dx),
                sums[1] + weight * (from_y + stretch * dy),
                sums[2] + weight,
            ];
        };
        graph.neighbours(v as u32).iter().for_each(|&u| pull(u, 1.0, 1.0));
        for (&pivot, &far) in self.pivots.iter().zip(&self.table[v * k..]).filter(|&(_, &far)| far > 1.0) {
            pull(pivot, far, share.min(far) / (far * far));
        }
        [sums[0] / sums[2], sums[1] / sums[2]]
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The symmetric `matrix`'s leading eigenvector among those at right angles to `taken`, by power iteration.
fn main_axis(matrix: &[f64], taken: &[f64], rng: &mut fastrand::Rng) -> Vec<f64> {
    let mut axis: Vec<f64> = taken.iter().map(|_| rng.f64() - 0.5).collect();
    for _ in 0..POWER_STEPS.min(3 * taken.len()) {
        axis = matrix.chunks(taken.len()).map(|row| dot(row, &axis)).collect();
        let along = dot(&axis, taken);
        axis.iter_mut().zip(taken).for_each(|(own, other)| *own -= along * other);
        let length = dot(&axis, &axis).sqrt().max(1e-9);
        axis.iter_mut().for_each(|own| *own /= length);
    }
    axis
}

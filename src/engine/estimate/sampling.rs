//! Which pieces are sampled, and what scoring them exactly would take instead.

use crate::engine::kernel::Strategy;
use crate::engine::options::Precision;
use crate::engine::problem::cost::OfElimination;
use crate::engine::problem::{Job, Quantity};
use crate::graph::SmallWorld;
use crate::{Cancelled, Control};

/// The pieces that are scored exactly may take so many nanoseconds for each vertex and arc of all. Cutting the graph
/// has taken about as long.
const EXACT_WORK_PER_SIZE: f64 = 30.0;
/// In a small world, the reductions that sampling does without seldom divide the work by more.
const MOST_GAIN_IN_SMALL_WORLD: f64 = 3.0;

#[derive(Debug)]
pub struct Sampling {
    pub jobs: Vec<Job>,
    pub precision: Precision,
    /// The least that the exact run could take, in modelled nanoseconds. While sampling should take less, the exact
    /// run is not even planned.
    pub least_exact_work: f64,
}

impl Sampling {
    /// Takes the costly ones out of the `jobs`. `None` if all are cheap.
    pub fn take_from(
        jobs: &mut Vec<Job>,
        (quantity, strategy): (Quantity, Strategy),
        precision: Precision,
        control: &Control,
    ) -> Result<Option<Self>, Cancelled> {
        let mut allowance = EXACT_WORK_PER_SIZE * jobs.iter().map(|job| job.piece.size() as f64).sum::<f64>();
        let work_of = |job: &Job| job.piece.sources() as f64 * strategy.cost_per_source(quantity, &job.piece);
        let mut costed = Vec::from_iter(jobs.drain(..).map(|job| (work_of(&job), job)));
        costed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut sampling = Self { jobs: Vec::new(), precision, least_exact_work: 0.0 };
        for (work, job) in costed {
            allowance -= work;
            if allowance >= 0.0 {
                jobs.push(job);
                continue;
            }
            let piece = &job.piece;
            let is_small_world = match piece.has_lengths() {
                true => SmallWorld::detect(&piece.graph, control)?.is_some(),
                false => piece.profile().small_world.is_some(),
            };
            let edges = piece.graph.arc_count() as f64 / 2.0;
            let eliminating =
                OfElimination::new(quantity, piece.has_lengths(), piece.vertex_count(), edges, 0.0);
            sampling.least_exact_work +=
                if is_small_world { work / MOST_GAIN_IN_SMALL_WORLD } else { work.min(eliminating.sweeps) };
            sampling.jobs.push(job);
        }
        Ok((!sampling.jobs.is_empty()).then_some(sampling))
    }
}

//! What lasts from one run to the next: the threads, and what each piece earned.
//!
//! A removal changes some blocks of a graph. The reductions cut the others into the same pieces as before, so those
//! need no traversal.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Arc, OnceLock};

use hashbrown::{DefaultHashBuilder, HashMap};
use rayon::ThreadPool;

use super::prepared::Prepared;
use crate::Error;
use crate::engine::plan::Plan;
use crate::engine::plan::exact_sums::ExactSums;
use crate::engine::problem::Piece;
use crate::sys::parallel;

/// A piece that takes fewer nanoseconds is traversed again, which is as quick as finding it.
const LEAST_WORK: u64 = 20_000;

/// By job, the exact sum for each of its credits.
pub type Earned = HashMap<usize, Arc<Vec<u128>>>;

/// The default knows of no earlier run. Clones share all that it holds.
#[derive(Clone, Default)]
pub struct Recall {
    threads: Arc<OnceLock<ThreadPool>>,
    last_run: Option<Arc<(Arc<Prepared>, Earned)>>,
}

impl Recall {
    /// The threads are started on first use.
    pub(super) fn threads(&self, wanted: Option<std::num::NonZeroUsize>) -> Result<&ThreadPool, Error> {
        if let Some(threads) = self.threads.get() {
            return Ok(threads);
        }
        let threads = parallel::pool_of(parallel::thread_count(wanted)).map_err(Error::resources)?;
        Ok(self.threads.get_or_init(|| threads))
    }

    pub(super) fn after(&self, prepared: Arc<Prepared>, earned: Earned) -> Self {
        Self { threads: self.threads.clone(), last_run: Some(Arc::new((prepared, earned))) }
    }

    /// Of the jobs that are worth keeping: what those earn that the last run had too, and the others.
    pub(super) fn sort_out(&self, plan: &Plan) -> (Earned, Vec<usize>) {
        let (hasher, mut by_hash) = (DefaultHashBuilder::default(), HashMap::new());
        if let Some((earlier, earned)) = self.last_run.as_deref()
            && (earlier.plan.quantity, earlier.plan.scale_factor) == (plan.quantity, plan.scale_factor)
        {
            let pieces = earned.iter().map(|(&job, sums)| (&earlier.plan.jobs[job].piece, sums));
            by_hash.extend(pieces.map(|(piece, sums)| (hash(piece, &hasher), (piece, sums))));
        }
        let mut work = vec![0u64; plan.jobs.len()];
        plan.units.iter().for_each(|unit| work[unit.job] = work[unit.job].saturating_add(unit.work));
        let (mut known, mut unknown) = (Earned::new(), Vec::new());
        for job in (0..work.len()).filter(|&job| work[job] >= LEAST_WORK) {
            let piece = &plan.jobs[job].piece;
            match (!by_hash.is_empty()).then(|| by_hash.get(&hash(piece, &hasher))).flatten() {
                Some(&(earlier, sums)) if earlier == piece => _ = known.insert(job, sums.clone()),
                _ => unknown.push(job),
            }
        }
        (known, unknown)
    }
}

fn hash(piece: &Piece, hasher: &DefaultHashBuilder) -> u64 {
    let mut state = hasher.build_hasher();
    piece.graph.heads().hash(&mut state);
    piece.weight.iter().chain(piece.lengths()).for_each(|number| state.write_u64(number.to_bits()));
    state.finish()
}

/// The sums of a run that has done just the units of the `known` jobs.
pub fn sums_of(known: &Earned, plan: &Plan) -> ExactSums {
    let mut sums = ExactSums::new(plan.ledger.balances.len());
    known
        .iter()
        .for_each(|(&job, earned)| sums.add_exactly(&plan.jobs[job].accounts, earned.iter().copied()));
    let units = plan.units.iter().zip(0..).filter(|(unit, _)| known.contains_key(&unit.job));
    sums.units.extend(units.map(|(_, index)| index));
    sums
}

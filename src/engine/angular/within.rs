//! Routes within one radius, shared among the threads. The sums are added in one order, so threads change no bit.

use std::num::NonZeroUsize;

use crate::engine::kernel::{Balls, Isa};
use crate::engine::network::RADIUS_MARGIN;
use crate::engine::problem::turns::{RouteSums, Turns};
use crate::sys::{memory, ordered, parallel};
use crate::{Control, Error};

/// So many origins share a copy of their surroundings.
const UNIT: usize = 128;

/// `on_progress` hears the share that is done, and the threads.
pub fn within(
    turns: &Turns,
    radius: f64,
    threads: Option<NonZeroUsize>,
    control: &Control,
    on_progress: &mut dyn FnMut(f64, usize),
) -> Result<RouteSums, Error> {
    let (streets, isa) = (turns.weights.len(), Isa::chosen().map_err(Error::options)?);
    let (each, wanted) = (Balls::BYTES_PER_STREET * streets.max(1), parallel::thread_count(threads));
    let threads = (memory::available_for(each * wanted) / each).clamp(1, wanted);
    let units = (0..streets).step_by(UNIT).map(|first| first as u32..streets.min(first + UNIT) as u32);
    let mut sums = RouteSums { choice: vec![0.0; streets], ..RouteSums::default() };
    let work =
        |balls: &mut Balls, origins| balls.run(turns, origins, radius * (1.0 + RADIUS_MARGIN), isa, control);
    ordered::stream(threads, units, work, |done| {
        if let Some((used, earned)) = done.transpose()? {
            used.iter().zip(earned.choice).for_each(|(&street, flow)| sums.choice[street as usize] += flow);
            sums.reach_and_cost.extend(earned.reach_and_cost);
        }
        on_progress(sums.reach_and_cost.len() as f64 / streets as f64, threads);
        Ok::<_, Error>(())
    })?;
    Ok(sums)
}

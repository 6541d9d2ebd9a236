//! Traversals from a batch of sources over one piece; docs/algorithm.md explains them.
//!
//! A search finds the shortest-path DAGs of many sources at once and records their steps. A
//! sweep then replays the steps out and back for each bundle of sources, with the bundle's path
//! counts side by side in vectors. Everything is generic over the instruction set.

#![allow(unsafe_code)]

mod choice;
pub mod closeness;
pub mod cost;
pub mod layout;
mod numbers;
mod plain;
mod sampling;
mod search;
mod sweep;

use fearless_simd::Simd;

pub use choice::Method;
pub use numbers::isa::Isa;
pub use numbers::rows::BUNDLE;
pub use sampling::Sampler;

use super::problem::{Batch, Piece, Quantity};
use crate::Control;
use crate::sys::control::Cancelled;
use closeness::Distances;
use numbers::isa::dispatch;
use search::breadth_first::Search;
use search::dijkstra::Dijkstra;
use search::levels::Levels;
use search::tape::Tape;
use sweep::chains::Contracted;
use sweep::pairs::{Pairs, Sweeps};

/// The most sources in a batch: one for each bit of a mask.
pub const BATCH: usize = 64;

/// One thread's memory, kept from batch to batch.
#[derive(Default)]
pub struct Workspace {
    search: Search,
    tape: Tape,
    dijkstra: Dijkstra,
    sweeps: Sweeps,
    distances: Distances,
    sampler: Sampler,
    credits: Vec<f64>,
}

impl Workspace {
    /// The credits that `quantity` describes. After a cancellation the workspace must not be used again.
    pub fn run(
        &mut self,
        method: Method,
        quantity: Quantity,
        piece: &Piece,
        batch: &Batch,
        control: &Control,
    ) -> Result<&[f64], Cancelled> {
        zeroed(&mut self.credits, quantity.credit_count(piece));
        match (quantity, method) {
            (Quantity::Samples { seed, arcs }, _) => {
                self.sampler.run(piece, batch, (seed, arcs), &mut self.credits, control)?
            }
            (_, Method::Plain) => plain::run(piece, batch, &mut self.credits, control)?,
            (_, Method::Taped(isa) | Method::Untaped(isa)) => {
                dispatch!(isa.level, simd => self.run_lanes(simd, method.tape_limit(piece), quantity, piece, batch, control))?;
            }
        }
        if quantity == Quantity::Vertices {
            self.credits
                .iter_mut()
                .zip(&piece.multiplicity)
                .filter(|(_, m)| **m != 1.0)
                .for_each(|(credit, m)| *credit /= m);
        }
        Ok(&self.credits)
    }

    #[inline(always)]
    fn run_lanes<S: Simd>(
        &mut self,
        simd: S,
        tape_limit: usize,
        quantity: Quantity,
        piece: &Piece,
        batch: &Batch,
        control: &Control,
    ) -> Result<(), Cancelled> {
        let Self { search, tape, dijkstra, sweeps, distances, credits, .. } = self;
        let has_lengths = !piece.lengths.is_empty();
        if !piece.chains.is_empty() {
            return Contracted { piece, batch, control }.run(simd, dijkstra, sweeps, credits);
        } else if quantity.measures_distance() && has_lengths {
            return closeness::by_length(simd, dijkstra, quantity, piece, batch, credits, control);
        } else if quantity.measures_distance() {
            return simd.vectorize(
                #[inline(always)]
                || distances.run(simd, quantity, piece, batch, credits, control),
            );
        }
        let taped = tape_limit > 0 && search.trace(simd, piece, batch, tape, tape_limit, control)?;
        let sources: Vec<u32> = batch.sources.clone().collect();
        for (index, sources) in sources.chunks(BUNDLE).enumerate() {
            let pairs = Pairs::new(quantity, piece, batch, sources, control);
            if taped {
                sweeps.run(
                    simd,
                    &pairs,
                    &mut tape.replay(simd, index, &search.seen, piece, batch, control)?,
                    credits,
                )?;
            } else if has_lengths {
                dijkstra.trace(simd, piece, sources, batch.once.start, control)?;
                sweeps.run(simd, &pairs, dijkstra, credits)?;
            } else {
                sweeps.run(
                    simd,
                    &pairs,
                    &mut Levels::search(&piece.graph, sources, batch.once.start, control)?,
                    credits,
                )?;
            }
        }
        Ok(())
    }
}

fn zeroed<T: Clone + Default>(values: &mut Vec<T>, len: usize) -> &mut [T] {
    values.clear();
    values.resize(len, T::default());
    values
}

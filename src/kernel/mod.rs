//! Traversals from a batch of sources over one piece; docs/algorithm.md explains them.
//!
//! A search finds the shortest-path DAGs of 64 sources with bit masks and records them on a
//! tape. A sweep then replays the tape out and back for each group of sources, with the path
//! counts of a group side by side in vectors.

#![allow(unsafe_code)]

mod isa;
mod levels;
mod piece;
mod plain;
mod rows;
mod search;
mod steps;
mod sweep;
mod tape;
mod wide;

use fearless_simd::{Simd, dispatch};

pub use isa::Isa;
pub use piece::{Batch, Piece};

use crate::control::{Cancelled, Control};
use levels::Levels;
use rows::{GROUP, Row, Vectors};
use search::Search;
use steps::Steps;
use sweep::{Group, Sweep};
use tape::Tape;
use wide::{Wide, WideRows};

/// The most sources in a batch: one for each bit of a mask.
pub const BATCH: usize = 64;
/// A tape may hold this many steps for each vertex, which keeps a thread's memory O(n)…
const STEPS_PER_VERTEX: usize = 48;
/// …or this many, if that is more.
const STEPS_AT_LEAST: usize = 1 << 23;

#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// Lanes, replayed from a tape where that fits.
    Taped(Isa),
    /// Lanes without a tape: slower, in less memory.
    Untaped(Isa),
    Plain,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Self::Taped(isa) | Self::Untaped(isa) => isa.name,
            Self::Plain => "plain",
        }
    }
}

/// One thread's memory, kept from batch to batch.
#[derive(Default)]
pub struct Workspace {
    search: Search,
    tape: Tape,
    sweeps: Sweeps,
    credits: Vec<f64>,
}

#[derive(Default)]
struct Sweeps {
    narrow: Sweep<Row>,
    wide: Sweep<[Wide; GROUP]>,
}

impl Workspace {
    /// What the batch's pairs owe to each vertex of the piece. After a cancellation the
    /// workspace must not be used again.
    pub fn run(
        &mut self,
        method: Method,
        piece: &Piece,
        batch: &Batch,
        control: &Control,
    ) -> Result<&[f64], Cancelled> {
        zeroed(&mut self.credits, piece.vertex_count());
        match method {
            Method::Plain => plain::run(piece, batch, &mut self.credits, control)?,
            Method::Taped(isa) | Method::Untaped(isa) => {
                let taped = matches!(method, Method::Taped(_));
                dispatch!(isa.level, simd => self.run_lanes(simd, taped, piece, batch, control))?;
            }
        }
        Ok(&self.credits)
    }

    #[inline(always)]
    fn run_lanes<S: Simd>(
        &mut self,
        simd: S,
        taped: bool,
        piece: &Piece,
        batch: &Batch,
        control: &Control,
    ) -> Result<(), Cancelled> {
        let limit = STEPS_AT_LEAST.max(STEPS_PER_VERTEX * piece.vertex_count());
        let taped = taped && self.search.trace(piece, batch, &mut self.tape.recorded, limit, control)?;
        if taped {
            self.tape.trim(piece.vertex_count(), batch, control)?;
        }
        for (index, first) in batch.sources.clone().step_by(GROUP).enumerate() {
            let group =
                Group { piece, batch, sources: first..batch.sources.end.min(first + GROUP as u32), control };
            if taped {
                self.tape.select_group(index, control)?;
                self.sweeps.run(simd, &group, &mut self.tape, &mut self.credits)?;
            } else {
                let mut levels =
                    Levels::search(&piece.graph, group.sources.clone(), batch.once.start, control)?;
                self.sweeps.run(simd, &group, &mut levels, &mut self.credits)?;
            }
        }
        Ok(())
    }
}

impl Sweeps {
    #[inline(always)]
    fn run<S: Simd>(
        &mut self,
        simd: S,
        group: &Group,
        steps: &mut impl Steps,
        credits: &mut [f64],
    ) -> Result<(), Cancelled> {
        if !self.narrow.run(Vectors(simd), group, steps, credits)? {
            self.run_wide(group, steps, credits)?;
        }
        Ok(())
    }

    #[cold]
    fn run_wide(
        &mut self,
        group: &Group,
        steps: &mut impl Steps,
        credits: &mut [f64],
    ) -> Result<bool, Cancelled> {
        self.wide.run(WideRows, group, steps, credits)
    }
}

fn zeroed<T: Clone + Default>(values: &mut Vec<T>, len: usize) -> &mut [T] {
    values.clear();
    values.resize(len, T::default());
    values
}

//! The steps into *sinks*, which no arc leaves. Nothing waits for a sink, so those steps can all come after the last level.
//! Each arc is then one step, where a search would make one for each level that its tail is on.

use fearless_simd::{mask8x64, u8x64};

use super::steps::{BLOCK, pack};
use super::tape::{ArcBlock, Tape, deal};
use crate::engine::kernel::layout::SinkArc;
use crate::engine::kernel::method::Task;
use crate::engine::kernel::prelude::*;

/// Levels are kept in a byte, and count from 1. A sink that has its steps is on level 0.
const UNREACHED: u8 = u8::MAX;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct LevelRow([u8; BATCH]);

impl LevelRow {
    #[inline(always)]
    fn load<S: Simd>(self, simd: S) -> u8x64<S> {
        u8x64::load_array(simd, self.0)
    }

    #[inline(always)]
    fn with<S: Simd>(self, simd: S, lanes: u64, level: u8) -> Self {
        Self(
            mask8x64::from_bitmask(simd, lanes).select(u8x64::splat(simd, level), self.load(simd)).to_array(),
        )
    }
}

#[derive(Default)]
pub struct Sinks {
    /// By vertex and lane. A sink gets the level of its nearest tail.
    levels: Vec<LevelRow>,
    level: u8,
    block: ArcBlock,
}

impl Sinks {
    pub fn reset(&mut self, vertex_count: usize) {
        self.level = 1;
        self.levels.clear();
        self.levels.resize(vertex_count, LevelRow([UNREACHED; BATCH]));
    }

    /// Notes that some `lanes` have come to a vertex on the level in hand.
    #[inline(always)]
    pub fn note<S: Simd>(&mut self, simd: S, v: u32, lanes: u64) {
        let row = &mut self.levels[v as usize];
        *row = row.with(simd, lanes, self.level);
    }

    /// When the levels run out, the sinks that have been reached get their steps, and the count starts again.
    #[inline(always)]
    pub fn next_level<S: Simd>(
        &mut self,
        simd: S,
        task: Task,
        seen: &mut [u64],
        tape: &mut Tape,
    ) -> Result<(), Cancelled> {
        self.level += 1;
        if self.level == UNREACHED {
            self.finish(simd, task, seen, tape)?;
            self.reset(seen.len());
            for &SinkArc { head, .. } in &task.piece.layout().sink_arcs {
                self.levels[head as usize] = self.levels[head as usize].with(simd, seen[head as usize], 0);
            }
        }
        Ok(())
    }

    /// Appends the steps to the tape, and marks the sinks that they reach as `seen`.
    #[inline(always)]
    pub fn finish<S: Simd>(
        &mut self,
        simd: S,
        task: Task,
        seen: &mut [u64],
        tape: &mut Tape,
    ) -> Result<(), Cancelled> {
        let (Self { levels, block, .. }, layout) = (self, task.piece.layout());
        for &SinkArc { tail, head, .. } in &layout.sink_arcs {
            levels[head as usize].0 =
                levels[head as usize].load(simd).min(levels[tail as usize].load(simd)).to_array();
        }
        let by_arc = task.quantity == Quantity::Arcs;
        for arcs in layout.sink_arcs.chunks(BLOCK) {
            task.control.check()?;
            let steps = block.ends.overwrite(arcs.len()).iter_mut().zip(block.lanes.overwrite(arcs.len()));
            for (&SinkArc { tail, head, arc }, (ends, lanes)) in arcs.iter().zip(steps) {
                let own = levels[tail as usize].load(simd);
                *lanes =
                    (own.simd_eq(levels[head as usize].load(simd)) & own.simd_ne(UNREACHED)).to_bitmask();
                *ends = pack(if by_arc { arc } else { tail }, head);
                seen[head as usize] |= *lanes;
            }
            block.pad();
            deal(simd, block, &mut tape.bundles);
        }
        Ok(())
    }
}

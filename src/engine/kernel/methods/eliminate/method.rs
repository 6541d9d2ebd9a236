//! Elimination as a method: what it needs, and the call that runs a unit.

use std::ops::RangeInclusive;

use super::build::hierarchy::AnyArcs;
use super::sweep::state::TreeSweep;
use super::sweep::unit::bytes_per_sweep;
use super::sweep::work::Work;
use crate::engine::kernel::method::{Method, Task, Traversal};
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::settings::Settings;
use crate::engine::options::Technique;
use crate::engine::problem::CreditLayout;

/// A shortcut or a triangle, and the room that a growing list leaves.
const BYTES_PER_SHORTCUT: usize = 36;
/// Only sources of one unit can merge, and each unit unpacks every shortcut. So few units are best, but
/// threads need several each.
const UNITS: usize = 20;
const UNIT_SIZES: RangeInclusive<usize> = 384..=1 << 15;

pub static METHOD: Method = Method {
    name: "elimination",
    reduction: Some(Technique::Elimination),
    can_run: |_, piece| piece.elimination().is_some(),
    cost: |_, piece| piece.elimination().unwrap_or_default().cost / piece.sources() as f64,
    may_decline: true,
    unit_size: |piece| {
        (piece.sources() / UNITS).clamp(*UNIT_SIZES.start(), *UNIT_SIZES.end()).next_multiple_of(BUNDLE)
    },
    follows_reach: true,
    bytes_per_thread: |piece, settings| {
        let elimination = piece.elimination().filter(|_| settings.has_shortcuts);
        elimination.map_or(0, |own| 24 * own.fill + bytes_per_sweep(piece))
    },
    start: || Box::<Eliminator>::default(),
};

/// An estimate of the memory for a piece's hierarchy, if it gets one.
pub fn shared_bytes(piece: &Piece, settings: Settings) -> usize {
    let elimination = piece.elimination().filter(|_| settings.has_shortcuts);
    elimination.map_or(0, |own| BYTES_PER_SHORTCUT * own.shortcut_limit() + 24 * own.height.pow(2))
}

#[derive(Default)]
struct Eliminator {
    whole: TreeSweep<u32>,
    real: TreeSweep<f64>,
}

impl Traversal for Eliminator {
    /// Declines where there are too many shortcuts, or too many paths.
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let hierarchy = if task.settings.has_shortcuts { task.piece.hierarchy(task.quantity)? } else { None };
        let Some(hierarchy) = hierarchy else { return Ok(false) };
        let layout = CreditLayout::of_piece(task.quantity, task.piece);
        let mut is_in_range = true;
        for (layer, radius) in task.piece.layers() {
            let own = layout.layer(credits, layer);
            is_in_range &= dispatch!(task.settings.isa.level, simd => match &hierarchy.arcs {
                AnyArcs::Whole(arcs) => self.whole.run(simd, &Work::new(task, hierarchy, arcs, radius), own),
                AnyArcs::Real(arcs) => self.real.run(simd, &Work::new(task, hierarchy, arcs, radius), own),
            })?;
        }
        if !is_in_range {
            // The next method needs the memory.
            *self = Self::default();
        }
        Ok(is_in_range)
    }
}

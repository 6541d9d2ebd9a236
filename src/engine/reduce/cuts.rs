//! Where the graph can be cut, and what lies beyond each cut.

use super::reach::Hanging;
use crate::graph::Blocks;

pub struct Cuts {
    pub blocks: Blocks,
    pub hanging: Hanging,
    pub drops_bridges: bool,
}

impl Cuts {
    /// Whether the edge from `v` to its parent in the search tree is a bridge that is removed.
    pub fn is_severed(&self, v: u32) -> bool {
        self.drops_bridges && self.blocks.hangs_by_bridge(v)
    }
}

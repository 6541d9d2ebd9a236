//! Removing a vertex, and putting it back.

use super::cursor::Scroll;
use crate::Options;
use crate::app::insight::Shifts;

/// How a world came from the one before it.
pub struct Removal {
    /// Its id in the earlier world.
    pub vertex: u32,
    pub name: String,
    /// As they were in the earlier world, whose numbers for the vertices they hold.
    pub options_before: Options,
    pub lost_edges: usize,
    /// The sizes of the parts that its component fell into, the largest first.
    pub parts: Vec<usize>,
    pub shifts: Option<Shifts>,
    pub is_shown: bool,
    pub scroll: Scroll,
}

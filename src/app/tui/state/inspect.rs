//! The walk from vertex to vertex, or from edge to edge.

use std::sync::Arc;

use super::cursor::Cursor;
use crate::app::insight::{Profile, Why};

pub struct Visit {
    pub profile: Profile,
    pub why: Option<Arc<Why>>,
    /// Among the neighbours.
    pub cursor: Cursor,
}

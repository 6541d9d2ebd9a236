//! The walk from vertex to vertex, or from edge to edge.

use super::cursor::Cursor;
use crate::app::insight::Profile;

pub struct Visit {
    pub profile: Profile,
    /// Among the neighbours.
    pub cursor: Cursor,
}

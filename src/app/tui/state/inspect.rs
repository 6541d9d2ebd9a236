//! The walk from vertex to vertex.

use super::cursor::Cursor;
use crate::app::insight::Profile;

pub struct Visit {
    pub profile: Profile,
    /// Among the neighbours.
    pub cursor: Cursor,
}

//! Choosing a graph when none was named.

use std::sync::Arc;

use super::cursor::Cursor;
use crate::input::Source;

pub struct Picker {
    pub choices: Arc<Vec<Source>>,
    pub query: String,
    /// Indices into `choices`.
    pub matches: Vec<u32>,
    pub cursor: Cursor,
}

//! What the explorer starts with.

use crate::input::Source;
use crate::{LoadOptions, Options};

/// What the command line asked for.
pub struct Launch {
    pub source: Option<Source>,
    pub load: LoadOptions,
    pub options: Options,
    /// The names of the vertices to mark.
    pub group: Vec<String>,
    pub top: Option<usize>,
}

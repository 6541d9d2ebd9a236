//! What the explorer starts with.

use crate::app::named::Named;
use crate::input::Source;
use crate::{LoadOptions, Options};

/// What the command line asked for.
pub struct Launch {
    pub source: Option<Source>,
    pub load: LoadOptions,
    pub options: Options,
    pub named: Named,
    pub top: Option<usize>,
}

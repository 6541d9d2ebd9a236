//! What the explorer starts with.

use crate::app::follow_up::FollowUp;
use crate::app::graphs::Several;
use crate::app::named::Named;
use crate::input::Source;
use crate::{LoadOptions, Measure, Options};

/// What the command line asked for.
pub struct Launch {
    pub source: Option<Source>,
    pub several: Option<Several>,
    pub against: Option<Source>,
    pub load: LoadOptions,
    pub options: Options,
    /// Whether the reductions in `options` were asked for.
    pub has_reductions: bool,
    /// The measures after the first, which `options` has.
    pub further_measures: Vec<Measure>,
    pub named: Named,
    pub follow_up: Option<FollowUp>,
    pub top: Option<usize>,
}

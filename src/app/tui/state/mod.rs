//! The explorer's state. Each file here holds one part of it; `update` changes it, and `panes` draws it.

mod cohort;
mod compare;
mod cursor;
mod inquiry;
mod inspect;
mod map;
mod marks;
mod palette;
mod picker;
mod reading;
mod reduce;
mod run;
mod saving;
mod show;
mod table;
mod what_if;

use std::time::Duration;

use super::action::{Action, View};
use super::jobs::Jobs;
use crate::app::follow_up::FollowUp;
use crate::app::named::Named;
use crate::input::Source;
use crate::{Diagnostic, Error, LoadOptions};
pub use cohort::Cohort;
pub use compare::Compare;
pub use cursor::{Cursor, Scroll};
pub use inquiry::Inquiry;
pub use inspect::Visit;
pub use map::{Colouring, DOTS, Map};
pub use marks::Marks;
pub use palette::Palette;
pub use picker::Picker;
pub use reading::{Choice, Reading};
pub use reduce::{Forecast, Reduce};
pub use run::RunStatus;
pub use saving::Saving;
pub use show::Show;
pub use table::{RankingTable, RowFilter, Selection};
pub use what_if::{Changes, Curves, Page};

/// What holds the keyboard, over the view.
#[derive(Default)]
pub enum Overlay {
    #[default]
    None,
    Help(Scroll),
    Notices(Scroll),
    Palette(Palette),
    Reading,
    Search,
    /// A prompt for a number, with what has been typed.
    Number(Asked, String),
    Export(String),
    Overwrite(String),
}

/// What a number is typed for.
#[derive(Clone, Copy)]
pub enum Asked {
    Top,
    Radius,
    KnockOuts,
    Communities,
    Shuffles,
    Density,
    MinWeight,
}

pub enum StatusMessage {
    Info(String),
    Problem(String),
}

/// What only the loop that owns the terminal can do.
pub enum Effect {
    Copy(String),
    Suspend,
    Exit(Result<(), Error>),
}

pub struct App {
    pub source: Option<Source>,
    pub cohort: Option<Cohort>,
    /// The graph that the command line asks to compare with.
    pub against: Option<Source>,
    pub load: LoadOptions,
    pub reading: Reading,
    pub named: Named,
    /// What was assumed in reading the files of sources, targets, weights and demand.
    pub about_lists: Vec<Diagnostic>,
    pub load_time: Duration,
    pub inquiry: Inquiry,
    /// What the command line asked for beside the ranking, until that starts. It waits for the scores.
    pub follow_up: Option<FollowUp>,
    /// Present when no graph was named, and until one has loaded.
    pub picker: Option<Picker>,
    pub view: View,
    /// Whether the user has chosen the reductions. Until then they are chosen for each graph and question.
    pub has_reductions: bool,
    pub reduce: Reduce,
    pub run: RunStatus,
    pub table: RankingTable,
    /// The vertices or edges walked to in the inspector.
    pub trail: Vec<Visit>,
    pub compare: Compare,
    pub map: Map,
    pub marks: Marks,
    pub page: Page,
    pub changes: Changes,
    pub saving: Saving,
    pub overlay: Overlay,
    /// Shown until the next key.
    pub message: Option<StatusMessage>,
    /// Actions held back until the selection has settled.
    pub waiting: Vec<Action>,
    pub effects: Vec<Effect>,
    pub jobs: Jobs<App>,
}

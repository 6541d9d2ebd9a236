//! What a removal has changed, and knock-outs.

use std::sync::Arc;

use super::cursor::{Cursor, Scroll};
use crate::KnockOut;
use crate::app::insight::Shifts;
use crate::engine::what_if::{Damage, OtherOrders};

/// What the Ranking view shows.
#[derive(Default)]
pub enum Page {
    #[default]
    Table,
    Changes(Scroll),
    /// The knock-outs, with the selected step.
    KnockOut(Cursor),
}

/// What has changed since the baseline. Each part comes when its job ends.
#[derive(Default)]
pub struct Changes {
    pub damage: Option<Damage>,
    pub shifts: Option<Shifts>,
}

#[derive(Clone)]
pub struct Curves {
    /// The knock-outs, with the steps so far.
    pub knocked: Arc<KnockOut>,
    /// With all the steps that were asked for.
    pub others: Arc<OtherOrders>,
}

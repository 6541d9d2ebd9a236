//! Everything that can wake the explorer.

use std::sync::Arc;

use super::fuzzy::Match;
use crate::reduce::Round;
use crate::run::Prepared;
use crate::{Error, Graph, Progress, Ranking};

pub enum Event {
    Input(crossterm::event::Event),
    Interrupt,
    /// News from the job with this id.
    Job(u64, News),
}

pub enum News {
    Loaded(Arc<Graph>),
    Round(Round),
    Reduced(Arc<Prepared>),
    Progress(Progress),
    Ranked(Arc<Ranking>),
    Found(Vec<Match>),
    Failed(Error),
}

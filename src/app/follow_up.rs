//! What the command line asks for beside a ranking, or in its place.

use crate::{Error, Options};

#[derive(Clone)]
pub enum FollowUp {
    /// The number of steps.
    KnockOut(usize),
    /// The number of communities, or else the best split.
    Communities(Option<usize>),
    /// The number of random graphs.
    Shuffles(usize),
    /// The names of the route's two ends.
    Route([String; 2]),
}

impl FollowUp {
    pub fn check(&self, options: &Options) -> Result<(), Error> {
        match self {
            Self::KnockOut(_) => options.check_for_knock_outs(),
            Self::Communities(_) => options.check_for_communities(),
            Self::Shuffles(_) => options.check_for_shuffles(),
            Self::Route(_) => options.check_for_route(),
        }
    }

    /// Whether its rows are steps, and no ranking.
    pub fn lists_steps(&self) -> bool {
        matches!(self, Self::KnockOut(_) | Self::Route(_))
    }
}

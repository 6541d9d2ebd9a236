//! A run over the ranks of an MPI job. Rank 0 leads: it plans, computes, hands out units as ranks
//! come free, and alone reports and saves.

mod channel;
mod follower;
mod leader;

pub use follower::Follower;
pub use leader::Leader;

use crate::Error;
use channel::Channel;

pub enum Rank {
    Leader(Leader),
    Follower(Follower),
}

impl Rank {
    pub fn join() -> Result<Self, Error> {
        let channel = Channel::open()?;
        Ok(if channel.rank() == 0 {
            Self::Leader(Leader::new(channel))
        } else {
            Self::Follower(Follower::new(channel))
        })
    }
}

//! Messages between ranks.
//!
//! MPI's blocking calls spin, which would take a core from the kernel, and would wait for ever
//! on a lost rank. So messages are polled for, and to the leader a long silence is an error.

use std::time::Duration;

use mpi::Threading;
use mpi::environment::Universe;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, MatchedReceiveVec, Source};

use crate::Error;
use crate::engine::stored::Encoder;

pub const POLL_EVERY: Duration = Duration::from_millis(4);
/// Time is counted in polls and not by the clock, so that a job that was suspended as a whole does
/// not take that for a rank's silence.
pub const POLLS_PER_HEARTBEAT: u32 = 250;

/// MPI counts a message's bytes in 31 bits.
const LARGEST_PART: usize = 1 << 30;
const MORE_FOLLOWS: i32 = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, derive_more::TryFrom)]
#[try_from(repr)]
#[repr(i32)]
pub enum Kind {
    /// From a follower: its fingerprint.
    Hello = 1,
    /// How many units it wants.
    Want,
    Results,
    /// In words, why it cannot go on.
    Failed,
    Goodbye,
    Heartbeat,
    /// From the leader: the plan.
    Plan,
    /// Units to do; none, once all are handed out.
    Units,
    Stop,
    /// For an estimate: its seed, and a plan with the pieces that are sampled.
    Urn,
    /// The first and the end of the samples to draw.
    Draw,
    /// From a follower: what those have added up to.
    Samples,
}

pub struct Packet {
    pub from: usize,
    pub kind: Kind,
    pub bytes: Vec<u8>,
}

pub struct Channel {
    world: SimpleCommunicator,
    universe: Option<Universe>,
}

impl Channel {
    pub fn open() -> Result<Self, Error> {
        let (universe, granted) = mpi::initialize_with_threading(Threading::Funneled)
            .ok_or_else(|| Error::resources("cannot start MPI"))?;
        if granted < Threading::Funneled {
            return Err(Error::resources(
                "this MPI library does not allow threads; it must support MPI_THREAD_FUNNELED",
            ));
        }
        Ok(Self { world: universe.world(), universe: Some(universe) })
    }

    pub fn rank(&self) -> usize {
        self.world.rank() as usize
    }

    pub fn size(&self) -> usize {
        self.world.size() as usize
    }

    pub fn send(&self, to: usize, kind: Kind, mut bytes: &[u8]) {
        let rank = self.world.process_at_rank(to as i32);
        while let Some(part) = bytes.split_off(..LARGEST_PART) {
            rank.send_with_tag(part, MORE_FOLLOWS);
        }
        rank.send_with_tag(bytes, kind as i32);
    }

    pub fn poll(&self) -> Option<Packet> {
        let (mut bytes, mut status) =
            self.world.any_process().immediate_matched_probe()?.matched_receive_vec::<u8>();
        while status.tag() == MORE_FOLLOWS {
            let more;
            (more, status) = self.world.process_at_rank(status.source_rank()).receive_vec::<u8>();
            bytes.extend(more);
        }
        let kind = status.tag().try_into().ok()?;
        Some(Packet { from: status.source_rank() as usize, kind, bytes })
    }

    pub fn wait(&self) -> Packet {
        loop {
            match self.poll() {
                Some(message) => return message,
                None => std::thread::sleep(POLL_EVERY),
            }
        }
    }

    /// Leaves without MPI's closing handshake, which needs every rank. The launcher then ends
    /// the others.
    pub fn abandon(&mut self) {
        std::mem::forget(self.universe.take());
    }
}

pub fn encoded(content: impl FnOnce(&mut Encoder<Vec<u8>>)) -> Vec<u8> {
    let mut encoder = Encoder::new(Vec::new());
    content(&mut encoder);
    encoder.finish().unwrap_or_default()
}

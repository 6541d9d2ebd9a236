//! Rank 0.

use std::time::Duration;

use super::channel::{Channel, Kind, Message, POLL_EVERY, POLLS_OF_PATIENCE, encoded};
use crate::Error;
use crate::engine::run::exact_sums::ExactSums;
use crate::engine::run::execute::Helpers;
use crate::engine::run::plan::Plan;
use crate::engine::run::stored::{Decoder, Fingerprint};
use crate::engine::run::worker_pool::WorkerPool;

pub struct Leader {
    channel: Channel,
    /// Units handed out whose results have not come.
    units_out: usize,
    polls: u32,
    /// For each rank, the poll at which it was last heard.
    heard_at: Vec<u32>,
    has_lost_a_rank: bool,
}

fn failure(rank: usize, cause: &str) -> Error {
    Error::Resources(format!("rank {rank}: {cause}"))
}

impl Leader {
    pub(super) fn new(channel: Channel) -> Self {
        Self { heard_at: vec![0; channel.size()], channel, units_out: 0, polls: 0, has_lost_a_rank: false }
    }

    fn tell_all(&self, kind: Kind, bytes: &[u8]) {
        (1..self.channel.size()).for_each(|rank| self.channel.send(rank, kind, bytes));
    }

    /// Ends the job, however the run went. After an interrupt some ranks may be gone already.
    pub fn dismiss(mut self, was_interrupted: bool) {
        if was_interrupted || self.has_lost_a_rank {
            return self.channel.abandon();
        }
        self.tell_all(Kind::Stop, &[]);
        for _ in 1..self.channel.size() {
            while self.channel.wait().kind != Kind::Goodbye {}
        }
    }

    fn read(&mut self, Message { from, kind, bytes }: Message, pool: &WorkerPool) -> Result<(), Error> {
        let garbled =
            || failure(from, "sent a message that cannot be read; do all ranks run the same shatterbc?");
        self.heard_at[from] = self.polls;
        match kind {
            Kind::Want => {
                let wanted = Decoder(&bytes).count().ok_or_else(garbled)?;
                // Towards the end, no rank takes more than its share of what is left.
                let share = |left: usize| wanted.min(left.div_ceil(2 * self.channel.size()));
                let units: Vec<u32> =
                    pool.change_queue(|queue| queue.units.drain(..share(queue.units.len())).collect());
                self.units_out += units.len();
                self.channel.send(from, Kind::Units, &encoded(|out| out.list(units)));
            }
            Kind::Results => {
                let mut sums = ExactSums::decode(&mut Decoder(&bytes), pool.plan).ok_or_else(garbled)?;
                self.units_out = self.units_out.checked_sub(sums.units.len()).ok_or_else(garbled)?;
                sums.units.iter().for_each(|&unit| pool.count_done(unit));
                pool.sums().take_from(&mut sums);
            }
            Kind::Failed => return Err(failure(from, &String::from_utf8_lossy(&bytes))),
            _ => {}
        }
        Ok(())
    }
}

impl Helpers for Leader {
    fn interval(&self) -> Duration {
        POLL_EVERY
    }

    fn enlist(&mut self, plan: &Plan, fingerprint: &Fingerprint) -> Result<(), Error> {
        for _ in 1..self.channel.size() {
            let Message { from, kind, bytes } = self.channel.wait();
            let ([options, graph], [], Kind::Hello) = (bytes.as_chunks().0, bytes.as_chunks::<32>().1, kind)
            else {
                return Err(failure(from, &String::from_utf8_lossy(&bytes)));
            };
            if let Some(what) = fingerprint.mismatch(&Fingerprint { options: *options, graph: *graph }) {
                return Err(failure(from, &format!("it has {what} than rank 0")));
            }
        }
        // The plan may come from a checkpoint, so the ranks cannot make it for themselves.
        self.tell_all(Kind::Plan, &encoded(|out| plan.encode(out)));
        Ok(())
    }

    fn attend(&mut self, pool: &WorkerPool) -> Result<bool, Error> {
        // A bounded number, so that saving and reporting get their turn.
        for _ in 0..4 * self.channel.size() {
            let Some(message) = self.channel.poll() else { break };
            self.read(message, pool)?;
        }
        self.polls = self.polls.wrapping_add(1);
        if let Some(lost) = (1..self.channel.size())
            .find(|&rank| self.polls.wrapping_sub(self.heard_at[rank]) > POLLS_OF_PATIENCE)
        {
            self.has_lost_a_rank = true;
            return Err(failure(lost, "it has not been heard from for two minutes"));
        }
        Ok(self.units_out > 0)
    }
}

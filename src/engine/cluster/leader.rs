//! Rank 0, which hands out units and takes in their results.

use std::time::Duration;

use super::channel::{Channel, Kind, POLL_EVERY, POLLS_PER_HEARTBEAT, Packet, encoded};
use crate::engine::estimate::{Drawers, Sampling, Tally};
use crate::engine::plan::Plan;
use crate::engine::plan::exact_sums::ExactSums;
use crate::engine::run::Helpers;
use crate::engine::stored::{Decoder, Fingerprint};
use crate::engine::workers::pool::WorkerPool;
use crate::{Control, Error};

/// A rank that is silent for this many seconds is taken to be lost.
const PATIENCE: u32 = 120;
/// Names another number of seconds.
const PATIENCE_VARIABLE: &str = "SHATTERBC_MPI_PATIENCE";

pub struct Leader {
    patience: u32,
    channel: Channel,
    /// Units handed out whose results have not come.
    units_out: usize,
    polls: u32,
    /// For each rank, the poll at which it was last heard.
    heard_at: Vec<u32>,
    has_lost_a_rank: bool,
    has_checked_ranks: bool,
}

fn failure(rank: usize, cause: &str) -> Error {
    Error::resources(format!("rank {rank}: {cause}"))
}

fn garbled(rank: usize) -> Error {
    failure(rank, "sent a message that cannot be read; do all ranks run the same shatterbc?")
}

impl Leader {
    pub(super) fn new(channel: Channel) -> Self {
        let patience = std::env::var(PATIENCE_VARIABLE)
            .ok()
            .and_then(|seconds| seconds.parse().ok())
            .unwrap_or(PATIENCE);
        Self {
            patience,
            heard_at: vec![0; channel.size()],
            channel,
            units_out: 0,
            polls: 0,
            has_lost_a_rank: false,
            has_checked_ranks: false,
        }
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
        if self.hear_from_all(&Control::default(), |message| Ok(message.kind == Kind::Goodbye)).is_err() {
            self.channel.abandon();
        }
    }

    /// Waits until each rank has sent the message that `is_awaited` looks for.
    fn hear_from_all(
        &mut self,
        control: &Control,
        mut is_awaited: impl FnMut(&Packet) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let mut awaited: Vec<usize> = (1..self.channel.size()).collect();
        while !awaited.is_empty() {
            control.check()?;
            if let Some(message) = self.channel.poll() {
                self.heard_at[message.from] = self.polls;
                if is_awaited(&message)? {
                    awaited.retain(|&rank| rank != message.from);
                }
            } else {
                self.count_silence(awaited.iter().copied())?;
                std::thread::sleep(POLL_EVERY);
            }
        }
        Ok(())
    }

    /// Counts one poll, and fails if one of `ranks` has now been silent for too long.
    fn count_silence(&mut self, mut ranks: impl Iterator<Item = usize>) -> Result<(), Error> {
        self.polls = self.polls.wrapping_add(1);
        let limit = self.patience.saturating_mul(POLLS_PER_HEARTBEAT);
        let Some(lost) = ranks.find(|&rank| self.polls.wrapping_sub(self.heard_at[rank]) > limit) else {
            return Ok(());
        };
        self.has_lost_a_rank = true;
        Err(failure(lost, &format!("it has not been heard from for {} seconds", self.patience)))
    }

    fn read(&mut self, Packet { from, kind, bytes }: Packet, pool: &WorkerPool) -> Result<(), Error> {
        let garbled = || garbled(from);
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
            Kind::Hello | Kind::Goodbye | Kind::Heartbeat | Kind::Plan | Kind::Units | Kind::Stop => {}
            Kind::Urn | Kind::Draw | Kind::Samples => {}
        }
        Ok(())
    }

    /// Each rank sends its fingerprint once, even if an estimate gives way to an exact run.
    fn check_ranks(&mut self, fingerprint: &Fingerprint, control: &Control) -> Result<(), Error> {
        if !std::mem::replace(&mut self.has_checked_ranks, true) {
            self.hear_from_all(control, |Packet { from, kind, bytes }| match (kind, bytes.as_chunks()) {
                (Kind::Heartbeat, _) => Ok(false),
                (Kind::Hello, (&[options, graph], [])) => {
                    match fingerprint.mismatch(&Fingerprint { options, graph }) {
                        Some(what) => Err(failure(*from, &format!("it has {what} than rank 0"))),
                        None => Ok(true),
                    }
                }
                _ => Err(failure(*from, &String::from_utf8_lossy(bytes))),
            })?;
        }
        self.heard_at.fill(self.polls);
        Ok(())
    }
}

impl Drawers for Leader {
    fn count(&self) -> u64 {
        self.channel.size() as u64 - 1
    }

    fn order(&mut self, first: u64, each: u64) {
        for (rank, start) in (1..self.channel.size()).zip((first..).step_by(each as usize)) {
            self.channel.send(rank, Kind::Draw, &encoded(|out| out.numbers([start, start + each])));
        }
    }

    fn collect(&mut self, tally: &mut Tally, control: &Control) -> Result<bool, Error> {
        let mut has_lost_a_length = false;
        let mut add = |bytes: &mut Decoder| {
            tally.samples += bytes.number::<u64>()?;
            tally.work += bytes.number::<u64>()?;
            has_lost_a_length |= bytes.number::<u64>()? == 1;
            tally.add_sums(&bytes.list()?)
        };
        self.hear_from_all(control, |Packet { from, kind, bytes }| match kind == &Kind::Samples {
            true => add(&mut Decoder(bytes)).map(|()| true).ok_or_else(|| garbled(*from)),
            false if kind == &Kind::Heartbeat => Ok(false),
            false => Err(failure(*from, &String::from_utf8_lossy(bytes))),
        })?;
        Ok(has_lost_a_length)
    }
}

impl Helpers for Leader {
    fn interval(&self) -> Duration {
        POLL_EVERY
    }

    fn enlist(&mut self, plan: &Plan, fingerprint: &Fingerprint, control: &Control) -> Result<(), Error> {
        self.check_ranks(fingerprint, control)?;
        // The plan may come from a checkpoint, so the ranks cannot make it for themselves.
        self.tell_all(Kind::Plan, &encoded(|out| plan.encode(out)));
        Ok(())
    }

    fn enlist_to_draw(
        &mut self,
        plan: &Plan,
        sampling: &Sampling,
        fingerprint: &Fingerprint,
        control: &Control,
    ) -> Result<(), Error> {
        self.check_ranks(fingerprint, control)?;
        let urn = encoded(|out| {
            out.number(sampling.precision.seed);
            plan.encode_with(&sampling.jobs, &[], out);
        });
        self.tell_all(Kind::Urn, &urn);
        Ok(())
    }

    fn attend(&mut self, pool: &WorkerPool) -> Result<bool, Error> {
        // Only a bounded number of messages is read, so that saving and reporting get their turn.
        for _ in 0..4 * self.channel.size() {
            let Some(message) = self.channel.poll() else { break };
            self.read(message, pool)?;
        }
        self.count_silence(1..self.channel.size())?;
        Ok(self.units_out > 0)
    }
}

//! Every rank but 0. It prints nothing: its errors go to the leader.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::channel::{Channel, Kind, POLL_EVERY, POLLS_PER_HEARTBEAT, Packet, encoded};
use crate::engine::estimate::{Tally, affordable_threads};
use crate::engine::kernel::sample::{Sampler, Urn};
use crate::engine::plan::Plan;
use crate::engine::plan::exact_sums::ExactSums;
use crate::engine::plan::resources::Resources;
use crate::engine::stored::{Decoder, Fingerprint};
use crate::engine::workers::pace::Pace;
use crate::engine::workers::pool::{Queue, WorkerPool};
use crate::sys::parallel;
use crate::{Control, Error, Spelling};

const LEADER: usize = 0;
/// Work to have in hand for each thread, in nanoseconds: enough to cover a request's round trip.
const WORK_IN_HAND: u64 = 20_000_000;
/// Few enough that the leader's answer never has to wait for its reader.
const MOST_UNITS_ASKED: usize = 500;
/// What the leader can take in from all ranks together, with time to spare.
const BYTES_PER_SECOND: f64 = 2e8;

pub struct Follower {
    channel: Channel,
    is_stopped: bool,
    polls: u32,
}

fn garbled() -> Error {
    Error::resources("cannot read rank 0's message; do all ranks run the same shatterbc?")
}

impl Follower {
    pub(super) fn new(channel: Channel) -> Self {
        Self { channel, is_stopped: false, polls: 0 }
    }

    /// Serves until the leader says stop. `loaded` is what this rank made of the graph.
    pub fn serve(
        mut self,
        loaded: Result<Fingerprint, Error>,
        threads: Option<NonZeroUsize>,
        spelling: &dyn Spelling,
    ) {
        if let Err(error) = loaded.and_then(|fingerprint| self.work(fingerprint, threads))
            && !self.is_stopped
        {
            self.channel.send(LEADER, Kind::Failed, error.spelled(spelling).as_bytes());
        }
        while !self.is_stopped {
            self.is_stopped = self.channel.poll().is_some_and(|message| message.kind == Kind::Stop);
            self.beat();
            std::thread::sleep(POLL_EVERY);
        }
        self.channel.send(LEADER, Kind::Goodbye, &[]);
    }

    fn beat(&mut self) {
        self.polls = self.polls.wrapping_add(1);
        if self.polls.is_multiple_of(POLLS_PER_HEARTBEAT) {
            self.channel.send(LEADER, Kind::Heartbeat, &[]);
        }
    }

    fn work(&mut self, fingerprint: Fingerprint, threads: Option<NonZeroUsize>) -> Result<(), Error> {
        self.channel.send(LEADER, Kind::Hello, &[fingerprint.options, fingerprint.graph].concat());
        let mut message = self.channel.wait();
        if message.kind == Kind::Urn {
            message = self.draw(message, threads)?;
        }
        self.is_stopped = message.kind == Kind::Stop;
        let plan = Plan::decode(&mut Decoder(&message.bytes)).ok_or_else(garbled)?;
        drop(message);

        let (control, accounts) = (Control::default(), plan.ledger.balances.len());
        let pool =
            WorkerPool::new(&plan, ExactSums::new(accounts), Resources::choose(&plan, threads)?, &control);
        pool.change_queue(|queue| *queue = Queue { units: Default::default(), is_open: true });
        let mean_work = (plan.total_work() / plan.units.len().max(1) as u64).max(1);
        let in_hand = pool.resources.threads * WORK_IN_HAND.div_ceil(mean_work) as usize;
        let all_results = (self.channel.size() * accounts * size_of::<u128>()) as f64;
        let mut reporting = Pace::every(Duration::from_secs_f64((all_results / BYTES_PER_SECOND).max(0.25)));
        let mut is_asking = false;
        pool.run(POLL_EVERY, || {
            while let Some(message) = self.channel.poll() {
                if message.kind == Kind::Stop {
                    self.is_stopped = true;
                    control.cancel();
                    return Err(Error::Cancelled);
                }
                let units: Vec<u32> = Decoder(&message.bytes)
                    .list()
                    .filter(|units: &Vec<u32>| units.iter().all(|&unit| (unit as usize) < plan.units.len()))
                    .ok_or_else(garbled)?;
                is_asking = false;
                pool.change_queue(|queue| {
                    queue.is_open = !units.is_empty();
                    queue.units.extend(units);
                });
            }
            let lacking =
                pool.change_queue(
                    |queue| if queue.is_open { in_hand.saturating_sub(queue.units.len()) } else { 0 },
                );
            if lacking > 0 && !std::mem::replace(&mut is_asking, true) {
                self.channel.send(
                    LEADER,
                    Kind::Want,
                    &encoded(|out| out.count(lacking.min(MOST_UNITS_ASKED))),
                );
            }
            reporting.when_due(|| self.report(&pool));
            self.beat();
            Ok(())
        })?;
        self.report(&pool);
        Ok(())
    }

    /// Draws the samples that the leader orders. Returns its first message of another kind.
    fn draw(&mut self, message: Packet, threads: Option<NonZeroUsize>) -> Result<Packet, Error> {
        let mut bytes = Decoder(&message.bytes);
        let (seed, plan) = bytes.number().zip(Plan::decode(&mut bytes)).ok_or_else(garbled)?;
        drop(message);
        let (control, threads) =
            (Control::default(), affordable_threads(&plan.jobs, parallel::thread_count(threads)));
        let (urn, pool) =
            (Urn::new(&plan.jobs, seed, &control), parallel::pool_of(threads).map_err(Error::resources)?);
        let mut samplers = Vec::from_iter((0..threads).map(|_| Sampler::default()));
        let mut tally = Tally::new(plan.ledger.balances.len(), 0);
        loop {
            let message = self.channel.wait();
            if message.kind != Kind::Draw {
                return Ok(message);
            }
            let mut bytes = Decoder(&message.bytes);
            let (first, end): (u64, u64) =
                bytes.number().zip(bytes.number()).filter(|(first, end)| first < end).ok_or_else(garbled)?;
            (tally.samples, tally.work) = (first, 0);
            pool.install(|| tally.add_samples(&mut samplers, (&urn, plan.quantity), end, None))?;
            let samples = encoded(|out| {
                out.numbers([end - first, tally.work, urn.has_lost_a_length().into()]);
                out.list(tally.take_sums());
            });
            self.channel.send(LEADER, Kind::Samples, &samples);
        }
    }

    fn report(&self, pool: &WorkerPool) {
        let sums = std::mem::replace(&mut *pool.sums(), ExactSums::new(pool.plan.ledger.balances.len()));
        if !sums.units.is_empty() {
            self.channel.send(LEADER, Kind::Results, &encoded(|out| sums.encode(out)));
        }
    }
}

//! Every rank but 0. It prints nothing: its errors go to the leader.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::channel::{Kind, POLL_EVERY, POLLS_PER_HEARTBEAT, Post, encoded};
use crate::engine::run::exact_sums::Tally;
use crate::engine::run::pace::Pace;
use crate::engine::run::plan::Plan;
use crate::engine::run::resources::Resources;
use crate::engine::run::stored::{Decoder, Fingerprint};
use crate::engine::run::worker_pool::{Board, Queue};
use crate::{Control, Error};

const LEADER: usize = 0;
/// Work to have in hand for each thread, in nanoseconds: enough to cover a request's round trip.
const WORK_IN_HAND: u64 = 20_000_000;
/// Few enough that the leader's answer never has to wait for its reader.
const MOST_UNITS_ASKED: usize = 500;
/// What the leader can take in from all ranks together, with time to spare.
const BYTES_PER_SECOND: f64 = 2e8;

pub struct Follower {
    post: Post,
    is_stopped: bool,
    polls: u32,
}

impl Follower {
    pub(super) fn new(post: Post) -> Self {
        Self { post, is_stopped: false, polls: 0 }
    }

    /// Serves until the leader says stop. `loaded` is what this rank made of the graph.
    pub fn serve(mut self, loaded: Result<Fingerprint, Error>, threads: Option<NonZeroUsize>) {
        if let Err(error) = loaded.and_then(|fingerprint| self.work(fingerprint, threads))
            && !self.is_stopped
        {
            self.post.send(LEADER, Kind::Failed, error.to_string().as_bytes());
        }
        while !self.is_stopped {
            self.is_stopped = self.post.poll().is_some_and(|letter| letter.kind == Kind::Stop);
            self.beat();
            std::thread::sleep(POLL_EVERY);
        }
        self.post.send(LEADER, Kind::Goodbye, &[]);
    }

    fn beat(&mut self) {
        self.polls = self.polls.wrapping_add(1);
        if self.polls.is_multiple_of(POLLS_PER_HEARTBEAT) {
            self.post.send(LEADER, Kind::Heartbeat, &[]);
        }
    }

    fn work(&mut self, fingerprint: Fingerprint, threads: Option<NonZeroUsize>) -> Result<(), Error> {
        let garbled =
            || Error::Resources("cannot read rank 0's letter; do all ranks run the same shatterbc?".into());
        self.post.send(LEADER, Kind::Hello, &[fingerprint.options, fingerprint.graph].concat());
        let letter = self.post.wait();
        self.is_stopped = letter.kind == Kind::Stop;
        let plan = Plan::decode(&mut Decoder(&letter.bytes)).ok_or_else(garbled)?;
        drop(letter);

        let (control, accounts) = (Control::default(), plan.ledger.balances.len());
        let board = Board::new(&plan, Tally::new(accounts), Resources::choose(&plan, threads)?, &control);
        board.change_queue(|queue| *queue = Queue { units: Default::default(), is_open: true });
        let mean_work = (plan.total_work() / plan.units.len().max(1) as u64).max(1);
        let in_hand = board.resources.threads * WORK_IN_HAND.div_ceil(mean_work) as usize;
        let all_results = (self.post.size() * accounts * size_of::<u128>()) as f64;
        let mut reporting = Pace::every(Duration::from_secs_f64((all_results / BYTES_PER_SECOND).max(0.25)));
        let mut is_asking = false;
        board.run(POLL_EVERY, || {
            while let Some(letter) = self.post.poll() {
                if letter.kind == Kind::Stop {
                    self.is_stopped = true;
                    control.cancel();
                    return Err(Error::Cancelled);
                }
                let units: Vec<u32> = Decoder(&letter.bytes)
                    .list()
                    .filter(|units: &Vec<u32>| units.iter().all(|&unit| (unit as usize) < plan.units.len()))
                    .ok_or_else(garbled)?;
                is_asking = false;
                board.change_queue(|queue| {
                    queue.is_open = !units.is_empty();
                    queue.units.extend(units);
                });
            }
            let lacking =
                board.change_queue(
                    |queue| if queue.is_open { in_hand.saturating_sub(queue.units.len()) } else { 0 },
                );
            if lacking > 0 && !std::mem::replace(&mut is_asking, true) {
                self.post.send(LEADER, Kind::Want, &encoded(|out| out.count(lacking.min(MOST_UNITS_ASKED))));
            }
            reporting.when_due(|| self.report(&board));
            self.beat();
            Ok(())
        })?;
        self.report(&board);
        Ok(())
    }

    fn report(&self, board: &Board) {
        let tally = std::mem::replace(&mut *board.tally(), Tally::new(board.plan.ledger.balances.len()));
        if !tally.units.is_empty() {
            self.post.send(LEADER, Kind::Results, &encoded(|out| tally.encode(out)));
        }
    }
}

//! Shatters and compresses a graph in rounds; docs/algorithm.md derives the rules.
//!
//! Every step keeps one invariant. What is left to compute is: over ordered pairs of live
//! vertices s and t, spread `weight[s]·weight[t]` over the interior vertices of their shortest
//! paths, where a path counts as the product of its interior multiplicities.

mod articulation;
mod bridges;
mod degree1;
mod identical;
mod jobs;
mod ledger;
mod live;
mod log;
mod side;

pub use jobs::Job;
pub use ledger::Ledger;
pub use log::{Remaining, Round};

use crate::Reductions;
use crate::control::{Cancelled, Control};
use crate::graph::{Adjacency, Blocks, Components};
use crate::options::Technique;
use jobs::Jobs;
use live::Live;

/// A strip of triangles loses two vertices a round, so rounds need a bound.
pub const MAX_ROUNDS: usize = 100;
/// `auto` stops after a round that removes less than this share of the edges.
const PAYING_SHARE: f64 = 0.02;

#[derive(Debug)]
pub struct Reduction {
    pub jobs: Vec<Job>,
    pub ledger: Ledger,
    /// The graph before the first round.
    pub whole: Remaining,
    /// The rounds that changed something.
    pub rounds: Vec<Round>,
}

impl Reduction {
    pub fn remaining(&self) -> &Remaining {
        self.rounds.last().map_or(&self.whole, |round| &round.remaining)
    }
}

pub fn reduce(
    graph: &Adjacency,
    reductions: Reductions,
    control: &Control,
    mut on_round: impl FnMut(&Round),
) -> Result<Reduction, Cancelled> {
    let mut components = Components::new(graph);
    let mut live = Live::new(graph, &components);
    let mut jobs = Jobs::new(&live, reductions);
    let whole = Remaining::of(&live, &components);
    let mut rounds = Vec::new();
    while rounds.len() < MAX_ROUNDS {
        let arcs_before = live.graph.arc_count();
        let mut round = run_round(&mut live, &mut jobs, reductions, control)?;
        if round.counts.iter().all(|&count| count == 0) {
            break;
        }
        components = Components::new(&live.graph);
        round.remaining = Remaining::of(&live, &components);
        on_round(&round);
        rounds.push(round);
        let removed = (arcs_before - live.graph.arc_count()) as f64;
        if reductions.is_automatic() && removed < PAYING_SHARE * arcs_before as f64 {
            break;
        }
    }
    for members in components.iter() {
        control.check()?;
        jobs.add_whole(&live, members);
    }
    Ok(Reduction { jobs: jobs.list, ledger: live.ledger, whole, rounds })
}

fn run_round(
    live: &mut Live,
    jobs: &mut Jobs,
    reductions: Reductions,
    control: &Control,
) -> Result<Round, Cancelled> {
    let mut round = Round::default();
    let mut blocks = None;
    for technique in Technique::ALL.into_iter().filter(|&technique| reductions.has(technique)) {
        control.check()?;
        let count = match technique {
            Technique::Order => 0,
            Technique::Degree1 => degree1::apply(live),
            Technique::Bridges => bridges::apply(live, blocks.insert(Blocks::new(&live.graph))),
            Technique::Articulation => {
                articulation::apply(live, blocks.get_or_insert_with(|| Blocks::new(&live.graph)))
            }
            Technique::Side => side::apply(live, jobs),
            Technique::Identical => identical::apply(live),
        };
        if count > 0 {
            blocks = None;
        }
        round.counts[technique as usize] = count;
    }
    Ok(round)
}

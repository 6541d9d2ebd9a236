//! Shatters and compresses a graph in rounds; docs/algorithm.md derives the rules.
//!
//! Every step keeps one invariant. What is left to compute is: over ordered pairs of live
//! vertices s and t, spread `weight[s]·weight[t]` over the interior vertices of their shortest
//! paths, where a path counts as the product of its interior multiplicities.

mod articulation;
mod bridges;
mod chains;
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
/// `auto` stops after a round that removes less than this share of the edges…
const PAYING_SHARE: f64 = 0.02;
/// …or saves less work than this many traversals, which is about what the next round costs.
const PAYING_TRAVERSALS: f64 = 400.0;
/// Below this many arcs, a round takes too little time to weigh.
const FREE_ARCS: usize = 1000;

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
    let whole = Remaining::of(&live, &components, |_| false);
    let mut rounds = Vec::new();
    while rounds.len() < MAX_ROUNDS {
        let arcs_before = live.graph.arc_count();
        let mut round = run_round(&mut live, &mut jobs, reductions, control)?;
        if round.counts.iter().all(|&count| count == 0) {
            break;
        }
        components = Components::new(&live.graph);
        round.remaining = Remaining::of(&live, &components, |_| false);
        on_round(&round);
        rounds.push(round);
        if reductions.is_automatic() && !another_round_pays(arcs_before, &live.graph) {
            break;
        }
    }
    // Last, because no other technique knows of long edges.
    let in_chain = match reductions.has(Technique::Chains) {
        true => chains::find(&live, &components, reductions.is_automatic()),
        false => vec![false; live.vertices.len()],
    };
    if in_chain.contains(&true) {
        let mut round = Round {
            remaining: Remaining::of(&live, &components, |v| in_chain[v as usize]),
            ..Round::default()
        };
        round.counts[Technique::Chains as usize] = live.vertices.len() - round.remaining.vertices;
        on_round(&round);
        rounds.push(round);
    }
    for members in components.iter() {
        control.check()?;
        jobs.add_whole(&live, members, &in_chain);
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
    let mut order = Technique::ALL;
    if reductions.is_automatic() {
        // Side vertices are often twins, which cost one traversal once they are merged.
        order.swap(Technique::Side as usize, Technique::Identical as usize);
    }
    for technique in order.into_iter().filter(|&technique| reductions.has(technique)) {
        control.check()?;
        let count = match technique {
            Technique::Order | Technique::Chains => 0,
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

fn another_round_pays(arcs_before: usize, left: &Adjacency) -> bool {
    let share = 1.0 - left.arc_count() as f64 / arcs_before as f64;
    share >= PAYING_SHARE
        && (left.arc_count() < FREE_ARCS || share * left.vertex_count() as f64 >= PAYING_TRAVERSALS)
}

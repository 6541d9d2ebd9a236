//! Shatters and compresses a graph in rounds; docs/algorithm.md derives the rules.
//!
//! Every step keeps one invariant. What is left to compute is: over ordered pairs of live
//! vertices s and t, spread `weight[s]·weight[t]` over the interior vertices of their shortest
//! paths, where a path counts as the product of its interior multiplicities.

mod articulation;
mod bridges;
mod chains;
mod degree1;
mod fate;
mod identical;
mod jobs;
mod ledger;
mod live;
mod log;
mod payoff;
mod shatter;
mod side;

pub use fate::{Fate, Outcome};
pub use jobs::Job;
pub use ledger::Ledger;
pub use log::{Component, Remaining, Round};

use crate::Reductions;
use crate::control::{Cancelled, Control};
use crate::graph::Adjacency;
use crate::options::Technique::{self, Articulation, Bridges, Chains, Degree1, Identical, Side};
use jobs::Jobs;
use live::Live;

/// A strip of triangles loses two vertices a round, so rounds need a bound.
pub const MAX_ROUNDS: u8 = 100;

#[derive(Debug)]
pub struct Reduction {
    pub jobs: Vec<Job>,
    pub ledger: Ledger,
    pub fates: Vec<Fate>,
    /// The graph as it came, and then each round that changed something.
    pub rounds: Vec<Round>,
}

pub fn reduce(
    graph: &Adjacency,
    reductions: Reductions,
    control: &Control,
    mut on_round: impl FnMut(&Round),
) -> Result<Reduction, Cancelled> {
    let mut live = Live::new(graph);
    let mut jobs = Jobs::new(&live, reductions);
    let mut rounds = Vec::new();
    let mut record = |round: Round| {
        on_round(&round);
        rounds.push(round);
    };
    record(Round { remaining: Remaining::of(&live, false, |_| false), ..Round::default() });
    for round in 1..=MAX_ROUNDS {
        live.round = round;
        let arcs_before = live.graph.arc_count();
        let counts = run_round(&mut live, &mut jobs, reductions, control)?;
        if counts.iter().all(|&count| count == 0) {
            break;
        }
        record(Round { counts, remaining: Remaining::of(&live, false, |_| false) });
        if reductions.is_automatic() && !payoff::another_round(&live, arcs_before) {
            break;
        }
    }
    // Last, because no other technique knows of long edges.
    let in_chain = match reductions.has(Chains) {
        true => chains::find(&live, reductions.is_automatic()),
        false => vec![false; live.vertices.len()],
    };
    let remaining = Remaining::of(&live, true, |v| in_chain[v as usize]);
    if remaining.vertices < live.vertices.len() {
        let mut round = Round { remaining, ..Round::default() };
        round.counts[Chains as usize] = live.vertices.len() - round.remaining.vertices;
        on_round(&round);
        live.round = rounds.len() as u8;
        live.graph
            .vertices()
            .filter(|&v| in_chain[v as usize])
            .for_each(|v| live.mark(v, Outcome::InChain, v));
        rounds.push(round);
    } else if let Some(last) = rounds.last_mut() {
        last.remaining = remaining;
    }
    for members in live.components().iter() {
        control.check()?;
        jobs.add_whole(&live, members, &in_chain);
    }
    Ok(Reduction { jobs: jobs.list, ledger: live.ledger, fates: live.fates, rounds })
}

fn run_round(
    live: &mut Live,
    jobs: &mut Jobs,
    reductions: Reductions,
    control: &Control,
) -> Result<[usize; Technique::ALL.len()], Cancelled> {
    let mut counts = [0; Technique::ALL.len()];
    if reductions.has(Degree1) {
        counts[Degree1 as usize] = degree1::apply(live);
    }
    control.check()?;
    if reductions.has(Bridges) || reductions.has(Articulation) {
        [counts[Bridges as usize], counts[Articulation as usize]] = shatter::apply(live, reductions);
    }
    // Side vertices are often twins, which cost one traversal once they are merged.
    let order = if reductions.is_automatic() { [Identical, Side] } else { [Side, Identical] };
    if !reductions.is_automatic() || payoff::compressing(live) {
        for technique in order.into_iter().filter(|&technique| reductions.has(technique)) {
            control.check()?;
            counts[technique as usize] =
                if technique == Side { side::apply(live, jobs) } else { identical::apply(live) };
        }
    }
    Ok(counts)
}

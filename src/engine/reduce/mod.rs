//! Shatters and compresses a graph in rounds; docs/algorithm.md derives the rules.
//!
//! Every step keeps one invariant. What is left to compute is: over ordered pairs of live
//! vertices s and t, spread `weight[s]·weight[t]` over the interior vertices of their shortest
//! paths, where a path counts as the product of its interior multiplicities.

mod articulation;
mod bridges;
mod chains;
mod cut_out;
mod degree1;
mod fate;
mod identical;
mod jobs;
mod log;
mod parts;
mod payoff;
mod reach;
mod reduced_graph;
mod shatter;
mod side;

pub use cut_out::Job;
pub use fate::{Fate, Outcome};
pub use log::{Component, Remaining, Round};

use super::options::Technique::{self, Articulation, Bridges, Chains, Degree1, Identical, Side};
use super::problem::{Goal, Ledger};
use crate::graph::Network;
use crate::sys::control::Cancelled;
use crate::{Control, Reductions};
use jobs::Jobs;
use reduced_graph::Live;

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
    network: &Network,
    goal: Goal,
    group: &[u32],
    reductions: Reductions,
    control: &Control,
    mut on_round: impl FnMut(&Round),
) -> Result<Reduction, Cancelled> {
    let mut live = Live::new(network, goal);
    if network.directed
        && [Degree1, Bridges, Articulation].into_iter().any(|technique| reductions.has(technique))
    {
        reach::weigh_directed(&mut live, control)?;
    }
    for &member in group {
        // It is no end of a pair, and no path that avoids the group passes it.
        let member = &mut live.vertices[member as usize];
        (member.weight, member.multiplicity) = (0.0.into(), 0);
    }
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
    if goal == Goal::Distances && !network.directed {
        for job in &mut jobs.list {
            job.accounts = live
                .parts
                .add(&mut live.ledger, job.accounts.iter().map(|&account| (account, 0.0)))
                .collect();
        }
        live.parts.join(&mut live.ledger);
    }
    Ok(Reduction { jobs: jobs.list, ledger: live.ledger, fates: live.fates, rounds })
}

/// The graph as it is, as one job.
pub fn whole(network: &Network, goal: Goal) -> (Job, Ledger) {
    let live = Live::new(network, goal);
    let order: Vec<u32> = live.graph.vertices().collect();
    (Job::new(&live, live.graph.clone(), &order, order.len()), live.ledger)
}

fn run_round(
    live: &mut Live,
    jobs: &mut Jobs,
    mut reductions: Reductions,
    control: &Control,
) -> Result<[usize; Technique::ALL.len()], Cancelled> {
    let mut counts = [0; Technique::ALL.len()];
    if live.goal == Goal::Distances {
        // Twins' sums of distances differ once they stand for other vertices, so they merge first.
        if live.round == 1 && reductions.has(Identical) {
            counts[Identical as usize] = identical::apply(live);
        }
        reductions = reductions.without(Identical);
    }
    if reductions.has(Degree1) {
        counts[Degree1 as usize] = degree1::apply(live);
    }
    control.check()?;
    if reductions.has(Bridges) || reductions.has(Articulation) {
        [counts[Bridges as usize], counts[Articulation as usize]] =
            shatter::apply(live, reductions, control)?;
    }
    // Side vertices are often twins, which cost one traversal once they are merged.
    let order = if reductions.is_automatic() { [Identical, Side] } else { [Side, Identical] };
    if order.iter().any(|&technique| reductions.has(technique))
        && (!reductions.is_automatic() || payoff::compressing(live))
    {
        for technique in order.into_iter().filter(|&technique| reductions.has(technique)) {
            control.check()?;
            counts[technique as usize] =
                if technique == Side { side::apply(live, jobs) } else { identical::apply(live) };
        }
    }
    Ok(counts)
}

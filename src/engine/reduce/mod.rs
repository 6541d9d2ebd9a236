//! Shatters and compresses a graph in rounds; docs/algorithm.md derives the rules.
//!
//! Every step keeps one invariant. What is left to compute is: over ordered pairs of remaining
//! vertices s and t, spread `weight[s]·weight[t]` over the interior vertices of their shortest
//! paths, where a path counts as the product of its interior multiplicities.

mod articulation;
mod bridges;
mod chains;
mod cut_out;
mod cuts;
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

pub use fate::{Fate, Outcome};
pub use log::{Component, Remaining, Round};

use super::options::Technique::{self, Articulation, Bridges, Chains, Degree1, Identical, Side};
use super::problem::{Job, Ledger, Quantity};
use crate::graph::Network;
use crate::sys::control::Cancelled;
use crate::{Control, Reductions, Stage};
use jobs::Jobs;
use reduced_graph::ReducedGraph;

/// A strip of triangles loses two vertices a round, so rounds need a bound.
const MAX_ROUNDS: u8 = 100;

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
    quantity: Quantity,
    group: &[u32],
    reductions: Reductions,
    control: &Control,
    mut on_round: impl FnMut(&Round),
) -> Result<Reduction, Cancelled> {
    let mut reduced = ReducedGraph::new(network, quantity);
    if network.directed
        && [Degree1, Bridges, Articulation].into_iter().any(|technique| reductions.has(technique))
    {
        reach::weigh_directed(&mut reduced, control)?;
    }
    for &member in group {
        // A member is no end of a pair, and a path through it does not count as avoiding the group.
        let member = &mut reduced.vertices[member as usize];
        (member.weight, member.multiplicity) = (0.0.into(), 0);
    }
    let mut jobs = Jobs::new(&reduced, reductions);
    let mut rounds = Vec::new();
    let mut record = |round: Round| {
        control.report(Stage::Reducing { rounds: rounds.len(), edges: round.remaining.edges });
        on_round(&round);
        rounds.push(round);
    };
    record(Round { remaining: Remaining::of(&reduced, false, |_| false), ..Round::default() });
    for round in 1..=MAX_ROUNDS {
        reduced.round = round;
        let arcs_before = reduced.graph.arc_count();
        let counts = run_round(&mut reduced, &mut jobs, reductions, control)?;
        if counts.iter().all(|&count| count == 0) {
            break;
        }
        record(Round { counts, remaining: Remaining::of(&reduced, false, |_| false) });
        if reductions.is_automatic() && !payoff::another_round(&reduced, arcs_before) {
            break;
        }
    }
    // Chains are contracted last, because no other technique knows of the long edges that they leave.
    let in_chain = match reductions.has(Chains) {
        true => chains::find(&reduced, reductions.is_automatic()),
        false => vec![false; reduced.vertices.len()],
    };
    let remaining = Remaining::of(&reduced, true, |v| in_chain[v as usize]);
    if remaining.vertices < reduced.vertices.len() {
        let mut round = Round { remaining, ..Round::default() };
        round.counts[Chains as usize] = reduced.vertices.len() - round.remaining.vertices;
        on_round(&round);
        reduced.round = rounds.len() as u8;
        reduced
            .graph
            .vertices()
            .filter(|&v| in_chain[v as usize])
            .for_each(|v| reduced.mark(v, Outcome::InChain, v));
        rounds.push(round);
    } else if let Some(last) = rounds.last_mut() {
        last.remaining = remaining;
    }
    for members in reduced.components().iter() {
        control.check()?;
        jobs.add_whole(&reduced, members, &in_chain);
    }
    if quantity == Quantity::Distances && !network.directed {
        for job in &mut jobs.list {
            job.accounts = reduced
                .parts
                .add(&mut reduced.ledger, job.accounts.iter().map(|&account| (account, 0.0)))
                .collect();
        }
        reduced.parts.join(&mut reduced.ledger);
    }
    Ok(Reduction { jobs: jobs.list, ledger: reduced.ledger, fates: reduced.fates, rounds })
}

/// The graph as it is, as one job.
pub fn whole(network: &Network, quantity: Quantity) -> (Job, Ledger) {
    let reduced = ReducedGraph::new(network, quantity);
    let order: Vec<u32> = reduced.graph.vertices().collect();
    (cut_out::job(&reduced, reduced.graph.clone(), &order), reduced.ledger)
}

fn run_round(
    reduced: &mut ReducedGraph,
    jobs: &mut Jobs,
    mut reductions: Reductions,
    control: &Control,
) -> Result<[usize; Technique::ALL.len()], Cancelled> {
    let mut counts = [0; Technique::ALL.len()];
    if reduced.quantity == Quantity::Distances {
        // Twins' sums of distances differ once they stand for other vertices, so they merge first.
        if reduced.round == 1 && reductions.has(Identical) {
            counts[Identical as usize] = identical::apply(reduced);
        }
        reductions = reductions.without(Identical);
    }
    if reductions.has(Degree1) {
        counts[Degree1 as usize] = degree1::apply(reduced);
    }
    control.check()?;
    if reductions.has(Bridges) || reductions.has(Articulation) {
        [counts[Bridges as usize], counts[Articulation as usize]] =
            shatter::apply(reduced, reductions, control)?;
    }
    // Side vertices are often twins, which cost one traversal once they are merged.
    let order = if reductions.is_automatic() { [Identical, Side] } else { [Side, Identical] };
    if order.iter().any(|&technique| reductions.has(technique))
        && (!reductions.is_automatic() || payoff::compressing(reduced))
    {
        for technique in order.into_iter().filter(|&technique| reductions.has(technique)) {
            control.check()?;
            counts[technique as usize] =
                if technique == Side { side::apply(reduced, jobs) } else { identical::apply(reduced) };
        }
    }
    Ok(counts)
}

//! Shatters and compresses a graph in rounds; docs/algorithm.md derives the rules.
//!
//! Every step keeps one invariant. What is left to compute is: over ordered pairs of remaining
//! vertices s and t, spread `weight[s]·weight[t]` over the interior vertices of their shortest
//! paths, where a path counts as the product of its interior multiplicities.

mod cut_out;
mod cuts;
mod demand;
mod fate;
mod jobs;
mod log;
mod parts;
mod payoff;
mod reach;
mod reduced_graph;
pub mod rules;
mod survey;

pub use fate::{Fate, Outcome};
pub use log::{Component, Remaining, Round};
pub use rules::elimination::Declined;
pub use survey::Use;

use rules::{chains, degree1, identical, shatter, side};

use super::network::Network;
use super::options::Technique::{self, Articulation, Bridges, Chains, Degree1, Elimination, Identical, Side};
use super::problem::{Counting, Job, Ledger, Quantity};
use crate::Cancelled;
use crate::{Control, Reductions, Stage};
use cut_out::Purpose;
use jobs::Jobs;
use reduced_graph::ReducedGraph;
use rules::elimination::{Order, Orders};
use survey::Survey;

/// A strip of triangles loses two vertices a round, so rounds need a bound.
const MAX_ROUNDS: u8 = 100;

#[derive(Debug)]
pub struct Reduction {
    pub jobs: Vec<Job>,
    pub ledger: Ledger,
    pub fates: Vec<Fate>,
    /// The graph as it came, and then each round that changed something.
    pub rounds: Vec<Round>,
    /// Why the largest component that was not eliminated was not, if elimination was on.
    pub declined: Option<Declined>,
    /// The techniques that `auto` may have left undone, because they would not pay.
    pub skipped: Reductions,
}

pub fn reduce(
    network: &mut Network,
    quantity: Quantity,
    counting: &mut Counting,
    reductions: Reductions,
    intended: Use,
    control: &Control,
    mut on_round: impl FnMut(&Round),
) -> Result<Reduction, Cancelled> {
    let survey = Survey::take(network, quantity, counting, reductions, intended, control)?;
    let Survey { whole, mut skipped, acyclic_reach, is_better_reversed, ranks } = survey;
    if is_better_reversed {
        network.is_transposed = true;
    }
    if let Some(is_one_way) = whole {
        (counting.is_whole, counting.is_one_way) = (true, is_one_way);
    }
    let (network, counting, is_automatic) = (&*network, &*counting, reductions.is_automatic());
    let reductions =
        Technique::ALL.into_iter().filter(|&own| skipped.has(own)).fold(reductions, Reductions::without);
    let mut reduced = ReducedGraph::new(network, quantity, counting, control)?;
    reduced.acyclic_reach = acyclic_reach;
    let credits_ends =
        quantity == Quantity::Vertices && counting.counts_ends && !counting.kernel_counts_ends();
    let cuts = Technique::ALL.into_iter().any(|technique| technique.is_cut() && reductions.has(technique));
    if network.directed && (cuts || credits_ends) {
        reach::weigh_directed(&mut reduced)?;
    }
    if credits_ends {
        reduced.credit_ends();
    }
    control.check()?;
    let mut jobs = Jobs::new(&reduced, reductions, ranks);
    let mut rounds = Vec::new();
    let mut record = |round: Round| {
        control.report(Stage::Reducing { rounds: rounds.len(), edges: round.remaining.edges });
        on_round(&round);
        rounds.push(round);
    };
    record(Round { remaining: Remaining::measure(&reduced, false, |_| false), ..Round::default() });
    let (mut orders, mut most_vertices, mut has_merged) = (None, usize::MAX, false);
    if counting.is_whole {
        if intended != Use::Nothing {
            jobs.add_all(&reduced)?;
        }
        return Ok(close(reduced, jobs, rounds, None, skipped));
    }
    for round in 1..=MAX_ROUNDS {
        reduced.round = round;
        let arcs_before = reduced.graph.arc_count();
        if network.directed && cuts && std::mem::take(&mut has_merged) {
            // Merging makes new cuts, whose weights are not known.
            reach::weigh_directed(&mut reduced)?;
        }
        let mut counts = cut(&mut reduced, reductions)?;
        if round == 1 && reductions.is_automatic() && reductions.has(Elimination) {
            // Where elimination takes the largest component, a job for side vertices would cost more
            // than all the rest. Where it does not, compressing seldom changes that.
            let found = Orders::find(&reduced, reductions, most_vertices)?;
            match found.sizes().max() > Some(found.largest_declined()) {
                true => orders = Some(found),
                false => most_vertices = found.largest_declined() / 4,
            }
        }
        let may_compress = reductions.has(Side) || reductions.has(Identical);
        if may_compress && orders.is_none() && (!reductions.is_automatic() || payoff::compressing(&reduced)) {
            compress(&mut reduced, &mut jobs, reductions, &mut counts)?;
            has_merged = counts[Identical as usize] > 0;
        } else if round == 1 {
            skipped = skipped.with(Side).with(Identical);
        }
        if counts.iter().all(|&count| count == 0) {
            break;
        }
        record(Round { counts, remaining: Remaining::measure(&reduced, false, |_| false) });
        if orders.is_some() || reductions.is_automatic() && !payoff::another_round(&reduced, arcs_before) {
            break;
        }
    }
    let orders = match orders {
        None if reductions.has(Elimination) => Orders::find(&reduced, reductions, most_vertices)?,
        orders => orders.unwrap_or_default(),
    };
    let declined = orders.declined;
    let has_chain = reduced.graph.vertices().any(|v| reduced.graph.degree(v) == 2);
    let has_edge = reduced.graph.arc_count() > 0;
    for (technique, was_there) in
        [(Side, jobs.has_left_side_vertices), (Chains, has_chain), (Elimination, has_edge)]
    {
        skipped = if was_there { skipped.with(technique) } else { skipped };
    }
    let skipped = if is_automatic { skipped } else { Reductions::NONE };
    let round = finish(&mut reduced, &mut jobs, orders, reductions, rounds.len())?;
    if round.counts.iter().any(|&count| count > 0) {
        on_round(&round);
        rounds.push(round);
    } else if let Some(last) = rounds.last_mut() {
        last.remaining = round.remaining;
    }
    Ok(close(reduced, jobs, rounds, declined, skipped))
}

/// Completes the ledger, once all jobs are made.
fn close(
    mut reduced: ReducedGraph,
    mut jobs: Jobs,
    rounds: Vec<Round>,
    declined: Option<Declined>,
    skipped: Reductions,
) -> Reduction {
    let ReducedGraph { quantity, counting, .. } = reduced;
    if quantity == Quantity::Distances && !counting.is_one_way {
        for job in &mut jobs.list {
            job.accounts = reduced
                .parts
                .add(&mut reduced.ledger, job.accounts.iter().map(|&account| (account, 0.0)))
                .collect();
        }
        std::mem::take(&mut reduced.parts).join(&mut reduced.ledger);
    }
    if quantity == Quantity::Arcs {
        // The edges of the twins that merged last pass their flow on first.
        reduced.ledger.transfers.reverse();
    }
    add_layers(&mut reduced, &mut jobs.list);
    Reduction { jobs: jobs.list, ledger: reduced.ledger, fates: reduced.fates, rounds, declined, skipped }
}

/// Gives each radius its own copy of every account.
fn add_layers(reduced: &mut ReducedGraph, jobs: &mut [Job]) {
    let (ledger, layers) = (&mut reduced.ledger, reduced.counting.radii.len().max(1));
    let size = ledger.balances.len();
    for layer in 1..layers {
        ledger.balances.extend_from_within(..size);
        for Job { accounts, .. } in &mut *jobs {
            let count = accounts.len() / layer;
            accounts.extend_from_within(..count);
            accounts[layer * count..].iter_mut().for_each(|account| *account += (layer * size) as u32);
        }
    }
    ledger.layers = layers;
    for &(layer, account, amount) in &reduced.credits_by_radius {
        ledger.balances[layer * size + account as usize] += amount;
    }
}

type Tally = [usize; Technique::ALL.len()];

/// The first half of a round.
fn cut(reduced: &mut ReducedGraph, reductions: Reductions) -> Result<Tally, Cancelled> {
    let mut counts = Tally::default();
    // Twins' sums of distances differ once they stand for other vertices, so they merge first.
    if reduced.quantity == Quantity::Distances && reduced.round == 1 && reductions.has(Identical) {
        counts[Identical as usize] = identical::apply(reduced)?;
    }
    if reductions.has(Degree1) {
        counts[Degree1 as usize] = degree1::apply(reduced)?;
    }
    reduced.control.check()?;
    if reductions.has(Bridges) || reductions.has(Articulation) {
        [counts[Bridges as usize], counts[Articulation as usize]] = shatter::apply(reduced, reductions)?;
    }
    Ok(counts)
}

/// The second half.
fn compress(
    reduced: &mut ReducedGraph,
    jobs: &mut Jobs,
    mut reductions: Reductions,
    counts: &mut Tally,
) -> Result<(), Cancelled> {
    if reduced.quantity == Quantity::Distances {
        reductions = reductions.without(Identical);
    }
    // Side vertices are often twins, which cost one traversal once they are merged.
    let order = if reductions.is_automatic() { [Identical, Side] } else { [Side, Identical] };
    for technique in order.into_iter().filter(|&technique| reductions.has(technique)) {
        reduced.control.check()?;
        counts[technique as usize] =
            if technique == Side { side::apply(reduced, jobs)? } else { identical::apply(reduced)? };
    }
    Ok(())
}

/// Makes a job of each component, and returns the last round, which has the given `number`. Chains and
/// elimination come in it, because no other technique knows of the long edges that they leave.
fn finish(
    reduced: &mut ReducedGraph,
    jobs: &mut Jobs,
    mut orders: Orders,
    reductions: Reductions,
    number: usize,
) -> Result<Round, Cancelled> {
    orders.by_component.resize_with(reduced.components().count(), || None);
    reduced.control.check()?;
    let in_chain = match reductions.has(Chains) {
        true => {
            chains::find(reduced, reductions.is_automatic(), |index| orders.by_component[index].is_none())
        }
        false => vec![false; reduced.vertices.len()],
    };
    reduced.control.check()?;
    let mut round =
        Round { remaining: Remaining::measure(reduced, true, |v| in_chain[v as usize]), ..Round::default() };
    round.counts[Chains as usize] = reduced.vertices.len() - round.remaining.vertices;
    round.counts[Elimination as usize] = orders.sizes().sum();
    reduced.round = number as u8;
    reduced
        .graph
        .vertices()
        .filter(|&v| in_chain[v as usize])
        .for_each(|v| reduced.mark(v, Outcome::InChain, v));
    for (members, order) in reduced.components().iter().zip(orders.by_component) {
        reduced.control.check()?;
        match order {
            Some(Order { vertices, elimination }) => {
                jobs.add(reduced, &vertices, |trips| Purpose::Eliminated { elimination, trips })?
            }
            None => jobs.add_whole(reduced, members, &in_chain)?,
        }
    }
    Ok(round)
}

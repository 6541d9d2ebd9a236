//! How many random paths an estimate takes, and whether that beats the exact run.

use super::plan::{Plan, batches};
use crate::engine::kernel::Strategy;
use crate::engine::kernel::methods::sampling::Sampler;
use crate::engine::problem::Quantity;
use crate::engine::reduce;
use crate::engine::scores::Estimate;
use crate::graph::{BreadthFirst, Components, Network};
use crate::sys::cold_sort::ColdSort;
use crate::{Cancelled, Control};

/// The chance that some score is off by more than epsilon.
const RISK: f64 = 0.1;

pub struct Sampling {
    /// Its batches' "sources" number random shortest paths, and a credit counts those that pass through a
    /// vertex, or along an arc.
    pub plan: Plan,
    pub estimate: Estimate,
}

impl Sampling {
    /// `None` where the samples could not be cheaper than `exact_cost`.
    pub fn plan(
        network: &Network,
        quantity: Quantity,
        epsilon: f64,
        seed: u64,
        exact_cost: f64,
        control: &Control,
    ) -> Result<Option<Self>, Cancelled> {
        let samples = samples_needed(network, epsilon, quantity == Quantity::Arcs, control)?;
        let least_cost = samples * Sampler::cost_of_scanning(0.0);
        if network.adjacency.vertex_count() < 3 || samples > u32::MAX.into() || least_cost > exact_cost {
            return Ok(None);
        }
        let (job, ledger) = reduce::whole(network, quantity, control)?;
        let cost_per_sample = Sampler::cost_on(&job.piece, control)?;
        let mut plan = Plan::new(quantity, Strategy::Sampling { seed }, Vec::new(), ledger);
        plan.units =
            batches(0, samples as u32, (plan.method_of(&job).unit_size)(&job.piece), cost_per_sample)
                .collect();
        plan.jobs.push(job);
        let estimate = Estimate { epsilon, confidence: 1.0 - RISK, samples: samples as usize, seed };
        Ok((samples * cost_per_sample < exact_cost).then_some(Self { plan, estimate }))
    }
}

/// Hoeffding's inequality, with a union over the scores. Where paths are short, few scores can
/// be high; Bernstein's inequality covers the low ones, and each kind takes half the risk.
fn samples_needed(network: &Network, epsilon: f64, arcs: bool, control: &Control) -> Result<f64, Cancelled> {
    let n = network.adjacency.vertex_count() as f64;
    // A sample estimates the share of all pairs, and a vertex's score leaves out its own.
    let epsilon = if arcs { epsilon } else { epsilon * (n - 2.0) / n };
    let scores = if arcs { network.edge_count() as f64 } else { n };
    let hoeffding = |count: f64, risk: f64| (2.0 * count.max(1.0) / risk).ln() / (2.0 * epsilon * epsilon);
    let mut samples = hoeffding(scores, RISK);
    if !network.directed && !network.has_lengths() {
        const HIGH: f64 = 0.1;
        let high = hoeffding(longest_path_bound(network, control)? as f64 / HIGH, RISK / 2.0);
        let low =
            (4.0 * scores.max(1.0) / RISK).ln() * (2.0 * HIGH + 2.0 * epsilon / 3.0) / (epsilon * epsilon);
        samples = samples.min(high.max(low));
    }
    Ok(samples.ceil())
}

/// The most vertices that a shortest path can have. In the largest component no path is longer than
/// one by way of the hub, and in the others none has more vertices than the component.
fn longest_path_bound(network: &Network, control: &Control) -> Result<usize, Cancelled> {
    let (graph, components) = (network.adjacency, Components::new(network.adjacency));
    let mut by_size: Vec<&[u32]> = components.iter().collect();
    by_size.cold_sort_by_key(|members| members.len());
    let Some(&hub) = by_size.pop().and_then(|largest| largest.iter().max_by_key(|&&v| graph.degree(v)))
    else {
        return Ok(0);
    };
    let BreadthFirst { order, depth } = BreadthFirst::new(graph, hub, control)?;
    let radius = order.last().map_or(0, |&farthest| depth[farthest as usize] as usize);
    Ok((2 * radius + 1).max(by_size.last().map_or(0, |second| second.len())))
}

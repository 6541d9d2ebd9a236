//! A graph made ready for the kernel.

use std::time::{Duration, Instant};

use super::exact_sums::ExactSums;
use super::plan::Plan;
use super::sampling::Sampling;
use crate::engine::problem::{Ledger, Quantity};
use crate::engine::reduce::{self, Declined, Fate, Remaining, Round};
use crate::engine::scores::{Estimate, Scoring};
use crate::graph::{Network, Span};
use crate::messages::text;
use crate::sys::parallel;
use crate::{Control, Error, Graph, Measure, Options};

/// The least sum of distances must be this many times what the sums can resolve.
const LEAST_PRECISION: f64 = 1e10;

/// What the options ask of a graph, once they have been checked.
struct Question<'a> {
    network: Network<'a>,
    quantity: Quantity,
    group: Vec<u32>,
}

impl<'a> Question<'a> {
    fn new(graph: &'a Graph, options: &Options) -> Result<Self, Error> {
        options.check()?;
        let mut group = options
            .group
            .iter()
            .map(|&v| u32::try_from(v).ok().filter(|_| v < graph.vertex_count()))
            .collect::<Option<Vec<_>>>()
            .ok_or_else(|| Error::Options("a member of the group is not a vertex".into()))?;
        group.sort_unstable();
        group.dedup();
        let quantity = match options.measure {
            Measure::Betweenness if group.is_empty() => Quantity::Vertices,
            Measure::Betweenness => Quantity::Group,
            Measure::EdgeBetweenness => Quantity::Arcs,
            Measure::Closeness => Quantity::Distances,
            Measure::Harmonic => Quantity::Reciprocals,
        };
        Ok(Self { network: Network::new(graph, options.edge_options())?, quantity, group })
    }
}

#[derive(Debug)]
pub struct Prepared {
    pub plan: Plan,
    pub scoring: Scoring,
    /// What the reductions did to each vertex. A stored plan does not say.
    pub fates: Vec<Fate>,
    /// The graph as it came, and then each round.
    pub rounds: Vec<Round>,
    pub declined: Option<Declined>,
    pub elapsed: Duration,
}

impl Prepared {
    pub fn new(
        graph: &Graph,
        options: &Options,
        control: &Control,
        on_round: impl FnMut(&Round),
    ) -> Result<Self, Error> {
        let start = Instant::now();
        let Question { network, quantity, group } = Question::new(graph, options)?;
        let denomination = denomination(&network, quantity)
            .map_err(|cause| graph.links.flaw_at_shortest(options.edge_options().inverted, cause))?;
        // Where all lengths are the same, the reductions that need that apply.
        let options = &Options { weighted: options.weighted && network.has_lengths(), ..options.clone() };
        let reductions = options.usable_reductions(network.uses_tolerance());
        let reduction = parallel::limited_to(options.threads, || {
            reduce::reduce(&network, quantity, &group, reductions, control, on_round)
        })?;
        let mut plan = Plan::new(
            quantity,
            options.usable_kernel(),
            reduction.jobs,
            reduction.ledger,
            denomination,
            network.unit,
        );

        let (mut estimate, mut notices) = (None, Vec::from_iter(options.objections()));
        if let Some(declined) = reduction.declined.filter(|_| !reductions.is_automatic()) {
            notices.push(format!("reduction e is not used on {declined}"));
        }
        if reductions != options.usable_reductions(false) {
            notices.push(
                "reductions o, d, b and a are on and i is off, because ties within a tolerance depend on them".into(),
            );
        }
        if let Some(epsilon) = options.approx {
            match Sampling::plan(
                &network,
                epsilon,
                (options.seed, quantity == Quantity::Arcs),
                plan.total_work() as f64,
                control,
            )? {
                Some(sampling) => {
                    let Estimate { samples, confidence, .. } = sampling.estimate;
                    notices.push(format!(
                        "the scores are estimates from {} random paths: with probability {confidence}, every normalized score is within {epsilon}",
                        text::grouped(samples)
                    ));
                    (estimate, plan) = (Some(sampling.estimate), Plan::of_samples(sampling));
                }
                None => notices
                    .push("sampling would take longer than the exact run, so the scores are exact".into()),
            }
        }
        let scoring = Scoring::new(network, options.measure, &group, estimate, notices);
        Ok(Self {
            plan,
            scoring,
            fates: reduction.fates,
            rounds: reduction.rounds,
            declined: reduction.declined,
            elapsed: start.elapsed(),
        })
    }

    /// With the plan of an earlier run, which knew the first `vertex_count` vertices. Nothing is
    /// reduced. `None` if the plan does not answer the question.
    pub fn from_stored(
        graph: &Graph,
        options: &Options,
        plan: Plan,
        rounds: Vec<Round>,
        vertex_count: usize,
    ) -> Result<Option<Self>, Error> {
        let start = Instant::now();
        let Question { network, quantity, group } = Question::new(graph, options)?;
        let originals = Ledger::originals_for(vertex_count, quantity, network.edges.len());
        let is_answer = (plan.quantity, plan.ledger.originals) == (quantity, originals);
        let scoring = Scoring {
            vertices_in_ledger: vertex_count,
            ..Scoring::new(network, options.measure, &group, None, Vec::new())
        };
        Ok(is_answer.then(|| Self {
            plan,
            scoring,
            fates: Vec::new(),
            rounds,
            declined: None,
            elapsed: start.elapsed(),
        }))
    }

    pub fn remaining(&self) -> &Remaining {
        &self.rounds[self.rounds.len() - 1].remaining
    }
}

/// See [`Plan::denomination`]. Counts of pairs stay below n², and so fit as they are. Sums of lengths
/// or of their reciprocals may have any size.
fn denomination(network: &Network, quantity: Quantity) -> Result<f64, String> {
    if !quantity.measures_distance() {
        return Ok(1.0);
    }
    let (n, Span { shortest, longest, .. }) = (network.adjacency.vertex_count() as f64, network.span());
    let (least_term, largest_sum) = match quantity {
        Quantity::Distances => (shortest, n * n * longest.max(1.0)),
        _ => (1.0 / (n * longest), n / shortest),
    };
    let denomination = 2f64.powi(largest_sum.max(f64::MIN_POSITIVE).log2().ceil() as i32 - 60);
    let resolution = denomination * ExactSums::RESOLUTION;
    let is_exact = quantity == Quantity::Distances
        && resolution <= 1.0
        && network.lengths.iter().all(|length| length.fract() == 0.0);
    if !is_exact && least_term < LEAST_PRECISION * resolution {
        let [shortest, longest] = [shortest, longest].map(|length| length * network.unit);
        return Err(format!(
            "lengths from {shortest:e} to {longest:e} are too far apart for every sum of distances to keep its digits"
        ));
    }
    Ok(denomination)
}

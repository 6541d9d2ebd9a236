//! A graph made ready for the kernel.

use std::time::{Duration, Instant};

use hashbrown::HashSet;

use super::shortlist::Shortlist;
use crate::engine::angular::Angular;
use crate::engine::estimate::Sampling;
use crate::engine::kernel::{Method, Strategy, forced_method};
use crate::engine::network::Network;
use crate::engine::network::edge_options::EdgeOptions;
use crate::engine::network::span::Span;
use crate::engine::options::Question;
use crate::engine::options::Technique::{self, Articulation, Bridges, Degree1, Identical, Order};
use crate::engine::plan::Plan;
use crate::engine::plan::admission::admit;
use crate::engine::plan::exact_sums::ExactSums;
use crate::engine::plan::instance::Instance;
use crate::engine::problem::{Counting, CreditLayout, Quantity};
use crate::engine::reduce::{self, Declined, Fate, Remaining, Round, Use};
use crate::engine::scores::Scoring;
use crate::engine::stored::validity;
use crate::messages::text;
use crate::sys::parallel;
use crate::{Control, Diagnostic, Error, Graph, Kernel, Options, Reductions};

/// The least sum of distances must be this many times what the sums can resolve.
const LEAST_PRECISION: f64 = 1e10;

const OF_NO_USE_TO_SAMPLES: &str = "sampling has no use for it";
pub const EXACT_IS_SOONER: &str = "sampling would take longer than the exact run, so the scores are exact";

pub type Objections = [Option<&'static str>; Technique::ALL.len()];

#[derive(Debug)]
pub struct Prepared {
    pub plan: Plan,
    pub scoring: Scoring,
    /// What the reductions did to each vertex. A stored plan does not say.
    pub fates: Vec<Fate>,
    /// The graph as it came, and then each round.
    pub rounds: Vec<Round>,
    pub declined: Option<Declined>,
    pub skipped: Reductions,
    /// Why each technique could not be used on this graph, if it could not.
    pub objections: Objections,
    /// For an estimate, the pieces that the plan leaves out.
    pub sampling: Option<Sampling>,
    /// If only the leaders are wanted, what finds them in place of the plan.
    pub(super) shortlist: Option<Shortlist>,
    /// If routes go by their turns, the streets that are scored in place of the plan.
    pub(super) angular: Option<Angular>,
    pub elapsed: Duration,
}

impl Prepared {
    pub fn new(
        graph: &Graph,
        options: &Options,
        control: &Control,
        on_round: impl FnMut(&Round),
    ) -> Result<Self, Error> {
        Self::forcing(forced_method().map_err(Error::options)?, graph, options, control, on_round)
    }

    /// The `forced` method takes every piece that it can.
    pub fn forcing(
        forced: Option<&'static Method>,
        graph: &Graph,
        options: &Options,
        control: &Control,
        on_round: impl FnMut(&Round),
    ) -> Result<Self, Error> {
        let start = Instant::now();
        let Options { reductions: wanted, kernel, .. } = *options;
        let mut question = Question::new(options)?;
        admit(graph, question.edges, options.threads, control)?;
        if question.is_angular {
            return Self::of_streets(graph, question, options, control, on_round);
        }
        let Instance { mut network, quantity, mut counting, credit_unit, population } =
            Instance::new(graph, question, control)?;
        let scale_factor = scale_factor(&network, quantity, &counting)
            .map_err(|cause| graph.links.flaw_at_shortest(question.edges.inverted, cause))?;
        // Where all lengths are the same, the reductions that need that apply.
        question.edges.weighted &= network.has_lengths();
        let strategy = match question.usable_kernel(kernel) {
            Kernel::Plain => Strategy::Plain,
            Kernel::Auto => forced.map_or(Strategy::Fastest, Strategy::Forced),
        };
        let mut notices = question.objections(wanted, kernel);
        let mut reductions = question.usable_reductions(strategy.allows(wanted), kernel);
        // A relative tolerance is a share of the distance from the source, so it would vary with the cuts and the order.
        if network.has_relative_tolerance() {
            let required =
                [Order, Degree1, Bridges, Articulation].into_iter().fold(reductions, Reductions::with);
            let fixed = question.usable_reductions(required.without(Identical), kernel);
            if std::mem::replace(&mut reductions, fixed) != fixed && fixed.has(Bridges) {
                notices.push("reductions o, d, b and a are on and i is off, because ties within a relative tolerance depend on them".into());
            }
        }
        let precision = options.precision().filter(|_| quantity != Quantity::Degrees);
        let of_estimate =
            |technique: Technique| precision.and((!technique.is_cut()).then_some(OF_NO_USE_TO_SAMPLES));
        let unused = Technique::ALL.into_iter().filter(|&technique| of_estimate(technique).is_some());
        let reductions = unused.fold(reductions, Reductions::without);
        // Only a run of all scores can be saved, or be compared with others.
        let is_free = options.checkpoint.is_none() && reductions.is_automatic() && forced.is_none();
        let rows = options.only_top.filter(|_| is_free && question.counts_all_pairs_alike());
        let shortlist = rows.and_then(|rows| Shortlist::new(&mut network, quantity, rows));
        let intended = if shortlist.is_some() {
            Use::Nothing
        } else {
            precision.map_or(Use::Traversals, |_| Use::Samples)
        };
        let mut reduction = parallel::limited_to(options.threads, || {
            reduce::reduce(&mut network, quantity, &mut counting, reductions, intended, control, on_round)
        })?;
        let sampling = match precision {
            Some(precision) => {
                Sampling::take_from(&mut reduction.jobs, (quantity, strategy), precision, control)?
            }
            None => None,
        };
        let plan = Plan {
            scale_factor,
            length_unit: network.unit,
            credit_unit,
            ..Plan::new(quantity, strategy, reduction.jobs, reduction.ledger)
        };
        debug_assert!(validity::is_sound(&plan));
        if let Some(declined) = reduction.declined.filter(|_| !reductions.is_automatic()) {
            notices.push(format!("reduction e is not used on {declined}"));
        }
        if let Strategy::Forced(method) = strategy {
            let count = plan.jobs.iter().filter(|job| plan.method_of(job) == method).count();
            notices.push(format!(
                "the method {method:?} takes {count} of {}",
                text::counted(plan.jobs.len(), "piece", "pieces")
            ));
        }
        if options.asks_more_than_degree() {
            notices
                .push("degree counts neighbours, so weights and the choice of pairs do not change it".into());
        }
        if precision.is_some() && sampling.is_none() {
            notices.push(EXACT_IS_SOONER.into());
        }
        network.diagnostics.extend(notices.into_iter().map(Diagnostic::note));
        let scoring = Scoring {
            shows_intervals: options.within.is_some() || options.time_limit.is_some(),
            ..Scoring::new(network, options.measure, quantity, &counting.group, population)
        };
        Ok(Self {
            plan,
            scoring,
            fates: reduction.fates,
            rounds: reduction.rounds,
            declined: reduction.declined,
            skipped: reduction.skipped,
            objections: Technique::ALL
                .map(|technique| question.objection(technique, kernel).or(of_estimate(technique))),
            sampling,
            shortlist,
            angular: None,
            elapsed: start.elapsed(),
        })
    }

    /// The graph itself is only measured, and its plan is empty.
    fn of_streets(
        graph: &Graph,
        question: Question,
        options: &Options,
        control: &Control,
        on_round: impl FnMut(&Round),
    ) -> Result<Self, Error> {
        let (start, mut network) = (Instant::now(), Network::new(graph, EdgeOptions::default())?);
        let (angular, mut scoring) = Angular::new(graph, question)?;
        scoring.diagnostics.extend(
            question.objections(options.reductions, options.kernel).into_iter().map(Diagnostic::note),
        );
        let (quantity, counting) = (Quantity::Vertices, &mut Counting::default());
        let reduction = reduce::reduce(
            &mut network,
            quantity,
            counting,
            Reductions::NONE,
            Use::Nothing,
            control,
            on_round,
        )?;
        Ok(Self {
            plan: Plan::new(quantity, Strategy::Fastest, reduction.jobs, reduction.ledger),
            scoring,
            fates: reduction.fates,
            rounds: reduction.rounds,
            declined: None,
            skipped: Reductions::NONE,
            objections: Technique::ALL.map(|technique| question.objection(technique, options.kernel)),
            sampling: None,
            shortlist: None,
            angular: Some(angular),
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
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let start = Instant::now();
        let Instance { mut network, quantity, counting, population, .. } =
            Instance::new(graph, Question::new(options)?, control)?;
        if has_other_ties(&plan, &network) {
            network.diagnostics.push(Diagnostic::warning(
                "the checkpoint has these lengths rounded as an earlier release did, which may part paths that tie; remove it to start afresh",
            ));
        }
        let results = CreditLayout::of_results(quantity, vertex_count, network.ends.len());
        let is_answer = (plan.quantity, plan.ledger.originals, plan.ledger.layers)
            == (quantity, results.count(), counting.radii.len().max(1));
        let scoring = Scoring {
            results,
            ..Scoring::new(network, options.measure, quantity, &counting.group, population)
        };
        Ok(is_answer.then(|| Self {
            plan,
            scoring,
            fates: Vec::new(),
            rounds,
            declined: None,
            skipped: Reductions::NONE,
            objections: Objections::default(),
            sampling: None,
            shortlist: None,
            angular: None,
            elapsed: start.elapsed(),
        }))
    }

    /// The exact run that takes the place of this estimate.
    pub fn made_exact(&self, graph: &Graph, options: &Options, control: &Control) -> Result<Self, Error> {
        let mut exact = Self::new(graph, &options.exact(), control, |_| {})?;
        exact.scoring.shows_intervals = self.scoring.shows_intervals;
        exact.scoring.diagnostics.push(Diagnostic::note(EXACT_IS_SOONER));
        exact.elapsed += self.elapsed;
        Ok(exact)
    }

    pub fn remaining(&self) -> &Remaining {
        &self.rounds[self.rounds.len() - 1].remaining
    }
}

/// Whether a stored plan has rounded lengths in other steps than the network has, and so another tolerance.
fn has_other_ties(plan: &Plan, network: &Network) -> bool {
    if !network.has_tolerance() {
        return false;
    }
    let lengths = HashSet::<u64>::from_iter(network.lengths.iter().map(|length| length.to_bits()));
    plan.jobs.iter().flat_map(|job| job.piece.lengths()).any(|length| !lengths.contains(&length.to_bits()))
}

/// See [`Plan::scale_factor`]. Counts of pairs stay below n², and so fit as they are. Products of weights,
/// and sums of lengths or of their reciprocals, may have any size.
fn scale_factor(network: &Network, quantity: Quantity, counting: &Counting) -> Result<f64, String> {
    let n = network.adjacency.vertex_count() as f64;
    let weights = |end: usize| counting.weights.iter().map(move |weights| weights[end]);
    let [starting, ending] = [0, 1].map(|end| weights(end).sum::<f64>().max(n));
    if !quantity.measures_distance() {
        return Ok(2f64.powi((starting * ending).max(1.0).log2().ceil() as i32 - 62).max(1.0));
    }
    let Span { shortest, longest, .. } = network.span();
    let least_weight = weights(0).filter(|&weight| weight > 0.0).reduce(f64::min).unwrap_or(1.0);
    let (least_term, largest_sum) = match quantity == Quantity::Distances {
        true => (least_weight * shortest, starting * n * longest.max(1.0)),
        false => (least_weight / (n * longest), starting / shortest),
    };
    let scale_factor = 2f64.powi(largest_sum.max(f64::MIN_POSITIVE).log2().ceil() as i32 - 60);
    let resolution = scale_factor * ExactSums::RESOLUTION;
    let is_exact = quantity == Quantity::Distances
        && resolution <= 1.0
        && network.lengths.iter().all(|length| length.fract() == 0.0);
    if !is_exact && least_term < LEAST_PRECISION * resolution {
        let [shortest, longest] = [shortest, longest].map(|length| length * network.unit);
        return Err(format!(
            "lengths from {shortest:e} to {longest:e} are too far apart for every sum of distances to keep its digits"
        ));
    }
    Ok(scale_factor)
}

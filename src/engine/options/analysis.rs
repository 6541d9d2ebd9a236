//! What to compute, and how.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use super::reductions::{Reductions, Technique};
use crate::graph::EdgeOptions;

/// The choices for one analysis. Start from `Options::default()` and set fields.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// What is scored.
    pub measure: Measure,
    /// Whether an edge is travelled only from its first end to its second.
    pub directed: bool,
    /// Whether the edges' weights are their lengths. Otherwise every edge has length 1.
    pub weighted: bool,
    /// With `weighted`: a weight is a strength, and its reciprocal the length.
    pub invert_weights: bool,
    /// If not empty, the ranking has one entry: the betweenness of these vertices as a group.
    pub group: Vec<usize>,
    /// If not empty, only pairs that are at most so far apart count. The first radius ranks, and
    /// [`Ranking::by_radius`](crate::Ranking::by_radius) gives the scores for each.
    pub radius: Vec<f64>,
    /// The vertices at which paths start, or from which distances are measured; all if `None`.
    pub sources: Option<Vec<usize>>,
    /// The vertices at which paths end; all if `None`.
    pub targets: Option<Vec<usize>>,
    /// A weight of zero or more for each vertex. A pair counts as the product of its ends' weights.
    pub vertex_weight: Option<Vec<f64>>,
    /// Origins, destinations and amounts. Only these pairs count, each by its amount.
    pub demand: Option<Vec<(usize, usize, f64)>>,
    /// Whether a path also counts for its two ends.
    pub endpoints: bool,
    /// With `directed`: every arc is turned round.
    pub reverse: bool,
    /// Allows an estimate in which, with probability 0.9, every normalized score is within this
    /// much. The run is exact where that is cheaper.
    pub approx: Option<f64>,
    /// A file in which to save the run every few seconds and when it is cancelled. If the file
    /// exists, the run resumes from it.
    pub checkpoint: Option<PathBuf>,
    /// Seeds an estimate.
    pub seed: u64,
    /// Which reductions run first. Scores do not depend on it.
    pub reductions: Reductions,
    /// How scores are scaled.
    pub scale: Scale,
    /// Which traversal loop runs.
    pub kernel: Kernel,
    /// Worker threads; all cores if `None`. Scores are the same bits for any number.
    pub threads: Option<NonZeroUsize>,
}

impl Options {
    /// Whether an exact run that takes so long should mention sampling.
    pub(crate) fn should_offer_estimate(&self, time: Duration) -> bool {
        time > Duration::from_secs(600) && self.approx.is_none() && self.objection_to_estimate().is_none()
    }

    pub(super) fn objection_to_estimate(&self) -> Option<&'static str> {
        if self.measure.is_by_distance() || !self.group.is_empty() {
            return Some("estimates only betweenness and edge-betweenness");
        }
        (!self.counts_all_pairs_alike())
            .then_some("draws from all pairs alike, and counts no path for its ends")
    }

    pub(crate) fn counts_all_pairs_alike(&self) -> bool {
        self.radius.is_empty()
            && (self.sources.is_none() && self.targets.is_none())
            && (self.vertex_weight.is_none() && self.demand.is_none())
            && !self.endpoints
    }

    /// Whether a pair is traversed from its first end alone. Otherwise one traversal serves both orders.
    pub(crate) fn is_one_way(&self) -> bool {
        let is_mostly_zero =
            |weights: &Vec<f64>| 2 * weights.iter().filter(|&&weight| weight > 0.0).count() < weights.len();
        let has_few_ends = self.sources.is_some()
            || self.targets.is_some()
            || self.vertex_weight.as_ref().is_some_and(is_mostly_zero);
        self.directed
            || !self.radius.is_empty()
            || self.demand.is_some()
            || has_few_ends && !self.measure.is_by_distance()
    }

    pub(crate) fn edge_options(&self) -> EdgeOptions {
        let (inverted, numbered) =
            (self.weighted && self.invert_weights, self.measure == Measure::EdgeBetweenness);
        let by_distance = self.measure.is_by_distance();
        EdgeOptions {
            directed: self.directed,
            reversed: self.reverse,
            weighted: self.weighted,
            inverted,
            numbered,
            by_distance,
        }
    }

    /// The plain kernel solves only the paper's own problem: vertex betweenness without lengths and directions.
    pub(crate) fn usable_kernel(&self) -> Kernel {
        let is_the_papers = self.measure == Measure::Betweenness
            && self.edge_options() == EdgeOptions::default()
            && self.group.is_empty()
            && self.counts_all_pairs_alike();
        if is_the_papers { self.kernel } else { Kernel::Auto }
    }

    /// Why a technique cannot be used with the other options, if it cannot.
    pub(crate) fn objection(&self, technique: Technique) -> Option<&'static str> {
        use Technique::{Articulation, Bridges, Chains, Degree1, Elimination, Identical, Order, Side};
        let (is_by_distance, has_radius) = (self.measure.is_by_distance(), !self.radius.is_empty());
        Some(match (technique, self.measure) {
            (Order, _) => return None,
            _ if !self.group.is_empty() => "it would lose track of paths that meet the group",
            _ if self.demand.is_some() => "it needs pairs that weigh a product of their ends",
            (Identical, Measure::Closeness) if has_radius => {
                "it would lose count of who is within the radius"
            }
            (Identical, _) if has_radius && self.endpoints => "twins would share what ends at each of them",
            (Degree1 | Bridges | Articulation | Side | Chains | Elimination, _) if has_radius => {
                "it would lose track of how far apart a pair is"
            }
            (Elimination, _) if self.usable_kernel() == Kernel::Plain => {
                "the plain kernel has no step for shortcuts"
            }
            (Elimination, _) => return None,
            (Degree1 | Bridges | Articulation, Measure::Harmonic) => "1/distance does not split at a cut",
            (Degree1 | Bridges | Articulation, _) if is_by_distance && self.directed => {
                "directed distance sums do not split at a cut"
            }
            (Degree1 | Bridges | Articulation, _) => return None,
            (Side, _) if self.weighted => "with lengths, a clique's edges can be bypassed",

            (Chains, _) if self.weighted => "it counts on every edge having length 1",
            _ if self.directed => "it counts on edges that go both ways",
            (_, Measure::EdgeBetweenness) => "it would drop edges that need scores",
            (Side | Chains, _) if is_by_distance => "the vertices that it drops need traversals",
            (Side | Chains, _) if self.is_one_way() => "it needs every vertex for a source and a target",
            (Chains, _) if self.usable_kernel() == Kernel::Plain => "the plain kernel has no step for chains",
            _ => return None,
        })
    }

    /// A sentence for each thing that was asked for and cannot be used.
    pub(crate) fn objections(&self) -> impl Iterator<Item = String> {
        let asked =
            Technique::ALL.into_iter().filter(|&t| self.reductions.has(t) && !self.reductions.is_automatic());
        let kernel = (self.usable_kernel() != self.kernel).then(|| {
            "the plain kernel is only for betweenness of all pairs without weights and directions, and is not used".into()
        });
        asked
            .filter_map(|t| Some(format!("reduction {} is off: {}", t.letter(), self.objection(t)?)))
            .chain(kernel)
    }

    /// The chosen reductions that can be used.
    ///
    /// A relative tolerance is a share of the distance from the source, so it would vary with the cuts and
    /// the order. A graph that has one therefore always gets the same reductions.
    pub(crate) fn usable_reductions(&self, has_relative_tolerance: bool) -> Reductions {
        use Technique::{Articulation, Bridges, Degree1, Identical, Order};
        let required = [Order, Degree1, Bridges, Articulation].into_iter().filter(|_| has_relative_tolerance);
        let barred = Technique::ALL.into_iter().filter(|&technique| {
            self.objection(technique).is_some() || has_relative_tolerance && technique == Identical
        });
        barred.fold(required.fold(self.reductions, Reductions::with), Reductions::without)
    }
}

/// A centrality.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The share of shortest paths that pass through a vertex, summed over pairs.
    #[default]
    Betweenness,
    /// The same for the paths along an edge.
    EdgeBetweenness,
    /// The reciprocal of the mean distance from the vertices that reach a vertex, times their
    /// share of all the others.
    Closeness,
    /// The sum of the reciprocals of the distances to a vertex.
    Harmonic,
}

impl Measure {
    pub(crate) const ALL: [Self; 4] =
        [Self::Betweenness, Self::EdgeBetweenness, Self::Closeness, Self::Harmonic];

    pub(crate) fn name(self) -> &'static str {
        ["betweenness", "edge-betweenness", "closeness", "harmonic"][self as usize]
    }

    pub(crate) fn is_by_distance(self) -> bool {
        matches!(self, Self::Closeness | Self::Harmonic)
    }
}

/// How pairs of vertices are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Each unordered pair once, as igraph and networkx count.
    #[default]
    Raw,
    /// Each ordered pair: twice `Raw` on an undirected graph.
    Ordered,
    /// As a share of all pairs, as networkx normalizes.
    Normalized,
}

impl Scale {
    pub(crate) const ALL: [Self; 3] = [Self::Raw, Self::Ordered, Self::Normalized];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Raw => "raw",
            Self::Ordered => "ordered",
            Self::Normalized => "normalized",
        }
    }
}

/// The traversal loop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// Many sources at once, on the CPU's widest vectors.
    #[default]
    Auto,
    /// Brandes' loop, one source at a time: the baseline.
    Plain,
}

impl Kernel {
    pub(crate) const ALL: [Self; 2] = [Self::Auto, Self::Plain];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Plain => "plain",
        }
    }
}

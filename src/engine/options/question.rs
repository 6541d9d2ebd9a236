//! The options, resolved. No later layer reads [`Options`] for what to compute.
//!
//! Structs are taken apart here without `..`, and enums matched without `_`. So a new option or measure
//! fails to compile at each place that must decide on it.

use super::analysis::{Kernel, Measure, Options};
use super::quantity::Quantity;
use super::reductions::{Reductions, Technique};
use crate::Error;
use crate::engine::network::edge_options::EdgeOptions;
use crate::messages::message::message;

/// All that the scores depend on.
#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub quantity: Quantity,
    pub edges: EdgeOptions,
    pub pairs: Pairs<'a>,
    pub radii: &'a [f64],
    pub counts_ends: bool,
    /// Whether routes go from street to street by their turns.
    pub is_angular: bool,
    /// Empty unless the quantity is a group's.
    pub group: &'a [usize],
}

/// Which pairs count, and how much.
#[derive(Clone, Copy, PartialEq)]
pub enum Pairs<'a> {
    /// The pairs from a source to a target, by the product of their weights. `None` is all alike.
    Product {
        sources: Option<&'a [usize]>,
        targets: Option<&'a [usize]>,
        weights: Weights<'a>,
    },
    Demand(&'a [(usize, usize, f64)]),
}

impl Pairs<'_> {
    pub const ALL_ALIKE: Self = Self::Product { sources: None, targets: None, weights: Weights::NONE };
}

/// By vertex. `None` is all 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Weights<'a> {
    pub of_both: Option<&'a [f64]>,
    /// Further factors, for a pair's first end and for its second.
    pub by_end: [Option<&'a [f64]>; 2],
}

impl<'a> Weights<'a> {
    pub const NONE: Self = Self { of_both: None, by_end: [None; 2] };

    pub fn lists(self) -> impl Iterator<Item = &'a [f64]> {
        self.by_end.into_iter().chain([self.of_both]).flatten()
    }

    pub fn of(self, v: usize) -> [f64; 2] {
        let factor = |list: Option<&[f64]>| list.map_or(1.0, |list| list[v]);
        self.by_end.map(|own| factor(own) * factor(self.of_both))
    }
}

impl<'a> Question<'a> {
    pub fn new(options: &'a Options) -> Result<Self, Error> {
        let Options {
            measure,
            directed,
            weighted,
            invert_weights,
            angular,
            group,
            radius,
            sources,
            targets,
            vertex_weight,
            source_weight,
            target_weight,
            demand,
            endpoints,
            reverse,
            // These say only how the scores are found, or how they are shown.
            approx: _,
            within: _,
            top: _,
            only_top: _,
            time_limit: _,
            checkpoint: _,
            seed: _,
            reductions: _,
            scale: _,
            kernel: _,
            threads: _,
        } = options;
        options.misuse().map_or(Ok(()), |cause| Err(Error::options(cause)))?;
        let quantity = match measure {
            Measure::Betweenness if group.is_empty() => Quantity::Vertices,
            Measure::Betweenness => Quantity::Group,
            Measure::EdgeBetweenness => Quantity::Arcs,
            Measure::Closeness => Quantity::Distances,
            Measure::Harmonic => Quantity::Reciprocals,
            Measure::Degree => return Ok(Self::of_degrees(*directed)),
        };
        let edges = EdgeOptions {
            directed: *directed,
            reversed: *reverse,
            weighted: *weighted,
            inverted: *weighted && *invert_weights,
            numbered: quantity == Quantity::Arcs,
            by_distance: quantity.measures_distance(),
        };
        let (sources, targets) = (sources.as_deref(), targets.as_deref());
        let by_end = [source_weight, target_weight].map(Option::as_deref);
        let product = Pairs::Product {
            sources,
            targets,
            weights: Weights { of_both: vertex_weight.as_deref(), by_end },
        };
        let pairs = demand.as_deref().map_or(product, Pairs::Demand);
        let radii = if radius[..] == [f64::INFINITY] { &[] } else { &radius[..] };
        let question =
            Self { quantity, edges, pairs, radii, counts_ends: *endpoints, is_angular: *angular, group };
        match options.precision().zip(question.objection_to_estimate()) {
            Some((wanted, objection)) => {
                Err(Error::Options(message!(wanted.promise.setting(), " ", objection)))
            }
            None => Ok(question),
        }
    }

    /// The other options are allowed and left out, so that degree can stand beside any measure.
    fn of_degrees(directed: bool) -> Self {
        Self {
            quantity: Quantity::Degrees,
            edges: EdgeOptions { directed, ..EdgeOptions::default() },
            pairs: Pairs::ALL_ALIKE,
            radii: &[],
            counts_ends: false,
            is_angular: false,
            group: &[],
        }
    }

    pub fn counts_all_pairs_alike(self) -> bool {
        let Self { pairs, radii, counts_ends, quantity: _, edges: _, is_angular: _, group: _ } = self;
        pairs == Pairs::ALL_ALIKE && radii.is_empty() && !counts_ends
    }

    pub fn objection_to_estimate(self) -> Option<&'static str> {
        match self.quantity {
            _ if self.is_angular => Some("draws shortest paths, and not routes of least turning"),
            Quantity::Vertices | Quantity::Arcs if self.counts_all_pairs_alike() => None,
            Quantity::Vertices | Quantity::Arcs => {
                Some("draws from all pairs alike, and counts no path for its ends")
            }
            Quantity::Distances | Quantity::Reciprocals | Quantity::Group | Quantity::Degrees => {
                Some("estimates only betweenness and edge-betweenness")
            }
        }
    }

    /// Whether a pair is traversed from its first end alone. Otherwise one traversal serves both orders.
    pub fn is_one_way(self) -> bool {
        let Pairs::Product { sources, targets, weights } = self.pairs else { return true };
        let is_mostly_zero =
            |weights: &[f64]| 2 * weights.iter().filter(|&&weight| weight > 0.0).count() < weights.len();
        let have_roles = sources.is_some() || targets.is_some() || weights.by_end != [None; 2];
        let has_few_ends = have_roles || weights.of_both.is_some_and(is_mostly_zero);
        self.edges.directed || !self.radii.is_empty() || has_few_ends && !self.quantity.measures_distance()
    }

    /// The plain kernel solves only the paper's own problem: vertex betweenness without lengths and directions.
    pub fn usable_kernel(self, wanted: Kernel) -> Kernel {
        let is_plain = self.quantity == Quantity::Vertices && self.edges == EdgeOptions::default();
        if is_plain && self.counts_all_pairs_alike() { wanted } else { Kernel::Auto }
    }

    /// Why a technique cannot be used, if it cannot.
    pub fn objection(self, technique: Technique, kernel: Kernel) -> Option<&'static str> {
        use Quantity::{Arcs, Degrees, Distances, Group, Reciprocals, Vertices};
        use Technique::{Articulation, Bridges, Chains, Degree1, Elimination, Identical, Order, Side};
        let Self { quantity, edges, pairs, radii, counts_ends, is_angular, group: _ } = self;
        let is_plain = self.usable_kernel(kernel) == Kernel::Plain;
        let has_radius = !radii.is_empty();
        Some(match (technique, quantity) {
            _ if is_angular => "angular choice reduces its own graph of turns",
            (Order, _) => return None,
            (_, Degrees) => "degree needs no traversal",
            (Elimination, _) if is_plain => "the plain kernel has no step for shortcuts",
            (Elimination, _) => return None,
            (_, Group) => "it would lose track of paths that meet the group",
            _ if matches!(pairs, Pairs::Demand(_)) => "it needs pairs that weigh a product of their ends",
            (Identical, Distances) if has_radius => "it would lose count of who is within the radius",
            (Identical, _) if has_radius && counts_ends => "twins would share what ends at each of them",
            _ if has_radius && technique != Identical => "it would lose track of how far apart a pair is",
            (Degree1 | Bridges | Articulation, Reciprocals) => "1/distance does not split at a cut",
            (Degree1 | Bridges | Articulation, Distances) if edges.directed => {
                "directed distance sums do not split at a cut"
            }
            (Degree1 | Bridges | Articulation, Vertices | Arcs | Distances) => return None,
            (Side, _) if edges.weighted => "with lengths, a clique's edges can be bypassed",
            (Chains, _) if edges.weighted => "it counts on every edge having length 1",
            (Side | Chains, _) | (Identical, Distances) if edges.directed => {
                "it counts on edges that go both ways"
            }
            (Chains, Arcs) => "it would drop edges that need scores",
            (Side | Chains, Distances | Reciprocals) => "the vertices that it drops need traversals",
            (Side | Chains, Vertices | Arcs) if self.is_one_way() => {
                "it needs every vertex for a source and a target"
            }
            (Chains, Vertices) if is_plain => "the plain kernel has no step for chains",
            (Side | Chains, Vertices | Arcs) | (Identical, Vertices | Arcs | Distances | Reciprocals) => {
                return None;
            }
        })
    }

    /// A sentence for each thing that was asked for and cannot be used.
    pub fn objections(self, wanted: Reductions, kernel: Kernel) -> Vec<String> {
        let asked =
            Technique::ALL.into_iter().filter(|&technique| wanted.has(technique) && !wanted.is_automatic());
        let of_kernel = (self.usable_kernel(kernel) != kernel).then(|| {
            "the plain kernel is only for betweenness of all pairs without weights and directions, and is not used".into()
        });
        let sentence =
            |t: Technique| Some(format!("reduction {} is off: {}", t.letter(), self.objection(t, kernel)?));
        asked.filter_map(sentence).chain(of_kernel).collect()
    }

    /// The `wanted` reductions that can be used.
    pub fn usable_reductions(self, wanted: Reductions, kernel: Kernel) -> Reductions {
        let barred =
            Technique::ALL.into_iter().filter(|&technique| self.objection(technique, kernel).is_some());
        barred.fold(wanted, Reductions::without)
    }
}

impl Options {
    pub(crate) fn check(&self) -> Result<(), Error> {
        Question::new(self).map(drop)
    }

    /// Whether some option asks of degree what it does not take.
    pub(crate) fn asks_more_than_degree(&self) -> bool {
        if self.measure != Measure::Degree {
            return false;
        }
        let of_paths = Self { measure: Measure::Betweenness, ..self.exact() };
        Question::new(&of_paths).is_ok_and(|other| self.weighted || !other.counts_all_pairs_alike())
    }

    /// Whether an exact run that takes so long should mention sampling.
    pub(crate) fn should_offer_estimate(&self, time: std::time::Duration) -> bool {
        time.as_secs() >= 60 && self.could_estimate()
    }

    /// Whether it is an exact run's, for a question that sampling can answer.
    pub(crate) fn could_estimate(&self) -> bool {
        let has_estimate =
            Question::new(self).is_ok_and(|question| question.objection_to_estimate().is_none());
        self.precision().is_none() && has_estimate
    }
}

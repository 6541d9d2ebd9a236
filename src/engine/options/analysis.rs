//! What to compute, and how.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use super::reductions::Reductions;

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
    /// With edge betweenness on lines: routes turn least, from street to street, and each edge has the choice of its street.
    /// A radius is in metres, or in weights if `weighted`. [`Ranking::street`](crate::Ranking::street) has more measures.
    pub angular: bool,
    /// If not empty, the ranking has one entry: the betweenness of these vertices as a group.
    pub group: Vec<usize>,
    /// If not empty, only pairs that are at most so far apart count. The first radius ranks, and
    /// [`Ranking::by_radius`](crate::Ranking::by_radius) gives the scores for each. An infinite one takes all pairs.
    pub radius: Vec<f64>,
    /// The vertices at which paths start, or from which distances are measured; all if `None`.
    pub sources: Option<Vec<usize>>,
    /// The vertices at which paths end; all if `None`.
    pub targets: Option<Vec<usize>>,
    /// A weight of zero or more for each vertex. A pair counts as the product of its ends' weights.
    pub vertex_weight: Option<Vec<f64>>,
    /// As `vertex_weight`, for the first end of a pair alone. With both, a source has the product of the two.
    pub source_weight: Option<Vec<f64>>,
    /// The same for the second end.
    pub target_weight: Option<Vec<f64>>,
    /// Origins, destinations and amounts. Only these pairs count, each by its amount.
    pub demand: Option<Vec<(usize, usize, f64)>>,
    /// Whether a path also counts for its two ends.
    pub endpoints: bool,
    /// With `directed`: every arc is turned round.
    pub reverse: bool,
    /// Allows an estimate in which, with probability 0.9, every normalized score is within this
    /// much. The run is exact where that is cheaper.
    pub approx: Option<f64>,
    /// Allows an estimate of the [`top`](Self::top) entries. With probability 0.9, each of those is within this share
    /// of the truth, and no other is more than that share above the last of them. The run is exact where that is sooner.
    pub within: Option<f64>,
    /// With `within`: how many entries it is for; 20 if `None`.
    pub top: Option<usize>,
    /// Allows closeness and harmonic centrality to leave out all but so many of the highest entries, which is often much
    /// sooner. Those are exact. What is left out has no entry in the ranking, and a zero in its slice.
    pub only_top: Option<usize>,
    /// With `within` or `approx`: the estimate stops after this time, with wider intervals that still hold.
    pub time_limit: Option<Duration>,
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

/// A centrality.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The share of shortest paths that pass through a vertex, summed over pairs.
    #[default]
    Betweenness,
    /// The share of shortest paths that run along an edge, summed over pairs.
    EdgeBetweenness,
    /// The reciprocal of the mean distance from the vertices that reach a vertex, times their
    /// share of all the others.
    Closeness,
    /// The sum of the reciprocals of the distances to a vertex.
    Harmonic,
    /// The number of a vertex's neighbours; with directions, of its arcs in and out. Weights and the choice
    /// of pairs do not change it.
    Degree,
}

impl Measure {
    pub(crate) const ALL: [Self; 5] =
        [Self::Betweenness, Self::EdgeBetweenness, Self::Closeness, Self::Harmonic, Self::Degree];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Betweenness => "betweenness",
            Self::EdgeBetweenness => "edge-betweenness",
            Self::Closeness => "closeness",
            Self::Harmonic => "harmonic",
            Self::Degree => "degree",
        }
    }

    pub(crate) fn is_by_distance(self) -> bool {
        match self {
            Self::Closeness | Self::Harmonic => true,
            Self::Betweenness | Self::EdgeBetweenness | Self::Degree => false,
        }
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

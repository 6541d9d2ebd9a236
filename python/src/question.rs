//! A question from Python, as the library's options.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::Duration;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use shatterbc::{Error, Graph, Measure, Options, Reductions, Scale};

use crate::graph::{reals, vertices};

/// The fields of `shatterbc._question.Question`.
#[derive(FromPyObject)]
pub struct Question {
    measure: String,
    directed: bool,
    weighted: bool,
    scale: String,
    radii: Vec<f64>,
    group: Vec<usize>,
    sources: Option<PyBackedBytes>,
    targets: Option<PyBackedBytes>,
    vertex_weight: Option<PyBackedBytes>,
    demand: Option<(PyBackedBytes, PyBackedBytes, PyBackedBytes)>,
    endpoints: bool,
    remove: Vec<usize>,
    remove_edges: Vec<(usize, usize)>,
    invert_weights: bool,
    approx: Option<f64>,
    within: Option<f64>,
    top: Option<usize>,
    time_limit: Option<f64>,
    seed: u64,
    threads: Option<NonZeroUsize>,
}

fn unknown(name: &str) -> PyErr {
    PyValueError::new_err(format!("unknown: {name}"))
}

pub fn measure_named(name: &str) -> PyResult<Measure> {
    Ok(match name {
        "betweenness" => Measure::Betweenness,
        "edge_betweenness" => Measure::EdgeBetweenness,
        "closeness" => Measure::Closeness,
        "harmonic" => Measure::Harmonic,
        "degree" => Measure::Degree,
        name => return Err(unknown(name)),
    })
}

/// With no more vertices and edges than this, the kernel takes less time than a round of reductions.
const TINY: usize = 600;

pub fn reductions_for(size: usize) -> Reductions {
    if size <= TINY { "none".parse().unwrap_or_default() } else { Reductions::default() }
}

impl Question {
    /// What the question's removals leave of a graph.
    pub fn left_of(&self, whole: Arc<Graph>) -> Result<Arc<Graph>, Error> {
        match self.remove.is_empty() && self.remove_edges.is_empty() {
            true => Ok(whole),
            false => whole.without(&self.remove, &self.remove_edges).map(Arc::new),
        }
    }

    pub fn options(&self) -> PyResult<Options> {
        let mut options = Options::default();
        options.measure = measure_named(&self.measure)?;
        options.scale = match &self.scale[..] {
            "raw" => Scale::Raw,
            "ordered" => Scale::Ordered,
            "normalized" => Scale::Normalized,
            name => return Err(unknown(name)),
        };
        options.directed = self.directed;
        options.weighted = self.weighted;
        options.invert_weights = self.invert_weights;
        options.endpoints = self.endpoints;
        options.radius = self.radii.clone();
        options.group = self.group.clone();
        options.sources = self.sources.as_ref().map(|list| vertices(list).collect());
        options.targets = self.targets.as_ref().map(|list| vertices(list).collect());
        options.vertex_weight = self.vertex_weight.as_ref().map(|list| reals(list).collect());
        options.demand = self.demand.as_ref().map(|(origins, destinations, amounts)| {
            let pairs = vertices(origins).zip(vertices(destinations));
            pairs
                .zip(reals(amounts))
                .map(|((origin, destination), amount)| (origin, destination, amount))
                .collect()
        });
        options.approx = self.approx;
        options.within = self.within;
        options.top = self.top;
        options.time_limit =
            self.time_limit.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        options.seed = self.seed;
        options.threads = self.threads;
        Ok(options)
    }
}

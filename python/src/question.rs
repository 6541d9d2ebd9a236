//! A question from Python, as the library's options.

use std::sync::Arc;
use std::time::Duration;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use pyo3::types::PyDict;
use shatterbc::{Error, Graph, Measure, Options, Reductions, Scale};

use crate::graph::{reals, vertices};

#[pyclass(frozen, from_py_object)]
#[derive(Clone)]
pub struct Question {
    pub options: Options,
    /// Whether the measures of streets are wanted beside their choice.
    pub has_streets: bool,
    remove: Vec<usize>,
    remove_edges: Vec<(usize, usize)>,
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
        name => {
            return Err(PyValueError::new_err(format!(
                "`measure` is betweenness, edge_betweenness, closeness, harmonic or degree, not {name:?}"
            )));
        }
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
}

#[pymethods]
impl Question {
    /// Vertices go by number, and arrays are bytes of int64 or float64. A choice that is `None` has its default.
    #[new]
    #[pyo3(signature = (measure, directed, weighted, scale, **choices))]
    fn new(
        measure: &str,
        directed: bool,
        weighted: bool,
        scale: &str,
        choices: Option<&Bound<PyDict>>,
    ) -> PyResult<Self> {
        let (mut options, mut remove, mut remove_edges) = (Options::default(), Vec::new(), Vec::new());
        (options.measure, options.directed, options.weighted) = (measure_named(measure)?, directed, weighted);
        options.scale = match scale {
            "raw" => Scale::Raw,
            "ordered" => Scale::Ordered,
            "normalized" => Scale::Normalized,
            name => return Err(unknown(name)),
        };
        let mut has_streets = false;
        for (name, value) in choices.into_iter().flatten().filter(|(_, value)| !value.is_none()) {
            let bytes = || value.extract::<PyBackedBytes>();
            match &*name.extract::<PyBackedStr>()? {
                "invert_weights" => options.invert_weights = value.extract()?,
                "radii" => options.radius = value.extract()?,
                "group" => options.group = value.extract()?,
                "sources" => options.sources = Some(vertices(&bytes()?).collect()),
                "targets" => options.targets = Some(vertices(&bytes()?).collect()),
                "vertex_weight" => options.vertex_weight = Some(reals(&bytes()?).collect()),
                "source_weight" => options.source_weight = Some(reals(&bytes()?).collect()),
                "target_weight" => options.target_weight = Some(reals(&bytes()?).collect()),
                "angular" => options.angular = value.extract()?,
                "streets" => has_streets = value.extract()?,
                "demand" => {
                    let [origins, destinations, amounts]: [PyBackedBytes; 3] = value.extract()?;
                    let rows = vertices(&origins).zip(vertices(&destinations)).zip(reals(&amounts));
                    options.demand = Some(
                        rows.map(|((origin, destination), amount)| (origin, destination, amount)).collect(),
                    );
                }
                "endpoints" => options.endpoints = value.extract()?,
                "remove" => remove = value.extract()?,
                "remove_edges" => remove_edges = value.extract()?,
                "approx" => options.approx = value.extract()?,
                "within" => options.within = value.extract()?,
                "top" => (options.top, options.only_top) = (value.extract()?, value.extract()?),
                "only_top" => options.only_top = value.extract()?,
                "time_limit" => {
                    options.time_limit =
                        Some(Duration::try_from_secs_f64(value.extract()?).unwrap_or(Duration::MAX))
                }
                "seed" => options.seed = value.extract()?,
                "threads" => options.threads = value.extract()?,
                name => return Err(unknown(name)),
            }
        }
        Ok(Self { options, has_streets, remove, remove_edges })
    }
}

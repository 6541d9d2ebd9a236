//! A shortest path.

use pyo3::prelude::*;

use crate::background;
use crate::errors::{Told, told};
use crate::graph::Graph;
use crate::question::Question;

/// The vertices, the distance of each, the number of shortest paths, and the diagnostics.
type Route = (Vec<usize>, Vec<f64>, f64, Vec<Told>);

#[pyfunction]
pub fn route(
    py: Python,
    graph: &Graph,
    question: &Question,
    start: usize,
    end: usize,
) -> PyResult<Option<Route>> {
    let (whole, question) = (graph.own.clone(), question.clone());
    background::run_sized(py, graph.size(), move |_| {
        let route = shatterbc::route(&*question.left_of(whole)?, &question.options, start, end)?;
        Ok(route
            .map(|own| (own.vertices().into(), own.distances().into(), own.count(), told(own.diagnostics()))))
    })
}

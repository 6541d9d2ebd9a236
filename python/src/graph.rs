//! A graph, from arrays or from a file.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use shatterbc::LoadOptions;

use crate::background::{self, Interrupt};
use crate::errors;

#[pyclass(frozen)]
pub struct Graph {
    pub own: Arc<shatterbc::Graph>,
    /// The length of the arrays that it was made from, if it was.
    pub rows: Option<usize>,
}

/// An array of int64. A negative number becomes one that is no vertex.
pub fn vertices(bytes: &[u8]) -> impl Iterator<Item = usize> {
    bytes.as_chunks().0.iter().map(|&word| usize::try_from(i64::from_ne_bytes(word)).unwrap_or(usize::MAX))
}

/// An array of float64.
pub fn reals(bytes: &[u8]) -> impl Iterator<Item = f64> {
    bytes.as_chunks().0.iter().map(|&word| f64::from_ne_bytes(word))
}

#[pymethods]
impl Graph {
    #[staticmethod]
    fn from_edges(
        py: Python,
        vertex_count: usize,
        tails: PyBackedBytes,
        heads: PyBackedBytes,
        weights: Option<PyBackedBytes>,
        noise: f64,
    ) -> PyResult<Self> {
        let rows = tails.len() / size_of::<i64>();
        let build = move |_: &_| {
            let ends = vertices(&tails).zip(vertices(&heads));
            match weights {
                Some(weights) => shatterbc::Graph::from_weighted_edges(
                    vertex_count,
                    ends.zip(reals(&weights)).map(|((u, v), weight)| (u, v, weight)),
                ),
                None => shatterbc::Graph::from_edges(vertex_count, ends),
            }
        };
        let graph = match vertex_count.saturating_add(rows) <= background::SMALL {
            true => background::run_at_once(py, build),
            false => background::run(py, Interrupt::Raises, build, || Ok(())),
        };
        Ok(Self { own: graph?.__with_noise(noise).into(), rows: Some(rows) })
    }

    #[staticmethod]
    fn load(
        py: Python,
        path: PathBuf,
        weight: Option<String>,
        columns: Option<[String; 2]>,
    ) -> PyResult<Self> {
        let mut options = LoadOptions::default();
        options.weight = weight;
        options.columns = columns;
        let load = move |control: &_| shatterbc::load_with(path, &options, control);
        background::run(py, Interrupt::Raises, load, || Ok(()))
            .map(|graph| Self { own: graph.into(), rows: None })
    }

    fn without(
        &self,
        py: Python,
        removed: PyBackedBytes,
        tails: PyBackedBytes,
        heads: PyBackedBytes,
    ) -> PyResult<Self> {
        let (removed, edges) =
            (Vec::from_iter(vertices(&removed)), Vec::from_iter(vertices(&tails).zip(vertices(&heads))));
        let left = background::run_at_once(py, |_| self.own.without(&removed, &edges))?;
        Ok(Self { own: left.into(), rows: self.rows })
    }

    fn names(&self) -> Vec<String> {
        (0..self.own.vertex_count()).filter_map(|v| self.own.name(v)).map(String::from).collect()
    }

    fn find(&self, name: &str) -> PyResult<usize> {
        self.own.find(name).map_err(errors::raised)
    }

    fn attribute(&self, name: &str) -> Vec<Option<&str>> {
        (0..self.own.vertex_count()).map(|v| self.own.attribute(v, name)).collect()
    }

    fn declares_directions(&self) -> bool {
        self.own.declares_directions()
    }

    fn diagnostics(&self) -> Vec<errors::Told> {
        errors::told(self.own.diagnostics())
    }
}

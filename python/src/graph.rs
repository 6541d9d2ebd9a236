//! A graph, from columns or from a file.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use shatterbc::__frame::{self, Frame, Rows};

use shatterbc::{Control, Error, Places};

use crate::background::{self, Interrupt};
use crate::errors::{self, Told};
use crate::frame::{Columns, frame};
use crate::reading::load_options;

#[pyclass(frozen)]
pub struct Graph {
    pub own: Arc<shatterbc::Graph>,
    /// Those that it was made from, if it was made from rows of edges or lines in memory.
    pub rows: Option<Arc<Rows>>,
}

/// An array of int64. A negative number becomes one that is no vertex.
pub fn vertices(bytes: &[u8]) -> impl Iterator<Item = usize> {
    bytes.as_chunks().0.iter().map(|&word| usize::try_from(i64::from_ne_bytes(word)).unwrap_or(usize::MAX))
}

/// An array of float64.
pub fn reals(bytes: &[u8]) -> impl Iterator<Item = f64> {
    bytes.as_chunks().0.iter().map(|&word| f64::from_ne_bytes(word))
}

/// The graph that places have split, the weight at each of its vertices as float64, and how far the places moved.
type Snapped = (Graph, Vec<u8>, Vec<Told>);

impl Graph {
    pub fn size(&self) -> usize {
        self.own.vertex_count() + self.own.edge_count()
    }

    fn with_places(
        &self,
        py: Python,
        read: impl FnOnce(&Control) -> Result<Places, Error> + Send + 'static,
    ) -> PyResult<Snapped> {
        let (whole, rows) = (self.own.clone(), self.rows.clone());
        let snap = move |control: &_| {
            let (split, weights) = read(control)?.snap_to(&whole, control)?;
            let told = errors::told(&split.diagnostics()[whole.diagnostics().len()..]);
            Ok((
                Self { own: split.into(), rows },
                weights.into_iter().flat_map(f64::to_ne_bytes).collect(),
                told,
            ))
        };
        background::run(py, Interrupt::Raises, snap, || Ok(()))
    }

    fn read(py: Python, frame: Frame, names: Option<Vec<String>>, reading: &Bound<PyDict>) -> PyResult<Self> {
        let options = load_options(reading)?;
        let size = frame.row_count().saturating_add(frame.vertex_count.unwrap_or(0));
        background::run_sized(py, size, move |control| {
            let (mut graph, rows) = frame.load(&options, control)?;
            if let Some(names) = names {
                graph = graph.with_names(names)?;
            }
            Ok(Self { own: graph.into(), rows: rows.map(Arc::new) })
        })
    }
}

#[pymethods]
impl Graph {
    #[staticmethod]
    fn load(py: Python, path: PathBuf, reading: &Bound<PyDict>) -> PyResult<Self> {
        let options = load_options(reading)?;
        let load = move |control: &_| shatterbc::load_with(path, &options, control);
        background::run(py, Interrupt::Raises, load, || Ok(()))
            .map(|graph| Self { own: graph.into(), rows: None })
    }

    #[staticmethod]
    fn from_frame(
        py: Python,
        columns: Columns,
        lists: Vec<String>,
        geometry: Option<(usize, String)>,
        reading: &Bound<PyDict>,
    ) -> PyResult<Self> {
        Self::read(py, Frame { lists, geometry, ..frame(columns)? }, None, reading)
    }

    #[staticmethod]
    fn from_numbers(
        py: Python,
        columns: Columns,
        vertex_count: usize,
        names: Option<Vec<Bound<PyString>>>,
        reading: &Bound<PyDict>,
    ) -> PyResult<Self> {
        let names = names.map(|names| names.iter().map(|name| name.to_string_lossy().into()).collect());
        Self::read(py, Frame { vertex_count: Some(vertex_count), ..frame(columns)? }, names, reading)
    }

    fn snapped_to_file(&self, py: Python, file: String, has_weights: bool) -> PyResult<Snapped> {
        self.with_places(py, move |control| __frame::places_in(&file, has_weights, control))
    }

    fn snapped_to_frame(
        &self,
        py: Python,
        columns: Columns,
        geometry: Option<(usize, String)>,
        name: String,
        has_weights: bool,
    ) -> PyResult<Snapped> {
        let frame = Frame { geometry, ..frame(columns)? };
        self.with_places(py, move |control| frame.places(&name, has_weights, control))
    }

    fn vertex_count(&self) -> usize {
        self.own.vertex_count()
    }

    fn has_rows(&self) -> bool {
        self.rows.is_some()
    }

    fn end_columns(&self) -> Option<[usize; 2]> {
        self.rows.as_ref()?.end_columns
    }

    /// For each vertex, the first row that has it and which end it is there, as int64.
    fn first_cells(&self) -> Vec<u8> {
        let cells = self.rows.iter().flat_map(|rows| rows.first_cells(self.own.vertex_count()));
        cells.flatten().flat_map(|number| i64::from(number).to_ne_bytes()).collect()
    }

    fn links(&self, directed: bool) -> Vec<(u32, u32, Option<f64>)> {
        __frame::links(&self.own, directed).collect()
    }

    /// Which of a table's columns have the origins, the destinations and any amounts.
    fn demand_columns(&self, columns: Columns) -> PyResult<([usize; 2], Option<usize>, Vec<Told>)> {
        let (ends, amounts, diagnostics) =
            frame(columns)?.demand_columns(&self.own).map_err(errors::raised)?;
        Ok((ends, amounts, errors::told(&diagnostics)))
    }

    fn names(&self) -> Vec<String> {
        (0..self.own.vertex_count()).filter_map(|v| self.own.name(v)).map(String::from).collect()
    }

    fn find(&self, name: &str) -> PyResult<usize> {
        self.own.find(name).map_err(errors::raised)
    }

    /// Empty if no vertex has it.
    fn attribute(&self, name: &str) -> Vec<Option<&str>> {
        let values = Vec::from_iter((0..self.own.vertex_count()).map(|v| self.own.attribute(v, name)));
        if values.iter().any(Option::is_some) { values } else { Vec::new() }
    }

    fn has_one_way_edges(&self) -> bool {
        __frame::has_one_way_edges(&self.own)
    }

    fn diagnostics(&self) -> Vec<Told> {
        errors::told(self.own.diagnostics())
    }
}

//! The module `shatterbc._native`. Arrays cross as bytes, which needs neither numpy's C interface nor a Python
//! later than 3.10.

#[cfg(panic = "abort")]
compile_error!("a panic would end the interpreter; build with the profile `wheel`");

mod analysis;
mod background;
mod errors;
mod frame;
mod graph;
mod many;
mod question;
mod reading;
mod route;
mod series;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use super::analysis::{analyze, analyze_small, top};
    #[pymodule_export]
    use super::graph::Graph;
    #[pymodule_export]
    use super::many::{Parts, bottlenecks, compare, each, groups, significance};
    #[pymodule_export]
    use super::question::Question;
    #[pymodule_export]
    use super::route::route;
    #[pymodule_export]
    use super::series::{communities, knock_out};

    #[pymodule_export]
    const SMALL: usize = super::background::SMALL;

    #[pymodule_init]
    fn init(_module: &Bound<PyModule>) -> PyResult<()> {
        shatterbc::__keep_freed_blocks();
        Ok(())
    }

    /// Runs `shatterbc-tui`, and returns its exit code. It takes over the process's signals.
    #[pyfunction]
    fn command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| shatterbc::__run(arguments))
    }
}

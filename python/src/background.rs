//! Runs work on a thread of its own, so that Python's other threads go on, Ctrl-C is seen, and a panic is only an
//! exception.

use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::{PyKeyboardInterrupt, PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;
use shatterbc::{Control, Error};

use crate::errors::raised;

const PATIENCE: Duration = Duration::from_millis(25);

/// A graph with no more vertices and edges than this is scored in milliseconds, and often in less time than a thread
/// takes to start.
pub const SMALL: usize = 2000;

/// For a small graph. It runs on the caller's thread, without the interpreter's lock.
pub fn run_at_once<T: Send>(
    py: Python,
    work: impl FnOnce(&Control) -> Result<T, Error> + Send,
) -> PyResult<T> {
    py.detach(|| work(&Control::default())).map_err(raised)
}

/// For work on so many vertices and edges, which has no progress to show.
pub fn run_sized<T: Send + 'static>(
    py: Python,
    size: usize,
    work: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    if size <= SMALL { run_at_once(py, work) } else { run(py, Interrupt::Raises, work, || Ok(())) }
}

/// What a Ctrl-C does.
#[derive(Clone, Copy, PartialEq)]
pub enum Interrupt {
    /// It cancels the work and does not wait for it.
    Raises,
    /// It cancels the work, and is raised only if that then has no result.
    Stops,
}

/// `meanwhile` is called with the interpreter, every so often. An exception from it, or from a signal's handler,
/// cancels the work.
pub fn run<T: Send + 'static>(
    py: Python,
    interrupt: Interrupt,
    work: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
    mut meanwhile: impl FnMut() -> PyResult<()>,
) -> PyResult<T> {
    let (control, (sender, receiver)) = (Control::default(), mpsc::channel());
    let own = control.clone();
    std::thread::Builder::new()
        .spawn(move || _ = sender.send(work(&own)))
        .map_err(|error| PyMemoryError::new_err(format!("cannot start a thread: {error}")))?;
    // What `detach` borrows must be `Sync`.
    let receiver = Mutex::new(receiver);
    let wait =
        || receiver.lock().map_or(Err(RecvTimeoutError::Disconnected), |own| own.recv_timeout(PATIENCE));
    let mut held_back = None;
    loop {
        match py.detach(wait) {
            Ok(result) => return result.map_err(|error| held_back.unwrap_or_else(|| raised(error))),
            Err(RecvTimeoutError::Disconnected) => {
                control.cancel();
                return Err(PyRuntimeError::new_err("shatterbc has a bug; standard error says where"));
            }
            Err(RecvTimeoutError::Timeout) => {
                let Err(error) = py.check_signals().and_then(|()| meanwhile()) else { continue };
                control.cancel();
                if interrupt == Interrupt::Raises || !error.is_instance_of::<PyKeyboardInterrupt>(py) {
                    return Err(error);
                }
                held_back = Some(error);
            }
        }
    }
}

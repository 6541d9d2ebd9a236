//! Runs work on a thread of its own, so that Python's other threads go on, Ctrl-C is seen, and a panic is only an
//! exception.

use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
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

/// `meanwhile` is called with the interpreter, every so often. An exception from it, or from a signal's handler,
/// cancels the work and does not wait for it.
pub fn run<T: Send + 'static>(
    py: Python,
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
    loop {
        match py.detach(wait) {
            Ok(result) => return result.map_err(raised),
            Err(RecvTimeoutError::Disconnected) => {
                control.cancel();
                return Err(PyRuntimeError::new_err("shatterbc has a bug; standard error says where"));
            }
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().and_then(|()| meanwhile()).inspect_err(|_| control.cancel())?
            }
        }
    }
}

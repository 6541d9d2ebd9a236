//! What the readers of binary files share.

use crate::input::fault::{Fault, Parsed};
use crate::sys::memory;

#[cold]
pub fn damaged() -> Fault {
    Fault::whole("the data is truncated or damaged")
}

/// Checks a size that a file claims before anything is allocated for it.
pub fn admit(bytes: usize) -> Parsed {
    memory::require(bytes).map_err(|shortage| Fault::whole(format!("its content needs {shortage}")))
}

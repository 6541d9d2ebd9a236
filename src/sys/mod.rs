//! What the program needs from the system: cancelling, memory, and safe writes.

pub mod control;
pub mod memory;
pub mod whole_file;

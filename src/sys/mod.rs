//! What the program needs from the system: cancelling, memory, and safe writes.

pub mod claim;
pub mod control;
pub mod memo;
pub mod memory;
pub mod ordered;
pub mod parallel;
pub mod paths;
pub mod whole_file;

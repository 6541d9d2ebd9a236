//! Which format a file has, and which reader it goes to.

pub mod containers;
pub mod format;
pub mod signatures;
pub mod text_formats;
pub mod unsupported;

//! The vectors, counts and lists that the kernels are written in.

pub mod buffer;
pub mod count;
pub mod extended;
pub mod fixed;
pub mod isa;
pub mod length;
pub mod prefetch;
pub mod rows;

//! What nearly every file of the kernel uses.

pub use fearless_simd::f64x8;
pub use fearless_simd::prelude::*;

pub use super::numbers::buffer::{Buffer, zeroed};
pub(crate) use super::numbers::isa::{dispatch, vectorized};
pub use super::numbers::rows::Row;
pub(crate) use crate::Cancelled;
pub use crate::Control;
pub(crate) use crate::engine::options::Quantity;
pub use crate::engine::problem::{BATCH, BUNDLE, Batch, Piece};

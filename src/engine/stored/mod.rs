//! Plans and sums as bytes, for checkpoints and for other processes. docs/checkpoints.md has
//! the format, which every later release must go on reading.

mod bytes;
mod checkpoint;
mod fingerprint;
mod plan;
mod rounds;
#[cfg(test)]
mod tests;
pub(super) mod validity;

#[cfg(feature = "mpi")]
pub use bytes::{Decoder, Encoder};
pub use checkpoint::{Checkpoint, Saved};
pub use fingerprint::Fingerprint;

//! One thread's memory for samples, and the call that takes one.

use super::by_length::ByLength;
use super::by_level::ByLevel;
use super::draw::Urn;
use super::paths::Paths;
use crate::engine::kernel::cached_piece::CachedPiece;
use crate::engine::kernel::prelude::*;
use crate::engine::problem::cost;

#[derive(Default)]
pub struct Sampler {
    by_level: ByLevel,
    by_length: ByLength,
    paths: Paths,
}

impl Sampler {
    /// The most that it takes for a piece, which is when both searches cover all of it.
    pub fn bytes_for(piece: &Piece) -> usize {
        48 * piece.vertex_count() + 16 * piece.graph.arc_count()
    }

    /// Gives `credit` the ledger's account of each vertex or arc on the sample's paths, with its share of them.
    /// Returns the modelled time, in nanoseconds.
    pub fn take(
        &mut self,
        urn: &Urn,
        sample: u64,
        quantity: Quantity,
        credit: &dyn Fn(u32, f64),
    ) -> Result<u64, Cancelled> {
        let (index, ends) = urn.draw(sample);
        let accounts = &urn.jobs[index].accounts;
        self.share_pair(&urn.pieces[index], ends, quantity, &mut |at, share| credit(accounts[at], share))
    }

    /// Shares out the flow of any pair, with the position of each credit among the piece's.
    pub fn share_pair(
        &mut self,
        piece: &CachedPiece,
        ends: [u32; 2],
        quantity: Quantity,
        credit: &mut dyn FnMut(usize, f64),
    ) -> Result<u64, Cancelled> {
        self.paths.restart(piece.vertex_count(), ends);
        let searching = match piece.has_lengths() {
            true => self.by_length.search(piece, ends, &mut self.paths),
            false => self.by_level.search(piece, ends, &mut self.paths),
        }?;
        self.paths.share(piece, quantity, credit);
        Ok((cost::SAMPLE + searching + cost::SHARED_ARC * self.paths.arc_count() as f64) as u64)
    }
}

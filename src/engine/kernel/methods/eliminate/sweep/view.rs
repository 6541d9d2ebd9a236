//! How a bundle's lanes see a region's boundary, without the constants and factors that make no
//! difference inside.

use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;

pub const ONES: Row = Row([1.0; BUNDLE]);

/// The lists have a row for each boundary vertex, and may be longer.
#[derive(Default)]
pub struct View<L> {
    pub distance: Vec<Row<L>>,
    /// Filled only if `has_uneven_counts`. A vertex that is not reached counts 1.
    pub sigma: Vec<Row>,
    pub hashes: [u32; BUNDLE],
    /// Whether some lane has more paths to one boundary vertex than to another.
    pub has_uneven_counts: bool,
    /// What each lane's path counts were multiplied by.
    pub scale: Row,
}

/// An odd multiplier for hashing that differs from row to row.
fn salt(row: usize) -> u32 {
    let mixed = (row as u32 + 1).wrapping_mul(0x9E37_79B9);
    (mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 1 | 1
}

impl<L: Length> View<L> {
    /// Takes the rows of the `boundary` slots, less each lane's `offset`.
    #[inline(always)]
    pub fn take_distances<S: Simd>(
        &mut self,
        simd: S,
        boundary: &[u16],
        distance: &[Row<L>],
        offset: L::Vector<S>,
    ) {
        let mut hash = L::splat(simd, L::default());
        if self.distance.len() < boundary.len() {
            self.distance.resize(boundary.len(), L::store(hash));
            self.sigma.resize(boundary.len(), ONES);
        }
        for (row, (key, &slot)) in self.distance.iter_mut().zip(boundary).enumerate() {
            let beyond = L::beyond(L::load(simd, &distance[usize::from(slot)]), offset);
            *key = L::store(beyond);
            hash = L::hashed(hash, beyond, salt(row));
        }
        self.hashes = L::folded(hash);
        self.has_uneven_counts = false;
    }

    /// Then takes the path counts, of which only those in `lanes` matter.
    #[inline(always)]
    pub fn take_counts<S: Simd>(&mut self, simd: S, boundary: &[u16], sigma: &[Row], lanes: u16) {
        let (zero, one) = (f64x8::splat(simd, 0.0), f64x8::splat(simd, 1.0));
        let (mut least, mut most) = ([f64x8::splat(simd, f64::INFINITY); 2], [zero; 2]);
        for &slot in boundary {
            let counts = sigma[usize::from(slot)].load(simd);
            for half in 0..2 {
                least[half] = counts[half].simd_gt(zero).select(least[half].min(counts[half]), least[half]);
                most[half] = most[half].max(counts[half]);
            }
        }
        let scale = [one / least[0], one / least[1]];
        self.scale = Row::store(scale);
        self.has_uneven_counts = lanes & !f64::equal_lanes(least, most) != 0;
        if !self.has_uneven_counts {
            return;
        }
        // A lane whose counts are even adds nothing to its hash, whatever the other lanes are like.
        let mut hash = [zero; 2];
        for (row, (key, &slot)) in self.sigma.iter_mut().zip(boundary).enumerate() {
            let mut counts = sigma[usize::from(slot)].load(simd);
            for half in 0..2 {
                counts[half] = counts[half].simd_gt(least[half]).select(counts[half] * scale[half], one);
                hash[half] = (counts[half] - one).mul_add(f64::from(salt(row)), hash[half]);
            }
            *key = f64::store(counts);
        }
        self.hashes.iter_mut().zip(f64::folded(hash)).for_each(|(hash, more)| *hash ^= more);
    }

    /// Fills `sigma` where `take_counts` had no need to.
    pub fn spell_out_even_counts(&mut self, width: usize) {
        if !self.has_uneven_counts {
            self.sigma[..width].fill(ONES);
        }
    }
}

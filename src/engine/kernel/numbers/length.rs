//! The distances of a bundle of sources to one vertex, in 32 bits each where they fit.

use fearless_simd::{mask32x16, mask64x8, u32x16, u64x8};

use crate::engine::kernel::prelude::*;

/// A number that measures paths exactly. A mask has a bit for each lane.
pub trait Length: Copy + Default + PartialEq + Into<f64> + Send + Sync {
    /// The distance to a vertex that is not reached.
    const FAR: Self;
    type Vector<S: Simd>: Copy;

    /// The greatest that is no more than `length`, and is not `FAR`.
    fn at_most(length: f64) -> Self;
    fn load<S: Simd>(simd: S, row: &Row<Self>) -> Self::Vector<S>;
    fn store<S: Simd>(vector: Self::Vector<S>) -> Row<Self>;
    fn splat<S: Simd>(simd: S, length: Self) -> Self::Vector<S>;
    /// What is added to `FAR` is at least `FAR`.
    fn plus<S: Simd>(vector: Self::Vector<S>, length: Self) -> Self::Vector<S>;
    fn least<S: Simd>(a: Self::Vector<S>, b: Self::Vector<S>) -> Self::Vector<S>;
    fn lanes_within<S: Simd>(vector: Self::Vector<S>, limit: Self) -> u16;
    fn equal_lanes<S: Simd>(a: Self::Vector<S>, b: Self::Vector<S>) -> u16;
    /// The lanes in which `path` ties with `shortest`, which is no longer.
    fn tied_lanes<S: Simd>(path: Self::Vector<S>, shortest: Self::Vector<S>, tolerance: f64) -> u16;
    /// `vector − base`, but `FAR` stays `FAR`.
    fn beyond<S: Simd>(vector: Self::Vector<S>, base: Self::Vector<S>) -> Self::Vector<S>;
    /// Mixes one more row into each lane's hash, which starts as zero. `salt` differs from row to row.
    fn hashed<S: Simd>(hash: Self::Vector<S>, vector: Self::Vector<S>, salt: u32) -> Self::Vector<S>;
    /// 32 bits of each lane's hash.
    fn folded<S: Simd>(hash: Self::Vector<S>) -> [u32; BUNDLE];
    /// Prepares for [`picked`](Self::picked), which gives lane i the value of the lane `from[i]`.
    fn picker<S: Simd>(simd: S, from: &[u8; BUNDLE]) -> Self::Vector<S>;
    fn picked<S: Simd>(vector: Self::Vector<S>, picker: Self::Vector<S>) -> Self::Vector<S>;
    /// `chosen` in `lanes`, and `other` elsewhere.
    fn select<S: Simd>(lanes: u16, chosen: Self::Vector<S>, other: Self::Vector<S>) -> Self::Vector<S>;
    /// The lengths as doubles, with infinity for `FAR`.
    fn to_doubles<S: Simd>(vector: Self::Vector<S>) -> [f64x8<S>; 2];

    /// `vector` with zero for `FAR`. No path by way of an arc is as short as that, so none is tight there.
    fn unmatched_if_far<S: Simd>(vector: Self::Vector<S>) -> Self::Vector<S>;

    #[inline(always)]
    fn reached_lanes<S: Simd>(simd: S, vector: Self::Vector<S>) -> u16 {
        !Self::equal_lanes(vector, Self::splat(simd, Self::FAR))
    }
}

impl Length for u32 {
    const FAR: Self = 1 << 31;
    type Vector<S: Simd> = u32x16<S>;

    #[inline(always)]
    fn at_most(length: f64) -> Self {
        (length as u32).min(Self::FAR - 1)
    }

    #[inline(always)]
    fn lanes_within<S: Simd>(vector: u32x16<S>, limit: Self) -> u16 {
        vector.simd_le(limit).to_bitmask() as u16
    }

    #[inline(always)]
    fn load<S: Simd>(simd: S, row: &Row<Self>) -> u32x16<S> {
        u32x16::load_array(simd, row.0)
    }

    #[inline(always)]
    fn store<S: Simd>(vector: u32x16<S>) -> Row<Self> {
        Row(vector.to_array())
    }

    #[inline(always)]
    fn splat<S: Simd>(simd: S, length: Self) -> u32x16<S> {
        u32x16::splat(simd, length)
    }

    #[inline(always)]
    fn plus<S: Simd>(vector: u32x16<S>, length: Self) -> u32x16<S> {
        vector + length
    }

    #[inline(always)]
    fn least<S: Simd>(a: u32x16<S>, b: u32x16<S>) -> u32x16<S> {
        a.min(b)
    }

    #[inline(always)]
    fn equal_lanes<S: Simd>(a: u32x16<S>, b: u32x16<S>) -> u16 {
        a.simd_eq(b).to_bitmask() as u16
    }

    /// A tolerance is less than 1, so whole numbers tie only if they are equal.
    #[inline(always)]
    fn tied_lanes<S: Simd>(path: u32x16<S>, shortest: u32x16<S>, _: f64) -> u16 {
        Self::equal_lanes(path, shortest)
    }

    #[inline(always)]
    fn beyond<S: Simd>(vector: u32x16<S>, base: u32x16<S>) -> u32x16<S> {
        vector.simd_eq(Self::FAR).select(vector, vector - base)
    }

    #[inline(always)]
    fn hashed<S: Simd>(hash: u32x16<S>, vector: u32x16<S>, salt: u32) -> u32x16<S> {
        hash + (vector ^ (vector >> 15)) * salt
    }

    #[inline(always)]
    fn unmatched_if_far<S: Simd>(vector: u32x16<S>) -> u32x16<S> {
        vector & (Self::FAR - 1)
    }

    #[inline(always)]
    fn folded<S: Simd>(hash: u32x16<S>) -> [u32; BUNDLE] {
        hash.to_array()
    }

    #[inline(always)]
    fn picker<S: Simd>(simd: S, from: &[u8; BUNDLE]) -> u32x16<S> {
        // A lane is picked by the positions of its four bytes.
        u32x16::load_array(simd, from.map(u32::from)) * 0x0404_0404 + 0x0302_0100
    }

    #[inline(always)]
    fn picked<S: Simd>(vector: u32x16<S>, picker: u32x16<S>) -> u32x16<S> {
        vector.swizzle_dyn(picker.to_bytes())
    }

    #[inline(always)]
    fn select<S: Simd>(lanes: u16, chosen: u32x16<S>, other: u32x16<S>) -> u32x16<S> {
        mask32x16::from_bitmask(chosen.simd, lanes.into()).select(chosen, other)
    }

    #[inline(always)]
    fn to_doubles<S: Simd>(vector: u32x16<S>) -> [f64x8<S>; 2] {
        let (lanes, mut row) = (vector.to_array(), Row::default());
        for (real, whole) in row.0.iter_mut().zip(lanes) {
            *real = if whole == Self::FAR { f64::INFINITY } else { f64::from(whole as i32) };
        }
        row.load(vector.simd)
    }
}

impl Length for f64 {
    const FAR: Self = f64::INFINITY;
    type Vector<S: Simd> = [f64x8<S>; 2];

    #[inline(always)]
    fn at_most(length: f64) -> Self {
        length.min(f64::MAX)
    }

    #[inline(always)]
    fn lanes_within<S: Simd>([low, high]: [f64x8<S>; 2], limit: Self) -> u16 {
        (low.simd_le(limit).to_bitmask() | high.simd_le(limit).to_bitmask() << 8) as u16
    }

    #[inline(always)]
    fn load<S: Simd>(simd: S, row: &Row<Self>) -> [f64x8<S>; 2] {
        row.load(simd)
    }

    #[inline(always)]
    fn store<S: Simd>(vector: [f64x8<S>; 2]) -> Row<Self> {
        Row::store(vector)
    }

    #[inline(always)]
    fn splat<S: Simd>(simd: S, length: Self) -> [f64x8<S>; 2] {
        [f64x8::splat(simd, length); 2]
    }

    #[inline(always)]
    fn plus<S: Simd>(vector: [f64x8<S>; 2], length: Self) -> [f64x8<S>; 2] {
        [vector[0] + length, vector[1] + length]
    }

    #[inline(always)]
    fn least<S: Simd>(a: [f64x8<S>; 2], b: [f64x8<S>; 2]) -> [f64x8<S>; 2] {
        [a[0].min(b[0]), a[1].min(b[1])]
    }

    #[inline(always)]
    fn equal_lanes<S: Simd>(a: [f64x8<S>; 2], b: [f64x8<S>; 2]) -> u16 {
        (a[0].simd_eq(b[0]).to_bitmask() | a[1].simd_eq(b[1]).to_bitmask() << 8) as u16
    }

    #[inline(always)]
    fn tied_lanes<S: Simd>(path: [f64x8<S>; 2], shortest: [f64x8<S>; 2], tolerance: f64) -> u16 {
        let [low, high] = Self::plus(shortest, tolerance);
        (path[0].simd_le(low).to_bitmask() | path[1].simd_le(high).to_bitmask() << 8) as u16
    }

    #[inline(always)]
    fn beyond<S: Simd>(vector: [f64x8<S>; 2], base: [f64x8<S>; 2]) -> [f64x8<S>; 2] {
        [vector[0] - base[0], vector[1] - base[1]]
    }

    #[inline(always)]
    fn hashed<S: Simd>(hash: [f64x8<S>; 2], vector: [f64x8<S>; 2], salt: u32) -> [f64x8<S>; 2] {
        let (salt, unreached) = (f64::from(salt), f64x8::splat(hash[0].simd, -1.0));
        [
            vector[0].simd_eq(Self::FAR).select(unreached, vector[0]).mul_add(salt, hash[0]),
            vector[1].simd_eq(Self::FAR).select(unreached, vector[1]).mul_add(salt, hash[1]),
        ]
    }

    #[inline(always)]
    fn unmatched_if_far<S: Simd>([low, high]: [f64x8<S>; 2]) -> [f64x8<S>; 2] {
        let zero = f64x8::splat(low.simd, 0.0);
        [low.simd_eq(Self::FAR).select(zero, low), high.simd_eq(Self::FAR).select(zero, high)]
    }

    #[inline(always)]
    fn folded<S: Simd>(hash: [f64x8<S>; 2]) -> [u32; BUNDLE] {
        let mut folded = [0; BUNDLE];
        for (folded, lane) in folded.iter_mut().zip(Row::store(hash).0) {
            *folded = (lane.to_bits() >> 32 ^ lane.to_bits()) as u32;
        }
        folded
    }

    #[inline(always)]
    fn picker<S: Simd>(simd: S, from: &[u8; BUNDLE]) -> [f64x8<S>; 2] {
        // A lane is picked by the positions of its eight bytes.
        let from = from.map(u64::from);
        let [low, high] = [u64x8::from_slice(simd, &from[..8]), u64x8::from_slice(simd, &from[8..])];
        let (each, first) = (0x0808_0808_0808_0808, 0x0706_0504_0302_0100);
        [f64x8::from_bits(low * each + first), f64x8::from_bits(high * each + first)]
    }

    #[inline(always)]
    fn picked<S: Simd>([low, high]: [f64x8<S>; 2], picker: [f64x8<S>; 2]) -> [f64x8<S>; 2] {
        [
            low.concat_swizzle_dyn(high, picker[0].to_bytes()),
            low.concat_swizzle_dyn(high, picker[1].to_bytes()),
        ]
    }

    #[inline(always)]
    fn select<S: Simd>(lanes: u16, chosen: [f64x8<S>; 2], other: [f64x8<S>; 2]) -> [f64x8<S>; 2] {
        let simd = chosen[0].simd;
        [
            mask64x8::from_bitmask(simd, lanes.into()).select(chosen[0], other[0]),
            mask64x8::from_bitmask(simd, (lanes >> 8).into()).select(chosen[1], other[1]),
        ]
    }

    #[inline(always)]
    fn to_doubles<S: Simd>(vector: [f64x8<S>; 2]) -> [f64x8<S>; 2] {
        vector
    }
}

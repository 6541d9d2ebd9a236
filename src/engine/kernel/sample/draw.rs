//! Draws the pairs of some pieces, each as often as its weight says.

use fastrand::Rng;

use crate::engine::kernel::cached_piece::CachedPiece;
use crate::engine::kernel::prelude::*;
use crate::engine::problem::Job;

pub struct Urn<'a> {
    pub jobs: &'a [Job],
    pub(super) pieces: Vec<CachedPiece<'a>>,
    /// By piece, and then by vertex: the weight of the pairs that start there, and of those that end there.
    by_piece: RunningSums,
    by_source: Vec<RunningSums>,
    by_target: Vec<RunningSums>,
    seed: u64,
}

struct RunningSums {
    /// For each item, the sum of the weights before it; and last the sum of all.
    before: Vec<f64>,
    /// Every `STRIDE`th running sum. They stay in the cache, and leave little to search outside it.
    signposts: Vec<f64>,
}

const STRIDE: usize = 32;

impl RunningSums {
    fn new(weights: impl Iterator<Item = f64>) -> Self {
        let mut before = vec![0.0];
        weights.for_each(|weight| before.push(before[before.len() - 1] + weight));
        Self { signposts: before[..before.len() - 1].iter().copied().step_by(STRIDE).collect(), before }
    }

    fn total(&self) -> f64 {
        self.before[self.before.len() - 1]
    }

    /// The item in whose stretch a point below the total lies.
    fn item_at(&self, point: f64) -> usize {
        let first = STRIDE * (self.signposts.partition_point(|&sum| sum <= point) - 1);
        let others = &self.before[first + 1..(first + STRIDE).min(self.before.len() - 1)];
        first + others.iter().filter(|&&sum| sum <= point).count()
    }
}

impl<'a> Urn<'a> {
    pub fn new(jobs: &'a [Job], seed: u64, control: &'a Control) -> Self {
        let pieces = Vec::from_iter(jobs.iter().map(|job| CachedPiece::new(&job.piece, control)));
        let by_target = Vec::from_iter(
            pieces.iter().map(|piece| RunningSums::new(piece.target_weights().iter().copied())),
        );
        let pairs_by_source = |(piece, targets): (&CachedPiece, &RunningSums)| {
            let weights = piece.weight.iter().zip(piece.target_weights());
            RunningSums::new(weights.map(|(as_source, as_target)| as_source * (targets.total() - as_target)))
        };
        let by_source = Vec::from_iter(pieces.iter().zip(&by_target).map(pairs_by_source));
        let by_piece = RunningSums::new(by_source.iter().map(RunningSums::total));
        Self { jobs, pieces, by_piece, by_source, by_target, seed: Rng::with_seed(seed).u64(..) }
    }

    /// The weight of all its ordered pairs.
    pub fn pairs(&self) -> f64 {
        self.by_piece.total()
    }

    pub fn has_lost_a_length(&self) -> bool {
        self.pieces.iter().any(CachedPiece::has_lost_a_length)
    }

    /// A piece, and two different vertices of it. Each sample has a generator of its own, so it does not matter
    /// which thread draws it.
    pub(super) fn draw(&self, sample: u64) -> (usize, [u32; 2]) {
        let mut rng = Rng::with_seed(self.seed ^ sample.wrapping_mul(0x9E37_79B9_7F4A_7C15)).fork();
        let piece = self.by_piece.item_at(rng.f64() * self.pairs());
        let (sources, targets) = (&self.by_source[piece], &self.by_target[piece]);
        let source = sources.item_at(rng.f64() * sources.total());
        // Weights are whole numbers, so the source's own stretch can be skipped exactly.
        let own = self.pieces[piece].target_weights()[source];
        let point = (rng.f64() * (targets.total() - own)).floor();
        let target = targets.item_at(if point < targets.before[source] { point } else { point + own });
        (piece, [source as u32, target as u32])
    }
}

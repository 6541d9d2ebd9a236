//! Brandes' two phases for one group of sources, as flat loops over its steps.
//!
//! With `m` the multiplicity, going out adds `m[tail]·paths[tail]` to `paths[head]`. Coming
//! back is the same loop mirrored: it adds `m[tail]·share[head]` to `share[tail]`, where `share`
//! starts as the flow that ends at a vertex, per path. Then `paths·share` is all the flow that
//! enters the vertex. A step costs one masked add a vector, and a vertex one division.

use std::ops::Range;

use super::piece::{Batch, Piece};
use super::rows::{Arithmetic, GROUP_LANES, Row};
use super::steps::{Buffer, Step, Steps};
use crate::control::{Cancelled, Control};

#[derive(Default)]
pub struct Sweep<Counts> {
    /// All zero between sweeps.
    paths: Vec<Counts>,
    share: Vec<Counts>,
    /// The vertices that the group's steps touch.
    touched: Buffer<u32>,
}

/// Some of a batch's sources, few enough to share a row.
pub struct Group<'a> {
    pub piece: &'a Piece,
    pub batch: &'a Batch,
    pub sources: Range<u32>,
    pub control: &'a Control,
}

impl<Counts: Copy + Default> Sweep<Counts> {
    /// Adds the group's dependencies to `credits`; or, if its path counts are out of range,
    /// adds nothing and returns `false`.
    #[inline(always)]
    pub fn run<A: Arithmetic<Counts = Counts>>(
        &mut self,
        math: A,
        group: &Group,
        steps: &mut impl Steps,
        credits: &mut [f64],
    ) -> Result<bool, Cancelled> {
        let Group { piece, batch, control, .. } = *group;
        let (interior, shift) = steps.interior();
        let n = interior.len();
        if self.paths.len() < n {
            self.paths.resize(n, Counts::default());
            self.share.resize(n, Counts::default());
        }
        let (paths, share, multiplicity) =
            (&mut self.paths[..n], &mut self.share[..n], &piece.multiplicity[..n]);
        self.touched.len = 0;
        self.touched.extend_where(0..n as u32, |v| {
            [(v, (v >= batch.once.start) | (interior[v as usize] >> shift & GROUP_LANES != 0))]
        });
        let mut source_weights = Row::default();
        for (lane, source) in group.sources.clone().enumerate() {
            math.start(&mut paths[source as usize], lane);
            source_weights.0[lane] = piece.weight[source as usize];
        }
        let target_weight = |v: u32| batch.times_counted(v) * piece.weight[v as usize];

        steps.outward(
            control,
            #[inline(always)]
            // SAFETY: `Steps` keeps both ends below `n`, the length of the slices.
            |Step { tail, head, lanes }| unsafe {
                pass_on(math, paths, multiplicity, tail, [tail, head], lanes)
            },
        )?;

        let mut in_range = true;
        for &v in self.touched.items() {
            in_range &= math.holds(&paths[v as usize]);
            share[v as usize] = math.per_path(target_weight(v), &source_weights, &paths[v as usize]);
        }
        if !in_range {
            paths.fill(Counts::default());
            return Ok(false);
        }

        steps.inward(
            control,
            #[inline(always)]
            // SAFETY: as above.
            |Step { tail, head, lanes }| unsafe {
                pass_on(math, share, multiplicity, tail, [head, tail], lanes)
            },
        )?;

        let (interior, _) = steps.interior();
        for &v in self.touched.items() {
            let own_lane = if group.sources.contains(&v) { 1 << (v - group.sources.start) } else { 0 };
            let lanes = interior[v as usize] >> shift & !own_lane;
            let counts = std::mem::take(&mut paths[v as usize]);
            credits[v as usize] +=
                math.flow_beyond(&counts, &share[v as usize], target_weight(v), &source_weights, lanes);
        }
        Ok(true)
    }
}

/// # Safety
/// `tail`, `from` and `to` are below the lengths of `rows` and `multiplicity`.
#[inline(always)]
unsafe fn pass_on<A: Arithmetic>(
    math: A,
    rows: &mut [A::Counts],
    multiplicity: &[f64],
    tail: u32,
    [from, to]: [u32; 2],
    lanes: u64,
) {
    // SAFETY: the caller's promise.
    unsafe {
        let (sum, term) = (rows.get_unchecked(to as usize), rows.get_unchecked(from as usize));
        *rows.get_unchecked_mut(to as usize) =
            math.add_scaled(sum, *multiplicity.get_unchecked(tail as usize), term, lanes);
    }
}

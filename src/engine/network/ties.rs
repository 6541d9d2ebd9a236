//! Which paths are equally long.
//!
//! Two paths *tie* if they differ by no more than the rounding error in their lengths. Whole numbers and
//! short decimals have none. Any other length is taken to be a rounded real number, such as 1/3 or √2.
//!
//! Either way, a component's lengths become multiples of one *step*, which is so large that the sums
//! along shortest paths are exact. The difference between two paths is then the same whichever way the
//! graph is cut or traversed, and so are the ties.
//!
//! A length of zero becomes 1. That is shorter than any other edge, but enough to break a tie.

use super::span::Span;
use crate::Diagnostic;
use crate::graph::structure::diameter::Extent;
use crate::messages::text::counted;

/// Rounded paths tie at least if they differ by this share of their length. It is igraph's tolerance: 1e-10 of the
/// sum of the two.
const LEAST_SHARE: f64 = 2e-10;
/// A decimal whose digits make a smaller number than this is exact. A longer one ends in digits that `LEAST_SHARE`
/// ignores.
const EXACT_DIGITS_BELOW: u64 = 10_000_000_000;
/// The noise of the lengths adds up as a random walk does. A tolerance is so many times that sum.
const NOISE_MARGIN: f64 = 16.0;
/// A component of a larger diameter than so many short edges has no one tolerance that suits all its paths.
const WIDEST_SPAN: f64 = 1e7;
/// Rounded lengths are measured in a unit that makes this their tolerance. Whole numbers never tie within
/// it, so it can serve a traversal of several components.
const ABSOLUTE_TOLERANCE: f64 = 0.25;
const ZERO_LENGTH: f64 = 1.0;
/// Subtracting equal numbers near 1 leaves a *residue* below this where it should leave zero.
const LARGEST_RESIDUE: f64 = 1e-12;
/// True lengths are at least so many times as long as any residue.
const RESIDUE_GAP: f64 = 1e6;

/// By how much a path may be longer than another and still tie with it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tolerance {
    pub absolute: f64,
    /// A share of the shorter path, on top of that. Which paths it ties depends on where a search starts.
    pub relative: f64,
}

impl Tolerance {
    pub const NONE: Self = Self { absolute: 0.0, relative: 0.0 };

    #[inline(always)]
    pub fn longest_tied(self, length: f64) -> f64 {
        length * (1.0 + self.relative) + self.absolute
    }

    pub fn max(self, other: Self) -> Self {
        Self { absolute: self.absolute.max(other.absolute), relative: self.relative.max(other.relative) }
    }
}

/// The longest of the `lengths` that are residues of zero, such as the cosine distance between duplicates.
pub fn longest_residue(lengths: &[f64]) -> Option<f64> {
    let is_residue = |length: &f64| *length < LARGEST_RESIDUE;
    let residue = lengths.iter().copied().filter(is_residue).reduce(f64::max).filter(|&own| own > 0.0)?;
    let shortest = lengths.iter().copied().filter(|length| !is_residue(length)).reduce(f64::min)?;
    (shortest >= RESIDUE_GAP * residue).then_some(residue)
}

/// Turns one component's lengths, as the file gives them, into those that the engine adds up.
#[derive(Clone, Copy, Debug)]
pub struct Gauge {
    /// The steps in a given length of 1.
    scale: f64,
    /// What a step becomes.
    step: f64,
    /// The most zero-length edges on a shortest path.
    zeros: f64,
    /// How many edges count as zero, because the tolerance could swallow their lengths.
    tiny_edges: usize,
    pub tolerance: Tolerance,
    /// Whether the tolerance is large beside many lengths, because zeros rule out a relative one.
    is_coarse: bool,
}

impl Gauge {
    /// For lengths that are exact, if they are. What it finds for a graph holds for each component.
    pub fn exact(lengths: &[f64], span: Span) -> Option<Self> {
        let scale = span.decimal_scale(lengths)?;
        let is_short = |length: &f64| {
            let mut digits = (length * scale).round() as u64;
            while digits >= EXACT_DIGITS_BELOW && digits.is_multiple_of(10) {
                digits /= 10;
            }
            digits < EXACT_DIGITS_BELOW || length.fract() == 0.0
        };
        // A step outweighs all the zeros of a path.
        (span.longest * scale < EXACT_DIGITS_BELOW as f64 || lengths.iter().all(is_short)).then_some(Self {
            scale,
            step: span.zeros + 1.0,
            zeros: span.zeros,
            tiny_edges: 0,
            tolerance: Tolerance::NONE,
            is_coarse: false,
        })
    }

    /// For the `lengths` of a component, in which no shortest path passes the `diameter`. Each length may be off by
    /// the `noise` of what it was computed from.
    pub fn new(lengths: &[f64], vertex_count: usize, diameter: Extent, noise: f64) -> Result<Self, String> {
        let span = Span::new(lengths, vertex_count);
        span.check_range()?;
        let of_shortest_paths = Span { longest_path: span.longest_path.min(diameter.length), ..span };
        let rounded = || Self::rounded(lengths, span, diameter, NOISE_MARGIN * diameter.hops.sqrt() * noise);
        Ok(Self::exact(lengths, of_shortest_paths).unwrap_or_else(rounded))
    }

    fn rounded(lengths: &[f64], span: Span, diameter: Extent, path_noise: f64) -> Self {
        let longest = diameter.length.max(span.shortest);
        // Two paths part and meet again within a block, so a long bridge needs no tolerance.
        let tolerance = path_noise.max(LEAST_SHARE * diameter.within_blocks.max(span.shortest));
        let absolute = Self::with_tolerance(tolerance, longest, diameter.hops);
        let is_tiny = |&&length: &&f64| length > 0.0 && absolute.in_steps(length) <= ZERO_LENGTH;
        let tiny_edges = lengths.iter().filter(is_tiny).count();
        let zeros = (span.zeros + tiny_edges as f64).min(diameter.hops);
        let absolute = Self { zeros, tiny_edges, ..absolute };

        let short_edge = first_decile(lengths, path_noise).unwrap_or(longest).min(longest);
        if longest <= WIDEST_SPAN * short_edge {
            absolute
        } else if span.zeros > 0.0 {
            Self { is_coarse: true, ..absolute }
        } else {
            let fine = Self::with_tolerance(LEAST_SHARE * span.shortest, span.shortest, diameter.hops);
            let relative = LEAST_SHARE + diameter.hops * f64::EPSILON;
            Self { tolerance: Tolerance { relative, ..fine.tolerance }, ..fine }
        }
    }

    /// With exact sums up to the length `longest`. The `tolerance` grows by a step for each of so many `hops`.
    fn with_tolerance(tolerance: f64, longest: f64, hops: f64) -> Self {
        let finest_step = 2.0 * f64::EPSILON * longest;
        let tolerance = tolerance + 2.0 * hops * finest_step;
        // Multiples of a power of two add up exactly.
        let steps = (1u64 << ((tolerance / finest_step) as u64).max(1).ilog2()) as f64;
        Self {
            scale: steps / tolerance,
            step: ABSOLUTE_TOLERANCE / steps,
            zeros: 0.0,
            tiny_edges: 0,
            tolerance: Tolerance { absolute: ABSOLUTE_TOLERANCE, relative: 0.0 },
            is_coarse: false,
        }
    }

    fn in_steps(self, length: f64) -> f64 {
        (length * self.scale).round() * self.step
    }

    pub fn convert(self, length: f64) -> f64 {
        self.in_steps(length).max(ZERO_LENGTH)
    }

    /// The longest converted path that lies within a given `radius`.
    pub fn longest_within(self, radius: f64) -> f64 {
        self.tolerance.longest_tied((radius * self.scale).floor() * self.step) + self.zeros * ZERO_LENGTH
    }

    /// Tells the user of the widest tolerances that a graph's components have.
    pub fn explain(gauges: &[Self]) -> impl Iterator<Item = Diagnostic> + use<> {
        let as_given = |gauge: &Self| gauge.tolerance.absolute / gauge.step / gauge.scale;
        let relative = gauges.iter().map(|gauge| gauge.tolerance.relative).fold(0.0, f64::max);
        let absolute =
            gauges.iter().filter(|gauge| gauge.tolerance.relative == 0.0).map(as_given).fold(0.0, f64::max);
        let of_absolute = (absolute > 0.0).then(|| {
            let mut rule = format!(
                "the lengths are taken as rounded, so paths tie if they differ by at most {absolute:.0e}"
            );
            let tiny_edges: usize = gauges.iter().map(|gauge| gauge.tiny_edges).sum();
            if tiny_edges > 0 {
                let edges = counted(
                    tiny_edges,
                    "edge that is about as short counts",
                    "edges that are about as short count",
                );
                rule += &format!(", and {edges} as zero");
            }
            match gauges.iter().any(|gauge| gauge.is_coarse) {
                true => Diagnostic::warning(
                    rule + "; that is much beside the shortest lengths, but zero lengths allow no less",
                ),
                false => Diagnostic::note(rule),
            }
        });
        let of_relative = (relative > 0.0).then(|| {
            Diagnostic::note(format!(
                "the lengths are of very different sizes, so within a block paths tie if they differ by at most {relative:.0e} of their length"
            ))
        });
        of_absolute.into_iter().chain(of_relative)
    }
}

/// A tenth of the lengths above the `noise` are shorter than this. The shortest alone never sets it.
fn first_decile(lengths: &[f64], noise: f64) -> Option<f64> {
    let mut clear: Vec<f64> = lengths.iter().copied().filter(|&length| length > noise).collect();
    let last = clear.len().checked_sub(1)?;
    Some(*clear.select_nth_unstable_by(last.div_ceil(10), f64::total_cmp).1)
}

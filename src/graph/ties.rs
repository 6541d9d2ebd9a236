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

use std::ops::RangeInclusive;

use super::diameter::Extent;
use super::span::Span;
use crate::Diagnostic;

/// A decimal with fewer significant digits is exact, and one with more is rounded. Between the two, it is
/// exact only in a component so small that all its lengths add up exactly.
const DOUBTFUL_DIGITS: RangeInclusive<i32> = 12..=14;
/// The digits that a double keeps through a program's arithmetic and printing.
const DOUBLE_DIGITS: i32 = 15;
/// A length that is computed from coordinates has their error, which can be this share of a short edge:
/// a northing of 5,000 km has a nanometre's.
const COORDINATE_ERROR: f64 = 1e-10;
/// A component of a larger diameter than so many short edges has no one tolerance that suits all its paths.
const WIDEST_SPAN: f64 = 1e7;
/// Rounded lengths are measured in a unit that makes this their tolerance. Whole numbers never tie within
/// it, so it can serve a traversal of several components.
const ABSOLUTE_TOLERANCE: f64 = 0.25;
const ZERO_LENGTH: f64 = 1.0;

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

/// Turns one component's lengths, as the file gives them, into those that the engine adds up.
#[derive(Clone, Copy)]
pub struct Gauge {
    /// The steps in a given length of 1.
    scale: f64,
    /// What a step becomes.
    step: f64,
    /// The most zero-length edges on a shortest path.
    zeros: f64,
    pub tolerance: Tolerance,
    /// Whether the tolerance is large beside some lengths, because zeros rule out a relative one.
    is_coarse: bool,
}

impl Gauge {
    /// For lengths that are plainly exact, as most are. This needs no search of the graph, and what it
    /// finds for a graph holds for each component.
    pub fn of_short_decimals(lengths: &[f64], span: Span) -> Option<Self> {
        let is_short =
            |&scale: &f64| scale == 1.0 || span.longest * scale < 10f64.powi(*DOUBTFUL_DIGITS.end());
        span.decimal_scale(lengths).filter(is_short).map(|scale| Self::exact(scale, span.zeros))
    }

    /// For the `lengths` of a component, in which no shortest path passes the `diameter`.
    pub fn new(lengths: &[f64], vertex_count: usize, diameter: Extent) -> Result<Self, String> {
        let span = Span::of(lengths, vertex_count);
        span.check_range()?;
        let digits = most_digits(lengths);
        let exact_scale = if digits < *DOUBTFUL_DIGITS.start() {
            Span { longest_path: span.longest_path.min(diameter.length), ..span }.decimal_scale(lengths)
        } else {
            span.decimal_scale(lengths).filter(|_| DOUBTFUL_DIGITS.contains(&digits))
        };
        Ok(match exact_scale {
            Some(scale) => Self::exact(scale, span.zeros),
            None if DOUBTFUL_DIGITS.contains(&digits) => Self::rounded(lengths, span, diameter, digits),
            None => Self::rounded(lengths, span, diameter, DOUBLE_DIGITS),
        })
    }

    /// A step outweighs all the zeros of a path.
    fn exact(scale: f64, zeros: f64) -> Self {
        Self { scale, step: zeros + 1.0, zeros, tolerance: Tolerance::NONE, is_coarse: false }
    }

    /// For lengths that were rounded to so many significant `digits`.
    fn rounded(lengths: &[f64], span: Span, diameter: Extent, digits: i32) -> Self {
        let zeros = span.zeros.min(diameter.hops);
        let printing_error = 10f64.powi(1 - digits);
        // Suits the paths up to a length `longest`. Each edge of two such paths is off by up to half a step.
        let with_tolerance = |longest: f64, short_edge: f64, relative: f64| {
            let resolution = spacing_of_doubles(1.25 * longest);
            let error = printing_error * longest + COORDINATE_ERROR * short_edge + diameter.hops * resolution;
            let steps = ((error / resolution) as u64).next_power_of_two();
            Self {
                scale: 1.0 / resolution,
                step: ABSOLUTE_TOLERANCE / steps as f64,
                zeros,
                tolerance: Tolerance { absolute: ABSOLUTE_TOLERANCE, relative },
                is_coarse: false,
            }
        };
        let longest = diameter.length.max(span.shortest);
        let short_edge = first_decile(lengths).unwrap_or(span.shortest).min(longest);
        let absolute = with_tolerance(longest, short_edge, 0.0);
        if longest <= WIDEST_SPAN * short_edge && absolute.in_steps(span.shortest) > ZERO_LENGTH {
            absolute
        } else if span.zeros > 0.0 {
            Self { is_coarse: true, ..absolute }
        } else {
            with_tolerance(span.shortest, span.shortest, printing_error + diameter.hops * f64::EPSILON)
        }
    }

    fn in_steps(self, length: f64) -> f64 {
        (length * self.scale).round() * self.step
    }

    pub fn convert(self, length: f64) -> f64 {
        match length > 0.0 {
            true if self.is_coarse => self.in_steps(length).max(2.0 * ZERO_LENGTH),
            true => self.in_steps(length),
            false => ZERO_LENGTH,
        }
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
            let rule = format!(
                "the lengths are taken as rounded, so paths tie if they differ by at most {absolute:.0e}"
            );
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

/// A power of two, whose multiples up to `number` are all doubles.
fn spacing_of_doubles(number: f64) -> f64 {
    number.next_up() - number
}

/// The most significant digits of a length that is not whole, up to those of a double.
fn most_digits(lengths: &[f64]) -> i32 {
    let mut most = 0;
    for length in lengths.iter().filter(|length| length.fract() != 0.0) {
        let text = format!("{length:e}");
        most =
            most.max(text.bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count() as i32);
        if most >= DOUBLE_DIGITS {
            return DOUBLE_DIGITS;
        }
    }
    most
}

/// A tenth of the lengths above zero are shorter than this.
fn first_decile(lengths: &[f64]) -> Option<f64> {
    let mut positive: Vec<f64> = lengths.iter().copied().filter(|&length| length > 0.0).collect();
    let rank = positive.len().checked_sub(1)? / 10;
    Some(*positive.select_nth_unstable_by(rank, f64::total_cmp).1)
}

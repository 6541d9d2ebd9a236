//! Turns one component's lengths into whole numbers, so that their sums are exact.
//!
//! Two paths tie if their lengths are equal. Whole numbers below 2⁵³ add up exactly in an `f64`, in any
//! order, so the ties are then the same whichever way the graph is cut or traversed.
//!
//! A length of zero becomes 1, and the others are multiplied by more than the number of zeros that a
//! path can have. It is then shorter than any other edge, but longer than nothing.

/// Whole numbers up to this are exact in an `f64`.
const LARGEST_EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
/// Rounded lengths leave room for a difference of only so many zero-length edges between two paths.
const ZEROS_WHEN_ROUNDED: f64 = 1023.0;
/// A short edge is rounded to this many units at most. Finer digits are more often the noise of
/// earlier arithmetic, as in 0.30000000000000004, than a measurement.
const FINEST: f64 = 1e11;
/// Rounding is harmless if a short edge keeps so many units…
const FINE_ENOUGH: f64 = 1e9;
/// …or if it is this share of the mean length, so that only the graph's size limits the digits.
const NARROW_SPAN: f64 = 1e-4;
/// How many lengths are sampled, and how many of their commonest values are searched for equal sums.
const SAMPLED: usize = 4096;
const COMMONEST: usize = 128;

/// How lengths have been made whole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Conversion {
    /// Each was a multiple of one unit.
    Exact,
    /// Each was rounded to a multiple of `unit`. If it `may_spoil_ties`, that was done only because zero
    /// lengths allow nothing else.
    Rounded { unit: f64, may_spoil_ties: bool },
    /// They are as they were, because rounding would spoil ties.
    None,
}

/// What became of a distance when lengths were made whole.
#[derive(Clone, Copy)]
pub struct Gauge {
    /// `None` if the lengths are as they were.
    scale: Option<f64>,
    zeros: f64,
}

impl Gauge {
    pub const AS_GIVEN: Self = Self { scale: None, zeros: 0.0 };

    pub fn longest_within(self, radius: f64) -> f64 {
        self.scale.map_or(radius, |scale| (radius * scale).floor() * (self.zeros + 1.0) + self.zeros)
    }
}

/// The lengths above zero, in summary.
#[derive(Clone, Copy)]
pub struct Span {
    pub shortest: f64,
    pub longest: f64,
    /// No path and one more edge are longer than this.
    longest_path: f64,
    mean: f64,
    /// The most zero-length edges that a path can have.
    zeros: f64,
}

impl Span {
    pub fn of(lengths: &[f64], vertex_count: usize) -> Self {
        let (mut shortest, mut longest, mut sum, mut count) = (f64::INFINITY, 0f64, 0.0, 0);
        for &length in lengths.iter().filter(|&&length| length > 0.0) {
            (shortest, longest) = (shortest.min(length), longest.max(length));
            (sum, count) = (sum + length, count + 1);
        }
        if count == 0 {
            (shortest, longest) = (1.0, 1.0);
        }
        Self {
            shortest,
            longest,
            longest_path: f64::min(sum, longest * vertex_count as f64) + longest,
            mean: sum / count.max(1) as f64,
            zeros: (lengths.len() - count).min(vertex_count) as f64,
        }
    }

    /// The same, for lengths of which the zeros stay zero.
    pub fn ignoring_zeros(self) -> Self {
        Self { zeros: 0.0, ..self }
    }

    /// Why sums of such lengths could leave the range of `f64`, if they could.
    pub fn check_range(self) -> Result<(), String> {
        let Self { shortest, longest, .. } = self;
        match shortest / longest > 1e-100 && (1e-200..1e200).contains(&longest) {
            true => Ok(()),
            false => Err(format!(
                "lengths from {shortest:e} to {longest:e} are too far apart or too extreme to add up"
            )),
        }
    }

    /// The most that lengths can be multiplied by.
    fn largest_scale(self) -> f64 {
        (LARGEST_EXACT / (self.zeros + 1.0) - 1.0) / self.longest_path
    }

    /// The power of ten that makes all the lengths whole, if there is one that leaves their sums exact.
    pub fn decimal_scale(self, lengths: &[f64]) -> Option<f64> {
        let mut scales =
            (0..=18).map(|digits| 10f64.powi(digits)).take_while(|&scale| scale <= self.largest_scale());
        scales.find(|scale| lengths.iter().all(|&length| (length * scale).round() / scale == length))
    }

    /// The same for a unit that is no decimal, as with thirds, or with feet given in metres. Each length
    /// must be a multiple of the unit to within the share `precision`.
    fn common_scale(self, lengths: &[f64], precision: f64) -> Option<f64> {
        // With more units to an edge than this, nearly any length would pass for a multiple.
        let largest = self.largest_scale().min(0.1 / precision / self.longest);
        let mut parts = 1.0;
        for &length in lengths {
            parts *= denominator(length / self.shortest * parts, precision);
            if parts / self.shortest > largest {
                return None;
            }
        }
        Some(parts / self.shortest)
    }

    /// Multiplies the lengths, rounds them, and makes room for the zeros.
    pub fn scale(self, lengths: &mut [f64], scale: f64) -> Gauge {
        let zero = self.zeros.min(1.0);
        for length in lengths {
            *length =
                if *length > 0.0 { (*length * scale).round().max(1.0) * (self.zeros + 1.0) } else { zero };
        }
        Gauge { scale: Some(scale), zeros: self.zeros }
    }
}

/// Converts the lengths of one component, which has `vertex_count` vertices.
pub fn convert(lengths: &mut [f64], vertex_count: usize) -> Result<(Conversion, Gauge), String> {
    let mut span = Span::of(lengths, vertex_count);
    let mut exact = span.decimal_scale(lengths);
    if exact.is_none() {
        span.check_range()?;
        // Files give inexact numbers to 15 digits, or to a dozen or so.
        exact = [1e-13, 1e-10].into_iter().find_map(|precision| span.common_scale(lengths, precision));
    }
    if let Some(scale) = exact {
        return Ok((Conversion::Exact, span.scale(lengths, scale)));
    }

    let stride = lengths.len().div_ceil(SAMPLED);
    let mut sample: Vec<f64> =
        lengths.iter().copied().filter(|&length| length > 0.0).step_by(stride).collect();
    sample.sort_unstable_by(f64::total_cmp);
    span.zeros = span.zeros.min(ZEROS_WHEN_ROUNDED);
    let short = sample.get(sample.len() / 10).copied().unwrap_or(span.shortest);
    let scale = 10f64.powi(span.largest_scale().min(FINEST / short).log10().floor() as i32);
    let is_fine =
        span.shortest * scale >= 1.0 && (short * scale >= FINE_ENOUGH || short >= NARROW_SPAN * span.mean);
    let may_spoil_ties = !is_fine || rounding_parts_equal_sums(&sample, scale);
    if may_spoil_ties && span.zeros == 0.0 {
        return Ok((Conversion::None, Gauge::AS_GIVEN));
    }
    Ok((Conversion::Rounded { unit: 1.0 / scale, may_spoil_ties }, span.scale(lengths, scale)))
}

/// The denominator of the first convergent of `number`'s continued fraction that is within the share
/// `precision` of it.
fn denominator(number: f64, precision: f64) -> f64 {
    let (mut rest, mut earlier, mut current) = (number.fract(), 0.0, 1.0);
    while (number * current - (number * current).round()).abs() > precision * number * current && rest > 0.0 {
        let inverse = 1.0 / rest;
        (rest, earlier, current) = (inverse.fract(), current, inverse.floor() * current + earlier);
    }
    current
}

/// Whether two edges, or one, can be as long as two others, and would no longer be so after rounding.
/// Lengths that were measured never are. Those that come from a formula often are: 1/94 + 1/94 = 1/47.
fn rounding_parts_equal_sums(sorted: &[f64], scale: f64) -> bool {
    let mut runs: Vec<&[f64]> = sorted.chunk_by(|a, b| a == b).collect();
    runs.sort_by_key(|run| std::cmp::Reverse(run.len()));
    let values: Vec<f64> = runs.iter().take(COMMONEST).map(|run| run[0]).chain([0.0]).collect();
    let pairs = values.iter().enumerate().flat_map(|(at, a)| values[at..].iter().map(move |b| (a, b)));
    let mut sums: Vec<[f64; 2]> =
        pairs.map(|(a, b)| [a + b, (a * scale).round() + (b * scale).round()]).collect();
    sums.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    sums.windows(2).any(|near| near[1][0] - near[0][0] <= 1e-13 * near[1][0] && near[0][1] != near[1][1])
}

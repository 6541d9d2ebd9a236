//! A summary of some lengths, which says whether their sums can be exact.

/// Whole numbers up to this are exact in an `f64`.
const LARGEST_EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

#[derive(Clone, Copy)]
pub struct Span {
    /// The least of the lengths above zero.
    pub shortest: f64,
    pub longest: f64,
    /// No path that is of interest is longer than this.
    pub longest_path: f64,
    /// The most zero-length edges that a path can have.
    pub zeros: f64,
}

impl Span {
    pub fn new(lengths: &[f64], vertex_count: usize) -> Self {
        let (mut shortest, mut longest, mut sum, mut count) = (f64::INFINITY, 0f64, 0.0, 0);
        for &length in lengths.iter().filter(|&&length| length > 0.0) {
            shortest = shortest.min(length);
            longest = longest.max(length);
            sum += length;
            count += 1;
        }
        if count == 0 {
            shortest = 1.0;
            longest = 1.0;
        }
        Self {
            shortest,
            longest,
            longest_path: f64::min(sum, longest * vertex_count as f64) + longest,
            zeros: (lengths.len() - count).min(vertex_count) as f64,
        }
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

    /// The least power of ten that makes all the lengths whole, if a path's length is then exact even
    /// when it is multiplied by one more than `zeros`.
    pub fn decimal_scale(self, lengths: &[f64]) -> Option<f64> {
        let largest = (LARGEST_EXACT / (self.zeros + 1.0) - 1.0) / self.longest_path;
        let mut scales = (0..=18).map(|places| 10f64.powi(places)).take_while(|&scale| scale <= largest);
        scales.find(|scale| lengths.iter().all(|&length| (length * scale).round() / scale == length))
    }
}

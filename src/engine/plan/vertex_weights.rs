//! Turns the vertices' weights into whole numbers. Reductions add weights up and take parts away again,
//! and only exact sums leave a score of zero where there should be one.

use crate::engine::options::Weights;
use crate::{Diagnostic, Error};

/// The weights add up to less than this, so that even twice their sum is exact in an `f64`.
const LARGEST_SUM: f64 = (1u64 << 51) as f64;
/// A score's error is about 1e-16 times the total weight over the least. Past this, that is worth a warning.
const WIDE_SPAN: f64 = 1e10;

pub fn check(weights: Weights, vertex_count: usize) -> Result<(), Error> {
    for given in weights.lists() {
        if given.len() != vertex_count {
            return Err(Error::options(format!("{} weights for {vertex_count} vertices", given.len())));
        } else if let Some(v) = given.iter().position(|&weight| !(weight >= 0.0 && weight.is_finite())) {
            return Err(Error::options(format!(
                "a vertex's weight is a number of zero or more, but that of vertex {v} is {}",
                given[v]
            )));
        }
    }
    Ok(())
}

/// The whole numbers, and what 1 is among the `given` ones.
pub fn made_whole(given: &[f64], diagnostics: &mut Vec<Diagnostic>) -> Result<(Vec<f64>, f64), Error> {
    let refused = |cause: String| Err(Error::options(cause));
    let total: f64 = given.iter().sum();
    let least = given.iter().copied().filter(|&weight| weight > 0.0).fold(total, f64::min);
    if total == 0.0 {
        return refused("every vertex has a weight of zero".into());
    } else if !(1e-130..1e140).contains(&total) {
        return refused(format!(
            "the vertices' weights add up to {total:e}, so their products are out of range"
        ));
    }
    let is_whole = total < LARGEST_SUM && given.iter().all(|weight| weight.fract() == 0.0);
    if total > WIDE_SPAN * least {
        diagnostics.push(Diagnostic::warning(format!(
            "the least weight of a vertex is {:.0e} of their total, so the scores that rest on it keep few digits",
            least / total
        )));
    }
    // A power of two changes no digit.
    let unit = if is_whole { 1.0 } else { 2f64.powi((total / LARGEST_SUM).log2().ceil() as i32) };
    let whole = |&weight: &f64| if weight > 0.0 { (weight / unit).round().max(1.0) } else { 0.0 };
    Ok((given.iter().map(whole).collect(), unit))
}

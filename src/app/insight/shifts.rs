//! Who rises and falls when a vertex is removed.

use crate::Ranking;
use crate::sys::cold_sort::ColdSort;

/// How many risers and fallers are kept.
const LISTED: usize = 200;

/// A vertex in the ranking after a removal, beside where it stood.
pub struct Shift {
    pub vertex: u32,
    pub place_before: usize,
    /// In ordered pairs, or whatever the ranking holds before scaling.
    pub before: f64,
    pub after: f64,
}

/// What removing a vertex did to the scores.
pub struct Shifts {
    pub risers: Vec<Shift>,
    pub fallers: Vec<Shift>,
}

impl Shifts {
    /// Vertices after `removed` have an id one lower in `after`.
    pub fn new(before: &Ranking, after: &Ranking, removed: u32) -> Self {
        let shift = |vertex: u32| {
            let old = vertex + u32::from(vertex >= removed);
            Shift {
                vertex,
                place_before: before.place_of(old),
                before: before.unscaled(old),
                after: after.unscaled(vertex),
            }
        };
        let moved = |shift: &Shift| (shift.after - shift.before).abs() > 1e-9 * shift.before;
        let shifts = (0..after.entries().len() as u32).map(shift).filter(moved);
        let (risers, fallers) = shifts.partition(|shift| shift.after > shift.before);
        let [risers, fallers] = [risers, fallers].map(|mut list: Vec<Shift>| {
            list.cold_sort_by(|a, b| (b.after - b.before).abs().total_cmp(&(a.after - a.before).abs()));
            list.truncate(LISTED);
            list
        });
        Self { risers, fallers }
    }
}

//! What routes of least turning say of a street, beside its choice.

use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Streets {
    pub count: usize,
    /// By item, unless that is of no street.
    pub reach_and_depth: Arc<[Option<[f64; 2]>]>,
}

/// A street's measures in an [`angular`](crate::Options::angular) analysis, within one radius.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Street {
    /// How many other streets it has a route to.
    pub reach: usize,
    /// How far those routes turn in all, in right angles.
    pub depth: f64,
    /// Normalised angular choice: log(2 × raw choice + 1) / log(depth + 3).
    pub nach: f64,
    /// Normalised angular integration: (reach + 1)^1.2 / (depth + 2).
    pub nain: f64,
}

impl Street {
    pub(crate) const NAMES: [&str; 4] = ["reach", "depth", "nach", "nain"];

    /// The choice is a sum over ordered pairs.
    pub(crate) fn new(choice: f64, [reach, depth]: [f64; 2]) -> Self {
        let (nach, nain) = (choice.ln_1p() / (depth + 3.0).ln(), (reach + 1.0).powf(1.2) / (depth + 2.0));
        Self { reach: reach as usize, depth, nach, nain }
    }

    /// In the order of the names.
    pub(crate) fn values(self) -> [f64; 4] {
        [self.reach as f64, self.depth, self.nach, self.nain]
    }
}

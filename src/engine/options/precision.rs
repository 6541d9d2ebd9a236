//! How near to the truth an estimate must come.

use std::time::Duration;

use super::analysis::Options;
use crate::Setting;

/// The rows of a ranking, unless the user asks for another number.
pub const USUAL_TOP: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Precision {
    pub promise: Promise,
    pub time_limit: Option<Duration>,
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Promise {
    /// Every normalized score is within `epsilon`.
    Everywhere { epsilon: f64 },
    /// Each of the first `rows` is within a `share` of the truth, and no other score is more than that share above
    /// the last of them.
    Top { rows: usize, share: f64 },
}

impl Promise {
    /// The option that asks for this promise.
    pub fn setting(self) -> Setting {
        match self {
            Self::Everywhere { .. } => Setting::Approx,
            Self::Top { .. } => Setting::Within,
        }
    }
}

impl Options {
    /// `None` if the scores must be exact.
    pub(crate) fn precision(&self) -> Option<Precision> {
        let for_top = self.within.map(|share| Promise::Top { rows: self.top.unwrap_or(USUAL_TOP), share });
        let promise = for_top.or(self.approx.map(|epsilon| Promise::Everywhere { epsilon }))?;
        Some(Precision { promise, time_limit: self.time_limit, seed: self.seed })
    }

    pub(crate) fn set_precision(&mut self, precision: Option<Precision>) {
        self.approx = None;
        self.within = None;
        self.top = None;
        self.time_limit = precision.and_then(|precision| precision.time_limit);
        match precision.map(|precision| precision.promise) {
            Some(Promise::Everywhere { epsilon }) => self.approx = Some(epsilon),
            Some(Promise::Top { rows, share }) => {
                self.within = Some(share);
                self.top = Some(rows);
            }
            None => {}
        }
    }

    /// The same question, with no estimate allowed.
    pub(crate) fn exact(&self) -> Self {
        let mut exact = self.clone();
        exact.set_precision(None);
        exact
    }
}

//! The edges as the file gave them, with their directions and weights.

/// Which way a link may be travelled, if directions count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Forward,
    Both,
}

#[derive(Clone, Debug)]
pub struct Links {
    /// With loops and repeats.
    pub ends: Vec<[u32; 2]>,
    pub ways: Vec<Way>,
    /// Positive and finite, loops aside; or what is wrong with the first that is not.
    pub weights: Result<Vec<f64>, Flaw>,
    /// Whether the file gave any weight other than 1.
    pub has_weights: bool,
}

/// A fault in the file that matters only to some uses of it.
#[derive(Clone, Debug)]
pub struct Flaw {
    pub file: String,
    pub line: Option<usize>,
    pub cause: String,
}

impl Links {
    /// Without the links at a vertex. Later vertices move down by one.
    pub fn without(&self, removed: u32) -> Self {
        let kept = || (0..self.ends.len()).filter(|&link| !self.ends[link].contains(&removed));
        Self {
            ends: kept().map(|link| self.ends[link].map(|v| v - u32::from(v > removed))).collect(),
            ways: kept().map(|link| self.ways[link]).collect(),
            weights: self
                .weights
                .as_ref()
                .map(|weights| kept().map(|link| weights[link]).collect())
                .map_err(Flaw::clone),
            has_weights: self.has_weights,
        }
    }
}

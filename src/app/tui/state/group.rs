//! Vertices marked as a group, and the group's betweenness.

use crate::Ranking;

#[derive(Default)]
pub struct Group {
    /// From the command line, until the graph has loaded.
    pub names: Vec<String>,
    pub members: Vec<usize>,
    pub score: Option<Ranking>,
}

impl Group {
    pub fn named(names: Vec<String>) -> Self {
        Self { names, ..Self::default() }
    }
}

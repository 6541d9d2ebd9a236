//! Vertices marked as a group, and the group's betweenness.

use crate::Ranking;

#[derive(Default)]
pub struct Group {
    pub members: Vec<usize>,
    pub score: Option<Ranking>,
}

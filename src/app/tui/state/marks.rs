//! The vertices and edges that the user has marked, and what is known of them together.

use std::sync::Arc;

use crate::{Ranking, Route};

#[derive(Default)]
pub struct Marks {
    pub vertices: Vec<usize>,
    pub edges: Vec<[u32; 2]>,
    pub group_score: Option<Ranking>,
    /// Once it has been sought between two vertices: their route, if they have one.
    pub route: Option<Option<Arc<Route>>>,
}

impl Marks {
    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty() && self.edges.is_empty()
    }

    /// An edge is marked both ways, as it is closed. A vertex is both of its own ends.
    pub fn has(&self, [u, v]: [u32; 2]) -> bool {
        if u == v {
            self.vertices.contains(&(u as usize))
        } else {
            self.edges.contains(&[u, v]) || self.edges.contains(&[v, u])
        }
    }

    pub fn toggle(&mut self, [u, v]: [u32; 2]) {
        match (self.has([u, v]), u == v) {
            (true, true) => self.vertices.retain(|&other| other != u as usize),
            (true, false) => self.edges.retain(|&other| other != [u, v] && other != [v, u]),
            (false, true) => self.vertices.push(u as usize),
            (false, false) => self.edges.push([u, v]),
        }
    }
}

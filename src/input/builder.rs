//! Collects what any reader finds, and makes the graph.

use super::fault::{Fault, Parsed};
use crate::graph::{Adjacency, Labels, MAX_EDGES, MAX_VERTICES};
use crate::text::{counted, grouped};
use crate::{Control, Graph, memory};

/// Loading, reducing and ranking take about this much for each vertex.
const BYTES_PER_VERTEX: usize = 100;

pub struct Builder<'a> {
    ends: Vec<[u32; 2]>,
    notices: Vec<String>,
    control: &'a Control,
}

impl<'a> Builder<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self { ends: Vec::new(), notices: Vec::new(), control }
    }

    /// Checks a header's vertex count before anything is allocated for it.
    pub fn admit_vertices(&self, count: usize, header: &str) -> Parsed {
        if count > MAX_VERTICES {
            return Err(Fault::at(
                header,
                format!("too many vertices: the limit is {}", grouped(MAX_VERTICES)),
            ));
        }
        memory::require(count.saturating_mul(BYTES_PER_VERTEX))
            .map_err(|shortage| Fault::at(header, format!("{} vertices need {shortage}", grouped(count))))
    }

    #[inline]
    pub fn edge(&mut self, u: u32, v: u32) -> Parsed {
        self.control.check()?;
        if self.ends.len() == MAX_EDGES {
            return Err(Fault::whole(format!("too many edges: the limit is {}", grouped(MAX_EDGES))));
        }
        self.ends.push([u, v]);
        Ok(())
    }

    pub fn notice(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    pub fn finish(mut self, labels: Labels) -> Graph {
        let adjacency = Adjacency::from_edges(labels.len(), &self.ends);
        let loops = self.ends.iter().filter(|[u, v]| u == v).count();
        let repeats = self.ends.len() - loops - adjacency.arc_count() / 2;
        if loops > 0 {
            self.notice(format!("dropped {}", counted(loops, "loop", "loops")));
        }
        if repeats > 0 {
            self.notice(format!("merged {}", counted(repeats, "repeated edge", "repeated edges")));
        }
        Graph { labels, adjacency, notices: self.notices }
    }
}

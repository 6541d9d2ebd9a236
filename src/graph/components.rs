//! Connected components.

use super::Adjacency;

/// The connected components of an undirected graph, numbered by their lowest vertex.
pub struct Components {
    members: Vec<u32>,
    starts: Vec<u32>,
}

impl Components {
    pub fn new(graph: &Adjacency) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut of = vec![UNSEEN; graph.vertex_count()];
        let mut members = Vec::with_capacity(of.len());
        let mut starts = Vec::new();
        for root in graph.vertices() {
            if of[root as usize] != UNSEEN {
                continue;
            }
            let component = starts.len() as u32;
            let mut next = members.len();
            starts.push(next as u32);
            of[root as usize] = component;
            members.push(root);
            while let Some(&u) = members.get(next) {
                next += 1;
                for &v in graph.neighbours(u) {
                    if of[v as usize] == UNSEEN {
                        of[v as usize] = component;
                        members.push(v);
                    }
                }
            }
        }
        let mut free = starts.clone();
        for (&component, v) in of.iter().zip(0..) {
            members[free[component as usize] as usize] = v;
            free[component as usize] += 1;
        }
        starts.push(members.len() as u32);
        Self { members, starts }
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// Each component's vertices, ascending.
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.starts.windows(2).map(|span| &self.members[span[0] as usize..span[1] as usize])
    }
}

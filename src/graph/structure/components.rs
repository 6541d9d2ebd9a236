//! Connected components.

use crate::graph::adjacency::Adjacency;

/// The connected components of an undirected graph, numbered by their lowest vertex.
#[derive(Debug)]
pub struct Components {
    members: Vec<u32>,
    starts: Vec<u32>,
}

impl Components {
    pub fn new(graph: &Adjacency) -> Self {
        // Union-find reads the arcs in storage order, which beats a search once they leave the cache.
        let mut of: Vec<u32> = graph.vertices().collect();
        for u in graph.vertices() {
            let mut root = u;
            for &v in graph.neighbours(u).iter().take_while(|&&v| v < u) {
                let mut other = of[v as usize];
                while other != root && of[other as usize] != other {
                    of[other as usize] = of[of[other as usize] as usize];
                    other = of[other as usize];
                }
                of[root.max(other) as usize] = root.min(other);
                root = root.min(other);
                of[v as usize] = root;
            }
            of[u as usize] = root;
        }
        // A parent comes before its children, so one pass turns parents into component numbers.
        let mut starts: Vec<u32> = Vec::new();
        for v in 0..of.len() {
            of[v] = if of[v] as usize == v { starts.len() as u32 } else { of[of[v] as usize] };
            starts.resize(starts.len().max(of[v] as usize + 1), 0);
            starts[of[v] as usize] += 1;
        }
        starts.iter_mut().fold(0, |start, size| start + std::mem::replace(size, start));
        let mut members = vec![0; of.len()];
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

    /// The number of each vertex's component.
    pub fn by_vertex(&self) -> Vec<u32> {
        let mut numbers = vec![0; self.members.len()];
        for (members, number) in self.iter().zip(0..) {
            members.iter().for_each(|&v| numbers[v as usize] = number);
        }
        numbers
    }

    /// Each component's vertices, ascending.
    pub fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.starts.windows(2).map(|span| &self.members[span[0] as usize..span[1] as usize])
    }
}

//! Union-find, for edges that come one at a time.

pub struct DisjointSets {
    parent: Vec<u32>,
    /// By root.
    size: Vec<u32>,
}

impl DisjointSets {
    pub fn new(count: usize) -> Self {
        Self { parent: (0..count as u32).collect(), size: vec![1; count] }
    }

    fn root(&mut self, mut v: u32) -> usize {
        while self.parent[v as usize] != v {
            self.parent[v as usize] = self.parent[self.parent[v as usize] as usize];
            v = self.parent[v as usize];
        }
        v as usize
    }

    /// The size of the union, unless the two were in one set already.
    pub fn join(&mut self, ends: [u32; 2]) -> Option<usize> {
        let mut roots = ends.map(|end| self.root(end));
        roots.sort_by_key(|&root| self.size[root]);
        let [smaller, larger] = Some(roots).filter(|[a, b]| a != b)?;
        self.parent[smaller] = larger as u32;
        self.size[larger] += self.size[smaller];
        Some(self.size[larger] as usize)
    }
}

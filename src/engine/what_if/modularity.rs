//! Modularity: the share of the edges that lie within communities, less the share that would if each vertex kept
//! its degree and the edges were placed at random. With directions, it keeps its degrees in and out.

use super::remains::Remains;

pub struct Modularity {
    /// The edges of the whole graph, each with its share of all.
    edges: Vec<([u32; 2], f64)>,
    is_directed: bool,
}

#[derive(Clone, Copy)]
pub struct Rating {
    pub modularity: f64,
    /// No split of these communities has a higher modularity than this.
    pub ceiling: f64,
}

/// One community's shares of the edges.
#[derive(Clone, Copy, Default)]
struct Shares {
    within: f64,
    leaving: f64,
    arriving: f64,
}

impl Modularity {
    /// An edge counts by its weight only if that `is_strength`. A length says nothing of how closely it binds.
    pub fn new(remains: &Remains, is_directed: bool, is_strength: bool) -> Self {
        let weight = |edge: u32| if is_strength { remains.weights[edge as usize] } else { 1.0 };
        let total: f64 = remains.changed.edges.iter().copied().map(weight).sum();
        let edges =
            remains.changed.edges.iter().map(|&edge| (remains.ends[edge as usize], weight(edge) / total));
        Self { edges: edges.collect(), is_directed }
    }

    pub fn rate(&self, community_of: &[u32]) -> Rating {
        let count = community_of.iter().max().map_or(0, |&last| last as usize + 1);
        let mut shares = vec![Shares::default(); count];
        for &(ends, share) in &self.edges {
            let [from, to] = ends.map(|v| community_of[v as usize] as usize);
            shares[from].leaving += share;
            shares[to].arriving += share;
            shares[from].within += if from == to { share } else { 0.0 };
        }
        let least_share = self.edges.iter().map(|&(_, share)| share).fold(1.0, f64::min);
        let mut rating = Rating { modularity: 0.0, ceiling: 0.0 };
        for Shares { within, leaving, arriving } in shares {
            let expected =
                if self.is_directed { leaving * arriving } else { leaving.midpoint(arriving).powi(2) };
            // A split into k parts cuts at least k − 1 edges. Without directions, it leaves at least 1/k of what is
            // expected. The least of that sum over all real k bounds the loss.
            let parts = (expected / least_share).sqrt().max(1.0);
            let least_loss = match self.is_directed {
                true => expected.min(least_share),
                false => (parts - 1.0) * least_share + expected / parts,
            };
            rating.modularity += within - expected;
            rating.ceiling += within - least_loss;
        }
        rating
    }
}

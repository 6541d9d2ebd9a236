//! A piece by topological rank, laid out so that a vertex costs few misses of the cache.

use crate::engine::problem::Piece;
use crate::graph::TopologicalOrder;

pub struct Ranked {
    pub rank_of: Vec<u32>,
    /// One more than there are vertices.
    pub tails: Vec<Tail>,
    arcs: Vec<Arc>,
}

#[derive(Clone, Copy, Default)]
pub struct Tail {
    pub vertex: u32,
    /// The position of its first arc here, and in the piece.
    first_arc: u32,
    pub in_piece: u32,
    /// The ranks of its strongly connected component.
    pub scc: [u32; 2],
}

pub struct Arc {
    pub head: u32,
    pub head_rank: u32,
    pub length: f64,
}

impl Ranked {
    pub fn new(piece: &Piece, order: &TopologicalOrder) -> Self {
        let (rank_of, mut tails, mut arcs) =
            (order.ranks(), Vec::new(), Vec::with_capacity(piece.graph.arc_count()));
        for (&vertex, rank) in order.vertices.iter().zip(0..) {
            let in_piece = piece.graph.arc_range(vertex).start as u32;
            tails.push(Tail { vertex, first_arc: arcs.len() as u32, in_piece, scc: [rank, rank + 1] });
            arcs.extend(piece.arcs_from(vertex).map(|(head, length)| Arc {
                head,
                head_rank: rank_of[head as usize],
                length,
            }));
        }
        tails.push(Tail { first_arc: arcs.len() as u32, ..Tail::default() });
        for scc in &order.sccs {
            scc.clone().for_each(|rank| tails[rank as usize].scc = [scc.start, scc.end]);
        }
        Self { rank_of, tails, arcs }
    }

    #[inline(always)]
    pub fn arcs_of(&self, rank: u32) -> &[Arc] {
        &self.arcs
            [self.tails[rank as usize].first_arc as usize..self.tails[rank as usize + 1].first_arc as usize]
    }
}

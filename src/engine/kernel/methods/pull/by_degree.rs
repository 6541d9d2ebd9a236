//! A piece renumbered by falling degree. Neighbour lists of one length then follow each other, so the
//! ends of the loops over them are predicted, and the rows that are read most lie together.

use crate::engine::kernel::prelude::*;

/// Neighbour lists in pairs. A list of odd length is padded with the vertex count, whose row is zero.
pub struct PairedLists {
    first: Vec<u32>,
    pairs: Vec<[u32; 2]>,
}

pub struct ByDegree {
    /// Each vertex's number in the piece, and the reverse.
    pub in_piece: Vec<u32>,
    pub from_piece: Vec<u32>,
    pub neighbours: PairedLists,
    /// The neighbours without the side vertices, which precede no vertex on a path. `None` if there are none.
    predecessors: Option<PairedLists>,
    /// The vertices from this one on are the side vertices.
    pub first_side: u32,
    pub multiplicity: Vec<f32>,
}

impl PairedLists {
    /// Every entry is at most the vertex count.
    #[inline(always)]
    pub fn list(&self, v: usize) -> &[[u32; 2]] {
        &self.pairs[self.first[v] as usize..self.first[v + 1] as usize]
    }

    /// The rows of a vertex's neighbours. There must be a row for each vertex, and one for the padding.
    #[inline(always)]
    pub fn rows_of<'a, T>(&'a self, v: usize, rows: &'a [T]) -> impl Iterator<Item = [&'a T; 2]> {
        let rows = &rows[..self.first.len()];
        // SAFETY: an entry is at most the vertex count, and `first` is one longer than that.
        self.list(v)
            .iter()
            .map(move |&[a, b]| unsafe { [rows.get_unchecked(a as usize), rows.get_unchecked(b as usize)] })
    }

    #[inline(always)]
    pub fn count(&self, v: usize) -> usize {
        (self.first[v + 1] - self.first[v]) as usize
    }

    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    fn new(piece: &Piece, in_piece: &[u32], from_piece: &[u32], least_neighbour: u32) -> Self {
        let (mut first, mut heads) = (vec![0], Vec::with_capacity(piece.size()));
        for &v in in_piece {
            let kept = piece.graph.neighbours(v).iter().skip_while(|&&u| u < least_neighbour);
            heads.extend(kept.map(|&u| from_piece[u as usize]));
            heads.resize(heads.len().next_multiple_of(2), in_piece.len() as u32);
            first.push((heads.len() / 2) as u32);
        }
        Self { first, pairs: heads.as_chunks().0.to_vec() }
    }
}

impl ByDegree {
    pub fn new(piece: &Piece) -> Self {
        let mut in_piece: Vec<u32> = piece.graph.vertices().collect();
        let pairs = |v: u32, least: u32| {
            let neighbours = piece.graph.neighbours(v);
            (neighbours.len() - neighbours.partition_point(|&u| u < least)).div_ceil(2) as u32
        };
        in_piece.sort_by_cached_key(|&v| {
            (v < piece.side_vertices(), !pairs(v, piece.side_vertices()), !pairs(v, 0))
        });
        let mut from_piece = vec![0; in_piece.len()];
        in_piece.iter().zip(0..).for_each(|(&v, own)| from_piece[v as usize] = own);
        let lists = |least_neighbour| PairedLists::new(piece, &in_piece, &from_piece, least_neighbour);
        Self {
            neighbours: lists(0),
            predecessors: (piece.side_vertices() > 0).then(|| lists(piece.side_vertices())),
            first_side: in_piece.len() as u32 - piece.side_vertices(),
            multiplicity: in_piece.iter().map(|&v| piece.multiplicity[v as usize] as f32).collect(),
            in_piece,
            from_piece,
        }
    }

    #[inline(always)]
    pub fn predecessors(&self) -> &PairedLists {
        self.predecessors.as_ref().unwrap_or(&self.neighbours)
    }
}

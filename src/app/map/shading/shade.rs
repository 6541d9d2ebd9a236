//! How much a vertex or an edge stands out.

use crate::graph::Adjacency;

/// What the tones mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    /// Six steps from low to high.
    Scores,
    /// No change; a fall and a rise; a large fall and a large rise.
    Change,
    /// Gone earlier; gone in this round; the largest piece; three tones for the other pieces.
    Pieces,
    /// In no group; the largest group; six tones for the other groups.
    Groups,
}

impl Palette {
    /// Whether tones tell areas apart, and none is greater than another.
    pub fn is_of_areas(self) -> bool {
        matches!(self, Self::Pieces | Self::Groups)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Shade {
    pub tone: u8,
    /// Decides what is drawn first. It is zero or more.
    pub merit: f32,
}

impl Shade {
    /// Sorts as the shades stand out.
    pub fn key(self) -> u64 {
        u64::from(self.merit.to_bits()) << 8 | u64::from(self.tone)
    }
}

pub struct Shading {
    pub palette: Palette,
    pub vertices: Vec<Shade>,
    /// Where edges are scored, by item.
    pub edges: Vec<([u32; 2], Shade)>,
    pub legend: Vec<(u8, String)>,
}

impl Shading {
    pub fn by_vertices(
        palette: Palette,
        graph: &Adjacency,
        vertices: Vec<Shade>,
        legend: Vec<(u8, String)>,
    ) -> Self {
        Self { palette, edges: by_weaker_end(graph, &vertices), vertices, legend }
    }

    /// A vertex stands out as much as its best edge.
    pub fn by_edges(
        palette: Palette,
        graph: &Adjacency,
        edges: Vec<([u32; 2], Shade)>,
        legend: Vec<(u8, String)>,
    ) -> Self {
        let mut vertices = vec![Shade::default(); graph.vertex_count()];
        for (v, shade) in edges.iter().flat_map(|&(ends, shade)| ends.map(|v| (v as usize, shade))) {
            vertices[v] = std::cmp::max_by_key(vertices[v], shade, |shade| shade.key());
        }
        Self { palette, vertices, edges, legend }
    }
}

/// An artery is a run of vertices that all score highly, so an edge stands out as little as either end.
fn by_weaker_end(graph: &Adjacency, vertices: &[Shade]) -> Vec<([u32; 2], Shade)> {
    let weaker = |u: u32, v: u32| {
        std::cmp::min_by_key(vertices[u as usize], vertices[v as usize], |shade| shade.key())
    };
    graph.arcs().filter(|(u, v)| u < v).map(|(u, v)| ([u, v], weaker(u, v))).collect()
}

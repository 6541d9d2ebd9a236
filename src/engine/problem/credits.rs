//! Where each credit stands in a list: those of the vertices first, and then any others. A piece's credits
//! and the ledger's first accounts are both laid out so.

use super::piece::Piece;
use crate::engine::options::Quantity;

#[derive(Clone, Copy, Debug)]
pub struct CreditLayout {
    pub vertices: usize,
    others: Others,
    /// With several radii, all credits come again in a *layer* for each.
    layers: usize,
}

#[derive(Clone, Copy, Debug)]
enum Others {
    None,
    /// One credit for each of so many arcs or edges.
    Arcs(usize),
    /// For each vertex, the weight that reaches it.
    Reaches,
    Group,
}

impl CreditLayout {
    pub fn of_piece(quantity: Quantity, piece: &Piece) -> Self {
        let (vertices, others) = match quantity {
            Quantity::Distances if piece.is_one_way() => (piece.weight.len(), Others::Reaches),
            Quantity::Vertices | Quantity::Distances | Quantity::Reciprocals | Quantity::Degrees => {
                (piece.weight.len(), Others::None)
            }
            Quantity::Arcs => (0, Others::Arcs(piece.graph.arc_count())),
            Quantity::Group => (0, Others::Group),
        };
        Self { vertices, others, layers: piece.radii().len().max(1) }
    }

    /// One layer of a graph's results. Every vertex has an account, which the reductions know it by.
    pub fn of_results(quantity: Quantity, vertices: usize, edges: usize) -> Self {
        let others = match quantity {
            Quantity::Vertices | Quantity::Reciprocals | Quantity::Degrees => Others::None,
            Quantity::Arcs => Others::Arcs(edges),
            Quantity::Distances => Others::Reaches,
            Quantity::Group => Others::Group,
        };
        Self { vertices, others, layers: 1 }
    }

    pub fn layer_size(self) -> usize {
        let others = match self.others {
            Others::None => 0,
            Others::Arcs(count) => count,
            Others::Reaches => self.vertices,
            Others::Group => 1,
        };
        self.vertices + others
    }

    pub fn count(self) -> usize {
        self.layer_size() * self.layers
    }

    /// One layer, as the credits of the vertices and the others.
    pub fn split(self, mut credits: Vec<f64>) -> (Vec<f64>, Vec<f64>) {
        let others = credits.split_off(self.vertices);
        (credits, others)
    }

    pub fn layer(self, credits: &mut [f64], layer: usize) -> &mut [f64] {
        &mut credits[layer * self.layer_size()..][..self.layer_size()]
    }

    /// The position of each of these credits in a `whole`, in which these vertices and arcs have the numbers given.
    pub fn positions_in(self, whole: Self, vertices: &[u32], arcs: impl Iterator<Item = u32>) -> Vec<u32> {
        let (first_other, size) = (whole.vertices as u32, whole.layer_size() as u32);
        let mut first_layer = vertices[..self.vertices].to_vec();
        match self.others {
            Others::None => {}
            Others::Arcs(_) => first_layer.extend(arcs.map(|arc| first_other + arc)),
            Others::Reaches => first_layer.extend(vertices.iter().map(|v| first_other + v)),
            Others::Group => first_layer.push(first_other),
        }
        (0..whole.layers as u32)
            .flat_map(|layer| first_layer.iter().map(move |at| layer * size + at))
            .collect()
    }
}

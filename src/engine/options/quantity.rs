//! What the kernel adds up. Each number that it hands back is a *credit*.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// For each vertex, the flow through it, over its multiplicity. A pair's weight is a flow that is
    /// split equally among the pair's shortest paths.
    Vertices,
    /// For each arc, the flow along it.
    Arcs,
    /// For each vertex, the weighted sum of distances to it, and the weight that reaches it.
    Distances,
    /// For each vertex, the weighted sum of the reciprocals of distances to it.
    Reciprocals,
    /// The flow that meets the group, whose members have multiplicity zero.
    Group,
    /// For each vertex, its degree. That is known at the start, and leaves the kernel nothing to do.
    Degrees,
}

impl Quantity {
    pub fn measures_distance(self) -> bool {
        match self {
            Self::Distances | Self::Reciprocals => true,
            Self::Vertices | Self::Arcs | Self::Group | Self::Degrees => false,
        }
    }

    /// What a vertex at `distance` adds to a sum of distances, or of their reciprocals.
    #[inline(always)]
    pub fn term(self, distance: f64) -> f64 {
        if self == Self::Reciprocals { 1.0 / distance } else { distance }
    }
}

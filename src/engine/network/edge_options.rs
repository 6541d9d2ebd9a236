//! How an analysis reads a graph's edges.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct EdgeOptions {
    pub directed: bool,
    /// Every arc is turned round.
    pub reversed: bool,
    pub weighted: bool,
    /// A weight is a strength, and its reciprocal the length.
    pub inverted: bool,
    /// Edges are numbered even if they have no directions or lengths, because they are to be scored.
    pub numbered: bool,
    /// Only the distances matter, and not which paths tie.
    pub by_distance: bool,
}

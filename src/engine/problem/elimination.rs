//! What is known of a piece's elimination before its shortcuts are found.

/// Says that a piece is numbered in the order of elimination, as a postorder of its elimination tree.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Elimination {
    /// The pairs of vertices that a shortcut could join. With lengths, far fewer turn out to need one.
    pub fill: usize,
    /// The number of vertices on the longest way down the tree.
    pub height: usize,
    /// A guess at the whole kernel's time on the piece, in nanoseconds.
    pub cost: f64,
}

impl Elimination {
    /// The kernel keeps a matrix of so many rows and columns at most.
    pub const HIGHEST: usize = 8000;

    /// The most shortcuts and triangles that the kernel may keep. A piece that has more is traversed
    /// without them.
    pub fn shortcut_limit(self) -> usize {
        // Streets need about as many as their fill. A regular grid ties everywhere, and needs ten times that.
        let spare = self.fill.saturating_mul(12).clamp(1 << 12, 1 << 23);
        self.fill.saturating_mul(4).saturating_add(spare).min(u32::MAX as usize / 2)
    }
}

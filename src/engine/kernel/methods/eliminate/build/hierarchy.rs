//! All that the sweeps of one piece share: its tree, its shortcuts and its regions.

use super::candidates::Candidates;
use super::regions::Regions;
use super::shortcuts::{Shortcuts, Skeleton};
use super::tables::{DOWN, UP};
use super::triangles::Triangles;
use super::up_arcs::UpArcs;
use crate::engine::kernel::numbers::length::Length;
use crate::engine::kernel::prelude::*;
use crate::graph::{Adjacency, EliminationTree};

/// Past this, the reciprocal of a path count would lose precision.
pub const LARGEST_COUNT: f64 = 1e290;

pub struct Hierarchy {
    pub tree: EliminationTree,
    pub shortcuts: Shortcuts,
    pub arcs: AnyArcs,
    /// Empty unless vertices or arcs are credited with flows.
    pub triangles: Triangles,
}

/// The shortcuts as the sweep reads them, with lengths of one type.
pub struct TreeArcs<L> {
    pub up: UpArcs<L>,
    pub down: Regions<L>,
}

pub enum AnyArcs {
    Whole(TreeArcs<u32>),
    Real(TreeArcs<f64>),
}

impl Hierarchy {
    /// `incoming` has the arcs into each vertex, and their lengths. `None` if the piece's order does not
    /// suit elimination, if the shortcuts pass the piece's limit, or if a path count is out of range.
    pub fn new(
        piece: &Piece,
        incoming: (&Adjacency, &[f64]),
        quantity: Quantity,
        control: &Control,
    ) -> Result<Option<Self>, Cancelled> {
        let Some(elimination) = piece.elimination() else { return Ok(None) };
        let limit = elimination.shortcut_limit();
        let tree = EliminationTree::new(
            piece.vertex_count(),
            |v| {
                let other_way = if piece.is_one_way() { incoming.0.neighbours(v) } else { &[] };
                piece.graph.neighbours(v).iter().chain(other_way).copied()
            },
            control,
        )?;
        if !tree.is_one_in_postorder() || tree.height() > elimination.height {
            return Ok(None);
        }
        let counts_paths = !quantity.measures_distance();
        let Some(candidates) = Candidates::find(piece, incoming, &tree, limit, control)? else {
            return Ok(None);
        };
        let shortcuts = Shortcuts::select(candidates, piece, &tree, control)?;
        if counts_paths && !shortcuts.all().iter().all(|shortcut| shortcut.count < LARGEST_COUNT) {
            return Ok(None);
        }
        let (scores_arcs, room) = (quantity == Quantity::Arcs, limit - shortcuts.all().len());
        let skeleton = Skeleton { piece, tree: &tree, shortcuts: &shortcuts };
        let (arcs, triangles) = rayon::join(
            || AnyArcs::new(skeleton, counts_paths),
            || match counts_paths && quantity != Quantity::Group {
                true => Triangles::new(skeleton, scores_arcs, room, control),
                false => Ok(Some(Triangles::default())),
            },
        );
        Ok(arcs.zip(triangles?).map(|(arcs, triangles)| Self { tree, shortcuts, arcs, triangles }))
    }
}

impl AnyArcs {
    fn new(skeleton: Skeleton, counts_paths: bool) -> Option<Self> {
        let is_whole = skeleton.piece.lengths().iter().all(|&length| length == length as u64 as f64);
        let longest = longest_path(skeleton);
        if is_whole && longest < u32::FAR.into() {
            return TreeArcs::new(skeleton, |length| length as u32).map(Self::Whole);
        }
        let adds_exactly = is_whole || counts_paths;
        let length = |length| if adds_exactly { length } else { on_grid(length, longest) };
        TreeArcs::new(skeleton, length).map(Self::Real)
    }
}

impl<L: Length> TreeArcs<L> {
    fn new(skeleton: Skeleton, length: impl Fn(f64) -> L + Copy + Sync) -> Option<Self> {
        let (down, up) = rayon::join(|| Regions::new(skeleton, length), || UpArcs::new(skeleton, length));
        Some(Self { up, down: down? })
    }
}

/// Sources merge only if differences of distances are exactly equal, so a length that adds inexactly
/// gives up the digits that the `longest` sum would lose. A very short one cannot spare them.
fn on_grid(length: f64, longest: f64) -> f64 {
    if length < 1e-5 * longest { length } else { (length + 2.0 * longest) - 2.0 * longest }
}

/// A bound on any length that a sweep can find, which is a climb and then a descent.
fn longest_path(Skeleton { tree, shortcuts, .. }: Skeleton) -> f64 {
    let longest = |way: usize| {
        let mut from = vec![0.0; tree.size.len()];
        for v in (0..from.len()).rev() {
            let by = shortcuts
                .at(v as u32, way)
                .iter()
                .map(|shortcut| shortcut.length + from[shortcut.upper as usize]);
            from[v] = by.fold(0.0, f64::max);
        }
        from.into_iter().fold(0.0, f64::max)
    };
    longest(UP) + longest(DOWN)
}

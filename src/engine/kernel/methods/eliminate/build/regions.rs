//! Cuts the elimination tree into regions, and lays them out for the sweep.
//!
//! A region is the top part of a subtree, or a few small subtrees together. The sweep takes a region
//! in one go, and may merge sources on entering one. Each vertex has a *slot*, which is the number of
//! its rows in the sweep's memory. A region's slots follow those of its parent region, so only the rows
//! on the way down from the root are ever in use, and they stay in the cache.

use std::ops::Range;

use super::shortcuts::Skeleton;
use super::tables::DOWN;
use crate::engine::kernel::numbers::length::Length;

/// So few vertices are swept as one region.
const SMALL: usize = 64;
/// A larger region holds the vertices whose subtrees are over this part of its own.
const SHRINKAGE: usize = 3;
/// Merging at a boundary vertex costs about as much as sweeping this many vertices.
const SWEPT_PER_BOUNDARY_VERTEX: usize = 5;

pub struct Region {
    /// Positions in `Regions::members`.
    pub members: Range<usize>,
    /// The slot of the first member. The others follow.
    pub first_slot: usize,
    /// The least range of vertices that holds the members and all their descendants.
    pub span: Range<u32>,
    /// The regions are in preorder. This is the index of the first that is not below this one.
    pub end: usize,
    /// Positions in `Regions::boundaries`. Without a radius, it is empty where merging sources could not pay.
    pub boundary: Range<usize>,
    pub may_merge: bool,
    /// With a radius: no vertex here or below is farther than this from the nearest vertex of the boundary.
    pub depth: f64,
}

impl Region {
    /// Whether some of these vertices may be in the region or below it.
    #[inline(always)]
    pub fn meets(&self, vertices: &Range<u32>) -> bool {
        self.span.start < vertices.end && vertices.start < self.span.end
    }
}

#[derive(Clone, Copy)]
pub struct Member {
    pub vertex: u32,
    /// How many arcs lead to it. They follow those of the member before it.
    pub degree: u32,
    pub target_weight: f64,
}

/// A shortcut down the tree, between two slots.
#[derive(Clone, Copy)]
pub struct DownArc<L> {
    pub length: L,
    pub tail: u16,
    pub head: u16,
}

#[derive(Default)]
pub struct Regions<L> {
    pub list: Vec<Region>,
    /// Within a region, each comes after its ancestors.
    pub members: Vec<Member>,
    /// For each region, the position of its first arc; and last, the number of arcs.
    pub first_arc: Vec<usize>,
    arcs: Vec<DownArc<L>>,
    /// By arc: its number of paths, times the multiplicity of its tail.
    pub counts: Vec<f64>,
    /// By arc: its position among the shortcuts, and the vertex that is its tail.
    pub shortcuts: Vec<u32>,
    pub tails: Vec<u32>,
    /// The slots of the ancestors from which arcs lead into a region or the regions below it.
    pub boundaries: Vec<u16>,
    slot_count: usize,
}

struct Cutter<'a, L> {
    skeleton: Skeleton<'a>,
    length: &'a dyn Fn(f64) -> L,
    slot_of: Vec<u16>,
    regions: Regions<L>,
}

impl<L: Length> Regions<L> {
    #[inline(always)]
    pub fn arcs(&self) -> &[DownArc<L>] {
        &self.arcs
    }

    /// Both slots of every arc are below this.
    #[inline(always)]
    pub fn slot_count(&self) -> usize {
        self.slot_count
    }

    /// `None` if there would be more slots than an arc can name.
    pub fn new(skeleton: Skeleton, length: impl Fn(f64) -> L) -> Option<Self> {
        let (n, regions) = (skeleton.piece.vertex_count(), Self::default());
        let mut cutter = Cutter { skeleton, length: &length, slot_of: vec![0; n], regions };
        cutter.cut(&[n as u32 - 1], 0)?;
        cutter.regions.first_arc.push(cutter.regions.arcs.len());
        if !skeleton.piece.radii().is_empty() {
            cutter.regions.find_depths();
        }
        Some(cutter.regions)
    }

    /// Sweeps each region and those below it once, from all of its boundary together.
    fn find_depths(&mut self) {
        let mut distance = vec![0.0; self.slot_count];
        for top in 1..self.list.len() {
            let (boundary, end) = (self.list[top].boundary.clone(), self.list[top].end);
            self.boundaries[boundary].iter().for_each(|&slot| distance[usize::from(slot)] = 0.0);
            let (mut depth, mut arcs) = (0.0, self.arcs[self.first_arc[top]..].iter());
            for region in &self.list[top..end] {
                for (member, slot) in self.members[region.members.clone()].iter().zip(region.first_slot..) {
                    let by = |arc: &DownArc<L>| distance[usize::from(arc.tail)] + arc.length.into();
                    distance[slot] =
                        arcs.by_ref().take(member.degree as usize).map(by).fold(f64::INFINITY, f64::min);
                    depth = if distance[slot].is_finite() { distance[slot].max(depth) } else { depth };
                }
            }
            self.list[top].depth = depth;
        }
    }
}

impl<L: Length> Cutter<'_, L> {
    /// Makes a region of the top of the subtrees of `roots`, and more regions of the rest. Returns its
    /// boundary. Subtrees shrink by a constant factor at each level, so the recursion is shallow.
    fn cut(&mut self, roots: &[u32], first_slot: usize) -> Option<Vec<u16>> {
        let tree = self.skeleton.tree;
        let size = |v: u32| tree.size[v as usize] as usize;
        let total: usize = roots.iter().map(|&root| size(root)).sum();
        let least_size = if total <= SMALL { 0 } else { total / SHRINKAGE };
        // Breadth first, so that vertices that follow each other seldom wait for each other's rows.
        let (mut members, mut hanging, mut next) = (roots.to_vec(), Vec::new(), 0);
        while let Some(&v) = members.get(next) {
            tree.children(v).for_each(|child| {
                if size(child) > least_size { members.push(child) } else { hanging.push(child) }
            });
            next += 1;
        }
        let end_slot = first_slot + members.len();
        u16::try_from(end_slot).ok()?;
        self.regions.slot_count = self.regions.slot_count.max(end_slot);

        let (index, first_member) = (self.regions.list.len(), self.regions.members.len());
        let mut boundary = self.lay_out(&members, first_slot);
        let span = roots.iter().map(|&root| tree.first_below(root)).min()?..roots.iter().max()? + 1;
        let members = first_member..self.regions.members.len();
        self.regions.list.push(Region {
            members,
            first_slot,
            span,
            end: 0,
            boundary: 0..0,
            may_merge: false,
            depth: 0.0,
        });

        hanging.sort_unstable();
        let (large, mut rest): (Vec<u32>, Vec<u32>) =
            hanging.iter().partition(|&&root| size(root) > SMALL / 2);
        for root in large {
            boundary.extend(self.cut(&[root], end_slot)?);
        }
        while !rest.is_empty() {
            let mut together = 0;
            let count = rest
                .iter()
                .rev()
                .take_while(|&&root| {
                    together += size(root);
                    together <= SMALL
                })
                .count()
                .max(1);
            let roots = rest.split_off(rest.len() - count);
            boundary.extend(self.cut(&roots, end_slot)?);
        }
        boundary.retain(|&slot| usize::from(slot) < first_slot);
        boundary.sort_unstable();
        boundary.dedup();

        let Regions { list, boundaries, .. } = &mut self.regions;
        list[index].end = list.len();
        list[index].may_merge =
            !boundary.is_empty() && total > SWEPT_PER_BOUNDARY_VERTEX * boundary.len() + SMALL / 2;
        if list[index].may_merge || !self.skeleton.piece.radii().is_empty() {
            list[index].boundary = boundaries.len()..boundaries.len() + boundary.len();
            boundaries.extend(&boundary);
        }
        Some(boundary)
    }

    /// Appends the members and the arcs into them. Returns the slots of those arcs' tails.
    fn lay_out(&mut self, members: &[u32], first_slot: usize) -> Vec<u16> {
        let Self { skeleton: Skeleton { piece, shortcuts, .. }, length, slot_of, regions } = self;
        let first_arc = regions.arcs.len();
        regions.first_arc.push(first_arc);
        for (&vertex, head) in members.iter().zip(first_slot as u16..) {
            slot_of[vertex as usize] = head;
            let range = shortcuts.range(vertex, DOWN);
            regions.members.push(Member {
                vertex,
                degree: range.len() as u32,
                target_weight: piece.target_weights()[vertex as usize],
            });
            for (position, shortcut) in range.zip(shortcuts.at(vertex, DOWN)) {
                regions.arcs.push(DownArc {
                    length: length(shortcut.length),
                    tail: slot_of[shortcut.upper as usize],
                    head,
                });
                regions.counts.push(shortcut.count * piece.copies(shortcut.upper));
                regions.shortcuts.push(position as u32);
                regions.tails.push(shortcut.upper);
            }
        }
        regions.arcs[first_arc..]
            .iter()
            .map(|arc| arc.tail)
            .filter(|&slot| usize::from(slot) < first_slot)
            .collect()
    }
}

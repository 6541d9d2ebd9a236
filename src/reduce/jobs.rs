//! Cuts components out of the live graph as pieces for the kernel.

use super::live::Live;
use crate::Reductions;
use crate::graph::ordering;
use crate::kernel::{BATCH, Piece};
use crate::options::Technique;

/// Snapshots for side vertices may hold this many times the graph's arcs…
const SNAPSHOT_COPIES: usize = 8;
/// …or this many arcs, if that is more.
const SNAPSHOT_ARCS: usize = 8_000_000;

/// A piece to traverse, and the account that each of its credits goes to.
#[derive(Debug)]
pub struct Job {
    pub piece: Piece,
    pub accounts: Vec<u32>,
}

pub struct Jobs {
    pub list: Vec<Job>,
    reductions: Reductions,
    snapshot_arcs_left: usize,
    new_id: Vec<u32>,
}

impl Jobs {
    pub fn new(live: &Live, reductions: Reductions) -> Self {
        let snapshot_arcs_left = SNAPSHOT_ARCS.max(SNAPSHOT_COPIES * live.graph.arc_count());
        Self { list: Vec::new(), reductions, snapshot_arcs_left, new_id: Vec::new() }
    }

    /// Takes over the paths that end at a component's side vertices, or declines to.
    pub fn add_side(&mut self, live: &Live, members: &[u32], side: &[bool]) -> bool {
        let chosen: Vec<bool> = members.iter().map(|&v| side[v as usize]).collect();
        let count = chosen.iter().filter(|&&is_side| is_side).count();
        if count == members.len() {
            return true;
        }
        let arcs: usize = members.iter().map(|&v| live.graph.degree(v)).sum();
        if count == 0 || arcs > self.snapshot_arcs_left {
            return false;
        }
        self.snapshot_arcs_left -= arcs;
        self.add(live, members, &chosen);
        true
    }

    /// Takes over all the paths that are left in a component.
    pub fn add_whole(&mut self, live: &Live, members: &[u32]) {
        let is_clique = members.iter().all(|&v| live.graph.degree(v) + 1 == members.len());
        if !is_clique {
            self.add(live, members, &vec![true; members.len()]);
        }
    }

    fn add(&mut self, live: &Live, members: &[u32], is_source: &[bool]) {
        self.new_id.resize(live.vertices.len(), 0);
        let mut extract = |vertices: &[u32]| {
            vertices.iter().zip(0..).for_each(|(&v, id)| self.new_id[v as usize] = id);
            live.graph.mapped(vertices, |_, v| Some(self.new_id[v as usize]))
        };
        let mut order: Vec<u32> = (0..members.len() as u32).collect();
        if self.reductions.has(Technique::Order) && members.len() > BATCH {
            order = ordering::clustered(&extract(members), is_source);
        } else {
            order.sort_by_key(|&i| !is_source[i as usize]);
        }
        order.iter_mut().for_each(|i| *i = members[*i as usize]);
        let vertices = order.iter().map(|&v| live.vertices[v as usize]);
        let piece = Piece::new(
            extract(&order),
            vertices.clone().map(|vertex| vertex.weight).collect(),
            vertices.clone().map(|vertex| vertex.multiplicity.into()).collect(),
            is_source.iter().filter(|&&chosen| chosen).count(),
        );
        self.list.push(Job { piece, accounts: vertices.map(|vertex| vertex.account).collect() });
    }
}

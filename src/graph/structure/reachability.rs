//! How much each of many vertices reaches in a directed graph, or is reached from.

use super::breadth_first::{BreadthFirst, UNREACHED};
use crate::graph::Adjacency;
use crate::sys::parallel;
use crate::{Cancelled, Control};

/// The two ways in which a search can take the arcs.
pub const ALONG: usize = 0;
pub const AGAINST: usize = 1;

/// A [`Flood`] has so many starts.
const LANES: usize = u64::BITS as usize;
/// Some starts reach far more than others, so each thread takes several parts of them.
const PARTS_PER_THREAD: usize = 8;

pub struct Reachability {
    /// For each way.
    pub arcs: [Adjacency; 2],
    /// Most of a large graph is strongly connected to its hub. Whatever reaches that core reaches all that
    /// the hub does, so no other search has to cross it. These say which vertices the hub reaches, and
    /// which reach the hub.
    from_hub: [Vec<bool>; 2],
}

impl Reachability {
    /// The graph has at least one vertex.
    pub fn new(forward: Adjacency, control: &Control) -> Result<Self, Cancelled> {
        let backward = forward.reversed();
        let hub = forward.vertices().max_by_key(|&v| forward.degree(v) * backward.degree(v)).unwrap_or(0);
        let reached = |arcs| {
            Ok(BreadthFirst::new(arcs, hub, control)?
                .depth
                .into_iter()
                .map(|depth| depth != UNREACHED)
                .collect())
        };
        Ok(Self { from_hub: [reached(&forward)?, reached(&backward)?], arcs: [forward, backward] })
    }

    /// For each start, the weight of the others that it reaches. The starts are distinct.
    pub fn weight_reached(
        &self,
        way: usize,
        starts: &[u32],
        weights: &[f64],
        control: &Control,
    ) -> Result<Vec<f64>, Cancelled> {
        let (arcs, from_hub) = (&self.arcs[way], &self.from_hub[way]);
        let is_core = |v: u32| self.from_hub[0][v as usize] & self.from_hub[1][v as usize];
        let by_hub: f64 =
            weights.iter().zip(from_hub).map(|(weight, &is_reached)| weight * f64::from(is_reached)).sum();
        let mut sums = vec![0.0; starts.len()];
        // Without a large core each search is long.
        let size = if starts.len() > LANES { arcs.arc_count() } else { 0 };
        let parts = PARTS_PER_THREAD * parallel::threads_for(size);
        let part = LANES * (starts.len() / (LANES * parts) + 1);
        parallel::try_each(size, starts.chunks(part).zip(sums.chunks_mut(part)), |(starts, sums)| {
            let mut flood = Flood::new(arcs.vertex_count());
            for (starts, sums) in starts.chunks(LANES).zip(sums.chunks_mut(LANES)) {
                control.check()?;
                flood.spread(arcs, starts, |v| !is_core(v));
                let at_core =
                    flood.reached().filter(|&(v, _)| is_core(v)).fold(0, |all, (_, lanes)| all | lanes);
                for (v, lanes) in flood.reached() {
                    let mut lanes = lanes & !(at_core * u64::from(from_hub[v as usize]));
                    while lanes != 0 {
                        sums[lanes.trailing_zeros() as usize] += weights[v as usize];
                        lanes &= lanes - 1;
                    }
                }
                for (lane, (sum, &start)) in sums.iter_mut().zip(starts).enumerate() {
                    *sum += by_hub * (at_core >> lane & 1) as f64 - weights[start as usize];
                }
            }
            Ok(())
        })?;
        Ok(sums)
    }
}

/// A reachability search from several starts. It costs what it reaches, which is often little of the block.
struct Flood {
    /// For each vertex, a bit for each start that reaches it.
    lanes: Vec<u64>,
    reached: Vec<u32>,
    is_queued: Vec<bool>,
}

impl Flood {
    fn new(vertices: usize) -> Self {
        Self { lanes: vec![0; vertices], reached: Vec::new(), is_queued: vec![false; vertices] }
    }

    fn reached(&self) -> impl Iterator<Item = (u32, u64)> {
        self.reached.iter().map(|&v| (v, self.lanes[v as usize]))
    }

    /// Starts afresh, and goes only by way of `is_open` vertices.
    fn spread(&mut self, arcs: &Adjacency, starts: &[u32], is_open: impl Fn(u32) -> bool) {
        let Self { lanes, reached, is_queued } = self;
        reached.drain(..).for_each(|v| lanes[v as usize] = 0);
        reached.extend(starts);
        starts.iter().enumerate().for_each(|(lane, &start)| lanes[start as usize] = 1 << lane);
        let mut queue = std::collections::VecDeque::from(starts.to_vec());
        while let Some(u) = queue.pop_front() {
            is_queued[u as usize] = false;
            for &v in if is_open(u) { arcs.neighbours(u) } else { &[] } {
                if lanes[u as usize] & !lanes[v as usize] == 0 {
                    continue;
                }
                if lanes[v as usize] == 0 {
                    reached.push(v);
                }
                lanes[v as usize] |= lanes[u as usize];
                if !std::mem::replace(&mut is_queued[v as usize], true) {
                    queue.push_back(v);
                }
            }
        }
    }
}

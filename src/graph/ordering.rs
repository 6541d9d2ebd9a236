//! Vertex orders that make traversals cheap.
//!
//! Sources that run together share a step where their distances agree, so neighbours in the
//! order should see the graph alike. And a finished source is no longer a target, so the order
//! goes from the rim to the middle: what is finished then lies on few paths.

use super::Adjacency;

/// A graph is a small world if one level around its largest hub holds this share of it.
const CROWDED_LEVEL: f64 = 0.2;
/// A ball gives up after this many arcs for each vertex that it should collect.
const ARCS_PER_MEMBER: usize = 256;

pub struct BreadthFirst {
    /// The vertices reached, in the order found.
    pub order: Vec<u32>,
    /// `u32::MAX` where not reached.
    pub depth: Vec<u32>,
}

impl BreadthFirst {
    pub fn new(graph: &Adjacency, root: u32) -> Self {
        let mut depth = vec![u32::MAX; graph.vertex_count()];
        let mut order = vec![root; depth.len() + 1];
        depth[root as usize] = 0;
        let (mut next, mut end) = (0, 1);
        while next < end {
            let (u, below) = (order[next], depth[order[next] as usize] + 1);
            next += 1;
            for &v in graph.neighbours(u) {
                if depth[v as usize] == u32::MAX {
                    (order[end], depth[v as usize]) = (v, below);
                    end += 1;
                }
            }
        }
        order.truncate(end);
        Self { order, depth }
    }

    fn same_level(&self) -> impl Fn(&u32, &u32) -> bool {
        |&u, &v| self.depth[u as usize] == self.depth[v as usize]
    }
}

/// All vertices of a connected graph, the `chosen` ones first. They run in batches and, within
/// a batch, in groups of the given sizes.
pub fn clustered(graph: &Adjacency, chosen: &[bool], [batch, group]: [usize; 2]) -> Vec<u32> {
    let hub = graph.vertices().max_by_key(|&v| graph.degree(v)).unwrap_or(0);
    let from_hub = BreadthFirst::new(graph, hub);
    let widest = from_hub.order.chunk_by(from_hub.same_level()).map(<[u32]>::len).max().unwrap_or(0);
    let is_small_world = widest as f64 > CROWDED_LEVEL * chosen.len() as f64;
    let mut inwards =
        if is_small_world { by_ancestry(graph, &from_hub) } else { from_centre(graph, from_hub) };
    inwards.reverse();
    let (mut order, rest): (Vec<u32>, Vec<u32>) = inwards.into_iter().partition(|&v| chosen[v as usize]);
    if !is_small_world {
        let mut balls = Balls { graph, free: vec![false; chosen.len()], seen: vec![false; chosen.len()] };
        balls.regroup(&mut order, batch);
        for members in order.chunks_mut(batch) {
            members.reverse();
            balls.regroup(members, group);
        }
    }
    order.extend(rest);
    order
}

/// Level by level, with siblings together, and among them those that share a second hub.
fn by_ancestry(graph: &Adjacency, search: &BreadthFirst) -> Vec<u32> {
    let mut place = vec![u32::MAX; search.order.len()];
    let mut order = Vec::with_capacity(place.len());
    for level in search.order.chunk_by(search.same_level()) {
        let key = |&v: &u32| {
            let around = graph.neighbours(v).iter();
            let parent = around.clone().map(|&u| place[u as usize]).min().unwrap_or(0);
            let others = around.filter(|&&u| place[u as usize] != parent);
            let second = others.map(|&u| (graph.degree(u) as u64) << 32 | u64::from(u)).max().unwrap_or(0);
            u128::from(parent) << 96 | u128::from(!second) << 32 | u128::from(v)
        };
        let mut keyed: Vec<u128> = level.iter().map(key).collect();
        keyed.sort_unstable();
        for v in keyed.into_iter().map(|key| key as u32) {
            place[v as usize] = order.len() as u32;
            order.push(v);
        }
    }
    order
}

/// Breadth first from the vertex that is nearest to four far-flung ones.
fn from_centre(graph: &Adjacency, start: BreadthFirst) -> Vec<u32> {
    let (mut nearest, mut farthest) = (start.depth, vec![0; graph.vertex_count()]);
    for round in 0..4 {
        let outpost = graph.vertices().max_by_key(|&v| nearest[v as usize]).unwrap_or(0);
        for (v, depth) in BreadthFirst::new(graph, outpost).depth.into_iter().enumerate() {
            nearest[v] = if round == 0 { depth } else { depth.min(nearest[v]) };
            farthest[v] = depth.max(farthest[v]);
        }
    }
    BreadthFirst::new(graph, graph.vertices().min_by_key(|&v| farthest[v as usize]).unwrap_or(0)).order
}

struct Balls<'a> {
    graph: &'a Adjacency,
    /// Both all false between uses.
    free: Vec<bool>,
    seen: Vec<bool>,
}

impl Balls<'_> {
    /// Reorders `members` into balls of `size`, each grown from the first member still free.
    fn regroup(&mut self, members: &mut [u32], size: usize) {
        members.iter().for_each(|&v| self.free[v as usize] = true);
        let (mut placed, mut queue) = (0, Vec::new());
        for seed in members.to_vec() {
            if !self.free[seed as usize] {
                continue;
            }
            let (full, mut next) = (placed + size - placed % size, 0);
            let mut budget = ARCS_PER_MEMBER * (full - placed);
            queue.push(seed);
            self.seen[seed as usize] = true;
            while let Some(&u) = queue.get(next).filter(|_| placed < full.min(members.len())) {
                next += 1;
                if std::mem::take(&mut self.free[u as usize]) {
                    members[placed] = u;
                    placed += 1;
                }
                let around = &self.graph.neighbours(u)[..self.graph.degree(u).min(budget)];
                budget -= around.len();
                queue
                    .extend(around.iter().filter(|&&v| !std::mem::replace(&mut self.seen[v as usize], true)));
            }
            queue.drain(..).for_each(|v| self.seen[v as usize] = false);
        }
    }
}

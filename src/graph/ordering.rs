//! Vertex orders that make traversals cheap.
//!
//! Sources that run together share a step where their distances agree, so neighbours in the
//! order should see the graph alike. And a finished source is no longer a target, so the order
//! goes from the rim to the middle: what is finished then lies on few paths.

use std::cmp::Reverse;

use super::adjacency::Adjacency;

/// A graph is a small world if one level around its largest hub holds this share of it.
const CROWDED_LEVEL: f64 = 0.2;
const FEW_LEVELS: u32 = 20;
/// Far-flung vertices whose distances serve as coordinates.
const LANDMARKS: usize = 8;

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
                let known = depth[v as usize];
                (order[end], depth[v as usize]) = (v, known.min(below));
                end += usize::from(known == u32::MAX);
            }
        }
        order.truncate(end);
        Self { order, depth }
    }

    /// From a vertex of the highest degree.
    pub fn from_hub(graph: &Adjacency) -> Self {
        Self::new(graph, graph.vertices().max_by_key(|&v| graph.degree(v)).unwrap_or(0))
    }

    pub fn finds_small_world(&self) -> bool {
        let widest = self.order.chunk_by(self.same_level()).map(<[u32]>::len).max().unwrap_or(0);
        widest as f64 > CROWDED_LEVEL * self.depth.len() as f64
    }

    fn same_level(&self) -> impl Fn(&u32, &u32) -> bool {
        |&u, &v| self.depth[u as usize] == self.depth[v as usize]
    }
}

/// Whether the graph is a small world without long tails.
pub fn is_shallow(graph: &Adjacency) -> bool {
    let search = (graph.vertex_count() > 0).then(|| BreadthFirst::from_hub(graph));
    search.is_some_and(|search| {
        search.finds_small_world()
            && search.order.last().is_some_and(|&v| search.depth[v as usize] <= FEW_LEVELS)
    })
}

/// All vertices of a connected graph, the `chosen` ones first. They run in batches and, within
/// a batch, in bundles of the given sizes.
pub fn clustered(graph: &Adjacency, chosen: &[bool], [batch, bundle]: [usize; 2]) -> Vec<u32> {
    let from_hub = BreadthFirst::from_hub(graph);
    if from_hub.finds_small_world() {
        return inwards(by_ancestry(graph, &from_hub), chosen);
    }
    by_bearing(graph, chosen, from_hub.depth, [batch, bundle])
}

/// Reverses an order that starts in the middle, and moves the chosen vertices to the front.
fn inwards(outwards: Vec<u32>, chosen: &[bool]) -> Vec<u32> {
    let (mut order, rest): (Vec<u32>, Vec<u32>) =
        outwards.into_iter().rev().partition(|&v| chosen[v as usize]);
    order.extend(rest);
    order
}

/// Level by level, with siblings together, and among them those that share a second hub.
fn by_ancestry(graph: &Adjacency, search: &BreadthFirst) -> Vec<u32> {
    // A vertex's place and degree side by side, as they are read together.
    let mut known: Vec<(u32, u32)> = graph.vertices().map(|v| (u32::MAX, graph.degree(v) as u32)).collect();
    let mut order = Vec::with_capacity(known.len());
    for level in search.order.chunk_by(search.same_level()) {
        let key = |&v: &u32| {
            let around = graph.neighbours(v).iter().map(|&u| (u, known[u as usize]));
            let parent = around.clone().map(|(_, (place, _))| place).min().unwrap_or(0);
            let hubs = around.map(
                |(u, (place, degree))| {
                    if place == parent { 0 } else { u64::from(degree) << 32 | u64::from(u) }
                },
            );
            u128::from(parent) << 96 | u128::from(!hubs.max().unwrap_or(0)) << 32 | u128::from(v)
        };
        let mut keyed: Vec<u128> = level.iter().map(key).collect();
        keyed.sort_unstable();
        for v in keyed.into_iter().map(|key| key as u32) {
            known[v as usize].0 = order.len() as u32;
            order.push(v);
        }
    }
    order
}

/// For meshes and roads. The kernel starts each source as late as it is near to the centre, so
/// sources agree where their distances, less that to the centre, do. Batches and bundles are the
/// cells of a tree that halves the vertices by those coordinates.
fn by_bearing(
    graph: &Adjacency,
    chosen: &[bool],
    mut nearest: Vec<u32>,
    [batch, bundle]: [usize; 2],
) -> Vec<u32> {
    let mut points = vec![[0f32; LANDMARKS]; chosen.len()];
    for axis in 0..LANDMARKS {
        let landmark = graph.vertices().max_by_key(|&v| nearest[v as usize]).unwrap_or(0);
        for ((point, nearest), depth) in
            points.iter_mut().zip(&mut nearest).zip(BreadthFirst::new(graph, landmark).depth)
        {
            point[axis] = depth as f32;
            *nearest = if axis == 0 { depth } else { depth.min(*nearest) };
        }
    }
    let centre =
        graph.vertices().min_by_key(|&v| separation(&points[v as usize], &[0.0; LANDMARKS]).to_bits());
    let BreadthFirst { order, depth } = BreadthFirst::new(graph, centre.unwrap_or(0));
    let mut order = inwards(order, chosen);

    // The innermost batch stays as it is, so that the centre comes last.
    let clustered = chosen.iter().filter(|&&is_chosen| is_chosen).count().saturating_sub(1) / batch * batch;
    let place =
        |&v: &u32| Place { v, key: 0.0, point: points[v as usize].map(|x| x - depth[v as usize] as f32) };
    let mut places: Vec<Place> = order[..clustered].iter().map(place).collect();
    let mut cells = vec![&mut places[..]];
    while let Some(cell) = cells.pop() {
        if cell.len() > bundle {
            cells.extend(halves(cell, if cell.len() > batch { batch } else { bundle }));
        }
    }
    let mut batches: Vec<&[Place]> = places.chunks(batch).collect();
    batches.sort_by_cached_key(|batch| {
        Reverse(batch.iter().map(|place| u64::from(depth[place.v as usize])).sum::<u64>())
    });
    order.iter_mut().zip(batches.into_iter().flatten()).for_each(|(v, place)| *v = place.v);
    order
}

struct Place {
    v: u32,
    key: f32,
    point: [f32; LANDMARKS],
}

fn separation(a: &[f32; LANDMARKS], b: &[f32; LANDMARKS]) -> f32 {
    let squares: [f32; LANDMARKS] = std::array::from_fn(|axis| (a[axis] - b[axis]) * (a[axis] - b[axis]));
    ((squares[0] + squares[4]) + (squares[1] + squares[5]))
        + ((squares[2] + squares[6]) + (squares[3] + squares[7]))
}

/// Splits a cell across its longest direction, into whole numbers of `unit`.
fn halves(cell: &mut [Place], unit: usize) -> [&mut [Place]; 2] {
    let sample = cell.iter().step_by(cell.len().div_ceil(64));
    let farthest = |from| {
        sample
            .clone()
            .max_by_key(|place| separation(&place.point, &from).to_bits())
            .map_or(from, |place| place.point)
    };
    let one_end = farthest(cell[0].point);
    let other_end = farthest(one_end);
    cell.iter_mut().for_each(|place| {
        place.key = separation(&place.point, &one_end) - separation(&place.point, &other_end)
    });
    let middle = cell.len() / unit / 2 * unit;
    cell.select_nth_unstable_by(middle, |a, b| a.key.total_cmp(&b.key).then(a.v.cmp(&b.v)));
    cell.split_at_mut(middle).into()
}

//! Vertex orders that make traversals cheap.
//!
//! Sources that run together share a step where their distances agree, so neighbours in the
//! order should see the graph alike. And a finished source is no longer a target, so the order
//! goes from the rim to the middle: what is finished then lies on few paths.

use std::cmp::Reverse;

use super::breadth_first::{BreadthFirst, UNREACHED};
use super::small_world::SmallWorld;
use crate::graph::adjacency::{Adjacency, WARMED};
use crate::sys::parallel;
use crate::{Cancelled, Control};

/// Far-flung vertices whose distances serve as coordinates.
const LANDMARKS: usize = 8;

/// All vertices of a connected graph, the `chosen` ones first. They run in batches and, within
/// a batch, in bundles of the given sizes. If searches `stay_near` their sources, those of a batch must
/// lie close together.
pub fn clustered(
    graph: &Adjacency,
    chosen: &[bool],
    [batch, bundle]: [usize; 2],
    stay_near: bool,
    control: &Control,
) -> Result<Vec<u32>, Cancelled> {
    let from_hub = BreadthFirst::from_hub(graph, control)?;
    if SmallWorld::found_by(&from_hub, graph.vertex_count()).is_some() {
        return Ok(inwards(by_ancestry(graph, graph, &from_hub, control)?, chosen));
    }
    by_bearing(graph, chosen, from_hub.depth, [batch, bundle], stay_near, control)
}

/// As [`clustered`], for a graph of `arcs`. Sources agree where they take the same ways to the hub. `None` unless those
/// that have one form a small world.
pub fn towards_hub(
    arcs: &Adjacency,
    chosen: &[bool],
    control: &Control,
) -> Result<Option<Vec<u32>>, Cancelled> {
    let incoming = arcs.reversed();
    let hub = arcs.vertices().max_by_key(|&v| arcs.degree(v) * incoming.degree(v)).unwrap_or(0);
    let to_hub = BreadthFirst::new(&incoming, hub, control)?;
    if SmallWorld::found_by(&to_hub, chosen.iter().filter(|&&is_chosen| is_chosen).count()).is_none() {
        return Ok(None);
    }
    let mut order = by_ancestry(arcs, &incoming, &to_hub, control)?;
    order.extend(arcs.vertices().filter(|&v| to_hub.depth[v as usize] == UNREACHED));
    Ok(Some(inwards(order, chosen)))
}

/// By vertex, its place in the order of falling degrees.
pub fn ranks_by_degree(graph: &Adjacency) -> Vec<u32> {
    let mut keys =
        Vec::from_iter(graph.vertices().map(|v| u64::from(!(graph.degree(v) as u32)) << 32 | u64::from(v)));
    parallel::sort(&mut keys);
    let mut ranks = vec![0; keys.len()];
    keys.into_iter().zip(0..).for_each(|(key, rank)| ranks[key as u32 as usize] = rank);
    ranks
}

/// Reverses an order that starts in the middle, and moves the chosen vertices to the front.
fn inwards(outwards: Vec<u32>, chosen: &[bool]) -> Vec<u32> {
    let (mut order, rest): (Vec<u32>, Vec<u32>) =
        outwards.into_iter().rev().partition(|&v| chosen[v as usize]);
    order.extend(rest);
    order
}

/// Level by level, with siblings together, and among them those that share a second hub.
fn by_ancestry(
    graph: &Adjacency,
    incoming: &Adjacency,
    search: &BreadthFirst,
    control: &Control,
) -> Result<Vec<u32>, Cancelled> {
    // A vertex's place and degree side by side, as they are read together.
    let mut known: Vec<(u32, u32)> =
        graph.vertices().map(|v| (u32::MAX, incoming.degree(v) as u32)).collect();
    let mut order = Vec::with_capacity(known.len());
    for level in search.levels() {
        let key = |&v: &u32| {
            let around = graph.neighbours(v).iter().map(|&u| (u, known[u as usize]));
            let parent = around.clone().map(|(_, (place, _))| place).min().unwrap_or(0);
            let hubs = around.map(|(u, (place, degree))| {
                std::hint::select_unpredictable(place == parent, 0, u64::from(degree) << 32 | u64::from(u))
            });
            u128::from(parent) << 96 | u128::from(!hubs.max().unwrap_or(0)) << 32 | u128::from(v)
        };
        let mut keyed = vec![0; level.len()];
        let parts = level.chunks(WARMED).zip(keyed.chunks_mut(WARMED));
        parallel::try_each(level.len(), parts, |(vertices, keys)| {
            graph.warm(vertices);
            keys.iter_mut().zip(vertices).for_each(|(own, v)| *own = key(v));
            control.check()
        })?;
        parallel::sort(&mut keyed);
        for v in keyed.into_iter().map(|key| key as u32) {
            known[v as usize].0 = order.len() as u32;
            order.push(v);
        }
    }
    Ok(order)
}

/// For meshes and roads. The kernel starts each source as late as it is near to the centre, so
/// sources agree where their distances, less that to the centre, do. Batches and bundles are the
/// cells of a tree that halves the vertices by those coordinates.
fn by_bearing(
    graph: &Adjacency,
    chosen: &[bool],
    mut nearest: Vec<u32>,
    [batch, bundle]: [usize; 2],
    stay_near: bool,
    control: &Control,
) -> Result<Vec<u32>, Cancelled> {
    let mut points = vec![[0f32; LANDMARKS]; chosen.len()];
    for axis in 0..LANDMARKS {
        let landmark = graph.vertices().max_by_key(|&v| nearest[v as usize]).unwrap_or(0);
        for ((point, nearest), depth) in
            points.iter_mut().zip(&mut nearest).zip(BreadthFirst::new(graph, landmark, control)?.depth)
        {
            point[axis] = depth as f32;
            *nearest = if axis == 0 { depth } else { depth.min(*nearest) };
        }
    }
    control.check()?;
    let centre =
        graph.vertices().min_by_key(|&v| separation(&points[v as usize], &[0.0; LANDMARKS]).to_bits());
    let BreadthFirst { order, depth } = BreadthFirst::new(graph, centre.unwrap_or(0), control)?;
    let mut order = inwards(order, chosen);

    // The innermost batch stays as it is, so that the centre comes last.
    let clustered = chosen.iter().filter(|&&is_chosen| is_chosen).count();
    let clustered = if stay_near { clustered } else { clustered.saturating_sub(1) / batch * batch };
    control.check()?;
    let mut places = parallel::collect(clustered, |at| {
        let (v, delay) = (order[at], if stay_near { 0 } else { depth[order[at] as usize] });
        Place { v, key: 0.0, point: points[v as usize].map(|x| x - delay as f32) }
    });
    let mut cells = vec![&mut places[..]];
    while !cells.is_empty() {
        control.check()?;
        let large = cells.into_iter().filter(|cell| cell.len() > bundle);
        let halved = parallel::map(clustered, large, |cell| {
            halves(cell, if cell.len() > batch { batch } else { bundle })
        });
        cells = halved.into_iter().flatten().collect();
    }
    let mut batches: Vec<&[Place]> = places.chunks(batch).collect();
    if !stay_near {
        batches.sort_by_cached_key(|batch| {
            Reverse(batch.iter().map(|place| u64::from(depth[place.v as usize])).sum::<u64>())
        });
    }
    order.iter_mut().zip(batches.into_iter().flatten()).for_each(|(v, place)| *v = place.v);
    Ok(order)
}

#[derive(Clone)]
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
    let middle = cell.len().div_ceil(unit) / 2 * unit;
    cell.select_nth_unstable_by(middle, |a, b| a.key.total_cmp(&b.key).then(a.v.cmp(&b.v)));
    cell.split_at_mut(middle).into()
}

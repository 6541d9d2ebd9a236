//! Places for a connected small world, in which its modules show.
//!
//! Neighbours attract and random pairs repel, one sampled pair at a time, as in Tang and others' LargeVis. That leaves
//! tight knots with wide gaps between them, so the places are then drawn towards an even spread.

use super::packing::ASPECT;
use crate::Cancelled;
use crate::app::map::Point;
use crate::graph::Adjacency;

/// The forces move only so many vertices, the *anchors*. Any other lies by the nearest of them.
const MOST_ANCHORS: usize = 10_000;
/// Each anchor is drawn about once in a round.
const ROUNDS: usize = 500;
const REPULSIONS: usize = 4;
/// How far each place moves towards the even spread.
const EVENNESS: f32 = 0.5;
/// Before that, no vertex lies farther out than so many radii of that spread.
const FARTHEST: f32 = 1.8;
const NOBODY: u32 = u32::MAX;

/// `step` hears the share that is done, and may cancel.
pub fn place(
    graph: &Adjacency,
    rng: &mut fastrand::Rng,
    step: &dyn Fn(f64) -> Result<(), Cancelled>,
) -> Result<Vec<Point>, Cancelled> {
    let (n, count) = (graph.vertex_count(), graph.vertex_count().min(MOST_ANCHORS));
    let anchor_of = nearest_anchors(graph, count);
    let mut anchors = Vec::from_iter((0..count).map(|_| [0; 2].map(|_| rng.f32() - 0.5)));
    for round in 0..ROUNDS {
        let done = round as f32 / ROUNDS as f32;
        step(0.9 * f64::from(done))?;
        // While repulsion is weak, modules can pass each other to reach those that they are tied to.
        let (rate, repulsion) = (1.0 - done, (3.0 * done).powi(2).min(1.0));
        for _ in 0..count {
            let u = rng.u32(..n as u32);
            let v = graph.neighbours(u)[rng.usize(..graph.degree(u))];
            let ends @ [own, _] = [u, v].map(|end| anchor_of[end as usize] as usize);
            push_apart(&mut anchors, ends, |square| -rate / (2.0 + square.sqrt()));
            for _ in 0..REPULSIONS {
                let force = |square: f32| rate * repulsion / ((0.1 + square) * (1.0 + square.sqrt()));
                push_apart(&mut anchors, [own, rng.usize(..count)], force);
            }
        }
    }
    let mut near = |anchor: u32| anchors[anchor as usize].map(|at| at + (rng.f32() - 0.5) / 8.0);
    let points = anchor_of.into_iter().map(&mut near).collect();
    Ok(evened(points, rng))
}

/// The `force` is a share of the offset between the two, by the square of its length.
fn push_apart(points: &mut [Point], [u, v]: [usize; 2], force: impl Fn(f32) -> f32) {
    let offset = [0, 1].map(|axis| points[u][axis] - points[v][axis]);
    let share = force(offset[0] * offset[0] + offset[1] * offset[1]);
    for axis in 0..2 {
        points[u][axis] += share * offset[axis];
        points[v][axis] -= share * offset[axis];
    }
}

/// By vertex. The anchors are the vertices that most others depend on; degree alone would take all of a large clique.
fn nearest_anchors(graph: &Adjacency, count: usize) -> Vec<u32> {
    let following = |v: u32| graph.neighbours(v).iter().map(|&u| 1.0 / graph.degree(u) as f32).sum::<f32>();
    let mut keyed = Vec::from_iter(graph.vertices().map(|v| (!following(v).to_bits(), v)));
    keyed.select_nth_unstable(count - 1);
    let mut order = Vec::from_iter(keyed[..count].iter().map(|&(_, v)| v));
    let mut anchor_of = vec![NOBODY; graph.vertex_count()];
    order.iter().zip(0..).for_each(|(&v, own)| anchor_of[v as usize] = own);
    for next in 0..graph.vertex_count() {
        let u = order[next];
        for &v in graph.neighbours(u) {
            if anchor_of[v as usize] == NOBODY {
                anchor_of[v as usize] = anchor_of[u as usize];
                order.push(v);
            }
        }
    }
    anchor_of
}

fn evened(mut points: Vec<Point>, rng: &mut fastrand::Rng) -> Vec<Point> {
    let n = points.len() as f32;
    let middle = [0, 1].map(|axis| points.iter().map(|point| point[axis] / n).sum::<f32>());
    points.iter_mut().for_each(|point| *point = [0, 1].map(|axis| point[axis] - middle[axis]));
    // Half of a disc's area lies within this share of its radius.
    let mut distances = Vec::from_iter(points.iter().map(|&[x, y]| x.hypot(y)));
    let median = *distances.select_nth_unstable_by(points.len() / 2, f32::total_cmp).1;
    let radius = (median / 0.5f32.sqrt()).max(f32::MIN_POSITIVE);
    let mut spread = Vec::from_iter(points.iter().copied().zip(0u32..));
    spread_out(&mut spread, [[-1.0; 2], [1.0; 2]], rng);
    for ([x, y], v) in spread {
        let (own @ [own_x, own_y], on_disc) =
            (points[v as usize], [x * (1.0 - y * y / 2.0).sqrt(), y * (1.0 - x * x / 2.0).sqrt()]);
        // A stray vertex would take the page's room from all the others.
        let unit = radius.hypot(own_x.hypot(own_y) / FARTHEST);
        let [x, y] = [0, 1].map(|axis| EVENNESS * on_disc[axis] + (1.0 - EVENNESS) * own[axis] / unit);
        points[v as usize] = [x * ASPECT.sqrt(), y];
    }
    points
}

/// Halves the points and the box alike, again and again, until each point has a box of its own.
/// The middles of those would make a lattice.
fn spread_out(points: &mut [(Point, u32)], [low, high]: [Point; 2], rng: &mut fastrand::Rng) {
    if let [(only, _)] = points {
        return *only = [0, 1].map(|axis| low[axis] + (0.2 + 0.6 * rng.f32()) * (high[axis] - low[axis]));
    }
    let (axis, half) = (usize::from(high[1] - low[1] > high[0] - low[0]), points.len() / 2);
    points.select_nth_unstable_by(half, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (mut lower_end, mut upper_start) = (high, low);
    lower_end[axis] = low[axis] + (high[axis] - low[axis]) * half as f32 / points.len() as f32;
    upper_start[axis] = lower_end[axis];
    let (lower, upper) = points.split_at_mut(half);
    spread_out(lower, [low, lower_end], rng);
    spread_out(upper, [upper_start, high], rng);
}

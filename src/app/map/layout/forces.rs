//! Places for a connected small world. Each vertex belongs to the *territory* of its nearest hub, which is a
//! disc with the hub in the middle and the leaves on the rim. Territories that share many edges lie close.

use std::f32::consts::{PI, TAU};

use super::packing::ASPECT;
use crate::Cancelled;
use crate::app::map::Point;
use crate::graph::Adjacency;
use crate::sys::parallel;

const MOST_HUBS: usize = 90;
/// The share of the page that the discs cover, and of a disc's radius that its vertices take.
const COVER: f32 = 0.72;
const FILL: f32 = 0.8;
const SETTLING_STEPS: usize = 400;
const NOBODY: u32 = u32::MAX;

/// `step` hears the share that is done, and may cancel.
pub fn place(
    graph: &Adjacency,
    rng: &mut fastrand::Rng,
    step: &dyn Fn(f64) -> Result<(), Cancelled>,
) -> Result<Vec<Point>, Cancelled> {
    step(0.2)?;
    let forest = Forest::grown_from(hubs(graph), graph);
    step(0.5)?;
    let mut sizes = vec![0; forest.hubs];
    forest.territory.iter().for_each(|&own| sizes[own as usize] += 1);
    let discs = Discs::settled(&sizes, &forest.affinities(graph), rng);
    step(0.7)?;

    let bearings = forest.bearings();
    let mut inner_first: Vec<(u32, u32)> = graph
        .vertices()
        .map(|v| (!(graph.degree(v).min(0xffff) as u32) << 16 | rng.u32(..0xffff), v))
        .collect();
    forest.order[..forest.hubs].iter().for_each(|&hub| inner_first[hub as usize].0 = 0);
    parallel::sort(&mut inner_first);
    let (mut points, mut placed) = (vec![[0.0; 2]; graph.vertex_count()], vec![0; forest.hubs]);
    for (_, v) in inner_first {
        let own = forest.territory[v as usize] as usize;
        let out = FILL * discs.radii[own] * (placed[own] as f32 / sizes[own] as f32).sqrt();
        let (up, right) = (TAU * bearings[v as usize] + own as f32).sin_cos();
        points[v as usize] = [discs.centres[own][0] + out * right, discs.centres[own][1] + out * up];
        placed[own] += 1;
    }
    Ok(points)
}

/// The vertices that most others depend on, the greatest last. Degree alone would take all members of a large clique.
fn hubs(graph: &Adjacency) -> Vec<u32> {
    let following = |v: u32| graph.neighbours(v).iter().map(|&u| 1.0 / graph.degree(u) as f32).sum::<f32>();
    let mut order = parallel::collect(graph.vertex_count(), |v| (!following(v as u32).to_bits(), v as u32));
    parallel::sort(&mut order);
    order.truncate(graph.vertex_count().isqrt().min(MOST_HUBS));
    order.into_iter().rev().map(|(_, v)| v).collect()
}

/// A breadth-first search from all the hubs at once.
struct Forest {
    hubs: usize,
    /// The hubs come first, and a parent before its children.
    order: Vec<u32>,
    parent: Vec<u32>,
    territory: Vec<u32>,
}

impl Forest {
    fn grown_from(mut order: Vec<u32>, graph: &Adjacency) -> Self {
        let (hubs, n) = (order.len(), graph.vertex_count());
        let (mut parent, mut territory) = (vec![NOBODY; n], vec![NOBODY; n]);
        order.iter().zip(0..).for_each(|(&hub, own)| territory[hub as usize] = own);
        for next in 0..n {
            let u = order[next];
            for &v in graph.neighbours(u) {
                if territory[v as usize] == NOBODY {
                    territory[v as usize] = territory[u as usize];
                    parent[v as usize] = u;
                    order.push(v);
                }
            }
        }
        Self { hubs, order, parent, territory }
    }

    /// How strongly each territory is drawn to each other one: the square of the edges between the two, over
    /// all that leave the other. So a large territory does not draw everyone.
    fn affinities(&self, graph: &Adjacency) -> Vec<Vec<f32>> {
        let mut edges = vec![vec![0u32; self.hubs]; self.hubs];
        for (u, v) in graph.arcs() {
            let [own, other] = [u, v].map(|end| self.territory[end as usize] as usize);
            edges[own][other] += u32::from(own != other);
        }
        let leaving: Vec<f32> = edges.iter().map(|row| row.iter().sum::<u32>().max(1) as f32).collect();
        let affinities = |row: &Vec<u32>| {
            row.iter().zip(&leaving).map(|(&between, all)| (between as f32).powi(2) / all).collect()
        };
        edges.iter().map(affinities).collect()
    }

    /// Each vertex's direction from its hub, in turns. A subtree has a sector as wide as its share of the vertices.
    fn bearings(&self) -> Vec<f32> {
        let (hubs, others) = self.order.split_at(self.hubs);
        let mut sizes = vec![1u32; self.order.len()];
        others.iter().rev().for_each(|&v| sizes[self.parent[v as usize] as usize] += sizes[v as usize]);
        let (mut free, mut bearings) = (vec![0; sizes.len()], vec![0.0; sizes.len()]);
        for v in others.iter().map(|&v| v as usize) {
            let (parent, hub) = (self.parent[v] as usize, hubs[self.territory[v] as usize] as usize);
            free[v] = free[parent];
            free[parent] += sizes[v];
            bearings[v] = (free[v] as f32 + sizes[v] as f32 / 2.0) / sizes[hub] as f32;
        }
        bearings
    }
}

/// On a page that reaches from the origin to `ASPECT` across and 1 up.
struct Discs {
    centres: Vec<Point>,
    radii: Vec<f32>,
}

impl Discs {
    /// The discs start small, so that they can pass each other, and grow until they fill the page.
    fn settled(sizes: &[usize], affinities: &[Vec<f32>], rng: &mut fastrand::Rng) -> Self {
        // Even a hub with few followers needs room for its mark.
        let areas: Vec<f32> = sizes.iter().map(|&size| (size as f32).powf(0.8)).collect();
        let unit = COVER * 4.0 * ASPECT / PI / areas.iter().sum::<f32>();
        let mut discs = Self {
            centres: sizes.iter().map(|_| [ASPECT, 1.0].map(|side| side * (2.0 * rng.f32() - 1.0))).collect(),
            radii: areas.iter().map(|area| (unit * area).sqrt().min(0.9)).collect(),
        };
        for step in 1..=SETTLING_STEPS {
            let done = step as f32 / SETTLING_STEPS as f32;
            (0..sizes.len()).for_each(|own| discs.attract(own, &affinities[own], 0.3 * (1.0 - done).powi(2)));
            (0..sizes.len()).for_each(|own| discs.make_room(own, (0.4 + done).min(1.0)));
        }
        discs
    }

    fn attract(&mut self, own: usize, affinities: &[f32], share: f32) {
        let all = affinities.iter().sum::<f32>().max(f32::MIN_POSITIVE);
        for axis in 0..2 {
            let mean =
                self.centres.iter().zip(affinities).map(|(at, pull)| at[axis] * pull).sum::<f32>() / all;
            self.centres[own][axis] += share * (mean - self.centres[own][axis]);
        }
    }

    fn make_room(&mut self, own: usize, growth: f32) {
        let Self { centres, radii } = self;
        for other in 0..own {
            let offset = [0, 1].map(|axis| centres[own][axis] - centres[other][axis]);
            let apart = offset[0].hypot(offset[1]).max(1e-6);
            let overlap = (growth * (radii[own] + radii[other]) - apart).max(0.0);
            let own_share = radii[other] / (radii[own] + radii[other]);
            for axis in 0..2 {
                centres[own][axis] += own_share * overlap * offset[axis] / apart;
                centres[other][axis] -= (1.0 - own_share) * overlap * offset[axis] / apart;
            }
        }
        for (at, side) in centres[own].iter_mut().zip([ASPECT, 1.0]) {
            *at = at.clamp(radii[own] - side, side - radii[own]);
        }
    }
}

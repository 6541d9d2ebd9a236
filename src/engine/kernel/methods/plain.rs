//! Brandes' algorithm, one source at a time. It needs no preparation and touches only what a source reaches, so it is the
//! fastest where sources are few or share nothing. It is also the baseline for every speed-up.
//!
//! σ and the flow per path are as in `sweep/brandes.rs`.

use super::closeness;
use crate::engine::kernel::method::{Method, Task, Traversal, sources_to_outweigh_credits};
use crate::engine::kernel::numbers::count::Count;
use crate::engine::kernel::numbers::extended::Extended;
use crate::engine::kernel::prelude::*;
use crate::engine::kernel::search::single::{Paths, SingleSearch, TightArc};
use crate::engine::problem::{CreditLayout, cost, trips_from};

pub static METHOD: Method = Method {
    name: "plain",
    reduction: None,
    can_run: |_, piece| piece.chains().is_empty(),
    cost: |_, piece| cost_per_source(piece),
    may_decline: false,
    unit_size: |piece| sources_to_outweigh_credits(piece, cost_per_source(piece)),
    follows_reach: true,
    bytes_per_thread: |piece, _| 100 * piece.vertex_count() + 12 * piece.graph.arc_count(),
    start: || Box::<OneByOne>::default(),
};

/// Past this, a count's reciprocal would lose precision.
const LARGEST_COUNT: f64 = 1e280;

fn cost_per_source(piece: &Piece) -> f64 {
    piece.profile().reach_of_source
        * cost::plain_visit(piece.has_lengths())
        * cost::cache_misses(piece.vertex_count())
}

#[derive(Default)]
struct OneByOne {
    search: SingleSearch,
    /// By position, the flow that ends there.
    endings: Vec<f64>,
    normal: Vec<Node<f64>>,
    extended: Vec<Node<Extended>>,
}

#[derive(Clone, Copy)]
struct Node<C> {
    multiplicity: C,
    sigma: C,
    /// The flow per path that ends here, and that which goes on from each twin.
    ending: C,
    onward: C,
}

impl Traversal for OneByOne {
    fn run(&mut self, task: Task, credits: &mut [f64]) -> Result<bool, Cancelled> {
        let Task { quantity, piece, batch, .. } = task;
        let (layout, layers) = (CreditLayout::of_piece(quantity, piece), piece.layers());
        for source in batch.sources.clone().filter(|&source| piece.is_active(source)) {
            self.search.run(task, source)?;
            for &(layer, radius) in &layers {
                let credits = layout.layer(credits, layer);
                if quantity.measures_distance() {
                    add_distances(task, &self.search.paths(piece), radius, credits);
                    continue;
                }
                self.find_endings(task, radius);
                let Self { search, endings, normal, extended } = self;
                if !sweep(task, &search.paths(piece), endings, normal, credits) {
                    sweep(task, &search.paths(piece), endings, extended, credits);
                }
            }
        }
        Ok(true)
    }
}

impl OneByOne {
    fn find_endings(&mut self, Task { piece, batch, .. }: Task, radius: f64) {
        let (Paths { vertices, distance, .. }, endings) = (self.search.paths(piece), &mut self.endings);
        let source = vertices[0];
        if let Some(trips) = &piece.limits().trips {
            zeroed(endings, vertices.len());
            for trip in trips_from(trips, source..source + 1) {
                self.search.position(piece, trip.destination).inspect(|&at| endings[at] += trip.amount);
            }
        } else {
            let (weight, targets) = (piece.weight[source as usize], piece.target_weights());
            endings.clear();
            endings.extend(vertices.iter().map(|&v| weight * batch.times_counted(v) * targets[v as usize]));
        }
        endings[0] = 0.0;
        if radius < piece.largest_radius() {
            endings
                .iter_mut()
                .zip(distance)
                .filter(|(_, own)| **own > radius)
                .for_each(|(flow, _)| *flow = 0.0);
        }
    }
}

fn add_distances(Task { quantity, piece, .. }: Task, paths: &Paths, radius: f64, credits: &mut [f64]) {
    let weight = piece.weight[paths.vertices[0] as usize];
    for (&v, &distance) in
        paths.vertices.iter().zip(paths.distance).skip(1).filter(|(_, own)| **own <= radius)
    {
        let term = if distance > 0.0 { quantity.term(distance) } else { 0.0 };
        closeness::add(credits, piece.vertex_count(), v as usize, weight * term, weight);
    }
}

fn count_paths<C: Count>(paths: &Paths, multiplicity: impl Fn(u32) -> f64, nodes: &mut Vec<Node<C>>) {
    let zero = C::default();
    nodes.clear();
    nodes.extend(paths.vertices.iter().map(|&v| Node {
        multiplicity: multiplicity(v).into(),
        sigma: zero,
        ending: zero,
        onward: zero,
    }));
    nodes[0].sigma = 1.0.into();
    for &TightArc { tail, head, .. } in paths.arcs {
        let Node { multiplicity, sigma, .. } = nodes[tail as usize];
        nodes[head as usize].sigma = nodes[head as usize].sigma + multiplicity * sigma;
    }
}

/// Returns `false`, and credits nothing, if the counts are out of range.
fn sweep<C: Count>(
    task: Task,
    paths: &Paths,
    endings: &[f64],
    nodes: &mut Vec<Node<C>>,
    credits: &mut [f64],
) -> bool {
    let Task { quantity, piece, .. } = task;
    count_paths(
        paths,
        |v| if quantity == Quantity::Group { 1.0 } else { piece.multiplicity[v as usize] },
        nodes,
    );
    let (mut is_in_range, mut is_stranded) = (true, false);
    for (node, &flow) in nodes.iter_mut().zip(endings) {
        is_in_range &= node.sigma.is_below(LARGEST_COUNT);
        is_stranded |= node.sigma.to_f64() == 0.0;
        node.ending = C::from(flow) / node.sigma;
    }
    // Every vertex has a path, unless a length was lost in a sum.
    piece.note_if_lost(is_stranded);
    if !is_in_range || is_stranded {
        return is_stranded;
    } else if quantity == Quantity::Group {
        credits[0] += flow_meeting_group(piece, paths, endings, nodes);
        return true;
    }
    for &TightArc { tail, head, arc } in paths.arcs.iter().rev() {
        let Node { multiplicity, ending, onward, .. } = nodes[head as usize];
        let (flow_per_path, tail) = (ending + multiplicity * onward, &mut nodes[tail as usize]);
        tail.onward = tail.onward + flow_per_path;
        if quantity == Quantity::Arcs {
            credits[arc as usize] += (tail.multiplicity * tail.sigma * flow_per_path).to_f64();
        }
    }
    if quantity == Quantity::Vertices {
        for (&v, node) in paths.vertices.iter().zip(&*nodes).skip(1) {
            credits[v as usize] += (node.multiplicity * node.sigma * node.onward).to_f64();
        }
    }
    if piece.limits().counts_ends {
        paths.vertices.iter().zip(endings).for_each(|(&v, flow)| credits[v as usize] += flow);
        credits[paths.vertices[0] as usize] += endings.iter().sum::<f64>();
    }
    true
}

/// The `nodes` have the counts of all paths. Those that avoid the group are counted with its multiplicities of zero.
fn flow_meeting_group<C: Count>(
    piece: &Piece,
    paths: &Paths,
    endings: &[f64],
    nodes: &mut Vec<Node<C>>,
) -> f64 {
    let all = Vec::from_iter(nodes.iter().map(|node| node.sigma));
    count_paths(paths, |v| piece.multiplicity[v as usize], nodes);
    let meeting = |(node, &all): (&Node<C>, &C)| 1.0 - (node.multiplicity * node.sigma / all).to_f64();
    nodes.iter().zip(&all).map(meeting).zip(endings).map(|(share, flow)| share * flow).sum()
}

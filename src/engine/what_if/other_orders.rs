//! What knock-outs are held against: how the largest component would shrink if the removals went in other orders.

use std::cmp::Reverse;

use super::remains::{Item, Remains};
use super::tournament::Tournament;
use crate::engine::options::Question;
use crate::graph::DisjointSets;
use crate::{Cancelled, Control, Error, Graph, Measure, Options};

/// The random orders are so many, or fewer if they would visit more vertices and edges than this in all.
const MOST_ORDERS: usize = 100;
const MOST_VISITS: usize = 5_000_000;

/// Each list has the vertices of the largest component after each removal.
pub struct OtherOrders {
    pub by_degree: Vec<usize>,
    /// The mean of the `random_orders`.
    pub at_random: Vec<f64>,
    pub random_orders: usize,
}

impl OtherOrders {
    pub fn new(graph: &Graph, options: &Options, steps: usize, control: &Control) -> Result<Self, Error> {
        let remains = Remains::new(graph, Question::new(options)?.edges, control)?;
        let of_edges = options.measure == Measure::EdgeBetweenness;
        let random_orders =
            (MOST_VISITS / (graph.vertex_count() + remains.ends.len() + 1)).clamp(1, MOST_ORDERS);
        let mut items = if of_edges { &remains.changed.edges } else { &remains.changed.vertices }.clone();
        let (steps, mut rng) = (steps.min(items.len()), fastrand::Rng::with_seed(options.seed));
        let mut sums = vec![0; steps];
        for _ in 0..random_orders {
            control.check()?;
            for step in 0..steps {
                let other = rng.usize(step..items.len());
                items.swap(step, other);
            }
            sums.iter_mut()
                .zip(in_order(&remains, of_edges, &items[..steps]))
                .for_each(|(sum, size)| *sum += size);
        }
        let at_random = sums.into_iter().map(|sum| sum as f64 / random_orders as f64).collect();
        Ok(Self { by_degree: by_degree(remains, of_edges, steps, control)?, at_random, random_orders })
    }
}

/// The `removed` come back from the last to the first, since joining components is easier than splitting them.
fn in_order(whole: &Remains, of_edges: bool, removed: &[u32]) -> Vec<usize> {
    let (n, steps) = (whole.component_of.len(), removed.len());
    let mut step_of = vec![steps; if of_edges { whole.ends.len() } else { n }];
    removed.iter().enumerate().for_each(|(step, &item)| step_of[item as usize] = step);
    let timed = |&edge: &u32| {
        let ends @ [u, v] = whole.ends[edge as usize];
        (if of_edges { step_of[edge as usize] } else { step_of[u as usize].min(step_of[v as usize]) }, ends)
    };
    let mut edges = Vec::from_iter(whole.changed.edges.iter().map(timed));
    edges.sort_unstable_by_key(|&(step, _)| Reverse(step));
    let (mut sets, mut edges, mut sizes) =
        (DisjointSets::new(n), edges.into_iter().peekable(), vec![0; steps]);
    let mut largest = 0;
    for step in (0..steps).rev() {
        largest = largest.max(usize::from(of_edges || step + 1 < whole.changed.vertices.len()));
        while let Some((_, ends)) = edges.next_if(|&(own, _)| own > step) {
            largest = largest.max(sets.join(ends).unwrap_or(0));
        }
        sizes[step] = largest;
    }
    sizes
}

/// Degrees are counted anew each time. An edge goes by the product of its ends' degrees.
fn by_degree(
    mut remains: Remains,
    of_edges: bool,
    steps: usize,
    control: &Control,
) -> Result<Vec<usize>, Cancelled> {
    let mut degrees = vec![0u64; remains.component_of.len()];
    remains
        .changed
        .edges
        .iter()
        .flat_map(|&edge| remains.ends[edge as usize])
        .for_each(|v| degrees[v as usize] += 1);
    let mut sizes = Vec::new();
    let mut standings = Tournament::new(if of_edges { remains.ends.len() } else { degrees.len() });
    while sizes.len() < steps {
        for &item in if of_edges { &remains.changed.edges } else { &remains.changed.vertices } {
            let product = || remains.ends[item as usize].map(|v| degrees[v as usize]).iter().product();
            standings.set(item, if of_edges { product() } else { degrees[item as usize] } as f64);
        }
        let Some(leader) = standings.leader() else { break };
        standings.remove(leader);
        let gone =
            remains.remove(if of_edges { Item::Edge(leader) } else { Item::Vertex(leader) }, control)?;
        gone.iter().flat_map(|&edge| remains.ends[edge as usize]).for_each(|v| degrees[v as usize] -= 1);
        sizes.push(remains.largest());
    }
    Ok(sizes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_removals_leave_what_chance_would() {
        let star = Graph::from_edges(5, (1..5).map(|v| (0, v))).unwrap();
        let mean = |measure, steps| {
            let of_seed = |seed| {
                let options = Options { measure, seed, ..Options::default() };
                OtherOrders::new(&star, &options, 9, &Control::default()).unwrap().at_random
            };
            let all = Vec::from_iter((0..40).map(of_seed));
            assert_eq!(all[0].len(), steps);
            Vec::from_iter((0..steps).map(|step| all.iter().map(|own| own[step]).sum::<f64>() / 40.0))
        };
        // After k removals the hub is gone with a chance of k in 5.
        for (size, expected) in mean(Measure::Betweenness, 5).into_iter().zip([3.4, 2.2, 1.4, 1.0, 0.0]) {
            assert!((size - expected).abs() < 0.08, "{size} for {expected}");
        }
        assert_eq!(mean(Measure::EdgeBetweenness, 4), [4.0, 3.0, 2.0, 1.0]);
    }
}

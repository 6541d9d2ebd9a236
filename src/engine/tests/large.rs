//! Graphs large enough for the passes over them to be shared among threads.

use std::num::NonZeroUsize;

use super::oracle::{Sketch, families, options};
use super::prepare;
use crate::graph::Adjacency;
use crate::{Control, Options};

/// Many small graphs in a row, each hung from the one before by a bridge.
fn string_of(bead: &Sketch, beads: u32) -> Sketch {
    let one = |at: u32| bead.edges.iter().map(move |edge| edge.map(|v| at * bead.count + v));
    let bridges = (1..beads).map(|at| [(at - 1) * bead.count, at * bead.count]);
    Sketch { count: beads * bead.count, edges: (0..beads).flat_map(one).chain(bridges).collect() }
}

#[test]
fn the_plan_is_the_same_for_any_number_of_threads() {
    for sketch in
        [string_of(&families::grown(1, 50), 3000), families::expander(140_000, 2), families::grid(375)]
    {
        let graph = sketch.graph();
        let [one, three] = [1, 3].map(|threads| {
            let plan =
                prepare(&graph, &Options { threads: NonZeroUsize::new(threads), ..options("odbasi") }).plan;
            let jobs = plan
                .jobs
                .into_iter()
                .map(|job| (job.piece.graph.clone(), job.piece.weight.clone(), job.accounts));
            (jobs.collect::<Vec<_>>(), plan.ledger)
        });
        assert!(!one.0.is_empty() && one == three);
    }
}

/// In a graph without cycles, the ends of a path earn what each reaches and is reached from.
#[test]
fn the_cuts_of_a_large_directed_graph_are_weighed_the_same_by_any_number_of_threads() {
    let mut sketch = families::expander(70_000, 3);
    sketch.edges.iter_mut().for_each(|edge| edge.sort_unstable());
    let graph = sketch.graph();
    let [one, three] = [1, 3].map(|threads| {
        let threads = NonZeroUsize::new(threads);
        prepare(&graph, &Options { threads, directed: true, endpoints: true, ..options("d") }).plan.ledger
    });
    assert!(one.balances.iter().sum::<f64>() > 2.0 * graph.edge_count() as f64 && one == three);
}

#[test]
fn renumbering_a_large_graph_keeps_its_edges() {
    let (Sketch { count, edges }, control) = (families::expander(150_000, 4), Control::default());
    let (mut old, mut new_id) = (Vec::from_iter(0..count), Vec::new());
    fastrand::Rng::with_seed(1).shuffle(&mut old);
    let graph = Adjacency::from_edges(count as usize, &edges, &control).unwrap();
    let renumbered = graph.renumbered(&old, &mut new_id, &control).unwrap();
    let mut want: Vec<_> =
        edges.iter().flat_map(|&[u, v]| [(u, v), (v, u)]).filter(|(u, v)| u != v).collect();
    want.iter_mut().for_each(|(u, v)| (*u, *v) = (new_id[*u as usize], new_id[*v as usize]));
    want.sort_unstable();
    want.dedup();
    assert!(renumbered.arcs().eq(want));
}

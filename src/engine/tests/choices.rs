//! How much preparation a question gets and which method, by the structure of its graph. Each choice gives the scores of
//! another way.

use super::oracle::{Sketch, assert_close, families, options};
use super::{force, prepare};
use crate::engine::kernel::Method;
use crate::engine::kernel::methods::{breadth_first, dijkstra, eliminate, narrow, plain, topological};
use crate::engine::options::Technique;
use crate::engine::run::Prepared;
use crate::{Graph, Measure, Options};

/// Each vertex has arcs to three of the `span` before it.
fn citations(count: u32, span: u32) -> Sketch {
    let mut rng = fastrand::Rng::with_seed(5);
    Sketch {
        count,
        edges: (1..count).flat_map(|v| [0; 3].map(|_| [v, rng.u32(v.max(span) - span..v)])).collect(),
    }
}

/// A quarter of the vertices have eight arcs each, and the others none.
fn peers(count: u32) -> Sketch {
    let mut rng = fastrand::Rng::with_seed(6);
    let edges =
        (0..count / 4).flat_map(|v| (0..8).map(move |turn| (v, if turn < 3 { count / 4 } else { count })));
    Sketch { count, edges: edges.map(|(v, among)| [v, rng.u32(..among)]).collect() }
}

fn directed() -> Options {
    Options { directed: true, ..Options::default() }
}

/// The method of the largest piece. The scores are those of one source at a time, with only the order changed.
fn checked(graph: &Graph, mode: &Options) -> (Prepared, &'static Method) {
    let other =
        force(Some(&plain::METHOD), graph, &Options { reductions: options("o").reductions, ..mode.clone() });
    let (want, _) = super::traverse(&other, super::every_isa()[0]);
    assert_close(crate::analyze(graph, mode).unwrap().as_slice(), want.as_slice(), mode);
    let prepared = prepare(graph, mode);
    let method =
        prepared.plan.method_of(prepared.plan.jobs.iter().max_by_key(|job| job.piece.size()).unwrap());
    (prepared, method)
}

#[test]
fn a_radius_in_a_large_strong_component_is_not_searched_in_topological_order() {
    // That search would pass over the whole town for each bundle.
    let options = Options {
        radius: vec![30.0],
        weighted: true,
        reductions: options("o").reductions,
        ..Options::default()
    };
    for directed in [false, true] {
        let town = families::town(1, 150).with_some_arcs_both_ways(1).graph();
        let prepared = prepare(&town, &Options { directed, ..options.clone() });
        let piece = &prepared.plan.jobs.iter().max_by_key(|job| job.piece.size()).unwrap().piece;
        let descent = piece.profile().descent.as_ref().unwrap();
        let largest = descent.order.sccs.iter().map(|scc| scc.len()).max().unwrap();
        assert!(descent.scans_of_bundle > largest as f64);
        assert!(
            prepared
                .plan
                .jobs
                .iter()
                .all(|job| directed || prepared.plan.method_of(job) != &topological::METHOD)
        );
    }
}

#[test]
fn a_small_question_gets_no_preparation() {
    let town = families::town(1, 60).graph();
    // The rings' vertices take turns, so none follows another of its own.
    let rings = Sketch {
        count: 3000,
        edges: (0..3000).flat_map(|v| [[v, (v + 250) % 3000], [v, (v + 1250) % 3000]]).collect(),
    };
    let questions = [
        (
            &town,
            Options { sources: Some(vec![7, 2000]), weighted: true, ..Options::default() },
            &plain::METHOD,
        ),
        (
            &town,
            Options { radius: vec![2.0], measure: Measure::Harmonic, ..Options::default() },
            &plain::METHOD,
        ),
        (
            &rings.graph(),
            Options { measure: Measure::EdgeBetweenness, ..Options::default() },
            &narrow::METHOD,
        ),
    ];
    for (graph, mode, wanted) in questions {
        let (prepared, method) = checked(graph, &mode);
        assert_eq!((prepared.rounds.len(), prepared.plan.jobs.len(), method), (1, 1, wanted), "{mode:?}");
    }
    assert!(prepare(&town, &Options::default()).rounds.len() > 1);
}

#[test]
fn citations_are_searched_in_topological_order_and_uncut_unless_they_lead_to_a_long_cycle() {
    let mut sketch = citations(2500, 300);
    for radius in [Vec::new(), vec![25.0]] {
        let (prepared, method) = checked(&sketch.graph(), &Options { weighted: true, radius, ..directed() });
        assert_eq!(method, &topological::METHOD);
        assert!(
            prepared
                .rounds
                .iter()
                .all(|round| round.count(Technique::Articulation) + round.count(Technique::Degree1) == 0)
        );
    }
    sketch = citations(2500, 2500);
    sketch.edges.extend((1..300).flat_map(|v| [[v - 1, v], [v, v - 1]]));
    assert_ne!(checked(&sketch.graph(), &directed()).1, &topological::METHOD);
}

#[test]
fn many_sinks_are_set_apart_and_many_sources_are_turned_into_sinks() {
    let forward = peers(2000);
    let turned = Sketch { count: forward.count, edges: forward.edges.iter().map(|&[u, v]| [v, u]).collect() };
    for (sketch, measure) in [(&forward, Measure::EdgeBetweenness), (&turned, Measure::Betweenness)] {
        let (prepared, method) = checked(&sketch.graph(), &Options { measure, ..directed() });
        let piece = prepared.plan.jobs.iter().map(|job| &job.piece).max_by_key(|piece| piece.size()).unwrap();
        assert!(
            method == &breadth_first::METHOD && piece.profile().sets_sinks_apart && piece.sources() <= 500
        );
    }
}

#[test]
fn sinks_get_their_steps_from_more_levels_than_a_byte_holds() {
    let mut sketch = peers(2000);
    // A long way leads into the core, and nothing leads to its start.
    sketch.edges.extend((2000..2300).flat_map(|v| [[v, if v < 2299 { v + 1 } else { 0 }], [v, v - 1000]]));
    sketch.count = 2300;
    let mode = Options { sources: Some((0..2300).collect()), ..directed() };
    let (prepared, method) = checked(&sketch.graph(), &mode);
    assert!(
        method == &breadth_first::METHOD
            && prepared.plan.jobs.iter().any(|job| job.piece.profile().sets_sinks_apart)
    );
}

#[test]
fn a_town_is_eliminated_with_trips_with_a_group_and_with_ends_within_a_radius() {
    let (sketch, mut rng) = (families::town(4, 50).with_some_arcs_both_ways(4), fastrand::Rng::with_seed(4));
    let (graph, count) = (sketch.graph(), sketch.count as usize);
    let demand = Some(Vec::from_iter((0..2000).map(|_| (rng.usize(..count), rng.usize(..count), rng.f64()))));
    let group = Vec::from_iter((0..6).map(|_| rng.usize(..count)));
    for (directed, endpoints) in [(false, false), (false, true), (true, true)] {
        let all = Options { weighted: true, directed, endpoints, ..options("oe") };
        let modes = [
            Options { demand: demand.clone(), ..all.clone() },
            Options { demand: demand.clone(), group: group.clone(), radius: vec![70.0], ..all.clone() },
            Options { group: group.clone(), ..all.clone() },
            Options { radius: vec![60.0], ..all.clone() },
        ];
        for mode in modes {
            let (got, methods) = super::traverse(&prepare(&graph, &mode), super::every_isa()[0]);
            let searched = force(Some(&dijkstra::METHOD), &graph, &mode);
            assert!(methods.contains(&&eliminate::METHOD), "{mode:?}");
            assert_close(
                got.as_slice(),
                super::traverse(&searched, super::every_isa()[0]).0.as_slice(),
                &mode,
            );
        }
    }
}

#[test]
fn the_leaders_by_distance_are_those_of_a_full_ranking_ties_included() {
    let mut small_world = families::expander(3000, 2).with_some_arcs_both_ways(1);
    // A second component, and twins of the hub.
    small_world.edges.extend((3001..3040).map(|v| [3000, v]));
    let around_hub = Vec::from_iter(small_world.edges.iter().filter(|ends| ends.contains(&0)).copied());
    small_world.edges.extend(
        (3040..3044)
            .flat_map(|twin| around_hub.iter().map(move |ends| ends.map(|v| if v == 0 { twin } else { v }))),
    );
    small_world.count = 3044;
    for (sketch, is_pruned) in [(small_world, true), (families::grid(50), false)] {
        for (measure, directed, rows) in
            [(Measure::Harmonic, false, 3), (Measure::Closeness, false, 100), (Measure::Closeness, true, 10)]
        {
            let (graph, mode) =
                (sketch.graph(), Options { measure, directed: directed && is_pruned, ..Options::default() });
            let all = crate::analyze(&graph, &mode).unwrap();
            let leaders = crate::analyze(&graph, &Options { only_top: Some(rows), ..mode }).unwrap();
            assert_eq!(leaders.entries().len() < all.entries().len(), is_pruned, "{measure:?}");
            assert!(leaders.entries().len() >= rows);
            for (got, want) in leaders.entries().zip(all.entries()) {
                assert_eq!(got.vertex, want.vertex, "{measure:?}");
                assert_close(&[got.score], &[want.score], measure);
            }
        }
    }
}

//! Every method gives the right scores, on every instruction set and with every limit on the tape.

use super::oracle::enumeration::{self, Paths};
use super::oracle::{Sketch, assert_close, assert_right, every_mode, families, options, pairs, plain_scores};
use super::{every_isa, every_setting, force, prepare, traverse};
use crate::Options;
use crate::engine::kernel::methods::{
    ALL, breadth_first, contracted, dijkstra, eliminate, pull, topological, wide,
};
use crate::engine::plan::Unit;

/// Twins, side vertices, chains and tails, around a dense core.
fn mixed(seed: u64) -> Sketch {
    let mut sketch = families::grown(seed, 330);
    sketch.edges.extend(families::expander(60, 8).edges);
    sketch.with_some_arcs_both_ways(seed)
}

#[test]
fn each_method_matches_enumeration_when_it_is_forced() {
    let mut finished = Vec::new();
    for (seed, reductions) in (0..).zip(["none", "osi", "odbasi"]) {
        let (sketch, graph) = (mixed(seed), mixed(seed).graph());
        let all_paths = [false, true]
            .map(|directed| [false, true].map(|weighted| Paths::new(&sketch, directed, weighted)));
        for mode in every_mode(sketch.count) {
            let paths = &all_paths[usize::from(mode.directed)][usize::from(mode.weighted)];
            let mode = Options { reductions: reductions.parse().unwrap(), ..mode };
            for &method in ALL {
                let prepared = force(Some(method), &graph, &mode);
                let is_used = prepared.plan.jobs.iter().any(|job| prepared.plan.method_of(job) == method);
                let has_tape = method == &breadth_first::METHOD || method == &wide::METHOD;
                for settings in
                    if has_tape { every_setting() } else { every_isa() }.into_iter().filter(|_| is_used)
                {
                    let (ranking, methods) = traverse(&prepared, settings);
                    assert_right(&sketch, paths, &mode, &ranking);
                    finished.extend(methods.contains(&method).then_some((method, settings.isa.name)));
                }
            }
        }
    }
    for (&method, settings) in
        ALL.iter().flat_map(|method| every_isa().into_iter().map(move |own| (method, own)))
    {
        assert!(finished.contains(&(method, settings.isa.name)), "{method:?} never ran on {settings:?}");
    }
}

#[test]
fn small_graphs_match_enumeration_by_every_setting() {
    for seed in 0..24 {
        let sketch = families::grown(seed, 20 + 8 * seed as u32);
        let want = enumeration::betweenness(&sketch);
        for reductions in ["none", "oi", "s", "c", "odbasic"] {
            assert_close(&plain_scores(&sketch, reductions), &want, (seed, reductions));
            let prepared = prepare(&sketch.graph(), &options(reductions));
            for settings in every_setting() {
                assert_close(traverse(&prepared, settings).0.as_slice(), &want, (seed, settings, reductions));
            }
        }
    }
}

#[test]
fn path_counts_beyond_the_lanes_range_give_right_scores_by_every_setting() {
    let (sketch, want) = (families::layers(650, 8), families::layer_scores(650, 8));
    for method in [&breadth_first::METHOD, &wide::METHOD, &contracted::METHOD] {
        let prepared = force(Some(method), &sketch.graph(), &options("i"));
        for settings in every_setting() {
            assert_close(traverse(&prepared, settings).0.as_slice(), &want, (method, settings));
        }
    }
    assert_close(&plain_scores(&sketch, "i"), &want, "plain");
    let unmerged = super::oracle::raw_scores(&families::layers(1200, 3), "o");
    assert_close(&unmerged, &families::layer_scores(1200, 3), "unmerged");
}

#[test]
fn a_dense_small_world_is_pulled_unless_it_has_more_paths_than_pulling_can_count() {
    for (layers, is_pulled) in [(4, true), (8, false)] {
        let prepared = prepare(&families::layers(layers, 30).graph(), &options("o"));
        let (ranking, methods) = traverse(&prepared, every_isa()[0]);
        assert_eq!(prepared.plan.method_of(&prepared.plan.jobs[0]), &pull::METHOD);
        assert_eq!(methods.iter().all(|&method| method == &pull::METHOD), is_pulled);
        assert_close(ranking.as_slice(), &families::layer_scores(layers, 30), layers);
    }
}

#[test]
fn a_large_small_world_is_searched_widely_with_its_side_vertices() {
    let mut sketch = families::expander(2100, 3);
    // A third vertex on an edge is a side vertex.
    let triangles =
        sketch.edges.iter().step_by(9).zip(2100..).flat_map(|(&[u, v], third)| [[u, third], [v, third]]);
    sketch.edges.extend(Vec::from_iter(triangles));
    sketch.count = 1 + sketch.edges.iter().flatten().max().unwrap();
    let prepared = prepare(&sketch.graph(), &options("auto"));
    let (ranking, methods) = traverse(&prepared, every_isa()[0]);
    let has_sides = |unit: &Unit| prepared.plan.jobs[unit.job].piece.side_vertices() > 256;
    assert!(
        prepared
            .plan
            .units
            .iter()
            .zip(methods)
            .any(|(unit, method)| method == &wide::METHOD && has_sides(unit))
    );
    assert_close(ranking.as_slice(), &plain_scores(&sketch, "none"), "wide");
}

#[test]
fn chosen_pairs_match_enumeration_over_several_batches_by_every_setting() {
    let (sketch, mut rng) = (families::town(3, 15).with_some_arcs_both_ways(3), fastrand::Rng::with_seed(3));
    let count = sketch.count as usize;
    for (directed, weighted) in [(false, false), (true, false), (false, true), (true, true)] {
        let paths = Paths::new(&sketch, directed, weighted);
        for mode in
            every_mode(sketch.count).filter(|mode| (mode.directed, mode.weighted) == (directed, weighted))
        {
            for settings in every_setting() {
                let mut mode = pairs::with_some_choices(&mode, count, &mut rng);
                mode.reductions = ["o", "oi", "odbae"][rng.usize(..3)].parse().unwrap();
                pairs::assert_right(
                    &paths,
                    count,
                    &mode,
                    &traverse(&prepare(&sketch.graph(), &mode), settings).0,
                );
            }
        }
    }
}

#[test]
fn a_few_sources_or_targets_make_only_so_many_traversals() {
    let (graph, few) = (families::expander(3000, 3).graph(), Some(Vec::from_iter(100..200)));
    let subsets = [(few.clone(), None), (None, few)];
    for ((sources, targets), directed) in
        subsets.into_iter().flat_map(|ends| [(ends.clone(), false), (ends, true)])
    {
        let plan = prepare(&graph, &Options { sources, targets, directed, ..options("auto") }).plan;
        let active = |unit: &Unit| {
            unit.batch.sources.clone().filter(|&v| plan.jobs[unit.job].piece.is_active(v)).count()
        };
        assert!(plan.units.iter().map(active).sum::<usize>() <= 100);
    }
}

#[test]
fn citations_with_a_few_cycles_match_enumeration_in_topological_order() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut edges: Vec<[u32; 2]> =
        (1..300).flat_map(|v| [0; 4].map(|_| [v, rng.u32(v.max(40) - 40..v)])).collect();
    edges.extend([[10, 11], [11, 12], [12, 13], [13, 10], [12, 10], [200, 201], [201, 200]]);
    edges.sort_unstable();
    edges.dedup();
    let sketch = Sketch { count: 300, edges };
    for mode in every_mode(sketch.count).filter(|mode| mode.directed && mode.group.is_empty()) {
        let paths = Paths::new(&sketch, true, mode.weighted);
        for mode in [Options { radius: vec![9.0, 4.0], ..mode.clone() }, mode] {
            let (ranking, methods) =
                traverse(&force(Some(&topological::METHOD), &sketch.graph(), &mode), every_isa()[0]);
            assert!(methods.contains(&&topological::METHOD), "{mode:?}");
            pairs::assert_right(&paths, 300, &mode, &ranking);
        }
    }
}

#[test]
fn a_complete_graph_keeps_the_arcs_that_tie_with_a_detour() {
    let edges = (0..70).flat_map(|u| (0..70).filter(move |&v| u != v).map(move |v| [u, v])).collect();
    let sketch = Sketch { count: 70, edges };
    for mode in every_mode(sketch.count).filter(|mode| mode.weighted) {
        let (prepared, paths) = (prepare(&sketch.graph(), &mode), Paths::new(&sketch, mode.directed, true));
        let (ranking, methods) = traverse(&prepared, every_isa()[0]);
        assert!(methods.contains(&&dijkstra::METHOD) || mode.measure.is_by_distance());
        assert_right(&sketch, &paths, &mode, &ranking);
    }
}

/// The town is large enough for regions to lie inside a radius, across it and outside it.
#[test]
fn elimination_within_radii_matches_the_search() {
    let sketch = families::town(4, 45).with_some_arcs_both_ways(4);
    let rounded = sketch.graph_with(|link| f64::from(Sketch::small_lengths(link)).sqrt());
    for (graph, radius) in [(sketch.graph(), vec![41.0, 9.0, 1e9]), (rounded, vec![33.3])] {
        for mode in every_mode(sketch.count).filter(|mode| mode.group.is_empty()) {
            let mode = Options { radius: radius.clone(), ..mode };
            let (got, methods) = traverse(&force(Some(&eliminate::METHOD), &graph, &mode), every_isa()[0]);
            assert!(methods.contains(&&eliminate::METHOD), "{mode:?}");
            let want = crate::analyze(&graph, &Options { reductions: "o".parse().unwrap(), ..mode.clone() })
                .unwrap();
            for (got, want) in got.by_radius().zip(want.by_radius()) {
                assert_close(got.as_slice(), want.as_slice(), &mode);
            }
        }
    }
}

#[test]
fn rows_that_leave_the_cache_are_prefetched_to_the_same_scores() {
    let graph = families::expander(31_000, 2).graph();
    let mode = Options { sources: Some((0..80).collect()), ..options("none") };
    let [want, others @ ..] =
        [(&breadth_first::METHOD, true), (&breadth_first::METHOD, false), (&wide::METHOD, false)].map(
            |(method, is_untaped)| {
                let mut settings = every_isa()[0];
                settings.tape =
                    if is_untaped { crate::engine::kernel::TapeLimits::NO_TAPE } else { settings.tape };
                let (ranking, methods) = traverse(&force(Some(method), &graph, &mode), settings);
                assert_eq!(methods[0], method);
                ranking
            },
        );
    others.iter().for_each(|got| assert_close(got.as_slice(), want.as_slice(), "prefetched"));
}

//! Removals, knock-outs, communities and routes, against fresh runs on graphs that never had what is gone.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use shatterbc::{
    Analysis, Control, Entry, Graph, Measure, Options, Scale, analyze, communities, knock_out, route,
};

use crate::oracle::enumeration::Paths;
use crate::oracle::{Sketch, assert_close, changed, every_mode, families, pairs};

type Ends = (usize, Option<usize>);

/// A graph as plain lists, from which things are struck out.
#[derive(Clone, Debug)]
struct Lists {
    vertices: Vec<usize>,
    edges: Vec<(usize, usize, f64)>,
}

impl Lists {
    fn random(seed: u64) -> Self {
        let sketch = match seed % 3 {
            0 => families::roads(seed, 8),
            1 => families::town(seed, 6),
            _ => families::grown(seed, 30),
        };
        let sketch = sketch.with_some_arcs_both_ways(seed);
        let length = |link: usize| match seed % 4 {
            0 => Sketch::some_zero_lengths(link).into(),
            1 => f64::from(Sketch::small_lengths(link)) / 3.0,
            _ => Sketch::small_lengths(link).into(),
        };
        let edges =
            sketch.edges.iter().enumerate().map(|(link, &[u, v])| (u as usize, v as usize, length(link)));
        Self { vertices: (0..sketch.count as usize).collect(), edges: edges.collect() }
    }

    fn number(&self, v: usize) -> Option<usize> {
        self.vertices.binary_search(&v).ok()
    }

    fn graph(&self) -> Graph {
        let edges = self
            .edges
            .iter()
            .map(|&(u, v, length)| (self.number(u).unwrap(), self.number(v).unwrap(), length));
        Graph::from_weighted_edges(self.vertices.len(), edges).unwrap()
    }

    fn strike(&mut self, ends: Ends, is_one_way: bool) {
        self.vertices.retain(|&v| ends != (v, None));
        self.edges.retain(|&(u, v, _)| match ends {
            (gone, None) => u != gone && v != gone,
            (from, Some(to)) => (u, v) != (from, to) && (is_one_way || (v, u) != (from, to)),
        });
    }

    /// In rank order, with the first numbers. `None` if no pair is left that counts.
    fn fresh_run(&self, mode: &Options) -> Option<Vec<(Ends, f64)>> {
        let renumbered = |list: &[usize]| Vec::from_iter(list.iter().filter_map(|&v| self.number(v)));
        let mode = changed(mode, |own| {
            own.group = renumbered(&mode.group);
            own.sources = mode.sources.as_deref().map(renumbered);
            own.targets = mode.targets.as_deref().map(renumbered);
            own.vertex_weight =
                mode.vertex_weight.as_ref().map(|all| self.vertices.iter().map(|&v| all[v]).collect());
            let trip = |&(from, to, amount): &(usize, usize, f64)| {
                Some((self.number(from)?, self.number(to)?, amount))
            };
            own.demand = mode.demand.as_ref().map(|rows| rows.iter().filter_map(trip).collect());
        });
        let restored = |entry: Entry| {
            ((self.vertices[entry.vertex], entry.target.map(|v| self.vertices[v])), entry.score)
        };
        Some(analyze(&self.graph(), &mode).ok()?.entries().map(restored).collect())
    }

    fn reached(&self, from: usize, directed: bool) -> BTreeSet<usize> {
        let mut reached = BTreeSet::from([from]);
        loop {
            let before = reached.len();
            for &(u, v, _) in &self.edges {
                if reached.contains(&u) || !directed && reached.contains(&v) {
                    reached.extend([u, v]);
                }
            }
            if reached.len() == before {
                return reached;
            }
        }
    }

    fn components(&self) -> Vec<BTreeSet<usize>> {
        let mut components: Vec<BTreeSet<usize>> = Vec::new();
        for &v in &self.vertices {
            if components.iter().all(|members| !members.contains(&v)) {
                components.push(self.reached(v, false));
            }
        }
        components
    }
}

fn random_mode(mode: &Options, count: usize, rng: &mut Rng) -> Options {
    let mut mode = if rng.bool() || mode.measure == Measure::Degree {
        mode.clone()
    } else {
        pairs::with_some_choices(mode, count, rng)
    };
    mode.scale = [Scale::Raw, Scale::Normalized][rng.usize(..2)];
    mode.radius.truncate(1);
    mode
}

fn with_degree(count: usize) -> impl Iterator<Item = Options> {
    let of_degree = |directed| {
        changed(&Options::default(), |mode| {
            mode.measure = Measure::Degree;
            mode.directed = directed;
        })
    };
    every_mode(count as u32).chain([false, true].map(of_degree))
}

#[test]
fn every_step_of_random_removals_matches_a_fresh_run() {
    let control = Control::default();
    for seed in 0..16 {
        let (whole, mut rng) = (Lists::random(seed), Rng::with_seed(seed));
        let (graph, count) = (whole.graph(), whole.vertices.len());
        for mode in with_degree(count) {
            let (mode, mut left) = (random_mode(&mode, count, &mut rng), whole.clone());
            let mut analysis = Analysis::new(&graph, &mode, &control, |_| {}).unwrap();
            for _ in 0..5 {
                let vertices =
                    rng.choose_multiple(left.vertices.iter().copied().filter(|v| !mode.group.contains(v)), 1);
                let vertices = &vertices[..rng.usize(..=vertices.len())];
                let (edges, many) =
                    (left.edges.iter().filter(|(u, v, _)| u != v).map(|&(u, v, _)| (v, u)), rng.usize(..3));
                let edges = rng.choose_multiple(edges, many);
                analysis.remove(vertices, &edges, &control, |_| {}).unwrap();
                vertices.iter().for_each(|&v| left.strike((v, None), false));
                edges.iter().for_each(|&(u, v)| left.strike((u, Some(v)), false));

                let entries =
                    analysis.ranking().entries().map(|entry| ((entry.vertex, entry.target), entry.score));
                let got = BTreeMap::from_iter(entries);
                let want = left
                    .fresh_run(&mode)
                    .map_or_else(|| got.keys().map(|&ends| (ends, 0.0)).collect(), BTreeMap::from_iter);
                assert!(got.keys().eq(want.keys()), "{seed} {mode:?}");
                assert_close(
                    &Vec::from_iter(got.into_values()),
                    &Vec::from_iter(want.into_values()),
                    (seed, &mode),
                );
            }
        }
    }
}

#[test]
fn the_pairs_cut_off_are_those_that_count_and_have_lost_their_last_path() {
    let (control, mut total) = (Control::default(), 0);
    for seed in 0..60 {
        let (whole, mut rng) = (Lists::random(seed), Rng::with_seed(seed));
        let (graph, count, mut left) = (whole.graph(), whole.vertices.len(), whole.clone());
        let mut mode = changed(&Options::default(), |mode| mode.directed = seed % 2 == 0);
        pairs::choose(
            &mut mode,
            ["none", "sources", "targets", "demand", "reverse"][seed as usize % 5],
            count,
            &mut rng,
        );
        let (removed, mut analysis) =
            (rng.choose_multiple(0..count, 4), Analysis::new(&graph, &mode, &control, |_| {}).unwrap());
        analysis.remove(&removed, &[], &control, |_| {}).unwrap();
        removed.iter().for_each(|&v| left.strike((v, None), false));
        let counts = |s: usize, t: usize| match &mode.demand {
            Some(rows) => rows.iter().any(|row| (row.0, row.1) == (s, t)),
            None => [(&mode.sources, s), (&mode.targets, t)]
                .iter()
                .all(|(list, v)| list.as_ref().is_none_or(|list| list.contains(v))),
        };
        let lost_by = |&s: &usize| {
            let lost = &whole.reached(s, mode.directed) - &left.reached(s, mode.directed);
            lost.into_iter().filter(|&t| !removed.contains(&t) && counts(s, t)).count() as u64
        };
        let is_ordered =
            mode.directed || mode.sources.is_some() || mode.targets.is_some() || mode.demand.is_some();
        let want = left.vertices.iter().map(lost_by).sum::<u64>() / if is_ordered { 1 } else { 2 };
        assert_eq!(analysis.pairs_cut_off(&control).unwrap(), want, "{seed}");
        total += want;
    }
    assert!(total > 1000);
}

#[test]
fn blocks_that_a_removal_leaves_alone_are_not_traversed_again_and_give_the_same_bits() {
    // Two blocks that share vertex 0.
    let block = families::expander(500, 4).edges;
    let other = block.iter().map(|ends| ends.map(|v| if v == 0 { 0 } else { v + 499 }));
    let graph = Sketch { count: 999, edges: other.chain(block.clone()).collect() }.graph();
    let (closed, control) = ((block[1000][0] as usize, block[1000][1] as usize), Control::default());
    for mode in every_mode(999)
        .filter(|mode| mode.group.is_empty() && !mode.directed && mode.measure != Measure::Harmonic)
    {
        let (mut analysis, mut first_report) =
            (Analysis::new(&graph, &mode, &control, |_| {}).unwrap(), None);
        analysis
            .remove(&[], &[closed], &control, |progress| _ = first_report.get_or_insert(progress.fraction))
            .unwrap();
        assert!(first_report.unwrap() > 0.4, "{mode:?}");
        assert_eq!(analysis.ranking().as_slice(), analyze(analysis.graph(), &mode).unwrap().as_slice());
    }
}

#[test]
fn every_knock_out_removes_the_leader_of_a_fresh_run() {
    for seed in 0..12 {
        let (whole, mut rng) = (Lists::random(seed), Rng::with_seed(seed));
        let count = whole.vertices.len();
        for mode in with_degree(count).filter(|mode| mode.group.is_empty()) {
            let (mode, mut left, first) =
                (random_mode(&mode, count, &mut rng), whole.clone(), rng.usize(..count));
            left.strike((first, None), false);
            let graph = whole.graph().without(&[first], &[]).unwrap();
            let knocked =
                knock_out(&graph, &mode, if seed < 2 { 999 } else { 12 }, &Control::default(), |_| {})
                    .unwrap();
            for step in knocked.steps() {
                let ends = (step.vertex, step.target);
                let (leader, score) = left.fresh_run(&mode).map_or((ends, 0.0), |entries| entries[0]);
                assert_eq!(ends, leader, "{seed} {mode:?}");
                assert_close(&[step.score], &[score], (seed, &mode));
                let as_given =
                    step.target.filter(|_| mode.reverse).map_or(ends, |target| (target, Some(step.vertex)));
                left.strike(as_given, mode.directed);
                let sizes = Vec::from_iter(left.components().iter().map(BTreeSet::len));
                assert_eq!(
                    (step.components, step.largest),
                    (sizes.len(), sizes.into_iter().max().unwrap_or(0))
                );
            }
            assert!(knocked.steps().len() == 12 || left.edges.iter().all(|(u, v, _)| u == v));
        }
    }
}

#[test]
fn a_cancelled_series_gives_what_it_has_finished() {
    let (graph, options) = (families::town(1, 30).graph(), Options::default());
    let cancelling = |control: &Control, fraction: f64| {
        if fraction > 0.0 {
            control.cancel();
        }
    };
    let (control, unhindered) = (Control::default(), Control::default());
    let knocked = knock_out(&graph, &options, 900, &control, |progress| {
        cancelling(&control, progress.fraction - 0.003)
    })
    .unwrap();
    let count = knocked.steps().len();
    assert!(knocked.has_stopped_early() && (2..900).contains(&count));
    assert_eq!(knocked.steps(), knock_out(&graph, &options, count, &unhindered, |_| {}).unwrap().steps());

    let control = Control::default();
    let found = communities(&graph, &options, Some(900), &control, |progress| {
        cancelling(&control, progress.fraction)
    })
    .unwrap();
    assert!(
        found.has_stopped_early() && found.diagnostics().last().unwrap().message.contains("split so far")
    );
    let same = communities(&graph, &options, Some(found.sizes().len()), &unhindered, |_| {}).unwrap();
    assert_eq!(found.as_slice(), same.as_slice());
}

/// Newman's sum over pairs of vertices.
fn modularity(whole: &Lists, mode: &Options, split: &[BTreeSet<usize>]) -> f64 {
    let mut arcs: BTreeMap<(usize, usize), f64> = BTreeMap::new();
    for &(u, v, weight) in whole.edges.iter().filter(|(u, v, _)| u != v) {
        for arc in [(u, v), (v, u)].into_iter().take(if mode.directed { 1 } else { 2 }) {
            let own = arcs.entry(arc).or_default();
            *own = own.max(if mode.invert_weights { weight } else { 1.0 });
        }
    }
    let total: f64 = arcs.values().sum();
    let share = |is_in: &dyn Fn(usize, usize) -> bool| {
        arcs.iter().filter(|((u, v), _)| is_in(*u, *v)).map(|(_, weight)| weight / total).sum::<f64>()
    };
    let of = |own: &BTreeSet<usize>| {
        share(&|u, v| own.contains(&u) && own.contains(&v))
            - share(&|u, _| own.contains(&u)) * share(&|_, v| own.contains(&v))
    };
    split.iter().map(of).sum()
}

/// With strengths, Newman's rule: the betweenness without lengths, over the strength.
fn next_to_cut(left: &Lists, mode: &Options) -> Option<Ends> {
    let scores = left.fresh_run(&changed(mode, |own| own.weighted &= !mode.invert_weights)).unwrap();
    let is_it =
        |(from, to): Ends, u, v| (u, Some(v)) == (from, to) || !mode.directed && (v, Some(u)) == (from, to);
    let links = |ends: Ends| left.edges.iter().enumerate().filter(move |&(_, &(u, v, _))| is_it(ends, u, v));
    let strength = |ends| links(ends).map(|(_, link)| link.2).fold(0.0, f64::max);
    let rated =
        |&(ends, score): &(Ends, f64)| if mode.invert_weights { score / strength(ends) } else { score };
    let highest = scores.iter().map(rated).reduce(f64::max)?;
    let leaders = scores.iter().filter(|own| rated(own) >= highest * (1.0 - 1e-12)).map(|&(ends, _)| ends);
    leaders.min_by_key(|&ends| links(ends).next().map(|(at, _)| at))
}

#[test]
fn communities_are_the_splits_of_a_loop_of_fresh_runs() {
    for seed in 0..36 {
        let whole = Lists::random(seed);
        let mode = changed(&Options::default(), |mode| {
            mode.measure = Measure::EdgeBetweenness;
            mode.directed = seed % 5 < 2;
            mode.weighted = seed % 7 < 4;
            mode.invert_weights = mode.weighted && seed % 4 == 2;
        });
        let (mut left, mut splits) = (whole.clone(), vec![whole.components()]);
        while let Some(leader) = next_to_cut(&left, &mode) {
            left.strike(leader, mode.directed);
            splits.push(left.components());
        }
        splits.dedup();
        let rated = Vec::from_iter(splits.iter().map(|split| (split, modularity(&whole, &mode, split))));
        let highest = rated.iter().map(|(_, modularity)| *modularity).fold(f64::MIN, f64::max);
        let best =
            rated.iter().find(|(_, modularity)| *modularity > highest - 1e-12).map(|best| (None, best));
        for (count, &(split, modularity)) in
            rated.iter().step_by(5).map(|own| (Some(own.0.len()), own)).chain(best)
        {
            let found = communities(&whole.graph(), &mode, count, &Control::default(), |_| {}).unwrap();
            let mut by_size = split.clone();
            by_size.sort_by_key(|members| std::cmp::Reverse(members.len()));
            let number = |v: &usize| 1 + by_size.iter().position(|members| members.contains(v)).unwrap();
            assert_eq!(
                found.as_slice(),
                Vec::from_iter(whole.vertices.iter().map(number)),
                "{seed} {count:?}"
            );
            assert!((found.modularity() - modularity).abs() < 1e-12, "{seed} {count:?}");
        }
    }
}

#[test]
fn a_route_is_the_first_of_the_enumerated_paths_and_counts_them_all() {
    for seed in 0..12 {
        let sketch = families::town(seed, 5).with_some_arcs_both_ways(seed);
        let (directed, weighted) = (seed % 2 == 0, seed % 3 > 0);
        let lengths = if seed % 3 == 1 { Sketch::small_lengths } else { Sketch::some_zero_lengths };
        let graph = sketch.graph_with(|link| f64::from(lengths(link)) / 10.0);
        let all = Paths::with_lengths(&sketch, directed, |link| if weighted { lengths(link) } else { 1 });
        let mode = changed(&Options::default(), |mode| {
            mode.directed = directed;
            mode.weighted = weighted;
        });
        for (from, to, distance, paths) in all.pairs() {
            let found = route(&graph, &mode, from, to).unwrap().unwrap();
            assert_eq!(
                (found.vertices(), found.count()),
                (&paths.iter().min().unwrap()[..], paths.len() as f64)
            );
            assert_eq!(found.distances().last(), Some(&if weighted { distance / 10.0 } else { distance }));
        }
        let count = graph.vertex_count();
        let joined = (0..count * count)
            .filter(|pair| route(&graph, &mode, pair / count, pair % count).unwrap().is_some());
        assert_eq!(joined.count(), all.pairs().count() + count);
    }
}

#[test]
fn a_route_is_found_among_more_paths_than_a_double_can_count() {
    let graph = families::layers(1100, 2).graph();
    let [some, all] = [82, 2198].map(|to| route(&graph, &Options::default(), 0, to).unwrap().unwrap());
    assert_eq!((some.count(), all.count(), all.vertices().len()), (2f64.powi(40), f64::INFINITY, 1100));
}

#[test]
fn a_checkpoint_tells_a_graph_from_the_same_with_an_edge_closed() {
    let (folder, graph) = (tempfile::tempdir().unwrap(), families::cycle(6).graph());
    let mode = changed(&Options::default(), |mode| mode.checkpoint = Some(folder.path().join("saved")));
    analyze(&graph, &mode).unwrap();
    let error = analyze(&graph.without(&[], &[(0, 1)]).unwrap(), &mode).unwrap_err();
    assert!(error.to_string().contains("another graph"), "{error}");
}

#[test]
fn parallel_links_share_a_score_and_the_two_ways_of_a_street_each_have_it() {
    let analysis = |edges: &[(usize, usize, f64)], change: fn(&mut Options)| {
        let graph = Graph::from_weighted_edges(3, edges.iter().copied()).unwrap();
        let mut options = Options::default();
        (options.measure, options.weighted) = (Measure::EdgeBetweenness, true);
        change(&mut options);
        Analysis::shared(graph.into(), &options, &Control::default(), |_| {}).unwrap()
    };
    // In a path of three vertices, each edge carries two pairs.
    let parallel = [(0, 1, 2.0), (0, 1, 3.0), (1, 1, 1.0), (0, 1, 2.0), (1, 2, 1.0)];
    assert_eq!(analysis(&parallel, |_| {}).link_scores(), [[1.0, 0.0, 0.0, 1.0, 2.0]]);
    let by_strength = analysis(&parallel, |options| options.invert_weights = true);
    assert_eq!(by_strength.link_scores(), [[0.0, 2.0, 0.0, 0.0, 2.0]]);
    let by_steps = analysis(&parallel, |options| options.weighted = false);
    assert_eq!(by_steps.link_scores(), [[2.0 / 3.0, 2.0 / 3.0, 0.0, 2.0 / 3.0, 2.0]]);
    let by_radius = analysis(&parallel, |options| options.radius = vec![1.0, 2.0]);
    assert_eq!(by_radius.link_scores(), [[0.0, 0.0, 0.0, 0.0, 1.0], [0.5, 0.0, 0.0, 0.5, 1.0]]);

    let streets = [(0, 1, 0.3), (1, 0, 0.1 + 0.2), (2, 1, 1.0)];
    assert_eq!(analysis(&streets, |_| {}).link_scores(), [[2.0; 3]]);
    assert_eq!(analysis(&streets, |options| options.directed = true).link_scores(), [[1.0, 2.0, 2.0]]);
    let reversed = analysis(&streets, |options| (options.directed, options.reverse) = (true, true));
    assert_eq!(reversed.link_scores(), [[1.0, 2.0, 2.0]]);

    let mut closed = analysis(&streets, |_| {});
    let before = closed.clone();
    closed.remove(&[], &[(0, 1)], &Control::default(), |_| {}).unwrap();
    assert_eq!((closed.link_scores(), before.link_scores()), (vec![vec![0.0, 0.0, 1.0]], vec![vec![2.0; 3]]));
}

#[test]
fn a_two_way_link_shares_with_an_arc_beside_it_and_has_the_score_of_its_busier_way() {
    let text = b"*Vertices 3\n*Edges\n1 2\n*Arcs\n2 1\n2 3\n";
    let graph = shatterbc::parse(text, "g.net", &Default::default()).unwrap();
    // With directions, two pairs go from 1 to 2, and one goes back.
    for (directed, want) in [(false, [1.0, 1.0, 2.0]), (true, [2.0, 0.5, 2.0])] {
        let mut options = Options::default();
        (options.measure, options.directed) = (Measure::EdgeBetweenness, directed);
        let analysis = Analysis::new(&graph, &options, &Control::default(), |_| {}).unwrap();
        assert_eq!(analysis.link_scores(), [want]);
    }
}

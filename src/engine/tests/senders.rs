//! Who sends paths through a vertex or an edge, against the enumerated paths.

use std::time::Duration;

use fastrand::Rng;

use super::oracle::enumeration::Paths;
use super::oracle::{assert_close, changed, families, pairs};
use crate::engine::what_if::Senders;
use crate::{Control, Options};

#[test]
fn each_vertex_s_share_is_that_of_its_enumerated_paths() {
    for seed in 0..60 {
        let (sketch, mut rng) =
            (families::town(seed, 5).with_some_arcs_both_ways(seed), Rng::with_seed(seed));
        let (count, mut mode) = (sketch.count as usize, Options::default());
        mode.directed = rng.bool();
        mode.weighted = rng.bool();
        pairs::choose(
            &mut mode,
            ["none", "radius", "sources", "targets", "weights", "demand"][seed as usize % 6],
            count,
            &mut rng,
        );
        let [from, to] = sketch.edges[0].map(|v| v as usize);
        let (is_edge, all) = (rng.bool(), Paths::new(&sketch, mode.directed, mode.weighted));
        let passes = |path: &&Vec<usize>| match is_edge {
            true => path.windows(2).any(|arc| arc == [from, to] || !mode.directed && arc == [to, from]),
            false => path[1..].contains(&from),
        };
        let weight = |subset: &Option<Vec<usize>>, v: usize| {
            f64::from(subset.as_ref().is_none_or(|subset| subset.contains(&v)))
                * mode.vertex_weight.as_ref().map_or(1.0, |all| all[v])
        };
        let mut flows = vec![[0.0; 2]; count];
        for (s, t, distance, paths) in all.pairs() {
            let pair = match &mode.demand {
                _ if !is_edge && t == from
                    || mode.radius.first().is_some_and(|&radius| distance > radius) =>
                {
                    0.0
                }
                Some(rows) => rows.iter().filter(|row| (row.0, row.1) == (s, t)).map(|row| row.2).sum(),
                None => weight(&mode.sources, s) * weight(&mode.targets, t),
            };
            flows[s][0] += pair * paths.iter().filter(passes).count() as f64 / paths.len() as f64;
            flows[s][1] += pair;
        }
        let want = Vec::from_iter(
            flows.iter().map(|&[passing, all]| if passing > 0.0 { passing / all } else { 0.0 }),
        );
        let ends = (from as u32, is_edge.then_some(to as u32));
        let got = Senders::find(&sketch.graph(), &mode, ends, Duration::from_secs(3600), &Control::default())
            .unwrap();
        assert_eq!(got.sample, None);
        assert_close(&got.shares, &want, (seed, &mode));
    }
}

#[test]
fn without_time_the_shares_are_estimated_from_random_targets_and_are_right_on_average() {
    let (graph, runs) = (families::path(41).graph(), 300);
    let mut mean = 0.0;
    for seed in 0..runs {
        let mode = changed(&Options::default(), |mode| {
            mode.seed = seed;
            mode.threads = Some(std::num::NonZeroUsize::MIN);
        });
        let Senders { shares, sample } =
            Senders::find(&graph, &mode, (10, None), Duration::ZERO, &Control::default()).unwrap();
        assert_eq!(sample, Some([4, 40]));
        mean += shares[0] / runs as f64;
    }
    assert!((mean - 30.0 / 39.0).abs() < 0.04, "{mean}");
}

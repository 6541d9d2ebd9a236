//! The scores when only some pairs count, by the definitions; and random choices of such pairs.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use shatterbc::{Measure, Options, Ranking};

use super::enumeration::Paths;
use super::{assert_close, changed};

pub const CHOICES: [&str; 7] = ["radius", "sources", "targets", "weights", "demand", "endpoints", "reverse"];

/// Sets one of the [`CHOICES`] at random, unless it has no meaning beside the other options.
pub fn choose(mode: &mut Options, choice: &str, count: usize, rng: &mut Rng) {
    let by_distance = matches!(mode.measure, Measure::Closeness | Measure::Harmonic);
    let has_pairs = mode.sources.is_some() || mode.targets.is_some() || mode.vertex_weight.is_some();
    // Vertex 1 is in every subset, and has a weight.
    let mut subset = || {
        let share = [0.05, 0.4, 0.9][rng.usize(..3)];
        Some((0..count).filter(|&v| v == 1 || rng.f64() < share).collect())
    };
    match choice {
        "radius" => {
            let mut radii = [1.0, 2.0, 2.5, 3.0, 4.0, 6.0, 9.0, 1000.0];
            rng.shuffle(&mut radii);
            mode.radius = radii[..rng.usize(1..4)].into();
        }
        "sources" if mode.demand.is_none() => mode.sources = subset(),
        "targets" if mode.demand.is_none() && !by_distance => mode.targets = subset(),
        "weights" if mode.demand.is_none() => {
            let (zeros, unit) =
                ([0.0, 0.2, 0.8][rng.usize(..3)], [1.0, 1.0 / 3.0, 1e-7, 1.7e40][rng.usize(..4)]);
            let weight = |v| if v != 1 && rng.f64() < zeros { 0.0 } else { f64::from(rng.u8(1..20)) * unit };
            mode.vertex_weight = Some((0..count).map(weight).collect());
        }
        "demand" if !has_pairs && !by_distance => {
            let (origins, destinations) = (rng.usize(1..=count), rng.usize(1..=count));
            let rows =
                (0..3 * count).map(|_| (rng.usize(..origins), rng.usize(..destinations), rng.f64() + 0.01));
            mode.demand = Some(rows.chain([(0, 1, 1.0)]).collect());
        }
        "endpoints" => mode.endpoints = mode.measure == Measure::Betweenness,
        "reverse" => mode.reverse = mode.directed,
        _ => {}
    }
}

pub fn with_some_choices(mode: &Options, count: usize, rng: &mut Rng) -> Options {
    let mut choices = CHOICES;
    rng.shuffle(&mut choices);
    changed(mode, |mode| {
        choices[..rng.usize(1..5)].iter().for_each(|choice| choose(mode, choice, count, rng))
    })
}

/// `paths` are those of the graph as it is given, whether or not `mode` reverses it.
pub fn assert_right(paths: &Paths, count: usize, mode: &Options, ranking: &Ranking) {
    assert_eq!(ranking.by_radius().count(), mode.radius.len().max(1));
    for (index, ranking) in ranking.by_radius().enumerate() {
        let scores = expected(paths, count, mode, mode.radius.get(index).copied().unwrap_or(f64::INFINITY));
        let item = |entry: shatterbc::Entry| match entry.target {
            Some(target) => edge(mode, entry.vertex, target),
            None if mode.group.is_empty() => (entry.vertex, entry.vertex),
            None => (0, 0),
        };
        let ranked = BTreeSet::from_iter(ranking.entries().map(item));
        let all: Vec<_> = match mode.measure {
            Measure::EdgeBetweenness => paths
                .arc_betweenness()
                .keys()
                .map(|&(u, v)| if mode.reverse { (v, u) } else { edge(mode, u, v) })
                .collect(),
            _ => (0..if mode.group.is_empty() { count } else { 1 }).map(|v| (v, v)).collect(),
        };
        assert!(
            all.iter().chain(scores.keys()).all(|own| ranked.contains(own)),
            "some are not ranked: {mode:?}"
        );
        let want: Vec<f64> =
            ranking.entries().map(|entry| *scores.get(&item(entry)).unwrap_or(&0.0)).collect();
        assert_close(&Vec::from_iter(ranking.entries().map(|entry| entry.score)), &want, (index, mode));
    }
}

fn edge(mode: &Options, u: usize, v: usize) -> (usize, usize) {
    if mode.directed { (u, v) } else { (u.min(v), u.max(v)) }
}

/// As a pair's first end, or as its second.
pub fn weight(mode: &Options, v: usize, end: usize) -> f64 {
    [&mode.vertex_weight, [&mode.source_weight, &mode.target_weight][end]]
        .into_iter()
        .flatten()
        .map(|all| all[v])
        .product()
}

/// By edge; a vertex v is (v, v), and the group is (0, 0).
pub fn expected(paths: &Paths, count: usize, mode: &Options, radius: f64) -> BTreeMap<(usize, usize), f64> {
    let weight = |end: usize, v: usize| {
        let is_in = [&mode.sources, &mode.targets][end].as_ref().is_none_or(|subset| subset.contains(&v));
        f64::from(is_in) * weight(mode, v, end)
    };
    let (mut scores, mut reaching, mut demand) = (BTreeMap::new(), vec![0.0; count], BTreeMap::new());
    mode.demand.iter().flatten().for_each(|&(s, t, amount)| *demand.entry((s, t)).or_insert(0.0) += amount);
    let mut add = |item, amount: f64| *scores.entry(item).or_insert(0.0) += amount;
    for (s, t, distance, paths) in paths.pairs().filter(|pair| pair.2 <= radius) {
        let (s, t) = if mode.reverse { (t, s) } else { (s, t) };
        let starting = weight(0, s);
        let pair = match mode.demand {
            Some(_) => *demand.get(&(s, t)).unwrap_or(&0.0),
            None => starting * weight(1, t) * if mode.directed { 1.0 } else { 0.5 },
        };
        reaching[t] += starting;
        let (share, ends) = (pair / paths.len() as f64, usize::from(!mode.endpoints));
        match mode.measure {
            Measure::Closeness => add((t, t), starting * distance),
            Measure::Harmonic => add((t, t), if distance > 0.0 { starting / distance } else { 0.0 }),
            Measure::EdgeBetweenness => {
                let turned = |arc: &[usize]| {
                    edge(mode, arc[usize::from(mode.reverse)], arc[usize::from(!mode.reverse)])
                };
                paths.iter().flat_map(|path| path.windows(2)).for_each(|arc| add(turned(arc), share));
            }
            _ if mode.group.is_empty() => {
                paths
                    .iter()
                    .flat_map(|path| &path[ends..path.len() - ends])
                    .for_each(|&v| add((v, v), share));
            }
            _ if !mode.endpoints && (mode.group.contains(&s) || mode.group.contains(&t)) => {}
            _ => {
                let meeting = paths.iter().filter(|path| path.iter().any(|v| mode.group.contains(v)));
                add((0, 0), share * meeting.count() as f64);
            }
        }
    }
    for (&(v, _), sum) in
        scores.iter_mut().filter(|(_, sum)| mode.measure == Measure::Closeness && **sum > 0.0)
    {
        let others: f64 = (0..count).filter(|&s| s != v).map(|s| weight(0, s)).sum();
        *sum = reaching[v] / *sum * (reaching[v] / others);
    }
    scores
}

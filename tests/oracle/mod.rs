//! Graphs to test on, and their right scores by the definitions. The engine's own tests use these too.

#![allow(dead_code, reason = "each test crate uses a part")]

pub mod enumeration;
pub mod families;
pub mod pairs;
pub mod whole_numbers;

use enumeration::Paths;
use shatterbc::{Graph, Kernel, Measure, Options, Ranking};

pub const MEASURES: [Measure; 4] =
    [Measure::Betweenness, Measure::EdgeBetweenness, Measure::Closeness, Measure::Harmonic];

/// Vertices `0..count` and the edges between them, which are arcs if directions count.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    pub count: u32,
    pub edges: Vec<[u32; 2]>,
}

impl Sketch {
    /// Small lengths make many ties.
    pub fn small_lengths(link: usize) -> u32 {
        [1, 2, 1, 3, 2, 1, 4][link % 7]
    }

    pub fn some_zero_lengths(link: usize) -> u32 {
        [1, 0, 2, 1, 3, 0, 0, 2, 1, 4, 2][link % 11]
    }

    pub fn graph(&self) -> Graph {
        self.graph_with(|link| Self::small_lengths(link).into())
    }

    pub fn graph_with(&self, weight: impl Fn(usize) -> f64) -> Graph {
        let edges =
            self.edges.iter().enumerate().map(|(link, &[u, v])| (u as usize, v as usize, weight(link)));
        Graph::from_weighted_edges(self.count as usize, edges).unwrap()
    }
}

pub fn options(reductions: &str) -> Options {
    changed(&Options::default(), |options| options.reductions = reductions.parse().unwrap())
}

pub fn raw_scores(sketch: &Sketch, reductions: &str) -> Vec<f64> {
    shatterbc::analyze(&sketch.graph(), &options(reductions)).unwrap().scores().collect()
}

pub fn changed(options: &Options, change: impl FnOnce(&mut Options)) -> Options {
    let mut options = options.clone();
    change(&mut options);
    options
}

/// `auto`, `none`, and every choice among the `letters`.
pub fn every_combination(letters: &str) -> impl Iterator<Item = String> {
    let chosen = move |set: u32| {
        letters
            .chars()
            .zip(0..)
            .filter(move |(_, bit)| set >> bit & 1 == 1)
            .map(|(letter, _)| letter)
            .collect()
    };
    (1..1 << letters.len()).map(chosen).chain(["none".into(), "auto".into()])
}

pub fn plain_scores(sketch: &Sketch, reductions: &str) -> Vec<f64> {
    shatterbc::analyze(
        &sketch.graph(),
        &changed(&options(reductions), |options| options.kernel = Kernel::Plain),
    )
    .unwrap()
    .scores()
    .collect()
}

/// Every measure, and a group, with and without directions and weights.
pub fn every_mode(count: u32) -> impl Iterator<Item = Options> {
    let group = [0, 2, count as usize / 2].to_vec();
    let measures =
        MEASURES.map(|measure| (measure, Vec::new())).into_iter().chain([(Measure::Betweenness, group)]);
    measures.flat_map(|(measure, group)| {
        (0..4).map(move |flags| {
            changed(&Options::default(), |mode| {
                mode.measure = measure;
                mode.group = group.clone();
                mode.directed = flags & 1 == 1;
                mode.weighted = flags & 2 == 2;
            })
        })
    })
}

/// The right scores for the entries of `ranking`, in its order.
pub fn expected(paths: &Paths, mode: &Options, ranking: &Ranking) -> Vec<f64> {
    let by_vertex = |scores: Vec<f64>| ranking.entries().map(|entry| scores[entry.vertex]).collect();
    match mode.measure {
        Measure::Betweenness if mode.group.is_empty() => by_vertex(paths.betweenness()),
        Measure::Betweenness => vec![paths.group_betweenness(&mode.group)],
        Measure::Closeness => by_vertex(paths.closeness()),
        Measure::Harmonic => by_vertex(paths.harmonic()),
        _ => {
            let mut arcs = paths.arc_betweenness();
            let mut take = |u, v| arcs.remove(&(u, v)).unwrap_or(0.0);
            let ends = ranking.entries().map(|entry| (entry.vertex, entry.target.unwrap()));
            let scores =
                ends.map(|(u, v)| take(u, v) + if mode.directed { 0.0 } else { take(v, u) }).collect();
            assert_eq!(arcs.len(), 0, "some edges are not ranked");
            scores
        }
    }
}

pub fn assert_right(sketch: &Sketch, paths: &Paths, mode: &Options, ranking: &Ranking) {
    let got: Vec<f64> = ranking.entries().map(|entry| entry.score).collect();
    assert_close(&got, &expected(paths, mode, ranking), (mode, sketch));
}

/// A score of zero must be exactly zero.
#[track_caller]
pub fn assert_close(got: &[f64], want: &[f64], case: impl std::fmt::Debug) {
    assert_eq!(got.len(), want.len(), "{case:?}");
    for (at, (got, want)) in got.iter().zip(want).enumerate() {
        assert!((got - want).abs() <= 1e-10 * want, "at {at}: {got}, not {want}, in {case:?}");
    }
}

/// The scores of an edge list's vertices or edges, in the order of their names.
pub fn scores_of(text: &str, mode: &Options) -> Result<Vec<f64>, String> {
    let graph = shatterbc::parse(text.as_bytes(), "g.txt", &shatterbc::LoadOptions::default()).unwrap();
    let ranking = shatterbc::analyze(&graph, mode).map_err(|error| error.to_string())?;
    let mut entries: Vec<_> = ranking.entries().collect();
    entries.sort_by_key(|entry| (graph.name(entry.vertex), entry.target));
    Ok(entries.iter().map(|entry| entry.score).collect())
}

//! One graph with one set of options, and the checks on it.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::Arc;

use fastrand::Rng;

use super::choices::{ANCHORS, Choices, Family, Lengths, Removed, Sequel};
use super::truth::{Item, Truth, item_of_edge};
use crate::engine::kernel::Method;
use crate::engine::run::{Finished, Recall, Run};
use crate::engine::tests::force;
use crate::engine::tests::oracle::{Sketch, assert_close, families};
use crate::{Control, Graph, LoadOptions, Options, Ranking, Reductions, Repeats};

pub struct Case {
    whole: Graph,
    left: Graph,
    truth: Truth,
    /// With radii in the truth's whole lengths.
    options: Options,
    method: Option<&'static Method>,
    sequel: Sequel,
}

impl Case {
    pub fn draw(choices: &Choices, rng: &mut Rng) -> Self {
        let sketch = sketch_of(choices.family, rng);
        let options = choices.options(sketch.count as usize, rng);
        let (whole, mut truth) = with_lengths(&sketch, choices.lengths, options.directed, rng);
        let (mut vertices, mut edges) = (Vec::new(), Vec::new());
        if matches!(choices.removed, Removed::Edges | Removed::Both) {
            let closed = (0..3).filter_map(|_| rng.choice(&truth.links)).map(|&(ends, _)| ends);
            for [u, v] in Vec::from_iter(closed.filter(|&[u, v]| u != v && u.max(v) as usize >= ANCHORS)) {
                truth.links.retain(|&(ends, _)| ends != [u, v] && ends != [v, u]);
                edges.push((u as usize, v as usize));
            }
        }
        if matches!(choices.removed, Removed::Vertices | Removed::Both) {
            vertices.extend((0..2).filter_map(|_| rng.choice(ANCHORS..truth.count)));
            vertices.retain(|v| !options.group.contains(v));
            vertices.iter().for_each(|&v| truth.remove_vertex(v));
        }
        let left = whole.without(&vertices, &edges).unwrap();
        Self { whole, left, truth, options, method: choices.method, sequel: choices.sequel }
    }

    pub fn check(&self) {
        let folder = self.options.checkpoint.as_ref().map(|_| tempfile::tempdir().unwrap());
        let options = Options {
            radius: self.options.radius.iter().map(|radius| radius * self.truth.unit).collect(),
            checkpoint: folder
                .as_ref()
                .zip(self.options.checkpoint.as_ref())
                .map(|(at, name)| at.path().join(name)),
            ..self.options.clone()
        };
        let plain = Options { checkpoint: None, only_top: None, ..options.clone() };
        let recall = (self.sequel == Sequel::RecalledRemoval)
            .then(|| self.run(&self.whole, &plain, Some(Recall::default())).recall);
        let ranking = self.run(&self.left, &options, recall).ranking;
        let want = self.truth.scores(&self.options);
        if ranking.entries().len() < want[0].len() {
            return self.assert_leaders(&ranking, &want[0]);
        }
        self.assert_right(&ranking, &want);

        let unreduced =
            crate::analyze(&self.left, &Options { reductions: Reductions::NONE, ..plain.exact() }).unwrap();
        self.assert_right(&unreduced, &want);
        for (got, want) in ranking.by_radius().zip(unreduced.by_radius()).filter(|_| !ranking.is_estimate()) {
            assert_close(got.as_slice(), want.as_slice(), "against no reductions");
        }
        if folder.is_some() {
            assert_eq!(
                crate::analyze(&self.left, &options).unwrap().as_slice(),
                ranking.as_slice(),
                "resumed"
            );
        }
        if self.sequel == Sequel::KnockOuts {
            self.check_knock_outs(&options);
        }
    }

    fn run(&self, graph: &Graph, options: &Options, recall: Option<Recall>) -> Finished {
        let (control, prepare) = (Control::default(), || Ok(Arc::new(force(self.method, graph, options))));
        let run = Run::with(graph, options, &control, prepare).unwrap();
        recall.into_iter().fold(run, Run::recalling).execute(None, &control, |_| {}).unwrap()
    }

    fn item(&self, vertex: usize, target: Option<usize>) -> Item {
        match target {
            Some(target) => item_of_edge(vertex, target, &self.options),
            None if self.options.group.is_empty() => (vertex, vertex),
            None => (0, 0),
        }
    }

    fn assert_right(&self, ranking: &Ranking, want: &[BTreeMap<Item, f64>]) {
        assert_eq!(ranking.by_radius().count(), want.len());
        for (ranking, want) in ranking.by_radius().zip(want) {
            let got =
                BTreeMap::from_iter(ranking.entries().map(|own| (self.item(own.vertex, own.target), own)));
            assert_eq!(Vec::from_iter(got.keys()), Vec::from_iter(want.keys()), "{:?}", self.truth);
            for (entry, want) in got.values().zip(want.values()) {
                // One interval in ten may fail, so an estimate gets the width of its own to spare.
                let allowed = 2.0 * (entry.high - entry.low) + 1e-10 * want;
                assert!((entry.score - want).abs() <= allowed, "{entry:?}, not {want}: {:?}", self.truth);
            }
        }
    }

    fn assert_leaders(&self, ranking: &Ranking, want: &BTreeMap<Item, f64>) {
        assert!(
            self.options.measure.is_by_distance()
                && ranking.entries().len() >= self.options.only_top.unwrap()
        );
        let mut highest = Vec::from_iter(want.values().copied());
        highest.sort_by(|a, b| b.total_cmp(a));
        for (entry, highest) in ranking.entries().zip(highest) {
            assert_close(&[entry.score; 2], &[highest, want[&self.item(entry.vertex, None)]], &self.truth);
        }
    }

    fn check_knock_outs(&self, options: &Options) {
        let knocked = crate::knock_out(&self.left, options, 3, &Control::default(), |_| {}).unwrap();
        let mut truth = self.truth.clone();
        for step in knocked.steps() {
            let scores = truth.scores(&self.options).remove(0);
            let highest = scores.values().copied().fold(0.0, f64::max);
            let own = scores[&self.item(step.vertex, step.target)];
            assert_close(&[step.score, own], &[highest; 2], (step, &truth));
            let Some(target) = step.target else {
                if step.vertex < ANCHORS {
                    break;
                }
                truth.remove_vertex(step.vertex);
                continue;
            };
            let ends =
                if options.reverse { (target, step.vertex) } else { self.item(step.vertex, step.target) };
            truth.links.retain(|&([u, v], _)| item_of_edge(u as usize, v as usize, options) != ends);
        }
    }
}

fn sketch_of(family: Family, rng: &mut Rng) -> Sketch {
    let seed = rng.u64(..);
    let mut among = |count: u32, each: usize| Sketch {
        count,
        edges: (1..count).flat_map(|v| vec![v; each]).map(|v| [v, rng.u32(..v)]).collect(),
    };
    let size = (seed % 16) as u32;
    let sketch = match family {
        Family::Grown => families::grown(seed, 8 + 3 * size),
        Family::Roads => families::roads(seed, 2 + size / 3),
        Family::Subdivided => families::subdivided(&among(4 + size / 2, 2)),
        Family::Town => families::town(seed, 3 + size / 4),
        Family::Dense => among(6 + 2 * size, 12),
        Family::Tiny => among(ANCHORS as u32 + size / 4, 2),
        // Beyond one batch of sources.
        Family::Large => families::grown(seed, 66 + 5 * size),
        Family::Citations => {
            let mut citations = among(10 + 4 * size, 3);
            citations.edges.extend([[2, 3], [3, 2]].into_iter().filter(|_| size < 8));
            return citations;
        }
    };
    sketch.with_some_arcs_both_ways(seed)
}

fn with_lengths(sketch: &Sketch, kind: Lengths, directed: bool, rng: &mut Rng) -> (Graph, Truth) {
    let (wholes, unit): (&[u32], f64) = match kind {
        Lengths::SignedSums => return of_signed_sums(sketch, directed, rng),
        Lengths::Unused | Lengths::Ones => (&[1], 1.0),
        Lengths::Equal => (&[1], 2.5),
        Lengths::Small => (&[1, 1, 2, 3, 4], 1.0),
        Lengths::Decimal => (&[1, 2, 3, 7], 0.1),
        Lengths::Rounded => (&[1, 1, 2, 3, 4], std::f64::consts::PI / 7.0),
        Lengths::Zero | Lengths::Residue => (&[0, 1, 1, 2, 3], [1.0, 1.0 / 3.0][rng.usize(..2)]),
        Lengths::Strengths => (&[1, 2, 3, 4, 6], 1.0 / 12.0),
    };
    let mut links =
        Vec::from_iter(sketch.edges.iter().map(|&ends| (ends, wholes[rng.usize(..wholes.len())])));
    if kind == Lengths::Residue {
        // A residue is known only beside longer lengths.
        links.retain(|&([u, v], _)| u.max(v) as usize >= ANCHORS);
        links.push(([0, 1], 2));
    }
    let weighted = links.iter().map(|&([u, v], whole)| {
        let length = f64::from(whole) * unit;
        let weight = match kind {
            Lengths::Unused => rng.u8(1..9).into(),
            Lengths::Decimal => f64::from(whole) / 10.0,
            Lengths::Rounded => length * (1.0 + 1e-13 * rng.f64()),
            Lengths::Residue if whole == 0 => 1e-16 * f64::from(rng.u8(1..4)),
            Lengths::Strengths => (12 / whole).into(),
            Lengths::Ones | Lengths::Equal | Lengths::Small | Lengths::Zero => length,
            Lengths::Residue | Lengths::SignedSums => length,
        };
        (u as usize, v as usize, weight)
    });
    let count = sketch.count as usize;
    (Graph::from_weighted_edges(count, weighted).unwrap(), Truth { count, links, unit, removed: Vec::new() })
}

/// From a file whose repeats are added up, and in which the totals under 1 are dropped.
fn of_signed_sums(sketch: &Sketch, directed: bool, rng: &mut Rng) -> (Graph, Truth) {
    let (count, rows) = (sketch.count as usize, 2 * sketch.edges.len());
    let mut text = format!("%%MatrixMarket matrix coordinate integer general\n{count} {count} {rows}\n");
    let mut totals = BTreeMap::new();
    for &[u, v] in sketch.edges.iter().chain(&sketch.edges) {
        let weight: i32 = [-2, -1, 1, 1, 2, 2][rng.usize(..6)];
        writeln!(text, "{} {} {weight}", u + 1, v + 1).unwrap();
        *totals.entry(if directed { [u, v] } else { [u.min(v), u.max(v)] }).or_insert(0) += weight;
    }
    let options = LoadOptions { repeats: Repeats::Sum, min_weight: Some(1.0), ..LoadOptions::default() };
    let links = totals.into_iter().filter(|&(_, total)| total >= 1).map(|(ends, total)| (ends, total as u32));
    let truth = Truth { count, links: links.collect(), unit: 1.0, removed: Vec::new() };
    (crate::parse(text.as_bytes(), "sums.mtx", &options).unwrap(), truth)
}

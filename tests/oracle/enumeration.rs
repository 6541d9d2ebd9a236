//! The definitions, followed to the letter. They share no code with the engine.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

use super::Sketch;

const FAR: u64 = u64::MAX / 2;
/// Paths are compared by length, and then by their number of zero-length edges. One number holds both,
/// with the length above these bits.
const ZERO_BITS: u32 = 16;

/// All the shortest paths of a sketch.
pub struct Paths {
    distance: Vec<Vec<u64>>,
    /// For each connected ordered pair.
    by_pair: Vec<Vec<Vec<usize>>>,
    /// What an ordered pair counts on the raw scale.
    pair: f64,
    /// Kept, since many runs are held against one sketch.
    by_vertex: OnceCell<Vec<f64>>,
    by_arc: OnceCell<BTreeMap<(usize, usize), f64>>,
    by_group: RefCell<BTreeMap<Vec<usize>, f64>>,
}

impl Paths {
    pub fn new(sketch: &Sketch, directed: bool, weighted: bool) -> Self {
        Self::with_lengths(sketch, directed, |link| if weighted { Sketch::small_lengths(link) } else { 1 })
    }

    pub fn with_lengths(sketch: &Sketch, directed: bool, length_of: impl Fn(usize) -> u32) -> Self {
        let n = sketch.count as usize;
        let mut length = vec![vec![FAR; n]; n];
        for (link, [u, v]) in
            sketch.edges.iter().map(|edge| edge.map(|v| v as usize)).enumerate().filter(|(_, [u, v])| u != v)
        {
            length[u][v] = length[u][v].min((u64::from(length_of(link)) << ZERO_BITS).max(1));
            if !directed {
                length[v][u] = length[u][v];
            }
        }
        let mut distance = length.clone();
        (0..n).for_each(|v| distance[v][v] = 0);
        for via in 0..n {
            for s in 0..n {
                for t in 0..n {
                    distance[s][t] = distance[s][t].min(distance[s][via] + distance[via][t]);
                }
            }
        }
        let heads: Vec<Vec<usize>> =
            length.iter().map(|row| (0..n).filter(|&v| row[v] < FAR).collect()).collect();
        let between = |(s, t): (usize, usize)| {
            let (mut growing, mut paths) = (vec![vec![s]], Vec::new());
            while let Some(path) = growing.pop() {
                let end = path[path.len() - 1];
                let onward = heads[end]
                    .iter()
                    .copied()
                    .filter(|&next| length[end][next] + distance[next][t] == distance[end][t]);
                growing.extend(onward.map(|next| [&path[..], &[next]].concat()));
                if end == t {
                    paths.push(path);
                }
            }
            paths
        };
        let pairs =
            (0..n).flat_map(|s| (0..n).map(move |t| (s, t))).filter(|&(s, t)| s != t && distance[s][t] < FAR);
        Self {
            by_pair: pairs.map(between).collect(),
            distance,
            pair: if directed { 1.0 } else { 0.5 },
            by_vertex: OnceCell::new(),
            by_arc: OnceCell::new(),
            by_group: RefCell::default(),
        }
    }

    /// Each connected ordered pair's ends, its distance and its paths.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize, f64, &[Vec<usize>])> {
        self.by_pair.iter().map(|paths| {
            let (s, t) = (paths[0][0], paths[0][paths[0].len() - 1]);
            (s, t, (self.distance[s][t] >> ZERO_BITS) as f64, &paths[..])
        })
    }

    /// Each path, with its share of its pair.
    fn each(&self) -> impl Iterator<Item = (&[usize], f64)> {
        self.by_pair
            .iter()
            .flat_map(|paths| paths.iter().map(|path| (&path[..], self.pair / paths.len() as f64)))
    }

    pub fn betweenness(&self) -> Vec<f64> {
        self.by_vertex.get_or_init(|| self.add_up_vertices()).clone()
    }

    fn add_up_vertices(&self) -> Vec<f64> {
        let mut scores = vec![0.0; self.distance.len()];
        self.each()
            .for_each(|(path, share)| path[1..path.len() - 1].iter().for_each(|&v| scores[v] += share));
        scores
    }

    /// By arc, of those on any path. An undirected edge's score is that of its two arcs.
    pub fn arc_betweenness(&self) -> BTreeMap<(usize, usize), f64> {
        self.by_arc.get_or_init(|| self.add_up_arcs()).clone()
    }

    fn add_up_arcs(&self) -> BTreeMap<(usize, usize), f64> {
        let mut scores = BTreeMap::new();
        self.each().for_each(|(path, share)| {
            path.windows(2).for_each(|arc| *scores.entry((arc[0], arc[1])).or_default() += share)
        });
        scores
    }

    pub fn group_betweenness(&self, group: &[usize]) -> f64 {
        *self.by_group.borrow_mut().entry(group.into()).or_insert_with(|| self.add_up_group(group))
    }

    fn add_up_group(&self, group: &[usize]) -> f64 {
        let meets = |path: &[usize]| {
            !group.contains(&path[0])
                && !group.contains(&path[path.len() - 1])
                && path.iter().any(|v| group.contains(v))
        };
        self.each().filter(|(path, _)| meets(path)).fold(0.0, |sum, (_, share)| sum + share)
    }

    fn distances_to(&self, v: usize) -> Vec<f64> {
        self.distance
            .iter()
            .map(|from| from[v])
            .filter(|distance| (1..FAR).contains(distance))
            .map(|distance| (distance >> ZERO_BITS) as f64)
            .collect()
    }

    pub fn closeness(&self) -> Vec<f64> {
        let others = self.distance.len() as f64 - 1.0;
        let closeness = |all: Vec<f64>| {
            if all.iter().all(|&distance| distance == 0.0) {
                0.0
            } else {
                (all.len() as f64).powi(2) / all.iter().sum::<f64>() / others
            }
        };
        (0..self.distance.len()).map(|v| closeness(self.distances_to(v))).collect()
    }

    pub fn harmonic(&self) -> Vec<f64> {
        (0..self.distance.len())
            .map(|v| {
                self.distances_to(v)
                    .iter()
                    .filter(|&&distance| distance > 0.0)
                    .fold(0.0, |sum, distance| sum + 1.0 / distance)
            })
            .collect()
    }
}

pub fn betweenness(sketch: &Sketch) -> Vec<f64> {
    Paths::new(sketch, false, false).betweenness()
}

//! What a case's scores must be, from the oracle's paths in whole lengths.

use std::collections::BTreeMap;

use crate::engine::tests::oracle::enumeration::Paths;
use crate::engine::tests::oracle::{Sketch, pairs};
use crate::{Measure, Options, Scale};

/// An edge's ends, or a vertex twice. A group is `(0, 0)`.
pub type Item = (usize, usize);

/// A graph as the oracle sees it.
#[derive(Clone, Debug)]
pub struct Truth {
    pub count: usize,
    /// Each with its whole length.
    pub links: Vec<([u32; 2], u32)>,
    /// What a whole length of 1 is in the graph that the engine gets.
    pub unit: f64,
    pub removed: Vec<usize>,
}

/// Of an edge as a ranking gives it.
pub fn item_of_edge(u: usize, v: usize, options: &Options) -> Item {
    if options.directed { (u, v) } else { (u.min(v), u.max(v)) }
}

impl Truth {
    pub fn remove_vertex(&mut self, v: usize) {
        self.links.retain(|(ends, _)| !ends.contains(&(v as u32)));
        self.removed.push(v);
    }

    /// Every item that is left, with its score, for each radius. Radii are in whole lengths.
    pub fn scores(&self, options: &Options) -> Vec<BTreeMap<Item, f64>> {
        // The oracle gets a graph that never had the removed vertices.
        let left = Vec::from_iter((0..self.count).filter(|v| !self.removed.contains(v)));
        let position = |v: usize| left.binary_search(&v).ok();
        let positions = |list: &Vec<usize>| Vec::from_iter(list.iter().filter_map(|&v| position(v)));
        let trip = |&(from, to, amount): &_| Some((position(from)?, position(to)?, amount));
        let of_left =
            |list: &Option<Vec<f64>>| list.as_ref().map(|all| left.iter().map(|&v| all[v]).collect());
        let options = Options {
            group: positions(&options.group),
            sources: options.sources.as_ref().map(positions),
            targets: options.targets.as_ref().map(positions),
            vertex_weight: of_left(&options.vertex_weight),
            source_weight: of_left(&options.source_weight),
            target_weight: of_left(&options.target_weight),
            demand: options.demand.as_ref().map(|rows| rows.iter().filter_map(trip).collect()),
            ..options.clone()
        };
        let edges = self.links.iter().map(|(ends, _)| ends.map(|v| position(v as usize).unwrap() as u32));
        let sketch = Sketch { count: left.len() as u32, edges: edges.collect() };
        let paths = Paths::with_lengths(&sketch, options.directed, |link| self.links[link].1);

        let factor = self.factor(&options, left.len());
        let radii = if options.radius.is_empty() { vec![f64::INFINITY] } else { options.radius.clone() };
        let within = |radius: f64| {
            let mut scores =
                BTreeMap::from_iter(items(&sketch, &options).into_iter().map(|item| (item, 0.0)));
            scores.extend(match options.measure {
                Measure::Degree => degrees(&sketch, &options),
                Measure::Betweenness | Measure::EdgeBetweenness | Measure::Closeness | Measure::Harmonic => {
                    pairs::expected(&paths, left.len(), &options, radius)
                }
            });
            scores.into_iter().map(|((u, v), score)| ((left[u], left[v]), score * factor)).collect()
        };
        radii
            .into_iter()
            .take(if options.measure == Measure::Degree { 1 } else { usize::MAX })
            .map(within)
            .collect()
    }

    /// From the oracle's raw score to the scale that is asked for, as docs/measures.md has it.
    fn factor(&self, options: &Options, count: usize) -> f64 {
        let [starting, ending] =
            [0, 1].map(|end| Vec::from_iter((0..count).map(|v| pairs::weight(options, v, end))));
        let (n, total, total_ending) =
            (count as f64, starting.iter().sum::<f64>(), ending.iter().sum::<f64>());
        let mean_pair =
            starting.iter().zip(&ending).map(|(s, t)| s * (total_ending - t)).sum::<f64>() / (n * (n - 1.0));
        let is_normalized = options.scale == Scale::Normalized;
        let ends = match options.measure {
            Measure::Degree => return if is_normalized { 1.0 / (n - 1.0) } else { 1.0 },
            Measure::Harmonic if is_normalized => return 1.0 / (self.unit * (n - 1.0) * total / n),
            Measure::Closeness | Measure::Harmonic => return 1.0 / self.unit,
            Measure::Betweenness if !options.group.is_empty() => n - options.group.len() as f64,
            Measure::Betweenness if !options.endpoints => n - 1.0,
            Measure::Betweenness | Measure::EdgeBetweenness => n,
        };
        let orders = if options.directed { 1.0 } else { 2.0 };
        match (options.scale, &options.demand) {
            (Scale::Raw, _) | (Scale::Ordered, Some(_)) => 1.0,
            (Scale::Ordered, None) => orders,
            (Scale::Normalized, None) => orders / (mean_pair * (ends * (ends - 1.0)).max(1.0)),
            (Scale::Normalized, Some(rows)) => {
                1.0 / rows.iter().filter(|(from, to, _)| from != to).map(|row| row.2).sum::<f64>()
            }
        }
    }
}

/// Without loops and repeats.
fn distinct_edges(sketch: &Sketch, options: &Options) -> Vec<Item> {
    let ends = sketch.edges.iter().filter(|[u, v]| u != v).map(|edge| edge.map(|v| v as usize));
    let turned = ends.map(|[u, v]| if options.reverse { (v, u) } else { item_of_edge(u, v, options) });
    let mut edges = Vec::from_iter(turned);
    edges.sort_unstable();
    edges.dedup();
    edges
}

fn items(sketch: &Sketch, options: &Options) -> Vec<Item> {
    match options.measure == Measure::EdgeBetweenness {
        true => distinct_edges(sketch, options),
        false if options.group.is_empty() => (0..sketch.count as usize).map(|v| (v, v)).collect(),
        false => vec![(0, 0)],
    }
}

fn degrees(sketch: &Sketch, options: &Options) -> BTreeMap<Item, f64> {
    let mut degrees = BTreeMap::new();
    for v in distinct_edges(sketch, options).into_iter().flat_map(|(u, v)| [u, v]) {
        *degrees.entry((v, v)).or_default() += 1.0;
    }
    degrees
}

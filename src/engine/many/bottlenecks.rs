//! A *bottleneck* is a leader by betweenness whose degree does not explain its score.

use super::significance::Significance;
use crate::engine::network::Network;
use crate::engine::network::edge_options::EdgeOptions;
use crate::{Error, Graph, Measure, Ranking};

/// The leaders are one in so many vertices, within these bounds. At most one in as many of those is marked.
const SHARE: usize = 10;
const LEADERS: [usize; 2] = [10, 100];
/// So many may be marked in any graph.
const FEW: usize = 3;
/// A bottleneck's score is at least so many standard deviations above the usual one.
const LEAST_Z: f64 = 3.0;
/// The usual score is that of the next vertices by degree: of a quarter of all, within these bounds.
const PEERS: [usize; 2] = [3, 30];

/// With directions, a vertex's arcs in and out.
pub fn degrees(graph: &Graph, ranking: &Ranking) -> Result<Vec<u32>, Error> {
    Ok(Network::new(graph, EdgeOptions { directed: ranking.scoring().directed, ..EdgeOptions::default() })?
        .degrees())
}

/// Whether the ranking is of a kind that has bottlenecks.
pub fn are_sought_in(ranking: &Ranking) -> bool {
    ranking.scoring().is_of_vertices() && ranking.scoring().measure == Measure::Betweenness
}

/// The few leaders of a graph's `ranking` by betweenness that score far more than their degree explains, in rank order.
///
/// The leaders are the top tenth, but at least 10 and at most 100. A bottleneck is one whose score is at least three
/// standard deviations above that of the vertices with its degree or the next higher ones; or, given `shuffles`, whose
/// z is at least 3. Of those, only the farthest above count: a tenth as many as there are leaders, and at least 3.
pub fn bottlenecks(
    graph: &Graph,
    ranking: &Ranking,
    shuffles: Option<&Significance>,
) -> Result<Vec<usize>, Error> {
    if !are_sought_in(ranking) || ranking.scores().len() != graph.vertex_count() {
        return Ok(Vec::new());
    }
    let (degrees, count) = (degrees(graph, ranking)?, ranking.entries().len());
    let mut by_degree = vec![[0.0; 3]; degrees.iter().max().map_or(0, |&highest| highest as usize + 1)];
    let moments = |v: u32| [1.0, ranking.unscaled(v), ranking.unscaled(v).powi(2)];
    for v in graph.vertices_left() {
        by_degree[degrees[v as usize] as usize].iter_mut().zip(moments(v)).for_each(|(sum, own)| *sum += own);
    }
    let among_peers = |v: u32| {
        let mut sums = moments(v).map(|own| -own);
        for more in &by_degree[degrees[v as usize] as usize..] {
            sums = [0, 1, 2].map(|at| sums[at] + more[at]);
            if sums[0] >= (count / 4).clamp(PEERS[0], PEERS[1]) as f64 {
                break;
            }
        }
        let [peers, mean, squares] = [sums[0], sums[1] / sums[0], sums[2] / sums[0]];
        (peers >= PEERS[0] as f64)
            .then(|| z(ranking.unscaled(v), mean, (squares - mean * mean).max(0.0).sqrt()))
    };
    let by_chance = |found: &Significance, v: u32| {
        found
            .on_scale_of(ranking, v as usize)
            .map(|chance| z(ranking.score_of(v), chance.expected, chance.deviation))
    };
    let leaders = (count / SHARE).clamp(LEADERS[0], LEADERS[1]).min(count);
    let standing = |v: u32| Some((shuffles.map_or_else(|| among_peers(v), |found| by_chance(found, v))?, v));
    let mut found = Vec::from_iter(
        (0..leaders).filter_map(|place| standing(ranking.item(place))).filter(|&(z, _)| z >= LEAST_Z),
    );
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    found.truncate((leaders / SHARE).max(FEW));
    found.sort_by_key(|&(_, v)| ranking.place_of(v));
    Ok(found.into_iter().map(|(_, v)| v as usize).collect())
}

/// Among scores that are all alike, one must be higher by some share to stand out.
fn z(score: f64, mean: f64, deviation: f64) -> f64 {
    (score - mean) / deviation.max(score / 100.0).max(f64::MIN_POSITIVE)
}

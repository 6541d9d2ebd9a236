//! The shortest paths of one pair.

use crate::engine::kernel::{Count, Extended, PathsTo, Roadmap};
use crate::engine::network::Network;
use crate::engine::network::edge_options::EdgeOptions;
use crate::engine::options::Question;
use crate::messages::text::{self, counted};
use crate::{Diagnostic, Error, Graph, Options};

/// Larger counts of paths are rounded.
const LARGEST_EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// A shortest path, from [`route`].
#[derive(Clone, Debug)]
pub struct Route {
    vertices: Vec<usize>,
    distances: Vec<f64>,
    count: f64,
    diagnostics: Vec<Diagnostic>,
    /// The link of each edge along it.
    pub(crate) links: Vec<u32>,
    /// The arcs of all the shortest paths, each with the share of the paths that take it.
    pub(crate) arcs: Vec<([u32; 2], f64)>,
    is_weighted: bool,
}

impl Route {
    /// The vertices of the path in order, with both ends.
    pub fn vertices(&self) -> &[usize] {
        &self.vertices
    }

    /// The distance of each of the path's vertices from the start.
    pub fn distances(&self) -> &[f64] {
        &self.distances
    }

    /// How many shortest paths there are. Past the range of `f64` it is infinite.
    pub fn count(&self) -> f64 {
        self.count
    }

    /// What the search dropped, merged or assumed.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn in_words(&self, graph: &Graph) -> String {
        let edges = self.links.len();
        let [from, to] = [0, edges].map(|at| graph.labels.get(self.vertices[at]));
        let paths = match self.count {
            ..LARGEST_EXACT => counted(self.count as usize, "shortest path", "shortest paths"),
            f64::INFINITY => "over 1e308 shortest paths".into(),
            count => format!("about {count:.2e} shortest paths"),
        };
        let length = match self.is_weighted {
            true => format!("length {}", text::amount(self.distances[edges])),
            false => counted(edges, "edge", "edges"),
        };
        format!("{paths} from {from} to {to}, of {length}")
    }
}

/// A shortest path between two vertices, by the directions and lengths that `options` asks for. `None` if there is
/// no path. Where shortest paths part, it takes the vertex that is first in the file.
///
/// ```
/// use shatterbc::{Graph, Options};
///
/// let square = Graph::from_edges(4, [(0, 1), (1, 2), (2, 3), (3, 0)])?;
/// let route = shatterbc::route(&square, &Options::default(), 0, 2)?.unwrap();
/// assert_eq!((route.vertices(), route.count()), (&[0, 1, 2][..], 2.0));
/// # Ok::<(), shatterbc::Error>(())
/// ```
pub fn route(graph: &Graph, options: &Options, from: usize, to: usize) -> Result<Option<Route>, Error> {
    options.check_for_route()?;
    let (start, end) = (graph.checked(from)?, graph.checked(to)?);
    if let Some(v) = [start, end].into_iter().find(|&v| graph.removal.has_vertex(v)) {
        let name = graph.labels.get(v as usize);
        return Err(Error::options(format!("{name} is an end of the route, but has been removed")));
    }
    let edge_options = EdgeOptions { numbered: true, ..Question::new(&options.of_edges_alone())?.edges };
    let roadmap = Roadmap::new(Network::new(graph, edge_options)?, Vec::new(), f64::INFINITY);
    let mut paths = PathsTo::default();
    paths.search(&roadmap, end);
    if !paths.vertices.contains(&start) {
        return Ok(None);
    }

    let (mut ways_to, mut next) =
        (vec![Extended::default(); graph.vertex_count()], vec![u32::MAX; graph.vertex_count()]);
    let (count, mut arcs) = (paths.counts[from], Vec::new());
    ways_to[from] = 1.0.into();
    for &[tail, head] in paths.steps.iter().rev() {
        let (ways, onward) = (ways_to[tail as usize], paths.counts[head as usize]);
        if !ways.is_zero() {
            ways_to[head as usize] = ways_to[head as usize] + ways;
            next[tail as usize] = next[tail as usize].min(head);
            arcs.push(([tail, head], (ways * onward / count).to_f64()));
        }
    }
    let vertices =
        Vec::from_iter(std::iter::successors(Some(start), |&v| (v != end).then(|| next[v as usize])));
    let links = Vec::from_iter(vertices.windows(2).filter_map(|pair| roadmap.link(pair[0], pair[1])));
    let mut distances = vec![0.0];
    for (at, &link) in links.iter().enumerate() {
        distances.push(distances[at] + length_of(link, graph, edge_options));
    }
    Ok(Some(Route {
        vertices: vertices.into_iter().map(|v| v as usize).collect(),
        distances: distances.into_iter().map(without_rounding_error).collect(),
        count: count.to_f64(),
        diagnostics: roadmap.network.diagnostics,
        links,
        arcs,
        is_weighted: edge_options.weighted,
    }))
}

/// A link's length, in the file's own unit.
fn length_of(link: u32, graph: &Graph, EdgeOptions { weighted, inverted, .. }: EdgeOptions) -> f64 {
    match &graph.links.weights {
        Ok(weights) if inverted => 1.0 / weights[link as usize],
        Ok(weights) if weighted => weights[link as usize],
        _ => 1.0,
    }
}

/// So 0.1 + 0.2 is 0.3. A sum of whole numbers has no error.
fn without_rounding_error(sum: f64) -> f64 {
    if sum.fract() == 0.0 { sum } else { format!("{sum:.13e}").parse().unwrap_or(sum) }
}

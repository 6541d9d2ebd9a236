//! A graph from the caller's own edges.

use super::labels::Ids;
use super::links::{Links, Way, is_length};
use super::model::{BYTES_PER_LINK, BYTES_PER_VERTEX, Graph, MAX_EDGES, MAX_VERTICES};
use crate::messages::error::Flaw;
use crate::messages::text::grouped;
use crate::sys::{memory, parallel};
use crate::{Control, Error};

fn flaw(cause: String) -> Flaw {
    Flaw::new("the edges", cause)
}

impl Graph {
    /// A graph with the vertices `0..vertex_count`, in which vertex i stays vertex i.
    ///
    /// An edge leads from its first end to its second, which matters only to a
    /// [`directed`](crate::Options::directed) analysis. Loops and repeated edges do no harm. More vertices
    /// than an analysis would have memory for are an [`Error::Resources`].
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        let ends = checked_ends(vertex_count, edges)?;
        let weights = if ends.is_empty() { Ok(Vec::new()) } else { Err(flaw("they have no weights".into())) };
        assembled(vertex_count, ends, weights)
    }

    /// As [`from_edges`](Self::from_edges), with a weight on each edge. An analysis takes the weights
    /// as lengths if it is [`weighted`](crate::Options::weighted).
    ///
    /// ```
    /// use shatterbc::{Graph, Options};
    ///
    /// let graph = Graph::from_weighted_edges(3, [(0, 1, 2.5), (1, 2, 1.0), (0, 2, 4.0)])?;
    /// let mut options = Options::default();
    /// options.weighted = true;
    /// assert_eq!(shatterbc::analyze(&graph, &options)?.as_slice(), [0.0, 1.0, 0.0]);
    /// # Ok::<(), shatterbc::Error>(())
    /// ```
    pub fn from_weighted_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, Error> {
        let mut weights = Vec::new();
        let ends = edges.into_iter().map(|(u, v, weight)| {
            weights.push(if u == v { 1.0 } else { weight });
            (u, v)
        });
        let ends = checked_ends(vertex_count, ends)?;
        match weights.iter().position(|&weight| !is_length(weight)) {
            Some(edge) => Err(flaw(format!(
                "a weight is a length of zero or more, but that of edge {edge} is {}",
                weights[edge]
            ))
            .into()),
            None => assembled(vertex_count, ends, Ok(weights)),
        }
    }

    /// Checks that so many vertices and edges fit, before anything is allocated for them.
    pub(crate) fn admit(vertex_count: usize, edge_count: usize) -> Result<(), Error> {
        if vertex_count > MAX_VERTICES {
            return Err(flaw(format!("too many vertices: the limit is {}", grouped(MAX_VERTICES))).into());
        }
        memory::require(vertex_count.saturating_mul(BYTES_PER_VERTEX)).map_err(|shortage| {
            Error::resources(format!("{} vertices need {shortage}", grouped(vertex_count)))
        })?;
        let need = edge_count
            .saturating_mul(BYTES_PER_LINK)
            .saturating_add(memory::reserved_for(parallel::threads_for(2 * edge_count) - 1));
        if parallel::is_large(edge_count) {
            memory::require(need).map_err(|shortage| {
                Error::resources(format!("{} edges need {shortage}", grouped(edge_count)))
            })?;
        }
        Ok(())
    }
}

fn checked_ends(
    vertex_count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Result<Vec<[u32; 2]>, Error> {
    let edges = edges.into_iter();
    Graph::admit(vertex_count, edges.size_hint().0)?;
    let checked = |(edge, (u, v)): (usize, (usize, usize))| match u.max(v) {
        _ if edge == MAX_EDGES => Err(format!("too many edges: the limit is {}", grouped(MAX_EDGES))),
        end if end >= vertex_count => Err(format!(
            "edge {edge} ends at vertex {end}, but there are only {vertex_count} vertices, numbered from 0"
        )),
        _ => Ok([u as u32, v as u32]),
    };
    edges.enumerate().map(checked).collect::<Result<_, _>>().map_err(|cause| flaw(cause).into())
}

fn assembled(
    vertex_count: usize,
    ends: Vec<[u32; 2]>,
    weights: Result<Vec<f64>, Flaw>,
) -> Result<Graph, Error> {
    let has_weights = weights.iter().flatten().any(|&weight| weight != 1.0);
    let zero = weights.iter().flatten().position(|&weight| weight == 0.0);
    let zero_weight =
        zero.map(|edge| flaw(format!("the weight of edge {edge} is zero, which has no reciprocal")));
    let links = Links {
        attributes: Default::default(),
        ways: vec![Way::Forward; ends.len()],
        ends,
        weights,
        has_weights,
        noise: 0.0,
        seem_strengths: None,
        about_weights: Vec::new(),
        about_directions: Vec::new(),
        no_directions: None,
        zero_weight,
        extreme_weights: None,
    };
    Ok(Graph::new(Ids::Indices(vertex_count).into(), links, Vec::new(), &Control::default())?)
}

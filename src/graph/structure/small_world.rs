//! Tells a *small world*, in which all vertices are within a few edges of each other.

use super::breadth_first::BreadthFirst;
use crate::graph::adjacency::Adjacency;
use crate::{Cancelled, Control};

/// Vertices form a small world if one level around their largest hub holds this share of them.
const CROWDED_LEVEL: f64 = 0.15;
const FEW_LEVELS: usize = 21;
/// A small world is *deep* if its vertices are on average farther than this from that hub.
const DEEP: f64 = 6.0;
/// A hub's degree over the mean. In meshes and streets, no vertex has as much.
const HUB: usize = 3;

/// What a search from the largest hub says of a small world.
#[derive(Clone, Copy, Debug)]
pub struct SmallWorld {
    /// Sources agree less on their levels then, as in networks of products or of web pages.
    pub is_deep: bool,
    pub has_long_tails: bool,
}

impl SmallWorld {
    /// `None` unless the whole graph is a small world.
    pub fn detect(graph: &Adjacency, control: &Control) -> Result<Option<Self>, Cancelled> {
        let n = graph.vertex_count();
        let search = (n > 0).then(|| BreadthFirst::from_hub(graph, control)).transpose()?;
        Ok(search.and_then(|search| Self::found_by(&search, n)))
    }

    /// Whether the component of the largest hub is a small world because of its hubs, and not by being small or dense.
    pub fn has_hubs(graph: &Adjacency, control: &Control) -> Result<bool, Cancelled> {
        if graph.arc_count() == 0 {
            return Ok(false);
        }
        let search = BreadthFirst::from_hub(graph, control)?;
        let (n, arcs) = (search.order.len(), search.order.iter().map(|&v| graph.degree(v)).sum::<usize>());
        Ok(graph.degree(search.order[0]) * n >= HUB * arcs && Self::found_by(&search, n).is_some())
    }

    pub(super) fn found_by(search: &BreadthFirst, vertex_count: usize) -> Option<Self> {
        let sizes: Vec<usize> = search.levels().map(<[u32]>::len).collect();
        let depths: usize = sizes.iter().zip(0..).map(|(size, depth)| size * depth).sum();
        let is_crowded = *sizes.iter().max()? as f64 > CROWDED_LEVEL * vertex_count as f64;
        let is_deep = depths as f64 > DEEP * search.order.len() as f64;
        is_crowded.then_some(Self { is_deep, has_long_tails: sizes.len() > FEW_LEVELS })
    }
}

//! Tells a *small world*, whose hubs bring all vertices within a few edges of each other. No page can keep
//! its distances, and its edges would cover any page, so it is placed and drawn in its own way.

use crate::graph::{Adjacency, BreadthFirst};
use crate::{Cancelled, Control};

/// The greatest degree over the mean. In meshes and streets it is under three.
const HUB: usize = 3;
/// The mean distance from the greatest hub, over log₂ of the vertices. The power grid has 1.3.
const NEAR: f64 = 0.6;

/// Judges the component of the greatest hub.
pub fn is_small_world(graph: &Adjacency, control: &Control) -> Result<bool, Cancelled> {
    if graph.arc_count() == 0 {
        return Ok(false);
    }
    let BreadthFirst { order, depth } = BreadthFirst::from_hub(graph, control)?;
    let (n, arcs) = (order.len(), order.iter().map(|&v| graph.degree(v)).sum::<usize>());
    let mean_distance = order.iter().map(|&v| f64::from(depth[v as usize])).sum::<f64>() / n as f64;
    Ok(graph.degree(order[0]) * n >= HUB * arcs && mean_distance <= NEAR * (n as f64).log2())
}

//! Places for a graph that has none. Each component is laid out by itself, and then all are packed on a page.

mod forces;
mod packing;
mod stress;

use crate::graph::{Adjacency, Components, SmallWorld};
use crate::{Cancelled, Control};

const SEED: u64 = 1;
/// A smaller small world has room to keep its distances.
const FEWEST_FOR_FORCES: usize = 100;

/// `on_progress` hears the share that is done.
pub fn place(
    graph: &Adjacency,
    control: &Control,
    on_progress: &dyn Fn(f64),
) -> Result<Vec<[f32; 2]>, Cancelled> {
    let (n, components) = (graph.vertex_count(), Components::new(graph));
    let (mut points, mut position, mut rng) = (vec![[0.0; 2]; n], vec![0; n], fastrand::Rng::with_seed(SEED));
    let (effort, mut placed) = (stress::Effort::for_whole(graph), 0);
    for members in components.iter().filter(|members| members.len() > 1) {
        let step = |share: f64| {
            on_progress((placed as f64 + share * members.len() as f64) / n as f64);
            control.check()
        };
        members.iter().zip(0..).for_each(|(&v, at)| position[v as usize] = at);
        let arcs = members.iter().flat_map(|&u| graph.neighbours(u).iter().map(move |&v| (u, v)));
        let arcs = arcs.map(|(u, v)| (position[u as usize], position[v as usize]));
        let component = Adjacency::from_arcs(members.len(), arcs);
        let own = match members.len() >= FEWEST_FOR_FORCES && SmallWorld::has_hubs(&component, control)? {
            true => forces::place(&component, &mut rng, &step)?,
            false => stress::place(&component, effort, &mut rng, control, &step)?,
        };
        members.iter().zip(own).for_each(|(&v, point)| points[v as usize] = point);
        placed += members.len();
    }
    packing::side_by_side(&mut points, &components);
    Ok(points)
}

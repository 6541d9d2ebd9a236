//! Elimination removes every vertex of a component, and pays with shortcuts. This finds the order, and
//! gives up early where the shortcuts would be too many. The kernel does the rest.

use crate::Cancelled;
use crate::engine::options::Technique;
use crate::engine::problem::cost::OfElimination;
use crate::engine::problem::{Elimination, trips_from};
use crate::engine::reduce::payoff;
use crate::engine::reduce::reduced_graph::ReducedGraph;
use crate::graph::structure::min_degree::{self, Outlook};
use crate::graph::{Adjacency, EliminationTree, Reach, SmallWorld};
use crate::messages::text::counted;
use crate::{Control, Reductions};

/// The most fill for each vertex or arc of a component. It bounds the memory, whatever the time.
const FILL_PER_SIZE: f64 = 64.0;
/// The nanoseconds that the ordering takes for each entry that it reads.
const COST_PER_ENTRY: f64 = 8.0;
const TANGLED: &str = "its separators are too large, so shortcuts would cost more than they save";
const HAS_ZONES: &str = "it has zones, which no path may pass through";
const TOO_VARIED: &str = "its lengths are of very different sizes";

pub struct Order {
    /// A component's vertices, in a postorder of its elimination tree.
    pub vertices: Vec<u32>,
    pub elimination: Elimination,
}

/// A component that is not eliminated, and why.
#[derive(Clone, Copy, Debug, derive_more::Display)]
#[display("a component of {}: {cause}", counted(*vertices, "vertex", "vertices"))]
pub struct Declined {
    pub vertices: usize,
    cause: &'static str,
}

/// The components that are to be eliminated.
#[derive(Default)]
pub struct Orders {
    pub by_component: Vec<Option<Order>>,
    /// The largest of the others.
    pub declined: Option<Declined>,
}

impl Orders {
    /// Components of over `most_vertices` are not tried.
    pub fn find(
        reduced: &ReducedGraph,
        reductions: Reductions,
        most_vertices: usize,
    ) -> Result<Self, Cancelled> {
        let (mut orders, mut new_id, mut reach) = (Self::default(), Vec::new(), Reach::default());
        for members in reduced.components().iter() {
            reduced.control.check()?;
            let order = match reduced.needs_traversal(members) && members.len() <= most_vertices {
                false => Err(None),
                true if reduced.tolerance_at(members[0]).relative > 0.0 => Err(Some(TOO_VARIED)),
                true if members.iter().any(|&v| reduced.counting.is_zone.get(v as usize) == Some(&true)) => {
                    Err(Some(HAS_ZONES))
                }
                true => Attempt::new(reduced, members, reductions, &mut reach)
                    .order(&mut new_id, reduced.control)?
                    .ok_or(Some(TANGLED)),
            };
            reduced.control.check()?;
            if let Err(Some(cause)) = order
                && members.len() > orders.largest_declined()
            {
                orders.declined = Some(Declined { vertices: members.len(), cause });
            }
            orders.by_component.push(order.ok());
        }
        Ok(orders)
    }

    pub fn largest_declined(&self) -> usize {
        self.declined.map_or(0, |declined| declined.vertices)
    }

    /// The number of vertices in each component that is eliminated.
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        self.by_component.iter().flatten().map(|order| order.vertices.len())
    }
}

struct Attempt<'a> {
    reduced: &'a ReducedGraph<'a>,
    members: &'a [u32],
    arcs: usize,
    is_automatic: bool,
    /// If only trips count, the number of their origins here and their own.
    trips: Option<[usize; 2]>,
    /// The nanoseconds that elimination may take.
    allowance: f64,
}

impl<'a> Attempt<'a> {
    fn new(reduced: &'a ReducedGraph, members: &'a [u32], reductions: Reductions, reach: &mut Reach) -> Self {
        let (is_automatic, arcs) =
            (reductions.is_automatic(), members.iter().map(|&v| reduced.graph.degree(v)).sum());
        let may_contract = is_automatic && reductions.has(Technique::Chains);
        let allowance = payoff::time_for_elimination(reduced, members, may_contract, is_automatic, reach);
        let trips = reduced.counting.trips.as_ref().map(|all| {
            let counts = members.iter().map(|&v| trips_from(all, v..v + 1).len());
            [counts.clone().filter(|&count| count > 0).count().max(1), counts.sum()]
        });
        Self { reduced, members, arcs, is_automatic, trips, allowance }
    }

    fn cost(&self, fill: f64, triangles: f64) -> OfElimination {
        let (reduced, n) = (self.reduced, self.members.len());
        let of_all = OfElimination::new(reduced.quantity, reduced.network.has_lengths(), n, fill, triangles);
        self.trips.map_or(of_all, |[origins, trips]| of_all.for_trips(n, fill, origins, trips))
    }

    fn is_affordable(&self, fill: f64, triangles: f64) -> bool {
        let OfElimination { shortcuts, sweeps } = self.cost(fill, triangles);
        shortcuts + sweeps <= self.allowance
            && fill <= FILL_PER_SIZE * (self.members.len() + self.arcs) as f64
    }

    fn order(&self, new_id: &mut Vec<u32>, control: &Control) -> Result<Option<Order>, Cancelled> {
        if !self.is_affordable(self.arcs as f64 / 2.0, 0.0) {
            return Ok(None);
        }
        let graph = self.reduced.graph.renumbered(self.members, new_id, control)?;
        // Without lengths, nothing beats the breadth-first search on a small world, and ordering one is slow.
        let is_hopeless =
            self.is_automatic && !self.reduced.network.has_lengths() && self.arcs > 3 * self.members.len();
        if is_hopeless && SmallWorld::detect(&graph, control)?.is_some() {
            return Ok(None);
        }
        control.check()?;
        let mut highest_degree = 0;
        let ordered = min_degree::order(&graph, control, |outlook| {
            // The judgement is dear, and changes little until the degree rises.
            let has_risen = outlook.degree > highest_degree;
            highest_degree = highest_degree.max(outlook.degree);
            outlook.work as f64 * COST_PER_ENTRY < self.allowance / 6.0
                && outlook.height < Elimination::HIGHEST
                && (!has_risen || self.is_promising(outlook))
        })?;
        let Some((mut order, Outlook { mut fill, mut triangles, .. })) =
            ordered.filter(|(_, end)| self.is_affordable(end.fill, end.triangles))
        else {
            return Ok(None);
        };
        let is_of_group =
            |v: &mut u32| self.reduced.vertices[self.members[*v as usize] as usize].multiplicity == 0;
        let group = Vec::from_iter(order.extract_if(.., is_of_group));
        order.extend(&group);
        let (vertices, height) = in_postorder(&graph, &order, control)?;
        // A member that goes last is joined to each vertex on its way up the tree.
        let joined = (group.len() * height) as f64;
        (fill, triangles) =
            ((fill + joined).min((order.len() * height) as f64), triangles + joined * height as f64 / 6.0);
        let ways = if self.reduced.counting.is_one_way { 1.5 } else { 1.0 };
        let elimination =
            Elimination { fill: fill as usize, height, cost: ways * self.cost(fill, triangles).sweeps };
        let vertices = vertices.into_iter().map(|v| self.members[v as usize]).collect();
        let is_usable =
            height <= Elimination::HIGHEST && (group.is_empty() || self.is_affordable(fill, triangles));
        Ok(is_usable.then_some(Order { vertices, elimination }))
    }

    /// The vertices that remain will have at least about half the degree of the next one.
    fn is_promising(&self, outlook: &Outlook) -> bool {
        let (remaining, degree) = (outlook.remaining as f64, outlook.degree as f64);
        self.is_affordable(
            outlook.fill + remaining * degree / 2.0,
            outlook.triangles + remaining * degree * degree / 3.0,
        )
    }
}

/// The same elimination with each subtree's vertices together, and the height of the tree.
fn in_postorder(graph: &Adjacency, order: &[u32], control: &Control) -> Result<(Vec<u32>, usize), Cancelled> {
    let by_turn = graph.renumbered(order, &mut Vec::new(), control)?;
    let tree = EliminationTree::new(order.len(), |turn| by_turn.neighbours(turn).iter().copied(), control)?;
    control.check()?;
    let (positions, mut vertices) = (tree.postorder(), vec![0; order.len()]);
    control.check()?;
    positions.into_iter().zip(order).for_each(|(position, &v)| vertices[position as usize] = v);
    Ok((vertices, tree.height()))
}

//! Routes without a radius, as two questions to the engine: the flow through each way, and the distances.
//!
//! Routes start and end at a further vertex for each street, its *middle*, which is joined to both its ways. To pass a
//! middle would be a U-turn. That costs more here than the sharpest turn, and so no route does it.

use crate::engine::problem::turns::{RIGHT_ANGLE, RouteSums, Turns, key_of};
use crate::engine::scores::ROUNDING;
use crate::{Error, Graph, Measure, Options};

/// Each route pays it once, at its end.
const U_TURN: f64 = 2.0 * RIGHT_ANGLE + 2.0;

pub struct Whole<'a> {
    turns: &'a Turns,
    /// By way. The middles are the first vertices. A way that routes only start or end on is its street's middle.
    vertex_of: Vec<u32>,
    vertex_count: usize,
    /// Ends and cost. The turns come first, in their order; then the arcs between middles and ways.
    arcs: Vec<(usize, usize, f64)>,
}

impl<'a> Whole<'a> {
    pub fn new(turns: &'a Turns) -> Self {
        let (streets, mut is_entered) = (turns.weights.len(), vec![false; turns.arcs.vertex_count()]);
        turns.arcs.heads().iter().for_each(|&way| is_entered[way as usize] = true);
        let (mut vertex_of, mut vertex_count, mut of_middles) = (Vec::new(), streets, Vec::new());
        for street in 0..streets {
            let ways =
                [2 * street, 2 * street + 1].map(|way| [is_entered[way], turns.arcs.degree(way as u32) > 0]);
            // Only a dead end is entered by one way and left by the other, and so has no two arcs with the same ends.
            let is_dead_end =
                (0..2).all(|role| !(ways[0][role] && ways[1][role])) && !ways.contains(&[true; 2]);
            for [is_entered, is_left] in ways {
                let has_vertex = !is_dead_end && (is_entered || is_left);
                vertex_of.push(if has_vertex { vertex_count } else { street } as u32);
                of_middles.extend((has_vertex && is_left).then_some((street, vertex_count, 0.0)));
                of_middles.extend((has_vertex && is_entered).then_some((vertex_count, street, U_TURN)));
                vertex_count += usize::from(has_vertex);
            }
        }
        let of_turns = turns.arcs.arcs().zip(&turns.costs).map(|((tail, head), cost)| {
            let [tail, head] = [tail, head].map(|way| vertex_of[way as usize] as usize);
            (tail, head, cost + if head < streets { U_TURN } else { 0.0 })
        });
        Self { turns, arcs: of_turns.chain(of_middles).collect(), vertex_of, vertex_count }
    }

    /// The arcs are turned round, since closeness sums the distances to a vertex.
    pub fn of_distances(&self) -> Result<(Graph, Options), Error> {
        let graph = Graph::from_weighted_edges(
            self.vertex_count,
            self.arcs.iter().map(|&(tail, head, cost)| (head, tail, cost)),
        )?;
        let sources = Some((0..self.turns.weights.len()).collect());
        Ok((
            graph,
            Options {
                measure: Measure::Closeness,
                directed: true,
                weighted: true,
                sources,
                ..Options::default()
            },
        ))
    }

    pub fn of_flows(&self) -> Result<(Graph, Options), Error> {
        let (streets, turns) = (self.turns.weights.len(), self.turns.costs.len());
        // Every route has one step at each end, whether or not it has an arc for that.
        let keyed = self.arcs.iter().enumerate().map(|(arc, &(tail, head, cost))| match arc < turns {
            true => {
                (tail, head, key_of(cost) + f64::from(u8::from(tail < streets) + u8::from(head < streets)))
            }
            false => (tail, head, key_of(cost)),
        });
        let [source_weight, target_weight] = [0, 1].map(|end| {
            let weights = Vec::from_iter(
                (0..self.vertex_count).map(|v| self.turns.weights.get(v).map_or(0.0, |own| own[end])),
            );
            Some(weights)
        });
        let options = Options {
            endpoints: true,
            source_weight,
            target_weight,
            directed: true,
            weighted: true,
            ..Options::default()
        };
        Ok((Graph::from_weighted_edges(self.vertex_count, keyed)?, options))
    }

    /// By vertex: the flow that passes, starts or ends; the sum of the distances to the middles; and their number.
    pub fn sums(&self, flows: &[f64], [distances, reach]: [&[f64]; 2]) -> RouteSums {
        let streets = self.turns.weights.len();
        // What starts or ends at a middle takes one of its ways, and does not pass the street.
        let passing = |(ways, at_middle): (&[u32], &f64)| {
            let on_ways: f64 =
                ways.iter().filter(|&&v| v as usize >= streets).map(|&v| flows[v as usize]).sum();
            if on_ways - at_middle > ROUNDING * on_ways { on_ways - at_middle } else { 0.0 }
        };
        RouteSums {
            choice: self.vertex_of.chunks(2).zip(flows).map(passing).collect(),
            reach_and_cost: (0..streets).map(|v| [reach[v], distances[v] - reach[v] * U_TURN]).collect(),
        }
    }
}

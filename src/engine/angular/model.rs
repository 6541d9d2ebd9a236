//! A graph's streets, made ready for the searches; and the way back from their sums to the scores of edges.

use std::sync::Arc;

use super::{assumptions, lines, streets};
use crate::engine::network::Edges;
use crate::engine::options::{Pairs, Quantity, Question};
use crate::engine::problem::CreditLayout;
use crate::engine::problem::turns::{RIGHT_ANGLE, RouteSums, Turns};
use crate::engine::scores::{Items, Population, Scoring, Streets, mean_weights};
use crate::graph::Geometry;
use crate::messages::message::message;
use crate::{Error, Graph, Measure, Setting};

#[derive(Debug)]
pub struct Angular {
    pub turns: Turns,
    /// By edge. One that is removed or has no length is of no street.
    street_of: Vec<Option<u32>>,
}

pub fn lines_of(graph: &Graph) -> Result<&Geometry, Error> {
    graph.drawn_lines().map_err(|cause| {
        Error::Options(message!(Setting::Angular, " measures the turns between lines, but ", cause))
    })
}

impl Angular {
    pub fn new(graph: &Graph, question: Question) -> Result<(Self, Scoring), Error> {
        let geometry = lines_of(graph)?;
        let (edges, n) = (Edges::of_lines(graph, geometry, question.edges)?, graph.vertex_count());
        let weights = lines::end_weights(question.pairs, n)?;
        let lines = lines::open_lines(graph, geometry, question.edges, &weights)?;
        let streets = streets::join(&lines, n, &geometry.ruler);
        let mut turns = streets::turns(&streets, n)?;
        for end in (0..2).filter(|&end| weights[end].is_none()) {
            turns.weights.iter_mut().for_each(|weights| weights[end] = 1.0);
        }

        let mut of_link = vec![None; graph.links.ends.len()];
        for (street, number) in streets.iter().zip(0..) {
            street.links.iter().for_each(|&link| of_link[link as usize] = Some(number));
        }
        let (originals, is_removed) = (geometry.originals(&graph.links.ends), edges.are_edges_removed());
        let street_of = |(&link, is_removed): (&u32, &bool)| {
            of_link[originals[link as usize] as usize].filter(|_| !is_removed)
        };
        let street_of = edges.links.iter().zip(&is_removed).map(street_of).collect();
        let scoring = Scoring {
            measure: Measure::EdgeBetweenness,
            is_removed: is_removed.into(),
            directed: question.edges.directed,
            weighted: question.edges.weighted,
            is_by_strength: false,
            population: population(graph, question, &turns),
            estimate: None,
            shows_intervals: false,
            vertex_count: n,
            results: CreditLayout::of_results(Quantity::Arcs, n, edges.ends.len()),
            edge_count: edges.edge_count,
            diagnostics: assumptions::explain(graph, question, [lines.len(), streets.len()], &weights),
            streets: Some(Streets { count: streets.len(), reach_and_depth: Arc::default() }),
            items: Items::Edges(edges.into()),
        };
        Ok((Self { turns, street_of }, scoring))
    }

    /// Each edge's choice before scaling, and the `scoring` with its reach and depth.
    pub fn scores(&self, sums: &RouteSums, scoring: &Scoring) -> (Vec<f64>, Scoring) {
        let streets = || self.street_of.iter().map(|street| street.map(|street| street as usize));
        let in_right_angles = |street: usize| {
            let [reach, cost] = sums.reach_and_cost[street];
            [reach, cost / RIGHT_ANGLE]
        };
        let reach_and_depth = streets().map(|street| street.map(in_right_angles)).collect();
        let choice = streets().map(|street| street.map_or(0.0, |street| sums.choice[street])).collect();
        (
            choice,
            Scoring {
                streets: Some(Streets { count: sums.choice.len(), reach_and_depth }),
                ..scoring.clone()
            },
        )
    }
}

fn population(graph: &Graph, question: Question, turns: &Turns) -> Population {
    let (radii, removed) = (question.radii.into(), graph.removal.vertices.len());
    let all = Population { radii, removed, is_reversed: question.edges.reversed, ..Population::default() };
    let Pairs::Product { sources, targets, weights } = question.pairs else { return all };
    let [sources, targets] =
        [sources, targets].map(|list| list.map(|list| hashbrown::HashSet::<&usize>::from_iter(list).len()));
    let mean_weights = weights.lists().next().map(|_| mean_weights(&turns.weights, [1.0; 2]));
    Population { sources, targets, mean_weights, ..all }
}

//! Tells the user how the lines were taken as streets.

use super::lines::EndWeights;
use crate::engine::network::assumptions::about_directions;
use crate::engine::options::Question;
use crate::messages::text::counted;
use crate::{Diagnostic, Graph};

pub fn explain(
    graph: &Graph,
    question: Question,
    [lines, streets]: [usize; 2],
    weights: &EndWeights,
) -> Vec<Diagnostic> {
    let (links, edges) = (&graph.links, question.edges);
    let mut told = vec![Diagnostic::note(format!(
        "{} {}, from junction to junction; each edge has its street's scores",
        counted(lines, "line makes", "lines make"),
        counted(streets, "street", "streets"),
    ))];
    told.extend(about_directions(graph, edges.directed));
    if edges.weighted && question.radii.is_empty() {
        told.push(Diagnostic::note(
            "routes go by their turns, so the weights only measure a radius, and there is none",
        ));
    } else if edges.weighted {
        told.extend(links.about_weights.iter().cloned());
    }
    if weights.iter().any(Option::is_some) {
        told.push(Diagnostic::note("a vertex counts for its streets by the lengths of its lines; reach and depth count each street once"));
    }
    told
}

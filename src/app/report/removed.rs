//! How a report records what was removed.

use serde_json::{Map, Value, json};

use crate::engine::scores::Comparison;
use crate::engine::what_if::Damage;
use crate::{Analysis, Graph};

/// The graph that changes are measured against.
#[derive(Clone, Copy)]
pub struct Baseline<'a> {
    pub graph: &'a Graph,
    pub comparison: &'a Comparison,
    pub damage: Option<&'a Damage>,
}

impl<'a> Baseline<'a> {
    /// The `comparison` is that of the `analysis`.
    pub fn new(
        analysis: &'a Analysis,
        comparison: Option<&'a Comparison>,
        damage: Option<&'a Damage>,
    ) -> Option<Self> {
        Some(Self { graph: analysis.baseline()?.shared_graph()?, comparison: comparison?, damage })
    }
}

/// `None` if nothing was removed.
pub fn in_words(graph: &Graph, baseline: Option<Baseline>) -> Option<String> {
    let names =
        |graph: &Graph| (!graph.removal.is_empty()).then(|| graph.removal.names(&graph.labels).join(", "));
    let earlier = baseline.and_then(|baseline| names(baseline.graph));
    let against = earlier.map(|names| format!(" (compared with the graph without {names})"));
    Some(names(graph)? + &against.unwrap_or_default())
}

/// The field `removed`, or none if nothing was.
pub fn as_json(graph: &Graph, baseline: Option<Baseline>) -> Option<(String, Value)> {
    let lists = |graph: &Graph| -> Map<String, Value> {
        let name = |v: u32| Value::from(graph.labels.get(v as usize));
        let vertices = graph.removal.vertices.iter().map(|&v| name(v)).collect();
        let edges = graph.removal.edges.iter().map(|edge| json!(edge.ends.map(name))).collect();
        super::object([("vertices", vertices), ("edges", edges)])
    };
    let mut removed = (!graph.removal.is_empty()).then(|| lists(graph))?;
    if let Some(Baseline { graph: earlier, damage, .. }) = baseline {
        removed.extend(damage.map(|damage| ("pairs_cut_off".into(), damage.cut_off.pairs.into())));
        removed.extend(
            damage
                .filter(|own| own.cut_off.is_estimate)
                .map(|_| ("pairs_cut_off_is_estimate".into(), true.into())),
        );
        removed
            .extend((!earlier.removal.is_empty()).then(|| ("compared_with".into(), lists(earlier).into())));
    }
    Some(("removed".into(), removed.into()))
}

//! A caption states the whole question, so that a figure can be read, and made again, by itself.

use crate::app::named::Named;
use crate::app::wording;
use crate::messages::text::{self, listed};
use crate::{Graph, LoadOptions, Options, Repeats, Scale};

/// A figure's title names all that was removed, and its caption so many.
const NAMED_AS_REMOVED: usize = 12;

pub struct Caption {
    source: String,
    /// What follows the figure's subject.
    question: String,
    removed: Vec<String>,
}

impl Caption {
    /// `against` names the other graph, if the figure shows the change from one.
    pub fn new(
        (source, against): (String, Option<String>),
        graph: &Graph,
        load: &LoadOptions,
        options: &Options,
        named: &Named,
    ) -> Self {
        let weight = load.weight.as_deref();
        let has_metres = graph.geometry.as_ref().is_some_and(|own| own.has_metres());
        let unit = match (options.weighted, options.angular) {
            (false, false) if options.radius.first() == Some(&1.0) => " edge",
            (false, false) => " edges",
            _ if has_metres && weight.is_none() && !options.invert_weights => " m",
            _ => "",
        };
        let kind = if options.invert_weights { "strength" } else { "length" };
        let by = match weight.filter(|&name| name != kind) {
            Some(name) => format!("by {name} as {kind}"),
            None => format!("by {kind}"),
        };
        let pairs = wording::pairs(options, unit);
        let weights = Vec::from_iter(named.weights.iter().flatten().map(|own| wording::file_name(own)));
        let filters = load.filters.iter().map(|filter| format!("where {filter}"));
        let clauses = [
            (options.weighted && !options.angular).then_some(by),
            options.directed.then(|| if options.reverse { "reversed" } else { "directed" }.into()),
            (!pairs.is_empty()).then(|| pairs.join(" ")),
            (!weights.is_empty()).then(|| format!("from {}", listed(&weights, usize::MAX))),
            (options.scale != Scale::Raw).then(|| options.scale.name().into()),
            load.layer.as_ref().map(|layer| format!("layer {layer}")),
            load.snap.map(|metres| format!("snapped within {metres} m")),
            (load.repeats == Repeats::Sum).then(|| "repeats added up".into()),
            load.min_weight.map(|least| format!("weights from {least}")),
            load.density.map(|share| format!("density {}%", text::amount(100.0 * share))),
        ];
        let clauses =
            clauses.into_iter().flatten().chain(filters).chain(against.map(|own| format!("against {own}")));
        let question = clauses.map(|clause| format!(", {clause}")).collect();
        Self { source, question, removed: graph.removal.full_names(&graph.labels, &graph.links) }
    }

    /// The caption and the title of a figure of the `subject`.
    pub(super) fn of(&self, subject: &str) -> [String; 2] {
        [NAMED_AS_REMOVED, usize::MAX].map(|most| {
            let without = if self.removed.is_empty() { "" } else { ", without " };
            format!("{}: {subject}{}{without}{}", self.source, self.question, listed(&self.removed, most))
        })
    }
}

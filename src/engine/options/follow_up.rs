//! Which options go with the questions that follow a ranking, and why the others do not.

use super::analysis::{Measure, Options};
use crate::Error;

/// The first of the `options` that is set, with the `cause` after its name.
fn refuse_any(options: &[(bool, &str)], cause: &str) -> Result<(), Error> {
    let first = options.iter().find(|(is_set, _)| *is_set);
    first.map_or(Ok(()), |(_, name)| Err(Error::Options(format!("the option `{name}` {cause}"))))
}

impl Options {
    pub(crate) fn check_for_knock_outs(&self) -> Result<(), Error> {
        self.check()?;
        refuse_any(
            &self.estimates(),
            "gives an estimate, which cannot tell what leads and so what to remove",
        )?;
        refuse_any(&[(!self.group.is_empty(), "group")], "gives one score, and so no leader to remove")?;
        refuse_any(
            &[(self.radius.len() > 1, "radius")],
            "has several distances, but only one can say what to remove",
        )?;
        refuse_any(
            &[(self.checkpoint.is_some(), "checkpoint")],
            "serves one run, and not a series of removals",
        )
    }

    pub(crate) fn check_for_communities(&self) -> Result<(), Error> {
        self.check_for_knock_outs()?;
        refuse_any(
            &self.chosen_ends(),
            "would leave edges that no path takes, but communities need a score for each",
        )
    }

    pub(crate) fn check_for_route(&self) -> Result<(), Error> {
        self.check()?;
        let of_pairs = [
            (!self.radius.is_empty(), "radius"),
            (self.vertex_weight.is_some(), "vertex_weight"),
            (self.endpoints, "endpoints"),
        ];
        let of_scores = [(!self.group.is_empty(), "group"), (self.checkpoint.is_some(), "checkpoint")];
        refuse_any(
            &[self.chosen_ends(), of_pairs].concat(),
            "says how pairs count, but a route has one pair",
        )?;
        refuse_any(&[self.estimates(), of_scores].concat(), "is for scores, and a route has none")
    }

    fn estimates(&self) -> [(bool, &'static str); 2] {
        [(self.within.is_some(), "within"), (self.approx.is_some(), "approx")]
    }

    fn chosen_ends(&self) -> [(bool, &'static str); 3] {
        [
            (self.sources.is_some(), "sources"),
            (self.targets.is_some(), "targets"),
            (self.demand.is_some(), "demand"),
        ]
    }

    /// Only the directions and the lengths.
    pub(crate) fn of_edges_alone(&self) -> Self {
        let Self { directed, reverse, weighted, invert_weights, .. } = *self;
        Self { directed, reverse, weighted, invert_weights, ..Self::default() }
    }

    /// For the shortest paths of the same pairs, whatever is measured.
    pub(crate) fn of_paths(&self) -> Self {
        Self { measure: Measure::Betweenness, group: Vec::new(), ..self.exact() }
    }
}

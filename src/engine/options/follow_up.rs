//! Which options go with the questions that follow a ranking, and why the others do not.

use super::analysis::{Measure, Options};
use crate::messages::message::message;
use crate::{Error, Setting};

/// The first of the `options` that is set, with the `cause` after its name.
fn refuse_any(options: &[(bool, Setting)], cause: &str) -> Result<(), Error> {
    let first = options.iter().find(|(is_set, _)| *is_set);
    first.map_or(Ok(()), |&(_, setting)| Err(Error::Options(message!(setting, " ", cause))))
}

impl Options {
    pub(crate) fn check_for_knock_outs(&self) -> Result<(), Error> {
        self.check()?;
        refuse_any(
            &self.estimates(),
            "gives an estimate, which cannot tell what leads and so what to remove",
        )?;
        refuse_any(
            &[(!self.group.is_empty(), Setting::Group)],
            "gives one score, and so no leader to remove",
        )?;
        refuse_any(
            &[(self.angular, Setting::Angular)],
            "scores streets, which each removal forms anew, so it has no series of removals",
        )?;
        refuse_any(
            &[(self.radius.len() > 1, Setting::Radius)],
            "has several distances, but only one can say what to remove",
        )?;
        refuse_any(
            &[(self.checkpoint.is_some(), Setting::Checkpoint)],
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

    pub(crate) fn check_for_many(&self) -> Result<(), Error> {
        refuse_any(
            &[(self.checkpoint.is_some(), Setting::Checkpoint)],
            "serves one run, and not several graphs",
        )
    }

    pub(crate) fn check_for_shuffles(&self) -> Result<(), Error> {
        self.check()?;
        self.check_for_many()?;
        if self.measure == Measure::EdgeBetweenness {
            return Err(Error::options(
                "shuffles move the edges, so only a measure of vertices can be held against them",
            ));
        }
        refuse_any(
            &[(!self.group.is_empty(), Setting::Group)],
            "gives one score, but shuffles test each vertex",
        )?;
        refuse_any(
            &self.estimates(),
            "gives an estimate, whose own error would pass for chance among shuffles",
        )
    }

    pub(crate) fn check_for_route(&self) -> Result<(), Error> {
        self.check()?;
        let of_pairs = [
            (!self.radius.is_empty(), Setting::Radius),
            (self.vertex_weight.is_some(), Setting::VertexWeight),
            (self.endpoints, Setting::Endpoints),
        ];
        let of_scores = [
            (!self.group.is_empty(), Setting::Group),
            (self.checkpoint.is_some(), Setting::Checkpoint),
            (self.angular, Setting::Angular),
        ];
        refuse_any(
            &[&self.chosen_ends()[..], &of_pairs].concat(),
            "says how pairs count, but a route has one pair",
        )?;
        refuse_any(&[&self.estimates()[..], &of_scores].concat(), "is for scores, and a route has none")
    }

    fn estimates(&self) -> [(bool, Setting); 2] {
        [(self.within.is_some(), Setting::Within), (self.approx.is_some(), Setting::Approx)]
    }

    fn chosen_ends(&self) -> [(bool, Setting); 5] {
        [
            (self.sources.is_some(), Setting::Sources),
            (self.targets.is_some(), Setting::Targets),
            (self.source_weight.is_some(), Setting::SourceWeight),
            (self.target_weight.is_some(), Setting::TargetWeight),
            (self.demand.is_some(), Setting::Demand),
        ]
    }

    /// Only the first radius ranks, so a series of removals goes by that alone.
    pub(crate) fn with_first_radius(mut self) -> Self {
        self.radius.truncate(1);
        self
    }

    /// With the choice of ends that `other` has, whose vertices may be those of another graph.
    pub(crate) fn with_ends_of(self, other: Self) -> Self {
        let Self { sources, targets, vertex_weight, source_weight, target_weight, demand, .. } = other;
        Self { sources, targets, vertex_weight, source_weight, target_weight, demand, ..self }
    }

    /// Only the directions and the lengths.
    pub(crate) fn of_edges_alone(&self) -> Self {
        let Self { directed, reverse, weighted, invert_weights, .. } = *self;
        Self { directed, reverse, weighted, invert_weights, ..Self::default() }
    }

    /// For the shortest paths of the same pairs, whatever is measured.
    pub(crate) fn of_paths(&self) -> Self {
        Self { measure: Measure::Betweenness, angular: false, group: Vec::new(), ..self.exact() }
    }
}

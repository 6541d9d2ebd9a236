//! Which options go together, and why the others do not.

use super::analysis::{Measure, Options};
use crate::Setting::{
    Angular, Approx, Checkpoint, Demand, Directed, Endpoints, Group, InvertWeights, Radius, Reverse, Sources,
    TargetWeight, Targets, TimeLimit, VertexWeight, Within,
};
use crate::messages::message::{Message, message};

impl Options {
    pub(super) fn misuse(&self) -> Option<Message> {
        let checks = [
            Self::misuse_of_angles,
            Self::misuse_of_estimate,
            Self::misuse_of_measure,
            Self::misuse_of_pairs,
        ];
        checks.into_iter().find_map(|check| check(self))
    }

    fn misuse_of_angles(&self) -> Option<Message> {
        let (setting, cause) = match () {
            () if !self.angular => return None,
            () if !self.group.is_empty() => (Group, "scores streets, and no vertices"),
            () if self.measure != Measure::EdgeBetweenness => {
                return Some(message!(
                    Angular,
                    " scores streets, so its measure is edge-betweenness, and not ",
                    self.measure.name()
                ));
            }
            () if self.demand.is_some() => {
                (Demand, "has routes between streets, and no trips between vertices")
            }
            () if self.endpoints => (Endpoints, "counts a route only for the streets that it passes"),
            () if self.invert_weights => {
                (InvertWeights, "takes weights only as the lengths that a radius goes by")
            }
            () if self.checkpoint.is_some() => (Checkpoint, "is several runs, which no one file can save"),
            () => return None,
        };
        Some(message!(Angular, " ", cause, ", so ", setting, " does not go with it"))
    }

    fn misuse_of_estimate(&self) -> Option<Message> {
        let Some(precision) = self.precision() else {
            let cause = |_| message!(TimeLimit, " stops an estimate, so it needs ", Within, " or ", Approx);
            return self.time_limit.map(cause);
        };
        let is_share = |share: f64| share > 0.0 && share < 1.0;
        Some(match () {
            () if self.approx.is_some() && self.within.is_some() => {
                message!(Within, " and ", Approx, " are two kinds of estimate; choose one")
            }
            () if !self.approx.is_none_or(is_share) => message!(Approx, " takes an error between 0 and 1"),
            () if !self.within.is_none_or(is_share) => {
                message!(Within, " takes a share between 0 and 1, such as 0.1 for 10%")
            }
            () if self.within.is_some() && self.top == Some(0) => message!(Within, " needs at least one row"),
            () if self.checkpoint.is_some() => {
                message!(Checkpoint, " is for exact runs, not for ", precision.promise.setting())
            }
            () => return None,
        })
    }

    fn misuse_of_measure(&self) -> Option<Message> {
        let (name, is_by_distance) = (self.measure.name(), self.measure.is_by_distance());
        let no_paths = |setting| {
            message!(
                name,
                " is of distances to each vertex and not of paths, so ",
                setting,
                " has no meaning"
            )
        };
        Some(match () {
            () if !self.group.is_empty() && self.measure != Measure::Betweenness => {
                message!("a group has betweenness, but no ", name)
            }
            () if is_by_distance && self.targets.is_some() => {
                message!(no_paths(Targets), "; ", Sources, " says from where they are measured")
            }
            () if is_by_distance && self.target_weight.is_some() => no_paths(TargetWeight),
            () if is_by_distance && self.demand.is_some() => no_paths(Demand),
            () if is_by_distance && self.endpoints => no_paths(Endpoints),
            () if self.measure == Measure::EdgeBetweenness && self.endpoints => {
                message!(
                    "a path already counts for its first and last edge, so ",
                    Endpoints,
                    " has no meaning"
                )
            }
            () => return None,
        })
    }

    fn misuse_of_pairs(&self) -> Option<Message> {
        let has_weights =
            self.vertex_weight.is_some() || self.source_weight.is_some() || self.target_weight.is_some();
        let has_other_pairs = self.sources.is_some() || self.targets.is_some() || has_weights;
        let is_repeated = |at: usize| self.radius[..at].contains(&self.radius[at]);
        Some(match () {
            () if self.demand.is_some() && has_other_pairs => {
                let cause = " already says which pairs count and how much, so it stands in place of ";
                message!(
                    Demand,
                    cause,
                    Sources,
                    ", ",
                    Targets,
                    ", ",
                    VertexWeight,
                    " and the weights of either end"
                )
            }
            () if self.reverse && !self.directed => {
                message!("edges without directions cannot be turned round, so ", Reverse, " needs ", Directed)
            }
            () if !self.radius.iter().all(|&radius| radius > 0.0) => {
                message!(Radius, " takes distances above zero")
            }
            () if (0..self.radius.len()).any(is_repeated) => message!(Radius, " has the same distance twice"),
            () if self.sources.as_ref().is_some_and(Vec::is_empty) => message!(Sources, " names no vertex"),
            () if self.targets.as_ref().is_some_and(Vec::is_empty) => message!(Targets, " names no vertex"),
            () => return None,
        })
    }
}

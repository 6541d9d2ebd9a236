//! Which options go together, and why the others do not.

use super::analysis::{Measure, Options};

impl Options {
    pub(super) fn misuse(&self) -> Option<String> {
        self.misuse_of_estimate().or_else(|| self.misuse_of_measure()).or_else(|| self.misuse_of_pairs())
    }

    fn misuse_of_estimate(&self) -> Option<String> {
        let epsilon = self.approx?;
        if !(epsilon > 0.0 && epsilon < 1.0) {
            return Some("the option `approx` takes an error between 0 and 1".into());
        }
        self.checkpoint
            .as_ref()
            .map(|_| "the option `checkpoint` is for exact runs, not for the option `approx`".into())
    }

    fn misuse_of_measure(&self) -> Option<String> {
        let (name, is_by_distance) = (self.measure.name(), self.measure.is_by_distance());
        let no_paths = |option| {
            format!(
                "{name} is of distances to each vertex and not of paths, so the option `{option}` has no meaning"
            )
        };
        Some(match () {
            () if !self.group.is_empty() && self.measure != Measure::Betweenness => {
                format!("a group has betweenness, but no {name}")
            }
            () if is_by_distance && self.targets.is_some() => {
                no_paths("targets") + "; the option `sources` says from where they are measured"
            }
            () if is_by_distance && self.demand.is_some() => no_paths("demand"),
            () if is_by_distance && self.endpoints => no_paths("endpoints"),
            () if self.measure == Measure::EdgeBetweenness && self.endpoints => {
                "a path already counts for its first and last edge, so the option `endpoints` has no meaning"
                    .into()
            }
            () => return None,
        })
    }

    fn misuse_of_pairs(&self) -> Option<String> {
        let has_other_pairs =
            self.sources.is_some() || self.targets.is_some() || self.vertex_weight.is_some();
        let is_repeated = |at: usize| self.radius[..at].contains(&self.radius[at]);
        let cause = match () {
            () if self.demand.is_some() && has_other_pairs => {
                "the option `demand` already says which pairs count and how much, so it stands in place of \
                 the option `sources`, the option `targets` and the option `vertex_weight`"
            }
            () if self.reverse && !self.directed => {
                "edges without directions cannot be turned round, so the option `reverse` needs the option `directed`"
            }
            () if !self.radius.iter().all(|&radius| radius > 0.0) => {
                "the option `radius` takes distances above zero"
            }
            () if (0..self.radius.len()).any(is_repeated) => {
                "the option `radius` has the same distance twice"
            }
            () if self.sources.as_ref().is_some_and(Vec::is_empty) => "the option `sources` names no vertex",
            () if self.targets.as_ref().is_some_and(Vec::is_empty) => "the option `targets` names no vertex",
            () => return None,
        };
        Some(cause.into())
    }
}

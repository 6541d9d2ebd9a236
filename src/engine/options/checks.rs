//! Which options go together, and why the others do not.

use super::analysis::{Measure, Options};

impl Options {
    pub(super) fn misuse(&self) -> Option<String> {
        self.misuse_of_estimate().or_else(|| self.misuse_of_measure()).or_else(|| self.misuse_of_pairs())
    }

    fn misuse_of_estimate(&self) -> Option<String> {
        let Some(precision) = self.precision() else {
            let cause = "the option `time_limit` stops an estimate, so it needs the option `within` or the option `approx`";
            return self.time_limit.map(|_| cause.into());
        };
        let (option, is_share) = (precision.promise.option(), |share: f64| share > 0.0 && share < 1.0);
        Some(match () {
            () if self.approx.is_some() && self.within.is_some() => {
                "the option `within` and the option `approx` are two kinds of estimate; choose one".into()
            }
            () if !self.approx.is_none_or(is_share) => {
                "the option `approx` takes an error between 0 and 1".into()
            }
            () if !self.within.is_none_or(is_share) => {
                "the option `within` takes a share between 0 and 1, such as 0.1 for 10%".into()
            }
            () if self.within.is_some() && self.top == Some(0) => {
                "the option `within` needs at least one row".into()
            }
            () if self.checkpoint.is_some() => {
                format!("the option `checkpoint` is for exact runs, not for the option `{option}`")
            }
            () => return None,
        })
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

//! Scores beside earlier ones: those before a removal, or those of another graph.

use std::sync::Arc;

use super::matching::Matching;
use super::ranking::{Entry, Ranking, tied};
use crate::Diagnostic;
use crate::messages::text::{counted, grouped};

/// A vertex or an edge in two graphs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// `None` if only the other graph has it.
    pub now: Option<Entry>,
    /// In the other graph, by that one's numbers. `None` if it is new.
    pub before: Option<Entry>,
    /// How much its score has risen. A side that is missing counts as zero.
    pub change: f64,
}

/// Items are those of the later ranking, unless they are called missing.
#[derive(Clone)]
pub struct Comparison {
    pub before: Ranking,
    pub after: Ranking,
    /// After a removal there is none, since all items keep their numbers.
    pub matching: Option<Arc<Matching>>,
}

/// Rounding is no change.
pub fn rise(then: f64, now: f64) -> f64 {
    if tied(now.max(then), now.min(then)) { 0.0 } else { now - then }
}

impl Comparison {
    /// The same item in the earlier ranking.
    pub fn counterpart(&self, item: u32) -> Option<u32> {
        self.matching.as_ref().map_or(Some(item), |matching| matching.counterparts[item as usize])
    }

    /// The items of the earlier ranking that the later graph lacks.
    pub fn missing(&self) -> &[u32] {
        self.matching.as_ref().map_or(&[], |matching| &matching.missing)
    }

    /// A link that has taken the place of a shorter one, which was removed, had zero.
    pub fn score_before(&self, item: u32) -> Option<f64> {
        let [now, then] = [&self.after, &self.before].map(Ranking::scoring);
        let may_stand_in = self.matching.is_none() && now.weighted && now.is_left(item);
        let stands_in = may_stand_in && now.link(item) != then.link(item);
        self.counterpart(item).map(|earlier| if stands_in { 0.0 } else { self.before.score_of(earlier) })
    }

    pub fn rank_before(&self, item: u32) -> Option<usize> {
        self.counterpart(item).map(|earlier| self.before.place_of(earlier) + 1)
    }

    pub fn change(&self, item: u32) -> f64 {
        rise(self.score_before(item).unwrap_or(0.0), self.after.score_of(item))
    }

    /// Whether a score has changed by more than the two rankings' intervals could hide.
    pub fn has_surely_changed(&self, item: u32) -> bool {
        let have_parted = |earlier: u32| {
            let (now, then) = (self.after.interval_of(item), self.before.interval_of(earlier));
            now.low > then.high || now.high < then.low
        };
        self.change(item) != 0.0 && (!self.is_estimate() || self.counterpart(item).is_none_or(have_parted))
    }

    pub fn is_estimate(&self) -> bool {
        self.before.is_estimate() || self.after.is_estimate()
    }

    pub fn by_radius(&self) -> impl Iterator<Item = Self> {
        let both = self.before.by_radius().zip(self.after.by_radius());
        both.map(|(before, after)| Self { before, after, matching: self.matching.clone() })
    }

    /// In order of rank, and then those that are missing.
    pub fn changes(&self) -> impl Iterator<Item = Change> {
        let ranked = self.after.entries().map(|entry| {
            let item = self.after.item(entry.rank - 1);
            let before = self.rank_before(item).map(|rank| self.before.entry(rank - 1));
            Change { now: Some(entry), before, change: self.change(item) }
        });
        let missing = self.missing().iter().map(|&item| self.before.entry(self.before.place_of(item)));
        ranked.chain(missing.map(|entry| Change {
            now: None,
            before: Some(entry),
            change: rise(entry.score, 0.0),
        }))
    }

    /// How far two graphs are alike. It is a warning if they have nothing in common.
    pub fn overlap(&self) -> Option<Diagnostic> {
        let shared = self.matching.as_ref()?.counterparts.iter().flatten().count();
        let (one, many) = if self.after.scoring().is_of_edges() {
            ("edge is", "edges are")
        } else {
            ("vertex is", "vertices are")
        };
        let [new, gone] = [self.after.entries().len() - shared, self.missing().len()].map(grouped);
        let words = format!(
            "{} in both graphs, {new} only in this one and {gone} only in the other",
            counted(shared, one, many)
        );
        Some(if shared == 0 { Diagnostic::warning(words) } else { Diagnostic::note(words) })
    }
}

//! Fuzzy matching. The crate behind it is archived, so no other file names it.

use std::borrow::Cow;

use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;

use crate::control::{Cancelled, Control};

/// An index into the names searched.
pub type Match = u32;

/// The names that match: exact ones first, then those that hold the query in one piece, each
/// in their given order; then the looser ones, the best first.
pub fn search<'a>(
    query: &str,
    names: impl Iterator<Item = Cow<'a, str>>,
    control: &Control,
) -> Result<Vec<Match>, Cancelled> {
    let matcher = SkimMatcherV2::default().ignore_case();
    let lowered = query.to_lowercase();
    let mut found = Vec::new();
    for (name, index) in names.zip(0..) {
        control.check()?;
        let folded = name.to_lowercase();
        let quality = if folded == lowered {
            Some(i64::MAX - i64::from(name != query))
        } else if folded.contains(&lowered) {
            Some(i64::MAX - 2)
        } else {
            matcher.fuzzy_match(&folded, &lowered)
        };
        found.extend(quality.map(|quality| (-quality, index)));
    }
    found.sort_unstable();
    Ok(found.into_iter().map(|(_, index)| index).collect())
}

//! Fuzzy matching. The crate behind it is archived, so no other file names it.

use std::borrow::Cow;

use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;

use crate::{Cancelled, Control};

/// The indices of the names that match: exact ones first, then those that hold the query in one piece, each
/// in their given order; then the looser ones, the best first.
pub fn search<'a>(
    query: &str,
    names: impl Iterator<Item = Cow<'a, str>>,
    control: &Control,
) -> Result<Vec<u32>, Cancelled> {
    let matcher = matcher();
    let lowered = fold(query);
    let mut found = Vec::new();
    for (name, index) in names.zip(0..) {
        control.check()?;
        let folded = fold(&name);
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

/// The positions of the characters in `name` that match.
pub fn highlights(query: &str, name: &str) -> Vec<usize> {
    let (query, name) = (fold(query), fold(name));
    match name.find(&query) {
        Some(at) => (name[..at].chars().count()..).take(query.chars().count()).collect(),
        None => matcher().fuzzy_indices(&name, &query).map(|(_, positions)| positions).unwrap_or_default(),
    }
}

fn matcher() -> SkimMatcherV2 {
    // Its table grows with query times name; past this it matches greedily.
    SkimMatcherV2::default().ignore_case().element_limit(1 << 16)
}

/// Lower case, one character for one.
fn fold(text: &str) -> String {
    text.chars().map(|c| c.to_lowercase().next().unwrap_or(c)).collect()
}

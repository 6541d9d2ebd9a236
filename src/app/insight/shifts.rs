//! Who rises and falls after a removal.

use crate::Ranking;

/// How many risers and fallers are kept.
const LISTED: usize = 200;

/// Items, the greatest change first. Of estimates, only those whose intervals have parted.
pub struct Shifts {
    pub risers: Vec<u32>,
    pub fallers: Vec<u32>,
}

impl Shifts {
    pub fn new(before: &Ranking, after: &Ranking) -> Self {
        let items = (0..after.entries().len()).map(|place| after.item(place));
        let moved = items.filter(|&item| after.has_surely_changed(before, item));
        let (risers, fallers) =
            moved.map(|item| (after.change_since(before, item), item)).partition(|&(change, _)| change > 0.0);
        let [risers, fallers] = [risers, fallers].map(|mut list: Vec<(f64, u32)>| {
            list.sort_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
            list.into_iter().take(LISTED).map(|(_, item)| item).collect()
        });
        Self { risers, fallers }
    }
}

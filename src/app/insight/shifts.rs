//! Who rises and falls, after a removal or from one graph to another.

use crate::engine::scores::Comparison;
use crate::messages::text::grouped;
use crate::{Change, Entry, Graph, Ranking};

/// How many risers and fallers are kept.
const LISTED: usize = 200;

/// The greatest change first. Of estimates, only those whose intervals have parted.
pub struct Shifts {
    pub risers: Vec<Shift>,
    pub fallers: Vec<Shift>,
}

/// In words. Each pair has what was and what is.
pub struct Shift {
    pub name: String,
    pub ranks: [String; 2],
    pub scores: [String; 2],
    pub change: String,
}

impl Shifts {
    /// The `graphs` are those before and after.
    pub fn new(graphs: [&Graph; 2], both: &Comparison) -> Self {
        let rankings = [&both.before, &both.after];
        let item = |ranking: &Ranking, entry: Entry| ranking.item(entry.rank - 1);
        let has_moved = |own: &Change| {
            own.now.map_or(own.change != 0.0, |now| both.has_surely_changed(item(&both.after, now)))
        };
        let in_words = |Change { now, before, change }: Change| {
            let sides = [0, 1]
                .map(|side| [before, now][side].map(|entry| (side, entry.rank, item(rankings[side], entry))));
            let (side, _, named) = sides[1].or(sides[0])?;
            Some(Shift {
                name: rankings[side].scoring().full_name(graphs[side], named).into(),
                ranks: [0, 1].map(|side| {
                    sides[side].map_or(["new", "gone"][side].into(), |(_, rank, _)| grouped(rank))
                }),
                scores: sides.map(|own| {
                    own.map_or(String::new(), |(side, _, item)| rankings[side].score_in_words(item))
                }),
                change: both.after.change_in_words(change),
            })
        };
        let (risers, fallers) = both.changes().filter(has_moved).partition(|own| own.change > 0.0);
        let [risers, fallers] = [risers, fallers].map(|mut list: Vec<Change>| {
            list.sort_by(|a, b| b.change.abs().total_cmp(&a.change.abs()));
            list.into_iter().take(LISTED).filter_map(in_words).collect()
        });
        Self { risers, fallers }
    }
}

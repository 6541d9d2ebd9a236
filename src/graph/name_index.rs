//! Finds a vertex by what it is called, in constant time.

use std::borrow::Cow;
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::labels::Labels;

/// The ways to call a vertex, in order of precedence: its name, the name with its id, and its id.
const SPELLINGS: [for<'a> fn(&'a Labels, usize) -> Cow<'a, str>; 3] =
    [Labels::exact, Labels::get, |labels, v| labels.ids.get(v)];

#[derive(Clone, Debug)]
pub struct NameIndex {
    /// A vertex and one of its spellings. The text itself stays in the labels.
    entries: HashTable<(u32, u8)>,
    hasher: DefaultHashBuilder,
}

pub enum Found {
    One(usize),
    /// The first of several vertices that have the name.
    Several(usize),
}

fn text(labels: &Labels, (v, spelling): (u32, u8)) -> Cow<'_, str> {
    SPELLINGS[usize::from(spelling)](labels, v as usize)
}

impl NameIndex {
    pub fn new(labels: &Labels) -> Self {
        let (mut entries, hasher) = (HashTable::with_capacity(labels.len()), DefaultHashBuilder::default());
        let hash = |entry: &(u32, u8)| hasher.hash_one(&*text(labels, *entry));
        for spelling in 0..SPELLINGS.len() as u8 {
            for entry in (0..labels.len() as u32).map(|v| (v, spelling)) {
                let own = text(labels, entry);
                entries
                    .entry(hasher.hash_one(&*own), |&other| text(labels, other) == own, hash)
                    .or_insert(entry);
            }
        }
        Self { entries, hasher }
    }

    /// `labels` are those that the index was made from.
    pub fn find(&self, labels: &Labels, name: &str) -> Option<Found> {
        let &(v, spelling) =
            self.entries.find(self.hasher.hash_one(name), |&entry| text(labels, entry) == name)?;
        let v = v as usize;
        Some(if spelling == 0 && labels.has_namesake(v) { Found::Several(v) } else { Found::One(v) })
    }
}

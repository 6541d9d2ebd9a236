//! Numbers vertex ids in the order of their first mention.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::graph::{Ids, Strings};

/// Ids are opaque text: `007` is not `7`.
#[derive(Default)]
pub struct Names {
    strings: Strings,
    /// With each id's hash, so that growing reads no text.
    by_text: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
    /// Most files use small plain numbers, and an array finds those with one cache miss.
    by_number: Vec<u32>,
    number_limit: usize,
}

const ABSENT: u32 = u32::MAX;

impl Names {
    /// `text_len` is the size of the file, which bounds the memory for the array.
    pub fn new(text_len: usize) -> Self {
        Self { number_limit: (text_len / 4).min(1 << 27), ..Self::default() }
    }

    pub fn into_ids(self) -> Ids {
        Ids::Named(self.strings)
    }

    pub fn len(&self) -> usize {
        self.strings.len()
    }

    pub fn get(&self, v: u32) -> &str {
        self.strings.get(v as usize)
    }

    /// Whether every id is a number in its plain spelling, and small enough for the array.
    pub fn are_small_numbers(&self) -> bool {
        self.by_text.is_empty()
    }

    #[inline]
    fn as_index(&self, id: &str) -> Option<usize> {
        let is_canonical = id == "0" || matches!(id.as_bytes().first(), Some(b'1'..=b'9'));
        id.parse().ok().filter(|&number| is_canonical && number < self.number_limit)
    }

    #[inline]
    pub fn find(&self, id: &str) -> Option<u32> {
        match self.as_index(id) {
            Some(number) => self.by_number.get(number).copied().filter(|&v| v != ABSENT),
            None => {
                let hash = self.hasher.hash_one(id) as u32;
                self.by_text
                    .find(spread(hash), |&(v, own)| own == hash && self.strings.get(v as usize) == id)
                    .map(|&(v, _)| v)
            }
        }
    }

    #[inline]
    pub fn find_or_add(&mut self, id: &str) -> u32 {
        self.find(id).unwrap_or_else(|| {
            let v = self.strings.len() as u32;
            self.strings.push(id);
            if let Some(number) = self.as_index(id) {
                self.by_number.resize(self.by_number.len().max(number + 1), ABSENT);
                self.by_number[number] = v;
            } else {
                let hash = self.hasher.hash_one(id) as u32;
                self.by_text.insert_unique(spread(hash), (v, hash), |&(_, hash)| spread(hash));
            }
            v
        })
    }
}

/// The table takes its bucket from the low bits and a tag from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

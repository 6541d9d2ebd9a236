//! Numbers vertex ids in the order of their first mention.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use crate::graph::{Ids, Strings};

const ABSENT: u32 = u32::MAX;

/// Ids are opaque text: `007` is not `7`.
#[derive(Default)]
pub struct Names {
    strings: Strings,
    /// A hash table with linear probing, at most half full. An entry is a hash and a vertex. It is not a
    /// library's table, because a reader must be able to fetch an id's place ahead of time.
    by_text: Vec<[u32; 2]>,
    texts: usize,
    hasher: DefaultHashBuilder,
    /// Most files use small plain numbers, and an array finds those with one cache miss.
    by_number: Vec<u32>,
    number_limit: usize,
}

#[derive(Clone, Copy)]
enum Key {
    Number(usize),
    Hash(u32),
}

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
        self.texts == 0
    }

    #[inline]
    fn key(&self, id: &str) -> Key {
        let is_canonical = id == "0" || matches!(id.as_bytes().first(), Some(b'1'..=b'9'));
        let number =
            is_canonical.then(|| id.parse().ok()).flatten().filter(|&number| number < self.number_limit);
        number.map_or_else(|| Key::Hash((self.hasher.hash_one(id) >> 32) as u32), Key::Number)
    }

    /// Places rise with the hashes, so growing the table reads and writes it in order.
    #[inline]
    fn first_place(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.by_text.len() as u64) >> 32) as usize
    }

    /// The first place from the hash's own that is empty or `is_wanted`. The table must not be empty.
    #[inline]
    fn probe(&self, hash: u32, is_wanted: impl Fn(u32) -> bool) -> usize {
        let mut place = self.first_place(hash);
        while let [own, v] = self.by_text[place]
            && v != ABSENT
            && !(own == hash && is_wanted(v))
        {
            place = (place + 1) & (self.by_text.len() - 1);
        }
        place
    }

    pub fn find(&self, id: &str) -> Option<u32> {
        self.find_by(self.key(id), id)
    }

    #[inline]
    fn find_by(&self, key: Key, id: &str) -> Option<u32> {
        let found = match key {
            Key::Number(number) => self.by_number.get(number).copied(),
            Key::Hash(hash) => {
                (self.texts > 0).then(|| self.by_text[self.probe(hash, |v| self.get(v) == id)][1])
            }
        };
        found.filter(|&v| v != ABSENT)
    }

    #[inline]
    pub fn find_or_add(&mut self, id: &str) -> u32 {
        self.find_or_add_by(self.key(id), id)
    }

    /// For an id that is this number in its plain spelling. It may also be one that only [`Self::find`] finds.
    #[inline]
    pub fn find_number(&self, number: u64) -> Option<u32> {
        self.by_number.get(usize::try_from(number).ok()?).copied().filter(|&v| v != ABSENT)
    }

    /// `None` for a number that is too large for the array.
    #[inline]
    pub fn find_or_add_number(&mut self, number: u64) -> Option<u32> {
        let small = usize::try_from(number).ok().filter(|&small| small < self.number_limit)?;
        Some(
            self.find_number(number)
                .unwrap_or_else(|| self.find_or_add_by(Key::Number(small), &small.to_string())),
        )
    }

    /// Fetches what it takes to look the `ids` up. In a large table that is several times as fast for many
    /// at once, since the waits for memory overlap.
    fn warm_keys(&self, ids: &Strings) -> Vec<Key> {
        let keys: Vec<Key> = (0..ids.len()).map(|at| self.key(ids.get(at))).collect();
        let likeliest = |&key: &Key| match key {
            Key::Number(number) => self.by_number.get(number).copied(),
            Key::Hash(hash) => self.by_text.get(self.first_place(hash)).map(|entry| entry[1]),
        };
        std::hint::black_box(keys.iter().filter_map(likeliest).fold(0, u32::wrapping_add));
        let with_hash = |&key: &Key| match key {
            Key::Hash(hash) if self.texts > 0 => Some(self.by_text[self.probe(hash, |_| true)][1]),
            _ => None,
        };
        self.strings.warm(&Vec::from_iter(keys.iter().filter_map(with_hash).filter(|&v| v != ABSENT)));
        keys
    }

    /// As [`Self::find`], for each id.
    pub fn find_all(&self, ids: &Strings) -> impl Iterator<Item = Option<u32>> {
        self.warm_keys(ids).into_iter().enumerate().map(|(at, key)| self.find_by(key, ids.get(at)))
    }

    /// Appends the vertex of each id.
    pub fn find_or_add_all(&mut self, ids: &Strings, vertices: &mut Vec<u32>) {
        let keys = self.warm_keys(ids);
        vertices.extend(keys.into_iter().enumerate().map(|(at, key)| self.find_or_add_by(key, ids.get(at))));
    }

    #[inline]
    fn find_or_add_by(&mut self, key: Key, id: &str) -> u32 {
        let vertex = match key {
            Key::Number(number) => {
                if self.by_number.len() <= number {
                    self.by_number.resize(number + 1, ABSENT);
                }
                &mut self.by_number[number]
            }
            Key::Hash(hash) => {
                if 2 * self.texts >= self.by_text.len() {
                    self.grow();
                }
                let place = self.probe(hash, |v| self.get(v) == id);
                let [own, vertex] = &mut self.by_text[place];
                *own = hash;
                self.texts += usize::from(*vertex == ABSENT);
                vertex
            }
        };
        if *vertex == ABSENT {
            *vertex = self.strings.len() as u32;
            self.strings.push(id);
        }
        *vertex
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![[0, ABSENT]; (2 * self.by_text.len()).max(64)];
        for entry in
            std::mem::replace(&mut self.by_text, larger).into_iter().filter(|entry| entry[1] != ABSENT)
        {
            let place = self.probe(entry[0], |_| false);
            self.by_text[place] = entry;
        }
    }
}

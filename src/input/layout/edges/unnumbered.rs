//! The ends of the last few links, which get their vertex numbers together because that is faster.

use crate::graph::Strings;
use crate::input::builder::names::Names;

const MOST_IDS: usize = 256;

#[derive(Default)]
pub struct Unnumbered {
    ids: Strings,
    vertices: Vec<u32>,
}

impl Unnumbered {
    /// Takes the ends of the link that will be the next in `ends`.
    #[inline]
    pub fn add(&mut self, link: [&str; 2], names: &mut Names, ends: &mut [[u32; 2]]) {
        if self.ids.len() >= MOST_IDS {
            self.settle(names, ends);
        }
        link.iter().for_each(|id| self.ids.push(id));
    }

    /// Writes the numbers into the last of `ends`.
    pub fn settle(&mut self, names: &mut Names, ends: &mut [[u32; 2]]) {
        names.find_or_add_all(&self.ids, &mut self.vertices);
        let first = ends.len() - self.vertices.len() / 2;
        ends[first..].as_flattened_mut().copy_from_slice(&self.vertices);
        self.ids.clear();
        self.vertices.clear();
    }
}

//! When each source of a batch joins a breadth-first search.
//!
//! Lanes share a step only if they take it on the same level. So the sources that are farthest from
//! the middle of the piece start first, and each of the others joins on the level at which that front
//! passes it. From there on, the sources travel towards the middle and beyond it together.

use std::ops::Range;

#[derive(Default)]
pub struct StaggeredStart {
    /// The sources that have not started, each after its depth. The deepest is last.
    waiting: Vec<(u32, u32)>,
    /// The depth that the front has come to.
    front: u32,
}

impl StaggeredStart {
    /// `depth` gives a source's distance from the middle of the piece.
    pub fn reset(&mut self, sources: Range<u32>, depth: impl Fn(u32) -> u32) {
        self.waiting.clear();
        self.waiting.extend(sources.map(|source| (depth(source), source)));
        self.waiting.sort_unstable_by_key(|&(depth, source)| (depth, !source));
        self.skip_to_next_source();
    }

    /// Skips the levels on which no source would start. Returns `false` if all have started.
    #[inline(always)]
    pub fn skip_to_next_source(&mut self) -> bool {
        self.waiting.last().inspect(|(depth, _)| self.front = *depth).is_some()
    }

    pub fn have_all_started(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The next source that starts on this level. After the last of them, the front moves on a level.
    #[inline(always)]
    pub fn next_source(&mut self) -> Option<u32> {
        let next = self.waiting.pop_if(|(depth, _)| *depth >= self.front);
        self.front = self.front.saturating_sub(next.is_none().into());
        next.map(|(_, source)| source)
    }
}

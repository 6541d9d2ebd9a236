//! A priority queue of vertices whose keys are whole numbers that never fall, as in Dial's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Keys up to this far ahead have a bucket. The few that are farther wait in a heap.
const BUCKETS: usize = 1024;

pub struct Buckets {
    /// A ring, which starts at the bucket of `key`.
    near: Vec<Vec<u32>>,
    is_filled: [u64; BUCKETS / 64],
    far: BinaryHeap<Reverse<(u64, u32)>>,
    key: u64,
}

impl Default for Buckets {
    fn default() -> Self {
        Self { near: vec![Vec::new(); BUCKETS], is_filled: [0; BUCKETS / 64], far: BinaryHeap::new(), key: 0 }
    }
}

impl Buckets {
    /// `key` must be at least the last one that was taken.
    #[inline(always)]
    pub fn push(&mut self, key: u64, v: u32) {
        if key - self.key < BUCKETS as u64 {
            let at = key as usize % BUCKETS;
            self.near[at].push(v);
            self.is_filled[at / 64] |= 1 << (at % 64);
        } else {
            self.far.push(Reverse((key, v)));
        }
    }

    /// Swaps `vertices`, which must be empty, for those with the least key. Once there are none, keys
    /// may start again from zero.
    pub fn take_least(&mut self, vertices: &mut Vec<u32>) -> Option<u64> {
        let Some(key) = self.least_near().or(self.far.peek().map(|Reverse((key, _))| *key)) else {
            self.key = 0;
            return None;
        };
        self.key = key;
        while let Some(&Reverse((far_key, v))) =
            self.far.peek().filter(|Reverse((own, _))| own - key < BUCKETS as u64)
        {
            self.far.pop();
            self.push(far_key, v);
        }
        let at = key as usize % BUCKETS;
        std::mem::swap(&mut self.near[at], vertices);
        self.is_filled[at / 64] &= !(1 << (at % 64));
        Some(key)
    }

    fn least_near(&self) -> Option<u64> {
        let mut ahead = 0;
        while ahead < BUCKETS {
            let at = (self.key as usize).wrapping_add(ahead) % BUCKETS;
            match self.is_filled[at / 64] >> (at % 64) {
                0 => ahead += 64 - at % 64,
                filled => return Some(self.key + (ahead as u64) + u64::from(filled.trailing_zeros())),
            }
        }
        None
    }
}

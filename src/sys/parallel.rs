//! Shares a pass over a large graph among the cores. No result depends on how many there are.
//!
//! Each pass starts threads of its own. A global pool would cost small graphs its start, and would be
//! gone in a process that has forked.

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::ops::Range;

use rayon::ThreadPool;
use rayon::prelude::*;

/// So many vertices or arcs are worth a thread.
const SHARE: usize = 1 << 16;

thread_local! {
    static LIMIT: Cell<Option<NonZeroUsize>> = const { Cell::new(None) };
}

/// The number of threads to use: all cores, unless some are `wanted`.
pub fn thread_count(wanted: Option<NonZeroUsize>) -> usize {
    wanted.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
}

/// Does `work`, whose passes take no more threads than are `wanted`.
pub fn limited_to<T>(wanted: Option<NonZeroUsize>, work: impl FnOnce() -> T) -> T {
    let before = LIMIT.replace(wanted);
    let result = work();
    LIMIT.set(before);
    result
}

/// Whether a pass over so many vertices or arcs is shared, where there are the cores.
pub fn is_large(size: usize) -> bool {
    size >= 2 * SHARE
}

/// `None` also within another pass, and where threads cannot be had.
fn pool_for(size: usize) -> Option<ThreadPool> {
    (is_large(size) && rayon::current_thread_index().is_none()).then_some(())?;
    let threads = thread_count(LIMIT.get()).min(size / SHARE);
    (threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok())?
}

/// `0..count` in ranges of a few milliseconds' work.
pub fn ranges(count: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).step_by(SHARE / 8).map(move |start| start..count.min(start + SHARE / 8))
}

/// Maps the `parts`, in order. Together they have `size` vertices or arcs.
pub fn map<P: Send, T: Send>(
    size: usize,
    parts: impl Iterator<Item = P>,
    work: impl Fn(P) -> T + Sync,
) -> Vec<T> {
    match pool_for(size) {
        Some(pool) => {
            let parts: Vec<P> = parts.collect();
            pool.install(|| parts.into_par_iter().map(&work).collect())
        }
        None => parts.map(work).collect(),
    }
}

/// As [`map`], for work that gives nothing but may fail.
pub fn try_each<P: Send, E: Send>(
    size: usize,
    parts: impl Iterator<Item = P>,
    work: impl Fn(P) -> Result<(), E> + Sync,
) -> Result<(), E> {
    map(size, parts, work).into_iter().collect()
}

/// The `item` for each of `0..count`.
pub fn collect<T: Send>(count: usize, item: impl Fn(usize) -> T + Sync) -> Vec<T> {
    match pool_for(count) {
        Some(pool) => {
            pool.install(|| (0..count).into_par_iter().with_min_len(SHARE / 8).map(&item).collect())
        }
        None => (0..count).map(item).collect(),
    }
}

pub fn sort<T: Ord + Send>(items: &mut [T]) {
    match pool_for(items.len()) {
        Some(pool) => pool.install(|| items.par_sort_unstable()),
        None => items.sort_unstable(),
    }
}

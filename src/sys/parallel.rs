//! Shares a pass over a large graph among the cores. No result depends on how many there are.
//!
//! Each pass starts threads of its own. A global pool would cost small graphs its start, and would be
//! gone in a process that has forked.

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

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

/// The error says in words why the threads cannot be had.
pub fn pool_of(threads: usize) -> Result<ThreadPool, String> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_err(|error| format!("cannot start {threads} threads: {error}"))
}

/// How many threads share a pass over so many vertices or arcs. Within another pass it is one.
pub fn threads_for(size: usize) -> usize {
    let is_shared = is_large(size) && rayon::current_thread_index().is_none();
    if is_shared { thread_count(LIMIT.get()).min(size / SHARE) } else { 1 }
}

/// `None` also where threads cannot be had.
fn pool_for(size: usize) -> Option<ThreadPool> {
    let threads = threads_for(size);
    (threads > 1).then(|| pool_of(threads).ok())?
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
    let Some(pool) = pool_for(size) else { return parts.map(work).collect() };
    let cells: Vec<_> = parts.map(|part| Mutex::new((Some(part), None))).collect();
    each_index(&pool, cells.len(), &|index| {
        let (part, result) = &mut *cells[index].lock().unwrap_or_else(PoisonError::into_inner);
        *result = part.take().map(&work);
    });
    cells.into_iter().filter_map(|cell| cell.into_inner().ok()?.1).collect()
}

/// This is not generic, so that rayon's machinery is compiled only once for all passes.
fn each_index(pool: &ThreadPool, count: usize, work: &(dyn Fn(usize) + Sync)) {
    pool.install(|| (0..count).into_par_iter().for_each(work));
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
pub fn collect<T: Clone + Send>(count: usize, item: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if !is_large(count) {
        return (0..count).map(item).collect();
    }
    let mut items = vec![item(0); count];
    map(count, items.chunks_mut(SHARE / 8).zip(ranges(count)), |(part, range)| {
        part.iter_mut().zip(range).for_each(|(own, index)| *own = item(index));
    });
    items
}

pub fn sort<T: Ord + Send>(items: &mut [T]) {
    // The standard sort is twice as fast as one of rayon's threads.
    match pool_for(items.len() / 4) {
        Some(pool) => pool.install(|| items.par_sort_unstable()),
        None => items.sort_unstable(),
    }
}

//! Work on several threads, whose results the calling thread takes in order.
//!
//! The threads are not rayon's, which would start on another part while one waits for a pool of its own.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::Duration;

use super::parallel;

/// So many results for each thread may be under way, or wait for an earlier one.
const AHEAD: usize = 4;
const TICK: Duration = Duration::from_millis(100);

/// Each thread has a workspace to `work` in. `take` also gets `None` now and then while it waits, and its error ends all.
pub fn stream<W: Default, P: Send, T: Send, E>(
    threads: usize,
    mut parts: impl Iterator<Item = P>,
    work: impl Fn(&mut W, P) -> T + Sync,
    mut take: impl FnMut(Option<T>) -> Result<(), E>,
) -> Result<(), E> {
    let (queue, queued) = channel::<(P, Sender<T>)>();
    let (queued, is_over) = (Mutex::new(queued), AtomicBool::new(false));
    let serve = || {
        let (mut workspace, next) = (W::default(), || queued.lock().ok()?.recv().ok());
        while let Some((part, result)) = next().filter(|_| !is_over.load(Relaxed)) {
            let _ = result.send(parallel::limited_to(NonZeroUsize::new(1), || work(&mut workspace, part)));
        }
    };
    thread::scope(|scope| {
        let wanted = 0..threads.min(parts.size_hint().1.unwrap_or(usize::MAX));
        let threads = wanted.map_while(|_| thread::Builder::new().spawn_scoped(scope, serve).ok()).count();
        if threads == 0 {
            let mut workspace = W::default();
            return parts.try_for_each(|part| take(Some(work(&mut workspace, part))));
        }
        // The threads end when the queue is dropped.
        let (queue, mut awaited) = (queue, VecDeque::new());
        let outcome = loop {
            for part in parts.by_ref().take(AHEAD * threads - awaited.len()) {
                let (sender, receiver) = channel();
                awaited.push_back(receiver);
                let _ = queue.send((part, sender));
            }
            let result = match awaited.front().map(|receiver| receiver.recv_timeout(TICK)) {
                Some(Ok(result)) => awaited.pop_front().and(Some(result)),
                Some(Err(RecvTimeoutError::Timeout)) => None,
                // The scope passes on the panic of a thread that has sent nothing.
                Some(Err(RecvTimeoutError::Disconnected)) | None => break Ok(()),
            };
            if let Err(error) = take(result) {
                break Err(error);
            }
        };
        is_over.store(true, Relaxed);
        outcome
    })
}

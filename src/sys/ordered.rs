//! Work on several threads, whose results the calling thread takes in order.

use std::collections::VecDeque;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::parallel;

/// So many results for each thread may be under way, or wait for an earlier one.
const AHEAD: usize = 4;
const TICK: Duration = Duration::from_millis(100);

/// Each thread has a workspace to `work` in. `take` also gets `None` now and then while it waits, and its error ends all.
pub fn stream<W: Default + Send, P: Send, T: Send, E>(
    threads: usize,
    mut parts: impl Iterator<Item = P>,
    work: impl Fn(&mut W, P) -> T + Sync,
    mut take: impl FnMut(Option<T>) -> Result<(), E>,
) -> Result<(), E> {
    let threads = threads.min(parts.size_hint().1.unwrap_or(usize::MAX));
    let Some(pool) = (threads > 1).then(|| parallel::pool_of(threads).ok()).flatten() else {
        let mut workspace = W::default();
        return parts.try_for_each(|part| take(Some(work(&mut workspace, part))));
    };
    // It is `None` once no more results are wanted.
    let idle = Mutex::new(Some(Vec::new()));
    let (idle, work) = (&|| idle.lock().unwrap_or_else(PoisonError::into_inner), &work);
    pool.in_place_scope_fifo(|scope| {
        let mut awaited = VecDeque::new();
        let outcome = loop {
            for part in parts.by_ref().take(AHEAD * threads - awaited.len()) {
                let (sender, receiver) = channel();
                awaited.push_back(receiver);
                scope.spawn_fifo(move |_| {
                    let Some(mut workspace) = idle().as_mut().map(|all| all.pop().unwrap_or_default()) else {
                        return;
                    };
                    let _ = sender.send(work(&mut workspace, part));
                    if let Some(all) = idle().as_mut() {
                        all.push(workspace);
                    }
                });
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
        *idle() = None;
        outcome
    })
}

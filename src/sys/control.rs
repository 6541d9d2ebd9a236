//! Pausing and stopping work from another thread, and hearing how far it has come.

use std::panic::AssertUnwindSafe;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A handle that cancels loading or an analysis from any thread. Clones steer the same work.
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<Shared>);

#[derive(Default, derive_more::Debug)]
struct Shared {
    /// Whether the work is paused or cancelled. A hot loop reads only this, and takes no lock.
    attention: AtomicBool,
    is_wrapping_up: AtomicBool,
    state: Mutex<State>,
    changed: Condvar,
    #[debug(skip)]
    listener: Option<Listener>,
}

/// How far the work before the kernel has come. [`Progress`](crate::Progress) reports on the kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// A file is being read or unpacked.
    #[non_exhaustive]
    Reading {
        /// The bytes so far. The count starts again for each file, and each layer of compression.
        bytes: usize,
    },
    /// The file's text is being parsed.
    #[non_exhaustive]
    Parsing {
        /// The edges found so far.
        edges: usize,
    },
    /// The graph is being reduced.
    #[non_exhaustive]
    Reducing {
        /// How many rounds of reductions have ended.
        rounds: usize,
        /// The edges that they have left.
        edges: usize,
    },
}

type Listener = AssertUnwindSafe<Box<dyn Fn(Stage) + Send + Sync>>;

#[derive(Debug, Default)]
struct State {
    is_cancelled: bool,
    /// The length of the pauses that are over.
    paused_for: Duration,
    /// The start of the one that goes on.
    paused_since: Option<Instant>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Cancelled;

impl Control {
    /// A handle that also calls `listener` now and then, while a graph is loaded or reduced with it.
    pub fn reporting_to(listener: impl Fn(Stage) + Send + Sync + 'static) -> Self {
        Self(Arc::new(Shared { listener: Some(AssertUnwindSafe(Box::new(listener))), ..Shared::default() }))
    }

    pub(crate) fn report(&self, stage: Stage) {
        if let Some(listener) = &self.0.listener {
            listener.0(stage);
        }
    }

    /// Makes the work end soon with [`Error::Cancelled`](crate::Error::Cancelled).
    pub fn cancel(&self) {
        self.state().is_cancelled = true;
        self.set_paused(false);
    }

    /// Makes an estimate end soon with the samples that it has. Other work goes on.
    pub(crate) fn wrap_up(&self) {
        self.0.is_wrapping_up.store(true, Relaxed);
        self.set_paused(false);
    }

    pub(crate) fn is_wrapping_up(&self) -> bool {
        self.0.is_wrapping_up.load(Relaxed)
    }

    pub(crate) fn set_paused(&self, paused: bool) {
        let mut state = self.state();
        let is_paused = paused && !state.is_cancelled;
        if is_paused {
            state.paused_since.get_or_insert_with(Instant::now);
        } else if let Some(since) = state.paused_since.take() {
            state.paused_for += since.elapsed();
        }
        self.0.attention.store(is_paused || state.is_cancelled, Relaxed);
        self.0.changed.notify_all();
    }

    #[cfg(all(test, feature = "cli"))]
    pub(crate) fn is_paused(&self) -> bool {
        self.state().paused_since.is_some()
    }

    /// The time on a clock that stands still during a pause.
    pub(crate) fn now(&self) -> Instant {
        let state = self.state();
        state.paused_since.unwrap_or_else(Instant::now) - state.paused_for
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Long loops call this every millisecond or so. It sleeps through a pause.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Cancelled> {
        if self.0.attention.load(Relaxed) { self.wait() } else { Ok(()) }
    }

    #[cold]
    fn wait(&self) -> Result<(), Cancelled> {
        match self.0.changed.wait_while(self.state(), |state| state.paused_since.is_some()) {
            Ok(state) if !state.is_cancelled => Ok(()),
            _ => Err(Cancelled),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pause_does_not_count_as_time() {
        let (control, pause) = (Control::default(), Duration::from_millis(20));
        control.set_paused(true);
        let paused_at = control.now();
        std::thread::sleep(pause);
        assert_eq!(control.now(), paused_at);
        control.set_paused(false);
        let resumed_at = control.now();
        assert!(paused_at <= resumed_at && resumed_at + pause <= Instant::now());
    }
}

//! Pausing and stopping work from another thread.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, PoisonError};

/// A handle that cancels a run from any thread. Clones steer the same run.
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    /// Whether the state is other than running: all that a hot loop reads.
    attention: AtomicBool,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum State {
    #[default]
    Running,
    Paused,
    Cancelled,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Cancelled;

impl Control {
    /// Makes the run end soon with [`Error::Cancelled`](crate::Error::Cancelled).
    pub fn cancel(&self) {
        self.change_to(State::Cancelled);
    }

    pub(crate) fn set_paused(&self, paused: bool) {
        self.change_to(if paused { State::Paused } else { State::Running });
    }

    fn change_to(&self, new: State) {
        let mut state = self.0.state.lock().unwrap_or_else(PoisonError::into_inner);
        if *state != State::Cancelled {
            *state = new;
            self.0.attention.store(new != State::Running, Relaxed);
            self.0.changed.notify_all();
        }
    }

    /// Called by long loops every millisecond or so. It sleeps through a pause.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Cancelled> {
        if self.0.attention.load(Relaxed) { self.wait() } else { Ok(()) }
    }

    #[cold]
    fn wait(&self) -> Result<(), Cancelled> {
        let state = self.0.state.lock().unwrap_or_else(PoisonError::into_inner);
        match self.0.changed.wait_while(state, |state| *state == State::Paused).as_deref() {
            Ok(State::Running) => Ok(()),
            _ => Err(Cancelled),
        }
    }
}

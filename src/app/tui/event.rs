//! Everything that can wake the explorer.

use std::time::Duration;

use super::action::Action;

/// A job's result, as the change that it makes to the state.
pub type News<State> = Box<dyn FnOnce(&mut State) + Send>;

pub enum Event<State> {
    Input(crossterm::event::Event),
    Signal(Action),
    /// The explorer has no other clock, so a test can be that.
    Elapsed(Duration),
    /// No more keys can be read.
    TerminalFailed(std::io::Error),
    Job {
        id: u64,
        is_last: bool,
        news: News<State>,
    },
}

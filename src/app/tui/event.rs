//! Everything that can wake the explorer.

use super::action::Action;
use super::state::App;

/// A job's result, as the change that it makes to the state.
pub type News = Box<dyn FnOnce(&mut App) + Send>;

pub enum Event {
    Input(crossterm::event::Event),
    Signal(Action),
    Job { id: u64, is_last: bool, news: News },
}

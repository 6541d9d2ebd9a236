//! The explorer. An event becomes an action, an action changes the state, and panes draw it.

mod event;
mod fuzzy;
mod jobs;
mod keys;
mod panes;
mod state;
mod terminal;

use std::sync::mpsc;

use anyhow::{Context, Result};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use crate::input::Source;
use crate::{LoadOptions, Options};
use state::App;

/// What the command line asked for.
pub struct Launch {
    pub source: Source,
    pub load: LoadOptions,
    pub options: Options,
    pub top: usize,
}

pub fn run(launch: Launch) -> Result<()> {
    let (sender, events) = mpsc::channel();
    terminal::listen(&sender)?;
    let _guard = terminal::Guard::new().context("cannot use the terminal; try --batch")?;
    let mut screen = Terminal::new(CrosstermBackend::new(std::io::stdout()))?;
    let mut app = App::new(launch, jobs::Spawner::new(sender));
    loop {
        screen.draw(|frame| panes::draw(frame, &app))?;
        app.handle(events.recv()?);
        events.try_iter().for_each(|event| app.handle(event));
        if let Some(exit) = app.exit.take() {
            return Ok(exit?);
        }
    }
}

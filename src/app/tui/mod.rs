//! The explorer. An event becomes an action, an action changes the state, and panes draw it.

mod action;
mod commands;
mod event;
mod fuzzy;
mod jobs;
#[cfg(test)]
mod journeys;
mod keys;
mod launch;
mod opening;
mod panes;
mod state;
mod terminal;
mod update;

use std::io::{BufWriter, stdout};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use ratatui::Terminal;
use ratatui::backend::{Backend, CrosstermBackend};

use event::Event;
pub use launch::Launch;
use state::{App, Effect};
#[cfg(unix)]
pub use terminal::restore_through as restore_terminal;

/// The time between two frames, while something moves.
const FRAME: Duration = Duration::from_millis(40);

pub fn run(launch: Launch) -> Result<()> {
    let (sender, events) = mpsc::channel();
    let _guard = terminal::Guard::new().context("cannot use the terminal; try --batch")?;
    terminal::listen(&sender)?;
    // Under NO_COLOR crossterm writes empty colour codes, which also end reverse video. So it is
    // told nothing, and the panes leave colour out themselves.
    crossterm::style::force_color_output(true);
    let in_colour = terminal::has_colours();
    let mut app = App::new(launch, sender);
    let outcome = show(&mut app, &events, in_colour);
    // Also when the terminal has gone away.
    app.wind_up();
    // Freeing a large graph piece by piece would only delay the prompt.
    jobs::discard(app);
    outcome
}

fn show(app: &mut App, events: &Receiver<Event<App>>, in_colour: bool) -> Result<()> {
    let new_screen = || Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, stdout())));
    let mut screen = new_screen()?;
    loop {
        let mut woken = Instant::now();
        let wait = |app: &App| {
            let first = if app.is_playing() { events.recv_timeout(FRAME).ok() } else { events.recv().ok() };
            let elapsed = std::mem::replace(&mut woken, Instant::now()).elapsed();
            Some([Event::Elapsed(elapsed)].into_iter().chain(first).chain(events.try_iter()).collect())
        };
        match interact(&mut screen, app, in_colour, wait)? {
            Some(Effect::Copy(text)) => {
                if terminal::copy(&text).is_err() {
                    app.complain("this terminal cannot copy; e exports");
                }
            }
            Some(Effect::Suspend) => {
                drop(screen);
                terminal::suspend()?;
                screen = new_screen()?;
            }
            Some(Effect::Exit(outcome)) => return Ok(outcome?),
            None => return Ok(()),
        }
    }
}

/// Draws and handles events, until one needs the terminal itself or `wait` has no more.
fn interact<B: Backend>(
    screen: &mut Terminal<B>,
    app: &mut App,
    in_colour: bool,
    mut wait: impl FnMut(&App) -> Option<Vec<Event<App>>>,
) -> Result<Option<Effect>, B::Error> {
    while app.effects.is_empty() {
        let mut targets = Vec::new();
        screen.draw(|frame| targets = panes::draw(frame, app, in_colour))?;
        // Only drawing knows whether there is room for a map.
        app.refresh_picture();
        let Some(events) = wait(app) else { return Ok(None) };
        events.into_iter().for_each(|event| app.handle(event, &targets));
    }
    Ok(Some(app.effects.remove(0)))
}

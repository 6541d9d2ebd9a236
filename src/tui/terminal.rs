//! Takes over the terminal, and gives it back however the program ends.

use std::io::{self, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;

use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode};
use crossterm::{cursor, execute};

use super::event::Event;

/// The panic hook, the signal thread and the guard may all try to restore; one does.
static TAKEN: AtomicBool = AtomicBool::new(false);

pub struct Guard;

impl Guard {
    pub fn new() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            // A dead worker would leave the explorer waiting for ever.
            std::process::exit(101);
        }));
        let guard = Self;
        take()?;
        Ok(guard)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        restore();
    }
}

fn take() -> io::Result<()> {
    enable_raw_mode()?;
    TAKEN.store(true, Ordering::SeqCst);
    execute!(stdout(), EnterAlternateScreen)?;
    // Old Windows consoles lack it, and paste as keys.
    let _ = execute!(stdout(), EnableBracketedPaste);
    Ok(())
}

fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(stdout(), DisableBracketedPaste);
        let _ = execute!(stdout(), LeaveAlternateScreen, cursor::Show);
        let _ = disable_raw_mode();
    }
}

/// Sends keys and signals as events, from threads that sleep until one comes.
pub fn listen(events: &Sender<Event>) -> io::Result<()> {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
        let mut signals = signal_hook::iterator::Signals::new([SIGTERM, SIGINT, SIGHUP])?;
        let events = events.clone();
        std::thread::Builder::new()
            .spawn(move || signals.forever().try_for_each(|_| events.send(Event::Interrupt).ok()))?;
    }
    let events = events.clone();
    std::thread::Builder::new().spawn(move || {
        while crossterm::event::read().is_ok_and(|input| events.send(Event::Input(input)).is_ok()) {}
        let _ = events.send(Event::Interrupt);
    })?;
    Ok(())
}

//! Takes over the terminal, and gives it back however the program ends.

use std::io::{self, Write, stdout};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event as Input,
    MouseEventKind,
};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};

use super::action::Action;
use super::event::Event;
use crate::input::wrap_panic_hook;

/// The panic hook and the guard may both try to restore; one does.
static TAKEN: AtomicBool = AtomicBool::new(false);

/// Set until this process has received the SIGTSTP that it sent to its own group.
#[cfg(unix)]
static IS_STOPPING_GROUP: AtomicBool = AtomicBool::new(false);

pub struct Guard;

impl Guard {
    pub fn new() -> io::Result<Self> {
        wrap_panic_hook(|report, panic| {
            restore();
            report(panic);
            // A dead worker would leave the explorer waiting for ever.
            std::process::exit(101);
        });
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
    execute!(stdout(), EnterAlternateScreen, Clear(ClearType::All), EnableMouseCapture)?;
    // Old Windows consoles lack it, and paste as keys.
    let _ = execute!(stdout(), EnableBracketedPaste);
    Ok(())
}

fn restore() {
    restore_through(&mut stdout());
}

/// It allocates nothing, so it works when memory has run out.
pub fn restore_through(output: &mut impl Write) {
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(output, DisableBracketedPaste);
        let _ = execute!(output, DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
        let _ = disable_raw_mode();
    }
}

/// Hands the terminal back to the shell until the user resumes the job.
pub fn suspend() -> io::Result<()> {
    restore();
    #[cfg(unix)]
    {
        // In raw mode the terminal sends no signal for Ctrl-Z. The whole process group needs one, or a
        // script that started the explorer would go on waiting, and the shell would give no prompt.
        IS_STOPPING_GROUP.store(true, Ordering::SeqCst);
        let is_resumed = std::sync::Arc::new(AtomicBool::new(false));
        let hook = signal_hook::flag::register(signal_hook::consts::SIGCONT, is_resumed.clone())?;
        rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
        // On a busy machine the shell may have resumed the job already, and would not do so again.
        if !is_resumed.load(Ordering::SeqCst) {
            signal_hook::low_level::raise(signal_hook::consts::SIGSTOP)?;
        }
        signal_hook::low_level::unregister(hook);
    }
    take()
}

/// Whether 256 colours are wanted, and not known to be missing.
pub fn has_colours() -> bool {
    let name = std::env::var("TERM").unwrap_or_default();
    let lacks_them = name == "ansi"
        || name.ends_with("-mono")
        || name.ends_with("-m")
        || name.starts_with("vt") && !name.starts_with("vte");
    !lacks_them && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// By OSC 52, which also works over SSH.
pub fn copy(text: &str) -> io::Result<()> {
    execute!(stdout(), CopyToClipboard::to_clipboard_from(text))
}

/// Sends keys and signals as events, from threads that sleep until one comes.
pub fn listen<State: 'static>(events: &Sender<Event<State>>) -> io::Result<()> {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGTSTP};
        let mut signals = signal_hook::iterator::Signals::new([SIGTERM, SIGINT, SIGHUP, SIGTSTP])?;
        let events = events.clone();
        let meaning =
            |signal| Event::Signal(if signal == SIGTSTP { Action::Suspend } else { Action::Interrupt });
        std::thread::Builder::new().spawn(move || {
            let is_own = |signal| signal == SIGTSTP && IS_STOPPING_GROUP.swap(false, Ordering::SeqCst);
            signals
                .forever()
                .filter(|&signal| !is_own(signal))
                .try_for_each(|signal| events.send(meaning(signal)).ok())
        })?;
    }
    #[cfg(unix)]
    watch_for_hang_up(events.clone())?;
    let events = events.clone();
    std::thread::Builder::new().spawn(move || {
        loop {
            match crossterm::event::read() {
                Ok(Input::Mouse(mouse)) if mouse.kind == MouseEventKind::Moved => {}
                Ok(input) => _ = events.send(Event::Input(input)),
                Err(error) => break events.send(Event::TerminalFailed(error)).ok(),
            }
        }
    })?;
    Ok(())
}

/// Only a controlling terminal sends SIGHUP when it closes. On any other, crossterm would try to read for ever.
#[cfg(unix)]
fn watch_for_hang_up<State: 'static>(events: Sender<Event<State>>) -> io::Result<()> {
    use rustix::event::{PollFd, PollFlags, poll};
    let watch = move || {
        let terminal = stdout();
        let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().contains(PollFlags::HUP) {
            let _ = events.send(Event::Signal(Action::Interrupt));
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(watch).map(drop)
}

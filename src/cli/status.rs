//! Notices and the progress bar, on stderr. A failure to write either is no reason to stop.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use crossterm::terminal::{Clear, ClearType};

use crate::{Progress, text};

/// Runs shorter than this need no bar.
const QUIET: Duration = Duration::from_millis(90);
const BAR_WIDTH: usize = 24;

pub fn say(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {}", text::printable(message));
}

/// Draws only on a terminal, and clears its line when dropped.
pub struct ProgressBar {
    enabled: bool,
    drawn: bool,
}

impl ProgressBar {
    pub fn new() -> Self {
        Self { enabled: io::stderr().is_terminal(), drawn: false }
    }

    pub fn show(&mut self, progress: &Progress) {
        if !self.enabled || progress.elapsed < QUIET {
            return;
        }
        let filled = "█".repeat((progress.fraction * BAR_WIDTH as f64) as usize);
        let left =
            progress.remaining.map_or(String::new(), |time| format!("{} left, ", text::duration(time)));
        let threads = text::counted(progress.threads, "thread", "threads");
        let line = format!(
            "{filled:░<BAR_WIDTH$} {:3.0}%  {left}{threads}, {}",
            100.0 * progress.fraction,
            progress.method
        );
        // A line that wraps could not be drawn over.
        let width =
            crossterm::terminal::size().ok().filter(|size| size.0 > 0).map_or(80, |size| usize::from(size.0));
        let line: String = line.chars().take(width - 1).collect();
        let _ = write!(io::stderr(), "\r{line}{}", Clear(ClearType::UntilNewLine));
        self.drawn = true;
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        if self.drawn {
            let _ = write!(io::stderr(), "\r{}", Clear(ClearType::UntilNewLine));
        }
    }
}

//! Notices and the progress bar, on stderr. A failure to write either is no reason to stop.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use crossterm::terminal::{Clear, ClearType};

use crate::app::wording;
use crate::messages::text;
use crate::{Diagnostic, Progress, Severity};

/// Runs shorter than this need no bar.
const QUIET: Duration = Duration::from_millis(90);
const BAR_WIDTH: usize = 24;

pub fn say(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {}", text::printable(message));
}

pub fn tell(diagnostic: &Diagnostic) {
    let kind = if diagnostic.severity == Severity::Warning { "warning" } else { "note" };
    say(kind, &diagnostic.spelled(&wording::FLAGS));
}

/// Passes on a run's notices. It draws only on a terminal, and clears its line when dropped.
pub struct ProgressBar {
    enabled: bool,
    drawn: bool,
    notices_said: usize,
}

impl ProgressBar {
    pub fn new() -> Self {
        Self { enabled: io::stderr().is_terminal(), drawn: false, notices_said: 0 }
    }

    pub fn show(&mut self, progress: &Progress) {
        for diagnostic in progress.diagnostics.iter().skip(self.notices_said) {
            self.clear();
            tell(diagnostic);
        }
        self.notices_said = progress.diagnostics.len();
        if !self.enabled || progress.elapsed < QUIET {
            return;
        }
        let filled = "█".repeat((progress.fraction * BAR_WIDTH as f64) as usize);
        let left =
            progress.remaining.map_or(String::new(), |time| format!("{} left, ", text::duration(time)));
        let threads = text::counted(progress.threads, "thread", "threads");
        let doing = progress.series.clone().unwrap_or_else(|| format!("{threads}, {}", progress.method));
        let line = format!("{filled:░<BAR_WIDTH$} {:3.0}%  {left}{doing}", 100.0 * progress.fraction);
        // A line that wraps could not be drawn over.
        let width =
            crossterm::terminal::size().ok().filter(|size| size.0 > 0).map_or(80, |size| usize::from(size.0));
        let line: String = line.chars().take(width - 1).collect();
        let _ = write!(io::stderr(), "\r{line}{}", Clear(ClearType::UntilNewLine));
        self.drawn = true;
    }

    pub fn say(&mut self, note: &str) {
        self.clear();
        say("note", note);
    }

    fn clear(&mut self) {
        if std::mem::take(&mut self.drawn) {
            let _ = write!(io::stderr(), "\r{}", Clear(ClearType::UntilNewLine));
        }
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        self.clear();
    }
}

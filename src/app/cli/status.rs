//! Notices and the progress bar, on stderr. A failure to write either is no reason to stop.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use crossterm::terminal::{Clear, ClearType};

use crate::app::wording;
use crate::messages::text;
use crate::{Diagnostic, Progress, Severity};

/// Runs shorter than this need no bar.
const QUIET: Duration = Duration::from_millis(90);
const WORTH_ANNOUNCING: Duration = Duration::from_secs(10);
const BAR_WIDTH: usize = 24;

pub fn say(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {}", text::printable(message));
}

pub fn tell(diagnostic: &Diagnostic) {
    let kind = if diagnostic.severity == Severity::Warning { "warning" } else { "note" };
    say(kind, &diagnostic.spelled(&wording::FLAGS));
}

/// Words the time that all the work will take.
type Forecast<'a> = Box<dyn FnOnce(&Progress, Duration) -> String + 'a>;

/// Passes on a run's notices. It draws only on a terminal, and clears its line when dropped.
pub struct ProgressBar<'a> {
    forecast: Option<Forecast<'a>>,
    enabled: bool,
    drawn: bool,
    notices_said: usize,
}

impl<'a> ProgressBar<'a> {
    pub fn new() -> Self {
        Self { forecast: None, enabled: io::stderr().is_terminal(), drawn: false, notices_said: 0 }
    }

    /// Once the whole time is known, and if it is long, this bar says that as `forecast` words it.
    pub fn forecasting(forecast: impl FnOnce(&Progress, Duration) -> String + 'a) -> Self {
        let mut bar = Self::new();
        bar.forecast = Some(Box::new(forecast));
        bar
    }

    pub fn show(&mut self, progress: &Progress) {
        let expected =
            progress.remaining.map(|left| progress.elapsed + left).filter(|&time| time > WORTH_ANNOUNCING);
        if let Some((forecast, time)) = self.forecast.take_if(|_| progress.is_settled).zip(expected) {
            self.say("note", &forecast(progress, time));
        }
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

    pub fn say(&mut self, kind: &str, message: &str) {
        self.clear();
        say(kind, message);
    }

    fn clear(&mut self) {
        if std::mem::take(&mut self.drawn) {
            let _ = write!(io::stderr(), "\r{}", Clear(ClearType::UntilNewLine));
        }
    }
}

impl Drop for ProgressBar<'_> {
    fn drop(&mut self) {
        self.clear();
    }
}

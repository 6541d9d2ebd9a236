//! Scores out of the explorer: to a file, or to the clipboard.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::app::report::{OutputFormat, Scores};
use crate::app::tui::action::cycled;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Effect, Overlay, Scored};
use crate::messages::text;
use crate::sys::{paths, whole_file};
use crate::{Error, Graph};

const EXTENSIONS: [&str; 3] = ["csv", "tsv", "json"];

fn report<'a>(graph: &'a Graph, scored: &'a Scored, load_time: Duration) -> Scores<'a> {
    Scores {
        graph,
        prepared: &scored.prepared,
        ranking: &scored.ranking,
        load_time,
        kernel_time: scored.kernel_time,
    }
}

/// A typed path, with `~/` as a shell would take it.
pub fn expanded(typed: &str) -> PathBuf {
    match (typed.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => typed.into(),
    }
}

impl App {
    pub(super) fn ask_export(&mut self) {
        let source = self.source.as_ref().map(|source| source.name()).unwrap_or_default();
        let stem = Path::new(&source).file_prefix().unwrap_or_default().to_string_lossy().replace(' ', "-");
        let what = if self.table.query.is_empty() { "ranking" } else { "matches" };
        self.overlay = Overlay::Export(format!("{stem}-{what}.csv"));
    }

    pub(super) fn next_export_format(&mut self) {
        if let Overlay::Export(name) = &mut self.overlay {
            let known = name.rsplit_once('.').filter(|(_, extension)| EXTENSIONS.contains(extension));
            let (stem, extension) = known.unwrap_or((name, EXTENSIONS[2]));
            *name = format!("{stem}.{}", cycled(&EXTENSIONS, extension, 1));
        }
    }

    pub(super) fn export(&mut self, may_overwrite: bool) {
        let (Overlay::Export(name) | Overlay::Overwrite(name)) = &self.overlay else { return };
        let (name, path) = (name.clone(), expanded(name.trim()));
        let Some(format) = OutputFormat::of_extension(&path) else {
            return self.complain("end the name in .csv, .tsv or .json");
        };
        if self.source.as_ref().is_some_and(|source| source.reads(&self.load, &path))
            || self.named.files().any(|input| paths::same_file(input, &path))
        {
            return self.complain("that is the input, and will not be written over");
        }
        if self.jobs.is_running(Task::Export) {
            return self.complain("the last export is still being written");
        }
        if path.exists() && !may_overwrite {
            self.overlay = Overlay::Overwrite(name);
            return;
        }
        let (Some(graph), Some(scored), Some(selection)) =
            (self.graph().cloned(), self.scored().cloned(), self.selection())
        else {
            return;
        };
        let load_time = self.load_time;
        self.overlay = Overlay::None;
        self.say("writing…");
        self.jobs.start(
            Task::Export,
            move |line| {
                let places = selection.rows(usize::MAX, &line.control)?;
                let written = whole_file::write(&path, |out| {
                    report(&graph, &scored, load_time).write(&places, format, out)
                });
                written.map_err(|error| Error::Resources(format!("cannot write {name}: {error}")))?;
                Ok(format!("wrote {} to {name}", text::counted(places.len(), "row", "rows")))
            },
            Self::say,
        );
    }

    pub(super) fn copy_row(&mut self) {
        let (Some(graph), Some(scored), Some(place)) = (self.graph(), self.scored(), self.selected_place())
        else {
            return;
        };
        if let Ok(line) = report(graph, scored, self.load_time).line(place as u32) {
            self.say(format!("copied: {}", line.replace('\t', "  ")));
            self.effects.push(Effect::Copy(line));
        }
    }
}

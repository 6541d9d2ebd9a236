//! Choosing a graph when none was named.

use super::export::expanded;
use crate::app::tui::fuzzy;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Cursor, Picker};
use crate::input::{self, Source};
use crate::{Cancelled, Control};
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The search of the working folder ends after this many entries.
const MOST_ENTRIES: usize = 50_000;
const BUILD_FOLDERS: [&str; 4] = ["target", "node_modules", "__pycache__", "site-packages"];

const SAMPLES: [Source; 3] = [
    Source::BuiltIn {
        name: "debian-python.txt",
        bytes: include_bytes!("../../../../assets/debian-python.txt"),
    },
    Source::BuiltIn { name: "town.net", bytes: include_bytes!("../../../../assets/town.net") },
    Source::BuiltIn { name: "sample.mtx", bytes: include_bytes!("../../../../assets/sample.mtx") },
];

impl App {
    pub(super) fn start_picker(&mut self) {
        let (choices, matches) = (Arc::new(SAMPLES.into()), (0..SAMPLES.len() as u32).collect());
        self.picker = Some(Picker { choices, query: String::new(), matches, cursor: Cursor::default() });
        self.jobs.start(
            Task::List,
            |line| Ok(graph_files(&line.control)?),
            |app, files| {
                if let Some(picker) = &mut app.picker {
                    picker.choices =
                        Arc::new(SAMPLES.into_iter().chain(files.into_iter().map(Source::File)).collect());
                }
                app.match_files();
            },
        );
    }

    pub(super) fn match_files(&mut self) {
        let Some(picker) = &self.picker else { return };
        let (choices, query) = (picker.choices.clone(), picker.query.clone());
        self.jobs.start(
            Task::Rows,
            move |line| {
                Ok(fuzzy::search(&query, choices.iter().map(|choice| choice.name().into()), &line.control)?)
            },
            |app, matches| {
                if let Some(picker) = &mut app.picker {
                    picker.matches = matches;
                    picker.cursor = Cursor::default();
                }
            },
        );
    }

    /// The path that was typed, if it is a file; or else the selected match.
    pub(super) fn open_picked(&mut self) {
        let Some(picker) = &self.picker else { return };
        let typed = Some(expanded(picker.query.trim())).filter(|path| path.is_file()).map(Source::File);
        let selected =
            picker.matches.get(picker.cursor.selected).map(|&index| picker.choices[index as usize].clone());
        match typed.or(selected) {
            Some(source) => self.open(source),
            None => self.complain("no file has that name"),
        }
    }
}

/// Files under the working folder that may hold graphs, the nearest first.
fn graph_files(control: &Control) -> Result<Vec<PathBuf>, Cancelled> {
    let (mut folders, mut files) = (VecDeque::from([PathBuf::new()]), Vec::new());
    let mut budget = MOST_ENTRIES;
    while let Some(folder) = folders.pop_front() {
        control.check()?;
        let Ok(entries) = Path::new(".").join(&folder).read_dir() else { continue };
        let mut entries: Vec<_> = entries.flatten().take(budget).collect();
        budget -= entries.len();
        entries.sort_by_key(|entry| entry.file_name());
        for entry in entries {
            let name = entry.file_name();
            if name.as_encoded_bytes().starts_with(b".")
                || BUILD_FOLDERS.iter().any(|skipped| name == *skipped)
            {
                continue;
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push_back(folder.join(name));
            } else if input::may_hold_a_graph(&name.to_string_lossy()) {
                files.push(folder.join(name));
            }
        }
    }
    Ok(files)
}

//! Scores out of the explorer: to a file, or to the clipboard.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::app::graphs::Graphs;
use crate::app::report::{self, Baseline, Caption, Details, OutputFormat, Row, Scores, Steps};
use crate::app::tui::action::{View, cycled};
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Colouring, Curves, Effect, Overlay, Page, Selection};
use crate::input::is_part_of;
use crate::messages::text;
use crate::sys::whole_file;
use crate::{Control, Error};

const EXTENSIONS: [&str; 8] = OutputFormat::EXTENSIONS;

fn save(name: &str, path: &Path, content: impl Fn(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    whole_file::write(path, content)
        .map_err(|error| Error::resources(format!("cannot write {name}: {error}")))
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
        let part = self
            .graphs()
            .filter(|(graphs, _)| matches!(***graphs, Graphs::Split(_)))
            .map(|(graphs, at)| graphs.name(at));
        let stem = part.map_or(stem.clone(), |part| {
            format!("{stem}-{}", part.replace(|c: char| !c.is_alphanumeric(), "-"))
        });
        let what = match self.view {
            View::Map => "map.svg",
            _ if matches!(self.page, Page::KnockOut(_)) => "knock-outs.csv",
            _ if self.is_plot_foremost() => "plot.svg",
            _ if self.table.query.is_empty() => "ranking.csv",
            _ => "matches.csv",
        };
        self.overlay = Overlay::Export(format!("{stem}-{what}"));
    }

    pub(super) fn next_export_format(&mut self) {
        if let Overlay::Export(name) = &mut self.overlay {
            let known = name.rsplit_once('.').filter(|(_, extension)| EXTENSIONS.contains(extension));
            let (stem, extension) = known.unwrap_or((name, EXTENSIONS[EXTENSIONS.len() - 1]));
            *name = format!("{stem}.{}", cycled(&EXTENSIONS, extension, 1));
        }
    }

    pub(super) fn export(&mut self, may_overwrite: bool) {
        let (Overlay::Export(name) | Overlay::Overwrite(name)) = &self.overlay else { return };
        let (name, path) = (name.clone(), expanded(name.trim()));
        let Some(format) = OutputFormat::of_extension(&path) else {
            return self.complain(format!("end the name in one of .{}", EXTENSIONS.join(" .")));
        };
        let files = self.cohort.iter().flat_map(|cohort| cohort.asked.files());
        if files.chain(&self.source).chain(&self.against).any(|source| source.reads(&self.load, &path))
            || self.named.files().any(|input| is_part_of(&path, input))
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
        match (format, self.selected_steps()) {
            (OutputFormat::Svg, _) => self.export_figure(name, path),
            (_, Some((curves, _))) if !format.is_of_network() => {
                self.export_steps(name, path, format, curves.clone())
            }
            _ => self.export_scores(name, path, format),
        }
    }

    fn is_plot_foremost(&self) -> bool {
        self.view == View::Ranking
            && matches!(self.page, Page::Table)
            && self.trail.is_empty()
            && self.has_large_plot()
    }

    /// A chart if one has the screen, and otherwise the map as it is on show, in whatever colouring.
    fn export_figure(&mut self, name: String, path: PathBuf) {
        let (Some(graph), Some(paint), viewport) = (self.graph().cloned(), self.painter(), self.map.viewport)
        else {
            return;
        };
        let curves =
            self.selected_steps().filter(|_| self.view == View::Ranking).map(|(curves, _)| curves.clone());
        let plot =
            self.inquiry.plot().cloned().zip(self.scored().cloned()).filter(|_| self.is_plot_foremost());
        let is_map = curves.is_none() && plot.is_none();
        let part = self.table.filter.as_ref().filter(|_| is_map).map(|filter| format!(", {}", filter.title));
        let against =
            self.inquiry.reference_name().filter(|_| is_map && self.colouring() == Colouring::Change);
        let names = (self.graph_name() + &part.unwrap_or_default(), against.map(String::from));
        let caption = Caption::new(names, &graph, &self.load, self.options(), &self.named);
        self.start_export(move |control| {
            match (curves, plot) {
                (Some(own), _) => {
                    save(&name, &path, |out| report::write_curves(&own.knocked, &own.others, &caption, out))
                }
                (_, Some((plot, scored))) => save(&name, &path, |out| {
                    report::write_plot(&graph, &scored.ranking, &plot, &caption, out)
                }),
                _ => {
                    let picture = paint(control, &|_| {})?;
                    save(&name, &path, |out| report::write_map(&picture, viewport, &caption, out))
                }
            }?;
            Ok(format!("wrote the {} to {name}", if is_map { "map" } else { "plot" }))
        });
    }

    fn export_steps(&mut self, name: String, path: PathBuf, format: OutputFormat, curves: Curves) {
        let Some(graph) = self.graph().cloned() else { return };
        self.start_export(move |_| {
            let steps = Steps { graph: &graph, most: usize::MAX, format, names_removal: true };
            save(&name, &path, |out| steps.of_knock_out(&curves.knocked, &curves.others, out))?;
            Ok(format!("wrote {} to {name}", text::counted(curves.knocked.steps().len(), "step", "steps")))
        });
    }

    fn export_scores(&mut self, name: String, path: PathBuf, format: OutputFormat) {
        let (Some(selection), Some(scored)) = (self.selection(), self.scored().cloned()) else {
            return self.complain("there are no scores yet");
        };
        let shuffles = self.inquiry.shuffles().cloned();
        let (analysis, damage, load_time) =
            (self.inquiry.clone(), self.changes.damage.clone(), self.load_time);
        self.start_export(move |control| {
            let doubt = format.check(&selection.graph).map_err(Error::options)?;
            let places =
                if format.is_of_network() { Vec::new() } else { selection.rows(usize::MAX, control)? };
            let Selection { graph, ranking, plot, others, communities, comparison, prepared, .. } =
                &selection;
            let is_whole = selection.query.is_empty() && selection.filter.is_none();
            let missing = comparison
                .iter()
                .filter(|_| is_whole)
                .flat_map(|both| both.missing())
                .copied()
                .map(Row::Missing);
            let rows = Vec::from_iter(
                places.iter().map(|&place| Row::Ranked(ranking.item(place as usize))).chain(missing),
            );
            let details =
                plot.as_ref().map(|plot| Details { degrees: &plot.degrees, fates: &prepared.fates });
            let communities = communities.as_deref();
            let scores = Scores {
                baseline: Baseline::new(&analysis, comparison.as_ref(), damage.as_ref()),
                significance: shuffles.as_deref(),
                communities,
                details,
                names_removal: true,
                ..Scores::new(graph, &scored, others, load_time)
            };
            save(&name, &path, |out| scores.write(&rows, format, out))?;
            let what = if format.is_of_network() {
                "the network".into()
            } else {
                text::counted(rows.len(), "row", "rows")
            };
            Ok(format!("wrote {what} to {name}{}", doubt.map_or(String::new(), |doubt| format!("; {doubt}"))))
        });
    }

    fn start_export(&mut self, write: impl FnOnce(&Control) -> Result<String, Error> + Send + 'static) {
        self.overlay = Overlay::None;
        self.say("writing…");
        self.jobs.start(Task::Export, move |line| write(&line.control), Self::say);
    }

    pub(super) fn copy_row(&mut self) {
        let (Some(graph), Some(scored), Some(item)) = (self.graph(), self.scored(), self.selected_item())
        else {
            return;
        };
        if let Ok(line) =
            Scores::new(graph, scored, &self.inquiry.other_rankings(), self.load_time).line(item)
        {
            self.say(format!("copied: {}", line.replace('\t', "  ")));
            self.effects.push(Effect::Copy(line));
        }
    }
}

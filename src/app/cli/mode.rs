//! The command line, checked once and turned into a mode.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap_complete::Shell;

use super::args::Args;
use super::batch::BatchMode;
use super::preview::Preview;
use crate::app::follow_up::FollowUp;
use crate::app::graphs::Several;
use crate::app::named::Named;
use crate::app::report::OutputFormat;
use crate::app::tui::Launch;
use crate::app::wording;
use crate::engine::options::USUAL_TOP;
use crate::input::{Extras, Source};
use crate::{LoadOptions, Measure, Options};

/// The count of `--communities` is optional, so after a space it would be taken for the graph.
pub fn check_spelling(arguments: &[OsString]) -> Result<(), String> {
    let after_flag =
        arguments.array_windows().filter(|[flag, _]| flag == "--communities").map(|[_, next]| next);
    let count = after_flag
        .filter(|next| !Path::new(next).exists())
        .find_map(|next| next.to_str()?.parse::<usize>().ok());
    count.map_or(Ok(()), |count| Err(format!("for {count} communities, write --communities={count}")))
}

fn check_measures(measures: &[Measure], serves_one_run: bool) -> Result<(), &'static str> {
    match () {
        () if measures.len() == 1 => Ok(()),
        () if (0..measures.len()).any(|at| measures[..at].contains(&measures[at])) => {
            Err("--measure names a measure twice")
        }
        () if measures.contains(&Measure::EdgeBetweenness) => {
            Err("edge-betweenness scores edges, so it cannot stand beside a measure of vertices")
        }
        () if serves_one_run => Err("--checkpoint, --mpi and --compare serve one measure at a time"),
        () => Ok(()),
    }
}

fn format_of(output: Option<&Path>) -> Result<OutputFormat, String> {
    match output {
        None => Ok(OutputFormat::Table),
        Some(path) if path.extension().is_none() => Ok(OutputFormat::Csv),
        Some(path) => OutputFormat::of_extension(path).ok_or_else(|| {
            format!(
                "no format goes by the extension of {}: use .{} or .txt, or give --output-format",
                path.display(),
                OutputFormat::EXTENSIONS.join(", .")
            )
        }),
    }
}

fn source_at(path: PathBuf) -> Source {
    if path == Path::new("-") { Source::Stdin } else { Source::File(path) }
}

pub enum Mode {
    Explore(Launch),
    Batch(BatchMode),
    Preview(Preview),
    Completions(Shell),
    Man,
}

impl Args {
    /// For several graphs, `--against` and `--shuffles`.
    fn check_many_graphs(&self) -> Result<(), &'static str> {
        let (has_files, is_compared) = (self.graph.len() > 1, self.against.is_some());
        let is_series = has_files || self.by.is_some();
        let pipes = self.graph.iter().chain(&self.against).filter(|path| *path == Path::new("-")).count();
        let lists_steps = self.knock_out.is_some() || self.route.is_some();
        Err(match () {
            () if has_files && self.by.is_some() => "--by splits one file, but several are given",
            () if pipes > 1 => "standard input holds one graph, so `-` can stand only once",
            () if (is_series || is_compared) && self.graph.is_empty() => "--by and --against need a GRAPH",
            () if (is_series || is_compared || self.shuffles.is_some())
                && (self.checkpoint.is_some() || self.mpi || self.compare) =>
            {
                "--checkpoint, --mpi and --compare serve one run on one graph, so they do not go with several graphs, \
                --by, --against or --shuffles"
            }
            () if is_series && (lists_steps || self.communities.is_some()) => {
                "--knock-out, --communities and --route are for one graph; give one file, without --by"
            }
            () if is_compared && lists_steps => {
                "--knock-out and --route give steps, and no scores to hold --against another graph"
            }
            () if is_compared && !(self.remove.is_empty() && self.remove_edge.is_empty()) => {
                "a removal is held against the whole graph, so --remove and --remove-edge do not go with --against"
            }
            () => return Ok(()),
        })
    }

    /// The error says why the flags do not go together.
    pub fn into_mode(mut self) -> Result<Mode, String> {
        match (self.completions, self.man) {
            (Some(shell), _) => return Ok(Mode::Completions(shell)),
            (_, true) => return Ok(Mode::Man),
            _ => {}
        }
        self.check_many_graphs()?;
        let (sources, against) =
            (Vec::from_iter(self.graph.into_iter().map(source_at)), self.against.map(source_at));
        let source = sources.first().cloned();
        let several =
            if sources.len() > 1 { Some(Several::Files(sources)) } else { self.by.map(Several::By) };
        let header = (self.header || self.no_header).then_some(self.header);
        let weighted = self.weighted || self.invert_weights || self.weight.is_some();
        let directed = self.directed || self.oneway.is_some();
        let weights = [self.vertex_weight, self.source_weight, self.target_weight];
        let mut load = LoadOptions {
            format: self.format,
            encoding: self.encoding,
            columns: self.columns,
            header,
            two_mode: self.two_mode,
            filters: self.filters,
            weight: self.weight,
            labels: self.labels,
            min_weight: self.min_weight,
            density: self.density,
            directed,
            by: None,
            repeats: self.repeats,
            layer: self.layer,
            snap: self.snap,
            oneway: self.oneway,
            lines_as_in_format_4: false,
            vertex_weights: weights.iter().flatten().cloned().collect(),
            coordinates: self.coordinates,
            extras: Extras::None,
        };
        let follow_up = (self.knock_out.map(FollowUp::KnockOut))
            .or(self.communities.map(FollowUp::Communities))
            .or(self.route.map(FollowUp::Route));
        let is_what_if = follow_up.is_some() || !self.remove.is_empty() || !self.remove_edge.is_empty();
        if self.preview && is_what_if {
            return Err(
                "--preview shows the file as it is read and computes nothing, so leave out either it or \
                        --remove, --remove-edge, --knock-out, --communities and --route"
                    .into(),
            );
        } else if self.preview {
            let source = source.ok_or("--preview needs a GRAPH: a file, or - for standard input")?;
            let edges = self.top.or(self.all.then_some(usize::MAX));
            return Ok(Mode::Preview(Preview { source, several, load, edges, directed, weighted }));
        }
        if self.measure.is_empty() {
            self.measure.push(if self.angular { Measure::EdgeBetweenness } else { Measure::default() });
        }
        let lists_steps = follow_up.as_ref().is_some_and(FollowUp::lists_steps);
        if is_what_if && (self.checkpoint.is_some() || self.mpi || self.compare) {
            return Err(
                "--checkpoint, --mpi and --compare serve one run on the whole graph, so they do not go with \
                        --remove, --remove-edge, --knock-out, --communities or --route"
                    .into(),
            );
        } else if self.angular && (self.mpi || self.compare) {
            return Err(
                "--angular is several runs on a graph of turns, so --mpi and --compare do not go with it"
                    .into(),
            );
        } else if matches!(follow_up, Some(FollowUp::Route(_)))
            && self.measure != [Measure::default()]
            && !self.angular
        {
            return Err("a route has no scores, so --measure does not go with --route".into());
        } else if lists_steps && self.measure.len() > 1 {
            return Err("--knock-out removes the leader by one measure, but --measure names several".into());
        }
        let follow_up = follow_up.or(self.shuffles.map(FollowUp::Shuffles));
        let named = Named {
            removed_vertices: self.remove,
            removed_edges: self.remove_edge,
            group: self.group.unwrap_or_default(),
            ends: [self.sources, self.targets],
            weights,
            demand: self.demand,
        };
        let Self { invert_weights, approx, seed, reductions, scale, kernel, threads, .. } = self;
        let (&measure, further_measures) = self.measure.split_first().ok_or("--measure names no measure")?;
        let further_measures = further_measures.to_vec();
        let options = Options {
            measure,
            directed,
            weighted,
            invert_weights,
            angular: self.angular,
            radius: self.radius,
            endpoints: self.endpoints,
            reverse: self.reverse,
            checkpoint: self.checkpoint,
            approx,
            within: self.within,
            top: self.within.and(self.top),
            time_limit: self.time_limit,
            seed,
            reductions: reductions.unwrap_or_default(),
            scale,
            kernel,
            threads,
            ..Options::default()
        };
        check_measures(&self.measure, options.checkpoint.is_some() || self.mpi || self.compare)?;
        for &measure in &self.measure {
            let options = Options { measure, ..named.stand_ins(&options) };
            let checked =
                follow_up.as_ref().map_or_else(|| options.check(), |follow_up| follow_up.check(&options));
            checked.map_err(|error| error.spelled(&wording::FLAGS))?;
        }
        let all = self.all || self.output.is_some() && self.within.is_none();
        let top = self.top.or(all.then_some(usize::MAX));
        if self.mpi && !cfg!(feature = "mpi") {
            return Err("this build has no MPI: install an MPI library and libclang, and build with `cargo install --path . --features mpi`".into());
        } else if self.mpi && matches!(source, Some(Source::Stdin)) {
            return Err("with --mpi every rank reads the graph, so it must be a file".into());
        }
        let wants_report = self.batch
            || self.plot
            || self.mpi
            || self.compare
            || self.output.is_some()
            || self.output_format.is_some();
        // A dumb terminal cannot move its cursor.
        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        if !wants_report && std::io::stdout().is_terminal() && !is_dumb {
            load.extras = Extras::All;
            let has_reductions = reductions.is_some();
            let launch = Launch {
                source,
                several,
                against,
                load,
                options,
                has_reductions,
                further_measures,
                named,
                follow_up,
                top,
            };
            return Ok(Mode::Explore(launch));
        }
        let source = source.ok_or("batch mode needs a GRAPH: a file, or - for standard input")?;
        let top = top.unwrap_or(if lists_steps { usize::MAX } else { USUAL_TOP });
        let output = self.output.filter(|path| path != Path::new("-"));
        let format = self.output_format.map_or_else(|| format_of(output.as_deref()), Ok)?;
        if format.is_of_network() || named.has_conditions() {
            load.extras = Extras::All;
        } else if measure == Measure::EdgeBetweenness || is_what_if {
            load.extras = Extras::EdgeNames;
        }
        let has_plot = lists_steps || !matches!(measure, Measure::EdgeBetweenness | Measure::Degree);
        if self.plot && format != OutputFormat::Svg {
            return Err("--plot draws a figure, so give --output FILE.svg".into());
        } else if self.plot && !has_plot {
            return Err(
                "--plot draws a score of vertices by their degree, or --knock-out; give another --measure"
                    .into(),
            );
        }
        let lists_rows = self.top.is_some() && self.within.is_none();
        if format.is_of_network() && (self.compare || lists_rows || !named.group.is_empty()) {
            return Err("this format holds the whole network with its scores, so --top, --group and --compare do not go with it".into());
        }
        if format.is_of_network() && several.is_some() {
            return Err(
                "this format holds one network, so several graphs go out as rows: table, csv, tsv or json"
                    .into(),
            );
        } else if format == OutputFormat::Gpkg && output.is_none() && std::io::stdout().is_terminal() {
            return Err("a GeoPackage is no text, so name its file with --output".into());
        } else if lists_steps && format.is_of_network() && format != OutputFormat::Svg {
            return Err(
                "--knock-out and --route give steps, which go out as rows or as a figure in SVG".into()
            );
        }
        Ok(Mode::Batch(BatchMode {
            follow_up,
            further_measures,
            source,
            several,
            against,
            load,
            options,
            named,
            compare: self.compare,
            mpi: self.mpi,
            top,
            output,
            format,
            plot: self.plot,
        }))
    }
}

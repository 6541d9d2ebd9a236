//! The command line, checked once and turned into a mode.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Parser, ValueHint};
use clap_complete::Shell;

use super::batch::BatchMode;
use super::preview::Preview;
use super::values::{
    at_least_one, distance, finite, metres, one_of, repeats_name, seconds, share, two_columns, two_ends,
};
use crate::app::follow_up::FollowUp;
use crate::app::named::{Named, names};
use crate::app::report::OutputFormat;
use crate::app::tui::Launch;
use crate::app::wording;
use crate::engine::options::USUAL_TOP;
use crate::input::{Extras, Source};
use crate::{Filter, Format, Kernel, LoadOptions, Measure, Options, Reductions, Repeats, Scale};

/// Exact betweenness centrality, fast, in a terminal explorer.
#[derive(Parser)]
#[command(name = "shatterbc-tui", version, max_term_width = 100)]
pub struct Args {
    /// The graph file; `-` reads standard input. Without it, the explorer offers files and samples
    #[arg(value_hint = ValueHint::FilePath)]
    graph: Option<PathBuf>,

    /// The format, where content and name mislead: mtx, metis, dimacs, edgelist, csv, tsv, xlsx, gml, graphml, gexf, pajek, sif, matrix, adjlist, json, dot, dl, tntp, xgmml, lgl, parquet, geojson, gpkg, shp or wkt
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    format: Option<Format>,
    /// The text's encoding, where the guess is wrong: utf-16, windows-1251, shift_jis and so on
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    encoding: Option<String>,
    /// The columns of a table, or the attributes of lines, that name an edge's ends; by name or by number from 1
    #[arg(long, value_name = "A,B", value_parser = two_columns, help_heading = "Input")]
    columns: Option<[String; 2]>,
    /// A table's first row is a header
    #[arg(long, conflicts_with = "no_header", help_heading = "Input")]
    header: bool,
    /// A table's first row is data, and no header
    #[arg(long, help_heading = "Input")]
    no_header: bool,
    /// A table's two ends are different kinds of thing, so 7 in one column is not 7 in the other
    #[arg(long, help_heading = "Input")]
    two_mode: bool,
    /// Keep the rows or edges for which this holds, as in 'score>=700 and day<2020-04'; OP is = != < <= > >=; `and` binds before `or`; may be repeated
    #[arg(long = "where", value_name = "'COLUMN OP VALUE'", help_heading = "Input")]
    filters: Vec<Filter>,
    /// The layer to read, where a GeoPackage or a zip of Shapefiles has several with lines
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    layer: Option<String>,
    /// Join the ends of lines that are this close to each other, and dead ends to lines that are as close
    #[arg(long, value_name = "METRES", value_parser = metres, allow_negative_numbers = true, help_heading = "Input")]
    snap: Option<f64>,
    /// Name the vertices from FILE: a name on each line, or a table of ids and names
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Input")]
    labels: Option<PathBuf>,
    /// Place the vertices on the map from FILE: rows of name, x and y; DIMACS .co; TNTP nodes; or a SuiteSparse array
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Input")]
    coordinates: Option<PathBuf>,
    /// Drop the edges whose weight is below X, whether or not the run is weighted
    #[arg(long, value_name = "X", value_parser = finite, allow_negative_numbers = true, help_heading = "Input")]
    min_weight: Option<f64>,
    /// Of repeated edges, keep the shortest, or add up the weights (1 each without any)
    #[arg(long, value_name = "RULE", default_value = "shortest", value_parser = one_of(&[Repeats::Shortest, Repeats::Sum], repeats_name), help_heading = "Input")]
    repeats: Repeats,
    /// Print how the file was read, and its first edges; compute nothing
    #[arg(long, conflicts_with_all = ["output", "output_format", "compare", "mpi", "checkpoint"], help_heading = "Input")]
    preview: bool,

    /// What to score; several measures of vertices give a column each, and the first ranks [default: betweenness]
    #[arg(long, value_name = "MEASURE,...", value_delimiter = ',', value_parser = one_of(&Measure::ALL, Measure::name), help_heading = "Measure")]
    measure: Vec<Measure>,
    /// On lines: score streets by routes of least turning, with reach, depth, NACH and NAIN; a radius is in metres
    #[arg(long, help_heading = "Measure")]
    angular: bool,
    /// Travel each edge only the way that the file gives
    #[arg(long, help_heading = "Measure")]
    directed: bool,
    /// The attribute that says which way a line is travelled, as yes, no and -1 or FT and TF do; implies --directed
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Measure")]
    oneway: Option<String>,
    /// With --directed: turn every arc round
    #[arg(long, help_heading = "Measure")]
    reverse: bool,
    /// Take the file's weights as the edges' lengths; a line is as long as it is drawn
    #[arg(long, help_heading = "Measure")]
    weighted: bool,
    /// The column or attribute with the weights; implies --weighted
    #[arg(long, value_name = "COLUMN", help_heading = "Measure")]
    weight: Option<String>,
    /// Take weights as strengths, so that a length is 1/weight; implies --weighted
    #[arg(long, help_heading = "Measure")]
    invert_weights: bool,
    /// Score these vertices as one group
    #[arg(long, value_name = "A,B,...", value_parser = names, allow_hyphen_values = true, help_heading = "Measure")]
    // The full path keeps clap from taking it for a flag that repeats.
    group: Option<std::vec::Vec<String>>,

    /// Estimate the --top rows by sampling: with probability 0.9, each is within this share, as in 10% or 0.1
    #[arg(long, value_name = "SHARE", value_parser = share, allow_hyphen_values = true, conflicts_with_all = ["compare", "all"], help_heading = "Estimate")]
    within: Option<f64>,
    /// Estimate every score: with probability 0.9, each normalized one is within EPSILON
    #[arg(long, value_name = "EPSILON", conflicts_with = "compare", help_heading = "Estimate")]
    approx: Option<f64>,
    /// Stop an estimate after so long, and give its intervals as they stand
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true, help_heading = "Estimate")]
    time_limit: Option<Duration>,
    /// Seeds the estimate
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Estimate")]
    seed: u64,

    /// Count only the pairs that are at most R apart; several radii give a column each, and the first ranks; inf is all pairs
    #[arg(long, value_name = "R,...", value_delimiter = ',', value_parser = distance, allow_negative_numbers = true, help_heading = "Pairs")]
    radius: Vec<f64>,
    /// Count only the paths from these vertices: names as for --group, or @FILE with a name on each line, or with points or buildings
    #[arg(long, value_name = "A,B,...|@FILE", allow_hyphen_values = true, help_heading = "Pairs")]
    sources: Option<String>,
    /// Count only the paths to these vertices
    #[arg(long, value_name = "A,B,...|@FILE", allow_hyphen_values = true, help_heading = "Pairs")]
    targets: Option<String>,
    /// Weigh a pair by the product of its ends' weights: an attribute, such as junction or length on lines, or @FILE with rows of name and weight, or with points or buildings
    #[arg(long, value_name = "NAME|@FILE", help_heading = "Pairs")]
    vertex_weight: Option<String>,
    /// The same for the first end of a pair alone
    #[arg(long, value_name = "NAME|@FILE", help_heading = "Pairs")]
    source_weight: Option<String>,
    /// The same for the second end alone
    #[arg(long, value_name = "NAME|@FILE", help_heading = "Pairs")]
    target_weight: Option<String>,
    /// Count only these trips: rows of origin, destination and amount, or a TNTP file of trips
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Pairs")]
    demand: Option<PathBuf>,
    /// Count a path for its two ends too
    #[arg(long, help_heading = "Pairs")]
    endpoints: bool,

    /// Score the graph without these vertices, and give each score before and its change; may be repeated
    #[arg(long, value_name = "A,B,...|@FILE", allow_hyphen_values = true, help_heading = "What if")]
    remove: Vec<String>,
    /// The same for an edge: all between two ends, those of a name, those that meet a condition as for --where, or @FILE with two ends in each row; may be repeated
    #[arg(long, value_name = "A,B|@FILE", allow_hyphen_values = true, help_heading = "What if")]
    remove_edge: Vec<String>,
    /// N times, remove the vertex or edge that leads and score again; list the steps
    #[arg(long, value_name = "N", value_parser = at_least_one, conflicts_with_all = ["communities", "route"], help_heading = "What if")]
    knock_out: Option<usize>,
    /// Find Girvan and Newman's communities: K of them, or else the split of highest modularity
    #[arg(long, value_name = "K", value_parser = at_least_one, require_equals = true, conflicts_with = "route", help_heading = "What if")]
    communities: Option<Option<usize>>,
    /// List a shortest path from A to B, and say how many there are
    #[arg(long, value_name = "A,B", value_parser = two_ends, allow_hyphen_values = true, help_heading = "What if")]
    route: Option<[String; 2]>,

    /// Print the ranking without the explorer; implied by --output, or when stdout is no terminal
    #[arg(long, help_heading = "Output")]
    batch: bool,
    /// How many rows to show [default: 20, or 100 in the explorer]
    #[arg(long, value_name = "K", conflicts_with = "all", help_heading = "Output")]
    top: Option<usize>,
    /// Show every row
    #[arg(long, help_heading = "Output")]
    all: bool,
    /// Write to FILE, in the format of its extension: all rows unless --top or --within, or the network with its scores, or its map
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    output: Option<PathBuf>,
    /// The format of the results [default: table]
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Output")]
    output_format: Option<OutputFormat>,
    /// Count each pair once (raw), in both orders, or as a share of all pairs
    #[arg(long, default_value = "raw", value_parser = one_of(&Scale::ALL, Scale::name), help_heading = "Output")]
    scale: Scale,

    /// auto, none, or letters: o order, d degree-1, b bridges, a articulation, s side, i identical, c chains,
    /// e elimination [default: auto; in the explorer, all of the paper's where they cost under a second more]
    #[arg(long, value_name = "LETTERS", help_heading = "Engine")]
    reductions: Option<Reductions>,
    /// Worker threads [default: all cores]
    #[arg(long, value_name = "N", help_heading = "Engine")]
    threads: Option<NonZeroUsize>,
    /// The traversal loop; plain is Brandes' own, the baseline
    #[arg(long, default_value = "auto", value_parser = one_of(&Kernel::ALL, Kernel::name), help_heading = "Engine")]
    kernel: Kernel,
    /// Save the run in FILE as it goes, and resume from FILE if it exists
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "compare", help_heading = "Engine")]
    checkpoint: Option<PathBuf>,
    /// Share the run among the ranks that mpirun or srun started; needs the cargo feature `mpi`
    #[arg(long, conflicts_with = "compare", help_heading = "Engine")]
    mpi: bool,
    /// Time the paper's combinations of reductions on this graph, in place of a ranking
    #[arg(long, conflicts_with_all = ["reductions", "top", "all"], help_heading = "Engine")]
    compare: bool,

    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true, help_heading = "Setup")]
    completions: Option<Shell>,
    /// Print the man page
    #[arg(long, exclusive = true, help_heading = "Setup")]
    man: bool,
}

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

pub enum Mode {
    Explore(Launch),
    Batch(BatchMode),
    Preview(Preview),
    Completions(Shell),
    Man,
}

impl Args {
    /// The error says why the flags do not go together.
    pub fn into_mode(mut self) -> Result<Mode, String> {
        match (self.completions, self.man) {
            (Some(shell), _) => return Ok(Mode::Completions(shell)),
            (_, true) => return Ok(Mode::Man),
            _ => {}
        }
        let source =
            self.graph.map(|path| if path == Path::new("-") { Source::Stdin } else { Source::File(path) });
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
            return Ok(Mode::Preview(Preview { source, load, edges, directed, weighted }));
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
        let wants_report =
            self.batch || self.mpi || self.compare || self.output.is_some() || self.output_format.is_some();
        // A dumb terminal cannot move its cursor.
        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        if !wants_report && std::io::stdout().is_terminal() && !is_dumb {
            load.extras = Extras::All;
            let has_reductions = reductions.is_some();
            let launch =
                Launch { source, load, options, has_reductions, further_measures, named, follow_up, top };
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
        let lists_rows = self.top.is_some() && self.within.is_none();
        if format.is_of_network() && (self.compare || lists_rows || !named.group.is_empty()) {
            return Err("this format holds the whole network with its scores, so --top, --group and --compare do not go with it".into());
        }
        if format == OutputFormat::Gpkg && output.is_none() && std::io::stdout().is_terminal() {
            return Err("a GeoPackage is no text, so name its file with --output".into());
        } else if lists_steps && format.is_of_network() && format != OutputFormat::Svg {
            return Err("--knock-out and --route give steps, which go out as rows or as a map in SVG".into());
        }
        Ok(Mode::Batch(BatchMode {
            follow_up,
            further_measures,
            source,
            load,
            options,
            named,
            compare: self.compare,
            mpi: self.mpi,
            top,
            output,
            format,
        }))
    }
}

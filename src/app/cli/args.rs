//! The flags of the command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Arg, Parser, ValueHint};
use clap_complete::Shell;

use super::values::{
    at_least_one, distance, finite, metres, one_of, repeats_name, seconds, share, two_columns, two_ends,
};
use crate::app::named::{density, names};
use crate::app::report::OutputFormat;
use crate::{Filter, Format, Kernel, Measure, Reductions, Repeats, Scale};

/// The flags that `-h` shows.
const COMMON: [&str; 14] = [
    "graph", "filters", "preview", "measure", "directed", "weighted", "weight", "within", "radius", "remove",
    "batch", "top", "output", "help",
];
const EXAMPLES: &str = "\
Examples:
  shatterbc-tui links.csv
  shatterbc-tui proteins.tsv --where 'combined_score>=700' --batch --top 10
  shatterbc-tui streets.gpkg --measure edge-betweenness --weighted --output scored.gpkg";

/// Exact betweenness centrality, fast, in a terminal explorer.
#[derive(Parser)]
#[command(name = "shatterbc-tui", version, max_term_width = 100, after_long_help = EXAMPLES)]
#[command(after_help = format!("{EXAMPLES}\n\n--help lists every flag."))]
#[command(mut_args = |arg: Arg| if COMMON.contains(&arg.get_id().as_str()) { arg } else { arg.hide_short_help(true) })]
pub struct Args {
    /// The graph file; `-` reads standard input, and several are each scored by itself. Without any, the explorer offers files and samples
    #[arg(value_hint = ValueHint::FilePath)]
    pub graph: Vec<PathBuf>,

    /// The format, where content and name mislead: mtx, metis, dimacs, edgelist, csv, tsv, xlsx, gml, graphml, gexf, pajek, sif, matrix, adjlist, json, dot, dl, tntp, xgmml, lgl, parquet, geojson, gpkg, shp or wkt
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub format: Option<Format>,
    /// The text's encoding, where the guess is wrong: utf-16, windows-1251, shift_jis and so on
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub encoding: Option<String>,
    /// The columns of a table, or the attributes of lines, that name an edge's ends; by name or by number from 1
    #[arg(long, value_name = "A,B", value_parser = two_columns, help_heading = "Input")]
    pub columns: Option<[String; 2]>,
    /// A table's first row is a header
    #[arg(long, conflicts_with = "no_header", help_heading = "Input")]
    pub header: bool,
    /// A table's first row is data, and no header
    #[arg(long, help_heading = "Input")]
    pub no_header: bool,
    /// A table's two ends are different kinds of thing, so 7 in one column is not 7 in the other
    #[arg(long, help_heading = "Input")]
    pub two_mode: bool,
    /// Keep the rows or edges for which this holds, as in 'score>=700 and day<2020-04'; OP is = != < <= > >=; `and` binds before `or`; may be repeated
    #[arg(long = "where", value_name = "'COLUMN OP VALUE'", help_heading = "Input")]
    pub filters: Vec<Filter>,
    /// The layer to read, where a GeoPackage or a zip of Shapefiles has several with lines
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub layer: Option<String>,
    /// Join the ends of lines that are this close to each other, and dead ends to lines that are as close
    #[arg(long, value_name = "METRES", value_parser = metres, allow_negative_numbers = true, help_heading = "Input")]
    pub snap: Option<f64>,
    /// Name the vertices from FILE: a name on each line, or a table of ids and names
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Input")]
    pub labels: Option<PathBuf>,
    /// Place the vertices on the map from FILE: rows of name, x and y; DIMACS .co; TNTP nodes; or a SuiteSparse array
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Input")]
    pub coordinates: Option<PathBuf>,
    /// Drop the edges whose weight is below X, whether or not the run is weighted
    #[arg(long, value_name = "X", value_parser = finite, allow_negative_numbers = true, help_heading = "Input")]
    pub min_weight: Option<f64>,
    /// Keep the strongest edges, as many as this share of all pairs, as in 10% or 0.1
    #[arg(long, value_name = "SHARE", value_parser = density, allow_hyphen_values = true, help_heading = "Input")]
    pub density: Option<f64>,
    /// Of repeated edges, keep the shortest, or add up the weights (1 each without any)
    #[arg(long, value_name = "RULE", default_value = "shortest", value_parser = one_of(&[Repeats::Shortest, Repeats::Sum], repeats_name), help_heading = "Input")]
    pub repeats: Repeats,
    /// Print how the file was read, and its first edges; compute nothing
    #[arg(long, conflicts_with_all = ["output", "output_format", "compare", "mpi", "checkpoint", "against", "shuffles"], help_heading = "Input")]
    pub preview: bool,

    /// What to score; several measures of vertices give a column each, and the first ranks [default: betweenness]
    #[arg(long, value_name = "MEASURE,...", value_delimiter = ',', value_parser = one_of(&Measure::ALL, Measure::name), help_heading = "Measure")]
    pub measure: Vec<Measure>,
    /// On lines: score streets by routes of least turning, with reach, depth, NACH and NAIN; a radius is in metres
    #[arg(long, help_heading = "Measure")]
    pub angular: bool,
    /// Travel each edge only the way that the file gives
    #[arg(long, help_heading = "Measure")]
    pub directed: bool,
    /// The attribute that says which way a line is travelled, as yes, no and -1 or FT and TF do; implies --directed
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Measure")]
    pub oneway: Option<String>,
    /// With --directed: turn every arc round
    #[arg(long, help_heading = "Measure")]
    pub reverse: bool,
    /// Take the file's weights as the edges' lengths; a line is as long as it is drawn
    #[arg(long, help_heading = "Measure")]
    pub weighted: bool,
    /// The column or attribute with the weights; implies --weighted
    #[arg(long, value_name = "COLUMN", help_heading = "Measure")]
    pub weight: Option<String>,
    /// Take weights as strengths, so that a length is 1/weight; implies --weighted
    #[arg(long, help_heading = "Measure")]
    pub invert_weights: bool,
    /// Score these vertices as one group
    #[arg(long, value_name = "A,B,...", value_parser = names, allow_hyphen_values = true, help_heading = "Measure")]
    // The full path keeps clap from taking it for a flag that repeats.
    pub group: Option<std::vec::Vec<String>>,

    /// Estimate the --top rows by sampling: with probability 0.9, each is within this share, as in 10% or 0.1
    #[arg(long, value_name = "SHARE", value_parser = share, allow_hyphen_values = true, conflicts_with_all = ["compare", "all"], help_heading = "Estimate")]
    pub within: Option<f64>,
    /// Estimate every score: with probability 0.9, each normalized one is within EPSILON
    #[arg(long, value_name = "EPSILON", conflicts_with = "compare", help_heading = "Estimate")]
    pub approx: Option<f64>,
    /// Stop an estimate after so long, and give its intervals as they stand
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true, help_heading = "Estimate")]
    pub time_limit: Option<Duration>,
    /// Seeds an estimate, or the shuffles
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Estimate")]
    pub seed: u64,

    /// Count only the pairs that are at most R apart; several radii give a column each, and the first ranks; inf is all pairs
    #[arg(long, value_name = "R,...", value_delimiter = ',', value_parser = distance, allow_negative_numbers = true, help_heading = "Pairs")]
    pub radius: Vec<f64>,
    /// Count only the paths from these vertices: names as for --group, or @FILE with a name on each line, or with points or buildings
    #[arg(long, value_name = "A,B,...|@FILE", allow_hyphen_values = true, help_heading = "Pairs")]
    pub sources: Option<String>,
    /// Count only the paths to these vertices
    #[arg(long, value_name = "A,B,...|@FILE", allow_hyphen_values = true, help_heading = "Pairs")]
    pub targets: Option<String>,
    /// Weigh a pair by the product of its ends' weights: an attribute, such as junction or length on lines, or @FILE with rows of name and weight, or with points or buildings
    #[arg(long, value_name = "NAME|@FILE", help_heading = "Pairs")]
    pub vertex_weight: Option<String>,
    /// The same for the first end of a pair alone
    #[arg(long, value_name = "NAME|@FILE", help_heading = "Pairs")]
    pub source_weight: Option<String>,
    /// The same for the second end alone
    #[arg(long, value_name = "NAME|@FILE", help_heading = "Pairs")]
    pub target_weight: Option<String>,
    /// Count only these trips: rows of origin, destination and amount, or a TNTP file of trips
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Pairs")]
    pub demand: Option<PathBuf>,
    /// Count a path for its two ends too
    #[arg(long, help_heading = "Pairs")]
    pub endpoints: bool,

    /// Score the graph without these vertices, and give each score before and its change; may be repeated
    #[arg(long, value_name = "A,B,...|@FILE", allow_hyphen_values = true, help_heading = "What if")]
    pub remove: Vec<String>,
    /// The same for an edge: all between two ends, those of a name, those that meet a condition as for --where, or @FILE with two ends in each row; may be repeated
    #[arg(long, value_name = "A,B|@FILE", allow_hyphen_values = true, help_heading = "What if")]
    pub remove_edge: Vec<String>,
    /// N times, remove the vertex or edge that leads and score again; list the steps
    #[arg(long, value_name = "N", value_parser = at_least_one, conflicts_with_all = ["communities", "route"], help_heading = "What if")]
    pub knock_out: Option<usize>,
    /// Find Girvan and Newman's communities: K of them, or else the split of highest modularity
    #[arg(long, value_name = "K", value_parser = at_least_one, require_equals = true, conflicts_with = "route", help_heading = "What if")]
    pub communities: Option<Option<usize>>,
    /// List a shortest path from A to B, and say how many there are
    #[arg(long, value_name = "A,B", value_parser = two_ends, allow_hyphen_values = true, help_heading = "What if")]
    pub route: Option<[String; 2]>,

    /// Score a graph for each value of a column; dates and Unix times can go by day, month or year
    #[arg(long, value_name = "COLUMN[:day|month|year]", help_heading = "Many graphs")]
    pub by: Option<String>,
    /// Score FILE in the same way, and give each score before, its change and its rank before
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Many graphs")]
    pub against: Option<PathBuf>,
    /// Score N random graphs with the same degrees too, and give each vertex's expected score, z and p
    #[arg(long, value_name = "N", value_parser = at_least_one, conflicts_with_all = ["knock_out", "communities", "route"], help_heading = "Many graphs")]
    pub shuffles: Option<usize>,

    /// Print the ranking without the explorer; implied by --output, or when stdout is no terminal
    #[arg(long, help_heading = "Output")]
    pub batch: bool,
    /// How many rows to show [default: 20, or 100 in the explorer]
    #[arg(long, value_name = "K", conflicts_with = "all", help_heading = "Output")]
    pub top: Option<usize>,
    /// Show every row
    #[arg(long, help_heading = "Output")]
    pub all: bool,
    /// Write to FILE, in the format of its extension: all rows unless --top or --within, or the network with its scores, or its map
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// The format of the results [default: table]
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Output")]
    pub output_format: Option<OutputFormat>,
    /// In SVG, draw score by degree, or the curves of --knock-out, in place of the map
    #[arg(long, conflicts_with_all = ["communities", "route", "preview"], help_heading = "Output")]
    pub plot: bool,
    /// Count each pair once (raw), in both orders, or as a share of all pairs
    #[arg(long, default_value = "raw", value_parser = one_of(&Scale::ALL, Scale::name), help_heading = "Output")]
    pub scale: Scale,

    /// auto, none, or letters: o order, d degree-1, b bridges, a articulation, s side, i identical, c chains,
    /// e elimination [default: auto; in the explorer, all of the paper's where they cost under a second more]
    #[arg(long, value_name = "LETTERS", help_heading = "Engine")]
    pub reductions: Option<Reductions>,
    /// Worker threads [default: all cores]
    #[arg(long, value_name = "N", help_heading = "Engine")]
    pub threads: Option<NonZeroUsize>,
    /// The traversal loop; plain is Brandes' own, the baseline
    #[arg(long, default_value = "auto", value_parser = one_of(&Kernel::ALL, Kernel::name), help_heading = "Engine")]
    pub kernel: Kernel,
    /// Save the run in FILE as it goes, and resume from FILE if it exists
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "compare", help_heading = "Engine")]
    pub checkpoint: Option<PathBuf>,
    /// Share the run among the ranks that mpirun or srun started; needs the cargo feature `mpi`
    #[arg(long, conflicts_with = "compare", help_heading = "Engine")]
    pub mpi: bool,
    /// Time the paper's combinations of reductions on this graph, in place of a ranking
    #[arg(long, conflicts_with_all = ["reductions", "top", "all"], help_heading = "Engine")]
    pub compare: bool,

    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true, help_heading = "Setup")]
    pub completions: Option<Shell>,
    /// Print the man page
    #[arg(long, exclusive = true, help_heading = "Setup")]
    pub man: bool,
}

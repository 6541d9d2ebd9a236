//! A table that the Python package has at hand. This is for that package alone, and may change in any release.

use std::borrow::Cow;

use hashbrown::HashSet;

use super::builder::Builder;
use super::fault::{Fault, Parsed, Place};
use super::filter::Sink;
use super::filter::grouping::{Grouped, Grouper};
pub use super::frame_rows::Rows;
use super::lines::{network, one_way};
use super::options::By;
use super::places::{self, Places, Wanted};
use super::table::header_words::Headings;
use super::table::lookup;
pub use super::table::typed::Column;
use super::table::typed::{Cell, Geometry, TypedTable};
use super::table::view::Table;
use super::{layout, side_files};
pub use crate::graph::Strings;
use crate::graph::Way;
use crate::{Control, Diagnostic, Error, Graph, LoadOptions, Repeats};

/// Columns of one length.
#[derive(Default)]
pub struct Frame {
    /// Each with its heading.
    pub columns: Vec<(String, Column)>,
    /// The column of the active geometry, and its reference system. That is empty if it is not known.
    pub geometry: Option<(usize, String)>,
    /// The headings of the columns of lists, which are not among the others.
    pub lists: Vec<String>,
    /// If set, the first two columns have the numbers of so many vertices. A third has the weights, and any others are
    /// there for conditions.
    pub vertex_count: Option<usize>,
}

/// Those of the origins and the destinations, that of any amounts, and what was assumed.
pub type DemandColumns = ([usize; 2], Option<usize>, Vec<Diagnostic>);

impl Frame {
    /// That of the first column.
    pub fn row_count(&self) -> usize {
        self.columns.first().map_or(0, |(_, column)| column.len())
    }

    /// Reads it as the same table in a file is read. There are no [`Rows`] unless each row is an edge or a line.
    pub fn load(self, options: &LoadOptions, control: &Control) -> Result<(Graph, Option<Rows>), Error> {
        options.check()?;
        let (row_count, vertex_count) = (self.row_count(), self.vertex_count);
        if let Some(graph) = self.plain_graph(options) {
            return Ok((graph?, Some(Rows::of_links(row_count))));
        }
        Graph::admit(vertex_count.unwrap_or(0), row_count)?;
        let name = if vertex_count.is_some() { "the edges" } else { "the table" };
        let located = |fault: Fault| fault.into_error(name, "");
        let columns =
            options.columns.clone().or_else(|| self.ends_of_lines().filter(|_| options.snap.is_none()));
        let (typed, options) =
            (self.into_table().map_err(located)?, &LoadOptions { columns, ..options.clone() });
        let mut builder = Builder::new(options, control);
        builder.rows = Some(Vec::new());
        let labels = match vertex_count {
            Some(count) => layout::numbered::read(&typed, count, &mut builder),
            None => {
                layout::read_typed(&typed, &mut builder).and_then(|found| found.into_vertices(&mut builder))
            }
        };
        let labels = labels.map_err(located)?;
        if options.snap.is_some() && (builder.geometry.is_none() || options.columns.is_some()) {
            builder.warn(
                "only lines that are joined where they meet can be snapped, so this table is read as it is",
            );
        }
        if options.two_mode && builder.geometry.is_some() {
            builder
                .warn("the ends of lines cannot be told apart as two modes, so this table is read as it is");
        }
        let headings = Vec::from_iter(typed.headings.iter().flatten().map(String::as_str));
        let find = |name: &String| lookup::find(&headings, name, "column").ok();
        let named =
            options.columns.as_ref().and_then(|[source, target]| Some([find(source)?, find(target)?]));
        let end_columns = builder.end_columns.or(named);
        drop(typed);

        let as_read = builder.rows.iter().flatten().copied().zip(builder.ends.iter().copied()).collect();
        one_way::apply_to_links(&mut builder).map_err(located)?;
        let mut graph = builder.finish(labels, name, "")?;
        if graph.is_of_lines() {
            graph.tell(network::about(&graph));
        }
        let has_rows = vertex_count.is_some() || end_columns.is_some() || graph.is_of_lines();
        let origins = builder.link_origins(graph.links.ends.len());
        Ok((graph, has_rows.then(|| Rows::new(row_count, end_columns, as_read, origins))))
    }

    /// Bare pairs of numbers need no reader, which would take longer than scoring a small graph.
    fn plain_graph(&self, options: &LoadOptions) -> Option<Result<Graph, Error>> {
        let [(_, Column::Whole(tails, _)), (_, Column::Whole(heads, _))] = &self.columns[..] else {
            return None;
        };
        let is_plain =
            options.filters.is_empty() && options.repeats == Repeats::Shortest && !options.two_mode;
        let count = self.vertex_count.filter(|_| is_plain && !options.drops_weak_edges())?;
        Some(Graph::from_edges(count, tails.iter().zip(heads).map(|(&u, &v)| (u as usize, v as usize))))
    }

    /// The headings of the columns that name the ends of every line, as osmnx's `u` and `v` do.
    fn ends_of_lines(&self) -> Option<[String; 2]> {
        self.geometry.as_ref()?;
        let headings = || self.columns.iter().map(|(heading, _)| &heading[..]);
        let with_ids = |ends: [usize; 2]| Some((ends, [self.ids(ends[0])?, self.ids(ends[1])?]));
        let of_osmnx = lookup::by_name(headings(), "u").zip(lookup::by_name(headings(), "v"));
        let of_osmnx = of_osmnx.and_then(|ends| with_ids(ends.into()));
        let are_ends = |(ends, [sources, targets]): &([usize; 2], [HashSet<_>; 2])| match &of_osmnx {
            // Without directions, osmnx has `u` and `v` in any order, and keeps the line's own in `from` and `to`.
            Some((_, [u, v])) => sources | targets == u | v,
            // OpenStreetMap's tags `from` and `to` name places, which do not lead from one line to the next.
            None => lookup::by_name(headings(), "from") != Some(ends[0]) || !sources.is_disjoint(targets),
        };
        let outright = Headings::from_iter(headings()).outright_ends().and_then(with_ids).filter(are_ends);
        outright.or(of_osmnx).map(|(ends, _)| ends.map(|end| self.columns[end].0.clone()))
    }

    /// A column's distinct cells, unless one is null.
    fn ids(&self, column: usize) -> Option<HashSet<Cow<'_, str>>> {
        let column = &self.columns[column].1;
        let cells = (0..column.len()).map(|row| column.get(row));
        cells.map(|cell| (cell != Cell::Null).then(|| cell.into_text())).collect()
    }

    /// For a table of demand on a `graph`.
    pub fn demand_columns(self, graph: &Graph) -> Result<DemandColumns, Error> {
        let mut diagnostics = Vec::new();
        let choose = |typed| side_files::demand_columns(Table::of_typed(&typed), graph, &mut diagnostics);
        let (ends, amounts) =
            self.into_table().and_then(choose).map_err(|fault| fault.into_error("the demand", ""))?;
        Ok((ends, amounts, diagnostics))
    }

    /// A column of shapes or two of coordinates. They are weighed by the only other column of numbers, if they `have_weights`.
    pub fn places(self, name: &str, have_weights: bool, control: &Control) -> Result<Places, Error> {
        let wanted = Wanted { has_weights: have_weights, ..Wanted::default() };
        let read = |typed| places::of_table(Table::of_typed(&typed), name, wanted, control);
        let missing = || Fault::whole(places::EXPECTED);
        self.into_table()
            .and_then(read)
            .and_then(|found| found.ok_or_else(missing))
            .map_err(|fault| fault.into_error(name, ""))
    }

    /// Splits the rows by the first column, for which `by` has a name and any unit.
    pub fn groups(&self, by: &str) -> Result<Grouped, Error> {
        let by = By::new(by);
        let mut grouper = Grouper::new(&by, &[]);
        let push =
            |row: usize| grouper.push(self.columns[0].1.get(row), Place::Row { index: row + 1, line: None });
        let pushed = (0..self.row_count()).try_for_each(push);
        pushed.and_then(|()| grouper.finish("row")).map_err(|fault| fault.into_error("the table", ""))
    }

    fn into_table(self) -> Parsed<TypedTable> {
        let (headings, columns): (_, Vec<Column>) = self.columns.into_iter().unzip();
        if columns.iter().any(|column| column.len() != columns[0].len()) {
            return Err(Fault::whole("the columns are not all of one length"));
        }
        let mut typed = TypedTable::new(Some(headings), columns);
        typed.lists = self.lists;
        typed.geometry = self.geometry.map(|(column, system)| Geometry { column, system });
        Ok(typed)
    }
}

/// From `FILE`, with `:LAYER` and `:ATTRIBUTE` where those are needed.
pub fn places_in(file: &str, has_weights: bool, control: &Control) -> Result<Places, Error> {
    let (path, names) = places::file_and_names(file);
    Places::of_file(path, Wanted { names: &names, has_weights, graph: None }, control)
}

/// Takes some edges, each as its link and its ends. Gives the position of each line's first, with that line's ends from
/// before places split it, and how many earlier lines have the same ends.
pub fn whole_lines(graph: &Graph, directed: bool, edges: &[(usize, [usize; 2])]) -> Vec<(usize, [usize; 3])> {
    if !graph.is_of_lines() {
        return edges.iter().map(|&(_, [u, v])| [u, v, 0]).enumerate().collect();
    }
    let whole = |(at, &(link, [tail, _])): (usize, &(usize, [usize; 2]))| {
        let (line, [u, v]) = graph.whole_link(link as u32);
        let is_as_given = graph.links.ends[link][0] as usize == tail;
        let ends @ [u, v] = if is_as_given { [u, v] } else { [v, u] };
        (if directed { ends } else { [u.min(v), u.max(v)] }, line, at, ends)
    };
    let mut all = Vec::from_iter(edges.iter().enumerate().map(whole));
    all.sort_unstable();
    all.dedup_by_key(|own| (own.0, own.1));
    let numbered = all.chunk_by(|a, b| a.0 == b.0).flat_map(|parallel| parallel.iter().enumerate());
    let mut lines =
        Vec::from_iter(numbered.map(|(earlier, &(.., at, [u, v]))| (at, [u as usize, v as usize, earlier])));
    lines.sort_unstable();
    lines
}

/// The ends of each link that can be travelled, and its weight if the graph has lengths.
pub fn links(graph: &Graph, directed: bool) -> impl Iterator<Item = (u32, u32, Option<f64>)> {
    let weights = graph.links.weights.as_deref().unwrap_or_default();
    graph.links.travelled(directed).map(|(link, [u, v])| (u, v, weights.get(link).copied()))
}

/// Whether the format says that some edges go one way, or a column such as `oneway` tells those from the others.
pub fn has_one_way_edges(graph: &Graph) -> bool {
    let mut links = graph.links.ends.iter().zip(&graph.links.ways);
    graph.declares_directions()
        || links.any(|([u, v], &way)| u != v && way == Way::Both) && graph.links.has_directions()
}

//! Takes the reading of a table that leads, and tells the user of one that comes close.

use super::columns::Ends;
use super::end_pairs::{self, CLOSE};
use super::header::is_numeric;
use super::sample::Sample;
use super::top::Top;
use super::{edge_names, publisher};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::layout::adjacency_list;
use crate::input::layout::matrix::shapes::{self, Shape};
use crate::input::table::rows::Separator;
use crate::input::table::view::Table;
use crate::{Advice, Diagnostic, Format, LoadOptions, Setting};

pub enum Layout<'a> {
    Edges(Top<'a>, Ends),
    Matrix(Shape<'a>),
    AdjacencyList(Table<'a>),
}

/// A reading with so many points has a structure that no other layout gives by chance.
const BEYOND_DOUBT: f64 = 20.0;

/// The points for a column of Cytoscape's names for edges, which is as good as a header that names the ends.
const JOINED_NAMES: f64 = 8.0;

/// One way to read a table.
struct Candidate<'a> {
    layout: Layout<'a>,
    points: f64,
    /// Set where the data cannot settle it: the user is warned whether it is taken or not.
    is_undecidable: bool,
    /// A warning to give if it is taken.
    doubt: Option<Diagnostic>,
}

/// A wide square that is a matrix beyond doubt. Weighing its columns as other readings would take longer than reading it.
pub fn sure_matrix<'a>(sample: &Sample<'a>, options: &LoadOptions) -> Parsed<Option<Shape<'a>>> {
    let is_told_otherwise = options.columns.is_some()
        || options.sorts_rows()
        || matches!(options.format, Some(Format::AdjacencyList | Format::Wkt));
    let shape = if sample.is_wide_square() && !is_told_otherwise {
        shapes::best(sample, options.header)?
    } else {
        None
    };
    Ok(shape.filter(|own| own.points >= BEYOND_DOUBT && own.doubt.is_none()))
}

pub fn choose<'a>(sample: &Sample<'a>, comments: &[&'a str], builder: &mut Builder) -> Parsed<Layout<'a>> {
    let options = builder.options;
    if options.format == Some(Format::Matrix) {
        let shape = shapes::best(sample, options.header)?;
        let place = sample.first.first().map(|row| row.place).unwrap_or_default();
        let cause = "expected a matrix: rows of numbers, all of one length, with or without names";
        return shape.map(Layout::Matrix).ok_or_else(|| Fault::at(place, cause));
    }
    if options.format == Some(Format::AdjacencyList) {
        let has_header = sample.table.has_headings() || options.header == Some(true);
        let first =
            sample.first.get(usize::from(has_header)).ok_or_else(|| Fault::whole("the file has no edges"))?;
        return Ok(Layout::AdjacencyList(sample.table.starting_at(first)));
    }
    let mut top = Top::find(sample, comments, options)?;
    if options.header.is_none() {
        publisher::skip_count_line(&mut top, builder)?;
    }
    if top.rows.is_empty() {
        return Err(Fault::whole("the file has a header, but no edges"));
    }
    if let Some(names) = &options.columns {
        let ends = [top.asked_for(&names[0])?, top.asked_for(&names[1])?];
        return match ends[0] == ends[1] {
            true => Err(Fault::whole("the two ends are in one column")),
            false => Ok(Layout::Edges(top, Ends::Columns(ends))),
        };
    }

    let is_published = publisher::Publisher::of(comments).vouches_for_edges();
    let mut candidates = Vec::new();
    if is_published && top.header.is_none() {
        return Ok(Layout::Edges(top, Ends::Columns([0, 1])));
    }
    // A condition on a heading says that it heads a column of attributes, and not of a matrix.
    let is_filtered =
        top.header.is_some() && options.sorting_columns().any(|name| top.asked_for(name).is_ok());
    if !is_filtered && let Some(shape) = shapes::best(sample, options.header)? {
        let (points, is_undecidable, doubt) = (shape.points, shape.is_undecidable, shape.doubt.clone());
        candidates.push(Candidate { layout: Layout::Matrix(shape), points, is_undecidable, doubt });
    }
    if options.format != Some(Format::EdgeList) && options.weight.is_none() {
        candidates.extend(adjacency_list::weigh(&top, sample).map(|(body, points, is_undecidable)| {
            Candidate { layout: Layout::AdjacencyList(body), points, is_undecidable, doubt: None }
        }));
    }
    candidates.insert(0, edge_candidate(top, sample)?);
    candidates.sort_by(|a, b| b.points.total_cmp(&a.points));

    let best = candidates.remove(0);
    let is_rival = |other: &&Candidate| {
        other.points > (best.points - CLOSE).max(1.0)
            || other.is_undecidable && other.points > -10.0 && best.points < BEYOND_DOUBT
    };
    let rival = candidates.iter().find(is_rival).or(candidates.first().filter(|_| best.is_undecidable));
    let warning = rival.map(|rival| {
        let (message, other) =
            (format!("the table is read as {}", best.layout.described()), rival.layout.described());
        Diagnostic::warning(format!("{message}, but could be {other}"))
            .advising(rival.layout.advice("if it is"))
    });
    let is_settled = options.two_mode && matches!(best.layout, Layout::Matrix(_));
    warning.into_iter().chain(best.doubt.filter(|_| !is_settled)).for_each(|warning| builder.tell(warning));
    Ok(best.layout)
}

fn edge_candidate<'a>(top: Top<'a>, sample: &Sample) -> Parsed<Candidate<'a>> {
    let end_pairs::Verdict { best, rival, doubt } = end_pairs::weigh(&top, sample);
    let lists = sample.table.typed.map_or(&[][..], |typed| &typed.lists);
    if let Some(list) = lists.first().filter(|_| !best.is_named && (doubt.is_some() || best.overlap == 0.0)) {
        return Err(Fault::whole(format!(
            "the column {} has a list in each row, and no two others name the ends: give each edge a row",
            quoted(list)
        )));
    }
    let of_names = (0..top.width()).find(|&column| edge_names::fill(column, top.heading(column), &top.rows));
    if let Some(column) = of_names.filter(|_| best.points < JOINED_NAMES) {
        let layout = Layout::Edges(top, Ends::Joined(column));
        return Ok(Candidate { layout, points: JOINED_NAMES, is_undecidable: false, doubt: None });
    }
    let taken = format!("the edges are read from columns {}", both(&top, best.ends));
    let has_more_words =
        (0..top.width()).any(|column| !best.ends.contains(&column) && !is_numeric(column, &top.rows));
    let remedy = match top.table.separator == Separator::Spaces && top.header.is_none() && has_more_words {
        true => "; if names hold spaces, put them in double quotes",
        false => "",
    };
    let doubt = match (doubt, rival) {
        (Some(doubt), _) => {
            let warning = Diagnostic::warning(format!("{taken}, though {doubt}{remedy}"));
            let advice = Advice::choose("if they are in others", Setting::Columns);
            Some(if top.width() > 2 { warning.advising(advice) } else { warning })
        }
        (_, Some(rival)) => {
            let warning = Diagnostic::warning(format!("{taken}, which is a guess{remedy}"));
            Some(
                warning
                    .advising(columns_advice(&format!("for others, such as {}", both(&top, rival)), rival)),
            )
        }
        _ => None,
    };
    let layout = Layout::Edges(top, Ends::Columns(best.ends));
    Ok(Candidate { layout, points: best.points, is_undecidable: false, doubt })
}

fn both(top: &Top, [source, target]: [usize; 2]) -> String {
    format!("{} and {}", top.name(source), top.name(target))
}

fn columns_advice(condition: &str, [source, target]: [usize; 2]) -> Advice {
    Advice::set(condition, Setting::Columns, format!("{},{}", source + 1, target + 1))
}

impl Layout<'_> {
    fn described(&self) -> String {
        match self {
            Self::Edges(top, Ends::Columns(ends)) => format!("edges in columns {}", both(top, *ends)),
            Self::Edges(top, Ends::Joined(column)) => {
                format!("edges named like {}", quoted(top.rows[0].get(*column)))
            }
            Self::Matrix(shape) => shape.described().into(),
            Self::AdjacencyList(_) => "a vertex and its neighbours on each line".into(),
        }
    }

    /// The option that forces this reading.
    fn advice(&self, condition: &str) -> Advice {
        match self {
            Self::Edges(_, Ends::Columns(ends)) => columns_advice(condition, *ends),
            Self::Edges(..) => Advice::set(condition, Setting::Format, "edgelist"),
            Self::Matrix(_) => Advice::set(condition, Setting::Format, "matrix"),
            Self::AdjacencyList(_) => Advice::set(condition, Setting::Format, "adjlist"),
        }
    }
}

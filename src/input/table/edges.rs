//! Reads a table's rows as edges.

use super::columns::{Columns, Ends};
use super::directions::Directions;
use super::publisher::Publisher;
use super::top::{Top, is_hashtag};
use super::unnumbered::Unnumbered;
use super::{edge_names, header, repairs, row_filters, two_mode};
use crate::graph::{Labels, Way};
use crate::input::builder::Builder;
use crate::input::delimited::dialect::usual_len;
use crate::input::delimited::header_words;
use crate::input::delimited::rows::{Row, Separator};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::names::Names;
use crate::input::text::numbers::real_number;
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::lines;
use crate::input::weights::Weight;
use crate::messages::text::counted;
use crate::{Advice, Diagnostic, Format, Setting};

/// How many rows were not plain edges.
#[derive(Default)]
struct Oddities {
    comments: usize,
    hashtags: usize,
    headers: usize,
    totals: usize,
    without_target: usize,
    without_source: usize,
    without_ends: usize,
}

pub fn read(
    top: &Top,
    ends: Ends,
    comments: &[&str],
    format: Format,
    builder: &mut Builder,
) -> Parsed<Labels> {
    top.title.iter().for_each(|title| builder.note(format!("skipped the title {title}")));
    let (columns, publisher) = (Columns::choose(top, ends, builder)?, Publisher::of(comments));
    let is_sheet = format == Format::Xlsx;
    let width =
        RowWidth::of(top, publisher.is_konect || builder.options.columns.is_some(), is_sheet, builder);
    let way = if publisher.is_undirected { Way::Both } else { Way::Forward };
    let weight_key = top.has_dictionaries().then(|| builder.options.weight.as_deref().unwrap_or("weight"));

    let is_attribute = |column: &usize| !columns.ends.contains(column) && !top.heading(*column).is_empty();
    let is_wanted = |column: &usize| builder.options.extras.has_edge_attribute(top.heading(*column));
    let kept: Vec<usize> = (0..top.width()).filter(is_attribute).filter(is_wanted).collect();
    let passes = row_filters::passes(top, columns.weight, builder)?;

    let body = top.rows[0].place;
    let mut rows = top.all_rows();
    let mut names = Names::new(body.len());
    let mut unnumbered = Unnumbered::default();
    let mut directions = Directions::of((0..top.width()).map(|column| top.heading(column)));
    let mut odd = Oddities::default();
    let mut row_count = 0;
    while let Some(row) = rows.next()? {
        row_count += 1;
        if row.len() != width.usual {
            width.check(row)?;
        }
        if passes.get(row_count - 1) == Some(&false) {
            continue;
        } else if top.is_repeated_by(row) {
            odd.headers += 1;
            continue;
        }
        let cells = match (ends, columns.ends.map(|column| row.get(column))) {
            (Ends::Joined(_), [name, _]) => edge_names::ends(name).unwrap_or_default(),
            (_, cells) => cells,
        };
        // The repairs drop such a link, and keep the vertex at its other end.
        if cells.contains(&"") {
            if cells.into_iter().any(header_words::names_a_total) {
                odd.totals += 1;
                continue;
            }
            odd.add_incomplete(cells, row, top, is_sheet)?;
        }
        unnumbered.add(cells, &mut names, &mut builder.ends);
        odd.hashtags += usize::from(row.place.starts_with(['#', '%']));
        let weight =
            columns.weight.map_or_else(|| row.in_dictionary(weight_key?), |column| Some(row.get(column)));
        for &column in kept.iter().filter(|&&column| !is_missing(row.get(column))) {
            builder.describe_link(top.heading(column), row.get(column));
        }
        let way =
            if directions.goes_both_ways(|column| row.get(column).into(), builder) { Way::Both } else { way };
        builder.link([0; 2], way, Weight::or_missing(weight), row.place)?;
    }
    unnumbered.settle(&mut names, &mut builder.ends);
    if builder.link_count() == odd.without_source + odd.without_target + odd.without_ends {
        return Err(Fault::at(body, "no row has both a source and a target"));
    }
    odd.comments = rows.comments;
    odd.report(is_sheet, builder);
    if top.header.is_none()
        && odd.comments + comments.len() > 0
        && !names.are_small_numbers()
        && (0..names.len() as u32).any(|v| is_hashtag(names.get(v)))
    {
        builder.warn("lines that start with # are skipped as comments, but so do some names; put those in double quotes");
    }
    publisher.check_count(row_count, body, builder)?;
    if (builder.options.header.is_none() || odd.headers > 0) && passes.first() != Some(&false) {
        question_first_row(top, columns.ends, &names, odd.headers, builder);
    }
    let names = repairs::of_names(names, body.len(), &|name| body.contains(&format!("\"{name}\"")), builder);
    let names = match publisher.is_bipartite {
        true => two_mode::separate(&names, two_mode::SIDES, builder),
        false => two_mode::settle(names, columns.ends.map(|end| top.heading(end)), builder),
    };
    repairs::of_zero_weights(names.len(), columns.weight.map_or("", |column| top.heading(column)), builder);
    Ok(names.into_ids().into())
}

impl Oddities {
    /// Under a header, or among other columns, an end may be left empty. A short line is an error.
    fn add_incomplete(&mut self, cells: [&str; 2], row: &Row, top: &Top, is_sheet: bool) -> Parsed {
        let is_whole = row.len() >= top.width() && row.place.contains(['\n', '\r']);
        if !(is_sheet || is_whole && (top.header.is_some() || top.width() > 3)) {
            return Err(Fault::at(
                row.place,
                format!("expected two vertices, separated by {}", top.separator.name()),
            ));
        }
        *match cells {
            ["", ""] => &mut self.without_ends,
            ["", _] => &mut self.without_source,
            _ => &mut self.without_target,
        } += 1;
        Ok(())
    }

    fn report(&self, is_sheet: bool, builder: &mut Builder) {
        let kinds = [
            (self.comments, false, "among the edges: skipped as comments, since they start with # or %"),
            (self.hashtags, false, "with # or % first and as many fields as the others: read as edges"),
            (self.headers, false, "the same as the header: skipped"),
            (self.totals, false, "of totals: skipped"),
            (self.without_target, false, "with a source and no target: kept as vertices without an edge"),
            (self.without_source, true, "with a target and no source: kept as vertices without an edge"),
            (self.without_ends, !is_sheet, "with neither a source nor a target: skipped"),
        ];
        for (count, is_warning, what) in kinds.into_iter().filter(|kind| kind.0 > 0) {
            let message = format!("{} {what}", counted(count, "line", "lines"));
            if is_warning { builder.warn(message) } else { builder.note(message) }
        }
    }
}

/// The sample decided whether the first row is a header. The whole graph may speak against that.
fn question_first_row(top: &Top, ends: [usize; 2], names: &Names, repeats: usize, builder: &mut Builder) {
    let (first, below) = (&top.rows[0], &top.rows[1..]);
    let pair = |row: &dyn Fn(usize) -> String| format!("({}, {})", row(ends[0]), row(ends[1]));
    if let Some(header) = &top.header {
        let found = ends
            .iter()
            .filter(|&&end| !top.heading(end).is_empty() && names.find(top.heading(end)).is_some())
            .count();
        let is_sure = header_words::Names::of(header).sure_ends().is_some()
            || header.get(0).is_empty()
            || (0..header.width()).any(|column| header::heads_values(header, &top.rows, column));
        if found > 0 && !is_sure || found == 2 && repeats > 0 {
            let message =
                format!("{} is read as a header, but names vertices too", pair(&|end| top.name(end)));
            builder.tell(Diagnostic::warning(message).advising(Advice::set(
                "if it is an edge",
                Setting::Header,
                false,
            )));
        }
        return;
    }
    // The ends of the first row were the first to get numbers.
    let stands_alone = || builder.ends[1..].as_flattened().iter().all(|v| !builder.ends[0].contains(v));
    let is_from_pandas =
        header::counts_columns(first) && top.separator != Separator::Spaces && below.len() > 1;
    let has_odd_value = (2..top.width()).any(|column| header::heads_values(first, below, column));
    // An edge from 0 to 1 is the commonest of first rows, but seldom has a weight of just 2.
    let counts_three = is_from_pandas && first.width() > 2 && below.len() >= 8;
    if has_odd_value
        || counts_three
        || (is_from_pandas || header::may_be_header(first, below, ends)) && stands_alone()
    {
        let message = format!("the first row {} is read as an edge", pair(&|end| quoted(first.get(end))));
        builder.tell(Diagnostic::warning(message).advising(Advice::set(
            "if it is a header",
            Setting::Header,
            true,
        )));
    }
}

/// How many fields a row should have.
struct RowWidth {
    usual: usize,
    separator: Separator,
    /// Whether the user or the publisher has said where the ends are.
    is_free: bool,
    has_header: bool,
    /// Cells in a workbook, and networkx's dictionaries, cannot be mistaken for the ends.
    allows_more: bool,
}

impl RowWidth {
    fn of(top: &Top, is_free: bool, is_sheet: bool, builder: &mut Builder) -> Self {
        let (separator, commonest) = (top.separator, usual_len(&top.rows));
        let is_even = top.rows.iter().all(|row| row.len() == commonest);
        let usual = match &top.header {
            // MITAB files have one field more on every row than in the header.
            Some(header)
                if is_even && top.rows.len() > 2 && commonest > header.len() + top.unnamed_columns =>
            {
                if separator != Separator::Byte(b'\t')
                    && !is_free
                    && top.rows.iter().any(|row| row.width() > header.len())
                {
                    builder.warn("every row has more fields than the header, and the last ones are ignored");
                }
                commonest
            }
            Some(header) => header.len() + top.unnamed_columns,
            None if separator == Separator::Spaces && !is_free && !is_even => 2,
            None => commonest,
        };
        Self {
            usual,
            separator,
            is_free,
            has_header: top.header.is_some(),
            allows_more: is_sheet || top.has_dictionaries(),
        }
    }

    /// A row of another length is a name with a separator in it, a list of neighbours or a cut
    /// line, unless all that varies is a weight, a dictionary or a remark.
    #[cold]
    fn check(&self, row: &Row) -> Parsed {
        let is_spaced = self.separator == Separator::Spaces;
        let has_dictionary = row.get(2).starts_with('{');
        if row.len() < self.usual {
            let is_cut = !row.place.contains(['\n', '\r']) && row.len() >= 2;
            return match is_cut && !self.is_free && !(has_dictionary && row.place.trim_end().ends_with('}')) {
                true => Err(Fault::at(row.place, "the last line lacks some fields; is the file truncated?")),
                false => Ok(()),
            };
        }
        let is_weight =
            !self.has_header && self.usual == 2 && row.width() == 3 && real_number(row.get(2)).is_some();
        let has_remark = is_spaced && row.cells().skip(2).take(2).any(|cell| cell.starts_with('#'));
        let is_harmless = self.allows_more && (has_dictionary || !is_spaced);
        if row.width() <= self.usual
            || is_weight
            || has_remark
            || is_harmless
            || (self.is_free && (is_spaced || !self.has_header))
        {
            return Ok(());
        }
        let line = quoted(lines(row.place).next().unwrap_or_default());
        let remedy = if is_spaced { "names that hold spaces" } else { "fields that hold the separator" };
        let fault = Fault::at(
            row.place,
            format!("{line} has {} fields, not {}: quote {remedy}", row.width(), self.usual),
        );
        let advice = Advice::set("if each line is a vertex and its neighbours", Setting::Format, "adjlist");
        Err(if self.has_header { fault } else { fault.advising(advice) })
    }
}

//! Reads a table's rows as edges.

pub mod batches;
pub mod directions;
pub mod first_row;
pub mod oddities;
pub mod repairs;
pub mod respellings;
pub mod row_filters;
pub mod row_width;
pub mod symbols;
pub mod unnumbered;

use std::borrow::Cow;

use super::guess::columns::{Columns, Ends};
use super::guess::edge_names;
use super::guess::publisher::Publisher;
use super::guess::top::{Top, is_hashtag};
use super::two_mode;
use crate::graph::{Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::fault::{Fault, Parsed, Place};
use crate::input::table::typed::{Cell, TypedTable};
use directions::Directions;
use oddities::Oddities;
use row_width::RowWidth;
use unnumbered::Unnumbered;

/// The ends of so many typed rows are numbered together.
const TYPED_ROWS: usize = 1 << 17;

struct Reader<'t, 'a> {
    top: &'t Top<'a>,
    columns: Columns,
    /// The columns that become attributes.
    kept: Vec<usize>,
    /// By row; empty if all do.
    passes: Vec<bool>,
    directions: Directions,
    way: Way,
    names: Names,
    odd: Oddities,
    row_count: usize,
}

pub fn read(top: &Top, ends: Ends, comments: &[&str], builder: &mut Builder) -> Parsed<Labels> {
    top.title.iter().for_each(|title| builder.note(format!("skipped the title {title}")));
    let (columns, publisher, body) =
        (Columns::choose(top, ends, builder)?, Publisher::of(comments), top.body());
    let width = RowWidth::new(top, publisher.is_konect || builder.options.columns.is_some(), builder);
    let is_attribute = |column: &usize| !columns.ends.contains(column) && !top.heading(*column).is_empty();
    let is_wanted = |column: &usize| builder.options.keeps_edge_attribute(top.heading(*column));
    let kept = Vec::from_iter((0..top.width()).filter(is_attribute).filter(is_wanted));
    for &column in &kept {
        body.value_type(column).inspect(|&own| builder.edge_attributes.declare(top.heading(column), own));
    }
    builder.end_columns = Some(columns.ends).filter(|ends| ends[0] != ends[1]);
    let mut reader = Reader {
        top,
        passes: row_filters::passes(top, columns.weight, builder)?,
        columns,
        kept,
        directions: Directions::of(
            (0..top.width()).filter(|_| builder.options.oneway.is_none()).map(|column| top.heading(column)),
        ),
        way: if publisher.is_undirected { Way::Both } else { Way::Forward },
        names: Names::new(body.size()),
        odd: Oddities::default(),
        row_count: 0,
    };
    match (body.typed.filter(|_| body.has_headings()), ends) {
        (Some(typed), Ends::Columns(_)) => reader.read_batches(typed, builder)?,
        _ => reader.read_rows(ends, &width, builder)?,
    }

    let Reader { columns, passes, names, odd, row_count, .. } = reader;
    if builder.link_count() == odd.incomplete() {
        return Err(Fault::at(top.rows[0].place, "no row has both a source and a target"));
    }
    odd.report(body.typed.is_some() && !body.has_headings(), builder);
    if top.header.is_none()
        && odd.comments + comments.len() > 0
        && !names.are_small_numbers()
        && (0..names.len() as u32).any(|v| is_hashtag(names.get(v)))
    {
        builder.warn("lines that start with # are skipped as comments, but so do some names; put those in double quotes");
    }
    publisher.check_count(row_count, body.text(), builder)?;
    let may_be_misjudged = builder.options.header.is_none() && !body.has_headings() || odd.headers > 0;
    if may_be_misjudged && passes.first() != Some(&false) {
        first_row::question(top, columns.ends, &names, odd.headers, builder);
    }
    repairs::warn_of_rounded_ids(top, columns.ends, &names, builder);
    let is_literal = |name: &str| body.has_headings() || body.text().contains(&format!("\"{name}\""));
    let names = repairs::of_names(names, body.size(), &is_literal, builder);
    let names = match publisher.is_bipartite {
        true => two_mode::separate(&names, two_mode::SIDES, builder),
        false => two_mode::settle(names, columns.ends.map(|end| top.heading(end)), builder),
    };
    repairs::of_zero_weights(names.len(), columns.weight.map_or("", |column| top.heading(column)), builder);
    symbols::labels(top, columns.ends, names, builder)
}

impl Reader<'_, '_> {
    /// For text, and for a sheet, whose rows may be headers, remarks or cut short.
    fn read_rows(&mut self, ends: Ends, width: &RowWidth, builder: &mut Builder) -> Parsed {
        let (top, mut unnumbered) = (self.top, Unnumbered::default());
        let weight_key =
            top.has_dictionaries().then(|| builder.options.weight.as_deref().unwrap_or("weight"));
        let mut rows = top.all_rows(&Vec::from_iter(0..top.width()));
        while let Some(row) = rows.next()? {
            self.row_count += 1;
            if row.len() != width.usual {
                width.check(row)?;
            }
            if self.passes.get(self.row_count - 1) == Some(&false) {
                continue;
            } else if top.is_repeated_by(row) {
                self.odd.headers += 1;
                continue;
            }
            let cells = match (ends, self.columns.ends.map(|column| row.get(column))) {
                (Ends::Joined(_), [name, _]) => edge_names::ends(name).unwrap_or_default(),
                (_, cells) => cells,
            };
            if cells.contains(&"") {
                if !self.odd.keeps_incomplete(cells) {
                    continue;
                }
                width.check_incomplete(row, top)?;
            }
            unnumbered.add(cells, &mut self.names, &mut builder.ends);
            self.odd.hashtags += usize::from(row.place.text().starts_with(['#', '%']));
            let weight = match (self.columns.weight, weight_key) {
                (Some(column), _) => row.cell(column),
                (None, key) => key.map_or(Cell::Null, |key| row.in_dictionary(key)),
            };
            let way = self.describe(builder.link_count(), |column| row.cell(column), builder);
            builder.link([0; 2], way, weight.to_weight(), row.place)?;
            builder.note_row(self.row_count - 1);
        }
        unnumbered.settle(&mut self.names, &mut builder.ends);
        self.odd.comments = rows.comments;
        Ok(())
    }

    fn read_batches(&mut self, table: &TypedTable, builder: &mut Builder) -> Parsed {
        let Columns { ends, weight } = self.columns;
        let others = Vec::from_iter(self.kept.iter().copied().chain(self.directions.columns()));
        let mut wanted = [&ends[..], weight.as_slice(), &others].concat();
        wanted.sort_unstable();
        wanted.dedup();
        for batch in table.batches(wanted) {
            let (batch, above) = (batch?, self.row_count);
            let may_lack_ends = ends.iter().any(|&end| batch.has_nulls(end));
            for start in (0..batch.len).step_by(TYPED_ROWS) {
                let mut rows = Vec::from_iter(start as u32..batch.len.min(start + TYPED_ROWS) as u32);
                if may_lack_ends || !self.passes.is_empty() {
                    rows.retain(|&row| {
                        let cells = ends.map(|end| batch.cell(row as usize, end));
                        let names = || cells.clone().map(Cell::into_text);
                        self.passes.get(above + row as usize) != Some(&false)
                            && (!cells.contains(&Cell::Null)
                                || self.odd.keeps_incomplete(names().each_ref().map(Cow::as_ref)))
                    });
                }
                let first_link = builder.link_count();
                builder.link_all(&batches::vertices_of(&batch, ends, &rows, &mut self.names))?;
                let rows = rows.iter().map(|&row| row as usize);
                rows.clone().for_each(|row| builder.note_row(above + row));
                match weight {
                    Some(column) => rows.clone().for_each(|row| {
                        let place = Place::Row { index: above + row + 1, line: None };
                        builder.weights.push(batch.cell(row, column).to_weight(), place);
                    }),
                    None => builder.weights.skip(rows.len()),
                }
                for (row, link) in rows.zip(first_link..).take_while(|_| !others.is_empty()) {
                    builder.ways[link] = self.describe(link, |column| batch.cell(row, column), builder);
                }
            }
            self.row_count += batch.len;
        }
        Ok(())
    }

    /// Gives a link its attributes, and returns which way it goes.
    #[inline]
    fn describe<'c>(&mut self, link: usize, cell: impl Fn(usize) -> Cell<'c>, builder: &mut Builder) -> Way {
        for &column in &self.kept {
            let value = self.top.table.value(cell(column));
            value.inspect(|value| {
                builder.edge_attributes.add(link as u32, self.top.heading(column), value, "")
            });
        }
        if self.directions.goes_both_ways(|column| cell(column).into_text(), builder) {
            Way::Both
        } else {
            self.way
        }
    }
}

//! A table whose first two columns have the numbers of the vertices, so that there is nothing to guess.

use crate::graph::{Ids, Labels, Way};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed};
use crate::input::filter;
use crate::input::table::lookup;
use crate::input::table::typed::{Cell, TypedTable};
use crate::input::table::view::Table;

/// A third column has the weights.
pub fn read(typed: &TypedTable, vertex_count: usize, builder: &mut Builder) -> Parsed<Labels> {
    builder.admit_vertices(vertex_count, "")?;
    builder.is_two_mode = builder.options.two_mode;
    let headings = Vec::from_iter(typed.headings.iter().flatten().map(String::as_str));
    let body = || {
        let mut rows = Table::of_typed(typed).rows();
        rows.next().map(drop).map(|()| rows)
    };
    let passes = filter::select(builder, "edge", &|name, sieve, _| {
        let (column, mut rows) = (lookup::find(&headings, name, "attribute")?, body()?);
        while let Some(row) = rows.next()? {
            sieve.push(row.cell(column), row.place)?;
        }
        Ok(())
    })?;
    let (mut rows, mut positions) = (body()?, 0..);
    while let (Some(row), Some(position)) = (rows.next()?, positions.next()) {
        let vertex = |end: usize| match row.cell(end) {
            Cell::Whole(v) if (0..vertex_count as i64).contains(&v) => Ok(v as u32),
            _ => Err(Fault::at(
                row.place,
                format!("an end is none of the {vertex_count} vertices, numbered from 0"),
            )),
        };
        if passes.get(position) != Some(&false) {
            builder.link([vertex(0)?, vertex(1)?], Way::Forward, row.cell(2).to_weight(), row.place)?;
            builder.note_row(position);
        }
    }
    Ok(Ids::Indices(vertex_count).into())
}

//! Applies the user's filters to a table's rows. A row that fails is as if it were not in the file.

use crate::input::builder::Builder;
use crate::input::fault::Parsed;
use crate::input::filter;
use crate::input::layout::guess::top::Top;
use crate::input::table::typed::Cell;

/// Whether each row passes; empty without filters. In a table without a header, `weight` is `weight_column`.
pub fn passes(top: &Top, weight_column: Option<usize>, builder: &mut Builder) -> Parsed<Vec<bool>> {
    filter::select(builder, "row", &|name, sieve, builder| {
        let column = match top.asked_for(name) {
            Err(_) if top.has_dictionaries() => None,
            Err(_) if top.header.is_none() && name == "weight" && weight_column.is_some() => weight_column,
            found => Some(found?),
        };
        let mut rows = top.all_rows(column.as_slice());
        while let Some(row) = rows.next()? {
            builder.control.check()?;
            let cell = column.map_or_else(|| row.in_dictionary(name), |column| row.cell(column));
            sieve.push(if top.is_repeated_by(row) { Cell::Null } else { cell }, row.place)?;
        }
        Ok(())
    })
}

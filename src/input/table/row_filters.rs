//! Applies the user's filters to a table's rows. A row that fails is as if it were not in the file.

use super::top::Top;
use crate::input::builder::Builder;
use crate::input::fault::Parsed;
use crate::input::filter::Sieve;

/// Whether each row passes; empty without filters. In a table without a header, `weight` is `weight_column`.
pub fn passes(top: &Top, weight_column: Option<usize>, builder: &mut Builder) -> Parsed<Vec<bool>> {
    let mut passes = Vec::new();
    for filter in &builder.options.filters {
        let column = match top.asked_for(&filter.column) {
            Err(_) if top.has_dictionaries() => None,
            Err(_) if top.header.is_none() && filter.column == "weight" => weight_column,
            found => Some(found.map_err(|fault| filter.blame(fault))?),
        };
        let mut sieve = Sieve::new(filter, builder.weights.expects_decimal_comma);
        let mut rows = top.all_rows();
        while let Some(row) = rows.next()? {
            builder.control.check()?;
            let cell =
                column.map_or_else(|| row.in_dictionary(&filter.column), |column| Some(row.get(column)));
            sieve.push(cell.filter(|_| !top.is_repeated_by(row)).unwrap_or_default(), row.place)?;
        }
        sieve.finish(&mut passes)?.into_iter().for_each(|warning| builder.tell(warning));
    }
    builder.note_filtered(&passes, "row", "rows");
    Ok(passes)
}

//! BioGRID gives each end a number, which identifies it, and a gene symbol, by which people know it.

use crate::graph::Labels;
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::fault::Parsed;
use crate::input::layout::guess::top::Top;
use crate::input::table::header_words::simplified;

/// The vertices, named by their symbols if the table has those beside the `ends`.
pub fn labels(top: &Top, ends: [usize; 2], ids: Names, builder: &mut Builder) -> Parsed<Labels> {
    let is_symbol = |&column: &usize| simplified(top.heading(column)).starts_with("officialsymbol");
    let symbols = <[usize; 2]>::try_from(Vec::from_iter((0..top.width()).filter(is_symbol)));
    let is_wanted = |symbols: &[usize; 2]| !symbols.contains(&ends[0]) && builder.options.columns.is_none();
    let Some(symbols) = symbols.ok().filter(is_wanted) else { return Ok(ids.into_ids().into()) };
    let (mut rows, mut names) = (top.all_rows(&[ends, symbols].concat()), vec![None; ids.len()]);
    while let Some(row) = rows.next()? {
        builder.control.check()?;
        for (end, symbol) in ends.into_iter().zip(symbols) {
            if let Some(v) = ids.find(row.get(end)).filter(|&v| names[v as usize].is_none()) {
                names[v as usize] = top.table.value(row.cell(symbol)).map(String::from);
            }
        }
    }
    builder.note(format!("the vertices are named by {} and {}", top.name(symbols[0]), top.name(symbols[1])));
    Ok(Labels::new(ids.into_ids(), |v| names[v].as_deref().map(Into::into)))
}

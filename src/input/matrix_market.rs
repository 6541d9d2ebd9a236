//! Matrix Market, in coordinate form.

use super::builder::Builder;
use super::fault::{Fault, Parsed};
use super::scan::{has_content, header_count, lines, vertex_id};
use crate::graph::Labels;

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let mut content = lines(text).filter(|line| has_content(line, b"%"));
    let size = content.next().ok_or_else(|| Fault::whole("the size line is missing"))?;
    let counts: Option<Vec<usize>> = size.split_ascii_whitespace().map(header_count).collect();
    let Some(&[rows, columns, entries]) = counts.as_deref() else {
        return Err(Fault::at(size, "expected a size line: rows, columns and entries"));
    };
    let first_column = if rows == columns { 0 } else { rows };
    builder.admit_vertices(first_column.saturating_add(columns), size)?;
    if rows != columns {
        builder.notice("the matrix is rectangular, so it is read as a bipartite graph");
    }
    let mut found = 0;
    for line in content {
        let mut words = line.split_ascii_whitespace();
        let (Some(row), Some(column)) = (words.next(), words.next()) else {
            return Err(Fault::at(line, "expected a row and a column"));
        };
        builder.edge(vertex_id(row, rows)?, first_column as u32 + vertex_id(column, columns)?)?;
        found += 1;
    }
    if found != entries {
        return Err(Fault::at(
            size,
            format!("the header promises {entries} entries, but the file has {found}"),
        ));
    }
    Ok(Labels::Numbered(first_column + columns))
}

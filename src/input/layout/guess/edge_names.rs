//! Cytoscape's name for an edge, `source (relation) target`, which may be all that its table says of the ends.

use crate::input::table::row::Row;

pub fn ends(name: &str) -> Option<[&str; 2]> {
    let (source, rest) = name.split_once(" (")?;
    Some([source, rest.split_once(") ")?.1])
}

/// Whether a column has Cytoscape's heading for these names, and one in every row.
pub fn fill(column: usize, heading: &str, rows: &[Row]) -> bool {
    ["name", "shared name"].contains(&heading)
        && !rows.is_empty()
        && rows.iter().all(|row| ends(row.get(column)).is_some())
}

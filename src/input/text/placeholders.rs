//! Cells that stand for no value.

/// What R, pandas, databases and spreadsheets write where there is no value.
pub const PLACEHOLDERS: [&str; 16] = [
    "NA", "N/A", "<NA>", "NaN", "nan", "NULL", "\\N", "#N/A", "#NA", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!",
    "#NULL!", "#NUM!", "#SPILL!",
];
/// These may stand for no value too, but are sometimes names.
pub const POSSIBLE_PLACEHOLDERS: [&str; 5] = ["None", "null", "n/a", "-", "?"];

pub fn is_missing(cell: &str) -> bool {
    cell.is_empty() || PLACEHOLDERS.contains(&cell) || POSSIBLE_PLACEHOLDERS.contains(&cell)
}

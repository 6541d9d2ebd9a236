//! A table that is a folder of Parquet files, as Spark, Hive and DuckDB write one.

use std::path::Path;

use percent_encoding::percent_decode_str;

use super::store::{self, Part};
use crate::input::fault::Fault;
use crate::input::file::companions::{files_in, is_parquet};
use crate::input::file::source::Source;
use crate::input::table::typed::TypedTable;
use crate::messages::text::counted;
use crate::{Control, Diagnostic, Error};

const NULL_PARTITION: &str = "__HIVE_DEFAULT_PARTITION__";

/// Also returns what to tell the user.
pub fn open(folder: &Path, control: &Control) -> Result<(TypedTable, Vec<Diagnostic>), Error> {
    let name = folder.display().to_string();
    let refused = |fault: Fault| fault.into_error(&name, "");
    let (mut parts, mut others) = (Vec::new(), Vec::new());
    for path in files_in(folder) {
        let inner = path.strip_prefix(folder).unwrap_or(&path);
        let own_name = inner.display().to_string();
        if !is_parquet(&path) {
            others.push(own_name);
            continue;
        }
        let bytes = Source::File(path.clone()).read(control)?;
        let part = Part::new(bytes, Some(own_name.clone()), partitions_of(inner));
        parts.push(part.map_err(|fault| refused(fault.because(&own_name)))?);
    }
    let mut told = vec![Diagnostic::note(format!(
        "read {} as one table",
        counted(parts.len(), "Parquet file", "Parquet files")
    ))];
    told.extend(others.first().map(|first| {
        Diagnostic::note(format!(
            "skipped {} of other kinds, such as {first}",
            counted(others.len(), "file", "files")
        ))
    }));
    Ok((store::open(parts, control).map_err(refused)?, told))
}

/// A folder for each value of a column is called `heading=value`.
fn partitions_of(path: &Path) -> Vec<(String, String)> {
    let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().replace(NULL_PARTITION, "");
    let folders =
        path.parent().into_iter().flat_map(Path::iter).filter_map(|name| name.to_str()?.split_once('='));
    folders.map(|(heading, value)| (decoded(heading), decoded(value))).collect()
}

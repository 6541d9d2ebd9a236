//! The files that go with the one that the user names.

use std::path::{Path, PathBuf};

use crate::Format;

/// Spark's folders go no deeper than this.
const DEEPEST: usize = 8;
/// SQLite keeps a write-ahead log and a rollback journal in files whose names end so.
pub const LOGS: [&str; 2] = ["-wal", "-journal"];
/// A Shapefile's index, attributes, reference system and code page.
pub const OF_A_SHAPEFILE: [&str; 4] = ["shx", "dbf", "prj", "cpg"];

#[derive(Default)]
pub struct Companions {
    /// Each with its extension, or with the ending of a log.
    pub files: Vec<(&'static str, Vec<u8>)>,
    /// The rest of a table that is a folder of Parquet files.
    pub further_parts: Vec<Vec<u8>>,
}

/// The file with the same stem and this extension, in either case.
pub fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    let paths = [extension.into(), extension.to_uppercase()].map(|own| path.with_extension(own));
    paths.into_iter().find(|path| path.is_file())
}

/// A database's logs, each with its ending. They lie beside the file that a link leads to.
pub fn logs_of(path: &Path) -> impl Iterator<Item = (&'static str, PathBuf)> {
    LOGS.into_iter().filter_map(|ending| Some((ending, with_ending(path, ending)?)))
}

fn with_ending(path: &Path, ending: &str) -> Option<PathBuf> {
    let mut name = path.canonicalize().ok()?.into_os_string();
    name.push(ending);
    Some(PathBuf::from(name)).filter(|path| path.is_file())
}

/// The Parquet files in a folder, as Spark and DuckDB write a table, in the order of their names.
pub fn parts_in(folder: &Path) -> Vec<PathBuf> {
    let (mut parts, mut waiting) = (Vec::new(), vec![(folder.to_owned(), 0)]);
    while let Some((folder, depth)) = waiting.pop() {
        for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            match Format::of_extension(&name) {
                _ if name.starts_with(['.', '_']) => {}
                // A folder for each value of a column is called `column=value`.
                _ if name.contains('=') && entry.path().is_dir() => {
                    waiting.extend((depth < DEEPEST).then(|| (entry.path(), depth + 1)))
                }
                Some(Format::Parquet) => parts.push(entry.path()),
                _ => {}
            }
        }
    }
    parts.sort();
    parts
}

/// All the files that hold the data at `path`.
pub fn files_of(path: &Path) -> Vec<PathBuf> {
    let is_shapefile = path.extension().is_some_and(|own| own.eq_ignore_ascii_case("shp"));
    let of_shapefile = OF_A_SHAPEFILE.iter().filter(|_| is_shapefile).filter_map(|own| beside(path, own));
    let of_database = logs_of(path).map(|(_, log)| log).chain(with_ending(path, "-shm"));
    [path.into()].into_iter().chain(of_shapefile).chain(of_database).chain(parts_in(path)).collect()
}

impl Companions {
    pub fn get(&self, extension: &str) -> Option<&[u8]> {
        self.files.iter().find(|(own, _)| *own == extension).map(|(_, bytes)| &bytes[..])
    }
}

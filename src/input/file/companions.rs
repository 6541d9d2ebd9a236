//! The files that go with the one that the user names.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::archive::without_packing;
use crate::Format;

/// SQLite keeps a write-ahead log and a rollback journal in files whose names end so.
pub const LOGS: [&str; 2] = ["-wal", "-journal"];
/// A Shapefile's index, attributes, reference system and code page.
pub const OF_A_SHAPEFILE: [&str; 4] = ["shx", "dbf", "prj", "cpg"];

#[derive(Default)]
pub struct Companions {
    /// Each with its extension, or with the ending of a log.
    pub files: Vec<(&'static str, Vec<u8>)>,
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

/// The files in a folder and below it, in the order of their names. Spark starts those of its own with `.` or `_`.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let (mut files, mut waiting) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = waiting.pop() {
        for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            match entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                _ if name.starts_with(['.', '_']) && !name.contains('=') => {}
                true => waiting.push(entry.path()),
                false => files.push(entry.path()),
            }
        }
    }
    files.sort();
    files
}

/// By its name, or else by its start, since Hive gives its files no extension.
pub fn is_parquet(path: &Path) -> bool {
    let mut start = [0; 5];
    Format::of_extension(without_packing(&path.to_string_lossy())) == Some(Format::Parquet)
        || path.is_file()
            && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
            && start == *b"PAR1\x15"
}

/// All the files that hold the data at `path`.
pub fn files_of(path: &Path) -> Vec<PathBuf> {
    let is_shapefile = path.extension().is_some_and(|own| own.eq_ignore_ascii_case("shp"));
    let of_shapefile = OF_A_SHAPEFILE.iter().filter(|_| is_shapefile).filter_map(|own| beside(path, own));
    let of_database = logs_of(path).map(|(_, log)| log).chain(with_ending(path, "-shm"));
    let of_folder = files_in(path).into_iter().filter(|file| is_parquet(file));
    [path.into()].into_iter().chain(of_shapefile).chain(of_database).chain(of_folder).collect()
}

impl Companions {
    pub fn get(&self, extension: &str) -> Option<&[u8]> {
        self.files.iter().find(|(own, _)| *own == extension).map(|(_, bytes)| &bytes[..])
    }
}

//! The files that go with the one that the user names.

/// A Shapefile's index, attributes, reference system and code page.
pub const OF_A_SHAPEFILE: [&str; 4] = ["shx", "dbf", "prj", "cpg"];

#[derive(Default)]
pub struct Companions {
    /// Each with its extension.
    pub files: Vec<(&'static str, Vec<u8>)>,
    /// The rest of a table that is a folder of Parquet files.
    pub further_parts: Vec<Vec<u8>>,
    /// Whether a database has changes in a log beside it.
    pub has_unsaved_log: bool,
}

impl Companions {
    pub fn get(&self, extension: &str) -> Option<&[u8]> {
        self.files.iter().find(|(own, _)| *own == extension).map(|(_, bytes)| &bytes[..])
    }
}

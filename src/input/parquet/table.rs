//! A table in one Parquet file, or in several with the same columns.

use super::chunk::Chunk;
use super::column::{Column, Meaning};
use super::thrift::Thrift;
use crate::Control;
use crate::input::binary::{Unread, admit, damaged};
use crate::input::delimited::header_words::simplified;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::scan::whole_number;
use crate::messages::text::listed;
use crate::sys::parallel;

pub struct Table<'a> {
    pub(super) columns: Vec<Column>,
    /// Each file's bytes, and its footer.
    files: Vec<(&'a [u8], Thrift<'a>)>,
    control: &'a Control,
}

/// The footer comes before its own length and the signature.
fn footer(file: &[u8]) -> Parsed<Thrift<'_>> {
    if file.ends_with(b"PARE") {
        return Err(Fault::whole("the Parquet file is encrypted"));
    }
    let cut = || Fault::whole("the Parquet file is truncated: it lacks its footer");
    let (rest, &length) = file.strip_suffix(b"PAR1").and_then(<[u8]>::split_last_chunk).ok_or_else(cut)?;
    let length = u32::from_le_bytes(length) as usize;
    let mut footer = Unread::from(rest, rest.len().checked_sub(length).ok_or_else(damaged)?)?;
    admit(length.saturating_mul(size_of::<Thrift>()))?;
    Thrift::read_struct(&mut footer)
}

impl<'a> Table<'a> {
    pub fn open(files: impl IntoIterator<Item = &'a [u8]>, control: &'a Control) -> Parsed<Self> {
        let mut table = Self { columns: Vec::new(), files: Vec::new(), control };
        for file in files {
            let footer = footer(file)?;
            let columns = Column::all(footer.field(2).list())?;
            let mut groups = footer.field(4).list().iter().map(|group| group.field(3).count());
            let rows = groups.try_fold(0, |sum: usize, rows| sum.checked_add(rows?).ok_or_else(damaged))?;
            if rows != footer.field(3).count()? {
                return Err(damaged());
            } else if !table.files.is_empty() && columns != table.columns {
                return Err(Fault::whole("the files do not all have the same columns"));
            }
            table.columns = columns;
            table.files.push((file, footer));
        }
        Ok(table)
    }

    pub(super) fn row_count(&self) -> usize {
        self.files.iter().fold(0, |sum, (_, footer)| sum.saturating_add(footer.field(3).count().unwrap_or(0)))
    }

    /// What the writer has noted under a key.
    pub(super) fn noted(&self, key: &str) -> Option<String> {
        let notes = self.files.first()?.1.field(5).list();
        notes.iter().find(|note| note.field(1).text().is_some_and(|own| own == key))?.field(2).text()
    }

    /// The columns with one value in each row.
    pub(super) fn flat(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.columns.len()).filter(|&at| self.columns[at].lists == 0)
    }

    pub fn headings(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.name.clone()).collect()
    }

    /// A column given by the user: by number, or else by name.
    pub(super) fn asked_for(&self, name: &str) -> Parsed<usize> {
        let find = |is_same: &dyn Fn(&str) -> bool| self.flat().find(|&at| is_same(&self.columns[at].name));
        let by_number = self.flat().find(|at| whole_number(name) == Some(at + 1));
        let loosely = || find(&|own| simplified(own) == simplified(name) && !simplified(name).is_empty());
        by_number.or_else(|| find(&|own| own == name.trim())).or_else(loosely).ok_or_else(|| {
            let known: Vec<String> = self.flat().map(|at| quoted(&self.columns[at].name)).collect();
            Fault::whole(format!(
                "there is no column {}; the columns, lists aside, are {}",
                quoted(name),
                listed(&known, 20)
            ))
        })
    }

    /// For each row group in turn, decodes a chunk for each of the `columns`.
    pub(super) fn groups(&self, columns: &[usize]) -> impl Iterator<Item = Parsed<Vec<Chunk<'_>>>> {
        let groups = self
            .files
            .iter()
            .flat_map(|(file, footer)| footer.field(4).list().iter().map(move |own| (file, own)));
        groups.filter(|(_, group)| group.field(3).whole() != Some(0)).map(move |(file, group)| {
            let rows = group.field(3).count()?;
            let read = |&at: &usize| {
                let (column, about) = (&self.columns[at], group.field(1).list().get(at).ok_or_else(damaged)?);
                let chunk = Chunk::read(file, about.field(3), column, rows, self.control);
                chunk.map_err(|fault| fault.because(&format!("column {}", quoted(&column.name))))
            };
            parallel::map(rows.saturating_mul(columns.len()), columns.iter(), read).into_iter().collect()
        })
    }

    /// For a table that goes with a graph, such as one of its vertices.
    pub fn to_csv(&self) -> Parsed<String> {
        let columns: Vec<usize> =
            self.flat().filter(|&at| self.columns[at].meaning != Meaning::Geometry).collect();
        let cell = |text: &str| match text.contains([',', '"', '\n', '\r']) || text.starts_with(['#', '%']) {
            true => format!("\"{}\"", text.replace('"', "\"\"")),
            false => text.into(),
        };
        let mut text =
            Vec::from_iter(columns.iter().map(|&at| cell(&self.columns[at].name))).join(",") + "\n";
        for chunks in self.groups(&columns) {
            let chunks = chunks?;
            for row in 0..chunks.first().map_or(0, |chunk| chunk.positions.len()) {
                if row % (1 << 16) == 0 {
                    admit(2 * text.len())?;
                }
                text += &Vec::from_iter(chunks.iter().map(|chunk| cell(&chunk.text(chunk.positions[row]))))
                    .join(",");
                text.push('\n');
            }
        }
        Ok(text)
    }
}

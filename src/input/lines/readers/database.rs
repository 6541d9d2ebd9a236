//! A private copy of an SQLite database, with limits on what a query may cost.
//!
//! SQLite never sees the user's files, since it would fold their logs into them and leave others beside them.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, Read};
use std::time::Duration;

use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, ErrorCode, MAIN_DB, Row};
use tempfile::TempDir;

use crate::Control;
use crate::input::fault::{Fault, Parsed};
use crate::input::file::binary::{admit, damaged};
use crate::input::file::companions::Companions;

/// SQLite allocates a little less than 2 GB at once.
const MOST_IN_MEMORY: usize = 2_000_000_000;
/// A journal starts with this mark once the database has been changed.
const JOURNAL_MARK: &[u8] = b"\xd9\xd5\x05\xf9\x20\xa1\x63\xd7";
/// A view is a program, and may never end. All queries together get a fixed time and output, and more for each byte.
const LEAST_TIME: Duration = Duration::from_secs(3);
const NANOSECONDS_PER_BYTE: u64 = 500;
const LEAST_OUTPUT: usize = 32 << 20;
const OUTPUT_PER_BYTE: usize = 16;
/// About what it takes to keep a value, besides its bytes.
const BYTES_PER_VALUE: usize = 16;
const STEPS_PER_CHECK: i32 = 200;

pub struct Database<'a> {
    connection: Connection,
    /// It is removed after the connection has closed.
    _folder: Option<TempDir>,
    control: &'a Control,
    output_left: Cell<usize>,
}

impl<'a> Database<'a> {
    pub fn open(bytes: Vec<u8>, logs: &Companions, control: &'a Control) -> Parsed<Self> {
        let size = bytes.len() + logs.files.iter().map(|(_, log)| log.len()).sum::<usize>();
        let has_log = logs.get("-wal").is_some_and(|log| !log.is_empty()) || has_hot_journal(logs);
        let (mut connection, folder) = match has_log || size > MOST_IN_MEMORY {
            true => on_disk(bytes, logs).map(|(connection, folder)| (connection, Some(folder)))?,
            false => (in_memory(bytes)?, None),
        };
        connection.set_limit(Limit::SQLITE_LIMIT_LENGTH, (2 * size).try_into().unwrap_or(i32::MAX))?;
        connection.progress_handler(STEPS_PER_CHECK, Some(time_limit(size, control.clone())))?;
        connection.execute_batch("PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON")?;
        let output_left = size.saturating_mul(OUTPUT_PER_BYTE).saturating_add(LEAST_OUTPUT).into();
        let database = Self { connection, _folder: folder, control, output_left };
        // SQLite fills a last page that is cut short with zeros.
        match database
            .select("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")?
            .first()
        {
            Some([length]) if length.parse().is_ok_and(|length: usize| length <= size) => Ok(database),
            _ => Err(damaged()),
        }
    }

    /// Whether the tables, columns and functions that the query needs exist.
    pub fn can_run(&self, query: &str) -> bool {
        self.connection.prepare(query).is_ok()
    }

    /// Goes on while `visit` returns true.
    pub fn each_row(&self, query: &str, visit: &mut dyn FnMut(&Row) -> Parsed<bool>) -> Parsed {
        let mut run = || {
            let mut statement = self.connection.prepare(query)?;
            let width = statement.column_count();
            let mut rows = statement.query([])?;
            while let Some(row) = rows.next()? {
                for column in 0..width {
                    let size = BYTES_PER_VALUE + row.get_ref(column)?.as_bytes().map_or(0, <[u8]>::len);
                    self.output_left.set(self.output_left.get().checked_sub(size).ok_or_else(endless)?);
                }
                if !visit(row)? {
                    break;
                }
            }
            Ok(())
        };
        let outcome = run();
        self.control.check()?;
        outcome
    }

    /// All rows of a small result, as text.
    pub fn select<const N: usize>(&self, query: &str) -> Parsed<Vec<[String; N]>> {
        let mut rows = Vec::new();
        self.each_row(query, &mut |row| {
            rows.push(std::array::from_fn(|column| text(row, column).into()));
            Ok(true)
        })?;
        Ok(rows)
    }
}

/// Whether a change to the database was begun and not finished. The copy is then rolled back.
pub fn has_hot_journal(logs: &Companions) -> bool {
    logs.get("-journal").is_some_and(|journal| journal.starts_with(JOURNAL_MARK))
}

/// Empty for a null, a blob, or a column that the row lacks.
pub fn text<'a>(row: &'a Row, column: usize) -> Cow<'a, str> {
    match row.get_ref(column) {
        Ok(ValueRef::Integer(number)) => number.to_string().into(),
        Ok(ValueRef::Real(number)) => number.to_string().into(),
        Ok(ValueRef::Text(bytes)) => String::from_utf8_lossy(bytes),
        _ => "".into(),
    }
}

/// A name as a query spells it. In double quotes, an unknown name would be taken for text.
pub fn identifier(name: &str) -> String {
    format!("`{}`", name.replace('`', "``"))
}

fn in_memory(mut bytes: Vec<u8>) -> Parsed<Connection> {
    // These two versions of the format ask for a write-ahead log, which a database in memory cannot have.
    bytes.get_mut(18..20).ok_or_else(damaged)?.fill(1);
    let (mut connection, size) = (Connection::open_in_memory()?, bytes.len());
    admit(size)?;
    connection.deserialize_read_exact(MAIN_DB, Shrinking(bytes), size, true)?;
    Ok(connection)
}

fn on_disk(bytes: Vec<u8>, logs: &Companions) -> Parsed<(Connection, TempDir)> {
    // Such a journal names a further file, which SQLite would delete.
    if logs.get("-journal").is_some_and(|journal| journal.ends_with(JOURNAL_MARK)) {
        return Err(Fault::whole(
            "its -journal holds an unfinished change to several databases: open it in a GIS first",
        ));
    }
    let copy = || {
        let folder = tempfile::tempdir()?;
        std::fs::write(folder.path().join("copy"), bytes)?;
        for (ending, log) in &logs.files {
            std::fs::write(folder.path().join(format!("copy{ending}")), log)?;
        }
        Ok(folder)
    };
    let folder: TempDir = copy().map_err(|error: io::Error| {
        Fault::whole(format!(
            "a large database, or one with a -wal or a -journal, needs a temporary copy: {error}"
        ))
    })?;
    let connection = Connection::open(folder.path().join("copy"))?;
    connection.execute_batch("PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF")?;
    Ok((connection, folder))
}

/// Frees its bytes as it hands them over in one read, so that a database is never in memory twice.
struct Shrinking(Vec<u8>);

impl Read for Shrinking {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.0.len();
        for chunk in buffer.get_mut(..size).ok_or(io::ErrorKind::InvalidInput)?.rchunks_mut(size / 16 + 1) {
            let start = self.0.len() - chunk.len();
            chunk.copy_from_slice(&self.0[start..]);
            self.0.truncate(start);
            self.0.shrink_to_fit();
        }
        Ok(size)
    }
}

/// Says whether to stop. A count of steps would not do, since one step may take long.
fn time_limit(size: usize, control: Control) -> impl FnMut() -> bool + Send {
    let mut left = LEAST_TIME + Duration::from_nanos(NANOSECONDS_PER_BYTE * size as u64);
    let mut last = control.now();
    move || {
        let earlier = std::mem::replace(&mut last, control.now());
        // A long gap may be a time in which the process was suspended.
        left = left.saturating_sub((last - earlier).min(LEAST_TIME / 3));
        left.is_zero() || control.check().is_err()
    }
}

fn endless() -> Fault {
    Fault::whole(
        "the database gives far more than it holds, or takes too long: if the layer is a view, save it as a table",
    )
}

impl From<rusqlite::Error> for Fault {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => damaged(),
            Some(ErrorCode::OperationInterrupted | ErrorCode::TooBig) => endless(),
            _ => Self::whole(format!("SQLite cannot read it: {error}")),
        }
    }
}

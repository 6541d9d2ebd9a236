//! Columns with their headings. A large table is decoded a batch of rows at a time, and only in the columns that are in use.

use std::sync::Arc;

use super::cell::Cell;
use super::column::Column;
use crate::graph::ValueType;
use crate::input::fault::Parsed;

/// Some consecutive rows.
#[derive(Clone, Default)]
pub struct Batch {
    pub len: usize,
    /// `None` for a column that was not asked for, or that these rows lack.
    pub columns: Vec<Option<Arc<Column>>>,
}

pub type Batches<'a> = Box<dyn Iterator<Item = Parsed<Batch>> + 'a>;

/// What holds the rows that have not been decoded.
pub trait Store {
    /// The `columns` of the rows after so many `skipped`, at most `size` rows at a time.
    fn batches(&self, columns: &[usize], skipped: usize, size: usize) -> Batches<'_>;
}

/// The column that a table declares to hold its geometries.
pub struct Geometry {
    pub column: usize,
    /// The reference system's name or definition. It is empty if that is not known.
    pub system: String,
}

#[derive(Default)]
pub struct TypedTable {
    /// `None` for a sheet, whose header is among its rows if it has one.
    pub headings: Option<Vec<String>>,
    /// For a sheet, each row's number. Blank rows are left out.
    pub lines: Vec<u32>,
    pub width: usize,
    pub row_count: usize,
    pub geometry: Option<Geometry>,
    /// The headings of the columns of lists, which are not among the others.
    pub lists: Vec<String>,
    /// The first rows, or all, in every column.
    head: Vec<Batch>,
    rest: Option<Box<dyn Store>>,
}

/// The head has at least so many rows, and beyond that about so many cells.
const HEAD: (usize, usize) = (1 << 10, 1 << 16);
/// So many rows are worth sharing among threads.
const BATCH: usize = 1 << 17;

impl Batch {
    #[inline(always)]
    pub fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        match self.column(column) {
            Some(column) => column.get(row),
            None => Cell::Null,
        }
    }

    #[inline(always)]
    pub fn column(&self, column: usize) -> Option<&Column> {
        self.columns.get(column)?.as_deref()
    }

    pub fn has_nulls(&self, column: usize) -> bool {
        match self.column(column) {
            Some(Column::Whole(_, is_null)) => is_null.contains(&true),
            Some(Column::Coded(codes, texts)) => {
                let is_blank = Vec::from_iter((0..texts.len()).map(|code| texts.get(code).trim().is_empty()));
                codes.iter().any(|&code| is_blank[code as usize])
            }
            _ => (0..self.len).any(|row| matches!(self.cell(row, column), Cell::Null)),
        }
    }
}

impl TypedTable {
    /// The `columns` all have one length.
    pub fn new(headings: Option<Vec<String>>, columns: Vec<Column>) -> Self {
        let (width, len) = (columns.len(), columns.first().map_or(0, Column::len));
        let whole = Batch { len, columns: columns.into_iter().map(|column| Some(column.into())).collect() };
        Self { headings, width, row_count: len, head: vec![whole], ..Self::default() }
    }

    pub fn stored(headings: Vec<String>, row_count: usize, store: Box<dyn Store>) -> Parsed<Self> {
        let mut table =
            Self { width: headings.len(), headings: Some(headings), row_count, ..Self::default() };
        let wanted = HEAD.0.max(HEAD.1 / table.width.max(1));
        for batch in store.batches(&Vec::from_iter(0..table.width), 0, wanted) {
            table.head.push(batch?);
            if table.head_len() >= wanted {
                break;
            }
        }
        Ok(Self { rest: Some(store), ..table })
    }

    /// How many rows are at hand without decoding.
    pub fn head_len(&self) -> usize {
        self.head.iter().map(|batch| batch.len).sum()
    }

    /// All rows, in at least these `columns`. One that the table lacks is null.
    pub fn batches(&self, mut columns: Vec<usize>) -> Batches<'_> {
        columns.retain(|&column| column < self.width);
        let rest = self.rest.iter().flat_map(move |store| store.batches(&columns, self.head_len(), BATCH));
        Box::new(self.head.iter().cloned().map(Ok).chain(rest))
    }

    pub fn value_type(&self, column: usize) -> Option<ValueType> {
        self.head.iter().find_map(|batch| batch.column(column))?.value_type()
    }
}

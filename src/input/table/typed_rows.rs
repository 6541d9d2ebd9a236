//! Goes through a typed table a row at a time.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;

use super::row::{Row, TypedRow};
use super::typed::{Batch, Batches, TypedTable};
use crate::input::fault::{Parsed, Place};

pub(super) struct TypedRows<'a> {
    table: &'a TypedTable,
    batches: Batches<'a>,
    batch: Rc<Batch>,
    /// How many rows came before `batch`, with any headings.
    above: usize,
    /// Of the next row.
    index: usize,
}

impl<'a> TypedRows<'a> {
    pub fn new(table: &'a TypedTable, columns: &[usize], index: usize) -> Self {
        let (batches, above) = (table.batches(columns.into()), table.headings.iter().len());
        Self { table, batches, batch: Rc::default(), above, index }
    }

    /// Makes `row` the next one, if there is one.
    pub fn advance(&mut self, row: &mut Row<'a>) -> Parsed<bool> {
        let index = self.index;
        self.index += 1;
        row.place = Place::Row { index, line: self.table.lines.get(index).copied() };
        row.fields.clear();
        if let Some(headings) = self.table.headings.as_ref().filter(|_| index == 0) {
            row.fields.extend(headings.iter().map(|heading| Cow::from(heading.trim())));
            return Ok(true);
        }
        while index >= self.above + self.batch.len {
            let Some(batch) = self.batches.next() else { return Ok(false) };
            self.above += self.batch.len;
            self.batch = batch?.into();
        }
        row.typed =
            Some(TypedRow { batch: self.batch.clone(), index: index - self.above, spelled: OnceCell::new() });
        Ok(true)
    }
}

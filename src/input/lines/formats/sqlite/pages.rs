//! The pages of an SQLite file. A table is a tree of them, whose leaves hold a record for each row.

use super::record::varint;
use crate::Control;
use crate::input::binary::{Unread, damaged};
use crate::input::fault::{Fault, Parsed};

const FILE_HEADER: usize = 100;
const INTERIOR: u8 = 5;
const LEAF: u8 = 13;

pub struct Pages<'a> {
    bytes: &'a [u8],
    size: usize,
    /// An extension may reserve the end of each page.
    usable: usize,
}

impl<'a> Pages<'a> {
    pub fn of(bytes: &'a [u8]) -> Parsed<Self> {
        let header: [u8; FILE_HEADER] = Unread(bytes).array()?;
        let size = match u16::from_be_bytes([header[16], header[17]]) {
            1 => 1 << 16,
            size => usize::from(size),
        };
        let usable = size.saturating_sub(header[20].into());
        // The count of pages holds if it was written with the last change.
        let count = if header[24..28] == header[92..96] { Unread(&header[28..]).big_count()? } else { 0 };
        if !size.is_power_of_two() || usable < 480 || bytes.len() / size < count {
            return Err(damaged());
        } else if header[59] > 1 {
            return Err(Fault::whole("the database's text is UTF-16: save the layer anew from a GIS"));
        }
        Ok(Self { bytes, size, usable })
    }

    /// Pages count from 1. None is in a table twice, so a damaged file cannot lead in circles.
    fn visit(&self, number: usize, seen: &mut [bool]) -> Parsed<&'a [u8]> {
        match seen.get_mut(number.wrapping_sub(1)).map(|seen| std::mem::replace(seen, true)) {
            Some(false) => Ok(&self.bytes[(number - 1) * self.size..][..self.usable]),
            _ => Err(damaged()),
        }
    }

    /// Gives `take` each row's id and record, and goes on while that returns true.
    pub fn each_record(
        &self,
        root: usize,
        control: &Control,
        take: &mut dyn FnMut(i64, &[u8]) -> Parsed<bool>,
    ) -> Parsed {
        let mut seen = vec![false; self.bytes.len() / self.size];
        let (mut waiting, mut record, mut last_id) = (vec![root], Vec::new(), None);
        while let Some(number) = waiting.pop() {
            control.check()?;
            let page = self.visit(number, &mut seen)?;
            let mut header = Unread::from(page, if number == 1 { FILE_HEADER } else { 0 })?;
            let [kind, _, _, high, low, ..] = header.array::<8>()?;
            if kind == INTERIOR {
                waiting.push(header.big_count()?);
            }
            let pointers = header.take(2 * usize::from(u16::from_be_bytes([high, low])))?.as_chunks().0;
            let cells =
                pointers.iter().map(|&pointer| Unread::from(page, u16::from_be_bytes(pointer).into()));
            match kind {
                INTERIOR => {
                    cells.rev().try_for_each(|cell| cell?.big_count().map(|child| waiting.push(child)))?
                }
                LEAF => {
                    for cell in cells {
                        let row_id = self.read_cell(cell?, &mut record, &mut seen)?;
                        if last_id.replace(row_id) >= Some(row_id) {
                            return Err(damaged());
                        } else if !take(row_id, &record)? {
                            return Ok(());
                        }
                    }
                }
                _ => return Err(damaged()),
            }
        }
        Ok(())
    }

    /// Returns the row's id. What does not fit in the cell is in a chain of further pages.
    fn read_cell(&self, mut cell: Unread, record: &mut Vec<u8>, seen: &mut [bool]) -> Parsed<i64> {
        let size = usize::try_from(varint(&mut cell)?).map_err(|_| damaged())?;
        let row_id = varint(&mut cell)?;
        let (least, most, per_page) = ((self.usable - 12) * 32 / 255 - 23, self.usable - 35, self.usable - 4);
        let remainder = least + size.saturating_sub(least) % per_page;
        let local = [size, remainder].into_iter().find(|&local| local <= most).unwrap_or(least);
        record.clear();
        record.extend(cell.take(local)?);
        let mut link = cell;
        while record.len() < size {
            let page = self.visit(link.big_count()?, seen)?;
            record.extend(&page[4..][..per_page.min(size - record.len())]);
            link = Unread(page);
        }
        Ok(row_id)
    }
}

//! One column of one row group, decoded.

use super::codecs::decompress;
use super::column::Column;
use super::encodings::{self, DICTIONARY, PLAIN, RUNS, Values};
use super::thrift::Thrift;
use crate::Control;
use crate::input::binary::{Unread, admit, damaged};
use crate::input::fault::Parsed;

pub const NULL: u32 = u32::MAX;
/// An entry takes no more than this while it is decoded, beside the bytes of a string.
const BYTES_PER_ENTRY: usize = 32;

/// An *entry* is a row, or in a column of lists an item.
pub struct Chunk<'a> {
    pub column: &'a Column,
    /// Those of the dictionary, and then those that are written out.
    pub values: Values,
    /// By entry, where its value is, or [`NULL`].
    pub positions: Vec<u32>,
    /// By entry, how many of the lists around it go on from the entry before; empty if there are none.
    pub repetitions: Vec<u32>,
    dictionary_size: usize,
}

/// How many bits the levels up to `highest` take.
fn width_of(highest: u32) -> usize {
    (u32::BITS - highest.leading_zeros()) as usize
}

impl<'a> Chunk<'a> {
    /// `about` is what the footer says of the chunk.
    pub fn read(
        file: &[u8],
        about: &Thrift,
        column: &'a Column,
        rows: usize,
        control: &Control,
    ) -> Parsed<Self> {
        let (codec, entries) = (about.field(4).count()? as i64, about.field(5).count()?);
        if entries != rows && column.lists == 0 || entries >= NULL as usize / 2 {
            return Err(damaged());
        }
        admit(entries * BYTES_PER_ENTRY)?;
        let data = about.field(9).count()?;
        let start = about.field(11).count().ok().filter(|start| (1..data).contains(start)).unwrap_or(data);
        let mut bytes = Unread::from(file, start)?;
        let (values, positions, repetitions) = (Values::default(), Vec::with_capacity(entries), Vec::new());
        let mut chunk = Self { column, values, positions, repetitions, dictionary_size: 0 };
        while chunk.positions.len() < entries {
            control.check()?;
            let header = Thrift::read_struct(&mut bytes)?;
            let page = bytes.take(header.field(3).count()?)?;
            if header.field(4).whole().is_some_and(|stored| stored as u32 != checksum(page)) {
                return Err(damaged());
            }
            chunk.read_page(&header, page, codec, entries - chunk.positions.len())?;
        }
        admit(chunk.size_of_copies())?;
        Ok(chunk)
    }

    /// What the long strings of the dictionary take once each entry has a copy.
    fn size_of_copies(&self) -> usize {
        let is_of_strings = self.values.words.is_empty();
        let length = |at: usize| {
            if is_of_strings && at < self.dictionary_size { self.values.string(at).len() } else { 0 }
        };
        let has_long_strings = (0..self.dictionary_size).any(|at| length(at) > 8 * BYTES_PER_ENTRY);
        self.positions.iter().take_while(|_| has_long_strings).map(|&at| length(at as usize)).sum()
    }

    /// The chunk has `left` more entries.
    fn read_page(&mut self, header: &Thrift, page: &[u8], codec: i64, left: usize) -> Parsed {
        let size = header.field(2).count()?;
        let count_in =
            |about: &Thrift| Some(about.field(1).count()?).filter(|&count| count <= left).ok_or_else(damaged);
        match header.field(1).count()? {
            // A page of the first version compresses its levels too, and gives their lengths among them.
            0 => {
                let (about, page) = (header.field(5), decompress(codec, page, size)?);
                let mut page = Unread(&page);
                let mut levels = |highest: u32, encoding: &Thrift| match (highest, encoding.whole()) {
                    (0, _) => Ok(&[][..]),
                    (_, Some(RUNS)) => page.little_count().and_then(|length| page.take(length)),
                    _ => Err(damaged()),
                };
                let levels = [
                    levels(self.column.lists, about.field(4))?,
                    levels(self.column.optional, about.field(3))?,
                ];
                self.read_entries(levels, page, about.field(2).count()? as i64, count_in(about)?)
            }
            2 if self.values.len() == 0 => {
                let page = decompress(codec, page, size)?;
                self.dictionary_size = header.field(7).field(1).count()?;
                admit(self.dictionary_size.saturating_mul(BYTES_PER_ENTRY))?;
                self.values.decode(Unread(&page), PLAIN, self.column.storage, self.dictionary_size)
            }
            3 => {
                let (about, mut page) = (header.field(8), Unread(page));
                let levels = [page.take(about.field(6).count()?)?, page.take(about.field(5).count()?)?];
                let size = size.checked_sub(levels[0].len() + levels[1].len()).ok_or_else(damaged)?;
                let page =
                    decompress(if about.field(7).whole() == Some(0) { 0 } else { codec }, page.0, size)?;
                self.read_entries(levels, Unread(&page), about.field(4).count()? as i64, count_in(about)?)
            }
            _ => Err(damaged()),
        }
    }

    /// The `levels` are those of repetition and of definition. A null has no value on the page.
    fn read_entries(&mut self, levels: [&[u8]; 2], mut page: Unread, encoding: i64, count: usize) -> Parsed {
        let Column { lists, optional, storage, .. } = *self.column;
        let decoded = |at: usize, highest| match highest {
            0 => Ok(Vec::new()),
            _ => encodings::runs(Unread(levels[at]), width_of(highest), count),
        };
        self.repetitions.extend(decoded(0, lists)?);
        let definitions = decoded(1, optional)?;
        let present = count - definitions.iter().filter(|&&level| level != optional).count();

        let positions = if DICTIONARY.contains(&encoding) && present > 0 {
            let width = page.byte()?.into();
            let positions = encodings::runs(page, width, present)?;
            let is_within =
                positions.iter().max().is_some_and(|&last| (last as usize) < self.dictionary_size);
            is_within.then_some(positions).ok_or_else(damaged)?
        } else {
            let first = self.values.len() as u32;
            self.values.decode(page, encoding, storage, present)?;
            (first..self.values.len() as u32).collect()
        };
        if present == count {
            self.positions.extend(positions);
        } else {
            let mut positions = positions.into_iter();
            let next = |&level: &u32| (level == optional).then(|| positions.next()).flatten().unwrap_or(NULL);
            self.positions.extend(definitions.iter().map(next));
        }
        Ok(())
    }
}

fn checksum(page: &[u8]) -> u32 {
    let mut sum = flate2::Crc::new();
    sum.update(page);
    sum.sum()
}

//! The ways in which a page packs its values.

use super::column::Storage;
use super::thrift::{varint, zigzag};
use crate::input::binary::{Unread, admit, damaged};
use crate::input::fault::Parsed;

pub const PLAIN: i64 = 0;
pub const DICTIONARY: [i64; 2] = [2, 8];
pub const RUNS: i64 = 3;
const DELTAS: i64 = 5;
const DELTA_LENGTHS: i64 = 6;
const SHARED_PREFIXES: i64 = 7;
const SPLIT_BYTES: i64 = 9;

/// A column has either words or strings of bytes.
#[derive(Default)]
pub struct Values {
    /// The bits of each. Only the low half counts in a number of four bytes.
    pub words: Vec<u64>,
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Values {
    pub fn len(&self) -> usize {
        self.words.len() + self.ends.len()
    }

    #[inline]
    pub fn string(&self, at: usize) -> &[u8] {
        &self.bytes[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }

    #[inline]
    fn push_string(&mut self, string: &[u8]) {
        self.bytes.extend_from_slice(string);
        self.ends.push(self.bytes.len());
    }

    /// Appends `count` values.
    pub fn decode(&mut self, mut page: Unread, encoding: i64, storage: Storage, count: usize) -> Parsed {
        match (encoding, storage) {
            _ if count == 0 => {}
            (PLAIN, Storage::Bit) => {
                unpack(page.take(count.div_ceil(8))?, 1, count, |bit| self.words.push(bit))
            }
            (PLAIN, Storage::Word(4)) => {
                let words = page.take(count.saturating_mul(4))?.as_chunks().0;
                self.words.extend(words.iter().map(|&word| u64::from(u32::from_le_bytes(word))));
            }
            (PLAIN, Storage::Word(_)) => {
                let words = page.take(count.saturating_mul(8))?.as_chunks().0;
                self.words.extend(words.iter().map(|&word| u64::from_le_bytes(word)));
            }
            (PLAIN, Storage::Fixed(width)) => page
                .take(count.saturating_mul(width))?
                .chunks(width)
                .for_each(|string| self.push_string(string)),
            (PLAIN, Storage::Bytes) => {
                for _ in 0..count {
                    let length = page.little_count()?;
                    self.push_string(page.take(length)?);
                }
            }
            (RUNS, Storage::Bit) => {
                let _length = page.little_count()?;
                self.words.extend(runs(page, 1, count)?.into_iter().map(u64::from));
            }
            (DELTAS, Storage::Word(_)) => self.words.extend(deltas(&mut page, count)?),
            (DELTA_LENGTHS, Storage::Bytes) => {
                for length in deltas(&mut page, count)? {
                    self.push_string(page.take(length as u32 as usize)?);
                }
            }
            (SHARED_PREFIXES, Storage::Bytes | Storage::Fixed(_)) => {
                self.decode_with_prefixes(page, count)?
            }
            (SPLIT_BYTES, Storage::Word(width) | Storage::Fixed(width)) => {
                let streams = page.take(count.saturating_mul(width))?;
                let joined: Vec<u8> =
                    (0..streams.len()).map(|at| streams[at % width * count + at / width]).collect();
                self.decode(Unread(&joined), PLAIN, storage, count)?;
            }
            _ => return Err(damaged()),
        }
        Ok(())
    }

    /// Each string starts with some bytes of the one before.
    fn decode_with_prefixes(&mut self, mut page: Unread, count: usize) -> Parsed {
        let (prefixes, lengths) = (deltas(&mut page, count)?, deltas(&mut page, count)?);
        admit(prefixes.iter().fold(0, |sum: usize, &shared| sum.saturating_add(shared as u32 as usize)))?;
        let mut last = Vec::new();
        for (shared, length) in prefixes.into_iter().zip(lengths) {
            let shared = Some(shared as u32 as usize).filter(|&shared| shared <= last.len());
            last.truncate(shared.ok_or_else(damaged)?);
            last.extend(page.take(length as u32 as usize)?);
            self.push_string(&last);
        }
        Ok(())
    }
}

/// Gives `take` the first `count` numbers of `width` bits each, lowest bit first. `bytes` must hold them.
#[inline]
fn unpack(bytes: &[u8], width: usize, count: usize, mut take: impl FnMut(u64)) {
    let mask = ((1u128 << width) - 1) as u64;
    for bit in (0..count).map(|at| at * width) {
        let rest = &bytes[bit / 8..];
        let window = rest
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|at| *rest.get(at).unwrap_or(&0)));
        take((u128::from_le_bytes(window) >> (bit % 8)) as u64 & mask);
    }
}

/// Levels and positions in a dictionary: runs of one number, and runs of numbers that are packed `width` bits each.
pub fn runs(mut bytes: Unread, width: usize, count: usize) -> Parsed<Vec<u32>> {
    let mut numbers = Vec::with_capacity(count);
    while numbers.len() < count {
        let head = varint(&mut bytes).ok().filter(|_| width <= 32).ok_or_else(damaged)?;
        let (length, left) = ((head >> 1).min(u32::MAX.into()) as usize, count - numbers.len());
        if head & 1 == 0 {
            let number =
                bytes.take(width.div_ceil(8))?.iter().rfold(0, |number, &byte| number << 8 | u32::from(byte));
            numbers.resize(numbers.len() + length.min(left), number);
        } else {
            // They come in groups of eight, of which the last may be cut short.
            let (wanted, from) = (length.saturating_mul(8).min(left), bytes.0);
            bytes.take((wanted * width).div_ceil(8))?;
            unpack(from, width, wanted, |number| numbers.push(number as u32));
        }
    }
    Ok(numbers)
}

/// A first number, and then blocks of differences. A block has its least difference, and parts that each pack the rest.
fn deltas(bytes: &mut Unread, count: usize) -> Parsed<Vec<u64>> {
    let (per_block, parts, total) = (varint(bytes)?, varint(bytes)?, varint(bytes)?);
    let per_part = per_block.checked_div(parts).filter(|size| size % 8 == 0 && (1..1 << 24).contains(size));
    let per_part = per_part.filter(|_| total == count as u64).ok_or_else(damaged)? as usize;
    let mut last = zigzag(bytes)? as u64;
    let mut numbers = vec![last];
    while numbers.len() < count {
        let least = zigzag(bytes)? as u64;
        for width in bytes.take(parts as usize)?.iter().map(|&width| usize::from(width)) {
            let wanted = per_part.min(count - numbers.len());
            if wanted == 0 {
                break;
            } else if width > 64 {
                return Err(damaged());
            }
            let from = bytes.0;
            bytes.take((wanted * width).div_ceil(8))?;
            // The last part is padded to its full size, unless the page ends there.
            bytes.0 = from.get(per_part * width / 8..).unwrap_or_default();
            unpack(from, width, wanted, |rest| {
                last = last.wrapping_add(least).wrapping_add(rest);
                numbers.push(last);
            });
        }
    }
    Ok(numbers)
}

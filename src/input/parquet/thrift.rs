//! Thrift's compact protocol, in which Parquet writes its footer and the headers of its pages.

use crate::input::binary::{Unread, damaged};
use crate::input::fault::Parsed;

const DEEPEST: usize = 32;

pub enum Thrift<'a> {
    /// Also a value of a kind that is not needed.
    Absent,
    /// Any integer. False and true are 0 and 1.
    Whole(i64),
    Bytes(&'a [u8]),
    List(Vec<Self>),
    /// Each field with its id.
    Struct(Vec<(i64, Self)>),
}

/// Seven bits a byte, the lowest first.
#[inline]
pub fn varint(bytes: &mut Unread) -> Parsed<u64> {
    let mut number = 0;
    for shift in (0..64).step_by(7) {
        let byte = bytes.byte()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(number);
        }
    }
    Err(damaged())
}

/// A varint whose lowest bit is its sign.
pub fn zigzag(bytes: &mut Unread) -> Parsed<i64> {
    varint(bytes).map(|number| (number >> 1) as i64 ^ -((number & 1) as i64))
}

impl<'a> Thrift<'a> {
    pub fn read_struct(bytes: &mut Unread<'a>) -> Parsed<Self> {
        Self::read(bytes, 12, 0)
    }

    /// Every value takes a byte or more, so a count that is too large soon meets the end.
    fn read(bytes: &mut Unread<'a>, kind: u8, depth: usize) -> Parsed<Self> {
        Ok(match kind {
            _ if depth > DEEPEST => return Err(damaged()),
            1..=3 => Self::Whole(bytes.byte()?.cast_signed().into()),
            4..=6 => Self::Whole(zigzag(bytes)?),
            7 => bytes.take(8).map(|_| Self::Absent)?,
            8 => varint(bytes).and_then(|length| bytes.take(length as usize)).map(Self::Bytes)?,
            9 | 10 => {
                let head = bytes.byte()?;
                let count = if head >> 4 == 15 { varint(bytes)? } else { (head >> 4).into() };
                Self::List(
                    (0..count).map(|_| Self::read(bytes, head & 15, depth + 1)).collect::<Parsed<_>>()?,
                )
            }
            12 => {
                let (mut fields, mut id) = (Vec::new(), 0i64);
                while let head @ 1.. = bytes.byte()? {
                    id = if head >> 4 == 0 { zigzag(bytes)? } else { id.wrapping_add((head >> 4).into()) };
                    // A field's kind says whether it is true or false.
                    let value = match head & 15 {
                        kind @ (1 | 2) => Self::Whole((kind == 1).into()),
                        kind => Self::read(bytes, kind, depth + 1)?,
                    };
                    fields.push((id, value));
                }
                Self::Struct(fields)
            }
            _ => return Err(damaged()),
        })
    }

    pub fn field(&self, id: i64) -> &Self {
        let Self::Struct(fields) = self else { return &Self::Absent };
        fields.iter().find(|(own, _)| *own == id).map_or(&Self::Absent, |(_, value)| value)
    }

    pub fn is_present(&self) -> bool {
        !matches!(self, Self::Absent)
    }

    pub fn whole(&self) -> Option<i64> {
        if let Self::Whole(number) = *self { Some(number) } else { None }
    }

    /// For a field that must be there, and cannot be negative.
    pub fn count(&self) -> Parsed<usize> {
        self.whole().and_then(|number| number.try_into().ok()).ok_or_else(damaged)
    }

    pub fn text(&self) -> Option<String> {
        if let Self::Bytes(bytes) = self { Some(String::from_utf8_lossy(bytes).into()) } else { None }
    }

    pub fn list(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }
}

//! A row of an SQLite table: the types of its values, and then the values.

use std::borrow::Cow;

use crate::input::binary::{Unread, damaged};
use crate::input::fault::Parsed;

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Null,
    Whole(i64),
    Real(f64),
    Text(&'a [u8]),
    Blob(&'a [u8]),
}

impl<'a> Value<'a> {
    /// Empty for a null or a blob.
    pub fn text(self) -> Cow<'a, str> {
        match self {
            Self::Null | Self::Blob(_) => "".into(),
            Self::Whole(number) => number.to_string().into(),
            Self::Real(number) => number.to_string().into(),
            Self::Text(bytes) => String::from_utf8_lossy(bytes),
        }
    }
}

/// Seven bits a byte, the highest first, and all eight of a ninth.
pub fn varint(bytes: &mut Unread) -> Parsed<i64> {
    let mut number = 0;
    for _ in 0..8 {
        let byte = bytes.byte()?;
        number = number << 7 | i64::from(byte & 0x7f);
        if byte < 0x80 {
            return Ok(number);
        }
    }
    Ok(number << 8 | i64::from(bytes.byte()?))
}

pub fn values(record: &[u8]) -> Parsed<Vec<Value<'_>>> {
    let (header, body) =
        record.split_at_checked(varint(&mut Unread(record))? as usize).ok_or_else(damaged)?;
    let (mut header, mut body, mut values) = (Unread(header), Unread(body), Vec::new());
    varint(&mut header)?;
    while !header.0.is_empty() {
        values.push(match varint(&mut header)? {
            0 => Value::Null,
            kind @ 1..=6 => {
                let bytes = body.take([1, 2, 3, 4, 6, 8][kind as usize - 1])?;
                let highest = i64::from(bytes[0].cast_signed());
                Value::Whole(bytes[1..].iter().fold(highest, |number, &byte| number << 8 | i64::from(byte)))
            }
            7 => Value::Real(f64::from_be_bytes(body.array()?)),
            kind @ (8 | 9) => Value::Whole(kind - 8),
            kind @ 12.. if kind % 2 == 0 => Value::Blob(body.take(kind as usize / 2 - 6)?),
            kind @ 12.. => Value::Text(body.take(kind as usize / 2 - 6)?),
            _ => return Err(damaged()),
        });
    }
    Ok(values)
}

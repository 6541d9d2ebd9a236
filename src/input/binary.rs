//! Reads binary data from its start, and never past its end.

use super::fault::{Fault, Parsed};
use crate::sys::memory;

#[cold]
pub fn damaged() -> Fault {
    Fault::whole("the data is truncated or damaged")
}

/// Checks a size that a file claims before anything is allocated for it.
pub fn admit(bytes: usize) -> Parsed {
    memory::require(bytes).map_err(|shortage| Fault::whole(format!("its content needs {shortage}")))
}

/// What has not been read yet.
#[derive(Clone, Copy)]
pub struct Unread<'a>(pub &'a [u8]);

impl<'a> Unread<'a> {
    pub fn from(bytes: &'a [u8], start: usize) -> Parsed<Self> {
        bytes.get(start..).map(Self).ok_or_else(damaged)
    }

    #[inline]
    pub fn take(&mut self, count: usize) -> Parsed<&'a [u8]> {
        self.0.split_off(..count).ok_or_else(damaged)
    }

    #[inline]
    pub fn array<const N: usize>(&mut self) -> Parsed<[u8; N]> {
        let (first, rest) = self.0.split_first_chunk().ok_or_else(damaged)?;
        self.0 = rest;
        Ok(*first)
    }

    #[inline]
    pub fn byte(&mut self) -> Parsed<u8> {
        self.array().map(u8::from_le_bytes)
    }

    /// Four bytes, the lowest first.
    #[inline]
    pub fn little_count(&mut self) -> Parsed<usize> {
        Ok(u32::from_le_bytes(self.array()?) as usize)
    }
}

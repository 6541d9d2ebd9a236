//! What is wrong with a file, and where.

use crate::Cancelled;
use crate::messages::error::Flaw;
use crate::{Advice, Error};

/// Where in a file something stands.
#[derive(Clone, Copy)]
pub enum Place<'a> {
    /// A slice of the file's text. Readers then need not count lines.
    Text(&'a str),
    /// A row of a typed table, whose headings are row 0. A sheet numbers its rows as `line`.
    Row { index: usize, line: Option<u32> },
}

/// A [`Place`] that outlives the file.
#[derive(Clone, Copy, Debug)]
pub enum Address {
    InText(usize),
    Line(usize),
    Row(usize),
}

#[derive(Clone, Debug)]
pub enum Fault {
    Content { address: Option<Address>, cause: String, advice: Vec<Advice> },
    Cancelled,
}

impl<'a> Place<'a> {
    /// Empty for a typed row.
    #[inline]
    pub fn text(self) -> &'a str {
        if let Self::Text(text) = self { text } else { "" }
    }

    fn address(self) -> Option<Address> {
        match self {
            Self::Text(text) => Some(Address::InText(text.as_ptr().addr())),
            Self::Row { line: Some(line), .. } => Some(Address::Line(line as usize)),
            Self::Row { index, .. } => (index > 0).then_some(Address::Row(index)),
        }
    }
}

impl Default for Place<'_> {
    fn default() -> Self {
        Self::Text("")
    }
}

impl<'a> From<&'a str> for Place<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Self::Text(text)
    }
}

pub type Parsed<T = ()> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn at<'a>(place: impl Into<Place<'a>>, cause: impl Into<String>) -> Self {
        Self::whole(cause).placed(place)
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self::Content { address: None, cause: cause.into(), advice: Vec::new() }
    }

    pub fn placed<'a>(mut self, place: impl Into<Place<'a>>) -> Self {
        if let Self::Content { address, .. } = &mut self {
            *address = place.into().address();
        }
        self
    }

    pub fn advising(mut self, more: Advice) -> Self {
        if let Self::Content { advice, .. } = &mut self {
            advice.push(more);
        }
        self
    }

    /// Puts what the fault leads to in front of its cause.
    pub fn because(mut self, consequence: &str) -> Self {
        if let Self::Content { cause, .. } = &mut self {
            *cause = format!("{consequence}: {cause}");
        }
        self
    }

    /// `text` is that of the file called `name`. A cancellation is no flaw of the file.
    pub fn into_flaw(self, name: &str, text: &str) -> Option<Flaw> {
        let Self::Content { address, cause, advice } = self else { return None };
        let (line, cause) = match address {
            Some(Address::InText(address)) if !text.is_empty() => {
                let before =
                    address.checked_sub(text.as_ptr().addr()).and_then(|end| text.as_bytes().get(..end));
                (before.map(|before| 1 + line_ends(before)), cause)
            }
            Some(Address::Line(line)) => (Some(line), cause),
            Some(Address::Row(row)) => (None, format!("row {row}: {cause}")),
            _ => (None, cause),
        };
        Some(Flaw { file: name.into(), line, cause, advice })
    }

    pub fn into_error(self, name: &str, text: &str) -> Error {
        self.into_flaw(name, text).map_or(Error::Cancelled, Error::from)
    }
}

impl From<Cancelled> for Fault {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

fn line_ends(text: &[u8]) -> usize {
    memchr::memchr2_iter(b'\n', b'\r', text).filter(|&at| !text[at..].starts_with(b"\r\n")).count()
}

/// The start of a user's text, for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

//! What is wrong with a file, and where.

use crate::Cancelled;
use crate::messages::error::Flaw;
use crate::{Advice, Error};

#[derive(Clone, Debug)]
pub enum Fault {
    /// `address` is that of the text at fault. Readers then need not count lines.
    Content {
        address: Option<usize>,
        cause: String,
        advice: Vec<Advice>,
    },
    Cancelled,
}

pub type Parsed<T = ()> = Result<T, Fault>;

impl Fault {
    /// A fault on the line that holds `place`, which is a slice of the file's text.
    #[cold]
    pub fn at(place: &str, cause: impl Into<String>) -> Self {
        Self::Content { address: Some(place.as_ptr().addr()), cause: cause.into(), advice: Vec::new() }
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self::Content { address: None, cause: cause.into(), advice: Vec::new() }
    }

    /// Puts a fault on the line that holds `place`.
    pub fn placed(mut self, place: &str) -> Self {
        if let Self::Content { address, .. } = &mut self {
            *address = Some(place.as_ptr().addr());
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
        let before = address
            .filter(|_| !text.is_empty())
            .and_then(|address| text.as_bytes().get(..address.checked_sub(text.as_ptr().addr())?));
        Some(Flaw { file: name.into(), line: before.map(|before| 1 + line_ends(before)), cause, advice })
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

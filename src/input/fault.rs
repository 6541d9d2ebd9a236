//! What is wrong with a file, and where.

use crate::Error;
use crate::control::Cancelled;

#[derive(Clone, Debug)]
pub enum Fault {
    /// `address` is that of the text at fault. Readers then need not count lines.
    Content {
        address: Option<usize>,
        cause: String,
    },
    Cancelled,
}

pub type Parsed<T = ()> = Result<T, Fault>;

impl Fault {
    /// A fault on the line that holds `place`, which is a slice of the file's text.
    #[cold]
    pub fn at(place: &str, cause: impl Into<String>) -> Self {
        Self::Content { address: Some(place.as_ptr().addr()), cause: cause.into() }
    }

    pub fn whole(cause: impl Into<String>) -> Self {
        Self::Content { address: None, cause: cause.into() }
    }

    pub fn with_advice(mut self, advice: &str) -> Self {
        if let Self::Content { cause, .. } = &mut self {
            *cause = format!("{cause}; {advice}");
        }
        self
    }

    pub fn into_error(self, name: &str, text: &str) -> Error {
        let Self::Content { address, cause } = self else { return Error::Cancelled };
        let before =
            address.and_then(|address| text.as_bytes().get(..address.checked_sub(text.as_ptr().addr())?));
        Error::Input { name: name.into(), line: before.map(|before| 1 + line_ends(before)), cause }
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

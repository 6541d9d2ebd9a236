//! How the file is read, and the choices that the user has about that.

use super::cursor::Cursor;
use crate::input::Excerpt;
use crate::{Error, LoadOptions};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    Format,
    Header,
    Source,
    Target,
    Weight,
}

impl Choice {
    pub const ALL: [Self; 5] = [Self::Format, Self::Header, Self::Source, Self::Target, Self::Weight];

    /// As the command line would give it; `None` leaves it to the reader.
    pub fn value(self, load: &LoadOptions) -> Option<String> {
        match self {
            Self::Format => load.format.map(|format| format.name().into()),
            Self::Header => load.header.map(|header| if header { "yes" } else { "no" }.into()),
            Self::Source => load.columns.clone().map(|[source, _]| source),
            Self::Target => load.columns.clone().map(|[_, target]| target),
            Self::Weight => load.weight.clone(),
        }
    }
}

#[derive(Default)]
pub struct Reading {
    pub excerpt: Option<Excerpt>,
    /// Among the choices.
    pub cursor: Cursor,
    /// Why the file cannot be read with the present choices.
    pub refusal: Option<Error>,
    /// The choices that gave the graph on show.
    pub accepted: LoadOptions,
}

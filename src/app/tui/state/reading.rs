//! How the file is read, and the choices that the user has about that.

use super::cursor::Cursor;
use crate::input::Excerpt;
use crate::{Error, LoadOptions};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Choice {
    Format,
    Header,
    Layer,
    Snap,
    Source,
    Target,
    Weight,
}

impl Choice {
    pub fn is_of_a_column(self) -> bool {
        matches!(self, Self::Source | Self::Target | Self::Weight)
    }

    /// As the command line would give it; `None` leaves it to the reader.
    pub fn value(self, load: &LoadOptions) -> Option<String> {
        match self {
            Self::Format => load.format.map(|format| format.name().into()),
            Self::Header => load.header.map(|header| if header { "yes" } else { "no" }.into()),
            Self::Layer => load.layer.clone(),
            Self::Snap => load.snap.map(|metres| metres.to_string()),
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
    /// Whether that graph was made from lines.
    pub is_of_lines: bool,
}

impl Reading {
    pub fn choices(&self) -> [Choice; 5] {
        let has_layers = self.excerpt.as_ref().is_some_and(|excerpt| !excerpt.layers.is_empty());
        let first = if has_layers { Choice::Layer } else { Choice::Format };
        let second = if has_layers || self.is_of_lines { Choice::Snap } else { Choice::Header };
        [first, second, Choice::Source, Choice::Target, Choice::Weight]
    }
}

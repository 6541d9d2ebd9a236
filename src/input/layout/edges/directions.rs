//! Columns that say whether a row's edge goes both ways.

use std::borrow::Cow;

use crate::Diagnostic;
use crate::input::builder::Builder;
use crate::input::fault::quoted;
use crate::input::table::header_words::{is_among, simplified};
use crate::input::text::placeholders::is_missing;

struct Vocabulary {
    headings: &'static str,
    both_ways: &'static str,
    /// `None` where the column has other uses, so that any word may stand in it.
    one_way: Option<&'static str>,
}

const VOCABULARIES: [Vocabulary; 4] = [
    Vocabulary { headings: "type edgetype", both_ways: "undirected mutual", one_way: None },
    Vocabulary {
        headings: "direction directionality",
        both_ways: "undirected mutual both bidirectional two-way <-> --",
        one_way: Some("directed forward unidirectional one-way ->"),
    },
    Vocabulary {
        headings: "directed isdirected oneway",
        both_ways: "false no 0 undirected",
        one_way: Some("true yes 1 directed"),
    },
    Vocabulary {
        headings: "undirected bidirectional twoway",
        both_ways: "true yes 1",
        one_way: Some("false no 0"),
    },
];

pub struct Directions {
    /// Each with its position and its heading.
    columns: Vec<(usize, String, &'static Vocabulary)>,
    has_warned: bool,
}

fn vocabulary_of(heading: &str) -> Option<&'static Vocabulary> {
    let heading = simplified(heading);
    VOCABULARIES.iter().find(|own| is_among(own.headings, &heading))
}

impl Directions {
    pub fn of<'a>(headings: impl Iterator<Item = &'a str>) -> Self {
        let telling =
            |(column, heading): (usize, &str)| Some((column, heading.into(), vocabulary_of(heading)?));
        Self { columns: headings.enumerate().filter_map(telling).collect(), has_warned: false }
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.columns.iter().map(|(column, ..)| *column)
    }

    /// `row` gives the cell in a column.
    #[inline]
    pub fn goes_both_ways<'a>(&mut self, row: impl Fn(usize) -> Cow<'a, str>, builder: &mut Builder) -> bool {
        self.columns.iter().any(|(column, heading, vocabulary)| {
            let cell = &*row(*column);
            let is_both = is_among(vocabulary.both_ways, cell);
            let is_known = |one_way| is_both || is_among(one_way, cell) || is_missing(cell);
            if !self.has_warned && !vocabulary.one_way.is_none_or(is_known) {
                self.has_warned = true;
                builder.tell_if_directed(Diagnostic::warning(format!(
                    "{} in column {} is no direction that is known, so such a row is one arc from its source to its target",
                    quoted(cell),
                    quoted(heading)
                )));
            }
            is_both
        })
    }
}

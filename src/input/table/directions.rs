//! Columns that say whether a row's edge goes both ways.

use super::top::Top;
use crate::Diagnostic;
use crate::input::builder::Builder;
use crate::input::delimited::header_words::{is_among, simplified};
use crate::input::delimited::rows::Row;
use crate::input::fault::quoted;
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

pub struct Directions<'a> {
    top: &'a Top<'a>,
    columns: Vec<(usize, &'static Vocabulary)>,
    has_warned: bool,
}

impl<'a> Directions<'a> {
    pub fn of(top: &'a Top) -> Self {
        let vocabulary = |column| {
            let heading = simplified(top.heading(column));
            Some((column, VOCABULARIES.iter().find(|own| is_among(own.headings, &heading))?))
        };
        Self { top, columns: (0..top.width()).filter_map(vocabulary).collect(), has_warned: false }
    }

    #[inline]
    pub fn goes_both_ways(&mut self, row: &Row, builder: &mut Builder) -> bool {
        self.columns.iter().any(|&(column, vocabulary)| {
            let cell = row.get(column);
            let is_both = is_among(vocabulary.both_ways, cell);
            let is_known = |one_way| is_both || is_among(one_way, cell) || is_missing(cell);
            if !self.has_warned && !vocabulary.one_way.is_none_or(is_known) {
                self.has_warned = true;
                builder.tell_if_directed(Diagnostic::warning(format!(
                    "{} in column {} is no direction that is known, so such a row is one arc from its source to its target",
                    quoted(cell),
                    self.top.name(column)
                )));
            }
            is_both
        })
    }
}

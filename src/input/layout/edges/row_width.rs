//! Whether a row of text has the right number of fields.

use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::layout::guess::top::Top;
use crate::input::table::dialect::usual_len;
use crate::input::table::row::Row;
use crate::input::table::rows::Separator;
use crate::input::text::numbers::real_number;
use crate::{Advice, Setting};

/// How many fields a row should have.
pub struct RowWidth {
    pub usual: usize,
    separator: Separator,
    /// Whether the user or the publisher has said where the ends are.
    is_free: bool,
    has_header: bool,
    /// Typed cells, and networkx's dictionaries, cannot be mistaken for the ends.
    allows_more: bool,
}

impl RowWidth {
    pub fn new(top: &Top, is_free: bool, builder: &mut Builder) -> Self {
        let (separator, commonest) = (top.table.separator, usual_len(&top.rows));
        let is_even = top.rows.iter().all(|row| row.len() == commonest);
        let usual = match &top.header {
            // MITAB files have one field more on every row than in the header.
            Some(header)
                if is_even && top.rows.len() > 2 && commonest > header.len() + top.unnamed_columns =>
            {
                if separator != Separator::Byte(b'\t')
                    && !is_free
                    && top.rows.iter().any(|row| row.width() > header.len())
                {
                    builder.warn("every row has more fields than the header, and the last ones are ignored");
                }
                commonest
            }
            Some(header) => header.len() + top.unnamed_columns,
            None if separator == Separator::Spaces && !is_free && !is_even => 2,
            None => commonest,
        };
        Self {
            usual,
            separator,
            is_free,
            has_header: top.header.is_some(),
            allows_more: top.table.typed.is_some() || top.has_dictionaries(),
        }
    }

    /// A row with an empty end must be whole, and stand in a table that may well have gaps.
    #[cold]
    pub fn check_incomplete(&self, row: &Row, top: &Top) -> Parsed {
        let is_whole = row.len() >= top.width() && row.is_whole();
        match top.table.typed.is_some() || is_whole && (self.has_header || top.width() > 3) {
            true => Ok(()),
            false => Err(Fault::at(
                row.place,
                format!("expected two vertices, separated by {}", self.separator.name()),
            )),
        }
    }

    /// A row of another length is a name with a separator in it, a list of neighbours or a cut
    /// line, unless all that varies is a weight, a dictionary or a remark.
    #[cold]
    pub fn check(&self, row: &Row) -> Parsed {
        let is_spaced = self.separator == Separator::Spaces;
        let has_dictionary = row.get(2).starts_with('{');
        if row.len() < self.usual {
            let is_cut = !row.is_whole() && row.len() >= 2;
            return match is_cut
                && !self.is_free
                && !(has_dictionary && row.place.text().trim_end().ends_with('}'))
            {
                true => Err(Fault::at(row.place, "the last line lacks some fields; is the file truncated?")),
                false => Ok(()),
            };
        }
        let is_weight =
            !self.has_header && self.usual == 2 && row.width() == 3 && real_number(row.get(2)).is_some();
        let has_remark = is_spaced && row.cells().skip(2).take(2).any(|cell| cell.starts_with('#'));
        let is_harmless = self.allows_more && (has_dictionary || !is_spaced);
        if row.width() <= self.usual
            || is_weight
            || has_remark
            || is_harmless
            || (self.is_free && (is_spaced || !self.has_header))
        {
            return Ok(());
        }
        let line = quoted(&row.line());
        let has_single_quotes = row.cells().any(|cell| cell.starts_with('\'') && !cell.ends_with('\''));
        let remedy = match (is_spaced, has_single_quotes) {
            (_, true) => "with double quotes, since single ones are part of the text",
            (true, _) => "names that hold spaces",
            (false, _) => "fields that hold the separator",
        };
        let fault = Fault::at(
            row.place,
            format!("{line} has {} fields, not {}: quote {remedy}", row.width(), self.usual),
        );
        let advice = Advice::set("if each line is a vertex and its neighbours", Setting::Format, "adjlist");
        Err(if self.has_header { fault } else { fault.advising(advice) })
    }
}

//! Counts the rows of a table that are no plain edges.

use crate::input::builder::Builder;
use crate::input::table::header_words::names_a_total;
use crate::messages::text::counted;

#[derive(Default)]
pub struct Oddities {
    pub comments: usize,
    pub hashtags: usize,
    pub headers: usize,
    totals: usize,
    without_target: usize,
    without_source: usize,
    without_ends: usize,
}

impl Oddities {
    /// Counts a row with an empty end. It gives a link, whose other end stays a vertex, unless it is a total.
    #[cold]
    pub fn keeps_incomplete(&mut self, ends: [&str; 2]) -> bool {
        let is_total = ends.into_iter().any(names_a_total);
        *match ends {
            _ if is_total => &mut self.totals,
            ["", ""] => &mut self.without_ends,
            ["", _] => &mut self.without_source,
            _ => &mut self.without_target,
        } += 1;
        !is_total
    }

    pub fn incomplete(&self) -> usize {
        self.without_source + self.without_target + self.without_ends
    }

    /// A sheet often has remarks under its table.
    pub fn report(&self, is_sheet: bool, builder: &mut Builder) {
        let kinds = [
            (self.comments, false, "among the edges: skipped as comments, since they start with # or %"),
            (self.hashtags, false, "with # or % first and as many fields as the others: read as edges"),
            (self.headers, false, "the same as the header: skipped"),
            (self.totals, false, "of totals: skipped"),
            (self.without_target, false, "with a source and no target: kept as vertices without an edge"),
            (self.without_source, true, "with a target and no source: kept as vertices without an edge"),
            (self.without_ends, !is_sheet, "with neither a source nor a target: skipped"),
        ];
        for (count, is_warning, what) in kinds.into_iter().filter(|kind| kind.0 > 0) {
            let message = format!("{} {what}", counted(count, "row", "rows"));
            if is_warning { builder.warn(message) } else { builder.note(message) }
        }
    }
}

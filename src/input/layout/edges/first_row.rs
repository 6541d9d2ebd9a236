//! Questions the first row of a table of edges, once all the others have been read.

use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::fault::quoted;
use crate::input::layout::guess::header;
use crate::input::layout::guess::top::Top;
use crate::input::table::header_words;
use crate::input::table::rows::Separator;
use crate::{Advice, Diagnostic, Setting};

/// The sample decided whether the first row is a header. The whole graph may speak against that.
pub fn question(top: &Top, ends: [usize; 2], names: &Names, repeats: usize, builder: &mut Builder) {
    let (first, below) = (&top.rows[0], &top.rows[1..]);
    let pair = |row: &dyn Fn(usize) -> String| format!("({}, {})", row(ends[0]), row(ends[1]));
    if let Some(header) = &top.header {
        let found = ends
            .iter()
            .filter(|&&end| !top.heading(end).is_empty() && names.find(top.heading(end)).is_some())
            .count();
        let is_sure = header_words::Headings::of(header).sure_ends().is_some()
            || header.get(0).is_empty()
            || (0..header.width()).any(|column| header::heads_values(header, &top.rows, column));
        if found > 0 && !is_sure || found == 2 && repeats > 0 {
            let message =
                format!("{} is read as a header, but names vertices too", pair(&|end| top.name(end)));
            builder.tell(Diagnostic::warning(message).advising(Advice::set(
                "if it is an edge",
                Setting::Header,
                false,
            )));
        }
        return;
    }
    // The ends of the first row were the first to get numbers.
    let stands_alone = || builder.ends[1..].as_flattened().iter().all(|v| !builder.ends[0].contains(v));
    let is_from_pandas =
        header::counts_columns(first) && top.table.separator != Separator::Spaces && below.len() > 1;
    let has_odd_value = (2..top.width()).any(|column| header::heads_values(first, below, column));
    // An edge from 0 to 1 is the commonest of first rows, but seldom has a weight of just 2.
    let counts_three = is_from_pandas && first.width() > 2 && below.len() >= 8;
    if has_odd_value
        || counts_three
        || (is_from_pandas || header::may_be_header(first, below, ends)) && stands_alone()
    {
        let message = format!("the first row {} is read as an edge", pair(&|end| quoted(first.get(end))));
        builder.tell(Diagnostic::warning(message).advising(Advice::set(
            "if it is a header",
            Setting::Header,
            true,
        )));
    }
}

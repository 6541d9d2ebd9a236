//! Adjacency lists: on each line a vertex, and then its neighbours.

use hashbrown::HashSet;

use super::guess::profile::is_date;
use super::guess::sample::Sample;
use super::guess::top::Top;
use super::two_mode;
use crate::graph::{Labels, Way};
use crate::input::builder::Builder;
use crate::input::builder::names::Names;
use crate::input::builder::weights::Weight;
use crate::input::fault::{Fault, Parsed, Place};
use crate::input::table::TOP_ROWS;
use crate::input::table::row::Row;
use crate::input::table::rows::Separator;
use crate::input::table::view::Table;
use crate::input::text::numbers::real_number;
use crate::input::text::placeholders::is_missing;
use crate::input::text::scan::{has_content, lines, whole_number};

/// If a table can be an adjacency list: its rows, its points, and whether edges would fit as well.
pub fn weigh<'a>(top: &Top<'a>, sample: &Sample<'a>) -> Option<(Table<'a>, f64, bool)> {
    // Without a header, what looked like a title is a vertex without neighbours.
    let first = if top.header.is_some() { &top.rows } else { &sample.first };
    let rows = || first.iter().chain(&sample.later);
    if is_multiline(first) {
        return Some((top.table.starting_at(&first[0]), 30.0, false));
    }
    let widths: HashSet<usize> = rows().map(Row::width).collect();
    let has_lone_rows = rows().skip(1).any(|row| row.len() == 1 && row.is_whole());
    let cells = || rows().flat_map(Row::cells);
    if widths.iter().all(|&width| width < 3) && !has_lone_rows
        || top.table.separator == Separator::Tuples
        || top.has_dictionaries()
        || top.header.is_some() && !heads_neighbours(top)
    {
        return None;
    }
    let numbers = cells().filter(|cell| whole_number(cell).is_some()).count();
    let is_value = |cell: &str| {
        is_missing(cell) || cell.starts_with('#') || is_date(cell) || real_number(cell).is_some()
    };
    let is_numbered = numbers == cells().count();
    let lists_one_twice = |row: &&Row| row.cells().collect::<HashSet<_>>().len() < row.width();
    if !is_numbered && 10 * cells().filter(|cell| is_value(cell)).count() > cells().count()
        || 10 * rows().filter(lists_one_twice).count() > rows().count()
    {
        return None;
    }

    let heads: HashSet<&str> = rows().map(|row| row.get(0)).collect();
    let known: HashSet<&str> = rows().flat_map(|row| row.cells().take(2)).collect();
    let share = |skipped: usize, among: &HashSet<&str>| {
        let cells = || rows().flat_map(|row| row.cells().skip(skipped));
        cells().filter(|cell| among.contains(cell)).count() as f64 / cells().count().max(1) as f64
    };
    // networkx gives every vertex a line. Other programs leave out those with nothing to list.
    let (is_closed, later_cells_known) = (share(1, &heads) == 1.0, share(2, &known));
    let (has_unique_heads, count) = (heads.len() == rows().count(), rows().count());
    let has_relation = || {
        let second: HashSet<&str> = rows().map(|row| row.get(1)).collect();
        (second.len() == 1 || 3 * second.len() <= count)
            && rows().all(|row| row.cells().enumerate().all(|(at, cell)| at == 1 || !second.contains(cell)))
    };
    // Neighbours are spread alike over the columns, where weights take few values.
    let has_like_columns = || {
        let distinct = (1..first[0].width())
            .map(|column| rows().map(|row| row.get(column)).collect::<HashSet<_>>().len());
        distinct.clone().min().map(|least| 2 * least) >= distinct.max()
    };
    let (points, is_undecidable) = match widths.len() {
        2.. if has_unique_heads && is_closed && (has_lone_rows || widths.len() > 2 || !is_numbered) => {
            (25.0, false)
        }
        4.. if has_unique_heads && (later_cells_known >= 0.3 || !sample.is_complete) => (25.0, false),
        2.. if has_unique_heads
            && count > 3
            && (later_cells_known >= 0.5 || widths.len() > 2 || has_lone_rows) =>
        {
            (12.0, true)
        }
        2.. if has_unique_heads => (-2.0, true),
        3.. if later_cells_known >= 0.5 && top.table.separator != Separator::Spaces => (10.0, true),
        // Three numbers on each line are two ends and a weight, far more often than not.
        1 if is_numbered && first[0].width() == 3 || !has_unique_heads => return None,
        1 if later_cells_known >= 0.6 && count > 2 && !has_relation() && has_like_columns() => (10.0, true),
        1 if (later_cells_known > 0.0 && !is_numbered || later_cells_known >= 0.6 && count < 20)
            && !has_relation() =>
        {
            (-2.0, true)
        }
        _ => return None,
    };
    Some((top.table.starting_at(&first[0]), points, is_undecidable))
}

/// Whether a header is like `node neighbours`, or `person,friend1,friend2,friend3`.
fn heads_neighbours(top: &Top) -> bool {
    let stem = |column| top.heading(column).trim_end_matches(|c: char| c.is_ascii_digit());
    let is_series = top.width() > 2 && (2..top.width()).all(|column| stem(column) == stem(1));
    is_series && stem(0) != stem(1) || top.heading(1).to_lowercase().starts_with("neighbo")
}

/// networkx starts an adjacency list with the command that wrote it, and then the time.
pub fn has_networkx_comments(comments: &[&str]) -> bool {
    comments.get(1).is_some_and(|comment| comment.starts_with("GMT "))
}

/// Whether every line starts like `ash: birch cedar`.
pub fn has_colons(body: &str) -> bool {
    let mut content = lines(body).filter(|line| has_content(line, b"#%")).take(TOP_ROWS).peekable();
    content.peek().is_some() && content.all(|line| split_at_colon(line).is_some())
}

fn split_at_colon(line: &str) -> Option<(&str, &str)> {
    let (head, rest) = line.split_once(':')?;
    let is_plain = !head.contains([',', ';', '\t', '{', '"']) && head.split_whitespace().count() == 1;
    (is_plain && rest.chars().next().is_none_or(char::is_whitespace)).then_some((head.trim(), rest))
}

/// Whether rows are networkx's multiline list: a vertex and its degree, then a line for each neighbour.
fn is_multiline(rows: &[Row]) -> bool {
    let (mut at, mut has_neighbours) = (0, false);
    while let Some(row) = rows.get(at) {
        let Some(degree) = whole_number(row.get(1)).filter(|_| row.len() == 2) else { return false };
        if !rows[at + 1..].iter().take(degree).all(|row| row.get(1).starts_with('{')) {
            return false;
        }
        has_neighbours |= degree > 0 && at + 1 < rows.len();
        at = at.saturating_add(degree).saturating_add(1);
    }
    has_neighbours
}

/// Reads text that is known to be an adjacency list, with any separator.
pub fn read_any(body: &str, builder: &mut Builder) -> Parsed<Labels> {
    if has_colons(body) {
        return read_with_colons(body, builder);
    }
    let start = &body[..body.floor_char_boundary(1 << 16)];
    let outside_dictionaries = |byte: &u8| {
        lines(start).any(|line| {
            line.split(['{', '#']).next().is_some_and(|line| line.trim().as_bytes().contains(byte))
        })
    };
    let separator =
        b"\t;,".iter().copied().find(outside_dictionaries).map_or(Separator::Spaces, Separator::Byte);
    if separator != Separator::Byte(b'\t') && body.starts_with('(') {
        return Err(Fault::at(
            body,
            "the vertices are tuples, which hold the separator: write the list with tabs between them",
        ));
    }
    let skipped = usize::from(builder.options.header == Some(true));
    let table = Table::of_text(body, separator);
    let rows = table.rows().take(2)?;
    read(table.starting_at(rows.get(skipped).ok_or_else(|| Fault::whole("the file has no edges"))?), builder)
}

pub fn read(body: Table, builder: &mut Builder) -> Parsed<Labels> {
    if is_multiline(&body.rows().take(TOP_ROWS)?) {
        return read_multiline(body, builder);
    }
    builder.note("each line is a vertex and its neighbours");
    let (mut rows, mut names) = (body.rows(), Names::new(body.size()));
    while let Some(row) = rows.next()? {
        let cells = row.cells().filter(|cell| !cell.is_empty()).take_while(|&cell| cell != "#");
        link_to_all(cells, &mut names, row.place, builder)?;
    }
    Ok(two_mode::settle(names, [""; 2], builder).into_ids().into())
}

fn link_to_all<'a>(
    mut cells: impl Iterator<Item = &'a str>,
    names: &mut Names,
    place: Place,
    builder: &mut Builder,
) -> Parsed {
    let Some(source) = cells.next().map(|name| names.find_or_add(name)) else { return Ok(()) };
    cells.try_for_each(|name| {
        builder.link([source, names.find_or_add(name)], Way::Forward, Weight::Missing, place)
    })
}

fn read_with_colons(body: &str, builder: &mut Builder) -> Parsed<Labels> {
    builder.note("each line is a vertex, a colon and the vertex's neighbours");
    let mut names = Names::new(body.len());
    for line in lines(body).filter(|line| has_content(line, b"#%")) {
        let (head, rest) =
            split_at_colon(line).ok_or_else(|| Fault::at(line, "expected a vertex and a colon"))?;
        let neighbours = rest.trim().trim_matches(['[', ']', '{', '}']).split([' ', '\t', ',', ';']);
        let cells = [head].into_iter().chain(neighbours).map(|name| name.trim_matches(['\'', '"']));
        link_to_all(cells.filter(|name| !name.is_empty()), &mut names, line.into(), builder)?;
    }
    Ok(two_mode::settle(names, [""; 2], builder).into_ids().into())
}

fn read_multiline(body: Table, builder: &mut Builder) -> Parsed<Labels> {
    builder.note("read as networkx's multiline adjacency list");
    let key = builder.options.weight.as_deref().unwrap_or("weight");
    let (mut rows, mut names) = (body.rows(), Names::new(body.size()));
    while let Some(row) = rows.next()? {
        let (place, source) = (row.place, names.find_or_add(row.get(0)));
        let degree =
            whole_number(row.get(1)).ok_or_else(|| Fault::at(place, "expected a vertex and its degree"))?;
        for _ in 0..degree {
            let row = rows
                .next()?
                .ok_or_else(|| Fault::at(place, "the file ends among this vertex's neighbours"))?;
            let weight = row.in_dictionary(key);
            builder.link(
                [source, names.find_or_add(row.get(0))],
                Way::Forward,
                weight.to_weight(),
                row.place,
            )?;
        }
    }
    Ok(two_mode::settle(names, [""; 2], builder).into_ids().into())
}

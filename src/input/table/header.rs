//! Tells a header from an edge, and finds the columns that it names.

use hashbrown::HashMap;

use super::rows::Row;
use crate::input::scan::real_number;

/// Words that name the two ends outright.
const ENDS: [(&str, &str); 9] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("source", "destination"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("origin", "destination"),
    ("origin", "dest"),
];
/// Words that do so only if they are not vertices themselves.
const LIKELY_ENDS: [(&str, &str); 7] = [
    ("u", "v"),
    ("i", "j"),
    ("parent", "child"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("bait", "prey"),
    ("regulator", "target"),
];
/// Words that columns are called and vertices seldom are.
const COLUMN_WORDS: &str = "id name node vertex gene protein user person author actor character friend follower followee \
                            ego alter source target from to start end head tail interactor station city airport page \
                            package dependency citing cited employee manager member group predator prey";
const WEIGHTS: [&str; 7] = ["weight", "weights", "value", "length", "distance", "cost", "w"];

/// Lower case, and only letters and digits.
pub fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn positions(header: &Row) -> (Vec<String>, HashMap<String, usize>) {
    let names: Vec<String> = header.cells().map(simplified).collect();
    (names.clone(), names.into_iter().enumerate().rev().map(|(column, name)| (name, column)).collect())
}

/// Columns such as Source and Target, or from_id and to_id.
pub fn named_ends(header: &Row) -> Option<[usize; 2]> {
    let (names, position) = positions(header);
    let bare =
        ENDS.iter().find_map(|(source, target)| Some([*position.get(*source)?, *position.get(*target)?]));
    let partner = |name: &str, (source, target): &(&str, &str)| {
        let renamed = name
            .strip_prefix(source)
            .filter(|rest| real_number(rest).is_none())
            .map(|rest| format!("{target}{rest}"));
        position
            .get(&renamed.or_else(|| name.strip_suffix(source).map(|rest| format!("{rest}{target}")))?)
            .copied()
    };
    bare.or_else(|| {
        names
            .iter()
            .enumerate()
            .find_map(|(column, name)| Some([column, ENDS.iter().find_map(|pair| partner(name, pair))?]))
    })
}

/// Columns such as node1 and node2, or Gene A and Gene B, unless the rows below are named alike.
pub fn paired_ends(header: &Row, below: &[Row]) -> Option<[usize; 2]> {
    let (names, position) = positions(header);
    let is_unlike_data =
        |column: usize, stem: &str| !below.iter().any(|row| simplified(row.get(column)).starts_with(stem));
    let numbered = names.iter().enumerate().find_map(|(column, name)| {
        let (stem, other) = [('1', '2'), ('a', 'b')]
            .iter()
            .find_map(|(first, second)| Some((name.strip_suffix(*first)?, second)))?;
        let ends = [column, *position.get(&format!("{stem}{other}"))?];
        (stem.contains(char::is_alphabetic) && ends.iter().all(|&end| is_unlike_data(end, stem)))
            .then_some(ends)
    });
    let worded = || {
        LIKELY_ENDS
            .iter()
            .find_map(|(source, target)| Some([*position.get(*source)?, *position.get(*target)?]))
    };
    let is_letters = below.iter().any(|row| row.get(0).len() == 1 && real_number(row.get(0)).is_none());
    numbered.or_else(|| worded().filter(|ends| !is_letters || names[ends[0]].len() > 1))
}

/// Whether one of a row's two ends turns up again as a vertex.
fn recurs(first: &Row, below: &[Row], ends: [usize; 2]) -> bool {
    let is_used =
        |name: &str| !name.is_empty() && below.iter().any(|row| ends.iter().any(|&end| row.get(end) == name));
    ends.iter().any(|&end| is_used(first.get(end)))
}

pub fn is_numeric(column: usize, rows: &[Row]) -> bool {
    let mut cells =
        rows.iter().map(|row| row.get(column)).filter(|cell| !cell.is_empty() && *cell != "NA").peekable();
    cells.peek().is_some() && cells.all(|cell| real_number(cell).is_some())
}

pub fn is_header(first: &Row, below: &[Row]) -> bool {
    if let Some(ends) = named_ends(first) {
        // A flow network has vertices called source and target, and a number beside them.
        return !(recurs(first, below, ends) && first.cells().any(|cell| real_number(cell).is_some()));
    }
    let heads_numbers = |column| {
        first.get(column).contains(char::is_alphabetic)
            && !is_numeric(column, std::slice::from_ref(first))
            && first.get(column) != "NA"
            && is_numeric(column, below)
    };
    let is_date =
        |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit()) && cell.contains(['-', '/', '.', ':']);
    let heads_dates = |column| {
        first.get(column).starts_with(char::is_alphabetic)
            && !below.is_empty()
            && below.iter().all(|row| is_date(row.get(column)))
    };
    let is_column_word = |cell: &str| {
        let cell = cell.to_lowercase();
        cell.split(|c: char| !c.is_alphabetic()).any(|word| {
            COLUMN_WORDS.split(' ').any(|known| known == word)
                && !below.iter().any(|row| row.cells().any(|cell| cell.to_lowercase().starts_with(word)))
        })
    };
    let numbers_text = (heads_numbers(1) && (heads_numbers(0) || weight_column(first) == Some(1)))
        || (2..first.width()).any(|column| heads_numbers(column) || heads_dates(column));
    let is_pandas =
        first.get(0).is_empty() && first.width() >= 3 && below.iter().all(|row| !row.get(0).is_empty());
    is_pandas
        || (!recurs(first, below, [0, 1])
            && (numbers_text
                || paired_ends(first, below).is_some()
                || first.cells().take(2).all(is_column_word)))
}

/// A first row that is taken for an edge though nothing shows it to be one.
pub fn is_doubtful(first: &Row, below: &[Row], ends: [usize; 2]) -> bool {
    !below.is_empty() && !recurs(first, below, ends) && first.cells().all(|cell| real_number(cell).is_none())
}

pub fn weight_column(header: &Row) -> Option<usize> {
    let (_, position) = positions(header);
    WEIGHTS.iter().find_map(|name| position.get(*name).copied())
}

/// Gephi's column of Directed and Undirected.
pub fn direction_column(header: &Row) -> Option<usize> {
    positions(header).1.get("type").copied()
}

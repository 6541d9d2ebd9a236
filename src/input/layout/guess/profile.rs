//! What each column of a table holds, judged on a sample of its rows.

use hashbrown::HashMap;

use crate::input::table::row::Row;
use crate::input::text::numbers::{real_number, truth_value};
use crate::input::text::placeholders::is_missing;
use crate::input::text::times::is_likely_unix_time;

/// Whether a cell starts like `2020-01-10`, `10/1/2020`, `10.01.2020` or `9:30`.
pub fn is_date(cell: &str) -> bool {
    let start = cell.split([' ', 'T']).next().unwrap_or_default();
    let lengths = |mark: char| -> Option<Vec<usize>> {
        start
            .split(mark)
            .map(|part| part.bytes().all(|byte| byte.is_ascii_digit()).then_some(part.len()))
            .collect()
    };
    cell.starts_with(|c: char| c.is_ascii_digit())
        && (matches!(lengths(':').as_deref(), Some([1 | 2, 2] | [1 | 2, 2, 2]))
            || ['-', '/', '.'].into_iter().any(|mark| {
                matches!(lengths(mark).as_deref(), Some([4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 2 | 4]))
            }))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Empty,
    Whole,
    Fraction,
    Truth,
    Date,
    Text,
}

/// A cell's value. `2` and `2.0` are the same one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Value<'a> {
    Whole(i64),
    Other(&'a str),
}

pub struct Column {
    pub kind: Kind,
    /// For each row, a number that stands for the cell's value in any column.
    pub cells: Vec<Option<u32>>,
    /// Ascending.
    pub distinct: Vec<u32>,
    /// The least and the greatest of its whole numbers.
    pub range: [f64; 2],
    /// Whether it runs 1, 2, 3 or e1, e2, e3 down the first rows, from any start.
    pub counts_rows: bool,
    /// Whether its numbers are seconds or milliseconds since 1970, or rise in steps like a clock's.
    pub is_clock: bool,
}

impl Column {
    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Whole | Kind::Fraction)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().flatten().count()
    }

    pub fn is_unique(&self) -> bool {
        self.distinct.len() == self.filled()
    }

    /// How many values the two columns have in common.
    pub fn shared_with(&self, other: &Self) -> usize {
        self.distinct.iter().filter(|value| other.distinct.binary_search(value).is_ok()).count()
    }
}

/// `first` are consecutive rows, and `later` come from anywhere after them.
pub fn columns(first: &[Row], later: &[Row], width: usize) -> Vec<Column> {
    let mut numbers: HashMap<Value, u32> = HashMap::new();
    let column = |column: usize| {
        let (mut kinds, mut wholes) = ([0; 6], Vec::new());
        let cells = first.iter().chain(later).map(|row| {
            let cell = Some(row.get(column)).filter(|cell| !is_missing(cell))?;
            let (kind, value) = classified(cell);
            kinds[kind as usize] += 1;
            if let Value::Whole(whole) = value {
                wholes.push(whole);
            }
            let next = numbers.len() as u32;
            Some(*numbers.entry(value).or_insert(next))
        });
        let cells: Vec<Option<u32>> = cells.collect();
        let mut distinct: Vec<u32> = cells.iter().flatten().copied().collect();
        distinct.sort_unstable();
        distinct.dedup();
        let kind = commonest(kinds);
        let range = [wholes.iter().min(), wholes.iter().max()].map(|end| end.map_or(0.0, |&end| end as f64));
        let is_clock = kind == Kind::Whole && is_clock(&wholes, range);
        Column { kind, cells, distinct, range, counts_rows: counts_rows(first, column), is_clock }
    };
    (0..width).map(column).collect()
}

fn classified(cell: &str) -> (Kind, Value<'_>) {
    if let Ok(whole) = cell.parse() {
        return (Kind::Whole, Value::Whole(whole));
    }
    let kind = match real_number(cell) {
        Some(number) if number.fract() == 0.0 => return (Kind::Whole, Value::Whole(number as i64)),
        _ if is_date(cell) => Kind::Date,
        Some(_) => Kind::Fraction,
        None if truth_value(cell).is_some() => Kind::Truth,
        None => Kind::Text,
    };
    (kind, Value::Other(cell))
}

/// A stray word does not make a column of numbers text.
fn commonest(counts: [usize; 6]) -> Kind {
    let is_most = |kinds: &[Kind]| {
        10 * kinds.iter().map(|&kind| counts[kind as usize]).sum::<usize>()
            >= 9 * counts.iter().sum::<usize>()
    };
    match counts[Kind::Fraction as usize] {
        0 => [Kind::Empty, Kind::Whole, Kind::Truth, Kind::Date].into_iter().find(|&kind| is_most(&[kind])),
        _ => is_most(&[Kind::Whole, Kind::Fraction]).then_some(Kind::Fraction),
    }
    .unwrap_or(Kind::Text)
}

/// Whether a column has only dates or Unix times.
pub fn holds_times(rows: &[Row], column: usize) -> bool {
    let mut cells = rows.iter().map(|row| row.get(column)).filter(|cell| !is_missing(cell)).peekable();
    cells.peek().is_some()
        && cells.all(|cell| is_date(cell) || real_number(cell).is_some_and(is_likely_unix_time))
}

/// Whether a column's whole numbers rise down the rows, as the seconds since the start of a log do.
pub fn rises(rows: &[Row], column: usize) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| row.get(column).parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.is_sorted() && numbers.chunk_by(u64::eq).count() >= 10)
}

pub fn counts_rows(rows: &[Row], column: usize) -> bool {
    fn split(cell: &str) -> Option<(&str, u64)> {
        let (stem, digits) = cell.split_at(cell.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        Some((stem, digits.parse().ok()?))
    }
    rows.len() >= 3
        && rows.windows(2).all(|pair| {
            let cells = split(pair[0].get(column)).zip(split(pair[1].get(column)));
            cells.is_some_and(|((stem, number), next)| next == (stem, number.wrapping_add(1)))
        })
}

fn is_clock(wholes: &[i64], [least, greatest]: [f64; 2]) -> bool {
    let is_epoch = is_likely_unix_time(least) && is_likely_unix_time(greatest) && greatest < 4.0 * least;
    let ticks = |step: i64| wholes.iter().all(|whole| whole.abs_diff(wholes[0]).is_multiple_of(step as u64));
    // Finer times than milliseconds look like the ids of tweets.
    is_epoch && greatest < 1e13 || wholes.len() >= 4 && least < greatest && wholes.is_sorted() && ticks(20)
}

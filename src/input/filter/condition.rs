//! The text of a condition.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::input::fault::quoted;
use crate::input::text::numbers::{Mark, Style, styled_number, truth_value};
use crate::input::text::times::{DateOrder, Period};

/// A condition on a table's columns or on the attributes of edges. It parses from comparisons
/// `COLUMN OP VALUE`, where `OP` is one of `=`, `!=`, `<`, `<=`, `>` and `>=`. They are joined by `and` and `or`, and
/// `and` binds first.
///
/// ```
/// let mut options = shatterbc::LoadOptions::default();
/// options.filters.push("score>=700 or to=d".parse()?);
/// let graph = shatterbc::parse(b"from,to,score\na,b,900\nb,c,150\nc,d,20\n", "links.csv", &options)?;
/// assert_eq!(graph.edge_count(), 2);
/// # Ok::<(), shatterbc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Filter {
    /// It holds if all the comparisons of one alternative do.
    pub(super) alternatives: Vec<Vec<Comparison>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    pub column: String,
    pub operator: Operator,
    pub value: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// A sign comes before any shorter one that it starts with. The last of an operator's signs is the one that is shown.
const SIGNS: [(&str, Operator); 8] = [
    ("==", Operator::Equal),
    ("<>", Operator::Unequal),
    ("!=", Operator::Unequal),
    ("<=", Operator::AtMost),
    (">=", Operator::AtLeast),
    ("=", Operator::Equal),
    ("<", Operator::Less),
    (">", Operator::Greater),
];
const SIGN_LETTERS: [char; 3] = ['=', '<', '>'];
const QUOTES: [char; 2] = ['"', '\''];
const EXPECTED: &str = "expected a column, one of = != < <= > >=, and a value, such as year>=2020";

impl Operator {
    pub fn needs_order(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }

    /// `order` is that of a cell against the value, and `None` if the two cannot be compared.
    pub fn holds(self, order: Option<Ordering>) -> bool {
        match self {
            Self::Equal => order.is_some_and(Ordering::is_eq),
            Self::Unequal => order.is_none_or(Ordering::is_ne),
            Self::Less => order.is_some_and(Ordering::is_lt),
            Self::AtMost => order.is_some_and(Ordering::is_le),
            Self::Greater => order.is_some_and(Ordering::is_gt),
            Self::AtLeast => order.is_some_and(Ordering::is_ge),
        }
    }
}

impl Filter {
    pub(crate) fn columns(&self) -> impl Iterator<Item = &str> {
        self.alternatives.iter().flatten().map(|comparison| &comparison.column[..])
    }
}

impl FromStr for Filter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (mut alternatives, mut all_of, mut rest) = (Vec::new(), Vec::new(), text.trim());
        loop {
            let is_first = alternatives.is_empty() && all_of.is_empty();
            let (comparison, after) =
                Comparison::parse(rest).map_err(|cause| match is_first || cause != EXPECTED {
                    true => Error::options(cause),
                    false => Error::options(format!(
                        "{cause}, but found {}; quote a value that has `and` or `or` in it",
                        quoted(rest)
                    )),
                })?;
            all_of.push(comparison);
            let Some((word, next)) = conjunction(after) else { break };
            if word.eq_ignore_ascii_case("or") {
                alternatives.push(std::mem::take(&mut all_of));
            }
            rest = next;
        }
        alternatives.push(all_of);
        Ok(Self { alternatives })
    }
}

/// The word `and` or `or` after the space that the text starts with, and what follows it.
fn conjunction(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix(char::is_whitespace)?.trim_start();
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    ["and", "or"].iter().any(|own| own.eq_ignore_ascii_case(word)).then_some((word, rest.trim_start()))
}

/// What is within the quotes that the text starts with, up to the first that `is_last` by what follows it.
fn in_quotes(text: &str, is_last: impl Fn(&str) -> bool) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|first| QUOTES.contains(first))?;
    let inner = &text[1..];
    inner.match_indices(quote).map(|(at, _)| (&inner[..at], &inner[at + 1..])).find(|(_, rest)| is_last(rest))
}

fn sign_at(text: &str) -> Option<(Operator, &str)> {
    SIGNS.iter().find_map(|&(sign, operator)| Some((operator, text.trim_start().strip_prefix(sign)?)))
}

/// The text before the first place that `is_end` by what follows it, and the rest.
fn up_to(text: &str, is_end: impl Fn(&str) -> bool) -> (&str, &str) {
    text.split_at(text.char_indices().map(|(at, _)| at).find(|&at| is_end(&text[at..])).unwrap_or(text.len()))
}

impl Comparison {
    /// Also returns the rest of the text, which is empty or starts with a conjunction.
    fn parse(text: &str) -> Result<(Self, &str), String> {
        if text.starts_with('(') {
            return Err(
                "a condition has no brackets: `and` binds first, and several conditions must all hold".into(),
            );
        }
        let starts_with_sign = |rest: &str| sign_at(rest).is_some();
        let (column, rest) =
            in_quotes(text, starts_with_sign).unwrap_or_else(|| up_to(text, starts_with_sign));
        let (operator, rest) = sign_at(rest).filter(|_| !column.is_empty()).ok_or(EXPECTED)?;
        let ends_value = |rest: &str| rest.is_empty() || conjunction(rest).is_some();
        // Oregon is `state = OR`.
        let is_lone_word = conjunction(rest)
            .is_some_and(|(_, next)| next.is_empty() || conjunction(&format!(" {next}")).is_some());
        let (value, rest) = match in_quotes(rest.trim_start(), ends_value) {
            Some(both) => both,
            None => {
                let (value, rest) = up_to(if is_lone_word { rest.trim_start() } else { rest }, ends_value);
                (checked_as_bare(value.trim())?, rest)
            }
        };
        let comparison = Self { column: column.into(), operator, value: value.into() };
        if operator.needs_order() && comparison.number().is_none() && comparison.periods() == [None; 2] {
            return Err(format!(
                "only numbers such as 1200.5 and times such as 2020-01-31 08:30 have an order, and {} is neither",
                quoted(value)
            ));
        }
        Ok((comparison, rest))
    }

    /// The value as a number. `1,200` could be either of two, and so is none.
    pub fn number(&self) -> Option<f64> {
        let number = styled_number(&self.value).filter(|&(_, style)| style != Style::Either(Mark::Comma));
        number.map(|(number, _)| number).or(truth_value(&self.value)).filter(|number| number.is_finite())
    }

    /// The value as a time, in each [`DateOrder`].
    pub fn periods(&self) -> [Option<Period>; 2] {
        [DateOrder::MonthFirst, DateOrder::DayFirst]
            .map(|order| Period::of_year(&self.value).or_else(|| Period::parse(&self.value, order)))
    }
}

/// A value without quotes must not hide a further comparison.
fn checked_as_bare(value: &str) -> Result<&str, String> {
    let further = value.split_once([' ', '&', '|', ',', ';']).filter(|(_, rest)| rest.contains(SIGN_LETTERS));
    match further {
        _ if value.starts_with(SIGN_LETTERS) => Err(EXPECTED.into()),
        Some(_) => {
            Err(format!("join comparisons with `and` or `or`, or quote {} if it is one value", quoted(value)))
        }
        None => Ok(value),
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = SIGNS.iter().rfind(|(_, own)| *own == self.operator).map_or("", |(sign, _)| sign);
        let spelled = |text: &str| {
            let is_plain =
                !text.contains(SIGN_LETTERS) && up_to(text, |rest| conjunction(rest).is_some()).1.is_empty();
            if is_plain && !text.starts_with(['(', '"', '\'']) { text.into() } else { format!("\"{text}\"") }
        };
        write!(f, "{}{sign}{}", spelled(&self.column), spelled(&self.value))
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all_of =
            |list: &Vec<Comparison>| Vec::from_iter(list.iter().map(ToString::to_string)).join(" and ");
        f.write_str(&Vec::from_iter(self.alternatives.iter().map(all_of)).join(" or "))
    }
}

//! Conditions that choose among a table's rows, or among edges by their attributes.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use super::fault::{Fault, Parsed, quoted};
use super::text::numbers::{Mark, Style, styled_number, truth_value};
use super::text::placeholders::is_missing;
use super::weights::{Weight, WeightColumn};
use crate::{Diagnostic, Error};

/// A condition on a table's column or on an attribute of the edges. It parses from
/// `COLUMN OP VALUE`, where `OP` is one of `=`, `!=`, `<`, `<=`, `>` and `>=`.
///
/// ```
/// let mut options = shatterbc::LoadOptions::default();
/// options.filters.push("score>=700".parse()?);
/// let graph = shatterbc::parse(b"from,to,score\na,b,900\nb,c,150\n", "links.csv", &options)?;
/// assert_eq!(graph.edge_count(), 1);
/// # Ok::<(), shatterbc::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Filter {
    pub(super) column: String,
    operator: Operator,
    value: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operator {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// A sign comes before any shorter one that it starts with.
const SIGNS: [(&str, Operator); 7] = [
    ("==", Operator::Equal),
    ("!=", Operator::Unequal),
    ("<=", Operator::AtMost),
    (">=", Operator::AtLeast),
    ("=", Operator::Equal),
    ("<", Operator::Less),
    (">", Operator::Greater),
];

impl Operator {
    fn needs_order(self) -> bool {
        !matches!(self, Self::Equal | Self::Unequal)
    }

    /// `order` is that of a cell against the value, and `None` if the two cannot be compared.
    fn holds(self, order: Option<Ordering>) -> bool {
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

impl FromStr for Filter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let misspelled = || {
            Error::Options("expected a column, one of = != < <= > >=, and a value, such as year>=2020".into())
        };
        let text = text.trim();
        // A column in quotes may hold a sign.
        let past_quotes = text.strip_prefix('"').and_then(|rest| rest.find('"')).map_or(0, |end| end + 2);
        let signs_at = |at: usize| {
            SIGNS.iter().find_map(|&(sign, operator)| {
                Some((&text[..at], operator, text.get(at..)?.strip_prefix(sign)?.trim()))
            })
        };
        let (column, operator, value) = (past_quotes..text.len())
            .filter(|&at| text.is_char_boundary(at))
            .find_map(signs_at)
            .ok_or_else(misspelled)?;
        if column.is_empty() || value.starts_with(['=', '<', '>']) {
            return Err(misspelled());
        }
        let filter = Self { column: unquoted(column.trim()).into(), operator, value: unquoted(value).into() };
        if operator.needs_order() && filter.number().is_none() && !is_iso_date(&filter.value) {
            return Err(Error::Options(format!(
                "only numbers such as 1200.5 and dates such as 2020-01-31 have an order, and {} is neither",
                quoted(&filter.value)
            )));
        }
        Ok(filter)
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign =
            SIGNS.iter().rfind(|(_, operator)| *operator == self.operator).map_or("", |(sign, _)| sign);
        write!(f, "{}{sign}{}", self.column, self.value)
    }
}

fn unquoted(text: &str) -> &str {
    ['"', '\''].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text)
}

/// Whether text starts like `2020-01`. Such dates are in order when their letters are.
fn is_iso_date(text: &str) -> bool {
    matches!(text.as_bytes(), [a, b, c, d, b'-', e, f, ..] if [a, b, c, d, e, f].into_iter().all(u8::is_ascii_digit))
}

impl Filter {
    /// The value as a number. `1,200` could be either of two, and so is none.
    fn number(&self) -> Option<f64> {
        let number = styled_number(&self.value).filter(|&(_, style)| style != Style::Either(Mark::Comma));
        number.map(|(number, _)| number).or(truth_value(&self.value)).filter(|number| number.is_finite())
    }

    /// Says of a fault that this filter met it.
    pub(super) fn blame(&self, fault: Fault) -> Fault {
        fault.because(&format!("the condition {} cannot apply", quoted(&self.to_string())))
    }
}

/// Tests a filter on the cells of its column. The verdicts wait for the last cell, because only
/// the whole column shows the style of its numbers.
pub struct Sieve<'a> {
    filter: &'a Filter,
    wanted_number: Option<f64>,
    /// Long ids differ in more digits than a float holds.
    wanted_id: Option<i128>,
    numbers: WeightColumn,
    /// By cell, its order against the value where the spelling settles that.
    orders: Vec<Option<Ordering>>,
    /// The first few values, to show if none fits.
    examples: Vec<String>,
}

impl<'a> Sieve<'a> {
    pub fn new(filter: &'a Filter, expects_decimal_comma: bool) -> Self {
        let mut numbers = WeightColumn::default();
        numbers.expects_decimal_comma = expects_decimal_comma;
        let wanted_id = filter.value.parse().ok();
        Self { filter, wanted_number: filter.number(), wanted_id, numbers, orders: vec![], examples: vec![] }
    }

    /// `place` is the text that gave the cell.
    pub fn push(&mut self, cell: &str, place: &str) -> Parsed {
        let value = &self.filter.value[..];
        if self.wanted_number.is_some() {
            self.numbers.push(Weight::or_missing(Some(cell)), place);
        }
        let is_year = value.len() == 4 && self.wanted_id.is_some();
        let order = if cell == value || value.is_empty() && is_missing(cell) {
            Some(Ordering::Equal)
        } else if is_iso_date(cell) && (is_year || is_iso_date(value)) {
            // A day equals its month and its year.
            let letters = |date: &str| date[..date.floor_char_boundary(value.len())].replace('T', " ");
            Some(letters(cell).cmp(&letters(value)))
        } else {
            self.wanted_id.and_then(|wanted| Some(cell.parse::<i128>().ok()?.cmp(&wanted)))
        };
        let is_number = !self.numbers.get(self.orders.len()).is_nan();
        if self.filter.operator.needs_order() && order.is_none() && !is_number && !is_missing(cell) {
            let kind = if self.wanted_number.is_some() { "a number" } else { "a date such as 2020-01-31" };
            return Err(self
                .filter
                .blame(Fault::at(place, format!("expected {kind}, found {}", quoted(cell)))));
        }
        self.orders.push(order);
        if self.examples.len() < 5 && !cell.is_empty() && !self.examples.iter().any(|known| known == cell) {
            self.examples.push(cell.into());
        }
        Ok(())
    }

    /// Clears `passes` for each cell that fails, and returns a warning if one is due.
    pub fn finish(mut self, passes: &mut Vec<bool>) -> Parsed<Option<Diagnostic>> {
        let doubt_of_style = self.numbers.settle_style();
        passes.resize(self.orders.len(), true);
        let mut passing = 0;
        for (at, order) in self.orders.iter().enumerate() {
            let order = order.or_else(|| self.numbers.get(at).partial_cmp(&self.wanted_number?));
            let holds = self.filter.operator.holds(order);
            passes[at] &= holds;
            passing += usize::from(holds);
        }
        let condition = quoted(&self.filter.to_string());
        let examples: Vec<String> = self.examples.iter().map(|example| quoted(example)).collect();
        let values = match examples.is_empty() {
            true => "the column is empty".into(),
            false => format!("the values include {}", examples.join(", ")),
        };
        if passing == 0 {
            return Err(Fault::whole(format!("nothing meets the condition {condition}; {values}")));
        } else if !passes.contains(&true) {
            return Err(Fault::whole(format!("nothing meets both {condition} and the conditions before it")));
        }
        let may_be_misspelled = self.filter.operator == Operator::Unequal
            && passing == passes.len()
            && self.wanted_number.is_none()
            && !self.filter.value.is_empty();
        let idle = || Diagnostic::warning(format!("the condition {condition} drops nothing; {values}"));
        Ok(doubt_of_style.or(may_be_misspelled.then(idle)))
    }
}

//! Tests one comparison on the cells of its column.

use std::cmp::Ordering;

use super::condition::{Comparison, Operator};
use crate::Diagnostic;
use crate::input::builder::weights::WeightColumn;
use crate::input::fault::{Fault, Parsed, Place, quoted};
use crate::input::table::header_words::names_a_time;
use crate::input::table::typed::Cell;
use crate::input::text::placeholders::is_missing;
use crate::input::text::times::{DateOrder, Period, is_likely_unix_time};

/// Takes the cells of a column, in order.
pub trait Sink {
    fn push(&mut self, cell: Cell, place: Place) -> Parsed;
}

/// The verdicts wait for the last cell, because only the whole column shows the style of its numbers and dates.
pub struct Sieve<'a> {
    comparison: &'a Comparison,
    wanted_number: Option<f64>,
    /// Long ids differ in more digits than a float holds.
    wanted_id: Option<i128>,
    /// By [`DateOrder`].
    wanted_periods: [Option<Period>; 2],
    /// Whether the value is a year, and the heading says that large numbers are times.
    is_year_of_times: bool,
    numbers: WeightColumn,
    /// By cell, its order against the value in each [`DateOrder`], where the spelling settles that.
    orders: Vec<[Option<Ordering>; 2]>,
    /// By [`DateOrder`], whether some date cannot be read in it.
    is_ruled_out: [bool; 2],
    has_doubtful_dates: bool,
    /// The first few values, to show if none fits.
    examples: Vec<String>,
}

pub struct Verdicts {
    /// By cell.
    pub holds: Vec<bool>,
    /// Some of the column's values, in words.
    pub values: String,
    pub doubt: Option<Diagnostic>,
}

impl<'a> Sieve<'a> {
    pub fn new(comparison: &'a Comparison, expects_decimal_comma: bool) -> Self {
        let mut numbers = WeightColumn::default();
        numbers.expects_decimal_comma = expects_decimal_comma;
        let wanted_periods = comparison.periods();
        Self {
            comparison,
            wanted_number: comparison.number(),
            wanted_id: comparison.value.parse().ok(),
            wanted_periods,
            is_year_of_times: Period::of_year(&comparison.value).is_some()
                && names_a_time(&comparison.column),
            numbers,
            orders: Vec::new(),
            is_ruled_out: [false; 2],
            has_doubtful_dates: false,
            examples: Vec::new(),
        }
    }
}

impl Sink for Sieve<'_> {
    fn push(&mut self, cell: Cell, place: Place) -> Parsed {
        if self.wanted_number.is_some() {
            self.numbers.push(cell.to_weight(), place);
        }
        let number = self.numbers.get(self.orders.len());
        let is_number = !(number.is_nan() || self.is_year_of_times && is_likely_unix_time(number));
        let orders = match cell {
            Cell::Whole(own) if is_number => [self.wanted_id.map(|wanted| i128::from(own).cmp(&wanted)); 2],
            Cell::Real(_) if is_number => [None; 2],
            Cell::Time(time, offset) if self.wanted_periods != [None; 2] => {
                self.orders_of([Some(Period::at(time, offset.seconds())); 2])
            }
            _ => self
                .orders_of_text(&cell.clone().into_text(), is_number)
                .map_err(|fault| fault.placed(place))?,
        };
        self.orders.push(orders);
        if self.examples.len() < 5 && cell != Cell::Null {
            let text = cell.into_text();
            if !self.examples.iter().any(|known| *known == text) {
                self.examples.push(text.into());
            }
        }
        Ok(())
    }
}

impl Sieve<'_> {
    fn orders_of_text(&mut self, cell: &str, is_number: bool) -> Parsed<[Option<Ordering>; 2]> {
        let Comparison { value, operator, .. } = self.comparison;
        let orders = if cell == value || value.is_empty() && is_missing(cell) {
            [Some(Ordering::Equal); 2]
        } else if is_number {
            [self.wanted_id.and_then(|wanted| Some(cell.parse::<i128>().ok()?.cmp(&wanted))); 2]
        } else {
            self.orders_in_time(cell)
        };
        if operator.needs_order() && orders == [None; 2] && !is_number && !is_missing(cell) {
            let kind =
                if self.wanted_number.is_some() { "a number" } else { "a time such as 2020-01-31 08:30" };
            return Err(Fault::whole(format!("expected {kind}, found {}", quoted(cell))));
        }
        Ok(orders)
    }

    fn orders_in_time(&mut self, cell: &str) -> [Option<Ordering>; 2] {
        if self.wanted_periods == [None; 2] || is_missing(cell) {
            return [None; 2];
        }
        let periods = Period::in_each_order(cell);
        if periods[0] != periods[1] {
            self.has_doubtful_dates = true;
            (0..2).for_each(|order| self.is_ruled_out[order] |= periods[order].is_none());
        }
        self.orders_of(periods)
    }

    fn orders_of(&self, periods: [Option<Period>; 2]) -> [Option<Ordering>; 2] {
        // A value such as 31/03/2020 is clear by itself, whichever order the cells have.
        let [first, second] = self.wanted_periods;
        let wanted = [first.or(second), second.or(first)];
        [0, 1].map(|order| wanted[order]?.place_of(periods[order]?))
    }

    pub fn finish(mut self) -> Parsed<Verdicts> {
        let doubt_of_style = self.numbers.settle_style();
        let verdicts = |order: DateOrder| {
            let holds = |(at, orders): (usize, &[Option<Ordering>; 2])| {
                let by_number = || self.numbers.get(at).partial_cmp(&self.wanted_number?);
                self.comparison.operator.holds(orders[order as usize].or_else(by_number))
            };
            Vec::from_iter(self.orders.iter().enumerate().map(holds))
        };
        let [month_first, day_first] = [DateOrder::MonthFirst, DateOrder::DayFirst].map(verdicts);
        let (holds, doubt_of_order) = match self.is_ruled_out {
            _ if month_first == day_first => (month_first, None),
            [false, true] => (month_first, None),
            [true, false] => (day_first, None),
            [true, true] => return Err(Fault::whole("some dates have the day first, and others the month")),
            [false, false] if !self.has_doubtful_dates => {
                let value = quoted(&self.comparison.value);
                return Err(Fault::whole(format!(
                    "{value} may have the day first or the month; write it as 2020-01-31"
                )));
            }
            [false, false] => {
                // A value such as 31/03/2020 shows how the user writes dates.
                let (holds, order) = match self.wanted_periods[0] {
                    None => (day_first, DateOrder::DayFirst),
                    Some(_) => (month_first, DateOrder::MonthFirst),
                };
                (holds, Some(order.doubt(&self.comparison.column)))
            }
        };
        let examples = Vec::from_iter(self.examples.iter().map(|example| quoted(example)));
        let values = match examples.is_empty() {
            true => "the column is empty".into(),
            false => format!("the values include {}", examples.join(", ")),
        };
        let doubt = doubt_of_style.or(doubt_of_order).or_else(|| self.doubt_of_idleness(&holds, &values));
        Ok(Verdicts { holds, values, doubt })
    }

    /// A comparison that drops nothing may be misspelled.
    fn doubt_of_idleness(&self, holds: &[bool], values: &str) -> Option<Diagnostic> {
        let Comparison { operator, value, .. } = self.comparison;
        let are_times = || (0..holds.len()).all(|at| is_likely_unix_time(self.numbers.get(at)));
        let remedy = match () {
            () if holds.contains(&false) => return None,
            () if *operator == Operator::Unequal && self.wanted_number.is_none() && !value.is_empty() => {
                String::new()
            }
            () if Period::of_year(value).is_some() && !self.is_year_of_times && are_times() => {
                format!("; if those are Unix times, write the year as {value}-01")
            }
            () => return None,
        };
        let condition = quoted(&self.comparison.to_string());
        Some(Diagnostic::warning(format!("the condition {condition} drops nothing; {values}{remedy}")))
    }
}

//! Sorts rows into groups by a column: by its values, or by the days, months or years of its times.

use hashbrown::HashMap;
use jiff::civil::Date;

use super::sieve::Sink;
use crate::Diagnostic;
use crate::input::fault::{Fault, Parsed, Place, quoted};
use crate::input::options::{By, CalendarUnit};
use crate::input::table::typed::Cell;
use crate::input::text::numbers::real_number;
use crate::input::text::placeholders::is_missing;
use crate::input::text::times::{DateOrder, Period, is_likely_unix_time};
use crate::messages::text::{counted, grouped};

/// Thirteen years of days fit.
const MOST_GROUPS: usize = 5000;
/// More groups than this, with hardly more rows, come from a column of ids.
const MOST_LONE_ROWS: usize = 100;

pub struct Grouper<'a> {
    by: &'a By,
    /// By row; empty if all do.
    passes: &'a [bool],
    /// By row, the number of its value or of its date, in order of first mention.
    of_row: Vec<Option<u32>>,
    values: HashMap<String, u32>,
    /// The start of a period, in each [`DateOrder`].
    dates: HashMap<[Option<Date>; 2], u32>,
    without_value: usize,
}

/// The groups' names in order, each row's group, and any doubts.
pub type Grouped = (Vec<String>, Vec<Option<u32>>, Vec<Diagnostic>);

impl Sink for Grouper<'_> {
    fn push(&mut self, cell: Cell, place: Place) -> Parsed {
        let (text, passes) = (cell.into_text(), self.passes.get(self.of_row.len()) != Some(&false));
        let next = (self.values.len() + self.dates.len()) as u32;
        let number = match self.by.unit {
            _ if !passes || is_missing(&text) => None,
            Some(unit) => Some(
                *self.dates.entry(starts(&text, unit).map_err(|fault| fault.placed(place))?).or_insert(next),
            ),
            None => Some(*self.values.entry_ref(&*text).or_insert(next)),
        };
        self.without_value += usize::from(passes && number.is_none());
        self.of_row.push(number);
        if self.values.len() > MOST_GROUPS { Err(self.too_many()) } else { Ok(()) }
    }
}

fn starts(text: &str, unit: CalendarUnit) -> Parsed<[Option<Date>; 2]> {
    let starts = Period::in_each_order(text).map(|period| {
        let day = period.or_else(|| Period::of_year(text))?.start()?.date();
        Some(match unit {
            CalendarUnit::Day => day,
            CalendarUnit::Month => day.first_of_month(),
            CalendarUnit::Year => day.first_of_year(),
        })
    });
    let fault =
        || Fault::whole(format!("expected a date such as 2020-01-31 or a Unix time, found {}", quoted(text)));
    Some(starts).filter(|starts| *starts != [None; 2]).ok_or_else(fault)
}

impl<'a> Grouper<'a> {
    pub fn new(by: &'a By, passes: &'a [bool]) -> Self {
        Self {
            by,
            passes,
            of_row: Vec::new(),
            values: HashMap::new(),
            dates: HashMap::new(),
            without_value: 0,
        }
    }

    /// A row is a `noun`.
    pub fn finish(self, noun: &str) -> Parsed<Grouped> {
        let (mut doubts, column) = (Vec::new(), quoted(&self.by.column));
        let ordered = match self.by.unit {
            Some(unit) => self.periods_in_order(unit, &mut doubts)?,
            None => self.values_in_order(),
        };
        let (mut names, mut group_of) = (Vec::new(), vec![0; ordered.len()]);
        for (name, number) in ordered {
            names.extend((names.last() != Some(&name)).then_some(name));
            group_of[number as usize] = names.len() as u32 - 1;
        }
        if names.is_empty() {
            return Err(Fault::whole(format!("no {noun} has a value in {column}")));
        } else if names.len() > MOST_GROUPS {
            return Err(self.too_many());
        } else if names.len() > MOST_LONE_ROWS && 10 * names.len() > 9 * self.of_row.iter().flatten().count()
        {
            let count = grouped(names.len());
            return Err(Fault::whole(format!(
                "{column} has {count} values, nearly one for each {noun}{}",
                self.remedy()
            )));
        } else if self.without_value > 0 {
            let rows = counted(self.without_value, noun, &format!("{noun}s"));
            doubts.push(Diagnostic::warning(format!("left out {rows} without a value in {column}")));
        }
        Ok((names, self.of_row.iter().map(|number| Some(group_of[(*number)? as usize])).collect(), doubts))
    }

    fn too_many(&self) -> Fault {
        let (column, limit) = (quoted(&self.by.column), grouped(MOST_GROUPS));
        Fault::whole(format!("{column} would make more graphs than the limit of {limit}{}", self.remedy()))
    }

    fn remedy(&self) -> String {
        let is_time = |value: &String| match value.parse() {
            Ok(number) => is_likely_unix_time(number),
            Err(_) => Period::in_each_order(value) != [None; 2],
        };
        match self.by.unit.is_none() && self.values.keys().all(is_time) {
            true => format!("; for periods, write {0}:day, {0}:month or {0}:year", self.by.column),
            false => String::new(),
        }
    }

    fn periods_in_order(
        &self,
        unit: CalendarUnit,
        doubts: &mut Vec<Diagnostic>,
    ) -> Parsed<Vec<(String, u32)>> {
        let fits = [0, 1].map(|order| self.dates.keys().all(|starts| starts[order].is_some()));
        let order = fits.iter().position(|&fits| fits);
        let order =
            order.ok_or_else(|| Fault::whole("some dates have the day first, and others the month"))?;
        if fits == [true; 2] && self.dates.keys().any(|[first, second]| first != second) {
            doubts.push(DateOrder::MonthFirst.doubt(&self.by.column));
        }
        let format = match unit {
            CalendarUnit::Day => "%Y-%m-%d",
            CalendarUnit::Month => "%Y-%m",
            CalendarUnit::Year => "%Y",
        };
        let named = |(starts, &number): (&[Option<Date>; 2], _)| {
            Some((starts[order]?.strftime(format).to_string(), number))
        };
        let mut periods = Vec::from_iter(self.dates.iter().filter_map(named));
        periods.sort_unstable();
        Ok(periods)
    }

    /// As numbers, times or the names of months if all are; otherwise as text in which 2 comes before 10.
    fn values_in_order(&self) -> Vec<(String, u32)> {
        let values = Vec::from_iter(self.values.iter().map(|(value, &number)| (value.clone(), number)));
        let time = |text: &str, order| {
            Some(Period::parse(text, order)?.start()?.duration_since(Date::ZERO.into()).as_secs_f64())
        };
        type Reading<'a> = &'a dyn Fn(&str) -> Option<f64>;
        let readings: [Reading; 4] = [
            &real_number,
            &|text| time(text, DateOrder::MonthFirst),
            &|text| time(text, DateOrder::DayFirst),
            &|text| time(&format!("1 {text} 2000"), DateOrder::DayFirst),
        ];
        let positions =
            readings.iter().find_map(|read| values.iter().map(|(value, _)| read(value)).collect());
        let positions: Vec<f64> = positions.unwrap_or_else(|| vec![0.0; values.len()]);
        let mut keyed = Vec::from_iter(
            positions.into_iter().zip(values).map(|(at, value)| (at, padded(&value.0), value)),
        );
        keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then_with(|| (&a.1, &a.2).cmp(&(&b.1, &b.2))));
        keyed.into_iter().map(|(.., value)| value).collect()
    }
}

/// In lower case, and with all runs of digits equally long.
fn padded(text: &str) -> String {
    let letters = Vec::from_iter(text.to_lowercase().chars());
    let runs = letters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| {
        format!("{:0>width$}", String::from_iter(run), width = if run[0].is_ascii_digit() { 20 } else { 0 })
    })
    .collect()
}

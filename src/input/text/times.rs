//! Dates and times as people and programs write them.

use jiff::civil::{Date, DateTime};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::{SignedDuration, Span, Timestamp, Unit, tz::TimeZone};

use crate::Diagnostic;
use crate::input::fault::quoted;

/// How `05/03/2020` is read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DateOrder {
    MonthFirst,
    DayFirst,
}

impl DateOrder {
    /// For a `column` that is read in this order, though the other fits too.
    pub fn doubt(self, column: &str) -> Diagnostic {
        Diagnostic::warning(format!(
            "the dates in {} may have the day first or the month, and are read with the {} first; save them as 2020-01-31 to be sure",
            quoted(column),
            if self == Self::DayFirst { "day" } else { "month" }
        ))
    }
}

const DAYS: [&str; 14] = [
    "%Y-%m-%d",
    "%Y/%m/%d",
    "%Y.%m.%d",
    "%d.%m.%Y",
    "%d.%m.%y",
    "%d %B %Y",
    "%d %b %Y",
    "%B %d, %Y",
    "%b %d, %Y",
    "%B %d %Y",
    "%b %d %Y",
    "%d-%b-%Y",
    "%d-%b-%y",
    "%a, %d %b %Y",
];
/// By [`DateOrder`].
const DAYS_IN_ORDER: [[&str; 3]; 2] =
    [["%m/%d/%Y", "%m-%d-%Y", "%m/%d/%y"], ["%d/%m/%Y", "%d-%m-%Y", "%d/%m/%y"]];
const MONTHS: [&str; 5] = ["%Y-%m", "%Y/%m", "%m/%Y", "%B %Y", "%b %Y"];
const CLOCKS: [(&str, Unit); 6] = [
    ("%I:%M:%S%.f %p", Unit::Second),
    ("%I:%M %p", Unit::Minute),
    ("%H:%M:%S%.f", Unit::Second),
    ("%H:%M", Unit::Minute),
    ("%I %p", Unit::Hour),
    ("%H", Unit::Hour),
];
/// Unix times count seconds or these parts of one. No two of them give a time between 1973 and 5138 for one number.
const TICKS_PER_SECOND: [f64; 4] = [1.0, 1e3, 1e6, 1e9];

/// A stretch of time that is as long as its last unit: `2020-03` is all of March.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    /// By the clock that it was written in. A time of day alone is on the first day of year 0.
    start: DateTime,
    unit: Unit,
    /// Of that clock from UTC, if it was given.
    offset: Option<SignedDuration>,
}

/// Whether a number is so like a Unix time that it is taken for one unasked: from 1990 to 2040.
pub fn is_likely_unix_time(number: f64) -> bool {
    TICKS_PER_SECOND.iter().any(|ticks| (6.3e8..=2.2e9).contains(&(number / ticks)))
}

impl Period {
    /// A number is a date such as `20200331`, or a Unix time.
    pub fn parse(text: &str, order: DateOrder) -> Option<Self> {
        match text.parse() {
            Ok(_) if text.len() == 8 => {
                Some(Self::from_start(Date::strptime("%Y%m%d", text).ok()?.into(), Unit::Day))
            }
            Ok(number) => Self::of_unix_time(number),
            Err(_) => (DAYS.iter().chain(&DAYS_IN_ORDER[order as usize]))
                .find_map(|format| Self::of_day(format, text))
                .or_else(|| MONTHS.iter().find_map(|format| Self::of_month(format, text)))
                .or_else(|| Self::of_clock(Date::ZERO, text).filter(|_| text.contains([':', 'm', 'M']))),
        }
    }

    /// By [`DateOrder`].
    pub fn in_each_order(text: &str) -> [Option<Self>; 2] {
        let month_first = Self::parse(text, DateOrder::MonthFirst);
        // A date that starts with its year has only one reading.
        let has_one_reading = text.bytes().take_while(u8::is_ascii_digit).count() > 2;
        [month_first, if has_one_reading { month_first } else { Self::parse(text, DateOrder::DayFirst) }]
    }

    /// By its own clock. A time of day alone has none.
    pub fn start(self) -> Option<DateTime> {
        self.has_date().then_some(self.start)
    }

    pub fn of_year(text: &str) -> Option<Self> {
        let year = text.parse().ok().filter(|year| (1000..=9998).contains(year))?;
        Some(Self::from_start(Date::new(year, 1, 1).ok()?.into(), Unit::Year))
    }

    /// By a clock that is `ahead` of UTC by so many seconds.
    pub fn at(start: DateTime, ahead: i32) -> Self {
        Self { start, unit: Unit::Nanosecond, offset: Some(SignedDuration::from_secs(ahead.into())) }
    }

    fn from_start(start: DateTime, unit: Unit) -> Self {
        Self { start, unit, offset: None }
    }

    fn of_unix_time(number: f64) -> Option<Self> {
        let seconds =
            TICKS_PER_SECOND.iter().map(|ticks| number / ticks).find(|own| (1e8..1e11).contains(own))?;
        let time = Timestamp::from_duration(SignedDuration::from_secs_f64(seconds)).ok()?;
        Some(Self {
            start: TimeZone::UTC.to_datetime(time),
            unit: Unit::Second,
            offset: Some(SignedDuration::ZERO),
        })
    }

    fn of_day(format: &str, text: &str) -> Option<Self> {
        let (fields, length) = BrokenDownTime::parse_prefix(format, text).ok()?;
        // `%Y` also takes the two digits of a day.
        let day = fields.to_date().ok().filter(|day| day.year() >= 1000)?;
        match text.get(length..)? {
            "" => Some(Self::from_start(day.into(), Unit::Day)),
            rest => Self::of_clock(day, rest.strip_prefix(['T', ' ', ','])?.trim_start()),
        }
    }

    /// Codes such as `1234-05` look the same, so the year must be a likely one.
    fn of_month(format: &str, text: &str) -> Option<Self> {
        let fields = BrokenDownTime::parse(format, text).ok()?;
        let year = fields.year().filter(|year| (1500..=2200).contains(year))?;
        Some(Self::from_start(Date::new(year, fields.month()?, 1).ok()?.into(), Unit::Month))
    }

    fn of_clock(day: Date, text: &str) -> Option<Self> {
        CLOCKS.iter().find_map(|&(format, unit)| {
            let (fields, length) = BrokenDownTime::parse_prefix(format, text).ok()?;
            let offset = match text.get(length..)?.trim_start() {
                "" => None,
                "Z" | "UTC" | "GMT" => Some(SignedDuration::ZERO),
                zone => {
                    let parsed = |format| BrokenDownTime::parse(format, zone).ok()?.offset();
                    Some(SignedDuration::from_secs(
                        ["%:::z", "%z"].into_iter().find_map(parsed)?.seconds().into(),
                    ))
                }
            };
            let time = fields.to_time().ok()?;
            let unit = if time.subsec_nanosecond() > 0 { Unit::Nanosecond } else { unit };
            Some(Self { start: day.to_datetime(time), unit, offset })
        })
    }

    fn has_date(self) -> bool {
        self.start.date() != Date::ZERO
    }

    /// Whether `other` starts before this period, within it or after it. It goes by its own clock, unless this period
    /// names one. `None` if it is a time of day, and this a date.
    pub fn place_of(self, other: Self) -> Option<std::cmp::Ordering> {
        let shift = self.offset.map(|own| own - other.offset.unwrap_or_default());
        let start = other.start.checked_add(shift.unwrap_or_default()).ok()?;
        let start = match self.has_date() {
            true => other.has_date().then_some(start)?,
            false => Date::ZERO.to_datetime(start.time()),
        };
        let span = Span::new();
        let length = match self.unit {
            Unit::Year => span.years(1),
            Unit::Month => span.months(1),
            Unit::Day => span.days(1),
            Unit::Hour => span.hours(1),
            Unit::Minute => span.minutes(1),
            Unit::Second => span.seconds(1),
            _ => span.nanoseconds(1),
        };
        let is_within = start >= self.start && start < self.start.saturating_add(length);
        Some(if is_within { std::cmp::Ordering::Equal } else { start.cmp(&self.start) })
    }
}

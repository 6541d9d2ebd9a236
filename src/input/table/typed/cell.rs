//! One value of a table. In a file of text, every cell is `Text`.

use std::borrow::Cow;

use jiff::Timestamp;
use jiff::civil::{DateTime, Time};
use jiff::tz::{Offset, TimeZone};

use crate::input::builder::weights::Weight;
use crate::input::text::scan::trimmed;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Cell<'a> {
    #[default]
    Null,
    Text(Cow<'a, str>),
    Whole(i64),
    Real(f64),
    Truth(bool),
    /// By a clock that is so far ahead of UTC.
    Time(DateTime, Offset),
    Binary(&'a [u8]),
}

impl<'a> Cell<'a> {
    /// Trimmed, as a field of text is. Blank text is null.
    #[inline(always)]
    pub fn of_text(text: &'a str) -> Self {
        match trimmed(text) {
            "" => Self::Null,
            text => Self::Text(text.into()),
        }
    }

    #[inline]
    pub fn of_real(number: f64) -> Self {
        if number.is_nan() { Self::Null } else { Self::Real(number) }
    }

    /// Since 1970, in UTC. A time beyond the year 9999 is null.
    pub fn of_microseconds(count: i64, zone: Option<&TimeZone>) -> Self {
        let Ok(time) = Timestamp::from_microsecond(count) else { return Self::Null };
        let offset = zone.map_or(Offset::UTC, |zone| zone.to_offset(time));
        Self::Time(offset.to_datetime(time), offset)
    }

    /// The cell as a name, or as people read it. A real number that is whole is spelled so, since pandas makes reals
    /// of ids with gaps.
    #[inline(always)]
    pub fn into_text(self) -> Cow<'a, str> {
        if let Self::Text(text) = self { text } else { self.spelled() }
    }

    fn spelled(self) -> Cow<'a, str> {
        match self {
            Self::Null => "".into(),
            Self::Text(text) => text,
            Self::Whole(number) => number.to_string().into(),
            Self::Real(number) => number.to_string().into(),
            Self::Truth(truth) => truth.to_string().into(),
            Self::Time(time, offset) if offset != Offset::UTC => {
                let minutes = offset.seconds().abs() / 60;
                format!(
                    "{time}{}{:02}:{:02}",
                    if offset.is_negative() { '-' } else { '+' },
                    minutes / 60,
                    minutes % 60
                )
                .into()
            }
            Self::Time(time, _) if time.time() == Time::midnight() => time.date().to_string().into(),
            Self::Time(time, _) => time.to_string().into(),
            // Some writers do not mark their text as such.
            Self::Binary(bytes) => {
                match str::from_utf8(bytes).ok().filter(|text| !text.contains(char::is_control)) {
                    Some(text) => text.into(),
                    None => bytes.iter().map(|byte| format!("{byte:02x}")).collect(),
                }
            }
        }
    }

    #[inline]
    pub fn to_weight(&self) -> Weight<'_> {
        match *self {
            Self::Text(ref text) => Weight::Written(text),
            Self::Whole(number) => Weight::Number(number as f64),
            Self::Real(number) => Weight::Number(number),
            Self::Truth(truth) => Weight::Number(truth.into()),
            Self::Binary(bytes) => Weight::or_missing(str::from_utf8(bytes).ok()),
            Self::Null | Self::Time(..) => Weight::Missing,
        }
    }
}

//! A chunk's values as numbers, and as the text that a CSV file would have.

use std::borrow::Cow;

use super::chunk::{Chunk, NULL};
use super::column::{Meaning, Storage};

const SECONDS_PER_DAY: i64 = 86_400;
const JULIAN_DAY_OF_1970: i64 = 2_440_588;

impl Chunk<'_> {
    /// A value that is stored as a number, with its sign. A decimal may be stored as bytes, the highest first.
    #[inline]
    fn whole(&self, at: usize) -> i128 {
        match (self.column.storage, self.column.meaning) {
            (Storage::Word(4), Meaning::Unsigned) => (self.values.words[at] as u32).into(),
            (Storage::Word(4), _) => (self.values.words[at] as i32).into(),
            (Storage::Word(_), Meaning::Unsigned) | (Storage::Bit, _) => self.values.words[at].into(),
            (Storage::Word(_), _) => (self.values.words[at] as i64).into(),
            (Storage::Fixed(_) | Storage::Bytes, _) => {
                let bytes = self.values.string(at);
                let sign = -i128::from(bytes.first() > Some(&0x7f));
                bytes.iter().fold(sign, |number, &byte| number << 8 | i128::from(byte))
            }
        }
    }

    /// `None` for a null, for NaN and for what is no number.
    #[inline(always)]
    pub fn number(&self, position: u32) -> Option<f64> {
        let at = (position != NULL).then_some(position as usize)?;
        let number = match (self.column.meaning, self.column.storage) {
            (Meaning::Real, Storage::Word(8)) => f64::from_bits(self.values.words[at]),
            (Meaning::Signed | Meaning::Truth, _) => self.whole(at) as i64 as f64,
            (Meaning::Unsigned, _) => self.whole(at) as u64 as f64,
            // By way of its digits, so that 0.1 stays 0.1 and ties as that does.
            (Meaning::Real | Meaning::Decimal(_), _) => self.text(position).parse().ok()?,
            _ => return None,
        };
        Some(number).filter(|number| !number.is_nan())
    }

    /// Empty for a null and for NaN. A real number that is whole is spelled so, since pandas makes reals of ids with gaps.
    #[inline]
    pub fn text(&self, position: u32) -> Cow<'_, str> {
        let at = position as usize;
        match self.column.meaning {
            _ if position == NULL => "".into(),
            Meaning::Text => match str::from_utf8(self.values.string(at)) {
                Ok(text) => text.into(),
                Err(_) => self.spelled(at).into(),
            },
            _ => self.spelled(at).into(),
        }
    }

    fn spelled(&self, at: usize) -> String {
        match self.column.meaning {
            Meaning::Truth => (self.whole(at) != 0).to_string(),
            Meaning::Signed => (self.whole(at) as i64).to_string(),
            Meaning::Unsigned | Meaning::Decimal(0) => self.whole(at).to_string(),
            Meaning::Real => {
                let (word, is_short) = (self.values.words[at], self.column.storage == Storage::Word(4));
                let digits = if is_short {
                    f32::from_bits(word as u32).to_string()
                } else {
                    f64::from_bits(word).to_string()
                };
                if digits == "NaN" { String::new() } else { digits }
            }
            Meaning::Decimal(scale) => {
                let (number, scale) = (self.whole(at), usize::from(scale));
                let digits = format!("{:0width$}", number.unsigned_abs(), width = scale + 1);
                let (whole, fraction) = digits.split_at(digits.len() - scale);
                let spelled = format!("{}{whole}.{fraction}", if number < 0 { "-" } else { "" });
                spelled.trim_end_matches('0').trim_end_matches('.').into()
            }
            Meaning::Day => date((self.whole(at) as i32).into()),
            Meaning::Time(ticks) => time(self.whole(at) as i64, ticks, 0),
            Meaning::JulianTime => {
                let bits = self.values.string(at).iter().rfold(0, |bits, &byte| bits << 8 | u128::from(byte));
                time(bits as i64, 1_000_000_000, (bits >> 64) as i64 - JULIAN_DAY_OF_1970)
            }
            Meaning::Uuid => {
                let byte = |(at, byte): (usize, &u8)| {
                    format!("{}{byte:02x}", if [4, 6, 8, 10].contains(&at) { "-" } else { "" })
                };
                self.values.string(at).iter().enumerate().map(byte).collect()
            }
            // Some writers do not mark their text as such.
            Meaning::Text | Meaning::Binary | Meaning::Geometry => {
                let bytes = self.values.string(at);
                let text = str::from_utf8(bytes).ok().filter(|text| !text.contains(char::is_control));
                text.map_or_else(|| bytes.iter().map(|byte| format!("{byte:02x}")).collect(), String::from)
            }
        }
    }
}

/// So many `days` after the start of 1970. Years are counted from March, which puts a leap day at their end.
fn date(days: i64) -> String {
    const DAYS_IN_400_YEARS: i64 = 146_097;
    let since_year_zero = days + 719_468;
    let (era, day) =
        (since_year_zero.div_euclid(DAYS_IN_400_YEARS), since_year_zero.rem_euclid(DAYS_IN_400_YEARS));
    let year = (day - day / 1460 + day / 36_524 - day / 146_096) / 365;
    let day = day - (365 * year + year / 4 - year / 100);
    let month = (5 * day + 2) / 153;
    format!(
        "{:04}-{:02}-{:02}",
        400 * era + year + month / 10,
        (month + 2) % 12 + 1,
        day - (153 * month + 2) / 5 + 1
    )
}

/// So many `ticks` after the start of the day that is `days` after that of 1970.
fn time(ticks: i64, per_second: i64, days: i64) -> String {
    let (seconds, fraction) = (ticks.div_euclid(per_second), ticks.rem_euclid(per_second));
    let (day, seconds) =
        (date(days + seconds.div_euclid(SECONDS_PER_DAY)), seconds.rem_euclid(SECONDS_PER_DAY));
    let fraction = format!(".{fraction:0width$}", width = per_second.ilog10() as usize);
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{day}T{:02}:{:02}:{:02}{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

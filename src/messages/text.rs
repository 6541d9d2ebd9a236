//! Numbers and users' text, made fit for a terminal.

use std::borrow::Cow;
use std::time::Duration;

/// Control characters, and the marks that break or reorder a line.
pub fn acts_on_terminal(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with everything escaped that a terminal would act on.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(acts_on_terminal) {
        return text.into();
    }
    let mut shown = String::new();
    text.chars()
        .for_each(|c| if acts_on_terminal(c) { shown.extend(c.escape_default()) } else { shown.push(c) });
    shown.into()
}

/// `1,234,567`.
pub fn grouped(count: usize) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 edge`, `1,200 edges`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { one } else { many })
}

pub fn duration(time: Duration) -> String {
    let seconds = time.as_secs();
    match seconds {
        0 if time.as_micros() < 1000 => "<1 ms".into(),
        0 => format!("{} ms", time.as_millis()),
        1..60 => format!("{:.1} s", time.as_secs_f64()),
        60..3600 => format!("{} min {} s", seconds / 60, seconds % 60),
        3600..172_800 => format!("{} h {} min", seconds / 3600, seconds / 60 % 60),
        _ => format!("{} days {} h", seconds / 86400, seconds / 3600 % 24),
    }
}

/// A score for reading, with decimals to suit the largest in its column.
pub fn score(value: f64, largest: f64) -> String {
    let decimals = if largest > 1.0 { 2 } else { 6 };
    let digits = format!("{value:.decimals$}");
    match digits.split_once('.') {
        _ if value > 0.0 && value < 0.1f64.powi(decimals as i32) => format!("{value:.1e}"),
        Some((whole, fraction)) => {
            whole.parse().map_or(digits.clone(), |whole| format!("{}.{fraction}", grouped(whole)))
        }
        None => digits,
    }
}

/// A guess at a time, to one or two digits.
pub fn roughly(time: Duration) -> String {
    let units = [("days", 86400.0), ("h", 3600.0), ("min", 60.0), ("s", 1.0), ("ms", 0.001)];
    let unit = units.into_iter().find(|(_, size)| time.as_secs_f64() >= 2.0 * size);
    let Some((unit, size)) = unit.filter(|_| time >= Duration::from_millis(10)) else {
        return "under 10 ms".into();
    };
    let count = time.as_secs_f64() / size;
    let step = 10f64.powf((count / 3.0).log10().floor().max(0.0));
    format!("about {} {unit}", grouped(((count / step).round() * step) as usize))
}

/// A count in at most six characters: `12,345`, `123k`, `1.2M`.
pub fn brief(count: usize) -> String {
    match count {
        0..100_000 => grouped(count),
        100_000..1_000_000 => format!("{}k", count / 1000),
        1_000_000..999_950_000 => format!("{:.1}M", count as f64 / 1e6),
        _ => format!("{:.1}G", count as f64 / 1e9),
    }
}

/// A score that is known to three digits at best.
pub fn estimate(value: f64) -> String {
    let rounded: f64 = format!("{value:.2e}").parse().unwrap_or(value);
    if rounded >= 1000.0 { grouped(rounded as usize) } else { rounded.to_string() }
}

/// An amount with no more decimals than it needs, and at most two if it is over 1.
pub fn amount(value: f64) -> String {
    let digits = score(value, value);
    if digits.contains('e') { digits } else { digits.trim_end_matches('0').trim_end_matches('.').into() }
}

/// `10%` for 0.1.
pub fn percentage(share: f64) -> String {
    format!("{}%", amount(100.0 * share))
}

/// The power of ten of the last digit to show of a value whose interval has this `width`. The first always shows.
pub fn last_known_place(value: f64, width: f64) -> i32 {
    (if value > 0.0 { width.min(value) } else { width }).log10().floor().clamp(-15.0, 30.0) as i32
}

/// A value with no digit below the `place`, which is a power of ten.
pub fn to_place(value: f64, place: i32, round: fn(f64) -> f64) -> String {
    let step = 10f64.powi(place);
    match round(value / step) * step {
        rounded if place >= 0 => grouped(rounded as usize),
        rounded => format!("{rounded:.decimals$}", decimals = place.unsigned_abs() as usize),
    }
}

/// A bound on an error, to two digits.
pub fn rounded_up(bound: f64) -> String {
    to_place(bound, last_known_place(bound, bound) - 1, f64::ceil)
}

/// A score in a few characters, for an axis or a legend.
pub fn short(value: f64) -> String {
    match value {
        0.0 => "0".into(),
        1e12.. | ..1e-3 => format!("{value:.1e}"),
        1e5.. => brief(value as usize),
        _ => estimate(value),
    }
}

/// `a, b and c`; or with more names than `most`, `a, b and 3 more`.
pub fn listed(names: &[String], most: usize) -> String {
    match names {
        _ if names.len() > most => {
            format!("{} and {} more", names[..most].join(", "), grouped(names.len() - most))
        }
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => names.concat(),
    }
}

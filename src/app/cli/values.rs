//! The values that flags take.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::Repeats;
use crate::app::named::{density, names};

/// Parses a library enum by its names, which keeps clap out of the public interface.
pub fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value)))
        .try_map(move |text| all.iter().copied().find(|&value| name(value) == text).ok_or("unknown value"))
}

pub fn repeats_name(repeats: Repeats) -> &'static str {
    if repeats == Repeats::Sum { "sum" } else { "shortest" }
}

pub fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("expected a number, such as 0.5")
}

pub fn distance(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| !number.is_nan()).ok_or("expected a number, such as 400, or inf")
}

pub fn share(text: &str) -> Result<f64, &'static str> {
    density(text)
        .ok()
        .filter(|&share| share < 1.0)
        .ok_or("expected a share above 0 and below 100%, such as 10% or 0.1")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let time = seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    time.ok_or("expected a number of seconds above zero, such as 30")
}

pub fn two_columns(list: &str) -> Result<[String; 2], String> {
    match <[String; 2]>::try_from(names(list)?) {
        Ok([source, target]) if source != target && source != "0" && target != "0" => Ok([source, target]),
        _ => Err("expected two different columns, such as from,to or 1,2".into()),
    }
}

pub fn at_least_one(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("expected a whole number from 1 up")
}

pub fn two_ends(list: &str) -> Result<[String; 2], String> {
    names(list)?.try_into().map_err(|_| "expected the names of two vertices, such as A,B".into())
}

pub fn metres(text: &str) -> Result<f64, String> {
    let number = text.trim_end_matches('m').parse().ok();
    number
        .filter(|&metres| crate::graph::is_length(metres))
        .ok_or("expected a distance of zero or more, such as 0.5".into())
}

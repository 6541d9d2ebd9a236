//! An object in GeoJSON, and the types of its values.

use crate::graph::ValueType;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::formats::json::value::Json;

/// An object's members, in the order of the file.
pub struct Object<'a>(pub Vec<(String, Json<'a>)>);

impl<'a> Object<'a> {
    pub fn of(value: Json<'a>) -> Parsed<Self> {
        value.entries().map(Self).ok_or_else(|| expected("an object", value))
    }

    /// `None` for a null too.
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        self.0.iter().find(|(own, value)| own == key && value.0 != "null").map(|&(_, value)| value)
    }

    pub fn list(&self, key: &str, whole: Json) -> Parsed<Vec<Json<'a>>> {
        self.get(key).and_then(Json::list).ok_or_else(|| expected(&format!("a list `{key}`"), whole))
    }
}

pub fn expected(what: &str, found: Json) -> Fault {
    Fault::at(
        found.0,
        format!("expected {what}, found {}", quoted(&String::from_iter(found.0.split_whitespace().take(40)))),
    )
}

/// The type of an attribute that has one more value.
pub fn joined_type(so_far: Option<ValueType>, value: Json) -> ValueType {
    let own = match value.0 {
        "true" | "false" => ValueType::Truth,
        _ if value.is_string() || value.is_nested() => ValueType::Text,
        number if number.contains(['.', 'e', 'E']) => ValueType::Real,
        _ => ValueType::Whole,
    };
    match (so_far.unwrap_or(own), own) {
        (ValueType::Whole, ValueType::Real) | (ValueType::Real, ValueType::Whole) => ValueType::Real,
        (earlier, _) if earlier == own => own,
        _ => ValueType::Text,
    }
}

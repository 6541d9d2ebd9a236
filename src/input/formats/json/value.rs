//! JSON values. They stay as slices of the text until they are needed, which keeps memory low and lets
//! a fault name its line.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

pub const END_KEYS: [[&str; 3]; 2] = [["source", "from", "src"], ["target", "to", "dst"]];
/// Cytoscape, graphology and the JSON Graph Format keep a node's or an edge's attributes under one of these.
pub const INNER_KEYS: [&str; 3] = ["data", "attributes", "metadata"];

#[derive(Clone, Copy)]
pub struct Json<'a>(pub &'a str);

/// An object's members, and after them those of its inner object.
pub struct Record<'a> {
    pub place: &'a str,
    members: Vec<(String, Json<'a>)>,
    own_count: usize,
}

impl<'a> Json<'a> {
    pub fn is_nested(self) -> bool {
        self.0.starts_with(['{', '['])
    }

    pub fn is_string(self) -> bool {
        self.0.starts_with('"')
    }

    pub fn list(self) -> Option<Vec<Self>> {
        let items: Vec<&RawValue> = serde_json::from_str(self.0).ok()?;
        Some(items.into_iter().map(|item| Self(item.get())).collect())
    }

    /// An object's members, in the order of the file.
    pub fn entries(self) -> Option<Vec<(String, Self)>> {
        let members: BTreeMap<String, &RawValue> = serde_json::from_str(self.0).ok()?;
        let mut entries: Vec<_> = members.into_iter().map(|(key, value)| (key, Self(value.get()))).collect();
        entries.sort_by_key(|(_, value)| value.0.as_ptr());
        Some(entries)
    }

    pub fn record(self) -> Option<Record<'a>> {
        let members = self.entries()?;
        let mut record = Record { place: self.0, own_count: members.len(), members };
        let inner = INNER_KEYS.iter().find_map(|key| record.own(key)?.entries());
        record.members.extend(inner.into_iter().flatten());
        Some(record)
    }

    /// A string's content, or any other value as written. networkx writes a tuple as a list.
    pub fn text(self) -> Cow<'a, str> {
        match self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(plain) if !plain.contains('\\') => plain.into(),
            Some(plain) => serde_json::from_str::<String>(self.0).map_or(plain.into(), Cow::from),
            None if self.0.starts_with('[') => evenly_spaced(self.0).into(),
            None => self.0.into(),
        }
    }

    pub fn truth(self) -> Option<bool> {
        match &*self.text().to_ascii_lowercase() {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        }
    }
}

impl<'a> Record<'a> {
    /// A member of the object itself, by its exact key.
    pub fn own(&self, key: &str) -> Option<Json<'a>> {
        self.members[..self.own_count].iter().find(|(own, _)| own == key).map(|&(_, value)| value)
    }

    /// The members that have a value.
    pub fn members(&self) -> impl DoubleEndedIterator<Item = (&str, Json<'a>)> + Clone {
        self.members.iter().map(|(key, value)| (&key[..], *value)).filter(|(_, value)| value.0 != "null")
    }

    /// The first of `keys` that has a value. Only if none has does the case of the letters not matter.
    pub fn get(&self, keys: &[&str]) -> Option<Json<'a>> {
        let find = |is_same: fn(&str, &str) -> bool| {
            keys.iter().find_map(|key| self.members().find(|(own, _)| is_same(own, key)))
        };
        find(str::eq).or_else(|| find(str::eq_ignore_ascii_case)).map(|(_, value)| value)
    }

    /// The id that the node has as such. A name can stand in for one.
    pub fn stated_id(&self) -> Option<Json<'a>> {
        self.own("id").or_else(|| self.own("key")).or_else(|| self.get(&["id", "key"]))
    }

    pub fn id(&self) -> Option<Json<'a>> {
        self.stated_id().or_else(|| self.get(&["name", "label"]))
    }

    /// After a simulation, D3 has put the nodes themselves in place of their ids.
    pub fn ends(&self, keys: &[Vec<&str>; 2]) -> Option<[Json<'a>; 2]> {
        let end = |keys| {
            let end = self.get(keys)?;
            if end.0.starts_with('{') { end.record()?.id() } else { Some(end) }
        };
        Some([end(&keys[0])?, end(&keys[1])?])
    }
}

/// Each character, and whether it is inside a string.
fn with_strings(text: &str) -> impl Iterator<Item = (usize, char, bool)> {
    let mut is_in_string = false;
    let mut is_escaped = false;
    text.char_indices().map(move |(at, c)| {
        is_in_string ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        (at, c, is_in_string)
    })
}

/// With one space after each comma and no others, strings aside.
fn evenly_spaced(list: &str) -> String {
    let mut spaced = String::new();
    for (_, c, is_in_string) in with_strings(list) {
        match c {
            ',' if !is_in_string => spaced.push_str(", "),
            _ if is_in_string || !c.is_whitespace() => spaced.push(c),
            _ => {}
        }
    }
    spaced
}

/// Python writes `NaN` and `Infinity`, which JSON does not allow. They become `null`.
pub fn without_python_constants(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    let mut repaired = String::new();
    let mut copied = 0;
    for (at, _, is_in_string) in with_strings(text) {
        let found = || ["NaN", "-Infinity", "Infinity"].into_iter().find(|word| text[at..].starts_with(word));
        if let Some(word) = (!is_in_string && at >= copied).then(found).flatten() {
            repaired.extend([&text[copied..at], "null"]);
            copied = at + word.len();
        }
    }
    if copied == 0 { text.into() } else { (repaired + &text[copied..]).into() }
}

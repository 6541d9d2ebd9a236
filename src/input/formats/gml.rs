//! GML: nested lists of keys and values. Nodes are known by `id`.

use super::entities::unescaped;
use super::nodes::{Best, DEEPEST_NESTING, Nodes, label_merit};
use super::weight_attribute::{Values, WeightAttributes};
use crate::graph::{Labels, ValueType, Way};
use crate::input::builder::weights::Weight;
use crate::input::builder::{Builder, YAxis};
use crate::input::fault::{Fault, Parsed, quoted};

struct Tokens<'a> {
    rest: &'a str,
}

enum Value<'a> {
    List,
    Text(&'a str),
    Quoted(&'a str),
}

/// A plain entry of a list.
struct Field<'a> {
    key: &'a str,
    text: &'a str,
    is_quoted: bool,
}

impl<'a> Tokens<'a> {
    /// A string keeps its opening quote, which tells it from a bracket or a key.
    fn next(&mut self) -> Parsed<Option<&'a str>> {
        self.rest = self.rest.trim_ascii_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_ascii_start();
        }
        let (end, skipped) = match self.rest.as_bytes() {
            [] => return Ok(None),
            [b'[' | b']', ..] => (1, 0),
            [b'"', inside @ ..] => (
                1 + memchr::memchr(b'"', inside)
                    .ok_or_else(|| Fault::at(self.rest, "a string is never closed"))?,
                1,
            ),
            word => (
                word.iter()
                    .position(|byte| byte.is_ascii_whitespace() || b"[]\"".contains(byte))
                    .unwrap_or(word.len()),
                0,
            ),
        };
        let token = &self.rest[..end];
        self.rest = &self.rest[end + skipped..];
        Ok(Some(token))
    }

    /// The next key and value of the list that opened at `list`, or of the file.
    fn entry(&mut self, list: Option<&str>) -> Parsed<Option<(&'a str, Value<'a>)>> {
        let key = match (self.next()?, list) {
            (Some("]"), Some(_)) | (None, None) => return Ok(None),
            (None, Some(list)) => {
                return Err(Fault::at(list, "this list is never closed; is the file truncated?"));
            }
            (Some(key), _) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => key,
            (Some(other), _) => {
                return Err(Fault::at(other, format!("expected a key, found {}", quoted(other))));
            }
        };
        match self.next()? {
            Some("[") => Ok(Some((key, Value::List))),
            Some("]") | None => Err(Fault::at(key, format!("{} has no value", quoted(key)))),
            Some(text) => Ok(Some((key, text.strip_prefix('"').map_or(Value::Text(text), Value::Quoted)))),
        }
    }

    /// Visits the plain entries of the list that opened at `list`. Of the lists in it, it returns the `x` and `y`
    /// of the one called `graphics`, and skips the rest.
    fn fields(&mut self, list: &'a str, mut visit: impl FnMut(Field<'a>)) -> Parsed<[Option<&'a str>; 2]> {
        let (mut depth, mut is_in_graphics, mut point) = (0, false, [None; 2]);
        loop {
            match self.entry(Some(list))? {
                Some((key, Value::List)) if depth == DEEPEST_NESTING => {
                    return Err(Fault::at(key, format!("lists are nested over {DEEPEST_NESTING} deep")));
                }
                Some((key, Value::List)) => {
                    is_in_graphics =
                        if depth == 0 { key.eq_ignore_ascii_case("graphics") } else { is_in_graphics };
                    depth += 1;
                }
                Some((key, Value::Text(text))) if depth == 0 => visit(Field { key, text, is_quoted: false }),
                Some((key, Value::Quoted(text))) if depth == 0 => visit(Field { key, text, is_quoted: true }),
                Some((axis @ ("x" | "y"), Value::Text(text))) if is_in_graphics => {
                    point[usize::from(axis == "y")].get_or_insert(text);
                }
                Some(_) => {}
                None if depth == 0 => return Ok(point),
                None => depth -= 1,
            }
        }
    }
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let (mut tokens, mut labels) = (Tokens { rest: text }, None);
    builder.note("read as GML");
    while let Some((key, value)) = tokens.entry(None)? {
        match (value, key.eq_ignore_ascii_case("graph")) {
            (Value::List, true) if labels.is_some() => {
                builder.warn_of_further_graphs();
                break;
            }
            (Value::List, true) => labels = Some(read_graph(&mut tokens, key, builder)?),
            (Value::List, false) => _ = tokens.fields(key, |_| {})?,
            _ => {}
        }
    }
    labels.ok_or_else(|| Fault::whole("there is no `graph [ … ]`"))
}

fn read_graph<'a>(tokens: &mut Tokens<'a>, list: &'a str, builder: &mut Builder) -> Parsed<Labels> {
    let (mut nodes, mut way) = (Nodes::new(tokens.rest), Way::Both);
    let mut weights = WeightAttributes::new(builder.options, false);
    let is = |key: &str, known: &str| key.eq_ignore_ascii_case(known);
    while let Some((key, value)) = tokens.entry(Some(list))? {
        builder.control.check()?;
        match value {
            Value::Text("1") | Value::Quoted("1") if is(key, "directed") => way = Way::Forward,
            Value::Text(_) | Value::Quoted(_) => {}
            Value::List if is(key, "node") => {
                let (mut id, mut label, mut others) = (None, Best::default(), Vec::new());
                let point = tokens.fields(key, |field| {
                    if is(field.key, "id") {
                        id = Some(field.text)
                    } else {
                        label.offer(label_merit(field.key), || field.text);
                        others.push(field);
                    }
                })?;
                let v = nodes.declare(id, key)?;
                builder.draw(v, point, YAxis::Down);
                for Field { key, text, is_quoted } in others {
                    if is_quoted {
                        builder.vertex_attributes.declare(key, ValueType::Text);
                    }
                    builder.vertex_attributes.add(v, key, &unescaped(text), key);
                }
                label.get().inspect(|label| nodes.label(v, &unescaped(label)));
            }
            Value::List if is(key, "edge") => {
                let (mut source, mut target, mut values) = (None, None, Values::default());
                tokens.fields(key, |Field { key, text, is_quoted }| match key {
                    _ if is(key, "source") => source = Some(text),
                    _ if is(key, "target") => target = Some(text),
                    _ => {
                        if is_quoted {
                            builder.edge_attributes.declare(key, ValueType::Text);
                        }
                        builder.describe_link(key, &unescaped(text));
                        weights.position(key).inspect(|&at| values[at] = Some(text));
                    }
                })?;
                weights.push(&values, key);
                builder.link(nodes.ends(source, target, key)?, way, Weight::Missing, key)?;
            }
            Value::List => _ = tokens.fields(key, |_| {})?,
        }
    }
    builder.set_all_ways(way);
    weights.choose(builder);
    nodes.into_labels()
}

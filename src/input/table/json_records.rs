//! A JSON list of records is a table, as pandas, Vega and web services write one.
use hashbrown::HashMap;
use serde_json::value::RawValue;

use super::typed::{Cell, Column, TypedTable};
use crate::Control;
use crate::input::detect::signatures;
use crate::input::file::binary::admit;
use crate::input::formats::json::value::{END_KEYS, INNER_KEYS, Json, without_python_constants};
use crate::input::layout;

/// Records with more keys than this among them are no table's.
const MOST_COLUMNS: usize = 2000;
/// An object with one of these keys holds a graph.
const GRAPH_KEYS: [&str; 8] =
    ["nodes", "vertices", "links", "edges", "elements", "graph", "graphs", "features"];

/// `None` unless the text is such a list, an object around one, or a record on each line.
pub fn as_table(text: &str, control: &Control) -> Option<TypedTable> {
    text.trim_start().starts_with(['[', '{']).then_some(())?;
    // This saves a pass over the commonest kind of large file.
    (!text[..text.floor_char_boundary(1 << 12)].contains("\"nodes\": [")).then_some(())?;
    (!signatures::is_geojson(text)).then_some(())?;
    let text = without_python_constants(text);
    let values = serde_json::Deserializer::from_str(&text).into_iter::<&RawValue>();
    let values: Vec<Json> = values.map(|value| Some(Json(value.ok()?.get()))).collect::<Option<_>>()?;
    let items = match values[..] {
        [root] => root.list().or_else(|| only_list_of_records(root))?,
        _ => values,
    };
    match items.first()?.list() {
        Some(headings) => of_lists(&headings, &items[1..]),
        None => of_records(&items, control),
    }
}

fn only_list_of_records(root: Json) -> Option<Vec<Json>> {
    let entries = root.entries()?;
    let is_graph = entries.iter().any(|(key, _)| GRAPH_KEYS.contains(&&*key.to_lowercase()));
    let holds_records =
        |value: &Json| value.0.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{'));
    match Vec::from_iter(entries.into_iter().map(|(_, value)| value).filter(holds_records))[..] {
        [only] if !is_graph => only.list(),
        _ => None,
    }
}

/// Lists are a table's rows only under a header that names the ends.
fn of_lists(headings: &[Json], rows: &[Json]) -> Option<TypedTable> {
    let names = Some(Vec::from_iter(headings.iter().map(|heading| heading.text().into_owned())));
    let are_words = headings.iter().all(|heading| heading.0.len() > 4);
    let header = TypedTable::new(names.clone(), Vec::new());
    (are_words && layout::names_its_ends(&header)).then_some(())?;
    let mut columns = empty_columns(headings.len(), rows.len())?;
    for (at, row) in rows.iter().enumerate() {
        row.list()?.into_iter().zip(&mut columns).for_each(|(value, column)| column[at] = typed(value));
    }
    Some(TypedTable::new(names, columns.into_iter().map(Column::Mixed).collect()))
}

fn of_records(records: &[Json], control: &Control) -> Option<TypedTable> {
    let is_end = |key: &str| END_KEYS.as_flattened().iter().any(|end| end.eq_ignore_ascii_case(key));
    let mut headings = Vec::new();
    let (mut positions, mut columns, mut with_ends) = (HashMap::new(), Vec::new(), 0);
    for (row, record) in records.iter().enumerate() {
        control.check().ok()?;
        let entries = record.entries()?;
        with_ends += usize::from(entries.iter().any(|(key, _)| is_end(key)));
        for (key, value) in entries {
            let is_element = value.is_nested()
                && (is_end(&key) || INNER_KEYS.contains(&&*key) || GRAPH_KEYS.contains(&&*key));
            (!is_element && headings.len() <= MOST_COLUMNS).then_some(())?;
            let at = *positions.entry(key).or_insert_with_key(|key| {
                headings.push(key.clone());
                headings.len() - 1
            });
            if at == columns.len() {
                columns.extend(empty_columns(1, records.len())?);
            }
            columns[at][row] = typed(value);
        }
    }
    // A list with some records that have ends and some that have none holds nodes too.
    (headings.len() > 1 && (with_ends == 0 || with_ends == records.len())).then_some(())?;
    Some(TypedTable::new(Some(headings), columns.into_iter().map(Column::Mixed).collect()))
}

fn empty_columns(width: usize, height: usize) -> Option<Vec<Vec<Cell<'static>>>> {
    admit(width.saturating_mul(height).saturating_mul(size_of::<Cell>())).ok()?;
    Some(vec![vec![Cell::Null; height]; width])
}

/// A whole number past `i64` is an id, and so text.
fn typed(value: Json) -> Cell<'static> {
    match (value.0, value.0.parse(), value.0.parse()) {
        ("null", ..) => Cell::Null,
        ("true" | "false", ..) => Cell::Truth(value.0 == "true"),
        (_, Ok(whole), _) => Cell::Whole(whole),
        (digits, _, Ok(real)) if digits.contains(['.', 'e', 'E']) => Cell::Real(real),
        _ => Cell::Text(value.text().into_owned().into()),
    }
}

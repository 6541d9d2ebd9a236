//! A JSON list of records is a table, as pandas, Vega and web services write one. It becomes CSV text.

use hashbrown::HashMap;
use serde_json::value::RawValue;

use super::value::{END_KEYS, INNER_KEYS, Json, without_python_constants};
use crate::Control;
use crate::input::formats::signatures;
use crate::input::table;

/// Records with more keys than this among them are no table's.
const MOST_COLUMNS: usize = 2000;
/// An object with one of these keys holds a graph.
const GRAPH_KEYS: [&str; 8] =
    ["nodes", "vertices", "links", "edges", "elements", "graph", "graphs", "features"];

/// `None` unless the text is such a list, an object around one, or a record on each line.
pub fn as_table(text: &str, control: &Control) -> Option<String> {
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
fn of_lists(headings: &[Json], rows: &[Json]) -> Option<String> {
    let mut text = String::new();
    push_row(headings.iter().copied(), &mut text);
    (headings.iter().all(|heading| heading.0.len() > 4) && table::names_its_ends(&text)).then_some(())?;
    for row in rows {
        push_row(row.list()?.into_iter(), &mut text);
    }
    Some(text)
}

fn of_records(records: &[Json], control: &Control) -> Option<String> {
    let is_end = |key: &str| END_KEYS.as_flattened().iter().any(|end| end.eq_ignore_ascii_case(key));
    let mut headings = Vec::new();
    let mut columns = HashMap::new();
    let mut with_ends = 0;
    for record in records {
        control.check().ok()?;
        let entries = record.entries()?;
        with_ends += usize::from(entries.iter().any(|(key, _)| is_end(key)));
        for (key, value) in entries {
            let is_element = value.is_nested()
                && (is_end(&key) || INNER_KEYS.contains(&&*key) || GRAPH_KEYS.contains(&&*key));
            (!is_element && headings.len() <= MOST_COLUMNS).then_some(())?;
            columns.entry(key).or_insert_with_key(|key| {
                headings.push(serde_json::Value::from(&key[..]).to_string());
                headings.len() - 1
            });
        }
    }
    // A list with some records that have ends and some that have none holds nodes too.
    (headings.len() > 1 && (with_ends == 0 || with_ends == records.len())).then_some(())?;
    let mut text = String::new();
    push_row(headings.iter().map(|heading| Json(heading)), &mut text);
    for record in records {
        control.check().ok()?;
        let mut cells = vec![Json("null"); headings.len()];
        record.entries()?.into_iter().for_each(|(key, value)| cells[columns[&key]] = value);
        push_row(cells.into_iter(), &mut text);
    }
    Some(text)
}

fn push_row<'a>(cells: impl Iterator<Item = Json<'a>>, text: &mut String) {
    for (at, cell) in cells.enumerate() {
        text.push_str(if at == 0 { "" } else { "," });
        if cell.is_string() || cell.is_nested() {
            text.extend(["\"", &cell.text().replace('"', "\"\""), "\""]);
        } else if cell.0 != "null" {
            text.push_str(cell.0);
        }
    }
    text.push('\n');
}

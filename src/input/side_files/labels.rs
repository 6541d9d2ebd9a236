//! A file that names the vertices: a table of them, an id and a name on each line, or a name alone.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::node_table::NodeTable;
use crate::graph::{Ids, Labels};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::table::header_words::names_a_total;
use crate::input::table::rows::Separator;
use crate::input::table::view::Table;
use crate::input::text::scan::{lines, whole_number};
use crate::messages::text::counted;

#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    /// The user named the file. A table of edges cannot list a vertex without any, so a table of
    /// vertices may add some to it.
    Asked { may_add_vertices: bool },
    /// It stood beside the edges, and counts only as far as its header is clear.
    FoundInArchive,
}

pub fn apply(file: Table, old: Labels, usage: Use, builder: &mut Builder) -> Parsed<Labels> {
    let ids: HashMap<Cow<str>, usize> = (0..old.len()).map(|v| (old.ids.get(v), v)).collect();
    match NodeTable::find(file, &ids) {
        Some(table) if table.header.is_some() || usage != Use::FoundInArchive => {
            return from_table(&table, &old, &ids, usage, builder);
        }
        _ if usage == Use::FoundInArchive => return Ok(old.clone()),
        _ => {}
    }
    let (names, how) = match by_id(file.text(), &ids)? {
        Some(names) => (names, "an id and a name"),
        None => (by_position(file, &old.ids)?, "a name"),
    };
    builder.note(format!("named {} of {} vertices from {how} on each line", names.len(), old.len()));
    Ok(Labels::new(old.ids.clone(), |v| Some(names.get(&v).cloned().unwrap_or_else(|| old.exact(v)))))
}

fn from_table(
    table: &NodeTable,
    old: &Labels,
    ids: &HashMap<Cow<str>, usize>,
    usage: Use,
    builder: &mut Builder,
) -> Parsed<Labels> {
    let may_add = usage != Use::Asked { may_add_vertices: false }
        && table.header.is_some()
        && matches!(old.ids, Ids::Named(_));
    let name_column = table.name_column(usage != Use::FoundInArchive, &builder.options.vertex_weights);
    let (mut names, mut added, mut seen) = (HashMap::new(), Vec::new(), HashSet::new());
    let headings = table.header.iter().flat_map(|header| header.cells().enumerate());
    let headings: Vec<_> =
        headings.filter(|&(column, heading)| column != table.id_column && !heading.is_empty()).collect();
    headings.iter().for_each(|(_, heading)| builder.vertex_attributes.forget(heading));
    let further =
        headings.iter().filter(|&&(column, _)| Some(column) != name_column && usage != Use::FoundInArchive);
    builder.label_columns = further.map(|&(_, heading)| heading.into()).collect();
    let is_vertex = |id: &str| !id.is_empty() && (ids.contains_key(id) || !names_a_total(id));
    for row in table.rows.iter().filter(|row| is_vertex(row.get(table.id_column))) {
        let id = row.get(table.id_column);
        let v = match (ids.get(id), seen.insert(id)) {
            (Some(_), false) => {
                return Err(Fault::at(row.place, format!("vertex {} is named twice", quoted(id))));
            }
            (Some(&v), _) => v,
            (None, true) if may_add => {
                added.push(id);
                old.len() + added.len() - 1
            }
            _ => continue,
        };
        for &(column, heading) in &headings {
            let value = table.table.value(row.cell(column));
            value.inspect(|value| builder.vertex_attributes.add(v as u32, heading, value, row.place));
        }
        names.extend(name_column.map(|column| (v, row.get(column))));
    }
    let count = old.len() + added.len();
    builder.note(match name_column {
        Some(column) => format!(
            "named {} of {count} vertices from column {} of the table of vertices",
            names.len(),
            table.describe(column)
        ),
        None => "the table of vertices has no column of names".into(),
    });
    let mut all_ids = old.ids.clone();
    if let Ids::Named(strings) = &mut all_ids
        && !added.is_empty()
    {
        added.iter().for_each(|id| strings.push(id));
        builder.note(format!(
            "the table of vertices adds {} without an edge",
            counted(added.len(), "vertex", "vertices")
        ));
    }
    Ok(Labels::new(all_ids, |v| {
        names.get(&v).map(|&name| name.into()).or_else(|| (v < old.len()).then(|| old.exact(v)))
    }))
}

/// `None` unless every line, a header aside, starts with an id, and some are the graph's.
fn by_id<'a>(text: &'a str, ids: &HashMap<Cow<str>, usize>) -> Parsed<Option<HashMap<usize, Cow<'a, str>>>> {
    let content =
        || lines(text).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    let fits = |separator: char| {
        let id = |line: &'a str| line.split_once(separator).map(|(id, _)| unquoted(id));
        let known = content().filter_map(id).filter(|id| ids.contains_key(id)).count();
        let plausible = |line| {
            id(line).is_some_and(|id| {
                ids.contains_key(&id) || whole_number(&id).is_some() || 2 * known >= ids.len()
            })
        };
        known > 0 && content().skip(1).all(plausible) && content().next().and_then(id).is_some()
    };
    let Some(separator) = ['\t', ',', ';', ' '].into_iter().find(|&separator| fits(separator)) else {
        return Ok(None);
    };
    let mut names = HashMap::new();
    for (id, rest) in content().filter_map(|line| line.split_once(separator)) {
        // After a tab or a quoted name may come more columns.
        let name = match rest.trim() {
            rest if separator == '\t' => rest.split('\t').next().unwrap_or(rest),
            rest if rest.starts_with('"') => {
                rest.find(&format!("\"{separator}")).filter(|&end| end > 0).map_or(rest, |end| &rest[..=end])
            }
            rest => rest,
        };
        if ids.get(&unquoted(id)).is_some_and(|&v| names.insert(v, unquoted(name)).is_some()) {
            return Err(Fault::at(id, format!("vertex {} is named twice", quoted(id))));
        }
    }
    Ok(Some(names))
}

/// The first line names vertex 1, or vertex 0 if the graph has one.
fn by_position<'a>(file: Table<'a>, ids: &Ids) -> Parsed<HashMap<usize, Cow<'a, str>>> {
    let number = |v| if let Ids::Named(names) = ids { whole_number(names.get(v)) } else { Some(v + 1) };
    let numbers: Option<Vec<usize>> = (0..ids.len()).map(number).collect();
    let numbers = numbers.ok_or_else(|| {
        Fault::whole("the graph's ids are not numbers, so each line needs one of them and a name")
    })?;
    let first = numbers.iter().fold(1, |least, &number| least.min(number));
    let needed = numbers.iter().max().map_or(0, |last| (last - first).saturating_add(1));
    let mut names =
        Vec::from_iter(file.lines()?.into_iter().map(|(line, _)| Cow::from(unquoted(&line).into_owned())));
    if names.len() == 1 && needed > 1 {
        // The names stand in one row.
        let split = |separator| file.with_separator(Separator::Byte(separator)).rows().take(1).ok()?.pop();
        let row = (*b"\t,; ").into_iter().filter_map(split).find(|row| row.width() == needed);
        names = row.map_or(names, |row| row.cells().map(|name| name.to_owned().into()).collect());
    }
    if names.len() != needed {
        return Err(Fault::whole(format!(
            "{} names for vertices {first} to {}: give one a line, or an id before each",
            names.len(),
            numbers.iter().max().unwrap_or(&first)
        )));
    }
    Ok(numbers.iter().enumerate().map(|(v, number)| (v, names[number - first].clone())).collect())
}

pub fn unquoted(field: &str) -> Cow<'_, str> {
    let field = field.trim();
    field
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .map_or(field.into(), |inside| inside.replace("\"\"", "\"").into())
}

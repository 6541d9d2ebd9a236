//! Graphs in JSON: the node-link form of networkx, D3 and vis.js, Cytoscape's .cyjs, the JSON Graph
//! Format, networkx's adjacency forms, and a bare list of edges.
//!
//! Values stay as slices of the text until they are needed, which keeps memory low and lets a fault
//! name its line.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::attributes::{Values, WeightAttributes};
use super::nodes::Nodes;
use crate::graph::{Labels, ValueType, Way};
use crate::input::builder::{Builder, YAxis};
use crate::input::fault::{Fault, Parsed};
use crate::input::text::scan::{lines, whole_number};
use crate::input::weights::Weight;

const END_KEYS: [[&str; 3]; 2] = [["source", "from", "src"], ["target", "to", "dst"]];

#[derive(Clone, Copy)]
struct Json<'a>(&'a str);

/// An object's members, with those of its `data` or `attributes` beside them.
struct Record<'a> {
    place: &'a str,
    members: BTreeMap<String, &'a RawValue>,
}

impl<'a> Json<'a> {
    fn list(self) -> Option<Vec<Self>> {
        let items: Vec<&RawValue> = serde_json::from_str(self.0).ok()?;
        Some(items.into_iter().map(|item| Self(item.get())).collect())
    }

    /// An object's members, in the order of the file.
    fn entries(self) -> Option<Vec<(String, Self)>> {
        let members: BTreeMap<String, &RawValue> = serde_json::from_str(self.0).ok()?;
        let mut entries: Vec<_> = members.into_iter().map(|(key, value)| (key, Self(value.get()))).collect();
        entries.sort_by_key(|(_, value)| value.0.as_ptr());
        Some(entries)
    }

    fn record(self) -> Option<Record<'a>> {
        let mut record = Record { place: self.0, members: serde_json::from_str(self.0).ok()? };
        let inner = record
            .get(&["data", "attributes", "metadata"])
            .and_then(|inner| serde_json::from_str(inner.0).ok());
        for (key, value) in inner.into_iter().flat_map(BTreeMap::<String, &RawValue>::into_iter) {
            record.members.entry(key).or_insert(value);
        }
        Some(record)
    }

    /// A string's content, or any other value as written. networkx writes a tuple as a list.
    fn text(self) -> Cow<'a, str> {
        match self.0.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(plain) if !plain.contains('\\') => plain.into(),
            Some(plain) => serde_json::from_str::<String>(self.0).map_or(plain.into(), Cow::from),
            None if self.0.starts_with('[') => {
                self.0.split_whitespace().collect::<String>().replace(',', ", ").into()
            }
            None => self.0.into(),
        }
    }
}

impl<'a> Record<'a> {
    /// The first of `keys` that has a value, in any letter case.
    fn get(&self, keys: &[&str]) -> Option<Json<'a>> {
        let find = |key: &&str| {
            self.members.iter().find(|(own, value)| own.eq_ignore_ascii_case(key) && value.get() != "null")
        };
        keys.iter().find_map(find).map(|(_, value)| Json(value.get()))
    }

    /// The members whose values are neither objects nor `null`, in the order of the file.
    fn plain_members(&self) -> Vec<(&str, Json<'a>)> {
        let all = self.members.iter().map(|(name, &value)| (&name[..], Json(value.get())));
        let mut plain: Vec<_> =
            all.filter(|(_, value)| value.0 != "null" && !value.0.starts_with('{')).collect();
        plain.sort_by_key(|(_, value)| value.0.as_ptr());
        plain
    }

    fn id(&self) -> Option<Cow<'a, str>> {
        self.get(&["id", "key", "name", "label"]).map(Json::text)
    }

    /// After a simulation, D3 has put the nodes themselves in place of their ids.
    fn ends(&self) -> Option<[Cow<'a, str>; 2]> {
        let end = |keys| {
            self.get(keys)
                .and_then(|end| if end.0.starts_with('{') { end.record()?.id() } else { Some(end.text()) })
        };
        Some([end(&END_KEYS[0])?, end(&END_KEYS[1])?])
    }
}

struct Reader<'a, 'b, 'c> {
    builder: &'b mut Builder<'c>,
    nodes: Nodes<'a>,
    weights: WeightAttributes<'c>,
    way: Way,
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let repaired = without_python_constants(text);
    let root: &RawValue = serde_json::from_str(&repaired).map_err(|error| {
        let place = lines(text).nth(error.line().saturating_sub(1)).unwrap_or(text);
        Fault::at(place, format!("malformed or truncated JSON: {error}"))
    })?;
    builder.note("read as JSON");
    let weights = WeightAttributes::new(builder.options, false);
    let mut reader = Reader { builder, nodes: Nodes::new(text), weights, way: Way::Forward };
    reader.read_root(Json(root.get()))?;
    reader.weights.choose(reader.builder);
    reader.nodes.into_labels()
}

impl<'a> Reader<'a, '_, '_> {
    fn read_root(&mut self, root: Json<'a>) -> Parsed {
        let unknown = || {
            Fault::whole(
                "the JSON holds no graph that is read: expected `nodes` with `links` or `edges`, or Cytoscape's `elements`",
            )
        };
        if let Some(items) = root.list() {
            return self.read_elements(items);
        }
        let mut record = root.record().ok_or_else(unknown)?;
        // The graph may be wrapped once or twice.
        for _ in 0..3 {
            record
                .get(&["directed"])
                .inspect(|flag| self.way = if flag.0 == "false" { Way::Both } else { Way::Forward });
            let nodes = record.get(&["nodes", "vertices"]);
            if let Some(edges) = record.get(&["links", "edges"]).and_then(Json::list) {
                return self.read_node_link(nodes, edges);
            } else if let Some((nodes, lists)) =
                nodes.and_then(Json::list).zip(record.get(&["adjacency"]).and_then(Json::list))
            {
                return self.read_adjacency(&nodes, &lists);
            } else if let Some(items) = record.get(&["elements"]).and_then(Json::list) {
                return self.read_elements(items);
            }
            match record.get(&["elements", "graph"]).and_then(Json::record) {
                Some(inner) => record = inner,
                None if nodes.is_some() => return Err(unknown()),
                None => break,
            }
        }
        self.read_dictionary(root.entries().ok_or_else(unknown)?)
            .and_then(|is_read| is_read.then_some(()).ok_or_else(unknown))
    }

    /// Returns the vertex of each node.
    fn declare(&mut self, nodes: impl Iterator<Item = (Option<String>, Json<'a>)>) -> Parsed<Vec<u32>> {
        let declare = |(position, (key, node)): (usize, (Option<String>, Json<'a>))| {
            self.builder.control.check()?;
            let record = node.record();
            let own = record.as_ref().map_or(Some(node.text()), Record::id);
            let id = key.map(Cow::from).or(own).unwrap_or_else(|| position.to_string().into());
            let v = self.nodes.declare(Some(&id), node.0)?;
            for (name, value) in
                record.iter().flat_map(Record::plain_members).filter(|(name, _)| *name != "id")
            {
                if value.0.starts_with('"') {
                    self.builder.vertex_attributes.declare(name, ValueType::Text);
                }
                self.builder.vertex_attributes.add(v, name, &value.text(), value.0);
            }
            if let Some(point) = record.as_ref().and_then(|record| record.get(&["position"])?.record()) {
                self.builder.draw(v, ["x", "y"].map(|axis| Some(point.get(&[axis])?.0)), YAxis::Down);
            }
            record
                .and_then(|record| record.get(&["label", "name"]))
                .inspect(|label| self.nodes.label(v, &label.text()));
            Ok(v)
        };
        nodes.enumerate().map(declare).collect()
    }

    fn read_node_link(&mut self, nodes: Option<Json<'a>>, edges: Vec<Json<'a>>) -> Parsed {
        let listed = nodes.and_then(Json::list).unwrap_or_default();
        let keyed = nodes.and_then(Json::entries).unwrap_or_default();
        let ids: hashbrown::HashSet<Cow<str>> = listed
            .iter()
            .filter_map(|node| node.record().map_or(Some(node.text()), |record| record.id()))
            .collect();
        // D3 and networkx 1 give an edge's ends as positions in the list of nodes.
        let ends = || edges.iter().filter_map(|&edge| ends_of(edge)).flatten();
        let is_by_position = !listed.is_empty()
            && !ends().all(|end| ids.contains(&end))
            && ends().all(|end| whole_number(&end).is_some_and(|position| position < listed.len()));
        if is_by_position && ids.iter().any(|id| whole_number(id).is_some()) {
            self.builder.warn("the ends of some edges are no node's id, so all ends are read as positions in the list of nodes");
        }
        if is_by_position {
            let vertices = self.declare(
                listed.iter().enumerate().map(|(position, &node)| (Some(position.to_string()), node)),
            )?;
            for (node, v) in listed.iter().zip(vertices) {
                let name = node
                    .record()
                    .map_or(Some(node.text()), |record| record.get(&["label", "name", "id"]).map(Json::text));
                name.inspect(|name| self.nodes.label(v, name));
            }
        } else {
            self.declare(
                listed
                    .iter()
                    .map(|&node| (None, node))
                    .chain(keyed.into_iter().map(|(key, node)| (Some(key), node))),
            )?;
        }
        self.nodes.allows_undeclared = self.nodes.is_empty();
        edges.into_iter().try_for_each(|edge| self.add_edge(edge))
    }

    /// Cytoscape's one list of nodes and edges, or a list of edges alone.
    fn read_elements(&mut self, items: Vec<Json<'a>>) -> Parsed {
        let is_numbers = |row: &Json| {
            row.list().is_some_and(|cells| {
                cells.len() == items.len() && cells.iter().all(|cell| cell.0.parse::<f64>().is_ok())
            })
        };
        if items.len() > 2 && items.iter().all(is_numbers) {
            return Err(Fault::whole(
                "this JSON looks like a matrix: save it as CSV, or give each edge a `source` and a `target`",
            ));
        }
        let (edges, nodes): (Vec<Json>, Vec<Json>) =
            items.into_iter().partition(|&item| item.0.starts_with('[') || ends_of(item).is_some());
        if edges.is_empty() {
            return Err(Fault::whole("no item of the JSON list has a `source` and a `target`"));
        }
        if let Some(odd) = nodes.iter().find(|node| {
            node.record()
                .is_none_or(|record| record.id().is_none() || record.get(&["source", "target"]).is_some())
        }) {
            return Err(Fault::at(
                odd.0,
                "expected a node with an `id`, or an edge with a `source` and a `target`",
            ));
        }
        self.nodes.allows_undeclared = nodes.is_empty();
        self.declare(nodes.into_iter().map(|node| (None, node)))?;
        edges.into_iter().try_for_each(|edge| self.add_edge(edge))
    }

    /// networkx's `adjacency_data`: for each node, a list of its neighbours with their attributes.
    fn read_adjacency(&mut self, nodes: &[Json<'a>], lists: &[Json<'a>]) -> Parsed {
        if nodes.len() != lists.len() {
            return Err(Fault::whole("`nodes` and `adjacency` differ in length"));
        }
        for (u, list) in self.declare(nodes.iter().map(|&node| (None, node)))?.into_iter().zip(lists) {
            for neighbour in list.list().ok_or_else(|| Fault::at(list.0, "expected a list of neighbours"))? {
                let record = neighbour.record();
                let id = record
                    .as_ref()
                    .and_then(Record::id)
                    .ok_or_else(|| Fault::at(neighbour.0, "the neighbour has no `id`"))?;
                let v = self.nodes.mention(&id, neighbour.0);
                self.link([u, v], record.as_ref(), None, neighbour.0)?;
            }
        }
        Ok(())
    }

    /// `{"a": ["b", "c"]}` or `{"a": {"b": {"weight": 2}}}`. Returns whether the entries are such.
    fn read_dictionary(&mut self, entries: Vec<(String, Json<'a>)>) -> Parsed<bool> {
        let neighbours = |value: Json<'a>| {
            let listed = || {
                value
                    .list()?
                    .into_iter()
                    .map(|item| {
                        (!item.0.starts_with(['{', '['])).then(|| (item.text().into_owned(), Json("null")))
                    })
                    .collect()
            };
            value.entries().or_else(listed)
        };
        let Some(lists) =
            entries.iter().map(|&(_, value)| neighbours(value)).collect::<Option<Vec<Vec<_>>>>()
        else {
            return Ok(false);
        };
        let keys: hashbrown::HashSet<&String> = entries.iter().map(|(key, _)| key).collect();
        let (all, known) = (
            lists.iter().flatten().count(),
            lists.iter().flatten().filter(|(name, _)| keys.contains(name)).count(),
        );
        if known == 0 {
            return Ok(false);
        } else if 2 * known < all {
            self.builder.warn("each key of the JSON is read as a vertex with its neighbours, though few of those are keys too");
        }
        self.nodes.allows_undeclared = true;
        for ((key, value), list) in entries.iter().zip(lists) {
            let u = self.nodes.mention(key, value.0);
            for (name, attributes) in list {
                let (v, record) = (self.nodes.mention(&name, value.0), attributes.record());
                let weight = Some(attributes).filter(|weight| weight.0.parse::<f64>().is_ok());
                self.link([u, v], record.as_ref(), weight, value.0)?;
            }
        }
        Ok(true)
    }

    fn add_edge(&mut self, edge: Json<'a>) -> Parsed {
        let (record, third) = (edge.record(), edge.list().and_then(|items| items.get(2).copied()));
        let ends = record.as_ref().map_or_else(|| ends_of(edge), Record::ends);
        let [source, target] =
            ends.ok_or_else(|| Fault::at(edge.0, "the edge lacks its source or its target"))?;
        let ends = self.nodes.ends(Some(&source), Some(&target), edge.0)?;
        let record = record.or_else(|| third?.record());
        self.link(ends, record.as_ref(), third.filter(|_| record.is_none()), edge.0)
    }

    /// `weight` is one that stands without a name.
    fn link(
        &mut self,
        ends: [u32; 2],
        record: Option<&Record<'a>>,
        weight: Option<Json<'a>>,
        place: &str,
    ) -> Parsed {
        let mut values = Values::default();
        let named = record
            .iter()
            .flat_map(|record| &record.members)
            .map(|(key, value)| (&key[..], Json(value.get())));
        for (key, value) in
            named.chain(weight.map(|weight| ("weight", weight))).filter(|(_, value)| value.0 != "null")
        {
            self.weights.position(key).inspect(|&at| values[at] = Some(value.text()));
        }
        let is_end = |name: &str| END_KEYS.as_flattened().iter().any(|key| key.eq_ignore_ascii_case(name));
        let kept = record
            .filter(|_| self.builder.options.keeps_everything)
            .into_iter()
            .flat_map(Record::plain_members);
        for (name, value) in kept.filter(|&(name, _)| !is_end(name) && name != "id") {
            if value.0.starts_with('"') {
                self.builder.edge_attributes.declare(name, ValueType::Text);
            }
            self.builder.describe_link(name, &value.text());
        }
        let place = record.map_or(place, |record| record.place);
        self.weights.push(&values, place);
        self.builder.link(ends, self.way, Weight::Missing, place)
    }
}

/// The ends of an edge that is an object, or a list of two or three items.
fn ends_of(edge: Json<'_>) -> Option<[Cow<'_, str>; 2]> {
    match edge.list().as_deref() {
        Some([source, target] | [source, target, _]) => Some([source.text(), target.text()]),
        _ => edge.record()?.ends(),
    }
}

/// Python writes `NaN` and `Infinity`, which JSON does not allow. They become `null`.
fn without_python_constants(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    let (mut repaired, mut copied) = (String::new(), 0);
    let (mut is_in_string, mut is_escaped) = (false, false);
    for (at, byte) in text.bytes().enumerate() {
        let found = || {
            ["NaN", "-Infinity", "Infinity"]
                .into_iter()
                .find(|word| text.as_bytes()[at..].starts_with(word.as_bytes()))
        };
        if let Some(word) = (!is_in_string && at >= copied).then(found).flatten() {
            repaired.extend([&text[copied..at], "null"]);
            copied = at + word.len();
        }
        is_in_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
    }
    if copied == 0 { text.into() } else { (repaired + &text[copied..]).into() }
}

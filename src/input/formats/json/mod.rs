//! Graphs in JSON: the node-link form of networkx, D3, vis.js and graphology, Cytoscape's .cyjs, the
//! JSON Graph Format, networkx's adjacency forms, and a bare list of edges.

pub mod value;

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};
use serde_json::value::RawValue;

use super::nodes::Nodes;
use super::weight_attribute::{Values, WeightAttributes};
use crate::graph::{Labels, ValueType, Way};
use crate::input::builder::weights::Weight;
use crate::input::builder::{Builder, YAxis};
use crate::input::fault::{Fault, Parsed};
use crate::input::text::scan::{lines, whole_number};
use value::{END_KEYS, Json, Record, without_python_constants};

struct Reader<'a, 'b, 'c> {
    builder: &'b mut Builder<'c>,
    nodes: Nodes<'a>,
    weights: WeightAttributes<'c>,
    end_keys: [Vec<&'c str>; 2],
    /// That of an edge which does not say.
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
    let asked_for = |end: usize| builder.options.columns.iter().map(move |names| &names[end][..]);
    let end_keys = [0, 1].map(|end| asked_for(end).chain(END_KEYS[end]).collect());
    let mut reader = Reader { builder, nodes: Nodes::new(text), weights, end_keys, way: Way::Forward };
    reader.read_root(Json(root.get()))?;
    reader.weights.choose(reader.builder);
    reader.nodes.into_labels()
}

/// What a graph or an edge says of its own direction.
fn stated_way(record: &Record) -> Option<Way> {
    let is_directed = record.get(&["directed"]).and_then(Json::truth);
    let is_undirected = || record.own("undirected")?.truth();
    let of_options = || Some(record.own("options")?.record()?.own("type")?.text() == "undirected");
    let is_both = is_undirected().or(is_directed.map(|is_directed| !is_directed)).or_else(of_options)?;
    Some(if is_both { Way::Both } else { Way::Forward })
}

fn id_of(node: Json) -> Option<Json> {
    node.record().map_or(Some(node), |record| record.id())
}

impl<'a> Reader<'a, '_, '_> {
    fn read_root(&mut self, root: Json<'a>) -> Parsed {
        let unknown = || {
            Fault::whole(
                "the JSON holds no graph that is read: expected `nodes` with `links` or `edges`, Cytoscape's `elements`, or a list of records",
            )
        };
        if let Some(items) = root.list() {
            return self.read_elements(items);
        }
        let mut record = root.record().ok_or_else(unknown)?;
        // The graph may be wrapped once or twice.
        for _ in 0..3 {
            self.way = stated_way(&record).unwrap_or(self.way);
            let nodes = record.get(&["nodes", "vertices"]);
            let adjacency = || nodes?.list().zip(record.get(&["adjacency"])?.list());
            if record.own("hyperedges").and_then(Json::list).is_some_and(|edges| !edges.is_empty()) {
                return Err(Fault::whole("hyperedges are not read"));
            } else if let Some(edges) = record.get(&["links", "edges"]).and_then(Json::list) {
                self.keep_graph_attributes(&record);
                return self.read_node_link(nodes, edges);
            } else if let Some((nodes, lists)) = adjacency() {
                self.keep_graph_attributes(&record);
                return self.read_adjacency(&nodes, &lists);
            } else if let Some(items) = record.get(&["elements"]).and_then(Json::list) {
                return self.read_elements(items);
            }
            let graphs = record.own("graphs").and_then(Json::list).unwrap_or_default();
            if graphs.len() > 1 {
                self.builder.warn_of_further_graphs();
            }
            match record.get(&["elements", "graph"]).or(graphs.first().copied()).and_then(Json::record) {
                Some(inner) => record = inner,
                None if nodes.is_some() => return Err(unknown()),
                None => break,
            }
        }
        self.read_dictionary(root.entries().ok_or_else(unknown)?)
            .and_then(|is_read| is_read.then_some(()).ok_or_else(unknown))
    }

    /// networkx writes them as an object, or as a list of pairs.
    fn keep_graph_attributes(&mut self, root: &Record<'a>) {
        let Some(attributes) = root.own("graph").or(root.own("attributes")) else { return };
        let pair = |pair: Json<'a>| match pair.list()?[..] {
            [name, value] => Some((name.text().into_owned(), value)),
            _ => None,
        };
        let entries = attributes.entries().or_else(|| attributes.list()?.into_iter().map(pair).collect());
        for (name, value) in
            entries.iter().flatten().filter(|(_, value)| !value.is_nested() && value.0 != "null")
        {
            self.builder.graph_attributes.add(0, name, &value.text(), "");
        }
    }

    /// Returns the vertex of each node.
    fn declare(&mut self, nodes: impl Iterator<Item = (Option<String>, Json<'a>)>) -> Parsed<Vec<u32>> {
        let declare = |(position, (key, node)): (usize, (Option<String>, Json<'a>))| {
            self.builder.control.check()?;
            let record = node.record();
            let own = record.as_ref().map_or(Some(node), Record::id).map(Json::text);
            let id = key.map(Cow::from).or(own).unwrap_or_else(|| position.to_string().into());
            let v = self.nodes.declare(Some(&id), node.0)?;
            let Some(record) = record else { return Ok(v) };
            for (name, value) in
                record.members().filter(|(name, value)| *name != "id" && !value.0.starts_with('{'))
            {
                if value.is_string() {
                    self.builder.vertex_attributes.declare(name, ValueType::Text);
                }
                self.builder.vertex_attributes.add(v, name, &value.text(), value.0);
            }
            if let Some(point) = record.get(&["position"]).and_then(Json::record) {
                self.builder.draw(v, ["x", "y"].map(|axis| Some(point.get(&[axis])?.0)), YAxis::Down);
            }
            record.get(&["label", "name"]).inspect(|label| self.nodes.label(v, &label.text()));
            Ok(v)
        };
        nodes.enumerate().map(declare).collect()
    }

    fn read_node_link(&mut self, nodes: Option<Json<'a>>, edges: Vec<Json<'a>>) -> Parsed {
        let listed = nodes.and_then(Json::list).unwrap_or_default();
        if self.are_ends_positions(&listed, &edges) {
            let numbered =
                listed.iter().enumerate().map(|(position, &node)| (Some(position.to_string()), node));
            for (&node, v) in listed.iter().zip(self.declare(numbered)?) {
                let name = node.record().map_or(Some(node), |record| record.get(&["label", "name", "id"]));
                name.inspect(|name| self.nodes.label(v, &name.text()));
            }
        } else {
            let keyed = nodes.and_then(Json::entries).unwrap_or_default();
            let keyed = keyed.into_iter().map(|(key, node)| (Some(key), node));
            self.declare(listed.iter().map(|&node| (None, node)).chain(keyed))?;
        }
        self.nodes.allows_undeclared = self.nodes.is_empty();
        edges.into_iter().try_for_each(|edge| self.add_edge(edge))
    }

    /// D3 and networkx 1 give an edge's ends as positions in the list of nodes.
    fn are_ends_positions(&mut self, nodes: &[Json<'a>], edges: &[Json<'a>]) -> bool {
        let ends = || edges.iter().filter_map(|&edge| self.ends_of(edge)).flatten();
        let is_position =
            |end: Json| whole_number(&end.text()).is_some_and(|position| position < nodes.len());
        let ids: Vec<Json> = nodes.iter().filter_map(|&node| id_of(node)).collect();
        let is_in_place = |(id, position): (&Json, usize)| whole_number(&id.text()) == Some(position);
        let are_in_place = ids.len() == nodes.len() && ids.iter().zip(0..).all(is_in_place);
        let Some(first) = nodes.first().filter(|_| !are_in_place && ends().all(is_position)) else {
            return false;
        };
        let known: HashSet<Cow<str>> = ids.iter().map(|id| id.text()).collect();
        let are_known = ends().all(|end| known.contains(&end.text()));
        let has_ids = first.record().is_none_or(|record| record.stated_id().is_some());
        let are_alike = ends().zip(&ids).next().is_none_or(|(end, id)| end.is_string() == id.is_string());
        let are_positions = !are_known || !has_ids && !are_alike;
        if has_ids && are_positions && known.iter().any(|id| whole_number(id).is_some()) {
            self.builder.warn("the ends of some edges are no node's id, so all ends are read as positions in the list of nodes");
        } else if are_known && has_ids != are_alike {
            self.builder.warn("the ends of the edges are read as the nodes' ids or names, but could be positions in the list of nodes");
        }
        are_positions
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
        let is_called_node = |item: Json| {
            item.record().and_then(|record| record.own("group")).is_some_and(|group| group.text() == "nodes")
        };
        let is_edge = |&item: &Json<'a>| {
            item.0.starts_with('[') || self.ends_of(item).is_some() && !is_called_node(item)
        };
        let (edges, nodes): (Vec<Json>, Vec<Json>) = items.into_iter().partition(is_edge);
        if edges.is_empty() {
            return Err(Fault::whole("no item of the JSON list has a `source` and a `target`"));
        }
        let is_node = |record: Record| record.id().is_some() && record.get(&["source", "target"]).is_none();
        if let Some(odd) =
            nodes.iter().find(|&&node| !is_called_node(node) && !node.record().is_some_and(is_node))
        {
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
        // An undirected edge is listed from both of its ends.
        let mut listed_once: HashMap<[u32; 2], usize> = HashMap::new();
        for (u, list) in self.declare(nodes.iter().map(|&node| (None, node)))?.into_iter().zip(lists) {
            for neighbour in list.list().ok_or_else(|| Fault::at(list.0, "expected a list of neighbours"))? {
                let record = neighbour.record();
                let id = record.as_ref().and_then(Record::id);
                let id = id.ok_or_else(|| Fault::at(neighbour.0, "the neighbour has no `id`"))?;
                let v = self.nodes.mention(&id.text(), neighbour.0);
                if let Some(count @ 1..) = listed_once.get_mut(&[v, u]).filter(|_| u != v) {
                    *count -= 1;
                    continue;
                } else if self.way == Way::Both {
                    *listed_once.entry([u, v]).or_default() += 1;
                }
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
                    .map(|item| (!item.is_nested()).then(|| (item.text().into_owned(), Json("null"))))
                    .collect()
            };
            value.entries().or_else(listed)
        };
        let Some(lists) =
            entries.iter().map(|&(_, value)| neighbours(value)).collect::<Option<Vec<Vec<_>>>>()
        else {
            return Ok(false);
        };
        let keys: HashSet<&String> = entries.iter().map(|(key, _)| key).collect();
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

    /// The ends of an edge that is an object, or a list of two or three items.
    fn ends_of(&self, edge: Json<'a>) -> Option<[Json<'a>; 2]> {
        match edge.list().as_deref() {
            Some(&[source, target] | &[source, target, _]) => Some([source, target]),
            _ => edge.record()?.ends(&self.end_keys),
        }
    }

    fn add_edge(&mut self, edge: Json<'a>) -> Parsed {
        let record = edge.record();
        let ends = record.as_ref().map_or_else(|| self.ends_of(edge), |record| record.ends(&self.end_keys));
        let [source, target] =
            ends.ok_or_else(|| Fault::at(edge.0, "the edge lacks its source or its target"))?;
        let ends = self.nodes.ends(Some(&source.text()), Some(&target.text()), edge.0)?;
        let third = edge.list().and_then(|items| items.get(2).copied());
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
        let members = record.into_iter().flat_map(Record::members);
        let mut values = Values::default();
        let unnamed = weight.filter(|weight| weight.0 != "null").map(|weight| ("weight", weight));
        for (key, value) in members.clone().chain(unnamed).rev() {
            self.weights.position(key).inspect(|&at| values[at] = Some(value.text()));
        }
        let is_end = |name: &str| self.end_keys.iter().flatten().any(|key| *key == name);
        let is_kept =
            |&(name, value): &(&str, Json)| !is_end(name) && name != "id" && !value.0.starts_with('{');
        let keeps_attributes = self.builder.options.needs_edge_attributes();
        for (name, value) in members.filter(|_| keeps_attributes).filter(is_kept) {
            if value.is_string() {
                self.builder.edge_attributes.declare(name, ValueType::Text);
            }
            self.builder.describe_link(name, &value.text());
        }
        let place = record.map_or(place, |record| record.place);
        self.weights.push(&values, place);
        self.builder.link(ends, record.and_then(stated_way).unwrap_or(self.way), Weight::Missing, place)
    }
}

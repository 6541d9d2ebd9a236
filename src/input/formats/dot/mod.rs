//! Graphviz's DOT. Subgraphs are flattened, and ports and drawing attributes are ignored.

mod tokens;

use std::borrow::Cow;

use hashbrown::HashMap;

use super::nodes::Nodes;
use super::weight_attribute::{Values, WeightAttributes};
use crate::graph::{Labels, Way};
use crate::input::builder::weights::Weight;
use crate::input::builder::{Builder, YAxis};
use crate::input::fault::{Fault, Parsed};
use crate::sys::memory;
use tokens::{Attributes, Token, Tokens};

/// The reader recurses into subgraphs, and must not overflow its stack.
const DEEPEST_SUBGRAPH: usize = 100;
/// About what an edge and each of its attributes take until the file is read.
const BYTES_PER_ITEM: usize = 64;

/// A later statement can change an edge, so edges become links only at the end.
struct Edge<'a> {
    ends: [u32; 2],
    attributes: Attributes<'a>,
    place: &'a str,
}

/// A subgraph that is opened again by its name has what it had before.
#[derive(Clone, Default)]
struct Subgraph<'a> {
    members: Vec<u32>,
    /// The defaults for edges that it sets itself.
    defaults: Attributes<'a>,
}

struct Reader<'a, 'b, 'c> {
    tokens: Tokens<'a>,
    builder: &'b mut Builder<'c>,
    nodes: Nodes<'a>,
    is_directed: bool,
    /// A strict graph has at most one edge between two vertices.
    is_strict: bool,
    edges: Vec<Edge<'a>>,
    /// The edges that a statement can name again, by their ends and their `key`.
    named_edges: HashMap<([u32; 2], Cow<'a, str>), usize>,
    subgraphs: HashMap<Cow<'a, str>, Subgraph<'a>>,
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    builder.note("read as DOT");
    let mut tokens = Tokens::new(text)?;
    let is_strict = tokens.skip("strict")?;
    let is_directed = tokens.skip("digraph")?;
    if !is_directed && !tokens.skip("graph")? {
        return Err(tokens.unexpected("`graph` or `digraph`"));
    }
    let mut reader = Reader {
        tokens,
        builder,
        nodes: Nodes::new(text),
        is_directed,
        is_strict,
        edges: Vec::new(),
        named_edges: HashMap::new(),
        subgraphs: HashMap::new(),
    };
    reader.nodes.allows_undeclared = true;
    reader.body(&Attributes::new(), 0)?;
    while reader.tokens.skip(";")? {}
    match reader.tokens.next {
        Token::End => {}
        Token::Word(_) => reader.builder.warn_of_further_graphs(),
        _ => return Err(reader.tokens.unexpected("the end of the file")),
    }
    link(reader.edges, is_directed, reader.builder)?;
    reader.nodes.into_labels()
}

fn value_of<'v, 'a>(key: &str, attributes: &'v Attributes<'a>) -> Option<&'v Cow<'a, str>> {
    attributes.iter().rfind(|(own, _)| own == key).map(|(_, value)| value)
}

/// Later values take the place of earlier ones.
fn update<'a>(attributes: &mut Attributes<'a>, later: &Attributes<'a>) {
    attributes.retain(|(key, _)| value_of(key, later).is_none());
    attributes.reserve_exact(later.len());
    attributes.extend(later.iter().cloned());
}

fn link(edges: Vec<Edge>, is_directed: bool, builder: &mut Builder) -> Parsed {
    let mut weights = WeightAttributes::of_dot(builder.options);
    for Edge { ends: [tail, head], attributes, place } in edges {
        let mut values = Values::default();
        for (key, value) in &attributes {
            weights.position(key).inspect(|&at| values[at] = Some(value));
            builder.describe_link(key, value);
        }
        let (ends, way) = match value_of("dir", &attributes).map(|dir| &dir[..]) {
            Some("both" | "none") => ([tail, head], Way::Both),
            Some("back") => ([head, tail], Way::Forward),
            Some("forward") => ([tail, head], Way::Forward),
            _ => ([tail, head], if is_directed { Way::Forward } else { Way::Both }),
        };
        weights.push(&values, place);
        builder.link(ends, way, Weight::Missing, place)?;
    }
    weights.choose(builder);
    Ok(())
}

impl<'a> Reader<'a, '_, '_> {
    /// Reads an optional name and the statements in braces. Returns the subgraph's vertices.
    fn body(&mut self, inherited: &Attributes<'a>, depth: usize) -> Parsed<Vec<u32>> {
        if depth > DEEPEST_SUBGRAPH {
            return Err(Fault::at(
                self.tokens.place,
                format!("subgraphs are nested over {DEEPEST_SUBGRAPH} deep"),
            ));
        }
        let name = if self.tokens.next == Token::Symbol("{") { None } else { Some(self.tokens.id()?) };
        if !self.tokens.skip("{")? {
            return Err(self.tokens.unexpected("`{`"));
        }
        let mut subgraph = name.as_ref().and_then(|name| self.subgraphs.remove(name)).unwrap_or_default();
        let mut defaults = inherited.clone();
        update(&mut defaults, &subgraph.defaults);
        while !self.tokens.skip("}")? {
            self.builder.control.check()?;
            if self.tokens.skip("edge")? {
                let attributes = self.tokens.attributes()?;
                update(&mut subgraph.defaults, &attributes);
                update(&mut defaults, &attributes);
            } else if self.tokens.skip("node")? || self.tokens.skip("graph")? {
                self.tokens.attributes()?;
            } else if !self.tokens.skip(";")? {
                let mentioned = self.statement(&defaults, depth)?;
                subgraph.members.extend(mentioned.into_iter().flatten().filter(|_| depth > 0));
            }
        }
        subgraph.members.sort_unstable();
        subgraph.members.dedup();
        self.subgraphs.extend(name.map(|name| (name, subgraph.clone())));
        Ok(subgraph.members)
    }

    /// A chain such as `a -> {b c} -> d`, or a single stop. Returns the vertices at each stop.
    fn statement(&mut self, defaults: &Attributes<'a>, depth: usize) -> Parsed<Vec<Vec<u32>>> {
        let place = self.tokens.place;
        let starts_with_vertex = !self.tokens.is_next("subgraph") && !self.tokens.is_next("{");
        let mut stops = vec![self.stop(defaults, depth)?];
        let (own, other) = if self.is_directed { ("->", "--") } else { ("--", "->") };
        while self.tokens.skip(own)? {
            stops.push(self.stop(defaults, depth)?);
        }
        if self.tokens.is_next(other) {
            return Err(self.tokens.unexpected(&format!("`{own}` in this kind of graph")));
        }
        let attributes = self.tokens.attributes()?;
        if let ([vertices], true) = (&stops[..], starts_with_vertex) {
            vertices.iter().for_each(|&v| self.describe_vertex(v, &attributes, place));
        }
        for pair in stops.windows(2) {
            let items = (pair[0].len() * pair[1].len()).saturating_mul(1 + defaults.len() + attributes.len());
            if items > 1 << 16 {
                memory::require(items.saturating_mul(BYTES_PER_ITEM)).map_err(|shortage| {
                    Fault::at(place, format!("the edges of this statement need {shortage}"))
                })?;
            }
            for (&tail, &head) in pair[0].iter().flat_map(|tail| pair[1].iter().map(move |head| (tail, head)))
            {
                self.builder.control.check()?;
                let edge = self.find_or_add_edge([tail, head], value_of("key", &attributes), defaults, place);
                update(&mut edge.attributes, &attributes);
            }
        }
        Ok(stops)
    }

    fn find_or_add_edge(
        &mut self,
        ends: [u32; 2],
        key: Option<&Cow<'a, str>>,
        defaults: &Attributes<'a>,
        place: &'a str,
    ) -> &mut Edge<'a> {
        let [tail, head] = ends;
        let pair = if self.is_directed { ends } else { [tail.min(head), tail.max(head)] };
        let key = if self.is_strict { Some(Cow::default()) } else { key.cloned() };
        let next = self.edges.len();
        let at = key.map_or(next, |key| *self.named_edges.entry((pair, key)).or_insert(next));
        if at == next {
            self.edges.push(Edge { ends, attributes: defaults.clone(), place });
        }
        &mut self.edges[at]
    }

    fn describe_vertex(&mut self, v: u32, attributes: &Attributes<'a>, place: &str) {
        attributes.iter().for_each(|(key, value)| self.builder.vertex_attributes.add(v, key, value, place));
        if let Some(position) = value_of("pos", attributes) {
            let mut numbers = position.split([',', '!']);
            self.builder.draw(v, [numbers.next(), numbers.next()], YAxis::Up);
        }
        let is_plain = |name: &&Cow<str>| !name.starts_with('<') && !name.contains("\\N");
        let name = ["label", "name"].iter().find_map(|key| value_of(key, attributes).filter(is_plain));
        name.inspect(|name| self.nodes.label(v, name));
    }

    /// A subgraph, or vertices separated by commas. A setting such as `rankdir=LR` has no vertex.
    fn stop(&mut self, defaults: &Attributes<'a>, depth: usize) -> Parsed<Vec<u32>> {
        if self.tokens.skip("subgraph")? || self.tokens.is_next("{") {
            return self.body(defaults, depth + 1);
        }
        let mut vertices = Vec::new();
        loop {
            let place = self.tokens.place;
            let is_html = matches!(self.tokens.next, Token::Html(_));
            let id = self.tokens.id()?;
            if self.tokens.skip("=")? {
                return self.tokens.id().map(|_| vertices);
            }
            // `<a>`, `"a"` and `a` are one name.
            vertices.push(self.nodes.mention(if is_html { &id[1..id.len() - 1] } else { &id }, place));
            while self.tokens.skip(":")? {
                self.tokens.id()?;
            }
            if !self.tokens.skip(",")? {
                return Ok(vertices);
            }
        }
    }
}

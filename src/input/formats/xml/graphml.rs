//! GraphML. Nested graphs are flattened, and ports are ignored.

use std::rc::Rc;

use hashbrown::HashMap;

use super::{Document, Element, Item};
use crate::graph::{GRAPHML_ID, Labels, Way};
use crate::input::builder::weights::Weight;
use crate::input::builder::{Builder, YAxis};
use crate::input::fault::{Fault, Parsed};
use crate::input::formats::nodes::{Best, Nodes, label_merit};
use crate::input::formats::weight_attribute::{Values, WeightAttributes};

/// yEd's drawn label counts only where no attribute names the node.
const DRAWN_LABEL: Option<usize> = Some(10);

/// What a key's data is good for.
#[derive(Clone, Default)]
struct Key {
    /// The attribute that it is on a node.
    on_node: Option<Rc<str>>,
    on_edge: Option<Rc<str>>,
    on_graph: Option<Rc<str>>,
    as_label: Option<usize>,
    as_weight: Option<usize>,
}

/// An element that is open.
enum Open<'a> {
    Key(Key),
    Graph(Way),
    Node(u32, Best<String>),
    Edge {
        ends: [u32; 2],
        way: Way,
        values: Box<Values<String>>,
        attributes: Vec<(Rc<str>, String)>,
        place: &'a str,
    },
    /// A value of a node's. It is read as it comes, because yEd puts a drawing with a label inside it.
    Data {
        owner: u32,
        name: Rc<str>,
        value: String,
        place: &'a str,
    },
    Other,
}

struct Reader<'a, 'b, 'c> {
    document: Document<'a>,
    builder: &'b mut Builder<'c>,
    nodes: Nodes<'a>,
    keys: HashMap<String, Key>,
    default_label: Best<String>,
    weights: WeightAttributes<'c>,
    open: Vec<Open<'a>>,
    graphs: usize,
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    builder.note("read as GraphML");
    let (document, nodes) = (Document::new(text), Nodes::new(text));
    let mut reader = Reader {
        document,
        weights: WeightAttributes::new(builder.options, false),
        builder,
        nodes,
        keys: HashMap::new(),
        default_label: Best::default(),
        open: Vec::new(),
        graphs: 0,
    };
    while let Some(item) = reader.document.next()? {
        reader.builder.control.check()?;
        match item {
            Item::Open(element) => reader.open(&element)?,
            Item::Close => reader.close()?,
            Item::Text(text) => {
                if let Some(Open::Data { value, .. }) = reader.open.last_mut() {
                    value.push_str(&text)
                }
            }
            Item::Unresolved(_) => {}
        }
    }
    match reader.graphs {
        0 => return Err(Fault::whole("there is no <graph> element")),
        1 => {}
        _ => reader.builder.warn_of_further_graphs(),
    }
    reader.weights.choose(reader.builder);
    reader.nodes.into_labels()
}

impl<'a> Reader<'a, '_, '_> {
    fn open(&mut self, element: &Element<'a>) -> Parsed {
        let keeps_attributes = self.builder.options.needs_edge_attributes();
        let opened = match (element.name(), self.open.last_mut()) {
            ("key", _) => Open::Key(self.declare_key(element)?),
            ("default", Some(Open::Key(key))) => {
                let value = self.document.content()?;
                offer(&mut self.default_label, key.as_label, &value);
                key.on_node.iter().for_each(|name| self.builder.vertex_attributes.set_default(name, &value));
                key.on_edge.iter().for_each(|name| self.builder.edge_attributes.set_default(name, &value));
                if let Some(at) = key.as_weight {
                    self.weights.defaults[at] = Some(value);
                }
                return Ok(());
            }
            ("graph", parent) => {
                self.graphs += usize::from(!matches!(parent, Some(Open::Node(..) | Open::Edge { .. })));
                if self.graphs > 1 {
                    return self.document.content().map(drop);
                }
                let [default] = element.attributes(["edgedefault"])?;
                Open::Graph(if default.is_some_and(|kind| kind.eq_ignore_ascii_case("directed")) {
                    Way::Forward
                } else {
                    Way::Both
                })
            }
            ("node", Some(Open::Graph(_))) => Open::Node(
                self.nodes.declare(element.attributes(["id"])?[0].as_deref(), element.place)?,
                Best::default(),
            ),
            ("edge", Some(&mut Open::Graph(default))) => {
                let [source, target, directed, id] =
                    element.attributes(["source", "target", "directed", "id"])?;
                let way = directed.map_or(default, |flag| {
                    if flag == "1" || flag.eq_ignore_ascii_case("true") { Way::Forward } else { Way::Both }
                });
                let ends = self.nodes.ends(source.as_deref(), target.as_deref(), element.place)?;
                let attributes =
                    Vec::from_iter(id.filter(|_| keeps_attributes).map(|id| (GRAPHML_ID.into(), id.into())));
                Open::Edge { ends, way, values: Box::default(), attributes, place: element.place }
            }
            ("hyperedge", Some(Open::Graph(_))) => {
                return Err(Fault::at(element.place, "hyperedges are not read"));
            }
            ("data", Some(owner @ (Open::Node(..) | Open::Edge { .. } | Open::Graph(_)))) => {
                let [id] = element.attributes(["key"])?;
                let id = id.unwrap_or_default();
                // Hand-written files often leave their keys undeclared.
                let key = self.keys.get(&id[..]).cloned().unwrap_or_else(|| Key {
                    on_node: Some(id[..].into()),
                    on_edge: Some(id[..].into()),
                    on_graph: None,
                    as_label: label_merit(&id),
                    as_weight: self.weights.position(&id),
                });
                match (owner, key) {
                    (Open::Node(v, best), Key { as_label: merit @ Some(_), on_node, .. }) => {
                        let value = self.document.content()?;
                        offer(best, merit, &value);
                        on_node.inspect(|name| {
                            self.builder.vertex_attributes.add(*v, name, &value, element.place)
                        });
                        return Ok(());
                    }
                    (Open::Node(v, _), Key { on_node: Some(name), .. }) => {
                        Open::Data { owner: *v, name, value: String::new(), place: element.place }
                    }
                    (Open::Edge { values, attributes, .. }, Key { as_weight, on_edge, .. })
                        if as_weight.is_some() || keeps_attributes =>
                    {
                        let value = if as_weight.is_some() {
                            self.document.content()?
                        } else {
                            self.document.known_content()?
                        };
                        attributes
                            .extend(on_edge.filter(|_| keeps_attributes).map(|name| (name, value.clone())));
                        as_weight.inspect(|&at| values[at] = Some(value));
                        return Ok(());
                    }
                    (Open::Graph(_), Key { on_graph: Some(name), .. }) if keeps_attributes => {
                        self.builder.graph_attributes.add(0, &name, &self.document.known_content()?, "");
                        return Ok(());
                    }
                    _ => Open::Other,
                }
            }
            ("Geometry", _) => {
                if let Some(&Open::Data { owner, .. }) =
                    self.open.iter().rfind(|open| !matches!(open, Open::Other))
                {
                    let [x, y] = element.attributes(["x", "y"])?;
                    self.builder.draw(owner, [x.as_deref(), y.as_deref()], YAxis::Down);
                }
                Open::Other
            }
            ("NodeLabel", _) => {
                let value = self.document.content()?;
                if let Some(Open::Node(_, best)) =
                    self.open.iter_mut().rfind(|open| !matches!(open, Open::Other | Open::Data { .. }))
                {
                    offer(best, DRAWN_LABEL, &value);
                }
                return Ok(());
            }
            _ => Open::Other,
        };
        self.open.push(opened);
        Ok(())
    }

    fn declare_key(&mut self, element: &Element) -> Parsed<Key> {
        let [id, owner, name, type_name] = element.attributes(["id", "for", "attr.name", "attr.type"])?;
        let (id, owner) = (id.unwrap_or_default(), owner.unwrap_or("all".into()));
        let name = name.as_deref().unwrap_or(&id);
        let Builder { vertex_attributes, edge_attributes, graph_attributes, .. } = self.builder;
        let tables = [("node", vertex_attributes), ("edge", edge_attributes), ("graph", graph_attributes)];
        let [on_node, on_edge, on_graph] = tables.map(|(kind, table)| {
            (owner == kind || owner == "all").then(|| {
                table.declare_as(name, type_name.as_deref());
                Rc::from(name)
            })
        });
        let key = Key {
            on_node,
            on_edge,
            on_graph,
            as_label: label_merit(name).filter(|_| owner == "node" || owner == "all"),
            as_weight: self.weights.position(name).filter(|_| owner == "edge" || owner == "all"),
        };
        // Some writers use one id for a node's key and an edge's.
        let known = self.keys.entry(id.into_owned()).or_default();
        known.on_node = known.on_node.take().or(key.on_node.clone());
        known.on_edge = known.on_edge.take().or(key.on_edge.clone());
        known.on_graph = known.on_graph.take().or(key.on_graph.clone());
        known.as_label = known.as_label.or(key.as_label);
        known.as_weight = known.as_weight.or(key.as_weight);
        Ok(key)
    }

    fn close(&mut self) -> Parsed {
        match self.open.pop() {
            Some(Open::Node(v, label)) => {
                _ = label.get().or(self.default_label.get()).inspect(|label| self.nodes.label(v, label))
            }
            Some(Open::Data { owner, name, value, place }) => {
                self.builder.vertex_attributes.add(owner, &name, &value, place)
            }
            Some(Open::Edge { ends, way, values, attributes, place }) => {
                attributes.iter().for_each(|(name, value)| self.builder.describe_link(name, value));
                self.weights.push(&values, place);
                self.builder.link(ends, way, Weight::Missing, place)?;
            }
            _ => {}
        }
        Ok(())
    }
}

/// A value on lines of its own is indented by the writer, not by its author.
fn offer(best: &mut Best<String>, merit: Option<usize>, value: &str) {
    let value = if value.contains('\n') { value.trim() } else { value };
    best.offer(merit.filter(|_| !value.trim().is_empty()), || value.into());
}

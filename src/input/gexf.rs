//! GEXF. Nested nodes are flattened, and times are ignored.

use hashbrown::HashMap;

use super::builder::{Builder, Weight};
use super::fault::{Fault, Parsed};
use super::nodes::{Best, Nodes, weight_merit};
use super::xml::{Document, Element, Item};
use crate::graph::{Labels, Way};

fn way_of(kind: Option<&str>, default: Way) -> Way {
    kind.map_or(default, |kind| if kind.eq_ignore_ascii_case("directed") { Way::Forward } else { Way::Both })
}

/// The edge attributes that may be the weight.
#[derive(Default)]
struct Weights {
    merit_by_id: HashMap<String, usize>,
    default: Best<String>,
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let (mut document, mut nodes, mut weights) = (Document::new(text), Nodes::new(text), Weights::default());
    let (mut way, mut describes_edges, mut merit) = (None, false, None);
    builder.notice("read as GEXF");
    while let Some(item) = document.next()? {
        builder.control.check()?;
        let Item::Open(element) = item else { continue };
        match element.name() {
            "graph" if way.is_none() => {
                let [kind, mode] = element.attributes(["defaultedgetype", "mode"])?;
                way = Some(way_of(kind.as_deref(), Way::Both));
                if mode.as_deref() == Some("dynamic") {
                    builder.notice("the graph is dynamic, and the edges of all times are taken together");
                }
            }
            "attributes" => describes_edges = element.attributes(["class"])?[0].as_deref() == Some("edge"),
            "attribute" => {
                let [id, title] = element.attributes(["id", "title"])?;
                merit = title
                    .as_ref()
                    .or(id.as_ref())
                    .and_then(|title| weight_merit(title, builder))
                    .filter(|_| describes_edges);
                weights.merit_by_id.extend(id.map(String::from).zip(merit));
            }
            "default" => {
                let value = document.content()?;
                weights.default.offer(merit, || value.trim().into());
            }
            "node" => {
                let [id, label] = element.attributes(["id", "label"])?;
                let v = nodes.declare(id.as_deref(), element.place)?;
                label.inspect(|label| nodes.label(v, label));
            }
            "edge" => {
                let [source, target, kind] = element.attributes(["source", "target", "type"])?;
                let ends = nodes.ends(source.as_deref(), target.as_deref(), element.place)?;
                let weight = weights.of_edge(&element, &mut document, builder)?;
                let unwritten = if builder.options.weight.is_some() { Weight::Missing } else { Weight::One };
                let weight =
                    weight.get().or(weights.default.get()).map_or(unwritten, |text| Weight::Written(text));
                builder.link(
                    ends,
                    way_of(kind.as_deref(), way.unwrap_or(Way::Both)),
                    weight,
                    element.place,
                )?;
            }
            _ => {}
        }
    }
    way.ok_or_else(|| Fault::whole("there is no <graph> element"))?;
    nodes.into_labels()
}

impl Weights {
    /// Reads to the end of the edge.
    fn of_edge(&self, edge: &Element, document: &mut Document, builder: &Builder) -> Parsed<Best<String>> {
        let (mut weight, depth) = (Best::default(), document.depth());
        if let [Some(own)] = edge.attributes(["weight"])? {
            weight.offer(weight_merit("weight", builder), || own.into());
        }
        while document.depth() >= depth {
            if let Some(Item::Open(element)) = document.next()?
                && let [id, older_id, Some(value)] = element.attributes(["for", "id", "value"])?
            {
                weight.offer(id.or(older_id).and_then(|id| self.merit_by_id.get(&id[..]).copied()), || {
                    value.into()
                });
            }
        }
        Ok(weight)
    }
}

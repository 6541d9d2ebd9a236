//! XGMML, as Cytoscape writes it. The graphs inside groups are flattened.

use super::{Document, Element, Item};
use crate::graph::{Labels, Way};
use crate::input::builder::weights::Weight;
use crate::input::builder::{Builder, YAxis};
use crate::input::fault::{Fault, Parsed};
use crate::input::formats::nodes::Nodes;
use crate::input::formats::weight_attribute::{Values, WeightAttributes};
use crate::messages::text::counted;

fn is_true(flag: &str) -> bool {
    flag == "1" || flag.eq_ignore_ascii_case("true")
}

fn way_of(directed: Option<&str>, default: Way) -> Way {
    directed.map_or(default, |flag| if is_true(flag) { Way::Forward } else { Way::Both })
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let (mut document, mut nodes) = (Document::new(text), Nodes::new(text));
    let (mut weights, mut way) = (WeightAttributes::new(builder.options, false), None);
    let mut open_nodes = Vec::new();
    let mut meta_edges = 0;
    builder.note("read as XGMML");
    while let Some(item) = document.next()? {
        builder.control.check()?;
        open_nodes.pop_if(|&mut (_, depth)| document.depth() < depth);
        let Item::Open(element) = item else { continue };
        match element.name() {
            "graph" if way.is_none() => {
                way = Some(way_of(element.attributes(["directed"])?[0].as_deref(), Way::Both))
            }
            // A group lists its members by reference.
            "node" | "edge" if element.attributes(["xlink:href"])?[0].is_some() => {}
            "node" => {
                let [id, label, name] = element.attributes(["id", "label", "name"])?;
                let label = label.or(name);
                let v = nodes.declare(id.as_deref().or(label.as_deref()), element.place)?;
                label.inspect(|label| nodes.label(v, label));
                open_nodes.push((v, document.depth()));
            }
            "att" => {
                if let Some(&(v, _)) = open_nodes.last().filter(|&&(_, depth)| document.depth() == depth + 1)
                    && let [Some(name), Some(value), type_name] =
                        element.attributes(["name", "value", "type"])?
                {
                    builder.vertex_attributes.declare_as(&name, type_name.as_deref());
                    builder.vertex_attributes.add(v, &name, &value, element.place);
                }
            }
            "graphics" | "center" => {
                let [x, y] = element.attributes(["x", "y"])?;
                open_nodes
                    .last()
                    .inspect(|&&(v, _)| builder.draw(v, [x.as_deref(), y.as_deref()], YAxis::Down));
            }
            "edge" => {
                let [source, target, directed] = element.attributes(["source", "target", "cy:directed"])?;
                let attributes = attributes_of(&element, &mut document)?;
                // Cytoscape draws such an edge to a closed group, in place of those to its members.
                if attributes.iter().any(|(name, value)| name == "__isMetaEdge" && is_true(value)) {
                    meta_edges += 1;
                    continue;
                }
                let ends = nodes.ends(source.as_deref(), target.as_deref(), element.place)?;
                let mut values = Values::default();
                for (name, value) in &attributes {
                    builder.describe_link(name, value);
                    weights.position(name).inspect(|&at| values[at] = Some(value));
                }
                weights.push(&values, element.place);
                let way = way_of(directed.as_deref(), way.unwrap_or(Way::Both));
                builder.link(ends, way, Weight::Missing, element.place)?;
            }
            _ => {}
        }
    }
    way.ok_or_else(|| Fault::whole("there is no <graph> element"))?;
    if meta_edges > 0 {
        builder.note(format!(
            "dropped {} of Cytoscape's groups",
            counted(meta_edges, "meta-edge", "meta-edges")
        ));
    }
    weights.choose(builder);
    nodes.into_labels()
}

/// Reads to the end of the edge.
fn attributes_of(edge: &Element, document: &mut Document) -> Parsed<Vec<(String, String)>> {
    let [weight] = edge.attributes(["weight"])?;
    let mut attributes = Vec::from_iter(weight.map(|weight| ("weight".into(), weight.into())));
    let depth = document.depth();
    while document.depth() >= depth {
        if let Some(Item::Open(element)) = document.next()?
            && document.depth() == depth + 1
            && let [Some(name), Some(value)] = element.attributes(["name", "value"])?
        {
            attributes.push((name.into(), value.into()));
        }
    }
    Ok(attributes)
}

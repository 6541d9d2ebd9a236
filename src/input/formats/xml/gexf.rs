//! GEXF. Nested nodes are flattened, and times are ignored.

use hashbrown::HashMap;

use super::{Document, Element, Item};
use crate::graph::{Labels, Way};
use crate::input::builder::weights::Weight;
use crate::input::builder::{Builder, YAxis};
use crate::input::fault::{Fault, Parsed};
use crate::input::formats::nodes::Nodes;
use crate::input::formats::weight_attribute::{Values, WeightAttributes};

fn way_of(kind: Option<&str>, default: Way) -> Way {
    kind.map_or(default, |kind| if kind.eq_ignore_ascii_case("directed") { Way::Forward } else { Way::Both })
}

pub fn read(text: &str, builder: &mut Builder) -> Parsed<Labels> {
    let (mut document, mut nodes) = (Document::new(text), Nodes::new(text));
    let (mut weights, mut positions) = (WeightAttributes::new(builder.options, true), HashMap::new());
    let (mut way, mut describes_edges, mut position) = (None, false, None);
    // The titles of the nodes' attributes and of the edges', by id; the last one declared; and the nodes that are open.
    let (mut titles, mut edge_titles) = (HashMap::new(), HashMap::new());
    let (mut last_title, mut open_nodes) = (String::new(), Vec::new());
    builder.note("read as GEXF");
    while let Some(item) = document.next()? {
        builder.control.check()?;
        open_nodes.pop_if(|&mut (_, depth)| document.depth() < depth);
        let Item::Open(element) = item else { continue };
        match element.name() {
            "graph" if way.is_none() => {
                let [kind, mode] = element.attributes(["defaultedgetype", "mode"])?;
                way = Some(way_of(kind.as_deref(), Way::Both));
                if mode.as_deref() == Some("dynamic") {
                    builder.note("the graph is dynamic, and the edges of all times are taken together");
                }
            }
            "attributes" => describes_edges = element.attributes(["class"])?[0].as_deref() == Some("edge"),
            "attribute" => {
                let [id, title, type_name] = element.attributes(["id", "title", "type"])?;
                position = title
                    .as_ref()
                    .or(id.as_ref())
                    .and_then(|title| weights.position(title))
                    .filter(|_| describes_edges);
                last_title = title.or(id.clone()).unwrap_or_default().into();
                let (titles, table) = match describes_edges {
                    true => (&mut edge_titles, &mut builder.edge_attributes),
                    false => (&mut titles, &mut builder.vertex_attributes),
                };
                table.declare_as(&last_title, type_name.as_deref());
                titles.extend(id.as_deref().map(|id| (String::from(id), last_title.clone())));
                positions.extend(id.map(String::from).zip(position));
            }
            "default" => {
                let value = document.content()?;
                let table = if describes_edges {
                    &mut builder.edge_attributes
                } else {
                    &mut builder.vertex_attributes
                };
                table.set_default(&last_title, &value);
                if let Some(at) = position {
                    weights.defaults[at] = Some(value);
                }
            }
            "node" => {
                let [id, label] = element.attributes(["id", "label"])?;
                let v = nodes.declare(id.as_deref(), element.place)?;
                label.inspect(|label| nodes.label(v, label));
                open_nodes.push((v, document.depth()));
            }
            "position" => {
                let [x, y] = element.attributes(["x", "y"])?;
                open_nodes
                    .last()
                    .inspect(|&&(v, _)| builder.draw(v, [x.as_deref(), y.as_deref()], YAxis::Up));
            }
            "attvalue" => {
                if let (Some(&(v, _)), [id, older_id, Some(value)]) =
                    (open_nodes.last(), element.attributes(["for", "id", "value"])?)
                    && let Some(id) = id.or(older_id)
                {
                    builder.vertex_attributes.add(
                        v,
                        titles.get(&id[..]).map_or(&id[..], String::as_str),
                        &value,
                        element.place,
                    );
                }
            }
            "edge" => {
                let [source, target, kind] = element.attributes(["source", "target", "type"])?;
                let ends = nodes.ends(source.as_deref(), target.as_deref(), element.place)?;
                weights.push(
                    &values_of(
                        &element,
                        &mut document,
                        weights.position("weight"),
                        (&positions, &edge_titles),
                        builder,
                    )?,
                    element.place,
                );
                builder.link(
                    ends,
                    way_of(kind.as_deref(), way.unwrap_or(Way::Both)),
                    Weight::Missing,
                    element.place,
                )?;
            }
            _ => {}
        }
    }
    way.ok_or_else(|| Fault::whole("there is no <graph> element"))?;
    weights.choose(builder);
    nodes.into_labels()
}

/// Reads to the end of the edge. `positions` has those of the attributes that may be the weight, by id.
fn values_of(
    edge: &Element,
    document: &mut Document,
    own: Option<usize>,
    (positions, titles): (&HashMap<String, usize>, &HashMap<String, String>),
    builder: &mut Builder,
) -> Parsed<Values<String>> {
    let (mut values, depth) = (Values::default(), document.depth());
    let [weight, label] = edge.attributes(["weight", "label"])?;
    label.inspect(|label| builder.describe_link("label", label));
    if let Some(weight) = weight {
        builder.describe_link("weight", &weight);
        own.inspect(|&at| values[at] = Some(weight.into()));
    }
    while document.depth() >= depth {
        if let Some(Item::Open(element)) = document.next()?
            && let [id, older_id, Some(value)] = element.attributes(["for", "id", "value"])?
            && let Some(id) = id.or(older_id)
        {
            builder.describe_link(titles.get(&id[..]).map_or(&id[..], String::as_str), &value);
            positions.get(&id[..]).inspect(|&&at| _ = values[at].get_or_insert_with(|| value.into()));
        }
    }
    Ok(values)
}

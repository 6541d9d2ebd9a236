//! A scored network as GraphML.

use std::io::{self, Write};

use super::network::{Field, ScoredNetwork};
use super::xml::{DECLARATION, escaped, escaped_id, type_name};
use crate::graph::{GRAPHML_ID, ValueType};

pub fn write(network: &ScoredNetwork, out: &mut impl Write) -> io::Result<()> {
    let ScoredNetwork { graph, own_fields, vertex_fields, edge_fields, .. } = network;
    let edge_ids = edge_fields.iter().find(|field| field.name == GRAPHML_ID);
    // osmnx's loader fails on any value but a string, and networkx reads a key with a `yfiles.type` as one.
    let is_for_osmnx =
        edge_fields.iter().any(|field| field.name == "osmid" && field.value_type == ValueType::Text);
    writeln!(out, "{DECLARATION}\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
    for (owner, fields) in [("graph", own_fields), ("node", vertex_fields), ("edge", edge_fields)] {
        for (at, field) in as_data(fields) {
            let name = escaped(&field.name);
            let type_name = type_name(field.value_type);
            let as_text = match is_for_osmnx && field.value_type != ValueType::Text {
                true => format!(r#" yfiles.type="{name}""#),
                false => String::new(),
            };
            writeln!(
                out,
                r#"<key id="{owner}{at}" for="{owner}" attr.name="{name}" attr.type="{type_name}"{as_text}/>"#
            )?;
        }
    }
    write!(out, r#"<graph edgedefault="{}directed">"#, if network.is_directed { "" } else { "un" })?;
    write_data("graph", own_fields, 0, out)?;
    let id = |v: u32| escaped_id(&graph.labels.ids.get(v as usize));
    for v in graph.vertices_left() {
        write!(out, "\n<node id=\"{}\">", id(v))?;
        write_data("node", vertex_fields, v, out)?;
        write!(out, "</node>")?;
    }
    for (&[u, v], edge) in network.edges.iter().zip(0..) {
        write!(out, "\n<edge source=\"{}\" target=\"{}\"", id(u), id(v))?;
        if let Some(own) = edge_ids.and_then(|ids| ids.get(edge)) {
            write!(out, " id=\"{}\"", escaped_id(&own))?;
        }
        write!(out, ">")?;
        write_data("edge", edge_fields, edge, out)?;
        write!(out, "</edge>")?;
    }
    writeln!(out, "\n</graph>\n</graphml>")
}

/// The fields that are written as data, each with its position.
fn as_data<'f, 'a>(fields: &'f [Field<'a>]) -> impl Iterator<Item = (usize, &'f Field<'a>)> {
    fields.iter().enumerate().filter(|(_, field)| field.name != GRAPHML_ID)
}

fn write_data(kind: &str, fields: &[Field], owner: u32, out: &mut impl Write) -> io::Result<()> {
    let mut values = as_data(fields).filter_map(|(at, field)| Some((at, field.get(owner)?)));
    values.try_for_each(|(at, value)| write!(out, r#"<data key="{kind}{at}">{}</data>"#, escaped(&value)))
}

//! A scored network as GraphML.

use std::io::{self, Write};

use super::network::{Field, Network};
use super::xml::{DECLARATION, escaped, type_name};

pub fn write(network: &Network, out: &mut impl Write) -> io::Result<()> {
    let Network { graph, own_fields, vertex_fields, edge_fields, .. } = network;
    writeln!(out, "{DECLARATION}\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
    for (owner, fields) in [("graph", own_fields), ("node", vertex_fields), ("edge", edge_fields)] {
        for (at, field) in fields.iter().enumerate() {
            let (name, type_name) = (escaped(&field.name), type_name(field.value_type));
            writeln!(
                out,
                r#"<key id="{owner}{at}" for="{owner}" attr.name="{name}" attr.type="{type_name}"/>"#
            )?;
        }
    }
    write!(out, r#"<graph edgedefault="{}directed">"#, if network.is_directed { "" } else { "un" })?;
    write_data("graph", own_fields, 0, out)?;
    let id = |v: u32| escaped(&graph.labels.ids.get(v as usize)).into_owned();
    for v in graph.adjacency.vertices() {
        write!(out, "\n<node id=\"{}\">", id(v))?;
        write_data("node", vertex_fields, v, out)?;
        write!(out, "</node>")?;
    }
    for (&[u, v], edge) in network.edges.iter().zip(0..) {
        write!(out, "\n<edge source=\"{}\" target=\"{}\">", id(u), id(v))?;
        write_data("edge", edge_fields, edge, out)?;
        write!(out, "</edge>")?;
    }
    writeln!(out, "\n</graph>\n</graphml>")
}

fn write_data(kind: &str, fields: &[Field], owner: u32, out: &mut impl Write) -> io::Result<()> {
    let mut values = fields.iter().enumerate().filter_map(|(at, field)| Some((at, field.get(owner)?)));
    values.try_for_each(|(at, value)| write!(out, r#"<data key="{kind}{at}">{}</data>"#, escaped(&value)))
}

//! A scored network as GEXF 1.2, the version that both Gephi and networkx read.

use std::io::{self, Write};

use super::network::{Field, ScoredNetwork};
use super::xml::{DECLARATION, escaped, escaped_id, type_name};
use crate::app::map::Coordinates;
use crate::graph::ValueType;

const NAMESPACE: &str = "http://www.gexf.net/1.2draft";
/// Gephi draws a vertex some ten units wide, so a town in degrees would be one spot.
const UNITS_PER_DEGREE: f64 = 100_000.0;

pub fn write(network: &ScoredNetwork, out: &mut impl Write) -> io::Result<()> {
    let ScoredNetwork { graph, vertex_fields, edge_fields, .. } = network;
    let is_weight = |field: &&Field| {
        field.name.eq_ignore_ascii_case("weight")
            && matches!(field.value_type, ValueType::Whole | ValueType::Real)
    };
    let (weight, label) =
        (edge_fields.iter().find(is_weight), edge_fields.iter().find(|field| field.name == "label"));
    // GEXF has places of its own for labels and weights.
    let of_vertices: Vec<&Field> = vertex_fields.iter().filter(|field| field.name != "label").collect();
    let of_edges: Vec<&Field> =
        edge_fields.iter().filter(|field| !is_weight(field) && field.name != "label").collect();

    writeln!(
        out,
        "{DECLARATION}\n<gexf xmlns=\"{NAMESPACE}\" xmlns:viz=\"{NAMESPACE}/viz\" version=\"1.2\">"
    )?;
    if let Some(removed) = &network.removed {
        writeln!(out, "<meta><description>removed: {}</description></meta>", escaped(removed))?;
    }
    writeln!(
        out,
        r#"<graph defaultedgetype="{}directed" mode="static">"#,
        if network.is_directed { "" } else { "un" }
    )?;
    for (class, fields) in [("node", &of_vertices), ("edge", &of_edges)] {
        writeln!(out, r#"<attributes class="{class}" mode="static">"#)?;
        for (at, field) in fields.iter().enumerate() {
            // networkx fails on an edge's attribute called `key`, and writes it so itself.
            let title = if class == "edge" && field.name == "key" {
                "networkx_key".into()
            } else {
                escaped(&field.name)
            };
            writeln!(
                out,
                r#"<attribute id="{class}{at}" title="{title}" type="{}"/>"#,
                type_name(field.value_type)
            )?;
        }
        writeln!(out, "</attributes>")?;
    }

    let id = |v: u32| escaped_id(&graph.labels.ids.get(v as usize));
    let coordinates = Coordinates::of_graph(graph);
    let scale = if coordinates.as_ref().is_some_and(|own| own.are_degrees) { UNITS_PER_DEGREE } else { 1.0 };
    let points = coordinates.map(Coordinates::flattened).unwrap_or_default();
    let origin = points.iter().flatten().next().filter(|_| scale != 1.0).copied().unwrap_or_default();
    writeln!(out, "<nodes>")?;
    for v in graph.vertices_left() {
        write!(out, r#"<node id="{}" label="{}">"#, id(v), escaped(&graph.labels.exact(v as usize)))?;
        write_values("node", &of_vertices, v, out)?;
        if let Some(Some(point)) = points.get(v as usize) {
            let [x, y] = [0, 1].map(|axis| (point[axis] - origin[axis]) * scale);
            write!(out, r#"<viz:position x="{x:?}" y="{y:?}" z="0.0"/>"#)?;
        }
        writeln!(out, "</node>")?;
    }
    writeln!(out, "</nodes>\n<edges>")?;
    for (&[u, v], edge) in network.edges.iter().zip(0..) {
        write!(out, r#"<edge id="{edge}" source="{}" target="{}""#, id(u), id(v))?;
        for (name, field) in [("weight", weight), ("label", label)] {
            field
                .and_then(|field| field.get(edge))
                .map_or(Ok(()), |value| write!(out, r#" {name}="{}""#, escaped(&value)))?;
        }
        write!(out, ">")?;
        write_values("edge", &of_edges, edge, out)?;
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "</edges>\n</graph>\n</gexf>")
}

fn write_values(class: &str, fields: &[&Field], owner: u32, out: &mut impl Write) -> io::Result<()> {
    let values = fields.iter().enumerate().filter_map(|(at, field)| Some((at, field.get(owner)?)));
    let values: String = values
        .map(|(at, value)| format!(r#"<attvalue for="{class}{at}" value="{}"/>"#, escaped(&value)))
        .collect();
    if values.is_empty() { Ok(()) } else { write!(out, "<attvalues>{values}</attvalues>") }
}

//! The steps of loading, in order: read, unpack, decode, parse, and name the vertices.

use std::path::Path;

use super::builder::Builder;
use super::format::Format;
use super::labels::label_file::{self, Use};
use super::options::LoadOptions;
use super::packing::{archive, decode};
use super::source::Source;
use super::text_file::{Text, text_of};
use super::xlsx::Content;
use super::{edge_filters, lists, readers, table};
use crate::graph::{Graph, Labels};
use crate::{Control, Error};

impl Source {
    pub fn load(&self, options: &LoadOptions, control: &Control) -> Result<Graph, Error> {
        self.load_showing(options, control, |_| {})
    }

    /// `show` is given the file's text before it is parsed, and so even if it is then refused.
    pub fn load_showing(
        &self,
        options: &LoadOptions,
        control: &Control,
        show: impl FnOnce(&str),
    ) -> Result<Graph, Error> {
        from_bytes(self.read(control)?, &self.name(), options, control, show)
    }
}

/// Reads the graph in a file.
pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Graph, Error> {
    load_with(path, options, &Control::default())
}

/// As [`load`], but `control` can cancel the loading, and hears how far it has come.
pub fn load_with(path: impl AsRef<Path>, options: &LoadOptions, control: &Control) -> Result<Graph, Error> {
    Source::File(path.as_ref().into()).load(options, control)
}

/// Reads a graph from memory. `name` stands in messages, and its extension hints at the format.
pub fn parse(bytes: &[u8], name: &str, options: &LoadOptions) -> Result<Graph, Error> {
    parse_with(bytes, name, options, &Control::default())
}

/// As [`parse`], but `control` can cancel the parsing, and hears how far it has come.
pub fn parse_with(
    bytes: &[u8],
    name: &str,
    options: &LoadOptions,
    control: &Control,
) -> Result<Graph, Error> {
    from_bytes(bytes.into(), name, options, control, |_| {})
}

/// Whether a file's name ends as a graph's may.
pub(crate) fn may_hold_a_graph(name: &str) -> bool {
    let inner = archive::without_packing(name).to_ascii_lowercase();
    inner.len() < name.len()
        || inner.starts_with("out.")
        || inner.ends_with(".txt")
        || inner.ends_with(".dat")
        // Far more .snap files are the snapshots of tests than graphs from SNAP.
|| Format::of_extension(&inner).is_some() && !inner.ends_with(".snap")
}

fn from_bytes(
    bytes: Vec<u8>,
    name: &str,
    options: &LoadOptions,
    control: &Control,
    show: impl FnOnce(&str),
) -> Result<Graph, Error> {
    if options.min_weight.is_some_and(f64::is_nan) {
        return Err(Error::Options("the least weight is not a number".into()));
    }
    let Text { content, full_name, file, is_of_records, diagnostics } =
        text_of(bytes, name, Content::Edges, control)?;
    show(&content);
    let options =
        &LoadOptions { header: is_of_records.then_some(true).or(options.header), ..options.clone() };
    let mut builder = Builder::new(options, control);
    let read = if file.is_workbook || is_of_records {
        // Both have become CSV text, in which no cell can be mistaken for two.
        table::read(&content, Format::Xlsx, &mut builder).map(|labels| (labels, Format::Xlsx))
    } else {
        readers::read(&content, &file.name, &mut builder)
    };
    let (mut labels, format) = read.map_err(|fault| fault.into_error(&full_name, &content))?;
    edge_filters::apply(&mut builder).map_err(|fault| fault.into_error(&full_name, &content))?;
    diagnostics.into_iter().for_each(|diagnostic| builder.tell(diagnostic));
    if options.two_mode && !format.is_table() && format != Format::Dl {
        builder.warn("only a table's two ends can be told apart as two modes, so this file is read as it is");
    }

    builder.vertex_attributes.locate_faults(&full_name, &content);
    let vertices_of_edges = labels.len();
    if let Some(path) = &options.labels {
        let source = Source::File(path.into());
        let usage = Use::Asked { may_add_vertices: format.is_table() };
        labels = relabel(labels, source.read(control)?, &source.name(), usage, &mut builder)?;
    } else if let Some((path, bytes)) = file.nodes.filter(|_| format.is_table()) {
        labels = relabel(labels, bytes, &format!("{name}: {path}"), Use::FoundInArchive, &mut builder)?;
    }
    if labels.has_namesakes() {
        builder.note("some vertices share a name, so their ids are shown too");
    }
    let mut graph = builder.finish(labels, &full_name, &content)?;
    graph.vertices_from_labels = graph.vertex_count() - vertices_of_edges;
    graph.states_directions = !format.is_table() && !matches!(format, Format::Sif | Format::Lgl);
    if let Some(path) = &options.coordinates {
        lists::add_coordinates(path, &mut graph, control)?;
    }
    Ok(graph)
}

fn relabel(
    labels: Labels,
    bytes: Vec<u8>,
    name: &str,
    usage: Use,
    builder: &mut Builder,
) -> Result<Labels, Error> {
    let Text { content, full_name, .. } = text_of(bytes, name, Content::Vertices, builder.control)?;
    let labels =
        decode::check_plain(&content).and_then(|()| label_file::apply(&content, labels, usage, builder));
    builder.vertex_attributes.locate_faults(&full_name, &content);
    labels.map_err(|fault| fault.into_error(&full_name, &content))
}

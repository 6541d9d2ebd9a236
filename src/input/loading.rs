//! The steps of loading, in order: read, unpack, decode, parse, and name the vertices.

use std::path::Path;

use super::builder::Builder;
use super::excerpt::Excerpt;
use super::format::Format;
use super::labels::label_file::{self, Use};
use super::lines::network;
use super::options::LoadOptions;
use super::packing::unpack::{Unpacked, unpack};
use super::packing::{archive, companions, decode};
use super::source::Source;
use super::text_file::{Text, text_inside, text_of};
use super::xlsx::Content;
use super::{containers, filter, lists, readers, table};
use crate::graph::{Graph, Labels};
use crate::{Control, Error};

/// Is given a way to make an excerpt of the file, before that is parsed and so even if it is then refused.
type Show<'a> = &'a dyn Fn(&dyn Fn() -> Excerpt);

impl Source {
    pub fn load(&self, options: &LoadOptions, control: &Control) -> Result<Graph, Error> {
        self.load_showing(options, control, &|_| {})
    }

    pub fn load_showing(&self, options: &LoadOptions, control: &Control, show: Show) -> Result<Graph, Error> {
        let path = if let Self::File(path) = self { Some(path.as_path()) } else { None };
        let first_part = path.and_then(|path| companions::parts_in(path).into_iter().next()).map(Self::File);
        from_bytes(
            first_part.as_ref().unwrap_or(self).read(control)?,
            &self.name(),
            path,
            options,
            control,
            show,
        )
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
    from_bytes(bytes.into(), name, None, options, control, &|_| {})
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

/// `path` is where the bytes came from, if that is a file or a folder.
fn from_bytes(
    bytes: Vec<u8>,
    name: &str,
    path: Option<&Path>,
    options: &LoadOptions,
    control: &Control,
    show: Show,
) -> Result<Graph, Error> {
    options.check()?;
    let mut file =
        unpack(bytes, name, options.layer.as_deref(), control).map_err(|fault| fault.into_error(name, ""))?;
    let container = containers::format_of(&file.bytes);
    let Text { content, full_name, mut file, is_of_records, diagnostics } = match container {
        Some(format) => {
            if let Some(path) = path.filter(|_| file.member.is_none()) {
                file.companions = containers::companions_of(path, format, control)?;
            }
            Text::of_container(file, name)
        }
        None => text_inside(file, name, Content::Edges, control)?,
    };
    let options =
        &LoadOptions { header: is_of_records.then_some(true).or(options.header), ..options.clone() };
    let mut builder = Builder::new(options, control);
    if container.is_none() {
        show(&|| Excerpt::of(&content));
    }
    let read = match container {
        Some(format) => {
            containers::read(&mut file, format, &mut builder, show).map(|labels| (labels, format))
        }
        // Both have become CSV text, in which no cell can be mistaken for two.
        None if file.is_workbook || is_of_records => {
            table::read(&content, Format::Xlsx, &mut builder).map(|labels| (labels, Format::Xlsx))
        }
        None => readers::read(&content, &file.name, &mut builder),
    };
    let (mut labels, format) = read.map_err(|fault| fault.into_error(&full_name, &content))?;
    let Unpacked { bytes, companions, nodes, layers, .. } = file;
    drop((bytes, companions));
    let is_table = format.is_table() && !builder.is_of_lines;
    filter::of_links::apply(&mut builder).map_err(|fault| fault.into_error(&full_name, &content))?;
    diagnostics.into_iter().for_each(|diagnostic| builder.tell(diagnostic));
    if options.two_mode && !is_table && format != Format::Dl {
        builder.warn("only a table's two ends can be told apart as two modes, so this file is read as it is");
    }
    if options.snap.is_some() && (!builder.is_of_lines || options.columns.is_some()) {
        builder
            .warn("only lines that are joined where they meet can be snapped, so this file is read as it is");
    }
    if options.layer.is_some() && format != Format::GeoPackage && layers.is_empty() {
        builder.warn("this file has no layers to choose from, so it is read as it is");
    }

    builder.vertex_attributes.locate_faults(&full_name, &content);
    let vertices_of_edges = labels.len();
    if let Some(path) = &options.labels {
        let source = Source::File(path.into());
        let usage = Use::Asked { may_add_vertices: is_table };
        labels = relabel(labels, source.read(control)?, &source.name(), usage, &mut builder)?;
    } else if let Some((path, bytes)) = nodes.filter(|_| is_table) {
        labels = relabel(labels, bytes, &format!("{name}: {path}"), Use::FoundInArchive, &mut builder)?;
    }
    if labels.has_namesakes() {
        builder.note("some vertices share a name, so their ids are shown too");
    }
    let mut graph = builder.finish(labels, &full_name, &content)?;
    graph.vertices_from_labels = graph.vertex_count() - vertices_of_edges;
    graph.states_directions = !is_table && !graph.is_of_lines && !matches!(format, Format::Sif | Format::Lgl);
    if graph.is_of_lines {
        graph.tell(network::about(&graph));
    }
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

//! The steps of loading, in order: read, unpack, decode, parse, and name the vertices.

use std::path::Path;

use super::builder::Builder;
use super::detect::format::Format;
use super::detect::{containers, text_formats};
use super::fault::Fault;
use super::file::archive;
use super::file::contents::Contents;
use super::file::excerpt::Excerpt;
use super::file::source::Source;
use super::layout::Found;
use super::lines::{Sought, network, one_way};
use super::options::LoadOptions;
use super::side_files::labels::{self, Use};
use super::table::xlsx::Listing;
use super::{filter, layout, side_files};
use crate::graph::{Graph, Labels};
use crate::{Control, Error};

/// Is given a way to make an excerpt of the file, before that is parsed and so even if it is then refused.
pub type Show<'a> = &'a dyn Fn(&dyn Fn() -> Excerpt);

impl Source {
    pub fn load(&self, options: &LoadOptions, control: &Control) -> Result<Graph, Error> {
        self.load_showing(options, control, &|_| {})
    }

    pub fn load_showing(&self, options: &LoadOptions, control: &Control, show: Show) -> Result<Graph, Error> {
        options.check()?;
        read(Contents::of(self, Listing::Edges, options, control)?, &self.name(), options, control, show)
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
    options.check()?;
    read(
        Contents::of_bytes(bytes.into(), name, Listing::Edges, options, control)?,
        name,
        options,
        control,
        &|_| {},
    )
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

fn read(
    contents: Contents,
    name: &str,
    options: &LoadOptions,
    control: &Control,
    show: Show,
) -> Result<Graph, Error> {
    let mut builder = Builder::new(options, control);
    let (origin, labels) = Origin::read(contents, name, &mut builder, show)?;
    origin.finish(labels, builder)
}

/// What is still needed of a file once its links have been read.
pub struct Origin {
    full_name: String,
    /// Faults find their lines in it.
    text: String,
    /// The name and the bytes of a table of vertices in the same archive.
    nodes: Option<(String, Vec<u8>)>,
    pub is_table: bool,
    states_directions: bool,
}

impl Origin {
    /// Gives the builder the links, and returns their vertices too.
    pub fn read(
        mut contents: Contents,
        name: &str,
        builder: &mut Builder,
        show: Show,
    ) -> Result<(Self, Labels), Error> {
        let options = builder.options;
        if contents.container.is_none() {
            show(&|| Excerpt::of(contents.as_table()));
        }
        let read = match (contents.table.take(), contents.container) {
            (Some(typed), _) => layout::read_typed(&typed, builder).map(|found| (found, Format::Csv)),
            (None, Some(format)) => {
                containers::layer(&mut contents.file, format, Sought::Lines, builder, show)
                    .map(|layer| (Found::Lines(layer.into()), format))
            }
            (None, None) => text_formats::read(&contents.text, &contents.file.name, builder),
        };
        let (found, format) = read.map_err(|fault| contents.located(fault))?;
        let Contents { mut text, full_name, file, diagnostics, .. } = contents;
        if let Found::Lines(_) = found {
            text = String::new();
        }
        let labels = found.into_vertices(builder).map_err(|fault| fault.into_error(&full_name, &text))?;
        let is_of_lines = builder.geometry.is_some();
        let is_table = format.is_table() && !is_of_lines;
        let applied = one_way::apply_to_links(builder).and_then(|()| filter::of_links::apply(builder));
        applied.map_err(|fault| fault.into_error(&full_name, &text))?;
        diagnostics.into_iter().for_each(|diagnostic| builder.tell(diagnostic));
        if options.two_mode && !is_table && format != Format::Dl {
            builder.warn(
                "only a table's two ends can be told apart as two modes, so this file is read as it is",
            );
        }
        if options.snap.is_some() && (!is_of_lines || options.columns.is_some()) {
            builder.warn(
                "only lines that are joined where they meet can be snapped, so this file is read as it is",
            );
        }
        if options.layer.is_some() && format != Format::GeoPackage && file.layers.is_empty() {
            builder.warn("this file has no layers to choose from, so it is read as it is");
        }
        builder.vertex_attributes.locate_faults(&full_name, &text);
        let nodes = file.nodes.filter(|_| is_table).map(|(path, bytes)| (format!("{name}: {path}"), bytes));
        let states_directions = !is_table && !is_of_lines && !matches!(format, Format::Sif | Format::Lgl);
        Ok((Self { full_name, text, nodes, is_table, states_directions }, labels))
    }

    pub fn without_text(self) -> Self {
        Self { text: String::new(), ..self }
    }

    pub fn located(&self, fault: Fault) -> Error {
        fault.into_error(&self.full_name, &self.text)
    }

    /// Names the vertices, chooses among the links, and makes the graph.
    pub fn finish(&self, mut labels: Labels, mut builder: Builder) -> Result<Graph, Error> {
        let (options, control, vertices_of_edges) = (builder.options, builder.control, labels.len());
        if let Some(path) = &options.labels {
            let usage = Use::Asked { may_add_vertices: self.is_table };
            labels = relabel(labels, &Contents::of_side_file(path, control)?, usage, &mut builder)?;
        } else if let Some((name, bytes)) = &self.nodes {
            let nodes = Contents::of_bytes(bytes.clone(), name, Listing::Vertices, options, control)?;
            labels = relabel(labels, &nodes, Use::FoundInArchive, &mut builder)?;
        }
        if labels.has_namesakes() {
            builder.note("some vertices share a name, so their ids are shown too");
        }
        let mut graph = builder.finish(labels, &self.full_name, &self.text)?;
        graph.vertices_from_labels = graph.vertex_count() - vertices_of_edges;
        graph.states_directions = self.states_directions;
        if graph.is_of_lines() {
            graph.tell(network::about(&graph));
        }
        if let Some(path) = &options.coordinates {
            side_files::add_coordinates(path, &mut graph, control)?;
        }
        Ok(graph)
    }
}

fn relabel(labels: Labels, file: &Contents, usage: Use, builder: &mut Builder) -> Result<Labels, Error> {
    let labels = labels::apply(file.as_table(), labels, usage, builder);
    builder.vertex_attributes.locate_faults(&file.full_name, &file.text);
    labels.map_err(|fault| file.located(fault))
}

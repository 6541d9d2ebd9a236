//! From bytes to a graph: unpack, decode, detect, read. docs/formats.md says what is read and how.

mod builder;
mod decode;
mod dimacs;
mod fault;
mod format;
mod gexf;
mod gml;
mod graphml;
mod label_file;
mod matrix_market;
mod metis;
mod names;
mod nodes;
mod pajek;
mod scan;
mod sif;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod unpack;
mod xlsx;
mod xml;

use std::path::{Path, PathBuf};

pub use format::Format;
pub(crate) use source::Source;

use crate::graph::Labels;
use crate::{Control, Error, Graph};
use builder::Builder;
use fault::{Fault, Parsed};

/// How to read a file. Start from `LoadOptions::default()`, which detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// The format, in place of the one that content and name suggest.
    pub format: Option<Format>,
    /// A table's columns for the two ends of an edge, by name or by number from 1.
    pub columns: Option<[String; 2]>,
    /// Whether a table's first row is a header.
    pub header: Option<bool>,
    /// The column or attribute that holds the weights.
    pub weight: Option<String>,
    /// A file that names the vertices: a name on each line, or an id and a name.
    pub labels: Option<PathBuf>,
}

/// Reads the graph in a file.
pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Graph, Error> {
    Source::File(path.as_ref().into()).load(options, &Control::default())
}

/// Reads a graph from memory. `name` stands in messages, and its extension hints at the format.
pub fn parse(bytes: &[u8], name: &str, options: &LoadOptions) -> Result<Graph, Error> {
    from_bytes(bytes.into(), name, options, &Control::default())
}

/// Whether a file's name ends as a graph's may.
pub(crate) fn may_hold_a_graph(name: &str) -> bool {
    let inner = unpack::without_packing(name).to_ascii_lowercase();
    inner.len() < name.len()
        || inner.starts_with("out.")
        || inner.ends_with(".txt")
        || inner.ends_with(".dat")
        || Format::of_extension(&inner).is_some()
}

fn from_bytes(bytes: Vec<u8>, name: &str, options: &LoadOptions, control: &Control) -> Result<Graph, Error> {
    let file = unpack::unpack(bytes, name, control).map_err(|fault| fault.into_error(name, ""))?;
    let name = &file.member.as_ref().map_or(name.into(), |member| format!("{name}: {member}"));
    let mut notices = Vec::from_iter(file.member.map(|member| format!("took {member} from the archive")));
    let text = match file.is_workbook {
        true => xlsx::edge_sheet(&file.bytes, control).map(|sheet| (sheet.text, sheet.notices)),
        false => decode::decode(file.bytes).map(|decoded| (decoded.text, Vec::from_iter(decoded.notice))),
    };
    let (text, more) = text.map_err(|fault| fault.into_error(name, ""))?;
    notices.extend(more);

    let mut builder = Builder::new(options, control);
    let labels = match file.is_workbook {
        true => table::read(&text, Format::Xlsx, &mut builder),
        false => read_text(&text, &file.name, &mut builder),
    };
    let mut labels = labels.map_err(|fault| fault.into_error(name, &text))?;
    if let Some(path) = &options.labels {
        let notice;
        (labels, notice) = relabel(&labels, path, control)?;
        notices.push(notice);
    }
    if labels.has_namesakes() {
        notices.push("some vertices share a name, so their ids are shown too".into());
    }
    notices.into_iter().for_each(|notice| builder.notice(notice));
    builder.finish(labels, name, &text)
}

fn relabel(labels: &Labels, path: &Path, control: &Control) -> Result<(Labels, String), Error> {
    let source = Source::File(path.into());
    let (name, bytes) = (source.name(), source.read(control)?);
    let decoded = unpack::unpack(bytes, &name, control).and_then(|file| decode::decode(file.bytes));
    let text = decoded.map_err(|fault| fault.into_error(&name, ""))?.text;
    decode::check_plain(&text)
        .and_then(|()| label_file::apply(&text, labels))
        .map_err(|fault| fault.into_error(&name, &text))
}

/// A signature in the content outranks the extension, and a flag outranks both.
fn read_text(text: &str, name: &str, builder: &mut Builder) -> Parsed<Labels> {
    decode::check_plain(text)?;
    let options = builder.options;
    let is_for_table = options.columns.is_some() || options.header.is_some();
    let by_name = Format::of_extension(name).filter(|format| match format {
        // These have signatures, and their extensions have other uses.
        Format::Pajek | Format::Dimacs | Format::Xlsx => false,
        Format::MatrixMarket | Format::Metis | Format::Sif => !is_for_table,
        _ => true,
    });
    let format = match options.format {
        Some(format) => format,
        None => match Format::of_content(text)?.or(by_name) {
            Some(format) => format,
            None if is_for_table => Format::EdgeList,
            None if metis::fits_exactly(text, builder.control) => Format::Metis,
            None if table::looks_like_sif(text) => Format::Sif,
            None => Format::EdgeList,
        },
    };
    let is_table = matches!(format, Format::EdgeList | Format::Csv | Format::Tsv);
    let has_attributes = matches!(format, Format::Gml | Format::GraphMl | Format::Gexf);
    if !has_attributes {
        decode::check_line_lengths(text)?;
    }
    let labels = match format {
        Format::MatrixMarket => matrix_market::read(text, builder),
        Format::Metis => metis::read(text, builder),
        Format::Dimacs => dimacs::read(text, builder),
        Format::EdgeList | Format::Csv | Format::Tsv => table::read(text, format, builder),
        Format::Xlsx => Err(Fault::whole("this is no Excel workbook")),
        Format::Gml => gml::read(text, builder),
        Format::GraphMl => graphml::read(text, builder),
        Format::Gexf => gexf::read(text, builder),
        Format::Pajek => pajek::read(text, builder),
        Format::Sif => sif::read(text, builder),
    }?;
    if is_for_table && !is_table {
        builder.notice("--columns, --header and --no-header are for tables, and do nothing here");
    }
    if options.weight.is_some() && !is_table && !has_attributes {
        builder.notice("this format has one weight an edge, so the name given to --weight is not used");
    }
    Ok(labels)
}

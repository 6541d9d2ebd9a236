//! Picks the reader for a text.

use super::format::Format;
use super::signatures;
use super::unsupported;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed};
use crate::input::file::decode;
use crate::input::formats::xml::{gexf, graphml, xgmml};
use crate::input::formats::{dimacs, dl, dot, gml, json, lgl, matrix_market, metis, pajek, sif, tntp};
use crate::input::layout;
use crate::input::layout::Found;
use crate::input::lines::readers::geojson;

/// Reads the text of the file called `name`. Also returns the format that it had.
pub fn read(text: &str, name: &str, builder: &mut Builder) -> Parsed<(Found, Format)> {
    let options = builder.options;
    let is_for_table = options.columns.is_some() || options.header.is_some();
    let format = match stated_format(text, name, builder)? {
        Some(format) => format,
        None if is_for_table => Format::EdgeList,
        None => match metis::read_if_exact(text, builder) {
            Some(labels) => return Ok((Found::Vertices(labels), Format::Metis)),
            None if layout::looks_like_sif(text) => Format::Sif,
            None => Format::EdgeList,
        },
    };
    let has_attributes = matches!(
        format,
        Format::GeoJson
            | Format::Gml
            | Format::GraphMl
            | Format::Gexf
            | Format::Xgmml
            | Format::Json
            | Format::Dot
    );
    if !has_attributes {
        decode::check_line_lengths(text)?;
    }
    let labels = match format {
        Format::MatrixMarket => matrix_market::read(text, builder),
        Format::Metis => metis::read(text, builder),
        Format::Dimacs => dimacs::read(text, builder),
        Format::EdgeList
        | Format::Csv
        | Format::Tsv
        | Format::Matrix
        | Format::AdjacencyList
        | Format::Wkt => return Ok((layout::read_text(text, format, builder)?, format)),
        Format::Xlsx => Err(Fault::whole("this is no Excel workbook")),
        Format::Parquet | Format::GeoPackage | Format::Shapefile => {
            Err(Fault::whole(format!("this is text, and not in the format {}", format.name())))
        }
        Format::GeoJson => geojson::read(text, builder),
        Format::Gml => gml::read(text, builder),
        Format::GraphMl => graphml::read(text, builder),
        Format::Gexf => gexf::read(text, builder),
        Format::Pajek => pajek::read(text, builder),
        Format::Sif => sif::read(text, builder),
        Format::Json => json::read(text, builder),
        Format::Dot => dot::read(text, builder),
        Format::Dl => dl::read(text, builder),
        Format::Tntp => tntp::read(text, builder),
        Format::Xgmml => xgmml::read(text, builder),
        Format::Lgl => lgl::read(text, builder),
    }?;
    if is_for_table && !matches!(format, Format::Json | Format::GeoJson) {
        builder.note("the choice of columns or of a header is for tables, and does nothing here");
    }
    if options.weight.is_some() && !has_attributes && format != Format::Tntp {
        builder.note("this format has one weight an edge, so the name given for the weights is not used");
    }
    Ok((Found::Vertices(labels), format))
}

/// A signature in the content outranks the extension, and the user outranks both.
fn stated_format(text: &str, name: &str, builder: &Builder) -> Parsed<Option<Format>> {
    let options = builder.options;
    if options.format.is_some() {
        return Ok(options.format);
    }
    let is_for_table = options.columns.is_some() || options.header.is_some();
    let by_name = Format::of_extension(name).filter(|format| match format {
        // These have signatures, and their extensions have other uses.
        Format::Pajek | Format::Dimacs | Format::Xlsx | Format::Tntp | Format::Dl | Format::Matrix => false,
        format if format.is_binary() => false,
        Format::MatrixMarket | Format::Metis | Format::Sif | Format::Lgl => !is_for_table,
        Format::AdjacencyList => options.columns.is_none(),
        _ => true,
    });
    unsupported::check_marks(text, options.columns.is_some())?;
    let by_content = signatures::format_of(text)?;
    if matches!(by_content, None | Some(Format::Lgl)) {
        unsupported::check_text(text, name)?;
    }
    // A table's rows can look like LGL or like DIMACS arcs, so the user's word on columns comes first.
    let is_table = |format: &Format| {
        options.columns.is_some()
            && (*format == Format::Lgl || *format == Format::Dimacs && text.starts_with("a "))
    };
    Ok(by_content.filter(|format| !is_table(format)).or(by_name))
}

//! The formats of lines that are not text: GeoPackage and Shapefile.

use std::mem::take;
use std::path::{Path, PathBuf};

use super::format::Format;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed};
use crate::input::file::companions::{Companions, OF_A_SHAPEFILE, beside, logs_of};
use crate::input::file::excerpt::Excerpt;
use crate::input::file::guarded::guarded;
use crate::input::file::source::Source;
use crate::input::file::unpack::Unpacked;
#[cfg(feature = "geopackage")]
use crate::input::lines::readers::geopackage::GeoPackage;
use crate::input::lines::readers::shapefile;
use crate::input::lines::{Layer, Sought};
use crate::{Control, Error};

/// The format whose signature the bytes start with.
pub fn format_of(bytes: &[u8]) -> Option<Format> {
    match bytes {
        // A table of text may start with the gene PAR1, but not with a control character after it.
        [b'P', b'A', b'R', b'1', next, ..] if *next == 0x15 || bytes.ends_with(b"\0PAR1") => {
            Some(Format::Parquet)
        }
        [b'P', b'A', b'R', b'E', .., 0, b'P', b'A', b'R', b'E'] => Some(Format::Parquet),
        [0, 0, 0x27, 0x0a, ..] => Some(Format::Shapefile),
        _ => bytes.starts_with(b"SQLite format 3\0").then_some(Format::GeoPackage),
    }
}

/// The files on disk that go with the one at `path`.
pub fn companions_of(path: &Path, format: Format, control: &Control) -> Result<Companions, Error> {
    let mut companions = Companions::default();
    let read = |path: PathBuf| Source::File(path).read(control);
    match format {
        Format::Shapefile => {
            for extension in OF_A_SHAPEFILE {
                if let Some(path) = beside(path, extension) {
                    companions.files.push((extension, read(path)?));
                }
            }
        }
        Format::GeoPackage => {
            for (ending, path) in logs_of(path) {
                companions.files.push((ending, read(path)?));
            }
        }
        _ => {}
    }
    Ok(companions)
}

/// `show` hears what the file holds, as soon as that is known. A layer takes the bytes out of the `file`.
#[cfg_attr(not(feature = "geopackage"), expect(unused_variables))]
pub fn layer(
    file: &mut Unpacked,
    format: Format,
    sought: Sought,
    builder: &mut Builder,
    show: &dyn Fn(&dyn Fn() -> Excerpt),
) -> Parsed<Layer> {
    let shown = |layer: Layer, layers: &[String]| {
        let headings = || layer.attributes.list().iter().map(|own| own.name.clone()).collect();
        show(&|| Excerpt::of_container(layers.to_vec(), headings()));
        layer
    };
    match format {
        Format::Shapefile if file.name.to_ascii_lowercase().ends_with(".shx") => {
            Err(Fault::whole("this is only the index of a Shapefile: name the .shp beside it"))
        }
        Format::Shapefile => {
            let (bytes, companions) = (take(&mut file.bytes), take(&mut file.companions));
            let layer = guarded(|| shapefile::read(&bytes, &companions, builder))?;
            Ok(shown(layer, &file.layers))
        }
        #[cfg(feature = "geopackage")]
        Format::GeoPackage => {
            let (bytes, control) = (take(&mut file.bytes), builder.control);
            let package = guarded(|| GeoPackage::open(bytes, &take(&mut file.companions), &sought, control))?;
            let layers = package.layers();
            show(&|| Excerpt::of_container(layers.clone(), Vec::new()));
            Ok(shown(guarded(|| package.read(sought, builder))?, &layers))
        }
        _ => Err(not_built_in(format)),
    }
}

pub fn not_built_in(format: Format) -> Fault {
    let feature = if format == Format::Parquet { "parquet" } else { "geopackage" };
    Fault::whole(format!("this build lacks the cargo feature `{feature}`, which reads such files"))
}

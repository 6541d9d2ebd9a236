//! From bytes to a graph; docs/formats.md says what is read and how.

mod builder;
mod edge_list;
mod fault;
mod matrix_market;
mod metis;
mod names;
mod scan;

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::{Control, Error, Graph, whole_file};
use builder::Builder;

/// How to read a file. Start from `LoadOptions::default()`, which detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LoadOptions {}

/// Where a graph's bytes come from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    File(PathBuf),
    Stdin,
    BuiltIn { name: &'static str, bytes: &'static [u8] },
}

impl Source {
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Stdin => "standard input".into(),
            Self::BuiltIn { name, .. } => (*name).into(),
        }
    }

    pub fn is_at(&self, path: &Path) -> bool {
        match self {
            Self::File(input) => whole_file::same_file(input, path),
            Self::Stdin => whole_file::same_file(Path::new("/dev/stdin"), path),
            Self::BuiltIn { .. } => false,
        }
    }

    pub fn load(&self, options: &LoadOptions, control: &Control) -> Result<Graph, Error> {
        let bytes = match self {
            Self::File(path) => std::fs::read(path),
            Self::BuiltIn { bytes, .. } => Ok(bytes.to_vec()),
            Self::Stdin => {
                let mut bytes = Vec::new();
                std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
            }
        };
        let name = self.name();
        decode(&bytes.map_err(|source| Error::Read { name: name.clone(), source })?, &name, options, control)
    }
}

/// Reads the graph in a file.
pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Graph, Error> {
    Source::File(path.as_ref().into()).load(options, &Control::default())
}

/// Reads a graph from memory. `name` stands in messages, and its extension hints at the format.
pub fn parse(bytes: &[u8], name: &str, options: &LoadOptions) -> Result<Graph, Error> {
    decode(bytes, name, options, &Control::default())
}

fn decode(bytes: &[u8], name: &str, _: &LoadOptions, control: &Control) -> Result<Graph, Error> {
    let text =
        std::str::from_utf8(bytes).map_err(|_| fault::Fault::whole("not UTF-8 text").into_error(name, ""))?;
    let read = if text.starts_with("%%MatrixMarket") || name.ends_with(".mtx") {
        matrix_market::read
    } else if name.ends_with(".graph") || name.ends_with(".metis") {
        metis::read
    } else {
        edge_list::read
    };
    let mut builder = Builder::new(control);
    let labels = read(text, &mut builder).map_err(|fault| fault.into_error(name, text))?;
    Ok(builder.finish(labels))
}

/// Whether a file's name ends as a graph's does.
pub(crate) fn may_hold_a_graph(name: &str) -> bool {
    [".mtx", ".graph", ".metis", ".txt", ".edges"].iter().any(|ending| name.ends_with(ending))
}

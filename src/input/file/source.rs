//! Where a graph's bytes come from.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::companions;
use super::unpack::{read_all, reserve};
use crate::input::options::LoadOptions;
use crate::sys::paths;
use crate::{Control, Error};

#[derive(Clone, Debug)]
pub enum Source {
    File(PathBuf),
    Stdin,
    BuiltIn {
        name: &'static str,
        bytes: &'static [u8],
    },
    /// What came through a pipe, kept so that it can be read again.
    Held {
        name: String,
        bytes: Arc<Vec<u8>>,
    },
}

/// Whether writing to `path` would change the `input`, or a file that goes with it.
pub fn is_part_of(path: &Path, input: &Path) -> bool {
    companions::files_of(input).iter().any(|file| paths::same_file(file, path))
}

impl Source {
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Stdin => "standard input".into(),
            Self::BuiltIn { name, .. } => (*name).into(),
            Self::Held { name, .. } => name.clone(),
        }
    }

    /// Without the folders.
    pub fn short_name(&self) -> String {
        Path::new(&self.name()).file_name().unwrap_or_default().to_string_lossy().into()
    }

    /// Whether loading with `options` reads the file at `path`.
    pub fn reads(&self, options: &LoadOptions, path: &Path) -> bool {
        let own = match self {
            Self::File(input) => Some(input.as_path()),
            Self::Stdin | Self::Held { .. } => Some(Path::new("/dev/stdin")),
            Self::BuiltIn { .. } => None,
        };
        let mut inputs =
            own.into_iter().chain(options.labels.as_deref()).chain(options.coordinates.as_deref());
        inputs.any(|input| is_part_of(path, input))
    }

    /// The same source in a form that can be loaded more than once.
    pub fn repeatable(self, control: &Control) -> Result<Self, Error> {
        let is_pipe = matches!(&self, Self::File(path) if path.exists() && !path.is_file() && !path.is_dir());
        match is_pipe || matches!(self, Self::Stdin) {
            true => Ok(Self::Held { name: self.name(), bytes: Arc::new(self.read(control)?) }),
            false => Ok(self),
        }
    }

    pub(in crate::input) fn read(&self, control: &Control) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        let outcome = match self {
            Self::File(path) => File::open(path).and_then(|file| {
                // One more, so that the end is seen without growing.
                reserve(&mut bytes, (file.metadata()?.len() as usize).saturating_add(1))?;
                read_all(file, &mut bytes, control)
            }),
            Self::Stdin => read_all(io::stdin(), &mut bytes, control),
            Self::BuiltIn { bytes: built_in, .. } => read_all(*built_in, &mut bytes, control),
            Self::Held { bytes: held, .. } => read_all(&held[..], &mut bytes, control),
        };
        control.check()?;
        outcome.map(|()| bytes).map_err(|source| Error::Read { name: self.name(), source })
    }
}

//! The graphs of a series: several files, or one that a column splits.

use crate::input::{Show, Source};
use crate::{Control, Diagnostic, Error, Graph, LoadOptions, Split};

/// What the command line says beside its first file.
#[derive(Clone)]
pub enum Several {
    /// All of them.
    Files(Vec<Source>),
    /// A column, with any unit of time.
    By(String),
}

pub enum Graphs {
    Files(Vec<Source>),
    Split(Box<Split>),
}

impl Several {
    pub fn open(
        &self,
        first: &Source,
        load: &LoadOptions,
        control: &Control,
        show: Show,
    ) -> Result<Graphs, Error> {
        Ok(match self {
            Self::Files(all) => Graphs::Files(
                all.iter().map(|source| source.clone().repeatable(control)).collect::<Result<_, _>>()?,
            ),
            Self::By(column) => {
                Graphs::Split(Split::of_source(first.clone(), column, load, control, show)?.into())
            }
        })
    }

    pub fn files(&self) -> &[Source] {
        if let Self::Files(all) = self { all } else { &[] }
    }
}

impl Graphs {
    pub fn count(&self) -> usize {
        match self {
            Self::Files(all) => all.len(),
            Self::Split(split) => split.values().len(),
        }
    }

    /// A file's path as it was given, or a column's value.
    pub fn name(&self, at: usize) -> String {
        match self {
            Self::Files(all) => all[at].name(),
            Self::Split(split) => split.values()[at].clone(),
        }
    }

    pub fn short_name(&self, at: usize) -> String {
        if let Self::Files(all) = self { all[at].short_name() } else { self.name(at) }
    }

    /// A split goes by the options that it was opened with.
    pub fn load(&self, at: usize, load: &LoadOptions, control: &Control, show: Show) -> Result<Graph, Error> {
        match self {
            Self::Files(all) => all[at].load_showing(load, control, show),
            Self::Split(split) => split.graph(at, control),
        }
    }

    /// Those that are not one graph's.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        if let Self::Split(split) = self { split.diagnostics() } else { &[] }
    }

    /// Something that is said of one graph, with its name in front unless it starts with that.
    pub fn about(&self, at: usize, words: &str) -> String {
        let name = self.name(at) + ":";
        if words.starts_with(&name) { words.into() } else { format!("{name} {words}") }
    }
}

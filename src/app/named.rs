//! What the command line says by the names of vertices, which only the loaded graph can resolve.

use std::path::{Path, PathBuf};

use crate::input::lists;
use crate::{Control, Diagnostic, Error, Graph, Options};

#[derive(Clone, Default)]
pub struct Named {
    pub group: Vec<String>,
    /// Names, or `@FILE`.
    pub sources: Option<String>,
    pub targets: Option<String>,
    /// An attribute, or `@FILE`.
    pub vertex_weight: Option<String>,
    pub demand: Option<PathBuf>,
}

/// Names separated by commas, and quoted as in CSV where they hold one.
pub fn names(list: &str) -> Result<Vec<String>, String> {
    let record = csv::ReaderBuilder::new().has_headers(false).from_reader(list.as_bytes()).records().next();
    let names: Vec<String> =
        record.and_then(Result::ok).iter().flatten().map(|name| name.trim().into()).collect();
    if names.is_empty() || names.contains(&String::new()) { Err("a name is empty".into()) } else { Ok(names) }
}

fn file_of(argument: &str) -> Option<&Path> {
    argument.strip_prefix('@').map(Path::new)
}

impl Named {
    /// The options with a stand-in for each list, so that they can be checked before the graph is loaded.
    pub fn stand_ins(&self, options: &Options) -> Options {
        Options {
            group: vec![0; self.group.len()],
            sources: self.sources.as_ref().map(|_| vec![0]),
            targets: self.targets.as_ref().map(|_| vec![0]),
            vertex_weight: self.vertex_weight.as_ref().map(|_| vec![1.0]),
            demand: self.demand.as_ref().map(|_| Vec::new()),
            ..options.clone()
        }
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let lists = [&self.sources, &self.targets, &self.vertex_weight].into_iter().flatten();
        lists.filter_map(|argument| file_of(argument)).chain(self.demand.as_deref())
    }

    /// Fills in the options, and returns what was assumed in reading the files.
    pub fn resolve(
        &self,
        graph: &Graph,
        options: &mut Options,
        control: &Control,
    ) -> Result<Vec<Diagnostic>, Error> {
        let mut diagnostics = Vec::new();
        let find_all =
            |names: &[String]| names.iter().map(|name| graph.find(name)).collect::<Result<Vec<_>, _>>();
        options.group = find_all(&self.group)?;
        for (argument, subset) in
            [(&self.sources, &mut options.sources), (&self.targets, &mut options.targets)]
        {
            let Some(argument) = argument else { continue };
            let by_name = || find_all(&names(argument).map_err(Error::Options)?);
            let (vertices, told) = match file_of(argument) {
                // A name may start with @ too.
                Some(path) if path.exists() || by_name().is_err() => lists::vertices(path, graph, control)?,
                _ => (by_name()?, Vec::new()),
            };
            *subset = Some(vertices);
            diagnostics.extend(told);
        }
        if let Some(argument) = &self.vertex_weight {
            let (weights, told) = match file_of(argument) {
                Some(path) => lists::weights(path, graph, control)?,
                None => lists::weights_of_attribute(argument, graph)?,
            };
            options.vertex_weight = Some(weights);
            diagnostics.extend(told);
        }
        if let Some(path) = &self.demand {
            let (demand, told) = lists::demand(path, graph, control)?;
            options.demand = Some(demand);
            diagnostics.extend(told);
        }
        Ok(diagnostics)
    }
}

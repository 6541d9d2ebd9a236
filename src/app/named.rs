//! What the command line says by the names of vertices and edges, which only the loaded graph can resolve.

use std::path::{Path, PathBuf};

use crate::input::side_files;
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
    /// Each argument has names, or is `@FILE`.
    pub removed_vertices: Vec<String>,
    /// Each argument has two ends, or the name of some edges, or is `@FILE`.
    pub removed_edges: Vec<String>,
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
        let lists = lists.chain(&self.removed_vertices).chain(&self.removed_edges);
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
        options.group = find_all(&self.group, graph)?;
        for (argument, subset) in
            [(&self.sources, &mut options.sources), (&self.targets, &mut options.targets)]
        {
            let Some(argument) = argument else { continue };
            let (vertices, told) = vertices(argument, graph, control)?;
            *subset = Some(vertices);
            diagnostics.extend(told);
        }
        if let Some(argument) = &self.vertex_weight {
            let (weights, told) = match file_of(argument) {
                Some(path) => side_files::weights(path, graph, control)?,
                None => side_files::weights_of_attribute(argument, graph)?,
            };
            options.vertex_weight = Some(weights);
            diagnostics.extend(told);
        }
        if let Some(path) = &self.demand {
            let (demand, told) = side_files::demand(path, graph, control)?;
            options.demand = Some(demand);
            diagnostics.extend(told);
        }
        Ok(diagnostics)
    }

    /// The graph without what is to be removed, if anything is. What was assumed is added to the `diagnostics`.
    pub fn remove_from(
        &self,
        graph: &Graph,
        diagnostics: &mut Vec<Diagnostic>,
        control: &Control,
    ) -> Result<Option<Graph>, Error> {
        let (mut all_vertices, mut all_edges, mut all_links) = (Vec::new(), Vec::new(), Vec::new());
        for argument in &self.removed_vertices {
            let (vertices, told) = vertices(argument, graph, control)?;
            all_vertices.extend(vertices);
            diagnostics.extend(told);
        }
        for argument in &self.removed_edges {
            let (closing, told) = edges(argument, graph, control)?;
            match closing {
                Closing::Edges(edges) => all_edges.extend(edges),
                Closing::Links(links) => all_links.extend(links),
            }
            diagnostics.extend(told);
        }
        let is_any = !all_vertices.is_empty() || !all_edges.is_empty() || !all_links.is_empty();
        is_any.then(|| graph.without_links(&all_vertices, &all_edges, &all_links)).transpose()
    }
}

pub fn find_all(names: &[String], graph: &Graph) -> Result<Vec<usize>, Error> {
    names.iter().map(|name| graph.find(name)).collect()
}

fn vertices(
    argument: &str,
    graph: &Graph,
    control: &Control,
) -> Result<(Vec<usize>, Vec<Diagnostic>), Error> {
    let by_name = names(argument).map_err(Error::options).and_then(|names| find_all(&names, graph));
    match file_of(argument) {
        // A name may start with @ too.
        Some(path) if path.exists() || by_name.is_err() => side_files::vertices(path, graph, control),
        _ => Ok((by_name?, Vec::new())),
    }
}

enum Closing {
    /// All that joins each pair of ends.
    Edges(Vec<(usize, usize)>),
    Links(Vec<u32>),
}

fn edges(argument: &str, graph: &Graph, control: &Control) -> Result<(Closing, Vec<Diagnostic>), Error> {
    let by_name = names(argument).map_err(Error::options).and_then(|names| match &names[..] {
        [first, second] => Ok(Closing::Edges(vec![(graph.find(first)?, graph.find(second)?)])),
        [name] => links_called(name, graph).map(Closing::Links),
        _ => Err(Error::options(format!(
            "an edge has two ends, but {argument} names more; repeat the flag for each edge"
        ))),
    });
    match file_of(argument) {
        Some(path) if path.exists() || by_name.is_err() => {
            side_files::edges(path, graph, control).map(|(edges, told)| (Closing::Edges(edges), told))
        }
        _ => Ok((by_name?, Vec::new())),
    }
}

fn links_called(name: &str, graph: &Graph) -> Result<Vec<u32>, Error> {
    let links = graph.links.travelled(false).map(|(link, _)| link as u32);
    let called = Vec::from_iter(links.filter(|&link| graph.links.name(link).is_some_and(|own| own == name)));
    match called.is_empty() {
        true => Err(Error::options(format!("no edge is called {name}; give its two ends, as in A,B"))),
        false => Ok(called),
    }
}

//! What the command line says by the names of vertices and edges, which only the loaded graph can resolve.

use std::path::{Path, PathBuf};

use crate::engine::angular;
use crate::engine::options::Question;
use crate::engine::stored::Checkpoint;
use crate::input::{Contents, Wanted, file_and_names, links_meeting, side_files};
use crate::messages::message::message;
use crate::sys::parallel;
use crate::{Analysis, Control, Diagnostic, Error, Filter, Graph, LoadOptions, Options, Places, Severity};

const AS_IT_WAS: &str = "the checkpoint has the lines as an earlier release read them, in the file's own unit and joined only \
    at shared points, and so has this run; remove it to start afresh";

#[derive(Clone, Default)]
pub struct Named {
    pub group: Vec<String>,
    /// The sources and the targets: names, or `@FILE`.
    pub ends: [Option<String>; 2],
    /// Those of both ends, of the first and of the second: an attribute, or `@FILE`.
    pub weights: [Option<String>; 3],
    pub demand: Option<PathBuf>,
    /// Each argument has names, or is `@FILE`.
    pub removed_vertices: Vec<String>,
    /// Each argument has two ends, the name of some edges or a condition, or is `@FILE`.
    pub removed_edges: Vec<String>,
}

/// Names separated by commas, and quoted as in CSV where they hold one.
pub fn names(list: &str) -> Result<Vec<String>, String> {
    let record = csv::ReaderBuilder::new().has_headers(false).from_reader(list.as_bytes()).records().next();
    let names: Vec<String> =
        record.and_then(Result::ok).iter().flatten().map(|name| name.trim().into()).collect();
    if names.is_empty() || names.contains(&String::new()) { Err("a name is empty".into()) } else { Ok(names) }
}

/// A share, as a percentage or as a fraction.
pub fn density(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |percent| (percent.trim_end(), 100.0));
    let share = number.parse().map(|number: f64| number / whole).ok();
    share
        .filter(|&share| share > 0.0 && share <= 1.0)
        .ok_or("expected a share above 0 and up to 100%, such as 10% or 0.1")
}

fn file_of(argument: &str) -> Option<&Path> {
    argument.strip_prefix('@').map(Path::new)
}

/// What an argument for some ends or weights stands for.
enum Given {
    /// Names of vertices, or an attribute's.
    Words(String),
    List(Box<Contents>),
    /// By vertex, what places have brought there. Vertices that came later are missing.
    Snapped(Vec<f64>),
}

impl Given {
    /// Places split the `graph`'s lines.
    fn read(argument: &str, has_weights: bool, graph: &mut Graph, control: &Control) -> Result<Self, Error> {
        // A name may start with @ too.
        let is_of_names =
            || !has_weights && names(argument).is_ok_and(|names| find_all(&names, graph).is_ok());
        let Some((path, names)) = argument
            .strip_prefix('@')
            .map(file_and_names)
            .filter(|(path, _)| path.exists() || !is_of_names())
        else {
            return Ok(Self::Words(argument.into()));
        };
        let mut file = Contents::of_layer_or_list(path, control)?;
        // Beside a graph that has no lines, any table is one of its vertices.
        let may_be_places = graph.is_of_lines() || file.container.is_some() || file.text.starts_with('{');
        let wanted = Wanted { names: &names, has_weights, graph: Some(graph) };
        match may_be_places.then(|| Places::find(&mut file, wanted, control)).transpose()?.flatten() {
            Some(places) => {
                let weights;
                (*graph, weights) = places.snap_to(graph, control)?;
                Ok(Self::Snapped(weights))
            }
            None if names.is_empty() => Ok(Self::List(file.into())),
            None => {
                Err(Error::options(format!("{} has no places, so no name may follow it", path.display())))
            }
        }
    }
}

impl Named {
    /// The options with a stand-in for each list, so that they can be checked before the graph is loaded.
    pub fn stand_ins(&self, options: &Options) -> Options {
        let [sources, targets] = self.ends.each_ref().map(|given| given.as_ref().map(|_| vec![0]));
        let [vertex_weight, source_weight, target_weight] =
            self.weights.each_ref().map(|given| given.as_ref().map(|_| vec![1.0]));
        let (group, demand) = (vec![0; self.group.len()], self.demand.as_ref().map(|_| Vec::new()));
        Options {
            group,
            sources,
            targets,
            vertex_weight,
            source_weight,
            target_weight,
            demand,
            ..options.clone()
        }
    }

    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let lists = self
            .ends
            .iter()
            .chain(&self.weights)
            .flatten()
            .chain(&self.removed_vertices)
            .chain(&self.removed_edges);
        lists
            .filter_map(|argument| Some(file_and_names(argument.strip_prefix('@')?).0))
            .chain(self.demand.as_deref())
    }

    /// Whether the edges' attributes may be needed.
    pub fn has_conditions(&self) -> bool {
        self.removed_edges.iter().any(|argument| argument.parse::<Filter>().is_ok())
    }

    /// Has the graph `read`, and fills in the options. Also returns what was assumed in reading the lists.
    pub fn open(
        &self,
        read: impl Fn(&LoadOptions) -> Result<Graph, Error>,
        load: &LoadOptions,
        options: &mut Options,
        control: &Control,
    ) -> Result<(Graph, Vec<Diagnostic>), Error> {
        let open = |load: &LoadOptions, mut options: Options| {
            let (graph, told) =
                parallel::limited_to(options.threads, || self.resolve(read(load)?, &mut options, control))?;
            let checkpoint = options.checkpoint.as_ref().filter(|_| graph.is_of_lines());
            let fits =
                checkpoint.and_then(|path| Checkpoint::is_for(path, &graph, Question::new(&options).ok()?));
            Ok::<_, Error>((fits, graph, told, options))
        };
        let mut opened = open(load, options.clone());
        if matches!(opened, Ok((Some(false), ..)))
            || opened.is_err() && options.checkpoint.as_ref().is_some_and(|path| path.exists())
        {
            let as_it_was =
                open(&LoadOptions { lines_as_in_format_4: true, ..load.clone() }, options.clone());
            if let Ok(mut as_it_was @ (Some(true), ..)) = as_it_was {
                as_it_was.2.push(Diagnostic::warning(AS_IT_WAS));
                opened = Ok(as_it_was);
            }
        }
        let (_, graph, told, resolved) = opened?;
        *options = resolved;
        Ok((graph, told))
    }

    /// As [`open`](Self::open), for a graph that another is compared with. Its warnings start with its `name`.
    pub fn open_reference(
        &self,
        (name, read): (&str, impl Fn(&LoadOptions) -> Result<Graph, Error>),
        load: &LoadOptions,
        options: &Options,
        control: &Control,
    ) -> Result<(Analysis<'static>, Vec<Diagnostic>), Error> {
        let mut options = options.clone();
        let (graph, told) = self.open(read, load, &mut options, control).map_err(|error| match error {
            Error::Options(cause) => Error::Options(message!(name, ": ", cause)),
            error => error,
        })?;
        let warnings =
            graph.diagnostics().iter().chain(&told).filter(|told| told.severity == Severity::Warning);
        let named =
            |told: &Diagnostic| Diagnostic { message: format!("{name}: {}", told.message), ..told.clone() };
        let (warnings, mut analysis) =
            (warnings.map(named).collect(), Analysis::unscored(options, Vec::new()));
        analysis.push(graph.into());
        Ok((analysis, warnings))
    }

    fn resolve(
        &self,
        mut graph: Graph,
        options: &mut Options,
        control: &Control,
    ) -> Result<(Graph, Vec<Diagnostic>), Error> {
        let mut diagnostics = Vec::new();
        options.angular.then(|| angular::lines_of(&graph)).transpose()?;
        let mut read = |argument: &Option<String>, has_weights| {
            argument
                .as_deref()
                .map(|argument| Given::read(argument, has_weights, &mut graph, control))
                .transpose()
        };
        let ends = [read(&self.ends[0], false)?, read(&self.ends[1], false)?];
        let weights =
            [read(&self.weights[0], true)?, read(&self.weights[1], true)?, read(&self.weights[2], true)?];
        let padded = |mut weights: Vec<f64>| {
            weights.resize(graph.vertex_count(), 0.0);
            weights
        };
        let Options { sources, targets, vertex_weight, source_weight, target_weight, .. } = options;
        for (given, own) in weights.into_iter().zip([vertex_weight, &mut *source_weight, &mut *target_weight])
        {
            let (weights, told) = match given {
                Some(Given::Words(name)) => side_files::weights_of_attribute(&name, &graph)?,
                Some(Given::List(file)) => side_files::weights(*file, &graph, control)?,
                Some(Given::Snapped(weights)) => (padded(weights), Vec::new()),
                None => continue,
            };
            *own = Some(weights);
            diagnostics.extend(told);
        }
        for ((given, subset), weights) in
            ends.into_iter().zip([sources, targets]).zip([source_weight, target_weight])
        {
            let (vertices, told) = match given {
                Some(Given::Words(list)) => vertices(&list, &graph, control)?,
                Some(Given::List(file)) => side_files::vertices(*file, &graph, control)?,
                Some(Given::Snapped(counts)) => (counted_ends(padded(counts), weights), Vec::new()),
                None => continue,
            };
            *subset = Some(vertices);
            diagnostics.extend(told);
        }
        options.group = find_all(&self.group, &graph)?;
        if let Some(path) = &self.demand {
            let (demand, told) = side_files::demand(path, &graph, control)?;
            options.demand = Some(demand);
            diagnostics.extend(told);
        }
        Ok((graph, diagnostics))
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

/// The vertices that have any places. Where one has several, each counts, by way of that end's `weights`.
fn counted_ends(counts: Vec<f64>, weights: &mut Option<Vec<f64>>) -> Vec<usize> {
    let vertices = Vec::from_iter((0..counts.len()).filter(|&v| counts[v] > 0.0));
    if vertices.iter().any(|&v| counts[v] != 1.0) {
        let weights = weights.get_or_insert_with(|| vec![1.0; counts.len()]);
        vertices.iter().for_each(|&v| weights[v] *= counts[v]);
    }
    vertices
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
        Some(path) if path.exists() || by_name.is_err() => {
            side_files::vertices(Contents::of_side_file(path, control)?, graph, control)
        }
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
        _ => match (by_name, argument.parse()) {
            (Err(_), Ok(filter)) => {
                links_meeting(&filter, graph, control).map(|(links, told)| (Closing::Links(links), told))
            }
            (by_name, _) => Ok((by_name?, Vec::new())),
        },
    }
}

fn links_called(name: &str, graph: &Graph) -> Result<Vec<u32>, Error> {
    let links = 0..graph.links.ends.len() as u32;
    let called = Vec::from_iter(links.filter(|&link| graph.links.name(link).is_some_and(|own| own == name)));
    match called.is_empty() {
        true => Err(Error::options(format!("no edge is called {name}; give its two ends, as in A,B"))),
        false => Ok(called),
    }
}

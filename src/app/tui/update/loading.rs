//! Loading a graph, with any other that it is held against.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::app::follow_up::FollowUp;
use crate::app::graphs::{Graphs, Several};
use crate::app::named::{Named, find_all};
use crate::app::tui::action::View;
use crate::app::tui::jobs::{self, Line, Task};
use crate::app::tui::keys::WORDING;
use crate::app::tui::opening;
use crate::app::tui::state::{App, Overlay, Page, Show};
use crate::input::{Excerpt, Source};
use crate::{Analysis, Diagnostic, Error, Graph, LoadOptions, Options, Severity};

/// What a thread needs for loading. It comes back with the pipes read, the series opened and the names resolved.
struct Order {
    source: Source,
    against: Option<Source>,
    several: Option<Several>,
    graphs: Option<Arc<Graphs>>,
    at: usize,
    load: LoadOptions,
    named: Named,
    options: Options,
    route: Vec<String>,
}

struct Loaded {
    order: Order,
    graph: Graph,
    /// Without what the command line removes.
    left: Option<Graph>,
    route: Vec<usize>,
    /// With its name.
    reference: Option<(Analysis<'static>, String)>,
    about_lists: Vec<Diagnostic>,
    /// Why the first graph that was passed over could not be read.
    skipped: Option<String>,
}

impl Order {
    /// A graph that cannot be read is passed over, by a `step`.
    fn fulfil(mut self, step: isize, line: &Line<App>) -> Result<Loaded, Error> {
        let control = &line.control;
        self.source = self.source.repeatable(control)?;
        self.against = self.against.map(|source| source.repeatable(control)).transpose()?;
        let source = self.source.clone();
        let show = |excerpt: &dyn Fn() -> Excerpt| {
            let (source, excerpt) = (source.clone(), excerpt());
            line.tell(|app| {
                app.source = Some(source);
                app.reading.excerpt = Some(excerpt);
            });
        };
        let several = self.several.clone().unwrap_or(Several::Files(vec![source.clone()]));
        let graphs = self
            .graphs
            .clone()
            .map_or_else(|| several.open(&source, &self.load, control, &show).map(Arc::new), Ok)?;
        let (unresolved, mut refusal) = (self.options.clone(), None);
        let (graph, mut about_lists) = loop {
            let read = |load: &_| graphs.load(self.at, load, control, &show);
            let next = self.at.checked_add_signed(step).filter(|&next| step != 0 && next < graphs.count());
            match (self.named.open(read, &self.load, &mut self.options, control), next) {
                (Ok(opened), _) => break opened,
                (Err(error), Some(next)) if control.check().is_ok() => {
                    _ = refusal.get_or_insert((std::mem::replace(&mut self.at, next), error))
                }
                (Err(error), _) => return Err(refusal.map_or(error, |(_, first)| first)),
            }
        };
        let left = self.named.remove_from(&graph, &mut about_lists, control)?;
        about_lists.extend_from_slice(graphs.diagnostics());
        let reference = match (&self.against, self.at.checked_sub(1)) {
            (Some(other), _) => {
                let (name, read) = (other.short_name(), |load: &_| other.load(load, control));
                let (reference, warnings) =
                    self.named.open_reference((&name, read), &self.load, &unresolved, control)?;
                about_lists.extend(warnings);
                Some((reference, name))
            }
            (None, Some(earlier)) => {
                let (name, read) =
                    (graphs.short_name(earlier), |load: &_| graphs.load(earlier, load, control, &|_| {}));
                self.named
                    .open_reference((&name, read), &self.load, &unresolved, control)
                    .ok()
                    .map(|(own, _)| (own, name))
            }
            (None, None) => None,
        };
        let skipped = refusal.map(|(at, error)| graphs.about(at, &error.spelled(&WORDING)));
        if let Graphs::Files(all) = &*graphs {
            (self.source, self.several) = (all[self.at].clone(), Some(Several::Files(all.clone())));
        }
        let route = find_all(&self.route, &graph)?;
        Ok(Loaded {
            order: Self { graphs: Some(graphs), ..self },
            graph,
            left,
            route,
            reference,
            about_lists,
            skipped,
        })
    }
}

impl App {
    /// Reads the file anew, with the present choices.
    pub(super) fn open(&mut self, source: Source) {
        self.source = Some(source);
        self.start_loading(self.graph().is_none().into());
    }

    /// A `step` is from one graph of a series to the next, and is 0 for the same graph in another reading.
    pub(super) fn start_loading(&mut self, step: isize) {
        let Some(source) = self.source.clone() else { return };
        self.reading.refusal = None;
        self.load.directed = self.options().directed;
        let (cohort, start) = (self.cohort.as_ref(), Instant::now());
        let order = Order {
            source,
            against: self.against.clone(),
            several: cohort.map(|cohort| cohort.asked.clone()),
            graphs: cohort.and_then(|cohort| cohort.graphs.clone()).filter(|_| step != 0),
            at: cohort.map_or(0, |cohort| cohort.wanted),
            load: self.load.clone(),
            named: self.named.clone(),
            // Vertices that were chosen in another reading of the file have other numbers in this one.
            options: Options {
                checkpoint: self.saving.launched.checkpoint.clone(),
                ..self.options().clone().with_ends_of(Options::default())
            },
            route: if let Some(FollowUp::Route(ends)) = &self.follow_up { ends.to_vec() } else { Vec::new() },
        };
        self.jobs.start(
            Task::Load,
            move |line| order.fulfil(step, line),
            move |app, loaded| app.take_graph(loaded, step, start.elapsed()),
        );
    }

    fn take_graph(&mut self, loaded: Loaded, step: isize, time: Duration) {
        let Loaded {
            order: Order { source, against, several, graphs, at, load, options, .. }, graph, ..
        } = loaded;
        let (is_first, shows_changes) = (self.graph().is_none(), matches!(self.page, Page::Changes(_)));
        (self.picker, self.source, self.against, self.load_time) = (None, Some(source), against, time);
        (self.reading.is_of_lines, self.about_lists) = (graph.is_of_lines(), loaded.about_lists);
        if let Some((cohort, asked)) = self.cohort.as_mut().zip(several) {
            (cohort.asked, cohort.graphs, cohort.at, cohort.wanted) = (asked, graphs, at, at);
        }
        let weighted = match load.weight == self.reading.accepted.weight {
            true => self.options().weighted,
            false => load.weight.is_some() || self.saving.launched.weighted,
        };
        if is_first {
            self.saving.resolve(&options);
            if graph.diagnostics().iter().any(|told| told.severity == Severity::Warning) {
                self.overlay = Overlay::Reading;
            }
        }
        self.reading.accepted = load;
        // The rounds of a larger graph take long enough to be followed as they run.
        let show = (opening::is_quickly_reduced(&graph) && (is_first || step == 0)).then(Show::default);
        let group = options.group.clone();
        self.inquiry.open(graph, options, weighted);
        let unlike =
            loaded.reference.and_then(|(reference, name)| self.inquiry.refer_to(reference, name).err());
        let former = std::mem::take(&mut self.map);
        self.map.colourings.extend(former.colourings.iter().filter(|_| step != 0));
        jobs::discard(former);
        self.drop_courses(step == 0);
        self.enter_world();
        self.reduce.show = show;
        if self.inquiry.baseline().is_some() && (shows_changes || is_first && self.against.is_some()) {
            self.show_changes();
        }
        self.do_as_launched(loaded.left.map(|left| (left, is_first || shows_changes)), group, loaded.route);
        loaded
            .skipped
            .or(unlike.map(|error| error.spelled(&WORDING)))
            .inspect(|problem| self.complain(problem));
    }

    /// `left` is the graph without what the command line removes, and whether to show what that changes.
    fn do_as_launched(&mut self, left: Option<(Graph, bool)>, group: Vec<usize>, route: Vec<usize>) {
        if let Some((left, shows_changes)) = left {
            self.show_removal(left);
            if !shows_changes {
                self.close_page();
            }
        }
        if !route.is_empty() {
            self.marks.vertices = route;
            self.view = View::Map;
            self.find_route();
        } else if self.follow_up.is_some() {
            self.ask_for_run();
        } else {
            self.marks.vertices = group;
            self.score_group();
        }
    }
}

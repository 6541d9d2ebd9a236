//! Stepping through several graphs, and scoring them all for the courses.

use std::sync::Arc;

use crate::app::graphs::Graphs;
use crate::app::insight::{Courses, Identity, Standings};
use crate::app::tui::action::Action;
use crate::app::tui::jobs::Task;
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::{App, Cohort};
use crate::engine::many::{self, News, Scorer};
use crate::messages::text::{counted, grouped};
use crate::{Options, Reductions, Scale};

impl App {
    pub fn graphs(&self) -> Option<(&Arc<Graphs>, usize)> {
        let cohort = self.cohort.as_ref()?;
        Some((cohort.graphs.as_ref()?, cohort.at))
    }

    /// The file's name, and that of the graph if the file holds several.
    pub fn graph_name(&self) -> String {
        let file = self.source.as_ref().map(|source| source.short_name()).unwrap_or_default();
        match self.graphs() {
            Some((graphs, at)) if matches!(**graphs, Graphs::Split(_)) => {
                format!("{} in {file}", graphs.name(at))
            }
            _ => file,
        }
    }

    /// Those of the question on show.
    pub fn courses(&self) -> Option<&Courses> {
        Some(&self.cohort.as_ref().filter(|cohort| cohort.question.is_some())?.courses)
    }

    pub fn identity(&self, item: u32) -> Option<Identity> {
        Some(Identity::new(self.graph()?, self.scored()?.ranking.scoring(), item))
    }

    pub(super) fn step_graph(&mut self, step: isize) {
        let selected = self
            .selected_item()
            .and_then(|item| self.identity(item))
            .map(|own| (own, !self.trail.is_empty()));
        let Some(Cohort { graphs: Some(graphs), wanted, followed, .. }) = &mut self.cohort else { return };
        let Some(next) = wanted.checked_add_signed(step).filter(|&next| next < graphs.count()) else {
            return self.say(if step > 0 { "this is the last graph" } else { "this is the first graph" });
        };
        (*wanted, *followed) = (next, selected.or(*followed));
        self.start_loading(step);
    }

    /// Selects in a graph that has just been scored what was selected in the last.
    pub(super) fn follow_through_graphs(&mut self) {
        let followed = self.cohort.as_mut().and_then(|cohort| cohort.followed.take());
        let (Some((identity, was_inspected)), Some(scored)) = (followed, self.scored()) else { return };
        let mut items = (0..scored.ranking.entries().len()).map(|place| scored.ranking.item(place));
        if let Some(item) = items.find(|&item| self.identity(item) == Some(identity)) {
            self.select_item(item);
            self.waiting.extend(was_inspected.then_some(Action::Open));
        }
    }

    fn question_of_courses(&self) -> Options {
        let (reductions, scale) = (Reductions::default(), Scale::default());
        Options { reductions, scale, ..self.options().clone().with_ends_of(Options::default()) }
    }

    /// Courses last from graph to graph, but not from question to question.
    pub(super) fn drop_courses(&mut self, is_read_anew: bool) {
        let question = Some(self.question_of_courses());
        if let Some(cohort) =
            self.cohort.as_mut().filter(|cohort| is_read_anew || cohort.question != question)
        {
            (cohort.question, cohort.progress) = (None, None);
            self.jobs.cancel(Task::Courses);
        }
    }

    pub(super) fn find_courses(&mut self) {
        let (options, named, load) =
            (self.question_of_courses(), self.named.clone(), self.reading.accepted.clone());
        let Some(Cohort { graphs: Some(graphs), courses, question: question @ None, .. }) = &mut self.cohort
        else {
            return;
        };
        (*question, *courses) = (Some(options.clone()), Courses(vec![None; graphs.count()]));
        let graphs = graphs.clone();
        self.jobs.start(
            Task::Courses,
            move |line| {
                let (control, mut failures) = (&line.control, Vec::new());
                let work = |at, scorer: &Scorer| {
                    let mut options = options.clone();
                    let (whole, mut told) = named.open(
                        |load| graphs.load(at, load, control, &|_| {}),
                        &load,
                        &mut options,
                        control,
                    )?;
                    let graph = named.remove_from(&whole, &mut told, control)?.unwrap_or(whole);
                    let analysis = scorer.analyze(graph.into(), Options { group: Vec::new(), ..options })?;
                    Ok(Arc::new(Standings::new(analysis.graph(), analysis.ranking())))
                };
                let outcome =
                    many::each(
                        (graphs.count(), "graph"),
                        options.threads,
                        control,
                        work,
                        |news| match news {
                            News::Done(at, Ok(standings)) => line.tell(move |app| {
                                app.cohort
                                    .iter_mut()
                                    .for_each(|cohort| cohort.courses.0[at] = Some(standings.clone()));
                            }),
                            News::Done(at, Err(error)) => {
                                failures.push(graphs.about(at, &error.spelled(&WORDING)))
                            }
                            News::Progress(progress) => {
                                let progress = progress.clone();
                                line.tell(|app| {
                                    app.cohort.as_mut().map_or((), |cohort| cohort.progress = Some(progress))
                                });
                            }
                        },
                    );
                Ok((outcome.is_err(), failures))
            },
            |app, (has_stopped_early, failures)| {
                let scored = app.courses().map_or(0, |courses| courses.0.iter().flatten().count());
                if let Some(first) = failures.first() {
                    app.complain(format!(
                        "{} not scored: {first}",
                        counted(failures.len(), "graph is", "graphs are")
                    ));
                } else if has_stopped_early {
                    app.say(format!("stopped; the courses have {} of the graphs", grouped(scored)));
                }
                app.refresh_rows();
            },
        );
    }
}

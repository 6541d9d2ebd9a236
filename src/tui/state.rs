//! The explorer's state, and how events change it.

use std::sync::Arc;

use crossterm::event::{Event as Input, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::Launch;
use super::event::{Event, News};
use super::fuzzy::{self, Match};
use super::jobs::{Job, Spawner};
use super::keys::{self, Action};
use crate::reduce::Round;
use crate::run::Prepared;
use crate::{Error, Graph, Progress, Ranking};

pub struct App {
    pub launch: Launch,
    pub graph: Option<Arc<Graph>>,
    pub rounds: Vec<Round>,
    pub prepared: Option<Arc<Prepared>>,
    pub progress: Option<Progress>,
    pub ranking: Option<Arc<Ranking>>,
    pub shows_ranking: bool,
    pub shows_help: bool,
    pub typing: bool,
    pub query: String,
    pub matches: Vec<Match>,
    pub selected: usize,
    pub exit: Option<Result<(), Error>>,
    spawner: Spawner,
    work: Option<Job>,
    search: Option<Job>,
}

impl App {
    pub fn new(launch: Launch, mut spawner: Spawner) -> Self {
        let (source, options) = (launch.source.clone(), launch.load.clone());
        let work = Some(
            spawner.spawn(move |control, _| Ok(News::Loaded(Arc::new(source.load(&options, control)?)))),
        );
        Self {
            launch,
            graph: None,
            rounds: Vec::new(),
            prepared: None,
            progress: None,
            ranking: None,
            shows_ranking: false,
            shows_help: false,
            typing: false,
            query: String::new(),
            matches: Vec::new(),
            selected: 0,
            exit: None,
            spawner,
            work,
            search: None,
        }
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Input(Input::Key(key)) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Input(_) => {}
            Event::Interrupt => self.exit = Some(Err(Error::Cancelled)),
            Event::Job(id, news) if self.work.iter().chain(&self.search).any(|job| job.id == id) => {
                self.hear(news)
            }
            Event::Job(..) => {}
        }
    }

    fn hear(&mut self, news: News) {
        match news {
            News::Loaded(graph) => {
                self.graph = Some(graph);
                self.reduce();
            }
            News::Round(round) => self.rounds.push(round),
            News::Reduced(prepared) => self.prepared = Some(prepared),
            News::Progress(progress) => self.progress = Some(progress),
            News::Ranked(ranking) => (self.ranking, self.shows_ranking) = (Some(ranking), true),
            News::Found(matches) => (self.matches, self.selected) = (matches, 0),
            News::Failed(error) => self.exit = Some(Err(error)),
        }
    }

    fn press(&mut self, key: KeyEvent) {
        match key.code {
            KeyCode::Char('c') if key.modifiers == KeyModifiers::CONTROL => self.handle(Event::Interrupt),
            KeyCode::Char(c) if self.typing => self.edit_query(|query| query.push(c)),
            KeyCode::Backspace if self.typing => self
                .edit_query(|query| query.truncate(query.floor_char_boundary(query.len().saturating_sub(1)))),
            KeyCode::Enter if self.typing => self.typing = false,
            _ => keys::action(key).into_iter().for_each(|action| self.act(action)),
        }
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Toggle(technique) => {
                self.launch.options.reductions = self.launch.options.reductions.toggled(technique);
                self.reduce();
            }
            Action::Run => self.run(),
            Action::Switch => self.shows_ranking = !self.shows_ranking && self.ranking.is_some(),
            Action::Move(rows) => {
                self.selected =
                    self.selected.saturating_add_signed(rows).min(self.row_count().saturating_sub(1))
            }
            Action::Top(more) => self.launch.top = self.launch.top.saturating_add_signed(more).max(1),
            Action::Search => {
                (self.typing, self.shows_ranking) = (self.ranking.is_some(), self.ranking.is_some())
            }
            Action::Back if self.shows_help => self.shows_help = false,
            Action::Back if self.shows_ranking => (self.typing, self.query) = (false, String::new()),
            Action::Back if self.prepared.is_some() => (self.work, self.progress) = (None, None),
            Action::Back => {}
            Action::Help => self.shows_help = !self.shows_help,
            Action::Quit => self.exit = Some(Ok(())),
        }
    }

    pub fn row_count(&self) -> usize {
        let all = self.ranking.as_ref().map_or(0, |ranking| ranking.entries().len());
        if self.query.is_empty() { all.min(self.launch.top) } else { self.matches.len() }
    }

    fn reduce(&mut self) {
        let (Some(graph), options) = (self.graph.clone(), self.launch.options.clone()) else { return };
        (self.rounds, self.prepared, self.progress, self.shows_ranking) = (Vec::new(), None, None, false);
        self.work = Some(self.spawner.spawn(move |control, tell| {
            let prepared =
                Prepared::new(&graph, &options, control, |round| tell(News::Round(round.clone())))?;
            Ok(News::Reduced(Arc::new(prepared)))
        }));
    }

    fn run(&mut self) {
        let (Some(prepared), options) = (self.prepared.clone(), self.launch.options.clone()) else { return };
        self.work = Some(self.spawner.spawn(move |control, tell| {
            let (ranking, _) =
                prepared.run(&options, control, |progress| tell(News::Progress(progress.clone())))?;
            Ok(News::Ranked(Arc::new(ranking)))
        }));
    }

    fn edit_query(&mut self, edit: impl FnOnce(&mut String)) {
        edit(&mut self.query);
        let (Some(graph), Some(ranking), query) =
            (self.graph.clone(), self.ranking.clone(), self.query.clone())
        else {
            return;
        };
        self.search = Some(self.spawner.spawn(move |control, _| {
            let names = ranking.entries().map(|entry| graph.labels.get(entry.vertex));
            Ok(News::Found(fuzzy::search(&query, names, control)?))
        }));
    }
}

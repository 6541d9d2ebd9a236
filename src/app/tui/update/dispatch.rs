//! From events to actions, and from actions to the part of the state that they change.

use crossterm::event::{Event as Input, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Rect;

use super::run::KERNEL_TASKS;
use crate::app::tui::action::{Action, Motion, View, cycled};
use crate::app::tui::commands::Scope;
use crate::app::tui::event::Event;
use crate::app::tui::jobs::Task;
use crate::app::tui::keys;
use crate::app::tui::state::{App, Asked, Colouring, Effect, Overlay, Page, Palette, Scroll};
use crate::{Control, Error, Reductions};

/// Longer input than this is a paste gone wrong.
const LONGEST_INPUT: usize = 1000;
const WHEEL_ROWS: isize = 3;

impl App {
    /// `targets` are the places on screen that take a click.
    pub fn handle(&mut self, event: Event<Self>, targets: &[(Rect, Action)]) {
        match event {
            Event::Input(Input::Key(key)) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Input(Input::Mouse(mouse)) => self.point(mouse, targets),
            Event::Input(Input::Paste(text)) => self.paste(&text),
            Event::Input(_) => {}
            Event::Signal(action) => self.act(action),
            Event::Elapsed(time) => self.advance_show(time),
            Event::TerminalFailed(source) => {
                self.effects.push(Effect::Exit(Err(Error::Read { name: "the terminal".into(), source })))
            }
            Event::Job { id, is_last, news } if self.jobs.accept(id, is_last) => {
                news(self);
                std::mem::take(&mut self.waiting).into_iter().for_each(|action| self.act(action));
            }
            Event::Job { .. } => {}
        }
    }

    /// The key tables that apply, the most particular first.
    pub fn scopes(&self) -> Vec<Scope> {
        let mut scopes = match self.overlay {
            Overlay::Help(_) | Overlay::Notices(_) => vec![Scope::Text],
            Overlay::Reading => vec![Scope::Reading],
            Overlay::Palette(_) => vec![Scope::Palette, Scope::Typing],
            Overlay::Search | Overlay::Number(..) => vec![Scope::Typing],
            Overlay::Export(_) => vec![Scope::Exporting, Scope::Typing],
            Overlay::Overwrite(_) => vec![Scope::Confirm],
            Overlay::None if self.picker.is_some() => vec![Scope::Picker, Scope::Typing],
            Overlay::None => {
                let page: &[Scope] = match self.view {
                    View::Compare => &[Scope::Compare],
                    View::Map => self.scopes_of_map(),
                    View::Ranking if matches!(self.page, Page::Changes(_)) => &[Scope::Changes],
                    View::Ranking if matches!(self.page, Page::KnockOut(_)) => &[Scope::KnockOut],
                    View::Ranking if !self.trail.is_empty() => &[Scope::Inspect, Scope::Scores],
                    View::Ranking if self.scored().is_some() => &[Scope::Ranking, Scope::Scores],
                    View::Ranking => &[],
                    View::Reduce => &[Scope::Reduce],
                };
                let states = [
                    (Scope::Playing, self.is_playing()),
                    (Scope::Sampling, self.is_sampling()),
                    (Scope::Series, self.jobs.is_running(Task::Series) || self.is_stoppable_cohort()),
                    (Scope::Running, self.is_computing()),
                    (
                        Scope::Unscored,
                        self.scored().is_none() && !matches!(page, [Scope::Compare | Scope::Changes]),
                    ),
                    (Scope::Removed, self.has_removal()),
                    (Scope::Marked, !self.marks.vertices.is_empty()),
                    (Scope::Cohort, self.cohort.is_some()),
                    (Scope::Compared, self.inquiry.baseline().is_some() && page.contains(&Scope::Ranking)),
                ];
                let states = states.into_iter().filter_map(|(scope, holds)| holds.then_some(scope));
                states.chain(page.iter().copied()).chain([Scope::Main]).collect()
            }
        };
        scopes.extend([Scope::Lists, Scope::Always]);
        scopes
    }

    pub fn is_computing(&self) -> bool {
        self.run.is_wanted || KERNEL_TASKS.into_iter().any(|task| self.jobs.is_running(task))
    }

    /// Whether Esc would stop the scoring of several graphs, and not that of the one on show.
    fn is_stoppable_cohort(&self) -> bool {
        self.jobs.is_running(Task::Courses) && !self.is_computing()
    }

    fn press(&mut self, key: KeyEvent) {
        self.message = None;
        let scopes = self.scopes();
        match (keys::typed(key), keys::action(&scopes, key)) {
            (Some(c), _) if scopes.contains(&Scope::Typing) => self.edit(|text| text.push(c)),
            (_, Some(action)) => self.act(action),
            _ => {}
        }
    }

    fn point(&mut self, mouse: MouseEvent, targets: &[(Rect, Action)]) {
        let cell = (mouse.column, mouse.row);
        let target = targets.iter().rfind(|(area, _)| area.contains(cell.into()));
        let is_on_map = self.view == View::Map
            && matches!(self.overlay, Overlay::None)
            && self.map.area.get().contains(cell.into());
        match mouse.kind {
            MouseEventKind::ScrollUp if is_on_map => self.zoom(1, Some(cell)),
            MouseEventKind::ScrollDown if is_on_map => self.zoom(-1, Some(cell)),
            MouseEventKind::Down(MouseButton::Left) if is_on_map && target.is_none() => self.grip_map(cell),
            MouseEventKind::Drag(MouseButton::Left) => self.drag_map(cell),
            MouseEventKind::Up(MouseButton::Left) => self.release_map(),
            MouseEventKind::ScrollUp => self.go(Motion::Rows(-WHEEL_ROWS)),
            MouseEventKind::ScrollDown => self.go(Motion::Rows(WHEEL_ROWS)),
            MouseEventKind::Down(MouseButton::Left) => {
                self.message = None;
                match target {
                    Some(&(_, Action::Move(Motion::To(row)))) if self.opens_on_click(row) => {
                        self.act(Action::Open)
                    }
                    Some(&(_, Action::Move(row))) if matches!(self.overlay, Overlay::Palette(_)) => {
                        self.go(row);
                        self.act(Action::Open);
                    }
                    Some(&(_, action)) => self.act(action),
                    None => {}
                }
            }
            _ => {}
        }
    }

    /// A click on the selected row opens it.
    fn opens_on_click(&self, row: usize) -> bool {
        match (&self.picker, self.trail.last()) {
            _ if matches!(self.overlay, Overlay::Reading | Overlay::Palette(_)) => false,
            (Some(picker), _) => picker.cursor.selected == row,
            _ if self.view != View::Ranking || !matches!(self.page, Page::Table) => false,
            (_, Some(visit)) => visit.cursor.selected == row,
            _ => self.table.cursor.selected == row,
        }
    }

    fn paste(&mut self, pasted: &str) {
        if self.scopes().contains(&Scope::Ranking) {
            self.act(Action::Search);
        }
        let line = pasted.trim().lines().next().unwrap_or_default();
        self.edit(|text| text.push_str(line));
    }

    fn edit(&mut self, change: impl FnOnce(&mut String)) {
        let text = match (&mut self.overlay, &mut self.picker) {
            (Overlay::Search, _) => &mut self.table.query,
            (Overlay::Number(_, text) | Overlay::Export(text), _) => text,
            (Overlay::Palette(palette), _) => &mut palette.query,
            (Overlay::None, Some(picker)) => &mut picker.query,
            _ => return,
        };
        change(text);
        text.truncate(text.floor_char_boundary(LONGEST_INPUT));
        match &mut self.overlay {
            Overlay::Search => self.search(),
            Overlay::Palette(palette) => palette.search(),
            Overlay::None => self.match_files(),
            _ => {}
        }
    }

    /// Keys typed ahead act on the selection that the user expects, not on one about to go.
    fn must_wait(&self, action: Action) -> bool {
        let uses_selection = matches!(
            action,
            Action::Open
                | Action::Remove
                | Action::Copy
                | Action::Filter
                | Action::Mark
                | Action::ShowSelection
                | Action::NextBottleneck
                | Action::ChooseSources
                | Action::ChooseTargets
        );
        let is_changing =
            [Task::Rows, Task::Inspect, Task::Filter].into_iter().any(|task| self.jobs.is_running(task));
        uses_selection && is_changing && matches!(self.overlay, Overlay::None)
    }

    pub(super) fn act(&mut self, action: Action) {
        if self.must_wait(action) {
            return self.waiting.push(action);
        }
        match action {
            Action::Show(view) => self.show(view),
            Action::NextView(steps) => self.show(cycled(&View::ALL, self.view, steps)),
            Action::Move(motion) => self.go(motion),
            Action::Open => self.open_selection(),
            Action::Back => self.back(),
            Action::Run => self.ask_for_run(),
            Action::Play => self.skip_or_replay(),
            Action::Toggle(technique) => self.toggle(technique),
            Action::Automatic => self.choose_reductions(Reductions::default()),
            Action::PaperReductions => self.choose_reductions(Reductions::of_the_paper()),
            Action::Round(motion) if self.view == View::Map => self.show_round(motion),
            Action::Round(motion) => self.step_round(motion),
            Action::Pan(right, down) => self.pan(right, down),
            Action::Zoom(steps) => self.zoom(steps, None),
            Action::ShowAll => self.map.viewport = Default::default(),
            Action::ShowSelection => self.zoom_to_selection(),
            Action::NextColouring => self.next_colouring(),
            Action::SelectVertex(vertex) => self.select_vertex(vertex),
            Action::SelectItem(item) => self.select_item(item),
            Action::TogglePlot => self.toggle_plot(),
            Action::NextBottleneck => self.next_bottleneck(),
            Action::ShowReading => self.show_reading(),
            Action::ChangeReading(steps) => self.change_reading(steps),
            Action::Pause => self.toggle_pause(),
            Action::NextMeasure => self.next_measure(),
            Action::RankBy(measure) => self.rank_by(measure),
            Action::NextWeights => self.next_weights(),
            Action::ToggleAngular => self.toggle_angular(),
            Action::ToggleDirected => self.toggle_directed(),
            Action::ToggleReverse => {
                _ = self.change_mode(|options| {
                    options.directed = true;
                    options.reverse ^= true;
                })
            }
            Action::ToggleEndpoints => _ = self.change_mode(|options| options.endpoints ^= true),
            Action::AskRadius => self.ask_radius(),
            Action::ChooseSources => self.choose_ends(|options| &mut options.sources),
            Action::ChooseTargets => self.choose_ends(|options| &mut options.targets),
            Action::ToggleEstimate => self.toggle_estimate(),
            Action::Mark => self.toggle_mark(),
            Action::ScoreGroup => self.score_group(),
            Action::Search => self.begin_search(),
            Action::SortBy(column) => self.sort_by(column),
            Action::NextSort(steps) => self.sort_by(cycled(&self.columns(), self.table.sort, steps)),
            Action::ReverseSort => self.sort_by(self.table.sort),
            Action::NextScale => self.next_scale(),
            Action::StepTop(direction) => self.step_top(direction),
            Action::AskTop => self.overlay = Overlay::Number(Asked::Top, String::new()),
            Action::Filter => self.toggle_filter(),
            Action::Remove => self.remove_chosen(),
            Action::NextBaseline => self.next_baseline(),
            Action::AskKnockOuts => self.ask_knock_outs(),
            Action::Step(motion) => self.go_to_step(motion),
            Action::AskCommunities => self.overlay = Overlay::Number(Asked::Communities, String::new()),
            Action::AskShuffles => self.overlay = Overlay::Number(Asked::Shuffles, String::new()),
            Action::StepGraph(step) => self.step_graph(step),
            Action::ShowChanges => self.show_changes(),
            Action::AskDensity => self.ask_density(),
            Action::AskMinWeight => self.ask_min_weight(),
            Action::Undo => self.undo_removal(),
            Action::Export => self.ask_export(),
            Action::Overwrite => self.export(true),
            Action::NextFormat => self.next_export_format(),
            Action::Copy => self.copy_row(),
            Action::Erase => self.edit(|text| _ = text.pop()),
            Action::EraseAll => self.edit(String::clear),
            Action::Notices => self.overlay = Overlay::Notices(Scroll::default()),
            Action::Help => self.overlay = Overlay::Help(Scroll::default()),
            Action::Palette if self.graph().is_none() => {}
            Action::Palette => self.overlay = Overlay::Palette(Palette::over(self.scopes())),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Quit => {
                let refusal = self.reading.refusal.take().filter(|_| self.graph().is_none());
                self.effects.push(Effect::Exit(refusal.map_or(Ok(()), Err)))
            }
            Action::Interrupt => self.effects.push(Effect::Exit(Err(Error::Cancelled))),
        }
    }

    pub(super) fn show(&mut self, view: View) {
        self.close_reading();
        self.view = view;
        self.overlay = Overlay::None;
        self.follow_selection();
    }

    fn go(&mut self, motion: Motion) {
        if let Overlay::Help(scroll) | Overlay::Notices(scroll) = &mut self.overlay {
            return scroll.go(motion);
        } else if let Overlay::Palette(palette) = &mut self.overlay {
            return palette.cursor.go(motion, palette.matches.len());
        } else if matches!(self.overlay, Overlay::Reading) {
            return self.reading.cursor.go(motion, self.reading.choices().len());
        }
        match (&mut self.picker, self.view) {
            (Some(picker), _) => picker.cursor.go(motion, picker.matches.len()),
            (_, View::Reduce) => self.reduce.go_to_component(motion),
            (_, View::Compare) => {}
            (_, View::Map) => {
                self.trail.clear();
                self.table.cursor.go(motion, self.table.rows.len());
                self.follow_selection();
            }
            (_, View::Ranking) => match (&mut self.page, self.trail.last_mut()) {
                (Page::Changes(scroll), _) => scroll.go(motion),
                (Page::KnockOut(_), _) => self.go_to_step(motion),
                (_, Some(visit)) => visit.cursor.go(motion, visit.profile.neighbours.len()),
                _ => self.table.cursor.go(motion, self.table.rows.len()),
            },
        }
    }

    fn open_selection(&mut self) {
        match &self.overlay {
            Overlay::Number(asked, text) => {
                let accept = match asked {
                    Asked::Top => Self::accept_top,
                    Asked::Radius => Self::accept_radius,
                    Asked::KnockOuts => Self::accept_knock_outs,
                    Asked::Communities => Self::accept_communities,
                    Asked::Shuffles => Self::accept_shuffles,
                    Asked::Density => Self::accept_density,
                    Asked::MinWeight => Self::accept_min_weight,
                };
                let typed = text.trim().to_owned();
                accept(self, &typed)
            }
            Overlay::Export(_) => self.export(false),
            Overlay::Reading => self.accept_reading(),
            Overlay::Palette(_) => self.run_chosen_command(),
            Overlay::Search if self.view == View::Map => {
                self.overlay = Overlay::None;
                self.act(Action::ShowSelection)
            }
            Overlay::None if self.picker.is_some() => self.open_picked(),
            Overlay::None => match self.view {
                View::Compare => self.start_comparing(),
                View::Map if self.colouring() == Colouring::KnockOut => self.view = View::Ranking,
                View::Map if self.scored().is_some() => {
                    self.close_page();
                    self.view = View::Ranking;
                    if self.trail.is_empty() {
                        self.inspect_selection();
                    }
                }
                View::Ranking if matches!(self.page, Page::Changes(_)) => self.close_page(),
                View::Ranking if matches!(self.page, Page::KnockOut(_)) => self.remove_knocked_out(),
                View::Ranking if self.scored().is_some() => self.inspect_selection(),
                _ => self.ask_for_run(),
            },
            _ => self.overlay = Overlay::None,
        }
    }

    /// Undoes the innermost thing that is open.
    fn back(&mut self) {
        match std::mem::take(&mut self.overlay) {
            Overlay::Overwrite(name) => self.overlay = Overlay::Export(name),
            Overlay::Search => self.clear_search(),
            Overlay::Reading if self.graph().is_none() && self.picker.is_none() => self.act(Action::Quit),
            Overlay::Reading => self.close_reading(),
            Overlay::None if self.picker.is_some() => self.act(Action::Quit),
            Overlay::None if self.is_sampling() => self.stop_sampling(),
            Overlay::None if self.jobs.is_running(Task::Series) => self.stop_series(),
            Overlay::None if self.is_stoppable_cohort() => {
                self.jobs.control(Task::Courses).map_or((), Control::cancel)
            }
            Overlay::None if self.is_computing() => self.cancel_computing(),
            Overlay::None if self.view == View::Map && self.map.viewport.zoom > 1.0 => {
                self.act(Action::ShowAll)
            }
            Overlay::None if self.view == View::Map && self.table.filter.is_some() => self.toggle_filter(),
            Overlay::None if self.view == View::Map && self.scored().is_some() => self.view = View::Ranking,
            Overlay::None if self.view != View::Ranking => self.view = View::Reduce,
            Overlay::None if !matches!(self.page, Page::Table) => self.close_page(),
            Overlay::None if !self.trail.is_empty() => self.walk_back(),
            Overlay::None if self.has_large_plot() => self.toggle_plot(),
            Overlay::None if !self.table.query.is_empty() => self.clear_search(),
            Overlay::None if self.table.filter.is_some() => self.toggle_filter(),
            Overlay::None if !self.marks.is_empty() => self.clear_marks(),
            Overlay::None => self.view = View::Reduce,
            _ => {}
        }
    }
}

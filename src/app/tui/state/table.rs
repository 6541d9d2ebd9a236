//! Which rows of the ranking are shown, and in what order.

use std::cmp::Reverse;
use std::sync::Arc;

use super::cursor::Cursor;
use super::{App, Overlay};
use crate::app::insight;
use crate::app::tui::action::{Column, Motion, View, cycled};
use crate::app::tui::fuzzy;
use crate::app::tui::jobs::Task;
use crate::engine::run::Prepared;
use crate::messages::text;
use crate::sys::control::Cancelled;
use crate::{Control, Graph, Measure, Ranking};

const DEFAULT_TOP: usize = 100;
const TOP_STEPS: [usize; 11] = [1, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000, usize::MAX];

#[derive(Clone)]
pub struct Filter {
    pub title: String,
    includes: Arc<Vec<bool>>,
}

pub struct Table {
    /// Places in the ranking.
    pub rows: Vec<u32>,
    pub cursor: Cursor,
    pub top: usize,
    pub query: String,
    pub filter: Option<Filter>,
    pub sort: Column,
    pub is_reversed: bool,
}

impl Table {
    pub fn new(top: Option<usize>) -> Self {
        let top = top.unwrap_or(DEFAULT_TOP).max(1);
        Self {
            rows: Vec::new(),
            cursor: Cursor::default(),
            top,
            query: String::new(),
            filter: None,
            sort: Column::Rank,
            is_reversed: false,
        }
    }

    pub fn forget_rows(&mut self) {
        (self.rows, self.cursor, self.filter) = Default::default();
    }

    /// An edge has no degree and no fate.
    pub fn next_column(&self, steps: isize, measure: Measure) -> Column {
        cycled(&Column::ALL[..if measure == Measure::EdgeBetweenness { 3 } else { 5 }], self.sort, steps)
    }
}

/// All that a thread needs to work out the rows.
pub struct Selection {
    graph: Arc<Graph>,
    ranking: Ranking,
    prepared: Arc<Prepared>,
    query: String,
    filter: Option<Filter>,
    order: (Column, bool),
}

impl Selection {
    /// A search's matches, or else the `top` highest; then sorted.
    pub fn rows(&self, top: usize, control: &Control) -> Result<Vec<u32>, Cancelled> {
        let vertex = |place: u32| self.ranking.entry(place as usize).vertex;
        let name = |place: u32| self.ranking.scoring().name(&self.graph, self.ranking.item(place as usize));
        let included =
            |&place: &u32| self.filter.as_ref().is_none_or(|filter| filter.includes[vertex(place)]);
        let limit = if self.query.is_empty() { top } else { usize::MAX };
        let mut rows: Vec<u32> =
            (0..self.ranking.entries().len() as u32).filter(included).take(limit).collect();
        if !self.query.is_empty() {
            let found = fuzzy::search(&self.query, rows.iter().map(|&place| name(place)), control)?;
            rows = found.into_iter().map(|index| rows[index as usize]).collect();
        }
        match self.order.0 {
            Column::Rank => {}
            Column::Score => rows.sort_unstable(),
            // Numbers in their own order, before the words.
            Column::Name => rows.sort_by_cached_key(|&place| {
                (name(place).parse().unwrap_or(u64::MAX), name(place).to_lowercase())
            }),
            Column::Degree => {
                rows.sort_by_cached_key(|&place| Reverse(self.graph.adjacency.degree(vertex(place) as u32)))
            }
            Column::Fate => {
                rows.sort_by_cached_key(|&place| self.prepared.fates[vertex(place)].outcome.name())
            }
        }
        if self.order.1 {
            rows.reverse();
        }
        Ok(rows)
    }
}

impl App {
    /// The reductions whose fates are on show: the latest that have finished.
    pub fn fated(&self) -> Option<&Arc<Prepared>> {
        self.reduce.prepared.as_ref().or(self.scored().map(|scored| &scored.prepared))
    }

    pub(super) fn selection(&self) -> Option<Selection> {
        Some(Selection {
            graph: self.graph()?.clone(),
            ranking: self.scored()?.ranking.clone(),
            prepared: self.fated()?.clone(),
            query: self.table.query.clone(),
            filter: self.table.filter.clone(),
            order: (self.table.sort, self.table.is_reversed),
        })
    }

    /// The place in the ranking of the vertex being inspected, or else of the selected row.
    pub fn selected_place(&self) -> Option<usize> {
        match self.trail.last() {
            Some(visit) => Some(self.scored()?.ranking.place_of(visit.profile.vertex)),
            None => self.table.rows.get(self.table.cursor.selected).map(|&place| place as usize),
        }
    }

    pub fn selected_vertex(&self) -> Option<u32> {
        Some(self.scored()?.ranking.entry(self.selected_place()?).vertex as u32)
    }

    /// The selected vertex, for an action that makes no sense on an edge.
    pub(super) fn vertex_to_act_on(&mut self) -> Option<u32> {
        if self.options.measure == Measure::EdgeBetweenness {
            self.complain("that is for vertices; m changes the measure");
            return None;
        }
        self.selected_vertex()
    }

    pub(super) fn refresh_rows(&mut self) {
        let (Some(selection), top) = (self.selection(), self.table.top) else { return };
        self.jobs.start(
            Task::Rows,
            move |line| Ok(selection.rows(top, &line.control)?),
            |app, rows| {
                app.table.cursor.go(Motion::Rows(0), rows.len());
                app.table.rows = rows;
            },
        );
    }

    fn restart_rows(&mut self) {
        self.table.cursor = Cursor::default();
        self.refresh_rows();
    }

    pub(super) fn begin_search(&mut self) {
        if self.world.is_none() {
            return;
        }
        if self.scored().is_none() {
            self.start_run();
        }
        self.close_removal();
        self.trail.clear();
        (self.view, self.overlay) = (View::Ranking, Overlay::Search);
        self.clear_search();
    }

    /// Matches come in their own order, so that an exact name is first.
    pub(super) fn search(&mut self) {
        (self.table.sort, self.table.is_reversed) = (Column::Rank, false);
        self.restart_rows();
    }

    pub(super) fn clear_search(&mut self) {
        self.table.query.clear();
        self.restart_rows();
    }

    /// Choosing the same column again reverses it.
    pub(super) fn sort_by(&mut self, column: Column) {
        self.table.is_reversed = column == self.table.sort && !self.table.is_reversed;
        self.table.sort = column;
        self.restart_rows();
    }

    pub(super) fn step_top(&mut self, direction: isize) {
        let all = self.scored().map_or(0, |scored| scored.ranking.entries().len());
        let (top, mut steps) = (self.table.top, TOP_STEPS.into_iter());
        let next = if direction > 0 {
            steps.find(|&step| step > top)
        } else {
            steps.rfind(|&step| step < top.min(all))
        };
        self.table.top = next.unwrap_or(top);
        self.refresh_rows();
    }

    pub(super) fn accept_top(&mut self, typed: &str) {
        let top = if typed.trim() == "all" { Ok(usize::MAX) } else { typed.trim().replace(',', "").parse() };
        match top {
            Ok(top @ 1..) => (self.table.top, self.overlay) = (top, Overlay::None),
            _ => self.complain("type a number from 1 up, or all"),
        }
        self.refresh_rows();
    }

    pub(super) fn toggle_filter(&mut self) {
        if self.view == View::Reduce {
            return self.filter_to_selected_component();
        }
        if self.table.filter.take().is_some() {
            return self.restart_rows();
        }
        let (Some(graph), Some(vertex)) = (self.graph().cloned(), self.selected_vertex()) else { return };
        let title = format!("the component of {}", text::printable(&graph.labels.get(vertex as usize)));
        self.set_filter(title, move || insight::component_of(&graph, vertex));
    }

    fn filter_to_selected_component(&mut self) {
        let (round, index) = (self.reduce.round.selected, self.reduce.component.selected);
        let (Some(prepared), Some(component)) =
            (self.reduce.prepared.clone(), self.reduce.components().get(index).cloned())
        else {
            return;
        };
        if component.accounts.len() < component.vertices {
            return self.complain(
                "a late round keeps only some of a large component's names; choose the last round",
            );
        }
        let title = format!("component {} of round {round}", index + 1);
        self.set_filter(title, move || prepared.plan.ledger.holders(&component.accounts));
        if self.scored().is_none() {
            self.start_run();
        }
    }

    fn set_filter(&mut self, title: String, includes: impl FnOnce() -> Vec<bool> + Send + 'static) {
        self.jobs.start(
            Task::Filter,
            move |_| Ok(Filter { title, includes: Arc::new(includes()) }),
            |app, filter| {
                (app.table.filter, app.view, app.trail) = (Some(filter), View::Ranking, Vec::new());
                app.close_removal();
                app.restart_rows();
            },
        );
    }
}

//! Which rows of the ranking are shown, and in what order.

use crate::Ranking;
use crate::app::insight;
use crate::app::tui::action::{Column, Motion, View};
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Cursor, Overlay, RowFilter, Selection};
use crate::engine::run::Prepared;
use crate::messages::text;
use std::sync::Arc;

const TOP_STEPS: [usize; 11] = [1, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000, usize::MAX];

impl App {
    /// The reductions whose fates are on show: the latest that have finished.
    pub fn fated(&self) -> Option<&Arc<Prepared>> {
        self.reduce.prepared.as_ref().or(self.scored().map(|scored| &scored.prepared))
    }

    pub(super) fn selection(&self) -> Option<Selection> {
        Some(Selection {
            graph: self.graph()?.clone(),
            ranking: self.scored()?.ranking.clone(),
            plot: self.inquiry.plot().cloned(),
            others: self.inquiry.other_rankings(),
            further: self.inquiry.further(),
            comparison: self.inquiry.comparison(),
            courses: self.courses().cloned(),
            communities: self.communities().cloned(),
            prepared: self.fated()?.clone(),
            query: self.table.query.clone(),
            filter: self.table.filter.clone(),
            order: (self.table.sort, self.table.is_reversed),
        })
    }

    /// The place in the ranking of what is being inspected, or else of the selected row.
    pub fn selected_place(&self) -> Option<usize> {
        match self.trail.last() {
            Some(visit) => Some(self.scored()?.ranking.place_of(visit.profile.item)),
            None => self.table.rows.get(self.table.cursor.selected).map(|&place| place as usize),
        }
    }

    pub fn selected_item(&self) -> Option<u32> {
        Some(self.scored()?.ranking.item(self.selected_place()?))
    }

    /// Gives it a row if it has none.
    pub(super) fn select_item(&mut self, item: u32) {
        let is_ranked =
            |ranking: &Ranking| (item as usize) < ranking.scores().len() && ranking.scoring().is_left(item);
        if self.scored().is_some_and(|scored| is_ranked(&scored.ranking)) {
            self.trail.clear();
            self.table.query.clear();
            self.table.pinned = Some(item);
            self.refresh_rows_selecting(Some(item));
        }
    }

    /// The ends of the selected edge, or the selected vertex twice.
    pub(super) fn selected_ends(&self) -> Option<[u32; 2]> {
        Some(self.scored()?.ranking.scoring().both_ends(self.selected_item()?))
    }

    pub(super) fn refresh_rows(&mut self) {
        self.refresh_rows_selecting(None);
    }

    fn refresh_rows_selecting(&mut self, item: Option<u32>) {
        let (Some(selection), top) = (self.selection(), self.table.top) else { return };
        let pinned = self.table.pinned.filter(|_| self.table.query.is_empty());
        let [pinned, wanted] =
            [pinned, item].map(|item| item.map(|item| selection.ranking.place_of(item) as u32));
        self.jobs.start(
            Task::Rows,
            move |line| {
                let mut rows = selection.rows(top, &line.control)?;
                rows.extend(pinned.filter(|place| !rows.contains(place)));
                Ok((wanted.and_then(|wanted| rows.iter().position(|&place| place == wanted)), rows))
            },
            |app, (selected, rows)| {
                app.table.cursor.go(selected.map_or(Motion::Rows(0), Motion::To), rows.len());
                app.table.rows = rows;
                if !app.table.query.is_empty() {
                    app.follow_selection();
                }
            },
        );
    }

    fn restart_rows(&mut self) {
        self.table.cursor = Cursor::default();
        self.table.pinned = None;
        self.refresh_rows();
    }

    pub(super) fn begin_search(&mut self) {
        if self.graph().is_none() {
            return;
        }
        if self.scored().is_none() {
            self.start_run();
        }
        self.close_page();
        self.trail.clear();
        self.view = if self.view == View::Map { View::Map } else { View::Ranking };
        self.overlay = Overlay::Search;
        self.clear_search();
    }

    /// Matches come in their own order, so that an exact name is first.
    pub(super) fn search(&mut self) {
        self.table.sort = Column::Rank;
        self.table.is_reversed = false;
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
            Ok(top @ 1..) => {
                self.table.top = top;
                self.overlay = Overlay::None;
            }
            _ => self.complain("type a number from 1 up, or all"),
        }
        self.refresh_rows();
    }

    pub(super) fn toggle_filter(&mut self) {
        if self.view == View::Reduce {
            return self.filter_to_selected_component();
        }
        if self.table.filter.take().is_some() {
            self.map.viewport = Default::default();
            return self.restart_rows();
        }
        let (Some(graph), Some([vertex, _])) = (self.graph().cloned(), self.selected_ends()) else { return };
        if let Some(found) = self.communities().cloned() {
            let number = found.as_slice()[vertex as usize];
            let includes = move || found.as_slice().iter().map(|&own| own == number).collect();
            return self.set_filter(format!("community {number}"), includes);
        }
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
            return self.complain("a late round of a large graph keeps no names; choose the last round");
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
            move |_| Ok(RowFilter { title, includes: Arc::new(includes()) }),
            |app, filter| {
                app.table.filter = Some(filter);
                app.view = if app.view == View::Map { View::Map } else { View::Ranking };
                app.map.viewport = Default::default();
                app.trail = Vec::new();
                app.close_page();
                app.restart_rows();
            },
        );
    }
}

//! Removing vertices and edges, seeing what that changes, and putting them back.

use crate::Graph;
use crate::app::insight::Shifts;
use crate::app::tui::action::View;
use crate::app::tui::jobs::Task;
use crate::app::tui::state::{App, Colouring, Page, Scroll};
use crate::engine::what_if::{Against, Damage};
use crate::messages::text;

impl App {
    pub fn has_removal(&self) -> bool {
        self.inquiry.has_removal()
    }

    pub(super) fn close_page(&mut self) {
        self.page = Page::Table;
    }

    /// All that is marked, or else the selection.
    pub(super) fn remove_chosen(&mut self) {
        if let Some(links) = self.selected_line().filter(|_| self.marks.is_empty()) {
            return self.start_removing(Vec::new(), Vec::new(), links);
        }
        let marked =
            self.marks.vertices.iter().map(|&v| [v as u32; 2]).chain(self.marks.edges.iter().copied());
        let chosen =
            if self.marks.is_empty() { Vec::from_iter(self.selected_ends()) } else { marked.collect() };
        self.remove(&chosen);
    }

    /// Among streets a row is one line, whatever runs beside it. These are the links that draw it.
    fn selected_line(&self) -> Option<Vec<u32>> {
        let (graph, scoring) = (self.graph()?, self.scored()?.ranking.scoring());
        let originals =
            graph.geometry.as_ref().filter(|_| scoring.streets.is_some())?.originals(&graph.links.ends);
        let line = originals[scoring.link(self.selected_item()?)? as usize];
        Some((0..).zip(originals).filter(|&(_, &own)| own == line).map(|(link, _)| link).collect())
    }

    /// Each item has the ends of an edge, or a vertex twice.
    pub(super) fn remove(&mut self, chosen: &[[u32; 2]]) {
        let Some(graph) = self.graph().cloned().filter(|_| !chosen.is_empty()) else { return };
        let shown = self.scored().map(|scored| scored.ranking.scoring());
        let (mut links, mut unnamed) = (Vec::new(), Vec::new());
        for &ends in chosen {
            // A row shows one link, and a footbridge beside a road bridge is another.
            match shown.and_then(|scoring| scoring.links_named_as(&graph, ends)) {
                Some(named) => links.extend(named),
                None => unnamed.push(ends),
            }
        }
        let all = unnamed.iter().map(|&[u, v]| (u as usize, v as usize));
        let (vertices, edges): (Vec<_>, Vec<_>) = all.partition(|(u, v)| u == v);
        let vertices = Vec::from_iter(vertices.into_iter().map(|(v, _)| v));
        self.start_removing(vertices, edges, links);
    }

    fn start_removing(&mut self, vertices: Vec<usize>, edges: Vec<(usize, usize)>, links: Vec<u32>) {
        let Some(graph) = self.graph().cloned() else { return };
        self.say("removing…");
        self.jobs.start(
            Task::Load,
            move |_| graph.without_links(&vertices, &edges, &links),
            Self::show_removal,
        );
    }

    pub(super) fn show_removal(&mut self, left: Graph) {
        self.inquiry.push(left);
        self.table.query.clear();
        self.enter_world();
        self.message = None;
        self.show_changes();
    }

    pub(super) fn show_changes(&mut self) {
        self.trail.clear();
        self.page = Page::Changes(Scroll::default());
        self.map.choose(Colouring::Change);
        self.view = if self.view == View::Map { View::Map } else { View::Ranking };
        if self.scored().is_none() {
            self.start_run();
        }
    }

    pub(super) fn undo_removal(&mut self) {
        let Some(names) = self.inquiry.undo() else { return };
        self.enter_world();
        self.say(format!("{} {} back", text::listed(&names, 3), if names.len() == 1 { "is" } else { "are" }));
    }

    pub(super) fn next_baseline(&mut self) {
        let (against, words) = match self.inquiry.against {
            Against::WholeGraph => (Against::LastStep, "the last step"),
            Against::LastStep => (Against::WholeGraph, "the whole graph"),
        };
        self.inquiry.set_against(against);
        self.say(format!("changes are against {words}"));
        self.find_damage();
        self.find_shifts();
        self.refresh_rows();
        self.score_what_is_missing();
    }

    pub(super) fn find_damage(&mut self) {
        self.changes.damage = None;
        let (Some(before), Some(after)) =
            (self.inquiry.baseline_graph().filter(|_| self.has_removal()), self.graph())
        else {
            return;
        };
        let (before, after, options) = (before.clone(), after.clone(), self.options().clone());
        self.jobs.start(
            Task::Damage,
            move |line| Damage::between([&before, &after], &options, &line.control),
            |app, damage| app.changes.damage = Some(damage),
        );
    }

    pub(super) fn find_shifts(&mut self) {
        self.changes.shifts = None;
        self.jobs.cancel(Task::Shifts);
        let (Some(both), Some(before), Some(after)) =
            (self.inquiry.comparison(), self.inquiry.baseline_graph().cloned(), self.graph().cloned())
        else {
            return;
        };
        self.jobs.start(
            Task::Shifts,
            move |_| Ok(Shifts::new([&before, &after], &both)),
            |app, shifts| app.changes.shifts = Some(shifts),
        );
    }
}

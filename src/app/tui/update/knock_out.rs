//! Knock-outs, and the step of them that is selected.

use std::sync::Arc;

use crate::app::tui::action::{Motion, View};
use crate::app::tui::jobs::Task;
use crate::app::tui::keys::WORDING;
use crate::app::tui::state::{App, Asked, Colouring, Cursor, Curves, Overlay, Page, RunStatus};
use crate::engine::what_if::{OtherOrders, knock_out_watched};

pub const USUAL_STEPS: usize = 20;

impl App {
    pub fn knock_outs(&self) -> Option<&Curves> {
        self.inquiry.findings()?.knock_outs.as_ref()
    }

    /// Knock-outs that are known for this measure are shown again first.
    pub(super) fn ask_knock_outs(&mut self) {
        let is_known =
            self.knock_outs().is_some_and(|curves| curves.knocked.scoring.measure == self.options().measure);
        match is_known && !matches!(self.page, Page::KnockOut(_)) {
            true => self.open_knock_outs(),
            false => self.overlay = Overlay::Number(Asked::KnockOuts, String::new()),
        }
    }

    pub(super) fn accept_knock_outs(&mut self, typed: &str) {
        match if typed.is_empty() { Ok(USUAL_STEPS) } else { typed.replace(',', "").parse() } {
            Ok(steps @ 1..) => self.start_knock_outs(steps),
            _ => self.complain("type a number from 1 up"),
        }
    }

    fn open_knock_outs(&mut self) {
        self.page = Page::KnockOut(Cursor::default());
        self.view = View::Ranking;
        self.trail.clear();
        self.map.choose(Colouring::KnockOut);
        self.go_to_step(Motion::To(usize::MAX));
    }

    pub(super) fn start_knock_outs(&mut self, steps: usize) {
        self.overlay = Overlay::None;
        let options = self.options().clone().with_first_radius();
        if let Err(error) = options.check_for_knock_outs() {
            return self.complain(error.spelled(&WORDING));
        }
        let (Some(graph), Some(findings)) = (self.graph().cloned(), self.inquiry.findings_mut()) else {
            return;
        };
        findings.knock_outs = None;
        self.stop_kernel();
        self.open_knock_outs();
        self.jobs.start(
            Task::Series,
            move |line| {
                let others = Arc::new(OtherOrders::new(&graph, &options, steps, &line.control)?);
                let knocked =
                    knock_out_watched(&graph, &options, steps, &line.control, &mut |progress, so_far| {
                        let (progress, curves) = (
                            progress.clone(),
                            Curves { knocked: Arc::new(so_far.clone()), others: others.clone() },
                        );
                        line.tell(|app| {
                            app.show_series(progress);
                            app.take_curves(curves);
                        });
                    })?;
                Ok(Curves { knocked: Arc::new(knocked), others })
            },
            |app, curves| {
                app.run = RunStatus::default();
                app.take_curves(curves);
            },
        );
    }

    /// A selection on the last step stays on the last.
    fn take_curves(&mut self, curves: Curves) {
        let known = self.knock_outs().map_or(0, |curves| curves.knocked.steps().len());
        if let Some(findings) = self.inquiry.findings_mut() {
            findings.knock_outs = Some(curves);
        }
        if matches!(&self.page, Page::KnockOut(cursor) if cursor.selected + 1 >= known) {
            self.go_to_step(Motion::To(usize::MAX));
        }
    }

    pub(super) fn go_to_step(&mut self, motion: Motion) {
        let steps = self.knock_outs().map_or(0, |curves| curves.knocked.steps().len());
        if let Page::KnockOut(cursor) = &mut self.page {
            cursor.go(motion, steps);
        }
    }

    /// The knock-outs on show, and how many steps there are up to the selected one.
    pub fn selected_steps(&self) -> Option<(&Curves, usize)> {
        let (Page::KnockOut(cursor), Some(curves)) = (&self.page, self.knock_outs()) else { return None };
        Some((curves, curves.knocked.steps().len().min(cursor.selected + 1)))
    }

    pub(super) fn remove_knocked_out(&mut self) {
        let Some((Curves { knocked, .. }, count)) = self.selected_steps() else { return };
        let chosen =
            Vec::from_iter(knocked.steps()[..count].iter().map(|step| knocked.scoring.both_ends(step.item)));
        self.remove(&chosen);
    }
}

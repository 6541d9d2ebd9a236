//! The paper's experiment as stacked bars: the time taken, and the edges left.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use super::paint::{Painter, below};
use super::theme::{ACCENT, NOTE, QUIET, STRONG};
use crate::app::tui::jobs::Task;
use crate::app::tui::state::App;
use crate::engine::run::{COMBINATIONS, Trial};
use crate::messages::text::{duration, grouped};

const LABEL_WIDTH: usize = 7;
const FIGURES_WIDTH: usize = 21;

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let (trials, is_running) = (&app.compare.trials, app.jobs.is_running(Task::Compare));
    if trials.is_empty() && !is_running {
        let area = painter.pane(area, "A timing experiment: what do the reductions buy on this graph?", "");
        let what = format!(
            "The paper's experiment computes the same scores {} times, and times each run: in the file's order, with more and more of the reductions, and with auto.",
            COMBINATIONS.len()
        );
        return painter.prose(
            below(area, 1),
            vec![
                what.into(),
                Line::default(),
                vec![Span::styled("Enter", STRONG), " runs it.".into()].into(),
            ],
        );
    }
    let [times, edges] = Layout::vertical([Fill(1), Fill(1)]).areas(area);
    let difference = trials.iter().map(|trial| trial.difference).fold(0.0, f64::max);
    let agreement = if difference == 0.0 {
        "the scores are the same".into()
    } else {
        format!("scores differ by {difference:.0e} at most")
    };
    let times = painter.pane(times, "Time: ▄ reducing ▇ kernel", &agreement);
    let edges = painter.pane(edges, "Edges left: ▇ largest component ▄ others", "");

    let (fraction, seconds_so_far) = app.compare.current;
    let seconds = |trial: &Trial| [trial.reduce_time, trial.kernel_time].map(|time| time.as_secs_f64());
    let longest = trials
        .iter()
        .map(|trial| seconds(trial).iter().sum())
        .fold(seconds_so_far / fraction.max(0.01), f64::max);
    let most = trials.first().map_or(1, |trial| trial.edges_left.max(1)) as f64;
    for (row, label) in COMBINATIONS.into_iter().enumerate() {
        match trials.get(row) {
            Some(trial) => {
                let [reduce, kernel] = seconds(trial).map(|seconds| seconds / longest);
                let figures = format!(
                    "{} {:>7}",
                    duration(trial.reduce_time + trial.kernel_time),
                    format!("{:.1}×", trial.speedup)
                );
                stack(painter, times, row, label, &[('▄', reduce), ('▇', kernel)], &figures);
                let largest = trial.largest;
                let parts = [('▇', largest as f64 / most), ('▄', (trial.edges_left - largest) as f64 / most)];
                stack(painter, edges, row, label, &parts, &grouped(trial.edges_left));
            }
            None if is_running && row == trials.len() => {
                let doing = if app.run.is_paused { "paused" } else { "running" };
                let state = format!("{doing} {:.0}%", 100.0 * fraction);
                stack(painter, times, row, label, &[('▇', seconds_so_far / longest)], &state);
                stack(painter, edges, row, label, &[], "");
            }
            None => [times, edges].into_iter().for_each(|area| stack(painter, area, row, label, &[], "")),
        }
    }
}

fn stack(painter: &mut Painter, area: Rect, row: usize, label: &str, parts: &[(char, f64)], figures: &str) {
    let width = usize::from(area.width).saturating_sub(LABEL_WIDTH + FIGURES_WIDTH);
    let mut room = width;
    let mut spans = vec![Span::styled(format!("{label:LABEL_WIDTH$}"), QUIET)];
    for &(glyph, share) in parts {
        let cells = ((share * width as f64).round() as usize).min(room);
        room -= cells;
        spans.push(Span::styled(glyph.to_string().repeat(cells), if glyph == '▇' { ACCENT } else { NOTE }));
    }
    spans.push(format!("{figures:>0$}", room + FIGURES_WIDTH).into());
    painter.line(area, row * (usize::from(area.height) / COMBINATIONS.len()).clamp(1, 3), spans);
}

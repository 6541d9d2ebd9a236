//! Knock-outs: the largest component as it falls, beside its fall by degree and at random, and the steps.

use ratatui::layout::Constraint::{Fill, Length, Percentage};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use super::WIDE;
use super::paint::{Painter, below, fitted};
use super::theme::{ACCENT, NOTE, QUIET, SELECTED, STRONG};
use crate::Graph;
use crate::app::tui::state::{App, Cursor, Curves};
use crate::app::wording;
use crate::messages::text::{self, counted, grouped};

pub fn draw(painter: &mut Painter, area: Rect, app: &App, graph: &Graph, cursor: &Cursor) {
    let Some((curves, selected)) = app.selected_steps() else {
        let inside = painter.pane(area, "Knock-outs", "");
        return painter.prose(
            inside,
            if app.is_computing() { "Removing by degree, to compare…" } else { "There are no steps." },
        );
    };
    let [chart, list] = match area.width >= WIDE {
        true => Layout::horizontal([Percentage(55), Fill(1)]),
        false => Layout::vertical([Percentage(58), Fill(1)]),
    }
    .areas(area);
    draw_curves(painter, chart, curves, selected);
    draw_steps(painter, list, graph, curves, cursor);
}

fn draw_curves(painter: &mut Painter, area: Rect, Curves { knocked, others }: &Curves, selected: usize) {
    let steps = counted(others.by_degree.len(), "step", "steps");
    let area = painter.pane(area, "The largest component", &format!("in vertices, over {steps}"));
    let (highest, last_step) = (knocked.largest.max(1), others.by_degree.len().max(1));
    let [upper, axis] = Layout::vertical([Fill(1), Length(1)]).areas(area);
    let [sizes, _, canvas] =
        Layout::horizontal([Length(grouped(highest).len() as u16), Length(1), Fill(1)]).areas(upper);
    if canvas.is_empty() {
        return;
    }
    painter.line(sizes, 0, Line::styled(grouped(highest), QUIET));
    painter.line(sizes, usize::from(sizes.height) - 1, Line::styled("0", QUIET).right_aligned());
    let axis = Rect { y: axis.y, height: 1, ..canvas };
    let legend = vec![
        Span::styled(format!("── by {}  ", knocked.scoring.measure_name()), ACCENT),
        Span::styled(format!("┈┈ {}  ", wording::by_degree(&knocked.scoring)), NOTE),
        Span::styled("· · at random", QUIET),
    ];
    painter.line(axis, 0, legend);

    let (across, down) = (2 * usize::from(canvas.width) - 1, 4 * usize::from(canvas.height) - 1);
    let row_of = |size: usize| down - (size * down + highest / 2) / highest;
    let by_leader =
        |step: usize| step.checked_sub(1).map_or(Some(highest), |at| Some(knocked.steps().get(at)?.largest));
    let of_degree =
        |step: usize| step.checked_sub(1).map_or(Some(highest), |at| others.by_degree.get(at).copied());
    let at_random = |step: usize| {
        step.checked_sub(1).map_or(Some(highest), |at| Some(others.at_random.get(at)?.round() as usize))
    };
    let step_at = |x: usize| x * last_step / across;
    let dotted = (0..=across).step_by(2).filter_map(|x| Some((x, row_of(of_degree(step_at(x))?))));
    let solid = (0..=across).filter_map(|x| {
        let [from, to] = [x.saturating_sub(1), x].map(|x| by_leader(step_at(x)).map(row_of));
        Some((from?..=to?).map(move |y| (x, y)))
    });
    let sparse = (0..=across).step_by(4).filter_map(|x| Some((x, row_of(at_random(step_at(x))?))));
    sparse.for_each(|(x, y)| _ = painter.dot(canvas, (x as u16, y as u16), QUIET));
    dotted.for_each(|(x, y)| _ = painter.dot(canvas, (x as u16, y as u16), NOTE));
    solid.flatten().for_each(|(x, y)| _ = painter.dot(canvas, (x as u16, y as u16), ACCENT));
    if let Some(size) = by_leader(selected) {
        let (x, y) = ((selected * across).div_ceil(last_step), row_of(size));
        painter.put((canvas.x + x as u16 / 2, canvas.y + y as u16 / 4), (SELECTED.patch(STRONG), "✚"));
    }
}

fn draw_steps(
    painter: &mut Painter,
    area: Rect,
    graph: &Graph,
    Curves { knocked, others }: &Curves,
    cursor: &Cursor,
) {
    let (steps, scoring, by_degree) = (knocked.steps(), &knocked.scoring, &others.by_degree);
    let stopped = if knocked.has_stopped_early() { ", stopped early" } else { "" };
    let aside = format!("{}, {}", scoring.measure_name(), knocked.scale.name());
    let area =
        painter.pane(area, &format!("{}{stopped}", counted(steps.len(), "knock-out", "knock-outs")), &aside);
    let window = cursor.window(steps.len(), usize::from(area.height).saturating_sub(1));
    let highest = steps[window].iter().chain(steps.first()).map(|step| step.score).fold(0.0, f64::max);
    let (number, score) =
        (grouped(by_degree.len()).len().max(4), text::score(highest, highest).len().max(5) + 1);
    let name = usize::from(area.width).saturating_sub(number + score + 37);
    let line = |[step, own, points, components, largest, other]: [&str; 6]| {
        format!(
            "{step:>number$}  {}{points:>score$}{components:>12}{largest:>10}{other:>11}",
            fitted(own, name)
        )
    };
    let heading = line(["step", "removed", "score", "components", "largest", "by degree"]);
    painter.line(area, 0, Line::styled(format!("  {heading}"), QUIET));
    painter.list(below(area, 1), cursor, steps.len(), |row| {
        let step = steps[row];
        let [number, components, largest] = [row + 1, step.components, step.largest].map(grouped);
        let other = by_degree.get(row).copied().map(grouped).unwrap_or_default();
        let (name, score) = (scoring.full_name(graph, step.item), text::score(step.score, highest));
        vec![line([&number, &name, &score, &components, &largest, &other]).into()]
    });
}

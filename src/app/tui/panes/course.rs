//! The course of a score across several graphs: as a sparkline in a row, and as a chart.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, clipped};
use super::theme::{ACCENT, NOTE, QUIET};
use crate::app::tui::state::App;
use crate::messages::text::{self, counted, grouped};

const BLOCKS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
/// For a graph that lacks the item, or has no scores yet.
const ABSENT: &str = "·";
const WIDEST_BAR: usize = 10;
/// The rows of a chart, with its axis.
pub const HEIGHT: u16 = 5;

/// A graph's score, or the highest of several graphs that share a bar.
struct Bar {
    score: Option<f64>,
    style: Style,
}

fn bars(app: &App, item: u32, most: usize) -> Option<(Vec<Bar>, f64)> {
    let (course, (_, at)) = (app.courses()?.of(app.identity(item)?, app.options().scale), app.graphs()?);
    let count = course.len().min(most);
    let bar = |bar: usize| {
        let graphs = bar * course.len() / count..(bar + 1) * course.len() / count;
        let style = if graphs.contains(&at) { NOTE } else { ACCENT };
        Bar { score: course[graphs].iter().flatten().map(|&(score, _)| score).reduce(f64::max), style }
    };
    Some((
        (0..count).map(bar).collect(),
        course.iter().flatten().map(|&(score, _)| score).fold(0.0, f64::max),
    ))
}

/// A bar's part in one of so many rows, counted from the bottom. A score of zero still shows.
fn cell(bar: &Bar, highest: f64, [row, rows]: [usize; 2]) -> (&'static str, Style) {
    let Some(score) = bar.score else { return (if row == 0 { ABSENT } else { " " }, QUIET) };
    // A full block would join the line above.
    let eighths = 1 + (score / highest.max(f64::MIN_POSITIVE) * (8 * rows - 2) as f64).round() as usize;
    (BLOCKS[eighths.saturating_sub(8 * row).min(8)], bar.style)
}

/// In exactly `width` cells. Each row has its own scale.
pub fn sparkline(app: &App, item: u32, width: usize) -> Vec<Span<'static>> {
    let (bars, highest) = bars(app, item, width).unwrap_or_default();
    let cells =
        bars.iter().map(|bar| cell(bar, highest, [0, 1])).map(|(symbol, style)| Span::styled(symbol, style));
    cells.chain([" ".repeat(width - bars.len()).into()]).collect()
}

pub fn draw(painter: &mut Painter, area: Rect, app: &App, item: u32) {
    let (Some(courses), Some(identity), Some((graphs, _))) =
        (app.courses(), app.identity(item), app.graphs())
    else {
        return;
    };
    let ranks = courses
        .of(identity, app.options().scale)
        .into_iter()
        .zip(0..)
        .filter_map(|(own, at)| Some((own?.1, at)));
    let ranks = Vec::from_iter(ranks);
    let best = ranks
        .iter()
        .min()
        .map(|&(rank, at)| format!("best rank {} in {}", grouped(rank), clipped(&graphs.short_name(at), 24)));
    let title = format!("In {} of {}", grouped(ranks.len()), counted(graphs.count(), "graph", "graphs"));
    let area = painter.pane(area, &title, &best.unwrap_or_default());
    let [upper, axis] = Layout::vertical([Fill(1), Length(1)]).areas(area);
    let [scores, _, canvas] = Layout::horizontal([Length(7), Length(1), Fill(1)]).areas(upper);
    let Some((bars, highest)) = bars(app, item, canvas.width.into()).filter(|_| !canvas.is_empty()) else {
        return;
    };
    let (rows, step) = (usize::from(canvas.height), (usize::from(canvas.width) / bars.len()).min(WIDEST_BAR));
    painter.line(scores, 0, Line::styled(text::short(highest), QUIET).right_aligned());
    painter.line(scores, rows - 1, Line::styled(if rows > 1 { "0" } else { "" }, QUIET).right_aligned());
    for row in 0..rows {
        let gap = usize::from(step > 2);
        let spans = bars.iter().map(|bar| cell(bar, highest, [row, rows]));
        let spans =
            spans.map(|(symbol, style)| Span::styled(symbol.repeat(step - gap) + &" ".repeat(gap), style));
        painter.line(canvas, rows - 1 - row, Line::from_iter(spans));
    }
    let axis = Rect { x: canvas.x, width: ((step * bars.len()) as u16).max(canvas.width.min(30)), ..axis };
    let names = Vec::from_iter((0..graphs.count()).map(|at| graphs.short_name(at)));
    if bars.len() == names.len() && names.iter().all(|name| name.width() < step) {
        let name = |(name, bar): (&String, &Bar)| {
            Span::styled(super::paint::fitted(name, step), if bar.style == NOTE { NOTE } else { QUIET })
        };
        painter.line(axis, 0, Line::from_iter(names.iter().zip(&bars).map(name)));
    } else {
        let [first, last] = [0, names.len() - 1].map(|at| {
            Span::styled(clipped(&names[at], usize::from(axis.width / 2).saturating_sub(1)), QUIET)
        });
        painter.line(axis, 0, first);
        painter.line(axis, 0, Line::from(last).right_aligned());
    }
}

//! Degree against score, with the bottlenecks and the selection named.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use super::histogram::power_of_ten;
use super::labels::{self, Named};
use super::paint::{Painter, clipped};
use super::theme::{ACCENT, NOTE, QUIET, SELECTED, STRONG};
use crate::app::insight::Plot;
use crate::app::tui::action::Action;
use crate::messages::text::{self, counted, grouped};
use crate::{Graph, Ranking};

/// One bottleneck is named for so many cells.
const CELLS_PER_LABEL: usize = 240;
/// The width at which the title has room to name the band and the bottlenecks.
const FOR_BOTH_KEYS: u16 = 50;

pub fn draw(
    painter: &mut Painter,
    area: Rect,
    graph: &Graph,
    ranking: &Ranking,
    plot: &Plot,
    selected: Option<u32>,
) {
    let found = Some(plot.bottlenecks.len()).filter(|&count| count > 0);
    let aside = found.map(|count| match plot.band.is_empty() || area.width >= FOR_BOTH_KEYS {
        true => format!("● {}", counted(count, "bottleneck", "bottlenecks")),
        false => format!("● {count}"),
    });
    let aside = Vec::from_iter((!plot.band.is_empty()).then(|| "░ chance".into()).into_iter().chain(aside));
    let area = painter.pane(area, "Score by degree", &aside.join(" "));
    let Some(canvas) = axes(painter, area, ranking, plot) else { return };
    let dot = |[x, y]: [f32; 2]| {
        (
            (x * f32::from(2 * canvas.width - 1)).round() as u16,
            ((1.0 - y) * f32::from(4 * canvas.height - 1)).round() as u16,
        )
    };
    let cell_of_dot = |(x, y): (u16, u16)| (canvas.x + x / 2, canvas.y + y / 4);
    for x in 0..canvas.width {
        let across = f32::from(x) / f32::from(canvas.width - 1);
        let Some([low, high]) = plot.band_at(across) else { continue };
        let [top, bottom] = [high, low].map(|up| cell_of_dot(dot([across, up])).1);
        (top..=bottom).for_each(|y| painter.put((canvas.x + x, y), (QUIET, "░")));
    }
    for &(vertex, point) in &plot.points {
        if painter.dot(canvas, dot(point), ACCENT) {
            let (x, y) = cell_of_dot(dot(point));
            painter.targets.push((Rect::new(x, y, 1, 1), Action::SelectItem(vertex)));
        }
    }

    let cell_of = |vertex: u32| cell_of_dot(dot(plot.point(ranking, vertex)));
    let named = |vertex: u32, style| Named {
        mark: cell_of(vertex),
        label: Line::styled(clipped(&graph.labels.get(vertex as usize), 16), style),
        on_click: Action::SelectItem(vertex),
    };
    let others = plot.bottlenecks.iter().copied().filter(|&vertex| Some(vertex) != selected);
    let room = canvas.area() as usize / CELLS_PER_LABEL;
    let chosen = selected.filter(|_| room > 0).map(|vertex| named(vertex, SELECTED));
    let all = chosen.into_iter().chain(others.clone().take(room).map(|vertex| named(vertex, NOTE)));
    labels::draw(painter, canvas, all.collect(), [&Vec::from_iter(others.clone().map(cell_of)), &[]]);
    for vertex in others.rev() {
        let (x, y) = cell_of(vertex);
        painter.put((x, y), (NOTE, "●"));
        painter.targets.push((Rect::new(x, y, 1, 1), Action::SelectItem(vertex)));
    }
    selected.inspect(|&vertex| painter.put(cell_of(vertex), (SELECTED.patch(STRONG), "✚")));
}

/// Returns what they leave for the points, if anything.
fn axes(painter: &mut Painter, area: Rect, ranking: &Ranking, plot: &Plot) -> Option<Rect> {
    let (top, bottom) =
        (text::short(ranking.highest()), format!("≤{}", text::short(plot.floor * ranking.highest())));
    let width = top.len().max(bottom.chars().count()) as u16;
    let [upper, lower] = Layout::vertical([Fill(1), Length(1)]).areas(area);
    let [scores, _, canvas] = Layout::horizontal([Length(width), Length(1), Fill(1)]).areas(upper);
    if canvas.width < 8 || canvas.height < 2 {
        return None;
    }
    painter.line(scores, 0, Line::styled(top, QUIET).right_aligned());
    painter.line(scores, usize::from(scores.height) - 1, Line::styled(bottom, QUIET).right_aligned());
    let degrees = Rect { y: lower.y, height: 1, ..canvas };
    let highest = format!("degree {}", grouped(plot.highest_degree.max(2) as usize));
    let decades = (0..=plot.highest_degree.max(1).ilog10()).map(|decade| {
        ((plot.across(10u32.pow(decade)) * f32::from(degrees.width - 1)) as u16, power_of_ten(decade as i32))
    });
    for (x, label) in
        decades.filter(|(x, label)| usize::from(*x) + label.len() + highest.len() + 2 < degrees.width.into())
    {
        painter.line(
            Rect { x: degrees.x + x, width: label.len() as u16, ..degrees },
            0,
            Line::styled(label, QUIET),
        );
    }
    painter.line(degrees, 0, Line::from(Span::styled(highest, QUIET)).right_aligned());
    Some(canvas)
}

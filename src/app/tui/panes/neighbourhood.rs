//! A drawing of a vertex among its neighbours.
//!
//! Neighbours stand on two arcs, each on a row of its own, so no label covers another. A hub's
//! are shown a page at a time.

use ratatui::layout::Rect;
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{self, Canvas};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, clipped};
use super::theme::{BLUE, GREY, HEADING, NOTE, ORANGE, PLAIN, STRONG};
use crate::messages::text::grouped;
use crate::{Graph, Ranking};

const MOST_SHOWN: usize = 24;

/// The neighbours with the highest scores, found without sorting them all.
pub fn preview(painter: &mut Painter, area: Rect, graph: &Graph, ranking: &Ranking, vertex: u32) {
    let mut places: Vec<usize> =
        graph.adjacency.neighbours(vertex).iter().map(|&v| ranking.place_of(v)).collect();
    if places.len() > MOST_SHOWN {
        places.select_nth_unstable(MOST_SHOWN);
        places.truncate(MOST_SHOWN);
    }
    places.sort_unstable();
    let best: Vec<u32> = places.into_iter().map(|place| ranking.entry(place).vertex as u32).collect();
    draw(painter, area, graph, vertex, &best, None);
}

/// Draws the page of `neighbours` that holds the selected one, and that one's edges to the rest.
pub fn draw(
    painter: &mut Painter,
    area: Rect,
    graph: &Graph,
    vertex: u32,
    neighbours: &[u32],
    selected: Option<usize>,
) {
    let rows = usize::from(area.height.saturating_sub(painter.frame_height()));
    let page = (rows.div_ceil(2) * 2).clamp(2, MOST_SHOWN);
    let first = selected.unwrap_or(0) / page * page;
    let shown = &neighbours[first.min(neighbours.len())..neighbours.len().min(first + page)];
    let degree = graph.adjacency.degree(vertex);
    let aside = if shown.len() < degree {
        format!("{}–{} of {}", first + 1, first + shown.len(), grouped(degree))
    } else {
        String::new()
    };
    let area = painter.pane(area, "Neighbourhood", &aside);
    if area.width < 12 || area.height < 3 {
        return;
    }

    let (width, height) = (f64::from(area.width), f64::from(area.height));
    let centre = (area.width / 2, (area.height - 1) / 2);
    let label_width = (area.width / 4).min(26);
    let reach = f64::from(centre.0 - label_width - 2).min(2.2 * height);
    let cell = |index: usize| {
        let (on_right, count) = (index.is_multiple_of(2), (shown.len() + 1 - index % 2) / 2);
        let spacing = ((area.height - 1) / (count as u16 - 1).max(1)).min(4);
        let y = (area.height - 1 - spacing * (count as u16 - 1)) / 2 + spacing * (index / 2) as u16;
        let rise = (f64::from(y) - f64::from(centre.1)) / (0.62 * height);
        let out = (reach * (1.0 - rise * rise).sqrt()).round() as u16;
        (if on_right { centre.0 + out } else { centre.0 - out }, y)
    };
    let chosen = selected.map(|index| index - first).filter(|&index| index < shown.len());

    Canvas::default()
        .marker(Marker::Braille)
        .x_bounds([0.0, width])
        .y_bounds([0.0, height])
        .paint(|context| {
            let mut join = |(x1, y1): (u16, u16), (x2, y2): (u16, u16), colour| {
                let (x, y) = (|x| f64::from(x) + 0.5, |y| height - f64::from(y) - 0.5);
                context.draw(&canvas::Line::new(x(x1), y(y1), x(x2), y(y2), colour));
            };
            (0..shown.len()).for_each(|index| join(centre, cell(index), GREY));
            if let Some(chosen) = chosen {
                let shared = (0..shown.len())
                    .filter(|&other| graph.adjacency.find_arc(shown[chosen], shown[other]).is_some());
                shared.for_each(|other| join(cell(chosen), cell(other), BLUE));
                join(centre, cell(chosen), ORANGE);
            }
        })
        .render(area, painter.buffer);

    let mut put = |(x, y): (u16, u16), text: String, style| {
        let place = Rect::new(area.x + x, area.y + y, text.width() as u16, 1).intersection(area);
        painter.line(place, 0, Line::styled(text, style));
    };
    for (index, &neighbour) in shown.iter().enumerate() {
        let ((x, y), name) = (cell(index), graph.labels.get(neighbour as usize));
        let (dot, style) = if Some(index) == chosen { ('◉', NOTE.patch(STRONG)) } else { ('●', PLAIN) };
        if index.is_multiple_of(2) {
            put(
                (x, y),
                format!("{dot} {}", clipped(&name, usize::from(area.width - x).saturating_sub(2))),
                style,
            );
        } else {
            let name = clipped(&name, usize::from(x).saturating_sub(1));
            put((x.saturating_sub(name.width() as u16 + 1), y), format!("{name} {dot}"), style);
        }
    }
    let name = format!(" {} ", clipped(&graph.labels.get(vertex as usize), (1.4 * reach) as usize));
    put((centre.0.saturating_sub(name.width() as u16 / 2), centre.1), name, HEADING);
}

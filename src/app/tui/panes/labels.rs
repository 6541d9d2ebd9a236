//! Names on a drawing, each beside its mark or tied to it by a line.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::paint::Painter;
use super::theme::QUIET;
use crate::app::map::{Label, Labels};
use crate::app::tui::action::Action;

pub struct Named<'a> {
    /// A cell of the screen.
    pub mark: (u16, u16),
    pub label: Line<'a>,
    pub on_click: Action,
}

/// The first come first to the free places. No label covers a mark, or a cell that is `kept`, and few cover one that is `avoided`.
pub fn draw(painter: &mut Painter, canvas: Rect, named: Vec<Named>, [kept, avoided]: [&[(u16, u16)]; 2]) {
    let inward = |(x, y): (u16, u16)| [f32::from(x - canvas.x), f32::from(y - canvas.y)];
    let outward = |[x, y]: [f32; 2]| (canvas.x + x.round() as u16, canvas.y + y.round() as u16);
    let marks: Vec<_> = named.iter().map(|own| own.mark).chain(kept.iter().copied()).collect();
    let mut labels = Labels::on(
        [canvas.width, canvas.height].map(f32::from),
        marks.iter().copied().map(inward),
        avoided.iter().copied().map(inward),
    );
    let mut placed = Vec::new();
    for own in named {
        let Some(Label { corner, tie }) = labels.place(inward(own.mark), own.label.width() as f32) else {
            continue;
        };
        let (from, to) = (inward(own.mark), tie.unwrap_or(inward(own.mark)));
        let steps = (to[0] - from[0]).abs().max((to[1] - from[1]).abs());
        let between = (1..=steps as u16).map(|step| {
            outward([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * f32::from(step) / steps))
        });
        let stroke = match (to[0] - from[0]) * (to[1] - from[1]) {
            _ if to[1] == from[1] => "─",
            _ if (to[1] - from[1]).abs() > 2.0 * (to[0] - from[0]).abs() => "│",
            _ if (to[0] - from[0]).abs() > 2.0 * (to[1] - from[1]).abs() => "─",
            ..0.0 => "╱",
            _ => "╲",
        };
        between.filter(|cell| !marks.contains(cell)).for_each(|cell| painter.put(cell, (QUIET, stroke)));
        placed.push((outward(corner), own));
    }
    for ((x, y), Named { label, on_click, .. }) in placed {
        let area = Rect::new(x, y, label.width() as u16, 1);
        area.positions().for_each(|position| painter.buffer[position].reset());
        painter.line(area, 0, label);
        painter.targets.push((area, on_click));
    }
}

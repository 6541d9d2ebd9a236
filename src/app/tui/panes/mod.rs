//! Draws the state, a file for each pane. Drawing costs no more than the screen holds, but for the map,
//! which makes one pass over its picture.

mod chrome;
mod compare;
mod components;
mod course;
mod help;
mod histogram;
mod inspect;
mod interval;
mod kernel;
mod knock_out;
mod labels;
mod leaders;
mod map;
mod neighbourhood;
mod paint;
mod palette;
mod picker;
mod plot;
mod ranking;
mod raster;
mod reading;
mod reduce;
mod rounds;
pub mod theme;
mod toggles;
mod what_if;
mod why;

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Color;
use ratatui::text::Line;

use super::action::{Action, View};
use super::state::{App, Overlay, Page};
use paint::{Painter, below};

const SMALLEST: (u16, u16) = (60, 18);
/// From here on, panes have boxes.
const ROOMY_HEIGHT: u16 = 34;
/// From here on, panes sit side by side.
const WIDE: u16 = 150;

/// Returns the places that take a click.
pub fn draw(frame: &mut Frame, app: &App, in_colour: bool) -> Vec<(Rect, Action)> {
    let area = frame.area();
    let mut painter =
        Painter { buffer: frame.buffer_mut(), targets: Vec::new(), is_compact: area.height < ROOMY_HEIGHT };
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        let plea = format!(
            "This window is a little too small. Please make it at least {}×{}, or press q to quit.",
            SMALLEST.0, SMALLEST.1
        );
        painter.prose(below(area, usize::from(area.height / 4)), Line::from(plea).centered());
        return Vec::new();
    }
    let [title, body, status, hints] =
        Layout::vertical([Length(1), Fill(1), Length(1), Length(1)]).areas(area);
    chrome::title(&mut painter, title, app);
    draw_body(&mut painter, body, app);
    match &app.overlay {
        Overlay::Help(scroll) => help::keys(&mut painter, body, scroll),
        Overlay::Notices(scroll) => help::notices(&mut painter, body, app, scroll),
        Overlay::Palette(open) => palette::draw(&mut painter, body, open),
        Overlay::None | Overlay::Reading => {}
        // A prompt keeps the mouse from changing what it asks about.
        _ => painter.targets.clear(),
    }
    chrome::long_problem(&mut painter, body, app);
    chrome::status(&mut painter, status, app);
    chrome::hints(&mut painter, hints, app);
    if !in_colour {
        painter.buffer.content.iter_mut().for_each(|cell| _ = cell.set_fg(Color::Reset).set_bg(Color::Reset));
    }
    painter.targets
}

fn draw_body(painter: &mut Painter, area: Rect, app: &App) {
    if matches!(app.overlay, Overlay::Reading) {
        return reading::draw(painter, area, app);
    }
    let Some(graph) = app.graph() else {
        return match (&app.picker, &app.source) {
            (Some(files), None) => picker::draw(painter, area, files),
            _ => _ = painter.line(area, usize::from(area.height / 2), Line::from("Loading…").centered()),
        };
    };
    match (app.view, &app.page, app.scored(), app.trail.last()) {
        (View::Reduce, ..) => reduce::draw(painter, area, app),
        (View::Compare, ..) => compare::draw(painter, area, app),
        (View::Map, ..) => map::draw(painter, area, app),
        (_, Page::Changes(scroll), ..) => what_if::draw(painter, area, app, graph, scroll),
        (_, Page::KnockOut(cursor), ..) => knock_out::draw(painter, area, app, graph, cursor),
        (_, _, Some(scored), Some(visit)) => inspect::draw(painter, area, app, graph, &scored.ranking, visit),
        (_, _, Some(scored), None) => ranking::draw(painter, area, app, graph, scored),
        (_, _, None, _) => kernel::draw(painter, area, app),
    }
}

//! The map: the graph in braille, its leaders' names, a legend, and the selection.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::labels::{self, Named};
use super::paint::{Painter, bar, clipped, percent};
use super::raster::{CELLS_PER_SPARSE_VERTEX, Raster};
use super::theme::{ACCENT, NOTE, PLAIN, PROBLEM, QUIET, SELECTED, STRONG, look};
use crate::Ranking;
use crate::app::map::{Leader, Naming, Palette, Picture, Point, Projection, Subject, Viewport};
use crate::app::tui::action::Action;
use crate::app::tui::state::{App, Colouring, DOTS};
use crate::messages::text::{counted, grouped};

/// In a small world, one leader gets a symbol for this many cells.
const CELLS_PER_LEADER: usize = 40;
/// One leader is named for so many cells. If that many more would name every vertex in view, all are.
const CELLS_PER_LABEL: usize = 220;
const TO_NAME_ALL: usize = 6;
const MOST_LABELS: usize = 10;
/// For each leader that is named, names avoid so many of the vertices or edges that stand out most.
const KEPT_CLEAR: usize = 6;
/// Of what was removed, only the latest are marked: one for so many cells.
const CELLS_PER_GAP: usize = 60;
const LONGEST_NAME: usize = 24;

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let Some(picture) = &app.map.picture else { return placing(painter, area, app) };
    let origin = if picture.places.is_from_file { "the file's coordinates" } else { "computed layout" };
    let zoom = Some(app.map.viewport.zoom).filter(|&zoom| zoom > 1.0).map(|zoom| format!(", {zoom:.1}×"));
    let part = app.table.filter.as_ref().map(|filter| format!(" in {}", filter.title));
    let title = format!("Map of {}{}", picture.title(), part.unwrap_or_default());
    let inside = painter.pane(area, &title, &format!("{origin}{}", zoom.unwrap_or_default()));
    let [canvas, key, footer] = Layout::vertical([Fill(1), Length(1), Length(1)]).areas(inside);
    app.map.area.set(canvas);
    let Some(page) = app.map.projection() else { return };
    let raster = Raster::new(picture, page, 0.0);
    paint(painter, canvas, picture, &raster);
    annotate(painter, canvas, app, page, raster.vertices_in_view);
    painter.line(key, 0, legend(picture));
    painter.line(footer, 0, selection(app, footer.width.into()));
    let note = if raster.is_backbone { "leaders and their backbone" } else { "lesser edges hidden" };
    if raster.is_thinned && legend(picture).width() + note.len() < key.width.into() {
        painter.line(key, 0, Line::from(Span::styled(note, QUIET)).right_aligned());
    }
}

/// The whole graph beside the rounds. What a round removes dissolves as that plays.
pub fn of_pieces(painter: &mut Painter, area: Rect, app: &App) {
    let Some((picture, &Subject::Pieces(_, round))) =
        app.picture().map(|picture| (picture, &picture.subject))
    else {
        return placing(painter, area, app);
    };
    let inside = painter.pane(area, &format!("Map of {}", picture.title()), "");
    let [canvas, key] = Layout::vertical([Fill(1), Length(1)]).areas(inside);
    let size = [f32::from(canvas.width) * DOTS[0], f32::from(canvas.height) * DOTS[1]];
    let page = Viewport::default().onto(&picture.places, size);
    paint(painter, canvas, picture, &Raster::new(picture, page, 1.0 - app.reduce.played(round) as f32));
    painter.line(key, 0, legend(picture));
}

fn placing(painter: &mut Painter, area: Rect, app: &App) {
    let area = painter.pane(area, "Map", "");
    if app.map.places.get().is_none() {
        let middle = usize::from(area.height / 2);
        painter.line(
            area,
            middle,
            Line::from(format!("Placing the vertices… {}", percent(app.map.placed))).centered(),
        );
        painter.line(area, middle + 1, Line::styled(bar(app.map.placed, 26), ACCENT).centered());
    }
}

fn paint(painter: &mut Painter, canvas: Rect, picture: &Picture, raster: &Raster) {
    let width = usize::from(canvas.width);
    let position = |cell: usize| (canvas.x + (cell % width) as u16, canvas.y + (cell / width) as u16);
    for (at, cell) in raster.cells.iter().enumerate() {
        if let Some(symbol) = cell.symbol() {
            painter.buffer[position(at)].set_char(symbol).set_style(look(picture.palette, cell.tone).0);
        }
    }
    let symbols = match picture.palette {
        _ if picture.subject.is_of_edges() => 0,
        _ if raster.is_sparse() => usize::MAX,
        // Dots alone cannot tell a rise from a fall without colour.
        Palette::Change => {
            let marks = raster.marks.iter().take(raster.cells.len() / CELLS_PER_SPARSE_VERTEX);
            marks.take_while(|(spot, _)| spot.tone > 2).count()
        }
        _ if raster.is_backbone => raster.cells.len() / CELLS_PER_LEADER,
        _ => 0,
    };
    for &(spot, cell) in raster.marks.iter().take(symbols) {
        painter.put(position(cell), look(picture.palette, spot.tone));
    }
}

/// Marks and names the leaders and the selection, and shows the marks and where something was removed.
fn annotate(painter: &mut Painter, canvas: Rect, app: &App, page: Projection, vertices_in_view: usize) {
    let Some(picture) = app.picture() else { return };
    let cell = |[x, y]: Point| (canvas.x + (x / DOTS[0]) as u16, canvas.y + (y / DOTS[1]) as u16);
    let room = canvas.area() as usize / CELLS_PER_LABEL;
    let naming = match vertices_in_view <= TO_NAME_ALL * room {
        true => Naming::All(TO_NAME_ALL * room),
        false => Naming::Leaders(room.min(MOST_LABELS)),
    };
    let is_of_items = picture.subject.named_edges().is_some();
    let selected = match &picture.subject {
        Subject::KnockOut(..) | Subject::Route(_) => None,
        // The picture may still be that of another measure.
        _ if is_of_items => app
            .selected_item()
            .filter(|_| app.scored().is_some_and(|scored| names_the_same(picture, &scored.ranking))),
        _ => app.selected_on_map(),
    };
    let selected = selected.and_then(|item| picture.leader(item, page));
    let mut leaders = picture.leaders(page, naming);
    leaders.retain(|leader| selected.as_ref().is_none_or(|own| own.name != leader.name));
    let named = |leader: &Leader, style| Named {
        mark: cell(leader.at),
        label: vec![
            Span::styled(clipped(&leader.name, LONGEST_NAME), style),
            Span::styled(leader.standing(), QUIET.patch(style)),
        ]
        .into(),
        on_click: if is_of_items {
            Action::SelectItem(leader.item)
        } else {
            Action::SelectVertex(leader.item)
        },
    };
    // The line under the map names the selection anyway.
    let with_name = selected.iter().filter(|own| picture.is_a_name(&own.name, is_of_items));
    let all = with_name.map(|own| named(own, SELECTED)).chain(leaders.iter().map(|own| named(own, PLAIN)));

    let gaps = picture.gaps.iter().rev().filter(|&&place| page.show(place).is_some());
    let gaps = gaps.take(canvas.area() as usize / CELLS_PER_GAP).map(|&place| (place, (PROBLEM, "✕")));
    let marked = app.marks.vertices.iter().map(|&v| [v as u32; 2]).chain(app.marks.edges.iter().copied());
    let members = marked.map(|ends| (picture.places.middle_of(ends), (NOTE, "◆")));
    let chosen: Vec<_> =
        gaps.chain(members).filter_map(|(place, look)| Some((cell(page.show(place)?), look))).collect();
    let kept =
        Vec::from_iter(chosen.iter().map(|&(cell, _)| cell).chain(selected.iter().map(|own| cell(own.at))));
    let avoided = Vec::from_iter(
        picture
            .foremost(page)
            .take(if let Naming::Leaders(count) = naming { KEPT_CLEAR * count } else { 0 })
            .map(cell),
    );
    labels::draw(painter, canvas, all.collect(), [&kept, &avoided]);
    leaders.iter().rev().for_each(|leader| painter.put(cell(leader.at), look(picture.palette, leader.tone)));
    chosen.into_iter().for_each(|(cell, look)| painter.put(cell, look));
    selected.inspect(|own| painter.put(cell(own.at), (SELECTED.patch(STRONG), "✚")));
}

fn names_the_same(picture: &Picture, ranking: &Ranking) -> bool {
    picture.subject.named_edges().is_some_and(|scoring| std::ptr::eq(scoring, ranking.scoring()))
}

fn legend(picture: &Picture) -> Line<'_> {
    let entry = |(tone, meaning): &'_ (u8, String)| {
        let (style, symbol) = look(picture.palette, *tone);
        [Span::styled(symbol, style), format!(" {meaning}  ").into()]
    };
    picture.legend.iter().flat_map(entry).collect()
}

fn selection(app: &App, width: usize) -> Line<'static> {
    let Some(graph) = app.graph() else { return Line::default() };
    if let Some((curves, count @ 1..)) =
        app.selected_steps().filter(|_| app.colouring() == Colouring::KnockOut)
    {
        let step = curves.knocked.steps()[count - 1];
        let facts = format!(
            "leaves {}, the largest of {}",
            counted(step.components, "component", "components"),
            grouped(step.largest)
        );
        let name =
            clipped(&curves.knocked.scoring.name(graph, step.item), width.saturating_sub(facts.width() + 14));
        return Line::from(vec![Span::styled(format!("▸ step {count}: {name}  "), STRONG), facts.into()]);
    }
    let (name, facts) =
        match (app.scored().map(|scored| &scored.ranking), app.selected_place(), app.map.clicked) {
            (Some(ranking), Some(place), _) => {
                let (item, count) = (ranking.item(place), ranking.entries().len());
                let score = ranking.score_in_words(item);
                (
                    ranking.scoring().name(graph, item),
                    format!("score {score}, rank {} of {}", grouped(place + 1), grouped(count)),
                )
            }
            (Some(_), ..) => return Line::styled("Nothing is selected.", QUIET),
            (_, _, Some(vertex)) => (
                graph.labels.get(vertex as usize),
                counted(graph.adjacency.degree(vertex), "neighbour", "neighbours"),
            ),
            _ if app.run.is_wanted => return Line::default(),
            _ => {
                return Line::from(vec![
                    Span::styled("Enter", STRONG),
                    " runs the kernel, and the map fills in".into(),
                ]);
            }
        };
    let name = clipped(&name, width.saturating_sub(facts.width() + 4));
    Line::from(vec![Span::styled(format!("▸ {name}  "), STRONG), facts.into()])
}

//! The map: the graph in braille, its leaders' names, a legend, and the selection.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::paint::{Painter, clipped};
use super::raster::{CELLS_PER_SPARSE_VERTEX, Raster};
use super::theme::{NOTE, PROBLEM, QUIET, SELECTED, STRONG};
use crate::app::map::{Palette, Picture};
use crate::app::tui::action::Action;
use crate::app::tui::state::App;
use crate::messages::text::{self, counted, grouped};

/// Among long lines, one leader gets a symbol for this many cells.
const CELLS_PER_LEADER: usize = 40;
const CELLS_PER_LABEL: usize = 300;
const MOST_LABELS: usize = 10;
const LONGEST_LABEL: usize = 24;

/// A tone's style and symbol. Brightness and shape say what colour says.
fn look(palette: Palette, tone: u8) -> (Style, &'static str) {
    let (dim, plain, bold) = (Modifier::DIM, Modifier::empty(), Modifier::BOLD);
    let looks: &[_] = match palette {
        Palette::Scores => &[
            (243, dim, "·"),
            (67, dim, "∘"),
            (69, plain, "○"),
            (134, plain, "◎"),
            (197, bold, "●"),
            (214, bold, "◉"),
        ],
        Palette::Change => {
            &[(243, dim, "·"), (173, plain, "▿"), (74, plain, "▵"), (202, bold, "▼"), (33, bold, "▲")]
        }
        Palette::Pieces => &[
            (243, dim, "·"),
            (208, dim, "×"),
            (32, plain, "○"),
            (35, bold, "●"),
            (170, bold, "●"),
            (178, bold, "●"),
        ],
    };
    let (colour, modifier, symbol) = looks[usize::from(tone)];
    (Style::new().fg(Color::Indexed(colour)).add_modifier(modifier), symbol)
}

pub fn draw(painter: &mut Painter, area: Rect, app: &App) {
    let Some(picture) = &app.map.picture else {
        let area = painter.pane(area, "Map", "");
        painter.line(area, usize::from(area.height / 2), Line::from("Placing the vertices…").centered());
        return;
    };
    let origin = if picture.places.is_from_file { "the file's coordinates" } else { "computed layout" };
    let zoom = Some(app.map.viewport.zoom)
        .filter(|&zoom| zoom > 1.0)
        .map_or(String::new(), |zoom| format!(", {zoom:.1}×"));
    let inside = painter.pane(area, &format!("Map of {}", picture.title()), &format!("{origin}{zoom}"));
    let [canvas, key, footer] = Layout::vertical([Fill(1), Length(1), Length(1)]).areas(inside);
    app.map.area.set(canvas);
    let Some(page) = app.map.projection() else { return };
    let raster = Raster::of(picture, page);
    let position = |cell: usize| {
        (
            canvas.x + (cell % usize::from(canvas.width)) as u16,
            canvas.y + (cell / usize::from(canvas.width)) as u16,
        )
    };
    for (at, cell) in raster.cells.iter().enumerate() {
        if let Some(symbol) = cell.symbol() {
            painter.buffer[position(at)].set_char(symbol).set_style(look(picture.palette, cell.tone).0);
        }
    }
    let symbols = match picture.palette {
        _ if raster.is_sparse() => usize::MAX,
        // Dots alone cannot tell a rise from a fall without colour.
        Palette::Change => raster
            .marks
            .iter()
            .take(raster.cells.len() / CELLS_PER_SPARSE_VERTEX)
            .take_while(|(spot, _)| spot.tone > 2)
            .count(),
        _ if raster.has_long_lines && picture.has_leaders() => raster.cells.len() / CELLS_PER_LEADER,
        _ => 0,
    };
    for &(spot, cell) in raster.marks.iter().take(symbols) {
        put(painter, position(cell), look(picture.palette, spot.tone));
    }

    let mut labels = Labels { canvas, taken: Vec::new() };
    mark_chosen(painter, &mut labels, app);
    let is_tiny = raster.vertices_in_view * CELLS_PER_LABEL <= 10 * raster.cells.len();
    let mut left = if is_tiny { usize::MAX } else { (raster.cells.len() / CELLS_PER_LABEL).min(MOST_LABELS) };
    for &(spot, cell) in
        raster.marks.iter().take(500).filter(|(spot, _)| is_tiny || picture.has_leaders() && spot.tone > 0)
    {
        let label = clipped(&picture.label(spot.vertex), LONGEST_LABEL);
        if let Some(drawn) = labels
            .place(position(cell), &label, if is_tiny { 0 } else { 1 + canvas.height / 25 })
            .filter(|_| left > 0)
        {
            left -= 1;
            put(painter, position(cell), look(picture.palette, spot.tone));
            labels.write(painter, position(cell), drawn, Span::raw(label));
            painter.targets.push((drawn, Action::Select(spot.vertex)));
        }
    }
    painter.line(key, 0, legend(picture));
    painter.line(footer, 0, selection(app, footer.width.into()));
    let note = "lesser edges hidden";
    if raster.is_thinned && legend(picture).width() + note.len() < key.width.into() {
        painter.line(key, 0, Line::from(Span::styled(note, QUIET)).right_aligned());
    }
}

fn put(painter: &mut Painter, position: (u16, u16), (style, symbol): (Style, &str)) {
    painter.buffer[position].reset();
    painter.buffer[position].set_symbol(symbol).set_style(style);
}

/// The selection, the marked vertices, and where removed ones were.
fn mark_chosen(painter: &mut Painter, labels: &mut Labels, app: &App) {
    let (Some(picture), Some(loaded)) = (app.picture(), app.map.places.get()) else { return };
    let removed = app.removed_vertices();
    for (count, &vertex) in removed.iter().enumerate() {
        let first_number =
            removed[..count].iter().rev().fold(vertex, |v, &earlier| v + u32::from(v >= earlier));
        if let Some(position) = app.map.cell_of(loaded.points[first_number as usize]) {
            put(painter, position, (PROBLEM, "✕"));
            labels.taken.push(Rect::new(position.0, position.1, 1, 1));
        }
    }
    let cell_of = |vertex: usize| app.map.cell_of(picture.places.points[vertex]);
    app.group
        .members
        .iter()
        .filter_map(|&member| cell_of(member))
        .for_each(|position| put(painter, position, (NOTE, "◆")));
    for (vertex, position) in
        app.selected_on_map().into_iter().filter_map(|vertex| Some((vertex, cell_of(vertex as usize)?)))
    {
        let label = clipped(&picture.label(vertex), LONGEST_LABEL);
        if let Some(drawn) = labels.place(position, &label, 0) {
            labels.write(painter, position, drawn, Span::styled(label, SELECTED));
        }
        put(painter, position, (SELECTED.patch(STRONG), "✚"));
    }
}

struct Labels {
    canvas: Rect,
    taken: Vec<Rect>,
}

impl Labels {
    /// Beside the vertex, on the side where it keeps `gap` rows and a few columns from the others.
    fn place(&self, (x, y): (u16, u16), label: &str, gap: u16) -> Option<Rect> {
        let width = label.width() as u16;
        let sides = [Some(x + 1), x.checked_sub(width)]
            .into_iter()
            .flatten()
            .map(|left| Rect::new(left, y, width, 1));
        let is_clear = |label: &Rect| {
            let whole = label.union(Rect::new(x, y, 1, 1));
            let around = Rect::new(
                whole.x.saturating_sub(1 + 2 * gap),
                y.saturating_sub(gap),
                whole.width + 2 + 4 * gap,
                1 + 2 * gap,
            );
            self.canvas.union(*label) == self.canvas
                && self.taken.iter().all(|taken| !taken.intersects(around))
        };
        sides.into_iter().find(is_clear)
    }

    fn write(&mut self, painter: &mut Painter, (x, y): (u16, u16), area: Rect, label: Span) {
        area.positions().for_each(|position| painter.buffer[position].reset());
        painter.line(area, 0, label);
        self.taken.push(area.union(Rect::new(x, y, 1, 1)));
    }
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
    let (name, facts) =
        match (app.scored().map(|scored| &scored.ranking), app.selected_place(), app.map.clicked) {
            (Some(ranking), Some(place), _) => {
                let (item, count) = (ranking.item(place), ranking.entries().len());
                let score = text::score(ranking.score_of(item), ranking.highest());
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

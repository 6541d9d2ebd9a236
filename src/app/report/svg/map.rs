//! A map as SVG, as wide as two columns of a journal. The page takes the shape of the drawing.

use std::io::{self, Write};

use hashbrown::HashSet;
use unicode_width::UnicodeWidthStr;

use super::xml::{DECLARATION, escaped};
use crate::app::map::{JUST_GONE, Label, Labels, Palette, Picture, Point, Projection, Spot, Viewport};
use crate::messages::text::{listed, printable};

/// The largest map, and the least that has room for labels and the legend.
const LARGEST: Point = [1000.0, 1200.0];
const SMALLEST: Point = [620.0, 150.0];
const MILLIMETRES_PER_UNIT: f32 = 0.18;
/// This size prints at 7 points.
const FONT: f32 = 14.0;
/// The room for a letter, and for a line of text.
const CELL: Point = [0.58 * FONT, 1.3 * FONT];
/// More lines, or more length of line, would only make a blot and a slow file.
const MOST_LINES: usize = 150_000;
const MOST_LENGTH: f32 = 500_000.0;
/// A dense mesh keeps its shape by losing lines that nearly coincide. These are the least and the most for "nearly".
const SQUARES: [f32; 2] = [0.5, 40.0];
/// The length of line that may be added behind a backbone.
const LENGTH_BEHIND_BACKBONE: f32 = 60_000.0;
const MOST_CIRCLES: usize = 1500;
const LABELS: usize = 12;
/// In a graph this small, all vertices are named that there is room for.
const ALL_LABELLED: usize = 40;
/// The title names all that was removed, and the caption so many.
const NAMED_AS_REMOVED: usize = 3;
const LONGEST_LABEL: usize = 32;

/// A tone's colour on white, and the width of its lines. Scores darken at each step, so that they print in grey.
fn pen(palette: Palette, tone: u8) -> (&'static str, f32) {
    let pens: &[_] = match palette {
        Palette::Scores => &[
            ("#cdd2d9", 0.45),
            ("#a3bfdc", 0.55),
            ("#e8a04e", 0.8),
            ("#dd5f4b", 1.2),
            ("#a02a7b", 1.7),
            ("#3b1270", 2.3),
        ],
        Palette::Change => {
            &[("#cdd2d9", 0.45), ("#f0ad78", 1.1), ("#7cb7dc", 1.1), ("#d1490b", 2.2), ("#0b69b3", 2.2)]
        }
        Palette::Pieces => &[
            ("#dfe2e7", 0.45),
            ("#e8833a", 0.7),
            ("#3a7fc1", 0.8),
            ("#2a9d6a", 1.2),
            ("#b04fc0", 1.2),
            ("#a08400", 1.2),
        ],
        Palette::Groups => &[
            ("#7d8590", 0.6),
            ("#3a7fc1", 1.0),
            ("#e8833a", 1.0),
            ("#2a9d6a", 1.0),
            ("#b04fc0", 1.0),
            ("#d23c4e", 1.0),
            ("#a08400", 1.0),
            ("#1fa6b8", 1.0),
        ],
    };
    pens[usize::from(tone)]
}

pub fn write_map(picture: &Picture, viewport: Viewport, source: &str, out: &mut dyn Write) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    let shape = if viewport.zoom > 1.0 { [1.6, 1.0] } else { picture.places.reach };
    let scale = (LARGEST[0] / shape[0]).min(LARGEST[1] / shape[1]);
    let size = [0, 1].map(|axis| (scale * shape[axis]).max(SMALLEST[axis]).round());
    let page = viewport.onto(&picture.places, size);
    let (width, height) = (size[0], (size[1] + 2.8 * CELL[1]).round());
    let [across, down] = [width, height].map(|side| side * MILLIMETRES_PER_UNIT);
    let removed = picture.graph.removal.names(&picture.graph.labels);
    let [caption, title] = [NAMED_AS_REMOVED, usize::MAX].map(|most| {
        let without =
            if removed.is_empty() { String::new() } else { format!(", without {}", listed(&removed, most)) };
        escaped(&printable(&format!("{source}: {}{without}", picture.title()))).into_owned()
    });
    writeln!(
        out,
        r#"{DECLARATION}
<svg xmlns="http://www.w3.org/2000/svg" width="{across:.1}mm" height="{down:.1}mm" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="{FONT}">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="white"/>
<g stroke-linecap="round">"#
    )?;
    write_lines(picture, page, out)?;
    write_circles(picture, page, out)?;
    for [x, y] in picture.gaps.iter().filter_map(|&place| page.show(place)) {
        writeln!(
            out,
            r#"<path d="M{x:.1} {y:.1}m-5 -5l10 10m0 -10l-10 10" stroke="black" stroke-width="2"/>"#
        )?;
    }
    if picture.has_leaders() {
        write_labels(picture, page, out)?;
    }
    writeln!(out, "</g>")?;
    let (mut x, y) = (CELL[0], height - 0.7 * CELL[1]);
    writeln!(out, r#"<text x="{x:.0}" y="{:.0}" font-weight="bold">{caption}</text>"#, y - 0.9 * CELL[1])?;
    for (tone, meaning) in &picture.legend {
        let (colour, width) = pen(picture.palette, *tone);
        let width = 2.0 + 2.0 * width;
        writeln!(out, r#"<path d="M{x:.0} {y:.0}h20" stroke="{colour}" stroke-width="{width:.1}"/>"#)?;
        writeln!(out, r#"<text x="{:.0}" y="{:.0}">{}</text>"#, x + 25.0, y + 0.35 * FONT, escaped(meaning))?;
        x += 38.0 + CELL[0] * meaning.width() as f32;
    }
    writeln!(out, "</svg>")?;
    out.flush()
}

/// The first lines that fit, each with its tone, and whether they are all. Of those that join the same two squares of
/// a grid, only the first is drawn.
fn lines_that_fit(picture: &Picture, page: Projection, square: f32) -> (Vec<(u8, Point, Point)>, bool) {
    let (mut lines, mut seen) = (Vec::new(), HashSet::new());
    let (mut length, mut most_length) = (0.0, MOST_LENGTH);
    for (index, stroke) in picture.strokes.iter().enumerate() {
        if index > 0 && index == picture.backbone {
            most_length = most_length.min(length + LENGTH_BEHIND_BACKBONE);
        }
        let Some([from, to]) = page.clip(stroke.ends) else { continue };
        if lines.len() == MOST_LINES || length > most_length {
            return (lines, false);
        }
        let [a, b] = [from, to].map(|end| end.map(|at| (at / square) as u16));
        if seen.insert([a.min(b), a.max(b)]) {
            length += distance(from, to);
            lines.push((stroke.tone, from, to));
        }
    }
    (lines, true)
}

fn distance(from: Point, to: Point) -> f32 {
    (from[0] - to[0]).hypot(from[1] - to[1])
}

fn write_lines(picture: &Picture, page: Projection, out: &mut impl Write) -> io::Result<()> {
    let mut square = SQUARES[0];
    let (mut lines, mut is_whole) = lines_that_fit(picture, page, square);
    while !is_whole && !picture.places.is_small_world && square < SQUARES[1] {
        square *= 1.5;
        (lines, is_whole) = lines_that_fit(picture, page, square);
    }
    let length: f32 = lines.iter().map(|&(_, from, to)| distance(from, to)).sum();
    // Long lines cross one another, and are drawn finer and fainter.
    let are_long =
        picture.places.is_small_world && length > MOST_LENGTH / 4.0 && length > 15.0 * lines.len() as f32;
    let opacity = if are_long { 0.45 } else { 1.0 };
    lines.sort_by_key(|&(tone, ..)| tone);
    for some in lines.chunk_by(|a, b| a.0 == b.0).flat_map(|same| same.chunks(2000)) {
        let (colour, width) = pen(picture.palette, some[0].0);
        let width = width * opacity;
        write!(
            out,
            r#"<path fill="none" stroke="{colour}" stroke-width="{width:.2}" stroke-opacity="{opacity}" d=""#
        )?;
        some.iter()
            .try_for_each(|(_, [x, y], [to_x, to_y])| write!(out, "M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}"))?;
        writeln!(out, r#""/>"#)?;
    }
    Ok(())
}

/// Where vertices are many, only those that stand out or have no line get a circle.
fn write_circles(picture: &Picture, page: Projection, out: &mut impl Write) -> io::Result<()> {
    let shown: Vec<(Spot, Point)> =
        picture.spots.iter().filter_map(|&spot| Some((spot, page.show(spot.place)?))).collect();
    let stands_out = |&(place, (spot, _)): &(usize, &(Spot, Point))| match picture.palette {
        _ if shown.len() <= MOST_CIRCLES || picture.graph.adjacency.degree(spot.vertex) == 0 => true,
        Palette::Pieces => spot.tone == JUST_GONE,
        Palette::Groups => true,
        _ => picture.backbone > 0 && place < (shown.len() / 50).min(100),
    };
    let circles: Vec<_> = shown.iter().enumerate().filter(stands_out).take(10 * MOST_CIRCLES).collect();
    let growth = (40.0 / (circles.len() as f32).sqrt()).clamp(0.7, 3.0);
    let growth = if shown.len() > MOST_CIRCLES { growth.min(1.4) } else { growth };
    for (_, (spot, [x, y])) in circles.into_iter().rev() {
        let (colour, width) = pen(picture.palette, spot.tone);
        let radius = (0.5 + width) * growth;
        writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{colour}"/>"#)?;
    }
    Ok(())
}

/// The leaders' names in rank order, until one finds no room.
fn write_labels(picture: &Picture, page: Projection, out: &mut impl Write) -> io::Result<()> {
    let names_all = picture.spots.len() <= ALL_LABELLED && picture.subject.named_edges().is_none();
    let leaders = picture.leaders(page, if names_all { ALL_LABELLED } else { LABELS });
    let cell_of = |at: Point| [0, 1].map(|axis| at[axis] / CELL[axis] - 0.5);
    let middle_of = |cell: Point| [0, 1].map(|axis| (cell[axis] + 0.5) * CELL[axis]);
    let cells = [0, 1].map(|axis| page.size[axis] / CELL[axis]);
    let mut labels = Labels::on(cells, leaders.iter().map(|leader| cell_of(leader.at)));
    let mut texts = Vec::new();
    let has_ranks = picture.subject.ranking().is_some();
    for leader in leaders.iter().take_while(|leader| leader.rank.is_some() || !has_ranks || names_all) {
        let name = printable(&leader.name);
        let name = name
            .char_indices()
            .nth(LONGEST_LABEL)
            .map_or(name.to_string(), |(end, _)| format!("{}…", &name[..end]));
        let (text, [x, y]) = (name + &leader.standing(), leader.at);
        let width = text.width() as f32 + 0.5;
        let (corner, tie) = match labels.place(cell_of(leader.at), width) {
            Some(Label { corner, tie }) => (corner, tie),
            None if names_all => continue,
            None => break,
        };
        if let Some([to_x, to_y]) = tie.map(middle_of) {
            writeln!(
                out,
                r#"<path d="M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}" stroke="black" stroke-width="0.7"/>"#
            )?;
        }
        writeln!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.8" fill="white" stroke="black"/>"#)?;
        let [left, middle] = middle_of(corner);
        let (anchor, x) = if left > x { ("start", left) } else { ("end", left + (width - 1.0) * CELL[0]) };
        texts.push((format!(r#"x="{x:.1}" y="{:.1}" text-anchor="{anchor}""#, middle + 0.35 * FONT), text));
    }
    // Not every program knows `paint-order`, so the halo is a text of its own.
    for halo in [r#" stroke="white" stroke-width="4" stroke-linejoin="round""#, ""] {
        texts
            .iter()
            .try_for_each(|(place, text)| writeln!(out, "<text {place}{halo}>{}</text>", escaped(text)))?;
    }
    Ok(())
}

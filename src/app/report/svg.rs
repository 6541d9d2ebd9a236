//! A map as SVG, in the shape of a slide.

use std::io::{self, Write};

use hashbrown::HashSet;
use unicode_width::UnicodeWidthStr;

use super::xml::{DECLARATION, escaped};
use crate::app::map::{Palette, Picture, Point, Projection, Spot, Viewport};
use crate::messages::text::printable;
use crate::sys::cold_sort::ColdSort;

const SLIDE: Point = [1600.0, 900.0];
/// The corner and the size of the map, between the title and the legend.
const MAP: [Point; 2] = [[30.0, 70.0], [1540.0, 770.0]];
/// More lines, or more length of line, would only make a blot and a slow file.
const MOST_LINES: usize = 150_000;
const MOST_LENGTH: f32 = 900_000.0;
const MOST_CIRCLES: usize = 1500;
const LABELS: usize = 12;
const LONGEST_LABEL: usize = 32;
const FONT: f32 = 17.0;

/// A tone's colour on white, and the width of its lines.
fn pen(palette: Palette, tone: u8) -> (&'static str, f32) {
    let pens: &[_] = match palette {
        Palette::Scores => &[
            ("#c9ced6", 0.6),
            ("#8fb0d4", 0.8),
            ("#7d7fc9", 1.2),
            ("#a8459f", 1.8),
            ("#e03a45", 2.6),
            ("#f58a07", 3.6),
        ],
        Palette::Change => {
            &[("#c9ced6", 0.6), ("#f0ad78", 1.6), ("#7cb7dc", 1.6), ("#d1490b", 3.2), ("#0b69b3", 3.2)]
        }
        Palette::Pieces => &[
            ("#dfe2e7", 0.6),
            ("#e8833a", 1.0),
            ("#3a7fc1", 1.2),
            ("#2a9d6a", 1.8),
            ("#b04fc0", 1.8),
            ("#c9a100", 1.8),
        ],
    };
    pens[usize::from(tone)]
}

pub fn write_map(
    picture: &Picture,
    viewport: Viewport,
    caption: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let out = &mut io::BufWriter::new(out);
    let ([width, height], [[left, top], size]) = (SLIDE, MAP);
    let page = viewport.onto(picture.places.reach, size);
    writeln!(
        out,
        r#"{DECLARATION}
<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="{FONT}">
<rect width="{width}" height="{height}" fill="white"/>"#
    )?;
    let title = format!("{caption}: {}", picture.title());
    writeln!(
        out,
        r#"<text x="{left}" y="46" font-size="28" font-weight="bold">{}</text>"#,
        escaped(&printable(&title))
    )?;
    writeln!(out, r#"<g transform="translate({left} {top})" stroke-linecap="round">"#)?;
    write_lines(picture, page, out)?;
    let shown: Vec<(Spot, Point)> =
        picture.spots.iter().filter_map(|&spot| Some((spot, page.show(spot.place)?))).collect();
    // Where vertices are many, only those that stand out get a circle.
    let stands_out = |&(place, (spot, _)): &(usize, &(Spot, Point))| match picture.palette {
        _ if shown.len() <= MOST_CIRCLES => true,
        Palette::Pieces => spot.tone == 1,
        _ => picture.has_leaders() && spot.tone > 0 && place < shown.len() / 50,
    };
    let circles: Vec<_> = shown.iter().enumerate().filter(stands_out).take(10 * MOST_CIRCLES).collect();
    let growth = (40.0 / (shown.len() as f32).sqrt()).clamp(0.7, 3.0);
    for (_, (spot, [x, y])) in circles.into_iter().rev() {
        let (colour, width) = pen(picture.palette, spot.tone);
        writeln!(
            out,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{:.1}" fill="{colour}"/>"#,
            (0.8 + width) * growth
        )?;
    }
    if picture.has_leaders() {
        write_labels(picture, &shown, out)?;
    }
    writeln!(out, "</g>")?;
    let (mut x, y) = (left, height - 28.0);
    for (tone, meaning) in &picture.legend {
        let (colour, width) = pen(picture.palette, *tone);
        writeln!(out, r#"<path d="M{x} {y}h36" stroke="{colour}" stroke-width="{}"/>"#, 2.0 + 2.0 * width)?;
        writeln!(out, r#"<text x="{}" y="{}">{}</text>"#, x + 44.0, y + 6.0, escaped(meaning))?;
        x += 74.0 + text_width(meaning);
    }
    writeln!(out, "</svg>")?;
    out.flush()
}

fn text_width(text: &str) -> f32 {
    (0.58 * FONT * text.width() as f32).round()
}

fn write_lines(picture: &Picture, page: Projection, out: &mut impl Write) -> io::Result<()> {
    let (mut lines, mut seen, mut length) = (Vec::new(), HashSet::new(), 0.0);
    for (tone, [from, to]) in
        picture.strokes.iter().filter_map(|stroke| Some((stroke.tone, page.clip(stroke.ends)?)))
    {
        if lines.len() == MOST_LINES || length > MOST_LENGTH {
            break;
        } else if seen.insert([from, to].map(|end| end.map(|at| at as u16))) {
            length += (from[0] - to[0]).hypot(from[1] - to[1]);
            lines.push((tone, from, to));
        }
    }
    // Long lines cross one another, and are drawn fainter.
    let opacity = if length > MOST_LENGTH / 4.0 && length > 25.0 * lines.len() as f32 { 0.35 } else { 1.0 };
    lines.cold_sort_by_key(|&(tone, ..)| tone);
    for same in lines.chunk_by(|a, b| a.0 == b.0) {
        let (colour, width) = pen(picture.palette, same[0].0);
        for some in same.chunks(2000) {
            write!(
                out,
                r#"<path fill="none" stroke="{colour}" stroke-width="{:.2}" stroke-opacity="{opacity}" d=""#,
                width * opacity
            )?;
            some.iter().try_for_each(|(_, [x, y], [to_x, to_y])| {
                write!(out, "M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}")
            })?;
            writeln!(out, r#""/>"#)?;
        }
    }
    Ok(())
}

/// The leaders' names, each where it covers no other.
fn write_labels(picture: &Picture, shown: &[(Spot, Point)], out: &mut impl Write) -> io::Result<()> {
    let mut taken: Vec<(f32, f32, f32)> = Vec::new();
    for &(spot, [x, y]) in shown.iter().take(2000).filter(|(spot, _)| spot.tone > 0) {
        let label = printable(&picture.label(spot.vertex)).into_owned();
        let label = label
            .char_indices()
            .nth(LONGEST_LABEL)
            .map_or(label.clone(), |(end, _)| format!("{}…", &label[..end]));
        let width = text_width(&label);
        let left = if x + width + 10.0 > MAP[1][0] { x - width - 10.0 } else { x + 10.0 };
        let is_clear = |&(start, end, row): &(f32, f32, f32)| {
            (row - y).abs() > 2.0 * FONT || left > end + FONT || left + width + FONT < start
        };
        if taken.len() < LABELS && taken.iter().all(is_clear) {
            taken.push((left, left + width, y));
            writeln!(
                out,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="5" fill="white" stroke="black" stroke-width="1.5"/>"#
            )?;
            // Not every program knows `paint-order`, so the halo is a text of its own.
            for halo in [r#" stroke="white" stroke-width="5" stroke-linejoin="round""#, ""] {
                writeln!(out, r#"<text x="{left:.1}" y="{:.1}"{halo}>{}</text>"#, y + 6.0, escaped(&label))?;
            }
        }
    }
    Ok(())
}

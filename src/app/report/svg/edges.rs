//! A map's edges: all of them, unless they would make a file that few programs open.

use std::io::{self, Write};

use hashbrown::HashSet;

use super::pens::{DARKER_GREY, pen};
use crate::app::map::{Picture, Point, Projection};

/// So many take about 8 MB.
const MOST_LINES: usize = 300_000;
/// A larger mesh keeps its shape by losing the lines that join the same two squares of a grid. These bound a square.
const SQUARES: [f32; 2] = [0.5, 40.0];
/// A small world's lines cross, so they are drawn so faintly that they would cover this share of the page.
const COVER: f32 = 0.2;
/// Of a long line, and of a short one. That crosses few, and may be all that joins a small component.
const LEAST_OPACITY: [f32; 2] = [0.03, 0.5];
const SHORT: f32 = 10.0;
/// The lines of one path do not darken each other.
const LINES_PER_PATH: usize = 50;

pub struct Edges {
    lines: Vec<(u8, [Point; 2])>,
    /// Of the edges in view.
    pub left_out: usize,
    pub drawn: usize,
}

impl Edges {
    pub fn that_fit(picture: &Picture, page: Projection) -> Self {
        let (mut edges, mut square) = (Self::first(picture, page, None), SQUARES[0]);
        while edges.lines.len() == MOST_LINES && !picture.places.is_small_world && square < SQUARES[1] {
            edges = Self::first(picture, page, Some(square));
            square *= 1.5;
        }
        edges
    }

    fn first(picture: &Picture, page: Projection, square: Option<f32>) -> Self {
        let (mut edges, mut seen) =
            (Self { lines: Vec::new(), left_out: picture.left_out, drawn: 0 }, HashSet::new());
        for stroke in &picture.strokes[picture.backbone..] {
            let Some(ends) = page.clip(stroke.ends) else { continue };
            let is_new = |square: f32| {
                let [a, b] = ends.map(|end| end.map(|at| (at / square) as u16));
                seen.insert([a.min(b), a.max(b)])
            };
            let fits = edges.lines.len() < MOST_LINES && square.is_none_or(is_new);
            edges.lines.extend(fits.then_some((stroke.tone, ends)));
            *(if fits { &mut edges.drawn } else { &mut edges.left_out }) += usize::from(stroke.starts_edge);
        }
        edges
    }

    pub fn write(mut self, picture: &Picture, page: Projection, out: &mut impl Write) -> io::Result<()> {
        let Picture { palette, .. } = *picture;
        let length = |[from, to]: [Point; 2]| (from[0] - to[0]).hypot(from[1] - to[1]);
        let ink = |&(tone, ends): &(u8, [Point; 2])| pen(palette, tone).1 * length(ends);
        let faintest = match picture.places.is_small_world {
            true => COVER * page.size[0] * page.size[1] / self.lines.iter().map(ink).sum::<f32>().max(1.0),
            false => 1.0,
        };
        let kind = |&(tone, ends): &(u8, [Point; 2])| (tone, faintest < 1.0 && length(ends) < SHORT);
        self.lines.sort_by_cached_key(kind);
        for alike in self.lines.chunk_by(|a, b| kind(a) == kind(b)) {
            let ((tone, is_short), (colour, width)) = (kind(&alike[0]), pen(palette, alike[0].0));
            let faintest = faintest.clamp(LEAST_OPACITY[usize::from(is_short)], 1.0);
            let colour = if tone == 0 && picture.places.is_small_world { DARKER_GREY } else { colour };
            let opacity =
                faintest.powf(if palette.is_of_areas() { 1.0 } else { 1.0 - f32::from(tone) / 5.0 });
            writeln!(
                out,
                r#"<g fill="none" stroke="{colour}" stroke-width="{width}" stroke-opacity="{opacity:.2}">"#
            )?;
            for some in alike.chunks(LINES_PER_PATH) {
                write!(out, r#"<path d=""#)?;
                some.iter().try_for_each(|(_, [[x, y], [to_x, to_y]])| {
                    write!(out, "M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}")
                })?;
                writeln!(out, r#""/>"#)?;
            }
            writeln!(out, "</g>")?;
        }
        Ok(())
    }
}

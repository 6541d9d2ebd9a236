//! The map. The page takes the shape of the drawing.

use std::io::{self, Write};

use super::axes::round_numbers;
use super::caption::Caption;
use super::edges::Edges;
use super::names::{self, Name};
use super::page::{CELL, Page, cross, dot, key_of_line, write_text};
use super::pens::{DARKER_GREY, pen};
use crate::app::map::{JUST_GONE, Naming, Palette, Picture, Point, Projection, Spot, Subject, Viewport};
use crate::app::wording;
use crate::messages::text::{self, counted, grouped};

/// The largest map, and the least that has room for labels and the legend.
const LARGEST: Point = [1000.0, 1200.0];
const SMALLEST: Point = [620.0, 150.0];
/// Up to so many vertices have a dot each. Where dots show more than the lines do, up to the second number have.
const MOST_DOTS: [usize; 2] = [1500, 50_000];
const LARGEST_DOT: f32 = 9.0;
const LABELS: usize = 12;
/// In a graph this small, all vertices are named that there is room for.
const ALL_LABELLED: usize = 40;
/// Names avoid the first so many vertices or edges.
const KEPT_CLEAR: usize = 200;
const LONGEST_SCALE_BAR: f32 = 200.0;

pub fn write_map(
    picture: &Picture,
    viewport: Viewport,
    caption: &Caption,
    out: &mut dyn Write,
) -> io::Result<()> {
    let shape = if viewport.zoom > 1.0 { [1.6, 1.0] } else { picture.places.reach };
    let scale = (LARGEST[0] / shape[0]).min(LARGEST[1] / shape[1]);
    let mut size = [0, 1].map(|axis| (scale * shape[axis]).max(SMALLEST[axis]).round());
    let (page, mut drawing) = (viewport.onto(&picture.places, size), Vec::new());
    let (edges, dots) = (Edges::that_fit(picture, page), Dots::new(picture, page));
    let remarks = remarks(picture, viewport, &edges, &dots);
    edges.write(picture, page, &mut drawing)?;
    for &(spot, at) in dots.shown.iter().rev() {
        writeln!(drawing, "{}", dot(at, dots.radius(spot), colour_of_dot(picture.palette, spot.tone)))?;
    }
    let gaps = Vec::from_iter(picture.gaps.iter().filter_map(|&place| page.show(place)));
    gaps.iter().try_for_each(|&at| writeln!(drawing, "{}", cross(at)))?;
    write_names(picture, page, &dots, &gaps, &mut drawing)?;
    if let Some(metres) = picture.places.metres_per_unit {
        size[1] += CELL[1];
        write_scale_bar(metres / f64::from(page.scale[0]), size[1] - 0.4 * CELL[1], &mut drawing)?;
    }
    let mut legend =
        Vec::from_iter(picture.legend.iter().map(|(tone, meaning)| (key(picture, *tone), meaning.clone())));
    legend.extend(gaps.first().map(|_| (cross([0.0; 2]), "removed".into())));
    Page { size, legend, caption_and_title: caption.of(&picture.title()), remarks }.write(&drawing, out)
}

fn colour_of_dot(palette: Palette, tone: u8) -> &'static str {
    if tone == 0 { DARKER_GREY } else { pen(palette, tone).0 }
}

fn key(picture: &Picture, tone: u8) -> String {
    let (colour, width) = pen(picture.palette, tone);
    let is_between_groups = matches!(picture.subject, Subject::Communities(..)) && tone == 0;
    match picture.subject.is_of_edges() || is_between_groups {
        true => key_of_line(&format!(r#"stroke="{colour}" stroke-width="{:.1}""#, 1.0 + 2.0 * width)),
        false => dot([0.0; 2], 3.0 + 1.3 * width, colour_of_dot(picture.palette, tone)),
    }
}

/// All that a reader could not tell from the drawing, or would take for something else.
fn remarks(picture: &Picture, viewport: Viewport, edges: &Edges, dots: &Dots) -> Vec<String> {
    let (all, in_view) =
        (edges.drawn + edges.left_out, if viewport.zoom > 1.0 { " in this detail" } else { "" });
    let of_edges = match edges.left_out {
        0 => format!(
            "{} drawn{in_view}.",
            if all == 1 { "The one edge is".into() } else { format!("All {} edges are", grouped(all)) }
        ),
        _ => format!("{} of {} are drawn{in_view}.", grouped(edges.drawn), counted(all, "edge", "edges")),
    };
    let colours_lines =
        picture.subject.is_of_scores() && !picture.subject.is_of_edges() && !picture.places.is_small_world;
    let remarks = [
        (all > 0).then_some(of_edges),
        (dots.left_out > 0).then(|| {
            format!("{} no dot.", counted(dots.left_out, "lesser vertex has", "lesser vertices have"))
        }),
        dots.sized_by.as_ref().map(|what| format!("A dot's area grows with its {what}.")),
        colours_lines.then(|| "An edge has the colour of its lesser end.".into()),
        (!picture.places.is_from_file).then(|| "The layout is computed.".into()),
    ];
    remarks.into_iter().flatten().collect()
}

struct Dots {
    /// Those that stand out most come first.
    shown: Vec<(Spot, Point)>,
    /// Of the vertices that should have one.
    left_out: usize,
    palette: Palette,
    sized_by: Option<String>,
    /// The side of the page's room for each vertex.
    spacing: f32,
    is_small_world: bool,
}

impl Dots {
    fn new(picture: &Picture, page: Projection) -> Self {
        let (palette, is_small_world) = (picture.palette, picture.places.is_small_world);
        let mut shown =
            Vec::from_iter(picture.spots.iter().filter_map(|&spot| Some((spot, page.show(spot.place)?))));
        let (count, spacing) =
            (shown.len(), (page.size[0] * page.size[1] / shown.len().max(1) as f32).sqrt());
        let sized_by = match (&picture.subject, picture.subject.ranking()) {
            (subject, _) if subject.is_of_edges() => None,
            (Subject::Communities(..), Some(ranking)) => Some(wording::measure(ranking.scoring())),
            (Subject::Communities(..), None) => Some("degree".into()),
            (subject, _) => (is_small_world && subject.is_of_scores()).then(|| picture.title()),
        };
        shown.retain(|(spot, _)| match palette {
            _ if count <= MOST_DOTS[0] || picture.graph.adjacency.degree(spot.vertex) == 0 => true,
            Palette::Pieces => spot.tone == JUST_GONE,
            Palette::Groups => true,
            _ => is_small_world && !picture.subject.is_of_edges(),
        });
        let left_out = shown.len().saturating_sub(MOST_DOTS[1]);
        shown.truncate(MOST_DOTS[1]);
        Self { shown, left_out, palette, sized_by, spacing, is_small_world }
    }

    fn radius(&self, spot: Spot) -> f32 {
        if self.sized_by.is_none() {
            return (0.5 + pen(self.palette, spot.tone).1) * (self.spacing / 20.0).clamp(0.7, 3.0);
        }
        // A small world has few leaders, where a mesh has whole rows of them.
        let largest = if self.is_small_world { LARGEST_DOT } else { (self.spacing / 3.0).min(LARGEST_DOT) };
        (self.spacing / 10.0).clamp(0.6, 3.0).hypot(largest * spot.share.sqrt())
    }
}

fn write_names(
    picture: &Picture,
    page: Projection,
    dots: &Dots,
    gaps: &[Point],
    out: &mut impl Write,
) -> io::Result<()> {
    let naming = match picture.spots.len() <= ALL_LABELLED {
        true if picture.subject.named_edges().is_none() => Naming::All(ALL_LABELLED),
        true => Naming::All(LABELS),
        false => Naming::Leaders(LABELS),
    };
    let radius = |at: Point| match dots.shown.iter().find(|&&(_, own)| own == at) {
        _ if gaps.contains(&at) => 6.0,
        Some(&(spot, _)) => dots.radius(spot),
        None => 2.0,
    };
    let named = picture
        .leaders(page, naming)
        .into_iter()
        .map(|own| Name::new(own.at, radius(own.at), &own.name, &own.standing()));
    let kept =
        Vec::from_iter(picture.foremost(page).take(KEPT_CLEAR).chain(gaps.iter().copied().take(KEPT_CLEAR)));
    names::write(&Vec::from_iter(named), &kept, page.size, out)
}

fn write_scale_bar(metres_per_unit: f64, y: f32, out: &mut impl Write) -> io::Result<()> {
    let longest = metres_per_unit * f64::from(LONGEST_SCALE_BAR);
    let Some(metres) = round_numbers(longest).take_while(|&own| own <= longest).last() else { return Ok(()) };
    let (length, [x, _]) = ((metres / metres_per_unit) as f32, CELL);
    writeln!(
        out,
        r#"<path d="M{x} {y:.1}m0 -4v4h{length:.1}v-4" fill="none" stroke="black" stroke-width="1.5"/>"#
    )?;
    let (amount, unit) = if metres < 1000.0 { (metres, "m") } else { (metres / 1000.0, "km") };
    write_text(out, [2.0 * x + length, y - 3.0], "", &format!("{} {unit}", text::amount(amount)))
}

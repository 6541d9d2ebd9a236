//! Ends of lines that are close to each other without touching.

use std::ops::Range;

use super::junctions::sites_of;
use super::ruler::Ruler;
use super::shapes::{Point, Shapes};
use super::stretches::Stretches;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed};
use crate::messages::text::{amount, counted};
use crate::{Advice, Diagnostic, Setting};

/// Ends nearly touch within a metre, or within this share of a usual line if that is less.
const NEAR_SHARE: f64 = 0.05;
/// Real streets have a few dead ends close to others: in Liège, one in two thousand.
const MANY: f64 = 0.03;

/// Points in bands from west to east, so that those near one are quickly found.
struct Bands<'a> {
    points: &'a [Point],
    ruler: &'a Ruler,
    reach: f64,
    /// Each point's band, its x and its number, in ascending order.
    sorted: Vec<(f64, f64, usize)>,
}

impl<'a> Bands<'a> {
    /// `reach` is in metres.
    fn new(points: &'a [Point], ruler: &'a Ruler, reach: f64) -> Self {
        let mut bands = Self { points, ruler, reach, sorted: Vec::new() };
        bands.sorted =
            points.iter().enumerate().map(|(at, &point)| (bands.band(point), point[0], at)).collect();
        bands.sorted.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        bands
    }

    fn band(&self, point: Point) -> f64 {
        (point[1] * self.ruler.scale_at(point)[1] / self.reach).floor() + 0.0
    }

    /// The points within reach of one, each with its distance.
    fn near(&self, point: Point) -> impl Iterator<Item = (usize, f64)> {
        let width = self.reach / self.ruler.scale_at(point)[0];
        let in_band = move |band: f64| {
            let first = self.sorted.partition_point(|own| (own.0, own.1) < (band, point[0] - width));
            self.sorted[first..].iter().take_while(move |own| own.0 == band && own.1 <= point[0] + width)
        };
        let candidates = [-1.0, 0.0, 1.0].into_iter().flat_map(move |step| in_band(self.band(point) + step));
        let measured =
            candidates.map(move |&(.., at)| (at, self.ruler.metres_between(point, self.points[at])));
        measured.filter(|&(_, metres)| metres <= self.reach)
    }
}

/// The mean distance between a line's two ends, in metres.
fn usual_span(shapes: &Shapes, ruler: &Ruler) -> f64 {
    let span = |points: &Range<usize>| {
        ruler.metres_between(shapes.points[points.start], shapes.points[points.end - 1])
    };
    shapes.lines.iter().map(|line| span(&line.points)).sum::<f64>() / shapes.lines.len() as f64
}

/// Moves the ends that lie within `reach` metres of each other to the first of them.
pub fn snap(shapes: &mut Shapes, reach: f64, ruler: &Ruler, builder: &mut Builder) -> Parsed {
    let span = usual_span(shapes, ruler);
    if reach > 2.0 * span && span > 0.0 {
        return Err(Fault::whole(format!(
            "a line's two ends are about {} m apart, so to join ends within {reach} m would leave few edges",
            amount(span)
        )));
    }
    let (site_of, count) = sites_of(shapes, builder.control)?;
    let (mut end_of_site, mut ends) = (vec![None; count], Vec::new());
    for at in shapes.lines.iter().flat_map(|line| [line.points.start, line.points.end - 1]) {
        end_of_site[site_of[at] as usize].get_or_insert_with(|| {
            ends.push(shapes.points[at]);
            ends.len() - 1
        });
    }

    // Each group is searched from its first end.
    let bands = Bands::new(&ends, ruler, reach);
    let (mut leaders, mut waiting) = (vec![None; ends.len()], Vec::new());
    for first in 0..ends.len() {
        waiting.extend(leaders[first].is_none().then_some(first));
        leaders[first].get_or_insert(first);
        while let Some(end) = waiting.pop() {
            builder.control.check()?;
            for (other, _) in bands.near(ends[end]) {
                waiting.extend(leaders[other].is_none().then_some(other));
                leaders[other].get_or_insert(first);
            }
        }
    }
    let target = |end: usize| ends[leaders[end].unwrap_or(end)];
    for at in shapes.lines.iter().flat_map(|line| line.points.clone()) {
        shapes.points[at] = end_of_site[site_of[at] as usize].map_or(shapes.points[at], target);
    }

    let moves = (0..ends.len())
        .map(|end| ruler.metres_between(ends[end], target(end)))
        .filter(|&metres| metres > 0.0);
    let (moved, farthest) = (moves.clone().count(), moves.fold(0.0, f64::max));
    let message = format!("joined {} to others within {reach} m", counted(moved, "end", "ends"));
    match farthest > 3.0 * reach {
        true => builder.warn(format!(
            "{message}; some were joined by way of others, and moved up to {} m",
            amount(farthest)
        )),
        false => builder.note(message),
    }
    Ok(())
}

/// Tells of the dead ends that nearly touch a vertex other than the one that their line leads to.
pub fn tell_of_gaps(shapes: &Shapes, stretches: &Stretches, ruler: &Ruler, builder: &mut Builder) -> Parsed {
    let reach = (NEAR_SHARE * usual_span(shapes, ruler)).min(1.0);
    if reach <= 0.0 {
        return Ok(());
    }
    let places: Vec<Point> = stretches.places.iter().flatten().copied().collect();
    // Each vertex's first neighbour, and whether it has another.
    let mut neighbours = vec![(None, false); places.len()];
    for [u, v] in stretches.list.iter().flat_map(|own| [own.ends, [own.ends[1], own.ends[0]]]) {
        let (first, has_more) = &mut neighbours[u as usize];
        *has_more |= *first.get_or_insert(v as usize) != v as usize;
    }
    let dead_ends: Vec<usize> = (0..places.len()).filter(|&v| !neighbours[v].1).collect();
    let dead_places: Vec<Point> = dead_ends.iter().map(|&v| places[v]).collect();

    let bands = Bands::new(&dead_places, ruler, reach);
    let mut gaps = vec![f64::INFINITY; dead_ends.len()];
    for (v, &place) in places.iter().enumerate() {
        builder.control.check()?;
        // So many settle the matter, however crowded a spot is.
        for (at, metres) in bands.near(place).take(16) {
            if v != dead_ends[at] && Some(v) != neighbours[dead_ends[at]].0 {
                gaps[at] = gaps[at].min(metres);
            }
        }
    }
    gaps.retain(|metres| metres.is_finite());
    let Some(widest) = gaps.iter().copied().reduce(f64::max) else { return Ok(()) };
    // It is rounded up to one digit, by way of text so that it is spelled with no more.
    let exponent = widest.max(1e-6).log10().floor();
    let enough =
        format!("{}e{exponent}", (widest / 10f64.powf(exponent)).floor() + 1.0).parse().unwrap_or(reach);
    let message = format!(
        "of {}, {} another line's end without being joined to it",
        counted(dead_ends.len(), "dead end", "dead ends"),
        counted(gaps.len(), "nearly touches", "nearly touch")
    );
    let is_many = gaps.len() as f64 >= MANY * dead_ends.len() as f64;
    let told = if is_many { Diagnostic::warning(message) } else { Diagnostic::note(message) };
    builder.tell(told.advising(Advice::set("to join them", Setting::Snap, enough)));
    Ok(())
}

//! Ends of lines that are close to other lines without touching. They are joined, or else told of.

use std::ops::Range;

use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree, SelectionFunction};

use super::junctions::Sites;
use super::shapes::{Line, Point, Shapes};
use crate::geo::{Frame, MILLIMETRE, Ruler};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed};
use crate::messages::text::{amount, counted};
use crate::sys::parallel;
use crate::{Advice, Cancelled, Control, Diagnostic, Setting};

/// Ends nearly touch within a metre, or within this share of a usual line if that is less.
const NEAR_SHARE: f64 = 0.05;
/// So too for touching, in a drawing whose unit is not the metre that it is taken for.
const TOUCHING_SHARE: f64 = 1e-3;
/// Real streets have a few dead ends close to others: in Liège, one in 600.
const MANY: f64 = 0.03;
/// So many ends near one segment settle whether there are gaps, however crowded a spot is.
const MOST_NEAR: usize = 16;
/// An end that is so few metres from a line lies on it, and keeps its own coordinates.
const ROUNDING: f64 = 1e-6;
const NO_END: u32 = u32::MAX;

type Spot = GeomWithData<Point, u32>;

/// A site at which lines end, and which may be moved.
struct End {
    point: Point,
    level: i8,
    frame: Frame,
    /// For a dead end, the metres to the junction that its line leads to. A shorter spur touches only its own street.
    spur: Option<f64>,
    /// The first of the ends that it is joined to.
    leader: u32,
}

/// A dead end and a segment near it.
struct Contact {
    end: u32,
    /// The segment's first point.
    at: usize,
    foot: Point,
    share: f64,
    gap: f64,
    /// The metres to the nearer of the segment's points that are junctions.
    to_junction: f64,
}

/// The spots that may be within some `margin` of a segment, and that a test `accepts`.
struct Along<F> {
    segment: [Point; 2],
    margin: [f64; 2],
    accepts: F,
}

impl<F: Fn(u32) -> bool> SelectionFunction<Spot> for Along<F> {
    fn should_unpack_parent(&self, envelope: &AABB<Point>) -> bool {
        let ([from, to], [low, high]) = (self.segment, [envelope.lower(), envelope.upper()]);
        let apart = [0, 1].map(|axis| (low[axis] + high[axis] - from[axis] - to[axis]) / 2.0);
        let size = [0, 1].map(|axis| (high[axis] - low[axis]) / 2.0 + self.margin[axis]);
        let [x, y] = [0, 1].map(|axis| (to[axis] - from[axis]) / 2.0);
        // No axis of the box or of the segment separates the two.
        apart[0].abs() <= size[0] + x.abs()
            && apart[1].abs() <= size[1] + y.abs()
            && (apart[0] * y - apart[1] * x).abs() <= size[0] * y.abs() + size[1] * x.abs()
    }

    fn should_unpack_leaf(&self, spot: &Spot) -> bool {
        self.should_unpack_parent(&AABB::from_point(*spot.geom())) && (self.accepts)(spot.data)
    }
}

struct Ends<'a> {
    shapes: &'a Shapes,
    sites: &'a Sites,
    list: Vec<End>,
    of_site: Vec<u32>,
    /// The metres within which ends are joined.
    reach: f64,
}

/// The lines with their ends moved to what they touch, or to what is within the user's distance. `None` if none is.
pub fn join(shapes: &Shapes, sites: &Sites, ruler: &Ruler, builder: &mut Builder) -> Parsed<Option<Shapes>> {
    let (span, snap) = (usual_span(shapes, ruler), builder.options.snap);
    let is_as_it_was = builder.options.lines_as_in_format_4;
    let reach = snap.unwrap_or(if is_as_it_was { 0.0 } else { MILLIMETRE.min(TOUCHING_SHARE * span) });
    if reach > 2.0 * span && span > 0.0 {
        return Err(Fault::whole(format!(
            "a line's two ends are about {} m apart, so to join ends within {reach} m would leave few edges",
            amount(span)
        )));
    } else if reach == 0.0 {
        return Ok(None);
    }
    let mut ends = Ends::new(shapes, sites, ruler, reach, snap.is_some());
    let dead_ends = ends.list.iter().filter(|end| end.spur.is_some()).count();
    ends.group(builder.control)?;
    let near = if snap.is_some() { reach } else { (NEAR_SHARE * span).min(1.0) };
    let contacts = if is_as_it_was { Vec::new() } else { ends.contacts(near, builder.control)? };

    let mut targets = Vec::from_iter(ends.list.iter().map(|end| end.point));
    let (mut inserted, mut gaps, mut on_lines) = (Vec::new(), Vec::new(), 0);
    for own in contacts.chunk_by(|a, b| a.end == b.end) {
        let Some(best) = own.iter().min_by(|a, b| a.gap.total_cmp(&b.gap)) else { continue };
        if best.gap > reach {
            gaps.push(
                own.iter()
                    .map(|own| own.to_junction)
                    .filter(|&gap| gap <= near)
                    .reduce(f64::min)
                    .unwrap_or(best.gap),
            );
            continue;
        }
        // A street that is drawn once each way is split both times.
        let points_of = |contact: &Contact| [shapes.points[contact.at], shapes.points[contact.at + 1]];
        let [from, to] = points_of(best);
        let copies = own.iter().filter(|other| [[from, to], [to, from]].contains(&points_of(other)));
        inserted.extend(copies.map(|copy| (copy.at, copy.share, best.foot)));
        (targets[best.end as usize], on_lines) = (best.foot, on_lines + 1);
    }
    tell_of_gaps(&gaps, dead_ends, builder);
    let target = |end: &End| targets[end.leader as usize];
    let is_led = |(end, at): &(&End, u32)| end.leader != *at;
    let moves =
        ends.list.iter().zip(0..).filter(is_led).map(|(end, _)| end.frame.distance(end.point, target(end)));
    let (moved, farthest) = (moves.clone().count(), moves.fold(0.0, f64::max));
    if moved + on_lines > 0 || snap.is_some() {
        tell_of_joins([moved, on_lines], reach, farthest, builder);
    }
    inserted.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let moved_to = |at: usize| {
        ends.at(at).map(target).filter(|&point| ends.at(at).is_some_and(|end| end.point != point))
    };
    Ok((moved + on_lines > 0).then(|| shapes.redrawn(moved_to, &inserted)))
}

/// The mean distance between a line's two ends, in metres.
fn usual_span(shapes: &Shapes, ruler: &Ruler) -> f64 {
    let sample = shapes.lines.iter().step_by(shapes.lines.len().div_ceil(1 << 12));
    let span = |points: &Range<usize>| {
        let [first, last] = [points.start, points.end - 1].map(|at| shapes.points[at]);
        ruler.frame_at(first).distance(first, last)
    };
    sample.clone().map(|line| span(&line.points)).sum::<f64>() / sample.count() as f64
}

impl<'a> Ends<'a> {
    /// Only the dead ends, unless it `takes_all`.
    fn new(shapes: &'a Shapes, sites: &'a Sites, ruler: &Ruler, reach: f64, takes_all: bool) -> Self {
        let (mut list, mut of_site) = (Vec::new(), vec![NO_END; sites.count()]);
        for line in &shapes.lines {
            for at in [line.points.start, line.points.end - 1] {
                let (point, own, is_dead) =
                    (shapes.points[at], &mut of_site[sites.at(at)], sites.is_dead_end(at));
                if *own != NO_END || !is_dead && !takes_all {
                    continue;
                }
                let (frame, mut others) = (
                    ruler.frame_at(point),
                    line.points.clone().filter(|&other| other != at && sites.is_junction(other)),
                );
                let junction =
                    is_dead.then(|| if at == line.points.start { others.next() } else { others.next_back() });
                let spur = junction.flatten().map(|other| frame.distance(point, shapes.points[other]));
                *own = list.len() as u32;
                list.push(End { point, level: line.level_at(at), frame, spur, leader: *own });
            }
        }
        Self { shapes, sites, list, of_site, reach }
    }

    fn at(&self, point: usize) -> Option<&End> {
        self.list.get(self.of_site[self.sites.at(point)] as usize)
    }

    fn tree(&self, is_in: impl Fn(&End, u32) -> bool) -> RTree<Spot> {
        let spots = self.list.iter().zip(0..).filter(|&(end, at)| is_in(end, at));
        RTree::bulk_load(spots.map(|(end, at)| Spot::new(end.point, at)).collect())
    }

    /// Joins ends to ends, and so on from end to end. Each is taken out of the tree once it is found, so that a crowd
    /// takes no longer than as many that are apart.
    fn group(&mut self, control: &Control) -> Result<(), Cancelled> {
        let (mut tree, mut waiting) = (self.tree(|_, _| true), Vec::new());
        for first in 0..self.list.len() as u32 {
            waiting.extend((self.list[first as usize].leader == first).then_some(first));
            while let Some(at) = waiting.pop() {
                control.check()?;
                let End { point, level, frame, .. } = self.list[at as usize];
                let accepts = |other: u32| {
                    let other = &self.list[other as usize];
                    other.level == level && frame.distance(point, other.point) <= self.reach
                };
                let near = Along {
                    segment: [point; 2],
                    margin: frame.extent().map(|own| own * self.reach),
                    accepts,
                };
                let found = Vec::from_iter(tree.drain_with_selection_function(near).map(|spot| spot.data));
                for other in found.into_iter().filter(|&other| other > first) {
                    let [leader, own] = [first, other].map(|at| self.list[at as usize].spur);
                    self.list[first as usize].spur = leader.zip(own).map(|(a, b)| a.min(b));
                    self.list[other as usize].leader = first;
                    waiting.push(other);
                }
            }
        }
        Ok(())
    }

    /// By end, the segments `near` each group of dead ends. None that is within reach is left out.
    fn contacts(&self, near: f64, control: &Control) -> Result<Vec<Contact>, Cancelled> {
        let tree = self.tree(|end, at| end.leader == at && end.spur.is_some());
        let extents = tree.iter().map(|spot| self.list[spot.data as usize].frame.extent());
        let Some(extent) = extents.reduce(|[a, b], [x, y]| [a.max(x), b.max(y)]) else {
            return Ok(Vec::new());
        };
        let of_lines = |lines: &[Line]| {
            let mut contacts = Vec::new();
            for (line, at) in lines
                .iter()
                .flat_map(|line| (line.points.start..line.points.end - 1).map(move |at| (line, at)))
            {
                let segment = [self.shapes.points[at], self.shapes.points[at + 1]];
                let within = |metres: f64| {
                    let along = Along { segment, margin: extent.map(|own| own * metres), accepts: |_| true };
                    tree.locate_with_selection_function(along).map(|spot| spot.data)
                };
                let mut ends = Vec::from_iter(within(near).take(MOST_NEAR));
                if ends.len() == MOST_NEAR {
                    ends.extend(within(self.reach));
                }
                contacts.extend(
                    ends.into_iter()
                        .filter_map(|end| self.contact(end, line, at))
                        .filter(|own| own.gap <= near),
                );
            }
            control.check().map(|()| contacts)
        };
        let found = parallel::map(4 * self.shapes.points.len(), self.shapes.lines.chunks(1 << 12), of_lines);
        let mut contacts =
            Vec::from_iter(found.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten());
        contacts.sort_by_key(|contact| contact.end);
        Ok(contacts)
    }

    fn contact(&self, end: u32, line: &Line, at: usize) -> Option<Contact> {
        let (End { point, level, frame, spur, .. }, points) = (&self.list[end as usize], &self.shapes.points);
        let (foot, share) = frame.foot(*point, [points[at], points[at + 1]]);
        let gap = frame.distance(*point, foot);
        let corner = [at, at + 1]
            .into_iter()
            .find(|&own| frame.distance(foot, points[own]) <= MILLIMETRE.min(self.reach));
        // A line may end on itself, but is always near its own last points.
        let is_own = [line.points.start, line.points.end - 1]
            .iter()
            .any(|&own| self.at(own).is_some_and(|own| own.leader == end));
        let is_apart = is_own && (gap > MILLIMETRE || corner.is_some()) || 2.0 * gap >= (*spur)?;
        if is_apart || corner.map_or(line.level(), |own| line.level_at(own)) != *level {
            return None;
        }
        let junctions = [at, at + 1].into_iter().filter(|&own| self.sites.is_junction(own));
        let to_junction =
            junctions.map(|own| frame.distance(*point, points[own])).fold(f64::INFINITY, f64::min);
        // Another end may be about to move.
        let corner = corner.filter(|&own| self.at(own).is_none()).map(|own| points[own]);
        let foot = corner.unwrap_or(if gap <= ROUNDING { *point } else { foot });
        Some(Contact { end, at, foot, share, gap, to_junction })
    }
}

fn tell_of_joins([moved, on_lines]: [usize; 2], reach: f64, farthest: f64, builder: &mut Builder) {
    let to_ends =
        (moved > 0 || on_lines == 0).then(|| format!("{} to others", counted(moved, "end", "ends")));
    let to_lines = (on_lines > 0)
        .then(|| format!("{} to the middle of a line", counted(on_lines, "dead end", "dead ends")));
    let message = format!(
        "joined {} within {} m",
        Vec::from_iter(to_ends.into_iter().chain(to_lines)).join(" and "),
        reach as f32
    );
    match farthest > 3.0 * reach {
        true => builder.warn(format!(
            "{message}; some were joined by way of others, and moved up to {} m",
            amount(farthest)
        )),
        false => builder.note(message),
    }
}

fn tell_of_gaps(gaps: &[f64], dead_ends: usize, builder: &mut Builder) {
    let Some(widest) = gaps.iter().map(|gap| gap + ROUNDING).reduce(f64::max) else { return };
    // It is rounded up to one digit, by way of text so that it is spelled with no more.
    let exponent = widest.log10().floor();
    let enough =
        format!("{}e{exponent}", (widest / 10f64.powf(exponent)).floor() + 1.0).parse().unwrap_or(widest);
    let message = format!(
        "of {}, {} another line without being joined to it",
        counted(dead_ends, "dead end", "dead ends"),
        counted(gaps.len(), "nearly touches", "nearly touch")
    );
    let is_many = gaps.len() as f64 >= MANY * dead_ends as f64;
    let told = if is_many { Diagnostic::warning(message) } else { Diagnostic::note(message) };
    builder.tell(told.advising(Advice::set("to join them", Setting::Snap, enough)));
}

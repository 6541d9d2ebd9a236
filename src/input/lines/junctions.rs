//! Finds where lines meet. A *junction* is the end of a line, or any other point that does not have exactly two distinct
//! neighbouring points along all the lines. So a street that is drawn once each way has none along its course.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};

use super::shapes::{Point, Shapes};
use super::stretches::{Stretch, Stretches};
use crate::geo::Ruler;
use crate::sys::parallel;
use crate::{Cancelled, Control};

const NONE: u32 = u32::MAX;
/// A hash table of so many points stays in the cache. One of all points would wait for memory at each.
const POINTS_IN_A_BUCKET: usize = 1 << 14;

/// In a layer that reaches round the globe, points are compared to a centimetre, since adding 360 changes the last digits.
const STEPS_PER_DEGREE: f64 = 1e7;

/// One of the distinct points.
#[derive(Clone, Copy)]
struct Site {
    /// The first two.
    neighbours: [u32; 2],
    is_junction: bool,
}

impl Site {
    fn meet(&mut self, other: u32) {
        match self.neighbours.iter_mut().find(|own| **own == other || **own == NONE) {
            Some(slot) => *slot = other,
            None => self.is_junction = true,
        }
    }
}

/// The distinct points of the lines. The methods take a point by its position.
pub struct Sites {
    of_point: Vec<u32>,
    list: Vec<Site>,
}

impl Sites {
    /// If the lines may reach round a globe, they need its ruler.
    pub fn find(shapes: &Shapes, globe: Option<&Ruler>, control: &Control) -> Result<Self, Cancelled> {
        let (of_point, count) =
            sites_of(shapes, globe.filter(|ruler| spans_the_globe(shapes, ruler)), control)?;
        let mut list = vec![Site { neighbours: [NONE; 2], is_junction: false }; count];
        for line in &shapes.lines {
            let own = &of_point[line.points.clone()];
            for &[a, b] in own.array_windows().filter(|[a, b]| a != b) {
                list[a as usize].meet(b);
                list[b as usize].meet(a);
            }
            for end in [own[0], own[own.len() - 1]] {
                list[end as usize].is_junction = true;
            }
        }
        Ok(Self { of_point, list })
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn at(&self, point: usize) -> usize {
        self.of_point[point] as usize
    }

    pub fn is_junction(&self, point: usize) -> bool {
        self.list[self.at(point)].is_junction || self.is_dead_end(point)
    }

    pub fn is_dead_end(&self, point: usize) -> bool {
        self.list[self.at(point)].neighbours[1] == NONE
    }
}

/// Whether two longitudes may differ by 360.
fn spans_the_globe(shapes: &Shapes, ruler: &Ruler) -> bool {
    let span = |[west, _, east, _]: [Point; 4]| Some(ruler.degrees(east)?[0] - ruler.degrees(west)?[0]);
    // A projection may give the same longitude for both of its edges.
    let is_round = |degrees: f64| degrees > 359.999 || degrees.abs() < 1e-3 && !ruler.is_geographic();
    ruler.degrees([0.0; 2]).is_some() && shapes.outermost().and_then(span).is_some_and(is_round)
}

/// The number of each point of a line among the distinct ones, and how many those are.
fn sites_of(
    shapes: &Shapes,
    globe: Option<&Ruler>,
    control: &Control,
) -> Result<(Vec<u32>, usize), Cancelled> {
    let mut first_of = vec![NONE; shapes.points.len()];
    for (at, first) in repeats(shapes, globe, control)? {
        first_of[at as usize] = first;
    }
    // Each entry gives way to its site in turn, and a first point comes before its repeats.
    let (mut site_of, mut count) = (first_of, 0);
    for at in shapes.lines.iter().flat_map(|line| line.points.clone()) {
        let first = site_of[at];
        site_of[at] = if first == NONE { count } else { site_of[first as usize] };
        count += u32::from(first == NONE);
    }
    Ok((site_of, count as usize))
}

/// Each point that has come before, and where it first came.
fn repeats(shapes: &Shapes, globe: Option<&Ruler>, control: &Control) -> Result<Vec<(u32, u32)>, Cancelled> {
    let key = |point: Point| match globe.and_then(|ruler| ruler.degrees(point)) {
        Some([x, y]) => [
            (x * STEPS_PER_DEGREE).round().rem_euclid(360.0 * STEPS_PER_DEGREE),
            (y * STEPS_PER_DEGREE).round(),
        ]
        .map(|own| own + 0.0),
        None => point,
    };
    let (hasher, count) = (DefaultHashBuilder::default(), shapes.points.len());
    let mut buckets = vec![Vec::new(); count.div_ceil(POINTS_IN_A_BUCKET).next_power_of_two()];
    let mask = buckets.len() - 1;
    for line in &shapes.lines {
        control.check()?;
        for at in line.points.clone() {
            let point = key(shapes.points[at]).map(f64::to_bits);
            buckets[hasher.hash_one(point) as usize & mask].push((point, line.level_at(at), at as u32));
        }
    }
    let repeats = parallel::map(count, buckets.into_iter(), |bucket| {
        let mut firsts = HashMap::with_capacity(bucket.len());
        let with_firsts =
            bucket.into_iter().map(|(point, level, at)| (at, *firsts.entry((point, level)).or_insert(at)));
        Vec::from_iter(with_firsts.filter(|(at, first)| at != first))
    });
    Ok(repeats.concat())
}

/// Vertices are numbered as the lines come to them.
pub fn cut(shapes: &Shapes, sites: &Sites, ruler: &Ruler, control: &Control) -> Result<Stretches, Cancelled> {
    let mut stretches = Stretches::default();
    let mut vertex_of = vec![NONE; sites.count()];
    for line in &shapes.lines {
        control.check()?;
        let mut last = None;
        for at in line.points.clone().filter(|&at| sites.is_junction(at)) {
            let site = sites.at(at);
            if vertex_of[site] == NONE {
                vertex_of[site] = stretches.places.len() as u32;
                stretches.places.push(Some(shapes.points[at]));
            }
            if let Some((start, first_end)) = last.replace((at, vertex_of[site])) {
                let ends = [first_end, vertex_of[site]];
                stretches.list.push(Stretch {
                    ends,
                    feature: line.feature,
                    points: start..at + 1,
                    length: 0.0,
                });
            }
        }
    }
    // A length on the ellipsoid takes as long as some hundred arcs of any other pass.
    let work = shapes.points.len() * if matches!(ruler, Ruler::Globe(_)) { 100 } else { 1 };
    parallel::try_each(work, stretches.list.chunks_mut(1024), |some| {
        some.iter_mut().for_each(|own| own.length = ruler.length(&shapes.points[own.points.clone()]));
        control.check()
    })?;
    Ok(stretches)
}

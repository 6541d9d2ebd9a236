//! Finds where lines meet. A *junction* is the end of a line, or any other point that does not have exactly two distinct
//! neighbouring points along all the lines. So a street that is drawn once each way has none along its course.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap};

use super::ruler::Ruler;
use super::shapes::Shapes;
use super::stretches::{Stretch, Stretches};
use crate::sys::parallel;
use crate::{Cancelled, Control};

const NONE: u32 = u32::MAX;
/// A hash table of so many points stays in the cache. One of all points would wait for memory at each.
const POINTS_IN_A_BUCKET: usize = 1 << 14;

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

/// The number of each point of a line among the distinct ones, and how many those are.
pub fn sites_of(shapes: &Shapes, control: &Control) -> Result<(Vec<u32>, usize), Cancelled> {
    let mut first_of = vec![NONE; shapes.points.len()];
    for (at, first) in repeats(shapes, control)? {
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
fn repeats(shapes: &Shapes, control: &Control) -> Result<impl Iterator<Item = (u32, u32)>, Cancelled> {
    let (hasher, count) = (DefaultHashBuilder::default(), shapes.points.len());
    let mut buckets = vec![Vec::new(); count.div_ceil(POINTS_IN_A_BUCKET).next_power_of_two()];
    let mask = buckets.len() - 1;
    for line in &shapes.lines {
        control.check()?;
        for at in line.points.clone() {
            let point = shapes.points[at].map(f64::to_bits);
            buckets[hasher.hash_one(point) as usize & mask].push((point, at as u32));
        }
    }
    let repeats = parallel::map(count, buckets.into_iter(), |bucket| {
        let mut firsts = HashMap::with_capacity(bucket.len());
        let with_firsts = bucket.into_iter().map(|(point, at)| (at, *firsts.entry(point).or_insert(at)));
        Vec::from_iter(with_firsts.filter(|(at, first)| at != first))
    });
    Ok(repeats.into_iter().flatten())
}

/// Vertices are numbered as the lines come to them.
pub fn cut(shapes: &Shapes, ruler: &Ruler, control: &Control) -> Result<Stretches, Cancelled> {
    let (site_of, count) = sites_of(shapes, control)?;
    let mut sites = vec![Site { neighbours: [NONE; 2], is_junction: false }; count];
    for line in &shapes.lines {
        let own = &site_of[line.points.clone()];
        for &[a, b] in own.array_windows().filter(|[a, b]| a != b) {
            sites[a as usize].meet(b);
            sites[b as usize].meet(a);
        }
        for end in [own[0], own[own.len() - 1]] {
            sites[end as usize].is_junction = true;
        }
    }

    let mut stretches = Stretches::default();
    let mut vertex_of = vec![NONE; count];
    for line in &shapes.lines {
        control.check()?;
        let mut last = None;
        for at in line.points.clone() {
            let site = site_of[at] as usize;
            if !sites[site].is_junction && sites[site].neighbours[1] != NONE {
                continue;
            }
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
    let work = shapes.points.len() * if ruler.is_geographic() { 100 } else { 1 };
    parallel::try_each(work, stretches.list.chunks_mut(1024), |some| {
        some.iter_mut().for_each(|own| own.length = ruler.length(&shapes.points[own.points.clone()]));
        control.check()
    })?;
    Ok(stretches)
}

//! Finds where lines meet. A *junction* is the end of a line, or any other point that does not have exactly two distinct
//! neighbouring points along all the lines. So a street that is drawn once each way has none along its course.

use hashbrown::HashMap;

use super::ruler::Ruler;
use super::shapes::Shapes;
use super::stretches::{Stretch, Stretches};
use crate::sys::parallel;
use crate::{Cancelled, Control};

const NONE: u32 = u32::MAX;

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
    let mut numbers = HashMap::with_capacity(shapes.points.len() - shapes.lines.len());
    let mut site_of = vec![NONE; shapes.points.len()];
    for line in &shapes.lines {
        control.check()?;
        for at in line.points.clone() {
            let next = numbers.len() as u32;
            site_of[at] = *numbers.entry(shapes.points[at].map(f64::to_bits)).or_insert(next);
        }
    }
    Ok((site_of, numbers.len()))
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

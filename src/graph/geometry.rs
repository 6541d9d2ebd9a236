//! Where a graph of lines has its vertices, and how its links are drawn between them.

use std::ops::Range;
use std::sync::OnceLock;

use hashbrown::HashMap;

use super::attributes::AXIS_NAMES;
use crate::geo::{Point, ReferenceSystem, Ruler};

#[derive(Clone, Debug)]
pub struct Geometry {
    /// By vertex.
    pub places: Vec<Option<Point>>,
    pub points: Vec<Point>,
    /// By link. It is empty where repeats were added up, since a sum is no one line.
    pub courses: Vec<Course>,
    /// By link, once places have split some: the link that it is a part of, and the ends of that one.
    pub wholes: Vec<(u32, [u32; 2])>,
    pub originals: OnceLock<Vec<u32>>,
    pub ruler: Ruler,
    pub system: Option<ReferenceSystem>,
}

#[derive(Clone, Debug)]
pub struct Course {
    /// As they were drawn. There are none for a feature that only names its ends.
    pub points: Range<u32>,
    /// Whether it was drawn from the link's second end.
    pub is_reversed: bool,
    /// In metres.
    pub length: f64,
}

impl Course {
    /// A link's ends in the order of the points, or the other way round.
    pub fn turned(&self, [u, v]: [u32; 2]) -> [u32; 2] {
        if self.is_reversed { [v, u] } else { [u, v] }
    }
}

impl Geometry {
    /// Whether the unit of its coordinates is known.
    pub fn has_metres(&self) -> bool {
        self.system.is_some() || self.ruler.is_geographic()
    }

    pub fn line(&self, link: u32) -> &[Point] {
        let course = self.courses.get(link as usize);
        course.map_or(&[], |own| &self.points[own.points.start as usize..own.points.end as usize])
    }

    /// The points of a link, unless they only lead straight from its first end to its second.
    pub fn bent_line(&self, link: u32, ends: [u32; 2]) -> Option<&[Point]> {
        let straight = ends.map(|v| self.places[v as usize].unwrap_or([f64::NAN; 2]));
        Some(self.line(link)).filter(|line| !line.is_empty() && *line != straight)
    }

    /// The names of the vertices' attributes that hold their places.
    pub fn axes(&self) -> [&'static str; 2] {
        AXIS_NAMES[usize::from(self.ruler.is_geographic())]
    }

    /// For each link, the first that has the same ends and the same points. A street is often drawn once each way.
    pub fn originals(&self, ends: &[[u32; 2]]) -> &[u32] {
        self.originals.get_or_init(|| self.find_originals(ends))
    }

    fn find_originals(&self, ends: &[[u32; 2]]) -> Vec<u32> {
        let mut firsts = HashMap::with_capacity(ends.len());
        let original = |(&[u, v], link): (&[u32; 2], u32)| {
            let line = self.line(link);
            let key = (u.min(v), u.max(v), self.courses.get(link as usize).map(|own| own.length.to_bits()));
            let alike: &mut Vec<u32> = match firsts.entry(key).or_insert((link, Vec::new())) {
                (first, _) if *first == link || are_alike(self.line(*first), line) => return *first,
                (_, others) => others,
            };
            // So many lines of one length between two junctions are no streets, and are left as they are.
            let found = alike.iter().take(16).copied().find(|&other| are_alike(self.line(other), line));
            found.unwrap_or_else(|| {
                alike.push(link);
                link
            })
        };
        ends.iter().zip(0..).map(original).collect()
    }
}

fn are_alike(line: &[Point], other: &[Point]) -> bool {
    line == other || line.iter().eq(other.iter().rev())
}

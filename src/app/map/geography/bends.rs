//! The points at which streets bend between their ends.

use std::ops::Range;

use hashbrown::HashMap;

use super::coordinates::Coordinates;
use super::courses::course;
use crate::Graph;
use crate::app::map::Point;
use crate::graph::COURSE;

/// `P` is a point in the file's coordinates, or on the map.
#[derive(Clone, Default)]
pub struct Bends<P = Point> {
    pub points: Vec<P>,
    /// By link, its points from its lower end to its higher. It is empty if no link has any.
    of_links: Vec<Range<usize>>,
    /// By an edge's ends, the lower first, the shortest of its links.
    of_edges: HashMap<[u32; 2], u32>,
    /// Loops, and links with a shorter one beside them. No shortest path uses these.
    pub unused: Vec<u32>,
}

impl Bends<[f64; 2]> {
    pub fn of_graph(graph: &Graph, coordinates: &Coordinates) -> Self {
        let (links, mut bends) = (&graph.links, Self::default());
        if !graph.is_of_lines() && links.attributes.find(COURSE).is_none() {
            return bends;
        }
        let ascending = |[u, v]: [u32; 2]| [u.min(v), u.max(v)];
        let length = |link: usize| links.weights.as_ref().ok().and_then(|weights| weights.get(link));
        let mut shortest = HashMap::new();
        for (link, &ends) in links.ends.iter().enumerate() {
            let known = shortest.entry(ascending(ends)).or_insert(link);
            *known = if length(link) < length(*known) { link } else { *known };
        }
        bends.of_links.resize(links.ends.len(), 0..0);
        for (link, &ends) in links.ends.iter().enumerate() {
            let Some(mut points) = course(link as u32, ends, graph, coordinates) else {
                continue;
            };
            let (ends, best) = (ascending(ends), shortest[&ascending(ends)]);
            let apart = |v: u32| {
                coordinates.points[v as usize].map(|[x, y]| (x - points[0][0]).hypot(y - points[0][1]))
            };
            if apart(ends[1]) < apart(ends[0]) {
                points.reverse();
            }
            let start = bends.points.len();
            bends.points.extend(&points[1..points.len() - 1]);
            bends.of_links[link] = start..bends.points.len();
            // The same street in the other direction is as long.
            let is_same_street =
                length(link).zip(length(best)).is_some_and(|(own, least)| own - least <= 1e-9 * least);
            if ends[0] == ends[1] || link != best && !is_same_street {
                bends.unused.push(link as u32);
            } else if link == best {
                bends.of_edges.insert(ends, link as u32);
            }
        }
        bends
    }

    pub fn placed(self, place: impl Fn([f64; 2]) -> Point) -> Bends {
        Bends {
            points: self.points.into_iter().map(place).collect(),
            of_links: self.of_links,
            of_edges: self.of_edges,
            unused: self.unused,
        }
    }
}

impl Bends {
    /// From an edge's lower end to its higher one.
    pub fn between(&self, [u, v]: [u32; 2]) -> &[Point] {
        self.of_edges.get(&[u.min(v), u.max(v)]).map_or(&[], |&link| self.along(link))
    }

    /// The same for one link.
    pub fn along(&self, link: u32) -> &[Point] {
        self.of_links.get(link as usize).map_or(&[], |range| &self.points[range.clone()])
    }
}

//! Splits the links of a graph of lines at points along them. All vertices keep their numbers.

use std::sync::Arc;

use hashbrown::HashMap;

use super::geometry::{Course, Geometry};
use super::labels::{Ids, Strings};
use super::links::Links;
use super::model::Graph;
use crate::geo::{MILLIMETRE, Point};
use crate::{Control, Error};

#[derive(Clone, Copy)]
pub struct Cut {
    /// The first of the links that are drawn alike.
    pub link: u32,
    /// The position in its line of the point that the cut lies at or after, and how far it is towards the next.
    pub after: u32,
    pub share: f64,
    pub point: Point,
}

/// A line's points with the cuts among them, each with its vertex if it has one.
type Marked = Vec<(Point, Option<u32>)>;

impl Graph {
    /// Also gives the vertex of each cut.
    pub(crate) fn split_at(
        &self,
        geometry: &Geometry,
        cuts: &[Cut],
        control: &Control,
    ) -> Result<(Self, Vec<u32>), Error> {
        Self::admit(self.vertex_count() + cuts.len(), self.links.ends.len() + 2 * cuts.len())?;
        let mut order = Vec::from_iter(
            cuts.iter().zip(0u32..).map(|(cut, at)| (cut.link, cut.after, cut.share.to_bits(), at)),
        );
        crate::sys::parallel::sort(&mut order);
        let (mut places, mut vertices, mut marked) =
            (geometry.places.clone(), vec![0; cuts.len()], HashMap::new());
        for own in order.chunk_by(|a, b| a.0 == b.0) {
            control.check()?;
            let (link, own) = (own[0].0, own.iter().map(|&(.., at)| (cuts[at as usize], at as usize)));
            let ends = geometry.courses[link as usize].turned(self.links.ends[link as usize]);
            marked.insert(link, mark(geometry, link, ends, own, &mut places, &mut vertices));
        }
        let mut parts = Parts::new(geometry, places);
        for (&original, link) in geometry.originals(&self.links.ends).iter().zip(0..) {
            control.check()?;
            match marked.get(&original) {
                Some(own) => {
                    let ends = geometry.courses[link as usize].turned(self.links.ends[link as usize]);
                    let is_turned =
                        geometry.line(link) != geometry.line(original) || own[0].1 != Some(ends[0]);
                    let own = if is_turned { own.iter().rev().copied().collect() } else { own.clone() };
                    parts.add_split(link, &own);
                }
                None => parts.add(
                    link,
                    self.links.ends[link as usize],
                    geometry.courses[link as usize].clone(),
                    1.0,
                ),
            }
        }
        Ok((self.of_parts(parts, control)?, vertices))
    }

    fn of_parts(&self, parts: Parts, control: &Control) -> Result<Self, Error> {
        let (Parts { mut geometry, ends, origins, shares, .. }, whole) = (parts, &self.links);
        geometry.wholes = origins.iter().map(|&link| self.whole_link(link)).collect();
        let shared = |weights: &Vec<f64>| {
            origins.iter().zip(&shares).map(|(&link, share)| weights[link as usize] * share).collect()
        };
        let links = Links {
            ends,
            ways: origins.iter().map(|&link| whole.ways[link as usize]).collect(),
            weights: whole.weights.as_ref().map(shared).map_err(Clone::clone),
            attributes: whole.attributes.clone().of_only(&origins),
            ..whole.clone()
        };
        let labels = self.labels.with_more(self.ids_up_to(geometry.places.len()));
        let mut graph = Self::new(labels, links, self.diagnostics().into(), control)?;
        graph.vertex_attributes = self.vertex_attributes.clone();
        for (axis, name) in geometry.axes().into_iter().enumerate().filter(|_| self.given_axes.is_none()) {
            let (_, attribute) = graph.vertex_attributes.named(name);
            for (place, v) in geometry.places.iter().zip(0..).skip(self.vertex_count()) {
                place.inspect(|place| attribute.push(v, &format!("{:?}", place[axis])));
            }
        }
        (graph.own_attributes, graph.label_columns) =
            (self.own_attributes.clone(), self.label_columns.clone());
        (graph.given_axes, graph.geometry) = (self.given_axes, Some(Arc::new(geometry)));
        Ok(graph)
    }

    fn ids_up_to(&self, count: usize) -> Ids {
        let Ids::Named(names) = &self.labels.ids else { return Ids::Numbered(count) };
        let free = (1..).map(|number| format!("place {number}")).filter(|name| self.find(name).is_err());
        let mut names: Strings = names.clone();
        free.take(count - self.vertex_count()).for_each(|name| names.push(&name));
        Ids::Named(names)
    }
}

/// `cuts` come in order along the line, each with its position in `vertices`. A new vertex is added to the `places`.
fn mark(
    geometry: &Geometry,
    link: u32,
    ends: [u32; 2],
    cuts: impl Iterator<Item = (Cut, usize)>,
    places: &mut Vec<Option<Point>>,
    vertices: &mut [u32],
) -> Marked {
    let (line, mut cuts, mut marked) = (geometry.line(link), cuts.peekable(), Marked::new());
    let frame = geometry.ruler.frame_at(line[0]);
    for (at, &point) in line.iter().enumerate() {
        marked.push((point, if at == 0 { Some(ends[0]) } else { (at + 1 == line.len()).then_some(ends[1]) }));
        while let Some((cut, position)) = cuts.next_if(|(cut, _)| cut.after as usize == at) {
            if marked.last().is_some_and(|&(last, _)| frame.distance(last, cut.point) > MILLIMETRE) {
                marked.push((cut.point, None));
            }
            let Some((point, vertex)) = marked.last_mut() else { continue };
            vertices[position] = *vertex.get_or_insert_with(|| {
                places.push(Some(*point));
                places.len() as u32 - 1
            });
        }
    }
    marked
}

/// The links of the graph that is split.
struct Parts<'a> {
    whole: &'a Geometry,
    geometry: Geometry,
    ends: Vec<[u32; 2]>,
    /// The link that each is a part of, and its share of that one's weight.
    origins: Vec<u32>,
    shares: Vec<f64>,
}

impl<'a> Parts<'a> {
    fn new(whole: &'a Geometry, places: Vec<Option<Point>>) -> Self {
        let geometry =
            Geometry { places, courses: Vec::new(), originals: Default::default(), ..whole.clone() };
        Self { whole, geometry, ends: Vec::new(), origins: Vec::new(), shares: Vec::new() }
    }

    fn add(&mut self, link: u32, ends: [u32; 2], course: Course, share: f64) {
        self.ends.push(ends);
        self.origins.push(link);
        self.shares.push(share);
        self.geometry.courses.push(course);
    }

    fn add_split(&mut self, link: u32, marked: &Marked) {
        let (start, whole) = (self.geometry.points.len() as u32, &self.whole.courses[link as usize]);
        self.geometry.points.extend(marked.iter().map(|&(point, _)| point));
        let vertices =
            Vec::from_iter(marked.iter().zip(start..).filter_map(|(&(_, vertex), at)| Some((vertex?, at))));
        for &[(u, first), (v, last)] in vertices.array_windows() {
            let length = self.whole.ruler.length(&self.geometry.points[first as usize..=last as usize]);
            let course = Course { points: first..last + 1, length, ..*whole };
            let share = if vertices.len() > 2 && whole.length > 0.0 { length / whole.length } else { 1.0 };
            self.add(link, course.turned([u, v]), course, share);
        }
    }
}

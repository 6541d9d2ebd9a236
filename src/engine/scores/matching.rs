//! Finds the vertices or edges of one graph in another: by their names, and those of lines by where they lie.

use hashbrown::HashMap;
use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};

use super::ranking::Ranking;
use super::scoring::{Items, Scoring};
use crate::geo::{Point, Ruler, Transform};
use crate::graph::Geometry;
use crate::{Error, Graph};

/// In metres. Degrees that are saved with six decimals move a point by less.
const SAME_PLACE: f64 = 0.25;
/// The least cosine between two segments of one line.
const PARALLEL: f64 = 0.95;

#[derive(Debug)]
pub struct Matching {
    /// By item, the same in the other graph. Where a junction has split a line, each part has the whole.
    pub counterparts: Vec<Option<u32>>,
    /// The items that only the other graph has, in its order of rank.
    pub missing: Vec<u32>,
}

impl Matching {
    /// Whether the graphs have anything to be matched by.
    pub fn check(graphs: [&Graph; 2]) -> Result<(), Error> {
        match graphs.map(|graph| graph.geometry.as_deref()) {
            [Some(first), Some(second)] => transform([second, first]).map(drop),
            [None, None] => Ok(()),
            _ => Err(Error::options(
                "lines are matched by their places and other graphs by their names, so the two cannot be compared",
            )),
        }
    }

    pub fn new(own: (&Graph, &Ranking), other: (&Graph, &Ranking)) -> Result<Self, Error> {
        let (graphs, scorings) = ([own.0, other.0], [own.1, other.1].map(Ranking::scoring));
        Self::check(graphs)?;
        let [counterparts, back] = match graphs.map(|graph| graph.geometry.as_deref()) {
            _ if scorings[0].measure_name() != scorings[1].measure_name() => {
                return Err(Error::options("two graphs can be compared only by one measure"));
            }
            _ if matches!(scorings[0].items, Items::Group(_)) => [vec![Some(0)], vec![Some(0)]],
            [Some(first), Some(second)] => {
                let transform = transform([second, first])?;
                let sites =
                    [sites(own.0, first, scorings[0], None), sites(other.0, second, scorings[1], transform)];
                [0, 1].map(|side| by_place([&sites[side], &sites[1 - side]], &first.ruler, scorings[side]))
            }
            _ => [0, 1].map(|side| by_name([side, 1 - side].map(|side| (graphs[side], scorings[side])))),
        };
        let ranked = (0..other.1.entries().len()).map(|place| other.1.item(place));
        Ok(Self { counterparts, missing: ranked.filter(|&item| back[item as usize].is_none()).collect() })
    }
}

fn item_count(scoring: &Scoring) -> u32 {
    (if let Items::Edges(edges) = &scoring.items { edges.ends.len() } else { scoring.vertex_count }) as u32
}

fn by_name([(graph, scoring), (other, others)]: [(&Graph, &Scoring); 2]) -> Vec<Option<u32>> {
    let named: HashMap<_, _> =
        other.adjacency.vertices().map(|v| (other.labels.get(v as usize), v)).collect();
    let same = Vec::from_iter((0..graph.vertex_count()).map(|v| named.get(&graph.labels.get(v)).copied()));
    let key = |[u, v]: [u32; 2]| if scoring.directed { [u, v] } else { [u.min(v), u.max(v)] };
    let left = (0..item_count(others)).filter(|&item| others.is_left(item));
    let items: HashMap<_, _> = left.map(|item| (key(others.both_ends(item)), item)).collect();
    let find = |item: u32| {
        let [u, v] = scoring.both_ends(item).map(|end| same[end as usize]);
        items.get(&key([u?, v?])).copied().filter(|_| scoring.is_left(item))
    };
    (0..item_count(scoring)).map(find).collect()
}

/// `None` if the coordinates can stay as they are.
fn transform(layers: [&Geometry; 2]) -> Result<Option<Transform>, Error> {
    let [Some(from), Some(to)] = layers.map(|layer| layer.system.as_ref()) else { return Ok(None) };
    if from.name == to.name && from.code == to.code {
        return Ok(None);
    }
    let cause = || {
        format!(
            "one layer is in {} and the other in {}, and no way between the two is known",
            from.name, to.name
        )
    };
    Transform::new([from, to]).map(Some).ok_or_else(|| Error::options(cause()))
}

/// By item: a vertex's place twice, or an edge's points as it is travelled. What is removed or nowhere has none.
fn sites(
    graph: &Graph,
    geometry: &Geometry,
    scoring: &Scoring,
    transform: Option<Transform>,
) -> Vec<Vec<Point>> {
    let site = |item: u32| {
        let ends = scoring.both_ends(item);
        let mut points = Vec::from_iter(ends.iter().filter_map(|&v| geometry.places[v as usize]));
        if let Some(link) = scoring.link(item).filter(|&link| !geometry.line(link).is_empty()) {
            points = geometry.line(link).into();
            if geometry.courses[link as usize].turned(graph.links.ends[link as usize]) != ends {
                points.reverse();
            }
        }
        points.retain(|_| scoring.is_left(item));
        points
            .into_iter()
            .filter_map(|point| transform.as_ref().map_or(Some(point), |own| own.apply(point)))
            .collect()
    };
    (0..item_count(scoring)).map(site).collect()
}

/// For each site, the nearest of the others that passes through its middle, and in its direction.
fn by_place([own, others]: [&[Vec<Point>]; 2], ruler: &Ruler, scoring: &Scoring) -> Vec<Option<u32>> {
    let segments = others.iter().zip(0..).flat_map(|(points, item)| {
        points.array_windows().map(move |&[from, to]| GeomWithData::new(Line::new(from, to), item))
    });
    let tree: RTree<GeomWithData<_, u32>> = RTree::bulk_load(segments.collect());
    let find = |(points, item): (&Vec<Point>, u32)| {
        let frame = ruler.frame_at(*points.first()?);
        let length = |&[from, to]: &[Point; 2]| frame.distance(from, to);
        let &[from, to] = points.array_windows().max_by(|a, b| length(a).total_cmp(&length(b)))?;
        let middle = [0, 1].map(|axis| from[axis].midpoint(to[axis]));
        let [low, high] = [-SAME_PLACE, SAME_PLACE]
            .map(|reach| [0, 1].map(|axis| middle[axis] + reach * frame.extent()[axis]));
        let candidates =
            tree.locate_in_envelope_intersecting(AABB::from_corners(low, high)).filter_map(|other| {
                let segment = [other.geom().from, other.geom().to];
                let ([x, y], [east, north]) = (frame.vector(from, to), frame.vector(segment[0], segment[1]));
                let along =
                    if scoring.directed { x * east + y * north } else { (x * east + y * north).abs() };
                // A segment across the date line is far from the middle of its coordinates.
                let apart = if segment == [from, to] {
                    0.0
                } else {
                    frame.distance(middle, frame.foot(middle, segment).0)
                };
                let is_same =
                    apart <= SAME_PLACE && along >= PARALLEL * length(&[from, to]) * length(&segment);
                // A flyover's junction lies on the one below, and files that differ little number the two alike.
                is_same.then_some((apart.to_bits(), other.data.abs_diff(item), other.data))
            });
        Some(candidates.min()?.2)
    };
    own.iter().zip(0..).map(find).collect()
}

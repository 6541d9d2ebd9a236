//! Takes each place to the nearest point of the nearest line, and splits the line there.

use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};

use super::reading::Places;
use crate::geo::{MILLIMETRE, Point, ReferenceSystem, Ruler, Transform, fits_the_globe};
use crate::graph::{Cut, Geometry};
use crate::input::fault::{Fault, quoted};
use crate::messages::text::{amount, counted};
use crate::sys::parallel;
use crate::{Control, Diagnostic, Error, Graph};

/// A place that moves more metres than this is warned of.
const FAR: f64 = 100.0;
/// If none is nearer than this, the places are somewhere else, or in another system.
const ELSEWHERE: f64 = 10_000.0;
/// A place takes as long as so many arcs of any other pass.
const WORK_PER_PLACE: usize = 100;

/// With its link, and the position of its first point in that link's line.
type Segment = GeomWithData<Line<Point>, (u32, u32)>;

impl Places {
    /// Gives the graph with a vertex at the nearest point of the nearest line to each place, and the total weight at each
    /// vertex. That is ready for [`source_weight`](crate::Options::source_weight) and its like.
    ///
    /// The graph's vertices keep their numbers, and the new ones follow. So after a further layer, the weights of an
    /// earlier one only need zeros at their end. The new graph's [`diagnostics`](Graph::diagnostics) say how far places moved.
    ///
    /// ```
    /// use shatterbc::{Control, LoadOptions, Places};
    ///
    /// let street = shatterbc::parse(b"LINESTRING (0 0, 400 0)", "street.wkt", &LoadOptions::default())?;
    /// let homes = Places::new([([100.0, 20.0], 3.0), ([100.0, -15.0], 2.0), ([420.0, 0.0], 1.0)]);
    /// let (split, people) = homes.snap_to(&street, &Control::default())?;
    /// assert_eq!((split.edge_count(), people), (2, vec![0.0, 1.0, 5.0]));
    /// # Ok::<(), shatterbc::Error>(())
    /// ```
    pub fn snap_to(&self, graph: &Graph, control: &Control) -> Result<(Graph, Vec<f64>), Error> {
        let geometry = graph
            .drawn_lines()
            .map_err(|lack| Error::options(format!("places are snapped to lines, but {lack}")))?;
        if !graph.removal.is_empty() {
            return Err(Error::options("places are snapped to the whole graph, before anything is removed"));
        }
        let refusal = |cause: String| Fault::whole(cause).into_error(&self.name, "");
        let mut diagnostics = self.diagnostics.clone();
        let points = self.in_system_of(geometry, &mut diagnostics).map_err(refusal)?;
        let index = Index::new(geometry, geometry.originals(&graph.links.ends));
        let found = parallel::map(WORK_PER_PLACE * points.len(), points.chunks(1 << 12), |some| {
            control.check().map(|()| Vec::from_iter(some.iter().map(|&point| index.nearest(point))))
        });
        let found: Option<(Vec<Cut>, Vec<f64>)> =
            found.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
        let (cuts, moves) = found.ok_or_else(|| refusal("no line has any points to snap to".into()))?;
        diagnostics.extend(about_moves(&moves).map_err(refusal)?);

        let (mut split, vertices) = graph.split_at(geometry, &cuts, control)?;
        let mut weights = vec![0.0; split.vertex_count()];
        vertices.iter().zip(&self.points).for_each(|(&v, (_, weight))| weights[v as usize] += weight);
        diagnostics.iter_mut().for_each(|told| told.message = format!("{}: {}", self.name, told.message));
        diagnostics.retain(|told| !graph.diagnostics().contains(told));
        split.tell(diagnostics);
        Ok((split, weights))
    }

    fn in_system_of(
        &self,
        geometry: &Geometry,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Point>, String> {
        let points = || self.points.iter().map(|&(point, _)| point);
        if let Some(point) = points().find(|point| !point.iter().all(|own| own.abs() < 1e150)) {
            return Err(format!("({:?}, {:?}) is no place", point[0], point[1]));
        }
        let (is_geographic, fits) = (geometry.ruler.is_geographic(), points().all(fits_the_globe));
        let of_lines = geometry
            .system
            .clone()
            .or(is_geographic.then(ReferenceSystem::wgs84))
            .filter(|own| !own.is_local);
        let lines_fit = geometry.places.iter().flatten().all(|&place| fits_the_globe(place));
        // GeoJSON that names no system claims degrees, whatever it holds.
        let stated = self.system.clone().filter(|own| fits || own.is_geographic != Some(true));
        let guessed =
            (stated.is_none() && fits && !lines_fit && of_lines.is_some()).then(ReferenceSystem::wgs84);
        diagnostics.extend(
            guessed.iter().map(|_| Diagnostic::note("the coordinates are taken for longitude and latitude")),
        );
        let Some((from, to)) = stated.or(guessed).zip(of_lines).filter(|(from, to)| from.name != to.name)
        else {
            return Ok(points().collect());
        };
        let names = [&from, &to].map(|own| quoted(&own.name));
        let transform = Transform::new([&from, &to]);
        let transform = transform.ok_or_else(|| {
            format!(
                "the places are in {} and the lines in {}, and no way between the two is known",
                names[0], names[1]
            )
        })?;
        if transform.lacks_a_datum {
            diagnostics.push(Diagnostic::warning(
                "the places are in another reference system than the lines, and a datum is not known, so they may be off by 100 m",
            ));
        }
        let moved = points().map(|point @ [x, y]| {
            transform.apply(point).ok_or_else(|| format!("({x}, {y}) lies outside {}", names[1]))
        });
        moved.collect()
    }
}

fn about_moves(moves: &[f64]) -> Result<Vec<Diagnostic>, String> {
    let [nearest, farthest] =
        [f64::min, f64::max].map(|pick| moves.iter().copied().reduce(pick).unwrap_or(0.0));
    if nearest > ELSEWHERE {
        return Err(format!(
            "the nearest place is {} km from any line; are x and y swapped, or in another reference system?",
            amount(nearest / 1000.0)
        ));
    }
    let all = counted(moves.len(), "place", "places");
    let mut told =
        vec![Diagnostic::note(format!("snapped {all} to the lines, and the farthest moved {farthest:.1} m"))];
    let far = Some(moves.iter().filter(|&&metres| metres > FAR).count()).filter(|&count| count > 0);
    told.extend(far.map(|count| {
        Diagnostic::warning(format!(
            "{} over {FAR} m from any line",
            counted(count, "place is", "places are")
        ))
    }));
    Ok(told)
}

struct Index<'a> {
    geometry: &'a Geometry,
    tree: RTree<Segment>,
    /// What each coordinate is divided by in the tree, so that east and north have about one scale.
    extent: [f64; 2],
}

impl<'a> Index<'a> {
    fn new(geometry: &'a Geometry, originals: &[u32]) -> Self {
        let middle = geometry.points.get(geometry.points.len() / 2).copied().unwrap_or_default();
        let extent =
            geometry.ruler.frame_at(middle).extent().map(|own| if own.is_normal() { own } else { 1.0 });
        let scaled = |[x, y]: Point| [x / extent[0], y / extent[1]];
        let links = originals.iter().zip(0..).filter(|&(&original, link)| original == link);
        let segments = links.flat_map(|(_, link)| {
            let segments = geometry.line(link).array_windows().zip(0..).filter(|([from, to], _)| from != to);
            segments
                .map(move |(&[from, to], at)| Segment::new(Line::new(scaled(from), scaled(to)), (link, at)))
        });
        Self { geometry, tree: RTree::bulk_load(segments.collect()), extent }
    }

    /// With the metres to it.
    fn nearest(&self, point: Point) -> Option<(Cut, f64)> {
        let (frame, centre) =
            (self.geometry.ruler.frame_at(point), [0, 1].map(|axis| point[axis] / self.extent[axis]));
        let cut_on = |segment: &Segment| {
            let ((link, at), line) = (segment.data, self.geometry.line(segment.data.0));
            let (foot, share) = frame.foot(point, [line[at as usize], line[at as usize + 1]]);
            let corner =
                [at, at + 1].into_iter().find(|&own| frame.distance(foot, line[own as usize]) <= MILLIMETRE);
            let (after, share, foot) = corner.map_or((at, share, foot), |own| (own, 0.0, line[own as usize]));
            (Cut { link, after, share, point: foot }, frame.distance(point, foot).min(f64::MAX))
        };
        let first @ (_, metres) = cut_on(self.tree.nearest_neighbor(centre)?);
        if matches!(self.geometry.ruler, Ruler::Plane { .. }) || metres > 10.0 * FAR {
            return Some(first);
        }
        // The scale differs from place to place, so another segment may be nearer on the ground.
        let corner = |sign: f64| {
            [0, 1].map(|axis| centre[axis] + sign * metres * frame.extent()[axis] / self.extent[axis])
        };
        let others = self.tree.locate_in_envelope_intersecting(AABB::from_corners(corner(-1.0), corner(1.0)));
        Some(others.map(cut_on).fold(first, |best, other| if other.1 < best.1 { other } else { best }))
    }
}

//! The lines that are open, each once, with the ways in which they may be travelled.

use std::borrow::Cow;

use crate::engine::network::edge_options::EdgeOptions;
use crate::engine::options::Pairs;
use crate::engine::plan::vertex_weights;
use crate::geo::Point;
use crate::graph::{Adjacency, Components, Geometry, Way};
use crate::{Error, Graph};

pub struct Line<'a> {
    /// The first link that is drawn so.
    pub link: u32,
    /// In the order of the points.
    pub ends: [u32; 2],
    pub points: Cow<'a, [Point]>,
    /// From each end. It is infinite where the line may not be entered.
    pub lengths: [f64; 2],
    /// As the first end of a pair and as the second, where vertices have weights.
    pub weights: [f64; 2],
}

/// By vertex, its weight at each end of a pair. An end without any counts each street once.
pub type EndWeights = [Option<Vec<f64>>; 2];

pub fn end_weights(pairs: Pairs, vertex_count: usize) -> Result<EndWeights, Error> {
    let Pairs::Product { sources, targets, weights } = pairs else { return Ok([None, None]) };
    vertex_weights::check(weights, vertex_count)?;
    let at_end = |end: usize, subset: Option<&[usize]>| {
        if subset.is_none() && weights.of_both.is_none() && weights.by_end[end].is_none() {
            return Ok(None);
        }
        let mut is_end = vec![subset.is_none(); vertex_count];
        for &v in subset.unwrap_or_default() {
            *is_end.get_mut(v).ok_or_else(|| Error::options(format!("no vertex has the number {v}")))? = true;
        }
        let all = Vec::from_iter((0..vertex_count).map(|v| if is_end[v] { weights.of(v)[end] } else { 0.0 }));
        // What the engine refuses is refused within a radius too.
        vertex_weights::made_whole(&all, &mut Vec::new()).map(|_| Some(all))
    };
    Ok([at_end(0, sources)?, at_end(1, targets)?])
}

/// The ends of a line without length are one, and the line is left out.
pub fn open_lines<'a>(
    graph: &Graph,
    geometry: &'a Geometry,
    options: EdgeOptions,
    weights: &EndWeights,
) -> Result<Vec<Line<'a>>, Error> {
    let (links, originals) = (&graph.links, geometry.originals(&graph.links.ends));
    let given = if options.weighted { &links.weights.as_ref().map_err(Clone::clone)?[..] } else { &[] };
    let (mut lines, mut line_of, mut metres) = (Vec::<Line>::new(), Vec::new(), Vec::new());
    for ((&ends, &original), link) in links.ends.iter().zip(originals).zip(0..) {
        let course = &geometry.courses[link as usize];
        line_of.push(line_of.get(original as usize).copied().unwrap_or(lines.len()));
        if original == link {
            let (ends, points) = (course.turned(ends), points_of(geometry, link, course.turned(ends))?);
            metres.push(if let Cow::Owned(straight) = &points {
                geometry.ruler.length(straight)
            } else {
                course.length
            });
            lines.push(Line { link, ends, points, lengths: [f64::INFINITY; 2], weights: [0.0; 2] });
        }
        let at = line_of[link as usize];
        let is_as_drawn = match ends {
            [u, v] if u == v => (geometry.line(link) == geometry.line(original)) != course.is_reversed,
            _ => ends == lines[at].ends,
        };
        let is_two_way = !options.directed || links.ways[link as usize] == Way::Both;
        for (side, length) in lines[at].lengths.iter_mut().enumerate() {
            let may_enter = is_two_way || (side == 0) == (is_as_drawn != options.reversed);
            if may_enter && !graph.removal.has_link(link, ends) {
                *length = length.min(*given.get(link as usize).unwrap_or(&metres[at]));
            }
        }
    }
    share_out(weights, &mut lines, &metres, graph.vertex_count());
    lines.retain(|line| line.lengths != [f64::INFINITY; 2]);
    let dots =
        Vec::from_iter(lines.extract_if(.., |line| line.points.iter().all(|point| *point == line.points[0])));
    if !dots.is_empty() {
        let arcs = dots.iter().flat_map(|&Line { ends: [u, v], .. }| [(u, v), (v, u)]);
        let merged = Components::new(&Adjacency::from_arcs(graph.vertex_count(), arcs)).by_vertex();
        lines.iter_mut().for_each(|line| line.ends = line.ends.map(|v| merged[v as usize]));
    }
    Ok(lines)
}

/// A feature that only names its ends runs straight between those.
fn points_of(geometry: &Geometry, link: u32, ends: [u32; 2]) -> Result<Cow<'_, [Point]>, Error> {
    match geometry.line(link) {
        [] => Option::from_iter(ends.map(|v| geometry.places[v as usize])).map(Cow::Owned).ok_or_else(|| {
            Error::options("a line without geometry ends where no other does, so its angles are not known")
        }),
        points => Ok(points.into()),
    }
}

/// A vertex's weight goes to its lines by their lengths, so the attribute `length` gives each line its own.
fn share_out(weights: &EndWeights, lines: &mut [Line], metres: &[f64], vertex_count: usize) {
    for (end, weights) in weights.iter().enumerate().filter_map(|(end, own)| Some((end, own.as_ref()?))) {
        let mut totals = vec![0.0; vertex_count];
        lines
            .iter()
            .zip(metres)
            .for_each(|(line, metres)| line.ends.iter().for_each(|&v| totals[v as usize] += metres));
        for (line, &metres) in lines.iter_mut().zip(metres).filter(|(_, metres)| **metres > 0.0) {
            line.weights[end] =
                line.ends.iter().map(|&v| weights[v as usize] * (metres / totals[v as usize])).sum();
        }
    }
}

//! Joins lines into streets, which run from junction to junction, and finds the turns between those.

use super::bearings::{Bends, turn};
use super::lines::Line;
use crate::engine::problem::BUNDLE;
use crate::engine::problem::turns::{HALF_TURN, Turns};
use crate::geo::{Point, Ruler};
use crate::graph::Adjacency;
use crate::messages::text::grouped;
use crate::{Error, Graph};

/// The turns at a junction grow with the square of its streets.
const MOST_AT_A_JUNCTION: usize = 500;

pub struct Street {
    ends: [u32; 2],
    bends: Bends,
    /// As a line's.
    lengths: [f64; 2],
    pub weights: [f64; 2],
    /// Those of its lines.
    pub links: Vec<u32>,
    place: Point,
}

/// The ends of lines or streets that meet at each vertex. End 2i is the first of item i, and 2i + 1 its second.
struct Meetings {
    offsets: Vec<u32>,
    ends: Vec<u32>,
}

impl Meetings {
    fn new(vertex_count: usize, vertex_of_end: &[u32]) -> Self {
        let mut ends = Vec::from_iter(0..vertex_of_end.len() as u32);
        ends.sort_by_key(|&end| vertex_of_end[end as usize]);
        let mut offsets = vec![0; vertex_count + 1];
        vertex_of_end.iter().for_each(|&v| offsets[v as usize + 1] += 1);
        (0..vertex_count).for_each(|v| offsets[v + 1] += offsets[v]);
        Self { offsets, ends }
    }

    /// They ascend.
    fn at(&self, v: u32) -> &[u32] {
        &self.ends[self.offsets[v as usize] as usize..self.offsets[v as usize + 1] as usize]
    }
}

/// Streets that lie together are numbered together.
pub fn join(lines: &[Line], vertex_count: usize, ruler: &Ruler) -> Vec<Street> {
    let vertex_of_end = Vec::from_iter(lines.iter().flat_map(|line| line.ends));
    let meetings = Meetings::new(vertex_count, &vertex_of_end);
    let beyond = |end: u32| match *meetings.at(vertex_of_end[end as usize]) {
        [first, second] => Some(first ^ second ^ end),
        _ => None,
    };
    let (mut streets, mut is_taken, mut entries) = (Vec::new(), vec![false; lines.len()], Vec::new());
    let all = 0..vertex_of_end.len() as u32;
    // The lines that are left after those at junctions make rings.
    for start in all.clone().filter(|&end| beyond(end).is_none()).chain(all) {
        let run = std::iter::successors(Some(start), |entry| beyond(entry ^ 1));
        entries.clear();
        entries.extend(run.take_while(|entry| !std::mem::replace(&mut is_taken[*entry as usize / 2], true)));
        streets.extend(Street::new(lines, &entries, ruler));
    }
    if let Some(first) = streets.first() {
        let (origin, frame) = (first.place, ruler.frame_at(first.place));
        streets.iter_mut().for_each(|street| street.place = frame.vector(origin, street.place));
    }
    sort_by_place(&mut streets);
    streets
}

/// As a k-d tree whose leaves are bundles.
fn sort_by_place(streets: &mut [Street]) {
    if streets.len() <= BUNDLE {
        return;
    }
    let width = |axis: usize| {
        let all = || streets.iter().map(|street| street.place[axis]);
        all().fold(f64::MIN, f64::max) - all().fold(f64::MAX, f64::min)
    };
    let (axis, half) = (usize::from(width(1) > width(0)), streets.len().next_power_of_two() / 2);
    streets.select_nth_unstable_by(half, |a, b| a.place[axis].total_cmp(&b.place[axis]));
    streets.chunks_mut(half).for_each(sort_by_place);
}

impl Street {
    /// From the end by which it enters each of its lines. `None` if there are none.
    fn new(lines: &[Line], entries: &[u32], ruler: &Ruler) -> Option<Self> {
        let side = |end: u32| (&lines[end as usize / 2], end as usize % 2);
        let tips = [side(*entries.first()?), side(entries.last()? ^ 1)];
        let [start, end] = tips.map(|(line, side)| line.points[side * (line.points.len() - 1)]);
        let place = if start < end { start } else { end };
        let run = || entries.iter().map(|&entry| side(entry));
        let segments = run().flat_map(|(Line { points, .. }, side)| {
            let point = move |at: usize| points[if side == 0 { at } else { points.len() - 1 - at }];
            (1..points.len()).map(move |at| [point(at - 1), point(at)])
        });
        Some(Self {
            ends: tips.map(|(line, side)| line.ends[side]),
            bends: Bends::new(&ruler.frame_at(place), segments),
            lengths: [0, 1].map(|way| run().map(|(line, side)| line.lengths[side ^ way]).sum()),
            weights: [0, 1].map(|end| run().map(|(line, _)| line.weights[end]).sum()),
            links: run().map(|(line, _)| line.link).collect(),
            place,
        })
    }
}

pub fn turns(streets: &[Street], vertex_count: usize) -> Result<Turns, Error> {
    // A way has the number of the end at which it starts.
    let start_of_way = Vec::from_iter(streets.iter().flat_map(|street| street.ends));
    let meetings = Meetings::new(vertex_count, &start_of_way);
    let sizes = start_of_way.iter().map(|&v| meetings.at(v).len());
    if let Some(most) = sizes.clone().max().filter(|&most| most > MOST_AT_A_JUNCTION) {
        let cause = format!(
            "{} streets meet at one junction, but angles are for at most {MOST_AT_A_JUNCTION}",
            grouped(most)
        );
        return Err(Error::options(cause));
    }
    Graph::admit(2 * start_of_way.len(), sizes.sum())?;
    let way_of = |way: u32| (&streets[way as usize / 2], way as usize % 2);
    let (mut arcs, mut costs, mut lengths) = (Vec::new(), Vec::new(), Vec::new());
    for way in 0..start_of_way.len() as u32 {
        let (street, side) = way_of(way);
        for &next in meetings.at(street.ends[1 - side]).iter().filter(|&next| next / 2 != way / 2) {
            let (other, entry) = way_of(next);
            let length = street.lengths[side] / 2.0 + other.lengths[entry] / 2.0;
            if length.is_finite() {
                let angle = turn(street.bends.bearings[1 - side] + HALF_TURN, other.bends.bearings[entry]);
                arcs.push((way, next));
                costs.push(street.bends.angle + 2.0 * f64::from(angle) + other.bends.angle);
                lengths.push(length);
            }
        }
    }
    let weights = streets.iter().map(|street| street.weights).collect();
    Ok(Turns {
        arcs: Adjacency::from_arcs(start_of_way.len(), arcs.iter().copied()),
        costs,
        lengths,
        weights,
    })
}

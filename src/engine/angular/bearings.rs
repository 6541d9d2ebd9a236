//! Directions and turns, in whole steps. Bearings are rounded and not turns, so routes that turn equally far do tie.

use crate::engine::problem::turns::HALF_TURN;
use crate::geo::{Frame, Point};

pub fn turn(before: i32, after: i32) -> i32 {
    ((after - before + HALF_TURN).rem_euclid(2 * HALF_TURN) - HALF_TURN).abs()
}

/// The opposite segment's differs by exactly half a turn.
fn bearing(frame: &Frame, from: Point, to: Point) -> i32 {
    if to < from {
        return bearing(frame, to, from) + HALF_TURN;
    }
    let [east, north] = frame.vector(from, to);
    (north.atan2(east) / std::f64::consts::PI * f64::from(HALF_TURN)).round() as i32
}

/// How a street runs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bends {
    /// From each end into the street.
    pub bearings: [i32; 2],
    /// The sum of the turns along it.
    pub angle: f64,
}

impl Bends {
    pub fn new(frame: &Frame, segments: impl Iterator<Item = [Point; 2]>) -> Self {
        let mut bearings =
            segments.filter(|[from, to]| from != to).map(|[from, to]| bearing(frame, from, to));
        let first = bearings.next().unwrap_or_default();
        let (last, angle) = bearings
            .fold((first, 0.0), |(before, angle), after| (after, angle + f64::from(turn(before, after))));
        Self { bearings: [first, last + HALF_TURN], angle }
    }
}

//! The ground near one point, as a plane in metres.

use super::Point;

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// The metres east and north of a step of 1 along x, and of one along y.
    pub(super) steps: [[f64; 2]; 2],
    /// The step along x that goes once round the globe, if x is a longitude.
    pub(super) period: Option<f64>,
}

impl Frame {
    /// The short way round.
    #[inline]
    fn offset(&self, from: Point, to: Point) -> [f64; 2] {
        let along_x = to[0] - from[0];
        [self.period.map_or(along_x, |period| along_x - period * (along_x / period).round()), to[1] - from[1]]
    }

    /// Metres east and north.
    #[inline]
    pub fn vector(&self, from: Point, to: Point) -> [f64; 2] {
        let ([x, y], [along_x, along_y]) = (self.offset(from, to), self.steps);
        [x * along_x[0] + y * along_y[0], x * along_x[1] + y * along_y[1]]
    }

    #[inline]
    pub fn distance(&self, from: Point, to: Point) -> f64 {
        let [east, north] = self.vector(from, to);
        (east * east + north * north).sqrt()
    }

    /// The nearest point of a segment, and the share of the segment that lies before that.
    pub fn foot(&self, point: Point, [start, end]: [Point; 2]) -> (Point, f64) {
        let ([x, y], [east, north]) = (self.vector(start, point), self.vector(start, end));
        match (x * east + y * north) / (east * east + north * north) {
            1.0.. => (end, 1.0),
            share if share > 0.0 => {
                let offset = self.offset(start, end);
                ([0, 1].map(|axis| start[axis] + share * offset[axis]), share)
            }
            _ => (start, 0.0),
        }
    }

    /// The most that a metre can change x, and y.
    pub fn extent(&self) -> [f64; 2] {
        let [[a, b], [c, d]] = self.steps;
        [c.hypot(d), a.hypot(b)].map(|other| (other / (a * d - b * c).abs()).min(1e100))
    }

    /// The least and the most metres in a step of 1, in any direction.
    pub(super) fn scales(&self) -> [f64; 2] {
        let [[a, b], [c, d]] = self.steps;
        let (sum, difference) = ((a + d).hypot(b - c) / 2.0, (a - d).hypot(b + c) / 2.0);
        [(sum - difference).abs(), sum + difference]
    }
}

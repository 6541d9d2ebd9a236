//! Finds room for labels. Positions are in letters across and lines down, and each is the corner of such a cell.

use super::Point;

/// How far a label may move from its mark: in lines, and in letters.
const MOST_LINES: i8 = 7;
const GAPS: [u8; 4] = [0, 3, 7, 12];
/// Covering a place that should be avoided is as bad as moving by so many letters.
const COST_OF_COVERING: usize = 8;

pub struct Label {
    pub corner: Point,
    /// The end that faces the mark, if the label has moved so that a line must join the two.
    pub tie: Option<Point>,
}

pub struct Labels {
    page: Point,
    /// The corner and the width of each.
    taken: Vec<(Point, f32)>,
    avoided: Vec<Point>,
}

impl Labels {
    /// No label will cover any of the `marks`, and they will cover few of the `avoided` places.
    pub fn on(page: Point, marks: impl Iterator<Item = Point>, avoided: impl Iterator<Item = Point>) -> Self {
        Self { page, taken: marks.map(|mark| (mark, 1.0)).collect(), avoided: avoided.collect() }
    }

    /// The free place that is nearest to a mark, and covers least.
    pub fn place(&mut self, mark: Point, width: f32) -> Option<Label> {
        let moves = (-MOST_LINES..=MOST_LINES).flat_map(|down| GAPS.map(|gap| (down, gap)));
        let either_side = |(down, gap): (i8, u8)| {
            // A label on another line leaves room for its tie.
            let distance = usize::from(2 * down.unsigned_abs() + gap);
            let (y, gap) = (mark[1] + f32::from(down), f32::from(gap + u8::from(down != 0)));
            let tie = |x: f32| (gap > 0.0).then_some([x, y]);
            [
                Label { corner: [mark[0] + 1.0 + gap, y], tie: tie(mark[0] + gap) },
                Label { corner: [mark[0] - gap - width, y], tie: tie(mark[0] - gap) },
            ]
            .map(|label| (distance, label))
        };
        let cost = |(distance, Label { corner: [x, y], .. }): &(usize, Label)| {
            let is_covered =
                |own: &&Point| (own[1] - y).abs() < 0.99 && own[0] > x - 0.99 && own[0] < x + width;
            distance + COST_OF_COVERING * self.avoided.iter().filter(is_covered).count()
        };
        let free = moves.flat_map(either_side).filter(|(_, label)| self.is_free(label.corner, width, mark));
        let (_, label) = free.min_by_key(cost)?;
        self.taken.push((label.corner, width));
        Some(label)
    }

    /// A letter's space parts a label from all but its own mark.
    fn is_free(&self, [x, y]: Point, width: f32, own_mark: Point) -> bool {
        let is_clear = |&(other, other_width): &(Point, f32)| {
            let space = if other == own_mark { -0.01 } else { 1.0 };
            (other[1] - y).abs() > 0.99
                || other[0] >= x + width + space
                || x >= other[0] + other_width + space
        };
        x >= 0.0
            && y >= 0.0
            && x + width <= self.page[0]
            && y + 1.0 <= self.page[1]
            && self.taken.iter().all(is_clear)
    }
}

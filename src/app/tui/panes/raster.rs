//! A picture as braille dots.
//!
//! A terminal has too few dots for all the edges of a large graph. So they are drawn in the picture's order
//! until enough dots are set, and the rest of the graph shows as one dot in each cell that has a vertex. A small
//! world shows only its leaders and the backbone between them, since the rest would be confetti.

use crate::app::map::{JUST_GONE, Palette, Picture, Point, Projection, Spot};

/// Vertices are crowded where there are more than this many for each cell that has one.
const CROWDED: f32 = 1.6;
/// The dots that lines may set for each cell with a vertex: in a dense crowd, and the more that a light one allows.
const INK_PER_VERTEX_CELL: [f32; 2] = [0.9, 4.5];
/// The dots for each cell with a vertex where there is no crowd.
const INK_WITHOUT_CROWD: f32 = 3.0;
/// The dots for each cell, with a vertex or not, where vertices are sparse.
const INK_PER_CELL: f32 = 1.7;
/// The dots that a backbone may set for each cell.
const INK_OF_BACKBONE: f32 = 0.55;
/// Vertices are sparse if each has this many cells to itself.
pub const CELLS_PER_SPARSE_VERTEX: usize = 7;
/// Long lines make a blot once this share of the dots that are set has been crossed again.
const LONG: u16 = 10;
const MOST_CROSSINGS: f32 = 0.3;
/// Bounds the time for short lines that only retrace others.
const MOST_STEPS: usize = 600_000;
/// The braille character without dots.
pub const BLANK: u32 = 0x2800;
/// A dot's bit in its cell, by row and column.
pub const BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub dots: u8,
    pub tone: u8,
}

impl Cell {
    pub fn symbol(self) -> Option<char> {
        char::from_u32(BLANK + u32::from(self.dots)).filter(|_| self.dots != 0)
    }
}

#[derive(Default)]
pub struct Raster {
    width: usize,
    /// Row by row.
    pub cells: Vec<Cell>,
    /// The first spot in each cell that has one, in the picture's order, with that cell's index.
    pub marks: Vec<(Spot, usize)>,
    pub vertices_in_view: usize,
    /// Whether some edges in view are left out.
    pub is_thinned: bool,
    /// Whether they are left out for a backbone.
    pub is_backbone: bool,
}

impl Raster {
    /// `lingering` is the share that is drawn of the edges which a round has just removed.
    pub fn new(picture: &Picture, page: Projection, lingering: f32) -> Self {
        let (width, height) = (page.size[0] as usize / 2, page.size[1] as usize / 4);
        let mut raster = Self {
            width,
            cells: vec![Cell::default(); width * height],
            is_backbone: picture.backbone > 0,
            ..Self::default()
        };
        let mut has_vertex = vec![false; width * height];
        for &spot in &picture.spots {
            if let Some(dot) = page.show(spot.place) {
                let (cell, _) = raster.locate(dot);
                raster.vertices_in_view += 1;
                if !std::mem::replace(&mut has_vertex[cell], true) {
                    raster.marks.push((spot, cell));
                }
            }
        }
        let crowding = raster.vertices_in_view as f32 / raster.marks.len().max(1) as f32;
        let (is_crowded, [least, more]) = (crowding > CROWDED, INK_PER_VERTEX_CELL);
        let ink = match is_crowded {
            _ if raster.is_backbone && !raster.is_sparse() => INK_OF_BACKBONE * raster.cells.len() as f32,
            _ if raster.is_sparse() => INK_PER_CELL * raster.cells.len() as f32,
            _ if picture.palette.is_of_areas() => INK_WITHOUT_CROWD * raster.marks.len() as f32,
            true => (least + more / crowding.powf(1.5)) * raster.marks.len() as f32,
            false => INK_WITHOUT_CROWD * raster.marks.len() as f32,
        };
        raster.draw_strokes(
            picture,
            page,
            ink.max(0.25 * raster.cells.len() as f32) as usize,
            is_crowded,
            lingering,
        );
        if raster.is_backbone && !raster.is_sparse() {
            return raster;
        }
        for &(spot, cell) in &raster.marks {
            if raster.cells[cell].dots == 0 {
                raster.cells[cell] =
                    Cell { dots: raster.locate(page.to_page(spot.place)).1, tone: spot.tone };
            }
        }
        raster
    }

    pub fn is_sparse(&self) -> bool {
        self.vertices_in_view * CELLS_PER_SPARSE_VERTEX <= self.cells.len()
    }

    /// A dot's cell, and its bit there.
    #[inline]
    fn locate(&self, [x, y]: Point) -> (usize, u8) {
        let (x, y) = (x as u16 as usize, y as u16 as usize);
        (y / 4 * self.width + x / 2, BITS[y % 4][x % 2])
    }

    fn draw_strokes(
        &mut self,
        picture: &Picture,
        page: Projection,
        ink: usize,
        is_crowded: bool,
        lingering: f32,
    ) {
        let (mut used, mut steps, mut crossings) = (0, 0, 0);
        // The golden ratio spreads those that linger evenly through the list.
        let is_dissolved = |at: usize| (at as f64 * 0.618_033_988_7).fract() as f32 >= lingering;
        for (at, stroke) in picture.strokes.iter().enumerate() {
            if picture.palette == Palette::Pieces && stroke.tone == JUST_GONE && is_dissolved(at) {
                continue;
            }
            let Some([from, to]) = page.clip(stroke.ends) else { continue };
            let may_blot = !self.is_sparse() && at >= picture.backbone && !picture.palette.is_of_areas();
            let is_blot = may_blot && crossings as f32 > MOST_CROSSINGS * used.max(ink / 4) as f32;
            let is_backdrop = is_crowded && stroke.tone == 0 && picture.subject.is_highlight();
            if used >= ink || steps >= MOST_STEPS || is_blot || is_backdrop {
                self.is_thinned = true;
                return;
            }
            let count = (to[0] - from[0]).abs().max((to[1] - from[1]).abs()) as u16 + 1;
            steps += usize::from(count) + 4;
            let mut before = (0, 0);
            for step in 0..=count {
                let share = f32::from(step) / f32::from(count);
                let (at, bit) =
                    self.locate([0, 1].map(|axis| {
                        (from[axis] + share * (to[axis] - from[axis])).min(page.size[axis] - 0.5)
                    }));
                let cell = &mut self.cells[at];
                if cell.dots == 0 {
                    cell.tone = stroke.tone;
                }
                // Lines meet at their ends anyway.
                crossings += usize::from(
                    cell.dots & bit != 0
                        && count >= LONG
                        && (2..count - 2).contains(&step)
                        && before != (at, bit),
                );
                before = (at, bit);
                // A cell has one colour, so in a crowd lesser lines keep out of it, or they would look greater.
                if cell.dots & bit == 0 && (cell.tone <= stroke.tone + 1 || !is_crowded) {
                    cell.dots |= bit;
                    used += 1;
                }
            }
        }
    }
}

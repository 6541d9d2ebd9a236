//! The map: its picture, and the part of that on show.

use std::cell::Cell;
use std::sync::{Arc, OnceLock};

use ratatui::layout::Rect;

use super::table::RowFilter;
use crate::app::map::{Picture, Places, Point, Projection, Subject, Viewport};

/// A cell has this many braille dots across and down, and a dot is about square.
pub const DOTS: Point = [2.0, 4.0];

#[derive(Clone, Copy, PartialEq)]
pub enum Colouring {
    Scores,
    Pieces,
    /// Who rises and falls after a removal.
    Change,
    Communities,
    KnockOut,
    Route,
    /// Who sends paths through what is being inspected.
    Why,
}

impl Colouring {
    pub const ALL: [Self; 7] =
        [Self::Scores, Self::Pieces, Self::Change, Self::Communities, Self::KnockOut, Self::Route, Self::Why];
}

#[derive(Default)]
pub struct Map {
    /// The places of the graph as it was loaded, so that nothing moves when a vertex is removed.
    pub places: Arc<OnceLock<Places>>,
    /// The share of a layout that is done.
    pub placed: f64,
    pub picture: Option<Arc<Picture>>,
    /// What the latest picture, finished or not, is of.
    pub asked: Option<(Subject, Option<RowFilter>)>,
    /// The colourings that have been chosen, the latest last. The latest that has anything to show is on show.
    pub colourings: Vec<Colouring>,
    pub viewport: Viewport,
    /// A vertex that was clicked before there was a ranking to select it in.
    pub clicked: Option<u32>,
    /// The cell where the mouse was last seen with its button down, and whether it has moved since it went down.
    pub grip: Option<((u16, u16), bool)>,
    /// Only drawing knows where the map is on the screen, so it keeps this up to date.
    pub area: Cell<Rect>,
    /// Whether the map is beside the rounds. Drawing keeps this up to date too.
    pub is_beside_rounds: Cell<bool>,
}

impl Map {
    pub fn choose(&mut self, colouring: Colouring) {
        self.colourings.retain(|&other| other != colouring);
        self.colourings.push(colouring);
    }

    /// Onto the area's dots.
    pub fn projection(&self) -> Option<Projection> {
        let Rect { width, height, .. } = Some(self.area.get()).filter(|area| !area.is_empty())?;
        let size = [f32::from(width) * DOTS[0], f32::from(height) * DOTS[1]];
        Some(self.viewport.onto(&self.picture.as_ref()?.places, size))
    }

    /// The middle of a cell of the screen, in dots.
    pub fn dot_at(&self, (column, row): (u16, u16)) -> Point {
        let Rect { x, y, .. } = self.area.get();
        [(f32::from(column) - f32::from(x) + 0.5) * DOTS[0], (f32::from(row) - f32::from(y) + 0.5) * DOTS[1]]
    }

    /// The cell of the screen that shows a place, if one does.
    pub fn cell_of(&self, place: Point) -> Option<(u16, u16)> {
        let ([x, y], area) = (self.projection()?.show(place)?, self.area.get());
        Some((area.x + (x / DOTS[0]) as u16, area.y + (y / DOTS[1]) as u16))
    }
}

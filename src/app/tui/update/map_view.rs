//! Moving about the map, and selecting on it.

use std::sync::Arc;

use crate::app::map::{Picture, Point};
use crate::app::tui::action::View;
use crate::app::tui::state::App;
use crate::engine::scores::Items;

const ZOOM_STEP: f32 = 1.6;
/// The share of the view by which a key pans.
const PAN_STEP: f32 = 0.2;
/// Zooming to a vertex leaves about this many in view, if they are spread evenly.
const CLOSE_UP: f32 = 150.0;
/// In dots: how near a click must be to a vertex, and within what distance the more important one wins.
const CLICK_REACH: f32 = 10.0;
const CLICK_BLUR: f32 = 2.3;

impl App {
    /// The picture, unless it is still that of another graph.
    pub fn picture(&self) -> Option<&Arc<Picture>> {
        self.map
            .picture
            .as_ref()
            .filter(|picture| self.graph().is_some_and(|graph| Arc::ptr_eq(graph, &picture.graph)))
    }

    /// The selected vertex, or the first end of the selected edge.
    pub fn selected_on_map(&self) -> Option<u32> {
        self.selected_ends().map(|[vertex, _]| vertex).or(self.map.clicked)
    }

    fn place_of_selection(&self) -> Option<Point> {
        self.picture()?.places.points.get(self.selected_on_map()? as usize).copied()
    }

    fn centre_on(&mut self, place: Point) {
        if let Some(picture) = &self.map.picture {
            self.map.viewport = self.map.viewport.moved_to(place, picture.places.reach);
        }
    }

    pub(super) fn pan(&mut self, right: i8, down: i8) {
        let Some(page) = self.map.projection() else { return };
        let steps = [right, down].map(f32::from);
        self.centre_on(page.to_place([0, 1].map(|axis| page.size[axis] * (0.5 + PAN_STEP * steps[axis]))));
    }

    /// Around the cell under the mouse, or else the selection if it is in view, or else the middle.
    pub(super) fn zoom(&mut self, steps: i8, cell: Option<(u16, u16)>) {
        let (Some(page), Some(picture)) = (self.map.projection(), &self.map.picture) else { return };
        let selected = self.place_of_selection().filter(|&place| page.show(place).is_some());
        let fixed = cell
            .map(|cell| page.to_place(self.map.dot_at(cell)))
            .or(selected)
            .unwrap_or(self.map.viewport.centre);
        self.map.viewport =
            self.map.viewport.zoomed(ZOOM_STEP.powi(steps.into()), fixed, picture.places.reach);
    }

    pub(super) fn zoom_to_selection(&mut self) {
        let (Some(place), Some(graph)) = (self.place_of_selection(), self.graph()) else { return };
        self.map.viewport.zoom = self.map.viewport.zoom.max((graph.vertex_count() as f32 / CLOSE_UP).sqrt());
        if self.map.viewport.zoom > 1.0 {
            self.centre_on(place);
        }
    }

    /// Brings the selection into view.
    pub(super) fn follow_selection(&mut self) {
        let is_hidden = |&place: &Point| {
            self.view == View::Map && self.map.viewport.zoom > 1.0 && self.map.cell_of(place).is_none()
        };
        if let Some(place) = self.place_of_selection().filter(is_hidden) {
            self.centre_on(place);
        }
    }

    pub(super) fn grip_map(&mut self, cell: (u16, u16)) {
        self.message = None;
        self.map.grip = Some((cell, false));
    }

    pub(super) fn drag_map(&mut self, to: (u16, u16)) {
        let (Some((from, _)), Some(page)) =
            (self.map.grip.filter(|&(from, _)| from != to), self.map.projection())
        else {
            return;
        };
        let [from_dot, to_dot] = [from, to].map(|cell| self.map.dot_at(cell));
        self.centre_on(
            page.to_place([0, 1].map(|axis| page.size[axis] / 2.0 + from_dot[axis] - to_dot[axis])),
        );
        self.map.grip = Some((to, true));
    }

    /// Without a drag, it was a click.
    pub(super) fn release_map(&mut self) {
        let (Some((cell, false)), Some(page), Some(picture)) =
            (self.map.grip.take(), self.map.projection(), self.picture())
        else {
            return;
        };
        let [x, y] = self.map.dot_at(cell);
        let near = picture.spots.iter().filter_map(|spot| {
            let [own_x, own_y] = page.show(spot.place)?;
            let squared = (own_x - x).powi(2) + (own_y - y).powi(2);
            (squared < CLICK_REACH.powi(2)).then_some((squared.max(CLICK_BLUR.powi(2)), spot.vertex))
        });
        if let Some((_, vertex)) = near.min_by(|a, b| a.0.total_cmp(&b.0)) {
            self.select_vertex(vertex);
        }
    }

    /// Where edges are ranked, it selects the best one at the vertex.
    pub(super) fn select_vertex(&mut self, vertex: u32) {
        if self
            .graph()
            .is_none_or(|graph| vertex as usize >= graph.vertex_count() || graph.removal.has_vertex(vertex))
        {
            return;
        }
        let Some(ranking) = self.scored().map(|scored| scored.ranking.clone()) else {
            self.map.clicked = Some(vertex);
            return;
        };
        let item = match &ranking.scoring().items {
            Items::Edges(edges) => (0..ranking.entries().len())
                .map(|place| ranking.item(place))
                .find(|&edge| edges.ends[edge as usize].contains(&vertex)),
            _ => Some(vertex),
        };
        item.inspect(|&item| self.select_item(item));
    }
}

//! The graph as a drawing. `places` says where each vertex is, `shading` how much it stands out, and a `picture`
//! joins the two. The explorer turns a picture into dots, and a report into SVG.

mod coordinates;
mod layout;
mod packing;
mod picture;
mod pieces;
mod places;
mod shading;
#[cfg(test)]
mod tests;
mod viewport;

pub use coordinates::Coordinates;
pub use picture::{Picture, Spot};
pub use places::{Places, Point};
pub use shading::{Palette, Subject};
pub use viewport::{Projection, Viewport};

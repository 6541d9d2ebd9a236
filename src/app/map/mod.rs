//! The graph as a drawing. `places` says where each vertex is, `shading` how much it stands out
//! for a `subject`, and a `picture`
//! joins the two. The explorer turns a picture into dots, and a report into SVG.

mod backbone;
pub mod geography;
mod labels;
mod layout;
mod leaders;
mod picture;
mod places;
mod point;
mod shading;
mod subject;
#[cfg(test)]
mod tests;
mod viewport;

pub use geography::coordinates::Coordinates;
pub use labels::{Label, Labels};
pub use leaders::{Leader, Naming};
pub use picture::{Picture, Spot};
pub use places::Places;
pub use point::Point;
pub use shading::shade::Palette;
pub use shading::{JUST_GONE, tone_of_piece};
pub use subject::Subject;
pub use viewport::{Projection, Viewport};

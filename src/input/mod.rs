//! From bytes to a graph: unpack, decode, detect, read. docs/formats.md says what is read and how.

mod builder;
mod detect;
mod fault;
mod file;
mod filter;
mod formats;
pub mod frame;
mod frame_rows;
mod layout;
mod lines;
mod loading;
mod options;
mod places;
pub(crate) mod side_files;
mod split;
mod table;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod text;

pub use detect::format::Format;
pub(crate) use file::contents::Contents;
pub(crate) use file::excerpt::Excerpt;
#[cfg(feature = "cli")]
pub(crate) use file::guarded::wrap_panic_hook;
pub(crate) use file::source::{Source, is_part_of};
pub use filter::Filter;
pub(crate) use filter::of_links::links_meeting;
pub(crate) use lines::wkt;
pub(crate) use loading::{Show, may_hold_a_graph};
pub use loading::{load, load_with, parse, parse_with};
pub(crate) use options::Extras;
pub use options::{LoadOptions, Repeats};
pub use places::Places;
pub(crate) use places::{Wanted, file_and_names};
pub use split::Split;
pub(crate) use text::numbers::real_number;

//! From bytes to a graph: unpack, decode, detect, read. docs/formats.md says what is read and how.

mod attribute_table;
mod binary;
mod builder;
mod containers;
mod contents;
mod delimited;
mod excerpt;
mod fault;
mod filter;
mod format;
mod formats;
pub mod frame;
mod guarded;
mod labels;
mod lines;
pub(crate) mod lists;
mod loading;
mod names;
mod options;
mod packing;
#[cfg(feature = "parquet")]
mod parquet;
mod readers;
mod repeats;
mod source;
mod table;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod text;
mod typed;
mod unread;
mod weights;
mod xlsx;

pub(crate) use excerpt::Excerpt;
pub use filter::Filter;
pub use format::Format;
#[cfg(feature = "cli")]
pub(crate) use guarded::wrap_panic_hook;
pub use lines::in_memory::Joined;
pub(crate) use lines::wkt;
pub(crate) use loading::may_hold_a_graph;
pub use loading::{load, load_with, parse, parse_with};
pub(crate) use options::Extras;
pub use options::{LoadOptions, Repeats};
pub(crate) use source::{Source, is_part_of};
pub(crate) use text::numbers::real_number;

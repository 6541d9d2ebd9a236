//! Apache Parquet, in a file or in a folder of them, as a typed table.

mod arrays;
mod folder;
mod schema;
mod store;

pub use folder::open as open_folder;
pub use store::open_file;

//! From a path to what the file holds: compression, archives, encodings and the files beside it.

pub mod archive;
pub mod binary;
pub mod companions;
pub mod contents;
pub mod decode;
pub mod excerpt;
pub mod guarded;
pub mod source;
pub mod unpack;

//! From the bytes of a file to its text: compression, archives and encodings.

pub mod archive;
pub mod companions;
pub mod decode;
pub mod unpack;

//! Decompresses a page.

use std::borrow::Cow;
use std::io::Read;

use crate::input::binary::{admit, damaged};
use crate::input::fault::{Fault, Parsed};

/// Neither Snappy nor LZ4 shrinks anything by more than this.
const MOST_SHRINKING: usize = 256;

/// `codec` is the format's number for one, and `size` what the page's header says that it has unpacked.
pub fn decompress(codec: i64, packed: &[u8], size: usize) -> Parsed<Cow<'_, [u8]>> {
    admit(size)?;
    let mut bytes = Vec::new();
    let written = match codec {
        0 => return Ok(packed.into()),
        _ if size == 0 => Some(0),
        1 | 7 if size / MOST_SHRINKING > packed.len() => None,
        1 | 7 => {
            bytes = vec![0; size];
            match codec {
                1 => snap::raw::Decoder::new().decompress(packed, &mut bytes).ok(),
                _ => lz4_flex::block::decompress_into(packed, &mut bytes).ok(),
            }
        }
        2 => flate2::bufread::MultiGzDecoder::new(packed).take(size as u64 + 1).read_to_end(&mut bytes).ok(),
        6 => {
            bytes = vec![0; size];
            ruzstd::decoding::FrameDecoder::new().decode_all(packed, &mut bytes).ok()
        }
        3..=5 => {
            let name = ["LZO", "Brotli", "Hadoop's LZ4"][codec as usize - 3];
            return Err(Fault::whole(format!(
                "it is compressed with {name}, which is not read: save it with Snappy or zstd"
            )));
        }
        _ => None,
    };
    if written == Some(size) { Ok(bytes.into()) } else { Err(damaged()) }
}

//! From bytes to text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::input::fault::{Fault, Parsed};
use crate::input::text::scan::lines;

/// In bytes. A METIS line with 25 million neighbours fits.
const LONGEST_LINE: usize = 256 << 20;

pub struct Decoded {
    pub text: String,
    /// Set where the encoding was a guess.
    pub notice: Option<String>,
}

pub fn decode(mut bytes: Vec<u8>) -> Parsed<Decoded> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Fault::whole("the text is UTF-32: save it as UTF-8"));
    }
    let (marked, mark) = Encoding::for_bom(&bytes)
        .map_or((unmarked_utf16(&bytes), 0), |(encoding, mark)| (Some(encoding), mark));
    bytes.drain(..mark);
    let (mut text, notice) = match marked.filter(|&encoding| encoding != UTF_8) {
        Some(encoding) => (strictly(encoding, &bytes)?, None),
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => {
                let (bytes, valid) = (error.as_bytes(), error.utf8_error().valid_up_to());
                if error.utf8_error().error_len().is_none() && !bytes[..valid].is_ascii() {
                    return Err(Fault::whole("the file is truncated in the middle of a character"));
                }
                match declared_by_xml(bytes).filter(|&encoding| encoding != UTF_8) {
                    Some(encoding) => (strictly(encoding, bytes)?, None),
                    None => legacy(bytes),
                }
            }
        },
    };
    // DOS ended a file with Ctrl-Z, and joined files keep their byte-order marks.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if memchr::memmem::find(text.as_bytes(), "\u{feff}".as_bytes()).is_some() {
        text = text.trim_start_matches('\u{feff}').replace("\n\u{feff}", "\n");
    }
    Ok(Decoded { text, notice })
}

/// What no reader should be given.
pub fn check_plain(text: &str) -> Parsed {
    if text.trim_start().is_empty() {
        return Err(Fault::whole("the file is empty"));
    }
    match memchr::memchr(0, text.as_bytes()) {
        Some(at) => Err(Fault::at(&text[at..], "a NUL byte: the file is binary or damaged")),
        None => Ok(()),
    }
}

pub fn check_line_lengths(text: &str) -> Parsed {
    match lines(text).take_while(|_| text.len() > LONGEST_LINE).find(|line| line.len() > LONGEST_LINE) {
        Some(line) => {
            Err(Fault::at(line, format!("the line is longer than the limit of {} MB", LONGEST_LINE >> 20)))
        }
        None => Ok(()),
    }
}

/// Joined or hand-edited files are UTF-8 with stray bytes, and one name must read the same on
/// every line. Windows-1252 itself hardly ever looks like UTF-8.
fn legacy(bytes: &[u8]) -> (String, Option<String>) {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let accents: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    if 10 * accents < bytes.utf8_chunks().count() {
        return (
            western(bytes).into_owned(),
            Some("the text is not UTF-8, and is read as Windows-1252".into()),
        );
    }
    let text =
        bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())]).collect();
    (text, Some("some bytes are not UTF-8, and are read as Windows-1252".into()))
}

fn strictly(encoding: &'static Encoding, bytes: &[u8]) -> Parsed<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    Ok(text
        .ok_or_else(|| Fault::whole(format!("the {} text is truncated or damaged", encoding.name())))?
        .into_owned())
}

/// Separators and line ends are ASCII, so in UTF-16 many bytes on one side are zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = &bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
    let sides = [(UTF_16BE, zeros(0), zeros(1)), (UTF_16LE, zeros(1), zeros(0))];
    sides
        .into_iter()
        .find(|&(_, here, there)| 5 * here > pairs.len() && here > 4 * there)
        .map(|(encoding, ..)| encoding)
}

fn declared_by_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // An ASCII declaration cannot be UTF-16, whatever it says.
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

//! From bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use quick_xml::events::Event;

use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::text::scan::lines;
use crate::{Advice, Diagnostic, Error, Setting};

/// In bytes. A METIS line with 25 million neighbours fits.
const LONGEST_LINE: usize = 256 << 20;
/// The guess goes by so many bytes past any plain ASCII at the start.
pub const SAMPLED_BYTES: usize = 1 << 20;

pub fn encoding_named(name: &str) -> Result<&'static Encoding, Error> {
    Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| {
        Error::options(format!(
            "no encoding is called {}; try utf-8, utf-16, windows-1252 or shift_jis",
            quoted(name)
        ))
    })
}

/// A byte-order mark outranks the `given` encoding, and that outranks XML's own and the guess. Also returns a note on a guess.
pub fn decode(bytes: Vec<u8>, given: Option<&str>) -> Parsed<(String, Option<Diagnostic>)> {
    let given = given.and_then(|name| encoding_named(name).ok());
    let (mut text, note) = match String::from_utf8(bytes) {
        Ok(text) if given.is_none() => (text, None),
        other => {
            let bytes = other.map_or_else(|error| error.into_bytes(), String::into_bytes);
            let stated = given.or_else(|| declared_by_xml(&bytes));
            let guessed = stated.unwrap_or_else(|| guess(&bytes));
            let (text, used, has_errors) = guessed.decode(&bytes);
            if has_errors {
                return Err(Fault::whole(format!("the {} text is truncated or damaged", used.name())));
            }
            let note = Diagnostic::note(format!("the text is not UTF-8, and is read as {}", used.name()));
            (text.into_owned(), (stated.is_none() && used == guessed).then_some(note))
        }
    };
    // DOS ended a file with Ctrl-Z, and joined files keep their byte-order marks.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    if memchr::memmem::find(text.as_bytes(), "\u{feff}".as_bytes()).is_some() {
        text = text.trim_start_matches('\u{feff}').replace("\n\u{feff}", "\n");
    }
    Ok((text, note))
}

pub fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(Encoding::ascii_valid_up_to(bytes) + SAMPLED_BYTES)], false);
    detector.guess(None, Utf8Detection::Allow)
}

/// Programs declare UTF-8 and UTF-16 whatever they write.
fn declared_by_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..Encoding::ascii_valid_up_to(bytes)];
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_reader(start).read_event() else {
        return None;
    };
    Encoding::for_label(declaration.encoding()?.ok()?.as_bytes()).filter(|own| own.output_encoding() != UTF_8)
}

/// What no reader should be given.
pub fn check_plain(text: &str) -> Parsed {
    if text.trim_start().is_empty() {
        return Err(Fault::whole("the file is empty"));
    }
    let Some(at) = memchr::memchr(0, text.as_bytes()) else { return Ok(()) };
    let fault = Fault::at(&text[at..], "a NUL byte: the file is binary or damaged");
    Err(fault.advising(Advice::set(
        "if it is UTF-16 without a mark",
        Setting::Encoding,
        if at % 2 == 1 { "utf-16" } else { "utf-16be" },
    )))
}

pub fn check_line_lengths(text: &str) -> Parsed {
    match lines(text).take_while(|_| text.len() > LONGEST_LINE).find(|line| line.len() > LONGEST_LINE) {
        Some(line) => {
            Err(Fault::at(line, format!("the line is longer than the limit of {} MB", LONGEST_LINE >> 20)))
        }
        None => Ok(()),
    }
}

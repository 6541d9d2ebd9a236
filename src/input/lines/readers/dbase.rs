//! The dBASE table in which a Shapefile keeps its attributes: rows of text, each field of a fixed width.
//!
//! The crate `dbase` rounds long ids to 53 bits and fields of type F to 24, and refuses GDAL's null date.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8};

use crate::graph::ValueType;
use crate::input::builder::Builder;
use crate::input::fault::Parsed;
use crate::input::file::binary::damaged;
use crate::input::file::decode::{self, SAMPLED_BYTES, encoding_named};
use crate::input::lines::layer::Layer;

const END_OF_FIELDS: u8 = 0x0d;
/// The codes by which a table's header names its code page. Programs write those for Windows-1252 whatever the text is.
const LANGUAGE_DRIVERS: [(&[u8], u16); 13] = [
    (&[0xc8], 1250),
    (&[0xc9], 1251),
    (&[0xcb], 1253),
    (&[0xca], 1254),
    (&[0x7d], 1255),
    (&[0x7e], 1256),
    (&[0xcc], 1257),
    (&[0x26, 0x65], 866),
    (&[0x50, 0x7c], 874),
    (&[0x13, 0x7b], 932),
    (&[0x4d, 0x7a], 936),
    (&[0x4e, 0x79], 949),
    (&[0x4f, 0x78], 950),
];

struct Field<'a> {
    name: &'a [u8],
    kind: u8,
    has_decimals: bool,
    /// In a row.
    bytes: Range<usize>,
}

pub struct Records<'a> {
    fields: Vec<Field<'a>>,
    rows: &'a [u8],
    width: usize,
    encoding: &'static Encoding,
}

/// From a name such as `UTF-8`, `1252`, `ANSI 1251`, `CP932` or `88591`.
fn encoding_of(code_page: &[u8]) -> Option<&'static Encoding> {
    let name = str::from_utf8(code_page).ok()?.trim_start_matches('\u{feff}').trim();
    let found = match name.trim_start_matches(|c: char| !c.is_ascii_digit()) {
        part if part.starts_with("8859") => {
            Encoding::for_label(format!("iso-8859-{}", part[4..].trim_start_matches(['-', '_'])).as_bytes())
        }
        number => {
            Encoding::for_label(name.as_bytes()).or_else(|| codepage::to_encoding(number.parse().ok()?))
        }
    };
    found.filter(|encoding| encoding.is_ascii_compatible())
}

/// Numbers and padding say nothing of the encoding, so only the other `texts` are sampled.
fn guess<'a>(texts: impl Iterator<Item = &'a [u8]>) -> &'static Encoding {
    let telling = texts.filter(|text| !text.is_ascii()).flat_map(|text| text.iter().chain(b" "));
    decode::guess(&Vec::from_iter(telling.copied().take(SAMPLED_BYTES)))
}

/// Without its padding.
fn trimmed(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii()
}

impl<'a> Records<'a> {
    /// `code_page` is the content of the .cpg file.
    pub fn open(bytes: &'a [u8], code_page: Option<&[u8]>, builder: &mut Builder) -> Parsed<Self> {
        let header: &[u8; 32] = bytes.first_chunk().ok_or_else(damaged)?;
        let count = u32::from_le_bytes([header[4], header[5], header[6], header[7]]) as usize;
        let [start, width] = [8, 10].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
        // A row starts with the mark of deletion.
        let (mut fields, mut end) = (Vec::new(), 1);
        let descriptions = bytes.get(32..start).ok_or_else(damaged)?.as_chunks::<32>().0;
        for field in descriptions.iter().take_while(|field| field[0] != END_OF_FIELDS) {
            let bytes = end..end + usize::from(field[16]);
            end = bytes.end;
            fields.push(Field {
                name: trimmed(&field[..11]),
                kind: field[11],
                has_decimals: field[17] > 0,
                bytes,
            });
        }
        let rows =
            bytes[start..].get(..count.saturating_mul(width)).filter(|_| end <= width).ok_or_else(damaged)?;

        let asked = builder.options.encoding.as_deref().and_then(|name| encoding_named(name).ok());
        let names = fields.iter().map(|field| field.name);
        let is_utf8 =
            || names.clone().chain([rows]).all(|text| str::from_utf8(text).is_ok()).then_some(UTF_8);
        let driver = LANGUAGE_DRIVERS.iter().find(|(codes, _)| codes.contains(&header[29]));
        let known = asked
            .or_else(|| encoding_of(code_page?))
            .or_else(is_utf8)
            .or_else(|| codepage::to_encoding(driver?.1));
        let encoding = known.unwrap_or_else(|| {
            let cells = rows.chunks(width).flat_map(|row| fields.iter().map(|field| trimmed(&row[field.bytes.clone()])));
            let encoding = guess(names.chain(cells));
            builder.note(format!(
                "the attributes' encoding is not stated, and they are read as {}; a .cpg file can name another",
                encoding.name()
            ));
            encoding
        });
        Ok(Self { fields, rows, width, encoding })
    }

    pub fn len(&self) -> usize {
        self.rows.len() / self.width
    }

    pub fn is_deleted(&self, row: usize) -> bool {
        self.rows.get(row * self.width) == Some(&b'*')
    }

    fn text(&self, bytes: &'a [u8]) -> Cow<'a, str> {
        self.encoding.decode_without_bom_handling(trimmed(bytes)).0
    }

    /// Each row that is not deleted describes a feature.
    pub fn describe(&self, layer: &mut Layer, builder: &mut Builder) -> Parsed {
        for field in &self.fields {
            let value_type = match field.kind {
                b'N' if !field.has_decimals => ValueType::Whole,
                b'N' | b'F' => ValueType::Real,
                b'L' => ValueType::Truth,
                _ => ValueType::Text,
            };
            let Some(at) = layer.declare(&self.text(field.name), Some(value_type), builder.options) else {
                continue;
            };
            builder.control.check()?;
            for (row, feature) in self.rows.chunks(self.width).filter(|row| row[0] != b'*').zip(0..) {
                layer.describe(feature, at, &plain(self.text(&row[field.bytes.clone()]), field.kind));
            }
        }
        Ok(())
    }
}

/// A cell as other formats spell it, and empty for a null.
fn plain(cell: Cow<'_, str>, kind: u8) -> Cow<'_, str> {
    match (kind, &*cell) {
        (b'N' | b'F', whole) if whole.parse::<i64>().is_ok() => cell,
        (b'N' | b'F', real) => {
            real.replace(',', ".").parse().map_or(String::new(), |real: f64| real.to_string()).into()
        }
        (b'L', "T" | "t" | "Y" | "y") => "true".into(),
        (b'L', "F" | "f" | "N" | "n") => "false".into(),
        (b'L', _) | (b'D', "00000000") => "".into(),
        (b'D', day) if day.len() == 8 && day.is_ascii() => {
            format!("{}-{}-{}", &day[..4], &day[4..6], &day[6..]).into()
        }
        _ => cell,
    }
}

//! The dBASE table in which a Shapefile keeps its attributes: rows of text, each field of a fixed width.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use crate::graph::ValueType;
use crate::input::binary::{Unread, damaged};
use crate::input::builder::Builder;
use crate::input::fault::Parsed;
use crate::input::lines::layer::Layer;

const END_OF_FIELDS: u8 = 0x0d;
/// The commonest of the codes by which a table's header names its code page.
const LANGUAGE_DRIVERS: [(&[u8], &str); 9] = [
    (&[0xc8], "1250"),
    (&[0xc9], "1251"),
    (&[0xcb], "1253"),
    (&[0xca], "1254"),
    (&[0x26, 0x65], "866"),
    (&[0x13, 0x7b], "932"),
    (&[0x4d, 0x7a], "936"),
    (&[0x4e, 0x79], "949"),
    (&[0x4f, 0x78], "950"),
];

struct Field<'a> {
    name: &'a [u8],
    kind: u8,
    has_decimals: bool,
    /// In a row.
    bytes: Range<usize>,
}

pub struct Table<'a> {
    fields: Vec<Field<'a>>,
    rows: &'a [u8],
    width: usize,
    /// `None` if nothing tells.
    encoding: Option<&'static Encoding>,
}

/// From a name such as `UTF-8`, `1252`, `ANSI 1251` or `88591`.
fn encoding_of(code_page: &str) -> Option<&'static Encoding> {
    let label = match code_page.trim().trim_start_matches("ANSI ").trim_start_matches("OEM ") {
        "65001" => "utf-8".into(),
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        part if part.starts_with("8859") => format!("iso-8859-{}", part[4..].trim_start_matches('-')),
        number if number.len() == 4 && number.starts_with('1') || number == "874" => {
            format!("windows-{number}")
        }
        name => name.into(),
    };
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

impl<'a> Table<'a> {
    /// `code_page` is the content of the .cpg file.
    pub fn open(bytes: &'a [u8], code_page: Option<&[u8]>) -> Parsed<Self> {
        let mut header = Unread::from(bytes, 4)?;
        let count = header.little_count()?;
        let start = usize::from(u16::from_le_bytes(header.array()?));
        let width = usize::from(u16::from_le_bytes(header.array()?));
        let driver = header.array::<20>()?[17];
        // A row starts with the mark of deletion.
        let (mut fields, mut end) = (Vec::new(), 1);
        let descriptions = bytes.get(32..start).ok_or_else(damaged)?.as_chunks::<32>().0;
        for field in descriptions.iter().take_while(|field| field[0] != END_OF_FIELDS) {
            let name = field[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            let bytes = end..end + usize::from(field[16]);
            end = bytes.end;
            fields.push(Field { name, kind: field[11], has_decimals: field[17] > 0, bytes });
        }
        let rows = Unread::from(bytes, start)?.take(count.saturating_mul(width))?;
        let stated = code_page.and_then(|name| encoding_of(&String::from_utf8_lossy(name)));
        let is_utf8 = || str::from_utf8(rows).is_ok().then_some(UTF_8);
        let by_driver = || encoding_of(LANGUAGE_DRIVERS.iter().find(|(codes, _)| codes.contains(&driver))?.1);
        let encoding = stated.or_else(is_utf8).or_else(by_driver);
        (end <= width).then_some(Self { fields, rows, width, encoding }).ok_or_else(damaged)
    }

    pub fn len(&self) -> usize {
        self.rows.len() / self.width
    }

    pub fn is_deleted(&self, row: usize) -> bool {
        self.rows[row * self.width] == b'*'
    }

    fn text(&self, bytes: &'a [u8]) -> Cow<'a, str> {
        let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii();
        self.encoding.unwrap_or(WINDOWS_1252).decode_without_bom_handling(bytes).0
    }

    /// Each row that is not deleted describes a feature.
    pub fn describe(&self, layer: &mut Layer, builder: &mut Builder) -> Parsed {
        if self.encoding.is_none() {
            builder.note("the attributes are not UTF-8, and are read as Windows-1252; a .cpg file can name their encoding");
        }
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

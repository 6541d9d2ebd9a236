//! A table's columns, from the schema in its footer. The numbers are those of the format's `parquet.thrift`.

use super::thrift::Thrift;
use crate::graph::ValueType;
use crate::input::binary::damaged;
use crate::input::fault::Parsed;

const DEEPEST: usize = 64;

/// How a value is stored.
#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    Bit,
    /// A number of four bytes or of eight.
    Word(usize),
    /// So many bytes.
    Fixed(usize),
    /// Any number of bytes.
    Bytes,
}

/// What a value means.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Truth,
    Signed,
    Unsigned,
    Real,
    /// A whole number with so many digits after the point.
    Decimal(u8),
    /// Days since 1970.
    Day,
    /// Ticks since 1970, of which a second has so many.
    Time(i64),
    /// Spark's nanoseconds and Julian day.
    JulianTime,
    Text,
    Uuid,
    Binary,
    /// Well-known binary.
    Geometry,
}

#[derive(Clone, PartialEq)]
pub struct Column {
    /// That of a field inside others is the whole path, with dots.
    pub name: String,
    pub storage: Storage,
    pub meaning: Meaning,
    /// How many fields along its path may be missing. A value that is there has this *definition level*.
    pub optional: u32,
    /// How many of those are lists.
    pub lists: u32,
    /// For geometry, if the schema gives one.
    pub reference_system: Option<String>,
}

impl Column {
    /// The leaves of the schema's tree, which is listed parent first.
    pub fn all(schema: &[Thrift]) -> Parsed<Vec<Self>> {
        let (root, elements) = schema.split_first().ok_or_else(damaged)?;
        // Each group that is open, with its name, its levels and how many of its fields are still to come.
        let mut open = vec![(String::new(), [0; 2], root.field(5).count()?)];
        let mut columns = Vec::new();
        for element in elements {
            while open.pop_if(|(.., left)| *left == 0).is_some() {}
            let is_too_deep = open.len() > DEEPEST;
            let (path, [optional, lists], left) =
                open.last_mut().filter(|_| !is_too_deep).ok_or_else(damaged)?;
            *left -= 1;
            let repetition = element.field(3).whole().unwrap_or(0);
            let levels = [*optional + u32::from(repetition > 0), *lists + u32::from(repetition == 2)];
            let name = path.clone() + &element.field(4).text().ok_or_else(damaged)?;
            match element.field(1).whole() {
                Some(kind) => columns.push(Self::leaf(element, kind, name, levels)?),
                None => open.push((
                    String::from_iter(name.chars().take(200)) + ".",
                    levels,
                    element.field(5).count()?,
                )),
            }
        }
        Ok(columns)
    }

    fn leaf(element: &Thrift, kind: i64, name: String, [optional, lists]: [u32; 2]) -> Parsed<Self> {
        // Older writers give only a *converted* type, and newer ones a *logical* one too.
        let (converted, logical) = (element.field(6).whole().unwrap_or(-1), element.field(10));
        let is = |id: i64| logical.field(id).is_present();
        let storage = match kind {
            0 => Storage::Bit,
            1 | 4 => Storage::Word(4),
            2 | 5 => Storage::Word(8),
            3 => Storage::Fixed(12),
            6 => Storage::Bytes,
            7 => Storage::Fixed(
                Some(element.field(2).count()?).filter(|&width| width > 0).ok_or_else(damaged)?,
            ),
            _ => return Err(damaged()),
        };
        let scale = || element.field(7).whole().or(logical.field(5).field(1).whole()).unwrap_or(0);
        let ticks = [(1, 1_000), (2, 1_000_000), (3, 1_000_000_000)];
        let ticks = ticks.into_iter().find(|&(unit, _)| logical.field(8).field(2).field(unit).is_present());
        let meaning = match (kind, converted) {
            (0, _) => Meaning::Truth,
            (3, _) => Meaning::JulianTime,
            (4 | 5, _) => Meaning::Real,
            _ if converted == 5 || is(5) => Meaning::Decimal(scale().try_into().map_err(|_| damaged())?),
            (1 | 2, 6) => Meaning::Day,
            (2, 9) => Meaning::Time(1_000),
            (2, 10) => Meaning::Time(1_000_000),
            (1 | 2, 11..=14) => Meaning::Unsigned,
            (1 | 2, _) => ticks.map_or(Meaning::Signed, |(_, ticks)| Meaning::Time(ticks)),
            (_, 0 | 4 | 19) => Meaning::Text,
            _ if is(1) => Meaning::Text,
            _ if is(14) => Meaning::Uuid,
            _ if is(17) || is(18) => Meaning::Geometry,
            _ => Meaning::Binary,
        };
        let reference_system = [17, 18].iter().find_map(|&id| logical.field(id).field(1).text());
        Ok(Self { name, storage, meaning, optional, lists, reference_system })
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.value_type(), ValueType::Whole | ValueType::Real)
    }

    pub fn value_type(&self) -> ValueType {
        match self.meaning {
            Meaning::Truth => ValueType::Truth,
            Meaning::Signed | Meaning::Unsigned | Meaning::Decimal(0) => ValueType::Whole,
            Meaning::Real | Meaning::Decimal(_) => ValueType::Real,
            _ => ValueType::Text,
        }
    }
}

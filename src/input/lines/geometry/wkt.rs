//! A geometry in a cell of text: well-known text, or well-known binary in hexadecimal, as PostGIS writes it.
//!
//! The crates for well-known text read no curves, and no `SRID=`.

use super::{DEEPEST, arc, wkb};
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::lines::shapes::{Other, Point, Shapes};

const LINES: [&str; 5] = ["LINESTRING", "MULTILINESTRING", "CIRCULARSTRING", "COMPOUNDCURVE", "MULTICURVE"];
const POINTS: [&str; 2] = ["POINT", "MULTIPOINT"];
const AREAS: [&str; 7] =
    ["POLYGON", "MULTIPOLYGON", "CURVEPOLYGON", "MULTISURFACE", "POLYHEDRALSURFACE", "TRIANGLE", "TIN"];

/// Splits off PostGIS's `SRID=4326;`.
fn without_srid(text: &str) -> (Option<u32>, &str) {
    let found = text.split_at_checked(5).filter(|(start, _)| start.eq_ignore_ascii_case("SRID="));
    found
        .and_then(|(_, rest)| rest.split_once(';'))
        .map_or((None, text), |(code, rest)| (code.parse().ok(), rest))
}

fn from_hexadecimal(text: &str) -> Option<Vec<u8>> {
    let digits = text.strip_prefix("\\x").unwrap_or(text).as_bytes();
    let digit = |digit: u8| char::from(digit).to_digit(16);
    let (pairs, []) = digits.as_chunks() else { return None };
    pairs.iter().map(|&[high, low]| Some((digit(high)? * 16 + digit(low)?) as u8)).collect()
}

/// Whether a cell starts as a line or several do.
pub fn starts_as_line(cell: &str) -> bool {
    let mut text = Text(without_srid(cell).1);
    let is_binary = || from_hexadecimal(cell).is_some_and(|bytes| wkb::starts_as_line(&bytes));
    LINES.contains(&&*text.kind()) && text.0.starts_with('(') || is_binary()
}

/// Whether a cell starts as any geometry does.
pub fn starts_as_geometry(cell: &str) -> bool {
    starts_as_line(cell) || read(cell, &mut Shapes::default()).is_ok()
}

/// Returns the EPSG code of the reference system, if the cell has one.
pub fn read(cell: &str, shapes: &mut Shapes) -> Parsed<Option<u32>> {
    if let Some(bytes) = from_hexadecimal(cell) {
        return wkb::read(&bytes, shapes);
    }
    let (srid, text) = without_srid(cell);
    let tags = text.split('(').next().unwrap_or_default().trim_end().as_bytes();
    let (mut text, known_heights) = (Text(text), shapes.heights.len());
    text.geometry(shapes, false, 0)?;
    // After an M without a Z, the third number is a measure along the line.
    if matches!(tags, [.., before, b'M' | b'm'] if !before.eq_ignore_ascii_case(&b'Z')) {
        shapes.heights.truncate(known_heights);
    }
    if text.0.trim().is_empty() { Ok(srid) } else { Err(text.expected("the end of the geometry")) }
}

/// The points of a geometry that is one line.
pub fn line(cell: &str) -> Option<Vec<Point>> {
    let mut shapes = Shapes::default();
    read(cell, &mut shapes).ok()?;
    (shapes.lines.len() == 1).then_some(shapes.points)
}

/// What has not been read yet.
struct Text<'a>(&'a str);

impl<'a> Text<'a> {
    fn expected(&self, what: &str) -> Fault {
        Fault::whole(match self.0.trim() {
            "" => format!("expected {what}, but the geometry is cut short"),
            rest => format!("expected {what}, found {}", quoted(rest)),
        })
    }

    fn word(&mut self) -> String {
        let text = self.0.trim_start();
        let (word, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
        self.0 = rest.trim_start();
        word.to_ascii_uppercase()
    }

    /// A geometry's name, without the marks of heights and measures; or `EMPTY` if it is that.
    fn kind(&mut self) -> String {
        let kind = self.word().trim_end_matches(['Z', 'M']).to_owned();
        let mut next = self.word();
        if ["Z", "M", "ZM"].contains(&&*next) {
            next = self.word();
        }
        match &*next {
            "" => kind,
            "EMPTY" => next,
            _ => format!("{kind} {next}"),
        }
    }

    fn eat(&mut self, mark: char) -> bool {
        self.0.trim_start().strip_prefix(mark).inspect(|rest| self.0 = rest).is_some()
    }

    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed) -> Parsed {
        if !self.eat('(') {
            return Err(self.expected("`(`"));
        }
        item(self)?;
        while self.eat(',') {
            item(self)?;
        }
        if self.eat(')') { Ok(()) } else { Err(self.expected("`)`")) }
    }

    /// With any third number.
    fn point(&mut self) -> Parsed<(Point, Option<f64>)> {
        let (point, rest) = self.0.split_at(self.0.find([',', ')']).unwrap_or(self.0.len()));
        let mut words = point.split_whitespace();
        let mut number = || words.next()?.parse().ok();
        let (point, third) = (number().zip(number()), number());
        let point = point.filter(|_| words.count() <= 1).ok_or_else(|| self.expected("two coordinates"))?;
        self.0 = rest;
        Ok((point.into(), third))
    }

    /// A section of a compound curve goes on where the last one ended.
    fn geometry(&mut self, shapes: &mut Shapes, is_section: bool, depth: usize) -> Parsed {
        let start = Text(self.0);
        let kind = self.kind();
        match &*kind {
            _ if depth > DEEPEST => return Err(start.expected("no more collections")),
            "EMPTY" => return Ok(()),
            // A line inside a collection of lines has no name.
            "" if depth == 0 => return Err(start.expected("a geometry")),
            "LINESTRING" | "" => self.list(|text| {
                let (point, third) = text.point()?;
                shapes.add_point(point).map(|()| shapes.add_height(third))
            })?,
            "CIRCULARSTRING" => {
                let mut points = Vec::new();
                self.list(|text| text.point().map(|(point, _)| points.push(point)))?;
                arc::add_arcs(&points, shapes)?;
            }
            "COMPOUNDCURVE" => self.list(|text| text.geometry(shapes, true, depth + 1))?,
            "MULTILINESTRING" | "MULTICURVE" | "GEOMETRYCOLLECTION" => {
                return self.list(|text| text.geometry(shapes, false, depth + 1));
            }
            kind if POINTS.contains(&kind) || AREAS.contains(&kind) => {
                shapes.add_other(if POINTS.contains(&kind) { Other::Point } else { Other::Area });
                let point = |text: &str| Text(text).point().ok().map(|(point, _)| point);
                return self
                    .in_brackets()
                    .map(|all| shapes.add_place(all.split(['(', ')', ',']).filter_map(point)));
            }
            _ => return Err(start.expected("a geometry")),
        }
        if !is_section {
            shapes.end_line();
        }
        Ok(())
    }

    fn in_brackets(&mut self) -> Parsed<&'a str> {
        let mut open = 0;
        let end = self.0.bytes().position(|byte| {
            open += isize::from(byte == b'(') - isize::from(byte == b')');
            open <= 0
        });
        let end =
            end.filter(|_| self.0.starts_with('(')).ok_or_else(|| self.expected("a pair of brackets"))?;
        let inside;
        (inside, self.0) = self.0.split_at(end + 1);
        Ok(inside)
    }
}

//! Well-known binary, in ISO's form and in PostGIS's extended one.

use super::{DEEPEST, arc};
use crate::input::binary::{Unread, damaged};
use crate::input::fault::Parsed;
use crate::input::lines::shapes::{Other, Point, Shapes};

/// PostGIS's flags in a geometry's type.
const HAS_Z: u32 = 1 << 31;
const HAS_M: u32 = 1 << 30;
const HAS_SRID: u32 = 1 << 29;

struct Header {
    is_little_endian: bool,
    /// Without the flags and the thousands, which tell of heights and measures.
    kind: u32,
    dimensions: usize,
    srid: Option<u32>,
}

impl Header {
    fn read(bytes: &mut Unread) -> Parsed<Self> {
        let order = bytes.byte()?;
        let mut header = Self { is_little_endian: order == 1, kind: 0, dimensions: 2, srid: None };
        let code = header.whole(bytes)?;
        let plain = code & !(HAS_Z | HAS_M | HAS_SRID);
        let extra = [0, 1, 1, 2].get(plain as usize / 1000).filter(|_| order <= 1).ok_or_else(damaged)?;
        header.kind = plain % 1000;
        header.dimensions += (code & (HAS_Z | HAS_M)).count_ones().max(*extra) as usize;
        header.srid = (code & HAS_SRID != 0).then(|| header.whole(bytes)).transpose()?;
        Ok(header)
    }

    fn whole(&self, bytes: &mut Unread) -> Parsed<u32> {
        bytes.array().map(if self.is_little_endian { u32::from_le_bytes } else { u32::from_be_bytes })
    }

    /// A count, and so many points.
    fn points<'a>(&self, bytes: &mut Unread<'a>) -> Parsed<impl Iterator<Item = Point> + use<'a>> {
        let count = self.whole(bytes)? as usize;
        let real = if self.is_little_endian { f64::from_le_bytes } else { f64::from_be_bytes };
        let words = bytes.take(count.saturating_mul(8 * self.dimensions))?.as_chunks().0;
        Ok(words.chunks(self.dimensions).map(move |point| [real(point[0]), real(point[1])]))
    }
}

/// Returns the EPSG code of the reference system, if the geometry has one.
pub fn read(bytes: &[u8], shapes: &mut Shapes) -> Parsed<Option<u32>> {
    let srid = Header::read(&mut Unread(bytes))?.srid;
    read_geometry(&mut Unread(bytes), Some(shapes), false, 0).map(|()| srid)
}

/// Without `shapes` the geometry is skipped. A section of a compound curve goes on where the last one ended.
fn read_geometry(
    bytes: &mut Unread,
    mut shapes: Option<&mut Shapes>,
    is_section: bool,
    depth: usize,
) -> Parsed {
    let header = Header::read(bytes)?;
    let mut read_members = |bytes: &mut Unread, is_read: bool, are_sections: bool| {
        (0..header.whole(bytes)?).try_for_each(|_| {
            read_geometry(bytes, shapes.as_deref_mut().filter(|_| is_read), are_sections, depth + 1)
        })
    };
    let (mut other, mut is_line) = (None, false);
    match header.kind {
        _ if depth > DEEPEST => return Err(damaged()),
        1 => {
            bytes.take(8 * header.dimensions)?;
            other = Some(Other::Point);
        }
        // A line string, or a string of arcs.
        2 | 8 => {
            let mut points = header.points(bytes)?;
            match shapes.as_deref_mut() {
                Some(shapes) if header.kind == 2 => points.try_for_each(|point| shapes.add_point(point))?,
                Some(shapes) => arc::add_arcs(&Vec::from_iter(points), shapes)?,
                None => {}
            }
            is_line = true;
        }
        // A polygon, or a triangle.
        3 | 17 => {
            (0..header.whole(bytes)?).try_for_each(|_| header.points(bytes).map(drop))?;
            other = Some(Other::Area);
        }
        // Collections of any kind.
        4..=7 | 11 | 12 | 15 | 16 => read_members(bytes, true, false)?,
        // A compound curve.
        9 => {
            read_members(bytes, true, true)?;
            is_line = true;
        }
        // A polygon with curved sides.
        10 => {
            read_members(bytes, false, false)?;
            other = Some(Other::Area);
        }
        _ => return Err(damaged()),
    }
    match (shapes, other) {
        (Some(shapes), Some(other)) => shapes.add_other(other),
        (Some(shapes), None) if is_line && !is_section => shapes.end_line(),
        _ => {}
    }
    Ok(())
}

/// Whether the bytes start as a line or several do.
pub fn starts_as_line(bytes: &[u8]) -> bool {
    Header::read(&mut Unread(bytes)).is_ok_and(|header| matches!(header.kind, 2 | 5 | 8 | 9 | 11))
}

//! Well-known binary, in ISO's form and in PostGIS's extended one.

use geozero::error::{GeozeroError, Result};
use geozero::wkb::{process_ewkb_geom, process_wkb_geom};
use geozero::{CoordDimensions, GeomProcessor};

use super::{DEEPEST, arc};
use crate::input::fault::{Fault, Parsed};
use crate::input::file::binary::damaged;
use crate::input::lines::shapes::{Other, Point, Shapes};

/// Returns the EPSG code of the reference system, if the geometry has one.
pub fn read(mut bytes: &[u8], shapes: &mut Shapes) -> Parsed<Option<u32>> {
    // PostGIS has flags in the highest byte of a geometry's type.
    let ([0, flags, ..] | [1, _, _, _, flags, ..]) = *bytes else { return Err(damaged()) };
    let process = if flags == 0 { process_wkb_geom } else { process_ewkb_geom };
    let mut collector = Collector { shapes, srid: None, part: Part::Line, arcs: None, depth: 0, fault: None };
    match process(&mut bytes, &mut collector) {
        Ok(()) => Ok(collector.srid),
        Err(_) => Err(collector.fault.unwrap_or_else(damaged)),
    }
}

/// Whether the bytes are a geometry with a line in it.
pub fn starts_as_line(bytes: &[u8]) -> bool {
    let mut shapes = Shapes::default();
    read(bytes, &mut shapes).is_ok() && !shapes.lines.is_empty()
}

/// What the points that come next belong to.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Line,
    /// A section of a compound curve goes on where the last one ended.
    Section,
    /// A point or an area.
    Skipped,
}

struct Collector<'a> {
    shapes: &'a mut Shapes,
    srid: Option<u32>,
    part: Part,
    /// The points so far, inside a string of arcs.
    arcs: Option<Vec<Point>>,
    depth: usize,
    /// Why the collector has stopped the reader.
    fault: Option<Fault>,
}

impl Collector<'_> {
    fn stop_at(&mut self, outcome: Parsed) -> Result<()> {
        outcome.map_err(|fault| {
            self.fault = Some(fault);
            GeozeroError::GeometryFormat
        })
    }

    fn skip(&mut self, other: Other) -> Result<()> {
        self.shapes.add_other(other);
        self.change(Part::Line, Part::Skipped)
    }

    fn resume(&mut self) -> Result<()> {
        self.change(Part::Skipped, Part::Line)
    }

    fn change(&mut self, from: Part, to: Part) -> Result<()> {
        self.part = if self.part == from { to } else { self.part };
        Ok(())
    }

    fn end_line(&mut self) -> Result<()> {
        if self.part == Part::Line {
            self.shapes.end_line();
        }
        Ok(())
    }
}

impl GeomProcessor for Collector<'_> {
    fn srid(&mut self, srid: Option<i32>) -> Result<()> {
        self.srid = srid.map(i32::cast_unsigned);
        Ok(())
    }

    fn dimensions(&self) -> CoordDimensions {
        CoordDimensions::xyz()
    }

    fn coordinate(
        &mut self,
        x: f64,
        y: f64,
        z: Option<f64>,
        _: Option<f64>,
        _: Option<f64>,
        _: Option<u64>,
        _: usize,
    ) -> Result<()> {
        match &mut self.arcs {
            _ if self.part == Part::Skipped => self.shapes.add_place([[x, y]]),
            Some(points) => points.push([x, y]),
            None => {
                let outcome = self.shapes.add_point([x, y]).map(|()| self.shapes.add_height(z));
                self.stop_at(outcome)?
            }
        }
        Ok(())
    }

    fn linestring_end(&mut self, _: bool, _: usize) -> Result<()> {
        self.end_line()
    }

    fn circularstring_begin(&mut self, _: usize, _: usize) -> Result<()> {
        self.arcs = Some(Vec::new());
        Ok(())
    }

    fn circularstring_end(&mut self, _: usize) -> Result<()> {
        let outcome = arc::add_arcs(&self.arcs.take().unwrap_or_default(), self.shapes);
        self.stop_at(outcome)?;
        self.end_line()
    }

    fn compoundcurve_begin(&mut self, _: usize, _: usize) -> Result<()> {
        self.change(Part::Line, Part::Section)
    }

    fn compoundcurve_end(&mut self, _: usize) -> Result<()> {
        self.change(Part::Section, Part::Line)?;
        self.end_line()
    }

    /// The reader calls itself for each member, and sets no limit of its own.
    fn geometrycollection_begin(&mut self, _: usize, _: usize) -> Result<()> {
        self.depth += 1;
        if self.depth > DEEPEST { Err(GeozeroError::GeometryFormat) } else { Ok(()) }
    }

    fn geometrycollection_end(&mut self, _: usize) -> Result<()> {
        self.depth -= 1;
        Ok(())
    }

    fn empty_point(&mut self, _: usize) -> Result<()> {
        Ok(())
    }

    fn point_begin(&mut self, _: usize) -> Result<()> {
        self.skip(Other::Point)
    }

    fn point_end(&mut self, _: usize) -> Result<()> {
        self.resume()
    }

    fn multipoint_begin(&mut self, _: usize, _: usize) -> Result<()> {
        self.skip(Other::Point)
    }

    fn multipoint_end(&mut self, _: usize) -> Result<()> {
        self.resume()
    }

    fn polygon_begin(&mut self, _: bool, _: usize, _: usize) -> Result<()> {
        self.skip(Other::Area)
    }

    fn polygon_end(&mut self, _: bool, _: usize) -> Result<()> {
        self.resume()
    }

    fn triangle_begin(&mut self, _: bool, _: usize, _: usize) -> Result<()> {
        self.skip(Other::Area)
    }

    fn triangle_end(&mut self, _: bool, _: usize) -> Result<()> {
        self.resume()
    }

    fn curvepolygon_begin(&mut self, _: usize, _: usize) -> Result<()> {
        self.skip(Other::Area)
    }

    fn curvepolygon_end(&mut self, _: usize) -> Result<()> {
        self.resume()
    }
}

//! Esri's Shapefile: the shapes in a .shp, and beside it their index, attributes and reference system.

use std::io::{Cursor, Read, Seek, SeekFrom};

use shapefile::record::traits::HasXY;
use shapefile::{ReadableShape, Shape, ShapeReader};

use super::dbase::Records;
use crate::geo::ReferenceSystem;
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed};
use crate::input::file::binary::damaged;
use crate::input::file::companions::Companions;
use crate::input::lines::layer::Layer;
use crate::input::lines::shapes::{Other, Shapes};

pub fn read(bytes: &[u8], companions: &Companions, builder: &mut Builder) -> Parsed<Layer> {
    let system = companions.get("prj").and_then(|text| ReferenceSystem::of(&String::from_utf8_lossy(text)));
    let mut layer = Layer { system, ..Layer::default() };
    let table = companions.get("dbf").map(|bytes| Records::open(bytes, companions.get("cpg"), builder));
    let table = table.transpose().map_err(|fault| fault.because("its .dbf"))?;
    let (mut count, mut room) = (0, bytes.len());
    each_record(bytes, companions.get("shx"), &mut |record| {
        builder.control.check()?;
        // Records that overlap could stand for any number of points.
        room = room.checked_sub(record.size).ok_or_else(damaged)?;
        count += 1;
        match table.as_ref().is_some_and(|table| table.is_deleted(count - 1)) {
            true => Ok(()),
            false => layer.shapes.add_feature(|shapes| add_shape(&record.shape, shapes)),
        }
    })?;
    match &table {
        Some(table) if table.len() != count => {
            return Err(Fault::whole(format!(
                "there are {count} shapes, but the .dbf has {} rows, so the two do not belong together",
                table.len()
            )));
        }
        Some(table) => table.describe(&mut layer, builder)?,
        None => builder.note("there is no .dbf beside the shapes, so they have no attributes"),
    }
    builder.note("read as a Shapefile");
    Ok(layer)
}

struct Record {
    shape: Shape,
    /// In bytes.
    size: usize,
}

impl ReadableShape for Record {
    fn read_from<T: Read + Seek>(source: &mut T, size: i32) -> Result<Self, shapefile::Error> {
        let end = source.stream_position()?.saturating_add_signed(size.into());
        let shape = Shape::read_from(source, size)?;
        if source.stream_position()? > end {
            return Err(shapefile::Error::InvalidShapeRecordSize);
        }
        // A shape that was made null in place keeps the size of its record.
        source.seek(SeekFrom::Start(end))?;
        Ok(Self { shape, size: size as usize })
    }
}

/// An editor may leave old records behind, which only the `index` tells from those in use.
fn each_record(bytes: &[u8], index: Option<&[u8]>, visit: &mut dyn FnMut(Record) -> Parsed) -> Parsed {
    let mut reader = ShapeReader::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    // Lengths count pairs of bytes.
    if reader.header().file_length as usize > bytes.len() / 2 {
        return Err(damaged());
    }
    let mut visit = |record: Result<Record, _>| visit(record.map_err(|_| damaged())?);
    let Some(index) = index else { return reader.iter_shapes_as().try_for_each(visit) };
    let mut reader =
        ShapeReader::with_shx(Cursor::new(bytes), index).map_err(|_| damaged().because("its .shx"))?;
    // The crate's iterator stops after the file's last record, and that is where an edited shape goes.
    (0..).map_while(|at| reader.read_nth_shape_as(at)).try_for_each(&mut visit)
}

fn add_shape(shape: &Shape, shapes: &mut Shapes) -> Parsed {
    match shape {
        Shape::Polyline(line) => add_lines(line.parts(), |_| None, shapes)?,
        Shape::PolylineM(line) => add_lines(line.parts(), |_| None, shapes)?,
        Shape::PolylineZ(line) => add_lines(line.parts(), |point| Some(point.z), shapes)?,
        Shape::Polygon(area) => {
            add_places(Other::Area, area.rings().iter().flat_map(|ring| ring.points()), shapes)
        }
        Shape::PolygonM(area) => {
            add_places(Other::Area, area.rings().iter().flat_map(|ring| ring.points()), shapes)
        }
        Shape::PolygonZ(area) => {
            add_places(Other::Area, area.rings().iter().flat_map(|ring| ring.points()), shapes)
        }
        Shape::Multipatch(_) => shapes.add_other(Other::Area),
        Shape::Point(point) => add_places(Other::Point, [point], shapes),
        Shape::PointM(point) => add_places(Other::Point, [point], shapes),
        Shape::PointZ(point) => add_places(Other::Point, [point], shapes),
        Shape::Multipoint(all) => add_places(Other::Point, all.points(), shapes),
        Shape::MultipointM(all) => add_places(Other::Point, all.points(), shapes),
        Shape::MultipointZ(all) => add_places(Other::Point, all.points(), shapes),
        Shape::NullShape => {}
    }
    Ok(())
}

fn add_places<'a>(kind: Other, points: impl IntoIterator<Item = &'a (impl HasXY + 'a)>, shapes: &mut Shapes) {
    shapes.add_other(kind);
    shapes.add_place(points.into_iter().map(|point| [point.x(), point.y()]));
}

fn add_lines<P: HasXY>(parts: &[Vec<P>], height: fn(&P) -> Option<f64>, shapes: &mut Shapes) -> Parsed {
    for part in parts {
        for point in part {
            shapes.add_point([point.x(), point.y()])?;
            shapes.add_height(height(point));
        }
        shapes.end_line();
    }
    Ok(())
}

//! Esri's Shapefile: the shapes in a .shp, and beside it their index, attributes and reference system.

use super::dbase::Table;
use crate::input::binary::{Unread, damaged};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed};
use crate::input::lines::layer::Layer;
use crate::input::lines::reference_system::ReferenceSystem;
use crate::input::lines::shapes::{Other, Shapes};
use crate::input::packing::companions::Companions;

const HEADER: usize = 100;
/// A box around a shape, which comes before its points.
const BOUNDS: usize = 32;

pub fn read(bytes: &[u8], companions: &Companions, builder: &mut Builder) -> Parsed<Layer> {
    let records = records(whole(bytes)?, companions.get("shx"))?;
    let system = companions.get("prj").and_then(|text| ReferenceSystem::of(&String::from_utf8_lossy(text)));
    let mut layer = Layer { system, ..Layer::default() };
    let in_table = |fault: Fault| fault.because("its .dbf");
    let table = companions.get("dbf").map(|bytes| Table::open(bytes, companions.get("cpg")));
    let table = table.transpose().map_err(in_table)?;
    match &table {
        Some(table) if table.len() != records.len() => {
            return Err(Fault::whole(format!(
                "there are {} shapes, but the .dbf has {} rows, so the two do not belong together",
                records.len(),
                table.len()
            )));
        }
        Some(table) => table.describe(&mut layer, builder)?,
        None => builder.note("there is no .dbf beside the shapes, so they have no attributes"),
    }
    for (row, record) in records.into_iter().enumerate() {
        builder.control.check()?;
        if !table.as_ref().is_some_and(|table| table.is_deleted(row)) {
            layer.shapes.add_feature(|shapes| read_shape(record, shapes))?;
        }
    }
    builder.note("read as a Shapefile");
    Ok(layer)
}

/// The file up to the length that its header gives. Lengths count pairs of bytes.
fn whole(bytes: &[u8]) -> Parsed<&[u8]> {
    let length = Unread::from(bytes, 24)?.big_count()?.saturating_mul(2);
    bytes.get(..length).filter(|_| length >= HEADER).ok_or_else(damaged)
}

/// An editor may leave old records behind, which only the `index` tells from those in use.
fn records<'a>(bytes: &'a [u8], index: Option<&[u8]>) -> Parsed<Vec<Unread<'a>>> {
    let next = |rest: &mut Unread<'a>| {
        let _number = rest.big_count()?;
        let length = rest.big_count()?;
        rest.take(length.saturating_mul(2)).map(Unread)
    };
    let mut records = Vec::new();
    let Some(index) = index else {
        let mut rest = Unread(&bytes[HEADER..]);
        while !rest.0.is_empty() {
            records.push(next(&mut rest)?);
        }
        return Ok(records);
    };
    let mut room = bytes.len();
    for entry in whole(index).map_err(|fault| fault.because("its .shx"))?[HEADER..].chunks(8) {
        let record = next(&mut Unread::from(bytes, Unread(entry).big_count()?.saturating_mul(2))?)?;
        // Records that overlap could stand for any number of points.
        room = room.checked_sub(record.0.len()).ok_or_else(damaged)?;
        records.push(record);
    }
    Ok(records)
}

fn read_shape(mut record: Unread, shapes: &mut Shapes) -> Parsed {
    match record.little_count()? {
        0 => {}
        1 | 8 | 11 | 18 | 21 | 28 => shapes.add_other(Other::Point),
        5 | 15 | 25 | 31 => shapes.add_other(Other::Area),
        // Any heights and measures follow the points.
        3 | 13 | 23 => {
            record.take(BOUNDS)?;
            let parts = record.little_count()?;
            let count = record.little_count()?;
            let starts = record.take(parts.saturating_mul(4))?.as_chunks().0;
            let words = record.take(count.saturating_mul(16))?.as_chunks::<8>().0;
            let start =
                |part: usize| starts.get(part).map_or(count, |&start| u32::from_le_bytes(start) as usize);
            for part in 0..parts {
                let points =
                    words.as_chunks::<2>().0.get(start(part)..start(part + 1)).ok_or_else(damaged)?;
                points.iter().try_for_each(|point| shapes.add_point(point.map(f64::from_le_bytes)))?;
                shapes.end_line();
            }
        }
        _ => return Err(damaged()),
    }
    Ok(())
}

//! Decodes the columns of some Parquet files, each on a thread of its own.

use std::sync::Arc;

use arrow_schema::DataType;
use bytes::Bytes;
use parquet::arrow::ProjectionMask;
use parquet::arrow::arrow_reader::{
    ArrowReaderMetadata, ArrowReaderOptions, ParquetRecordBatchReader, ParquetRecordBatchReaderBuilder,
};
use parquet::errors::ParquetError;

use super::arrays::column_of;
use super::schema::{Origin, Schema};
use crate::Control;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::file::binary::admit;
use crate::input::file::guarded::guarded;
use crate::input::table::typed::{Batch, Batches, Column, Geometry, Store, TypedTable};
use crate::sys::parallel;

/// One file of a table.
pub struct Part {
    /// For a message, if the table has several.
    name: Option<String>,
    bytes: Bytes,
    metadata: ArrowReaderMetadata,
    rows: usize,
    schema: Schema,
}

/// Some consecutive rows of one group.
struct Span {
    group: usize,
    /// How many rows come before them.
    above: usize,
    above_in_group: usize,
    len: usize,
    starts_reading: bool,
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::whole(format!("the Parquet file is truncated or damaged ({error})"))
}

/// Without the writer's own schema, each kind of column comes as one type of array. Text stays coded where the file has it so.
fn read_metadata(bytes: &Bytes) -> Result<ArrowReaderMetadata, ParquetError> {
    let options = ArrowReaderOptions::new().with_skip_arrow_metadata(true);
    let plain = ArrowReaderMetadata::load(bytes, options.clone())?;
    let (groups, leaves) = (plain.metadata().row_groups(), plain.parquet_schema());
    let mut fields = plain.schema().fields().to_vec();
    for leaf in 0..leaves.num_columns() {
        let chunks = groups.iter().map(|group| group.column(leaf));
        // A text that is spelled out takes four bytes for its length alone.
        let is_coded = { chunks }.all(|chunk| {
            chunk.dictionary_page_offset().is_some() && chunk.uncompressed_size() / 4 < chunk.num_values()
        });
        let field = &mut fields[leaves.get_column_root_idx(leaf)];
        if is_coded && *field.data_type() == DataType::Utf8 {
            Arc::make_mut(field)
                .set_data_type(DataType::Dictionary(DataType::Int32.into(), DataType::Utf8.into()));
        }
    }
    ArrowReaderMetadata::try_new(
        plain.metadata().clone(),
        options.with_schema(arrow_schema::Schema::new(fields).into()),
    )
}

impl Part {
    /// Each of the `partitions` is a heading, with the value that all rows have.
    pub fn new(bytes: Vec<u8>, name: Option<String>, partitions: Vec<(String, String)>) -> Parsed<Self> {
        if bytes.ends_with(b"PARE") {
            return Err(Fault::whole("the Parquet file is encrypted"));
        }
        let bytes = Bytes::from(bytes);
        let metadata = guarded(|| read_metadata(&bytes).map_err(damaged))?;
        let (file, groups) = (metadata.metadata().file_metadata(), metadata.metadata().row_groups());
        let rows =
            groups.iter().try_fold(0, |sum: usize, group| sum.checked_add(group.num_rows().try_into().ok()?));
        let rows = rows
            .filter(|&rows| rows as i64 == file.num_rows())
            .ok_or_else(|| damaged("its counts of rows differ"))?;
        let mut schema = Schema::read(file)?;
        for (heading, value) in partitions {
            if schema.columns.iter().all(|(own, _)| *own != heading) {
                schema.columns.push((heading, Origin::Partition(value)));
            }
        }
        Ok(Self { name, bytes, metadata, rows, schema })
    }

    /// Each group of rows has a dictionary of its own, so a reader keeps to one group.
    fn reader(&self, leaves: &[usize], span: &Span) -> Parsed<ParquetRecordBatchReader> {
        let chunks = self.metadata.metadata().row_group(span.group).columns();
        admit(leaves.iter().map(|&leaf| chunks[leaf].uncompressed_size() as usize).max().unwrap_or(0))?;
        let builder =
            ParquetRecordBatchReaderBuilder::new_with_metadata(self.bytes.clone(), self.metadata.clone());
        let mask = ProjectionMask::leaves(builder.parquet_schema(), leaves.iter().copied());
        let rows =
            builder.with_projection(mask).with_row_groups(vec![span.group]).with_offset(span.above_in_group);
        rows.with_batch_size(span.len).build().map_err(damaged)
    }

    /// The rows after so many `skipped`, at most `size` at a time.
    fn spans(&self, skipped: usize, size: usize) -> impl Iterator<Item = Span> {
        let mut end = 0;
        self.metadata.metadata().row_groups().iter().enumerate().flat_map(move |(group, about)| {
            let start = end;
            end += about.num_rows() as usize;
            let (first, end) = (skipped.max(start), end);
            let span = move |above: usize| Span {
                group,
                above,
                above_in_group: above - start,
                len: size.min(end - above),
                starts_reading: above == first,
            };
            (first..end).step_by(size).map(span)
        })
    }

    /// `wanted` has positions among the table's `headings`.
    fn batches<'a>(
        &'a self,
        headings: &'a [String],
        wanted: &[usize],
        skipped: usize,
        size: usize,
    ) -> Batches<'a> {
        let origin = |at: usize| {
            // A heading that comes twice is matched in order.
            let namesakes = headings[..at].iter().filter(|own| **own == headings[at]).count();
            Some(&self.schema.columns.iter().filter(|(own, _)| *own == headings[at]).nth(namesakes)?.1)
        };
        let mut sources = Vec::from_iter(wanted.iter().filter_map(|&at| Some((at, origin(at)?, None))));
        Box::new(self.spans(skipped, size).map(move |span| {
            let (first, len) = (span.above, span.len);
            let decode = |(at, origin, reader): &mut (usize, &Origin, Option<ParquetRecordBatchReader>)| {
                let column = guarded(|| match **origin {
                    Origin::Partition(ref value) => {
                        Ok(Some(Column::Coded(vec![0; len], [value].into_iter().collect())))
                    }
                    Origin::Count(start, step) => {
                        let numbers =
                            (first..first + len).map(|row| start.wrapping_add(step.wrapping_mul(row as i64)));
                        Ok(Some(Column::Whole(numbers.collect(), Vec::new())))
                    }
                    Origin::Leaves(ref leaves) => {
                        let own = reader
                            .take()
                            .filter(|_| !span.starts_reading)
                            .map_or_else(|| self.reader(leaves, &span), Ok)?;
                        let rows = reader.insert(own).next().transpose().map_err(damaged)?;
                        let rows = rows
                            .filter(|rows| rows.num_rows() == len)
                            .ok_or_else(|| damaged("it lacks rows"))?;
                        Ok(match column_of(rows.column(0)) {
                            Some(Column::Time(times, _)) => {
                                Some(Column::Time(times, self.schema.zone(&headings[*at])))
                            }
                            other => other,
                        })
                    }
                });
                let part = self.name.as_ref().map_or(String::new(), |name| format!("{name}: "));
                column
                    .map(|column| (*at, column))
                    .map_err(|fault| fault.because(&format!("{part}column {}", quoted(&headings[*at]))))
            };
            let mut batch = Batch { len, columns: vec![None; headings.len()] };
            for decoded in parallel::map(len * sources.len(), sources.iter_mut(), decode) {
                let (at, column) = decoded?;
                batch.columns[at] = column.map(Arc::new);
            }
            Ok(batch)
        }))
    }
}

struct Parts {
    headings: Vec<String>,
    parts: Vec<Part>,
    control: Control,
}

impl Store for Parts {
    fn batches(&self, columns: &[usize], mut skipped: usize, size: usize) -> Batches<'_> {
        let columns = columns.to_vec();
        let batches = self.parts.iter().flat_map(move |part| {
            let own = skipped.min(part.rows);
            skipped -= own;
            part.batches(&self.headings, &columns, own, size)
        });
        Box::new(batches.map(|batch| self.control.check().map_err(Fault::from).and(batch)))
    }
}

pub fn open_file(bytes: Vec<u8>, control: &Control) -> Parsed<TypedTable> {
    open(vec![Part::new(bytes, None, Vec::new())?], control)
}

/// The parts are matched by their headings, and each must have those of the first.
pub fn open(mut parts: Vec<Part>, control: &Control) -> Parsed<TypedTable> {
    let is_stored = |(_, origin): &&(String, Origin)| !matches!(origin, Origin::Partition(_));
    let mut headings: Vec<String> = Vec::new();
    for part in &parts {
        let lacks = |heading: &&String| part.schema.columns.iter().all(|(own, _)| own != *heading);
        if let Some(heading) =
            parts[0].schema.columns.iter().filter(is_stored).map(|(own, _)| own).find(lacks)
        {
            let name = part.name.as_deref().unwrap_or_default();
            return Err(Fault::whole(format!(
                "the files are not one table: {name} has no column {}",
                quoted(heading)
            )));
        }
        let new = Vec::from_iter(
            part.schema.columns.iter().map(|(own, _)| own.clone()).filter(|own| !headings.contains(own)),
        );
        headings.extend(new);
    }
    let first = parts.first_mut().ok_or_else(|| Fault::whole("the folder holds no Parquet file"))?;
    let (mut lists, declared) = (std::mem::take(&mut first.schema.lists), first.schema.geometry.take());
    lists.dedup();
    let geometry = declared.and_then(|(name, system)| {
        Some(Geometry { column: headings.iter().position(|own| *own == name)?, system })
    });
    let rows = parts.iter().fold(0, |sum: usize, part| sum.saturating_add(part.rows));
    // A few bytes can stand for billions of equal rows, and each needs room for two ends.
    admit(rows.saturating_mul(size_of::<[u32; 2]>()))?;
    let store = Parts { headings: headings.clone(), parts, control: control.clone() };
    let mut table = TypedTable::stored(headings, rows, Box::new(store))?;
    (table.geometry, table.lists) = (geometry, lists);
    Ok(table)
}

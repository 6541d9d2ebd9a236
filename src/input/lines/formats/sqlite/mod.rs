//! Reads the tables of an SQLite file from first row to last, as <https://sqlite.org/fileformat2.html> lays them out.

mod pages;
mod record;
mod schema;

use crate::Control;
use crate::input::binary::damaged;
use crate::input::fault::{Fault, Parsed, quoted};
use pages::Pages;
pub use record::Value;
pub use schema::Column;

pub struct Table {
    pub name: String,
    /// Those that are stored, in their order.
    pub columns: Vec<Column>,
    root: usize,
}

impl Table {
    pub fn position(&self, column: &str) -> Option<usize> {
        self.columns.iter().position(|own| own.name.eq_ignore_ascii_case(column))
    }
}

pub struct Database<'a> {
    pages: Pages<'a>,
    tables: Vec<Table>,
    control: &'a Control,
}

impl<'a> Database<'a> {
    pub fn open(bytes: &'a [u8], control: &'a Control) -> Parsed<Self> {
        let (pages, mut tables) = (Pages::of(bytes)?, Vec::new());
        // The first page starts the table of tables.
        pages.each_record(1, control, &mut |_, record| {
            if let [Value::Text(b"table"), name, _, Value::Whole(root), definition] =
                record::values(record)?[..]
            {
                let root = usize::try_from(root).map_err(|_| damaged())?;
                tables.push(Table {
                    name: name.text().into(),
                    columns: schema::columns(&definition.text()),
                    root,
                });
            }
            Ok(true)
        })?;
        Ok(Self { pages, tables, control })
    }

    pub fn table(&self, name: &str) -> Parsed<&Table> {
        let found = self.tables.iter().find(|table| table.name.eq_ignore_ascii_case(name));
        found.ok_or_else(|| {
            Fault::whole(format!("there is no table {}; if it is a view, save it as a layer", quoted(name)))
        })
    }

    /// Gives `visit` a value for each column, and goes on while that returns true.
    pub fn each_row(&self, table: &Table, visit: &mut dyn FnMut(&[Value]) -> Parsed<bool>) -> Parsed {
        self.pages.each_record(table.root, self.control, &mut |row_id, record| {
            let mut values = record::values(record)?;
            // A row that is older than a column has no value for it.
            let newer = table.columns.iter().skip(values.len());
            values.extend(newer.map(|column| {
                column.default.as_ref().map_or(Value::Null, |own| Value::Text(own.as_bytes()))
            }));
            for (value, _) in values.iter_mut().zip(&table.columns).filter(|(_, column)| column.is_row_id) {
                *value = Value::Whole(row_id);
            }
            visit(&values)
        })
    }

    /// All rows of a small table, as text. A column that the table lacks is empty.
    pub fn select<const N: usize>(&self, table: &str, columns: [&str; N]) -> Parsed<Vec<[String; N]>> {
        let (table, mut rows) = (self.table(table)?, Vec::new());
        let positions = columns.map(|column| table.position(column));
        self.each_row(table, &mut |values| {
            rows.push(positions.map(|at| at.map_or(String::new(), |at| values[at].text().into())));
            Ok(true)
        })?;
        Ok(rows)
    }
}

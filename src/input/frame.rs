//! A table that the Python package has at hand. This is for that package alone, and may change in any release.

use super::builder::Builder;
use super::fault::{Fault, Parsed};
use super::layout;
use super::lines::network;
pub use super::table::typed::Column;
use super::table::typed::{Geometry, TypedTable};
pub use crate::graph::Strings;
use crate::{Control, Error, Graph, LoadOptions};

const NAME: &str = "the table";

/// Columns of one length.
#[derive(Default)]
pub struct Frame {
    /// Each with its heading.
    pub columns: Vec<(String, Column)>,
    /// The column of the active geometry, and its reference system. That is empty if it is not known.
    pub geometry: Option<(usize, String)>,
    /// If set, the first two columns have the numbers of so many vertices. A third has the weights, and any others are
    /// there for conditions.
    pub vertex_count: Option<usize>,
}

/// A frame's graph, and how it came from the rows.
pub struct Loaded {
    /// It has all that was assumed among its diagnostics.
    pub graph: Graph,
    /// `None` unless the rows were read as edges between named ends.
    pub end_columns: Option<[usize; 2]>,
    /// Each link as it was read: its row and its ends. An end that the row lacks is `u32::MAX`.
    pub rows: Vec<(u32, [u32; 2])>,
    /// For each link of the graph, its position in `rows`. `None` where repeats were added up.
    pub origins: Option<Vec<u32>>,
}

impl Frame {
    /// Reads it as the same table in a file is read.
    pub fn load(self, options: &LoadOptions, control: &Control) -> Result<Loaded, Error> {
        options.check()?;
        let mut builder = Builder::new(options, control);
        builder.rows = Some(Vec::new());
        let labels = self.read(&mut builder).map_err(|fault| fault.into_error(NAME, ""))?;
        let rows = builder.rows.iter().flatten().copied().zip(builder.ends.iter().copied()).collect();
        let mut graph = builder.finish(labels, NAME, "")?;
        if graph.is_of_lines {
            graph.tell(network::about(&graph));
        }
        let origins = builder.link_origins(graph.links.ends.len());
        Ok(Loaded { graph, end_columns: builder.end_columns, rows, origins })
    }

    fn read(self, builder: &mut Builder) -> Parsed<crate::graph::Labels> {
        let (headings, columns): (_, Vec<Column>) = self.columns.into_iter().unzip();
        if columns.iter().any(|column| column.len() != columns[0].len()) {
            return Err(Fault::whole("the columns are not all of one length"));
        }
        let mut typed = TypedTable::new(Some(headings), columns);
        typed.geometry = self.geometry.map(|(column, system)| Geometry { column, system });
        match self.vertex_count {
            Some(count) => layout::numbered::read(&typed, count, builder),
            None => layout::read_typed(&typed, builder)?.into_vertices(builder),
        }
    }
}

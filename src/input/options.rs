//! The choices that the user can make about reading a file.

use std::path::PathBuf;

use super::detect::format::Format;
use super::file::decode;
use super::filter::Filter;
use crate::Error;
use crate::Setting;
use crate::graph::{EDGE_NAME, is_length};
use crate::messages::message::message;

/// How to read a file. Start from `LoadOptions::default()`, which detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// The format, in place of the one that content and name suggest.
    pub format: Option<Format>,
    /// The text's encoding, such as `utf-16` or `windows-1251`, in place of the one that is guessed.
    pub encoding: Option<String>,
    /// A table's columns for the two ends of an edge, by name or by number from 1.
    pub columns: Option<[String; 2]>,
    /// Whether a table's first row is a header.
    pub header: Option<bool>,
    /// Whether a table's two ends are different kinds of thing, so that 7 in one column is not 7 in the other.
    pub two_mode: bool,
    /// Keeps only the rows of a table, or the edges of another format, that meet all of these conditions.
    pub filters: Vec<Filter>,
    /// The column or attribute that holds the weights.
    pub weight: Option<String>,
    /// A file that names the vertices: a name on each line, or a table of ids and names.
    pub labels: Option<PathBuf>,
    /// Drops the edges whose weight is below this, after any repeats are added up.
    pub min_weight: Option<f64>,
    /// Keeps the strongest edges, as many as this share of all pairs of vertices, and any that tie with the last.
    pub density: Option<f64>,
    /// With `density`: whether a pair counts in both orders, as in a [`directed`](crate::Options::directed) analysis.
    pub directed: bool,
    /// What becomes of an edge that the file gives more than once.
    pub repeats: Repeats,
    /// The layer to read, in a GeoPackage or an archive of Shapefiles where several hold lines.
    pub layer: Option<String>,
    /// Joins the ends of lines that are within so many metres of each other, and dead ends to lines that are as near.
    pub snap: Option<f64>,
    /// The attribute or column that says which way a line or an edge is travelled, in place of `oneway`.
    pub oneway: Option<String>,
    /// For a [`checkpoint`](crate::Options::checkpoint) of format 4 on lines, which is for the network that its release
    /// made: in the file's own unit, and joined only at shared points. The command sets this where it is needed.
    pub lines_as_in_format_4: bool,
    /// The attributes that will weigh the vertices. A table of vertices then does not take one for their names.
    pub(crate) vertex_weights: Vec<String>,
    /// A file of the vertices' places on a map.
    pub(crate) coordinates: Option<PathBuf>,
    pub(crate) extras: Extras,
    pub(crate) by: Option<By>,
}

/// The column that splits a file into several graphs.
#[derive(Clone, Debug)]
pub(crate) struct By {
    pub column: String,
    pub unit: Option<CalendarUnit>,
    /// The position of the one value whose rows are read.
    pub only: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum CalendarUnit {
    Day,
    Month,
    Year,
}

impl By {
    /// From `COLUMN`, with any unit after a colon.
    pub fn new(text: &str) -> Self {
        let units =
            [("day", CalendarUnit::Day), ("month", CalendarUnit::Month), ("year", CalendarUnit::Year)];
        let (column, word) = text.rsplit_once(':').unwrap_or((text, ""));
        let unit = units.into_iter().find(|(name, _)| word.eq_ignore_ascii_case(name)).map(|(_, unit)| unit);
        Self { column: unit.map_or(text, |_| column).into(), unit, only: None }
    }
}

/// What to keep that no score depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Extras {
    #[default]
    None,
    EdgeNames,
    /// All that a map or a copy of the network needs: drawn places, and the edges' attributes.
    All,
}

impl Extras {
    pub fn has_edge_attribute(self, name: &str) -> bool {
        self == Self::All || self == Self::EdgeNames && name.eq_ignore_ascii_case(EDGE_NAME)
    }
}

impl LoadOptions {
    pub(super) fn check(&self) -> Result<(), Error> {
        self.encoding.as_deref().map(decode::encoding_named).transpose()?;
        if self.min_weight.is_some_and(f64::is_nan) {
            return Err(Error::options("the least weight is not a number"));
        } else if self.density.is_some_and(|share| !(share > 0.0 && share <= 1.0)) {
            return Err(Error::Options(message!(Setting::Density, " takes a share above 0 and up to 1")));
        } else if self.snap.is_some_and(|metres| !is_length(metres)) {
            return Err(Error::Options(message!(Setting::Snap, " takes a distance of zero or more")));
        }
        Ok(())
    }

    /// The columns by which rows are chosen or grouped.
    pub(crate) fn sorting_columns(&self) -> impl Iterator<Item = &str> {
        self.filters.iter().flat_map(Filter::columns).chain(self.by.iter().map(|by| &by.column[..]))
    }

    pub(crate) fn sorts_rows(&self) -> bool {
        self.sorting_columns().next().is_some()
    }

    pub(crate) fn drops_weak_edges(&self) -> bool {
        self.min_weight.is_some() || self.density.is_some()
    }

    pub(crate) fn needs_edge_attributes(&self) -> bool {
        self.extras != Extras::None || self.sorts_rows() || self.oneway.is_some()
    }

    pub(crate) fn needs_edge_attribute(&self, name: &str) -> bool {
        self.keeps_edge_attribute(name) || self.sorts_rows()
    }

    /// Whether it is needed once the links have been chosen.
    pub(crate) fn keeps_edge_attribute(&self, name: &str) -> bool {
        self.extras.has_edge_attribute(name) || self.oneway.is_some()
    }
}

/// What becomes of an edge that a file gives more than once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repeats {
    /// The shortest is kept.
    #[default]
    Shortest,
    /// The weights are added. In a file without weights, each repeat counts as 1.
    Sum,
}

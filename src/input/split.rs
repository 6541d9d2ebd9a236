//! One graph for each value of a column.

use super::builder::Builder;
use super::builder::stock::Stock;
use super::file::contents::Contents;
use super::file::source::Source;
use super::loading::{Origin, Show};
use super::options::{By, LoadOptions};
use super::table::xlsx::Listing;
use crate::input::fault::quoted;
use crate::messages::text::{counted, listed};
use crate::{Control, Diagnostic, Error, Graph};

/// A file that holds a graph for each value of a column or an attribute, such as each month of a log.
///
/// Each graph is the one that a [condition](LoadOptions::filters) on that value would give, so repeats are added up and
/// edges are dropped within each. There are at most 5,000.
#[derive(derive_more::Debug)]
pub struct Split {
    values: Vec<String>,
    options: LoadOptions,
    diagnostics: Vec<Diagnostic>,
    #[debug(skip)]
    supply: Supply,
}

enum Supply {
    /// A table is read once. Each value has its links.
    Table(Box<(Stock, Origin)>, Vec<Vec<u32>>),
    /// Lines are joined anew for each value, and other formats list vertices that all their graphs have.
    File(Source, By),
}

impl Split {
    /// `by` is a column's name or its number from 1. For dates or Unix times, `:day`, `:month` or `:year` may follow.
    pub fn load(
        path: impl AsRef<std::path::Path>,
        by: &str,
        options: &LoadOptions,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::of_source(Source::File(path.as_ref().into()), by, options, control, &|_| {})
    }

    pub(crate) fn of_source(
        source: Source,
        by: &str,
        options: &LoadOptions,
        control: &Control,
        show: Show,
    ) -> Result<Self, Error> {
        options.check()?;
        let (source, by) = (source.repeatable(control)?, By::new(by));
        let grouping = LoadOptions { by: Some(by.clone()), ..options.clone() };
        let mut builder = Builder::new(&grouping, control);
        builder.rows = Some(Vec::new());
        let contents = Contents::of(&source, Listing::Edges, options, control)?;
        let (origin, labels) = Origin::read(contents, &source.name(), &mut builder, show)?;
        let (values, of_row) = std::mem::take(&mut builder.groups);
        let made = format!(
            "{} makes {}: {}",
            quoted(&by.column),
            counted(values.len(), "graph", "graphs"),
            listed(&values, 12)
        );
        let (supply, mut diagnostics) = match builder.rows.take().filter(|_| origin.is_table) {
            Some(rows) => {
                let mut links = vec![Vec::new(); values.len()];
                let grouped =
                    rows.iter().zip(0..).filter_map(|(&row, link)| Some((of_row[row as usize]?, link)));
                grouped.for_each(|(group, link)| links[group as usize].push(link));
                let stock = Stock::take_from(&mut builder, labels);
                (Supply::Table((stock, origin.without_text()).into(), links), builder.diagnostics)
            }
            None => (Supply::File(source, by), Vec::new()),
        };
        diagnostics.push(Diagnostic::note(made));
        Ok(Self { values, options: options.clone(), diagnostics, supply })
    }

    /// The value of each graph, in order. A month is spelled as in `2020-03`.
    pub fn values(&self) -> &[String] {
        &self.values
    }

    /// The graph for the value at a position.
    pub fn graph(&self, position: usize, control: &Control) -> Result<Graph, Error> {
        match &self.supply {
            _ if position >= self.values.len() => {
                Err(Error::options(format!("no graph has the position {position}")))
            }
            Supply::Table(table, links) => {
                let ((stock, origin), mut builder) = (&**table, Builder::new(&self.options, control));
                let labels =
                    stock.supply(&links[position], &mut builder).map_err(|fault| origin.located(fault))?;
                origin.finish(labels, builder)
            }
            Supply::File(source, by) => {
                let by = Some(By { only: Some(position as u32), ..by.clone() });
                source.load(&LoadOptions { by, ..self.options.clone() }, control)
            }
        }
    }

    /// What was assumed or found doubtful in reading the file as a whole.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

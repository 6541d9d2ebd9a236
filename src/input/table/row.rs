//! One row of a table, from text or from typed columns.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::rc::Rc;

use super::typed::{Batch, Cell};
use crate::input::fault::Place;
use crate::input::text::scan::lines;

#[derive(Clone, Default)]
pub struct Row<'a> {
    pub place: Place<'a>,
    /// Those of a row of text, or of a header.
    pub(super) fields: Vec<Cow<'a, str>>,
    pub(super) typed: Option<TypedRow>,
}

#[derive(Clone)]
pub(super) struct TypedRow {
    pub batch: Rc<Batch>,
    pub index: usize,
    /// The cells as text, once something has asked for that.
    pub spelled: OnceCell<Vec<String>>,
}

impl TypedRow {
    fn spelled(&self) -> &[String] {
        let spell = |column| self.batch.cell(self.index, column).into_text().into_owned();
        self.spelled.get_or_init(|| (0..self.batch.columns.len()).map(spell).collect())
    }
}

impl<'a> Row<'a> {
    /// A cell as text, for a name or for guessing what the columns hold. It is empty past the row's end.
    #[inline]
    pub fn get(&self, column: usize) -> &str {
        match (self.fields.get(column), &self.typed) {
            (Some(field), _) => field,
            (None, Some(typed)) => typed.spelled().get(column).map_or("", |field| field),
            (None, None) => "",
        }
    }

    /// A cell with its type.
    #[inline]
    pub fn cell(&self, column: usize) -> Cell<'_> {
        match (self.fields.get(column), &self.typed) {
            (Some(field), _) if !field.is_empty() => Cell::Text(Cow::Borrowed(field)),
            (_, Some(typed)) => typed.batch.cell(typed.index, column),
            _ => Cell::Null,
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.get(column))
    }

    /// With any empty cells at the end.
    #[inline]
    pub fn len(&self) -> usize {
        self.typed.as_ref().map_or(self.fields.len(), |typed| typed.batch.columns.len())
    }

    /// Without them.
    #[inline]
    pub fn width(&self) -> usize {
        (0..self.len()).rfind(|&column| !matches!(self.cell(column), Cell::Null)).map_or(0, |last| last + 1)
    }

    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    /// Whether it cannot have been cut short, as the last line of a text can.
    pub fn is_whole(&self) -> bool {
        !matches!(self.place, Place::Text(rest) if !rest.contains(['\n', '\r']))
    }

    /// Whether a blank line stands between it and the `next`.
    pub fn ends_in_gap(&self, next: &Self) -> bool {
        match (self.place, next.place) {
            (Place::Row { line: Some(own), .. }, Place::Row { line: Some(next), .. }) => next > own + 1,
            _ => lines(self.place.text()).nth(1).is_some_and(|line| !line.contains(char::is_alphanumeric)),
        }
    }

    /// As the file has it, for a message.
    pub fn line(&self) -> Cow<'a, str> {
        lines(self.place.text())
            .next()
            .map_or_else(|| Vec::from_iter(self.cells()).join(",").into(), Cow::from)
    }

    /// networkx writes `u v {'weight': 3}`.
    pub fn in_dictionary(&self, key: &str) -> Cell<'a> {
        let dictionary = lines(self.place.text()).next().and_then(|line| line.split_once('{'));
        let value = dictionary.into_iter().flat_map(|(_, entries)| entries.split(',')).find_map(|entry| {
            let (own, value) = entry.split_once(':')?;
            (own.trim().trim_matches(['\'', '"']) == key).then(|| value.trim_matches([' ', '}', '"', '\'']))
        });
        value.map_or(Cell::Null, Cell::of_text)
    }
}

//! A layer of features, whatever format it came in.

use std::borrow::Cow;

use super::geometry::{wkb, wkt};
use super::known_attributes::is_known;
use super::shapes::Shapes;
use crate::geo::ReferenceSystem;
use crate::graph::{Attribute, Attributes, ValueType};
use crate::input::builder::Builder;
use crate::input::fault::{Fault, Parsed, quoted};
use crate::input::filter;
use crate::input::table::lookup;
use crate::input::table::typed::Cell;
use crate::input::text::placeholders::is_missing;
use crate::messages::text::listed;
use crate::{Advice, LoadOptions, Setting};

/// Which of a file's layers is wanted.
pub enum Sought<'a, 'n> {
    Lines,
    /// Points or areas. If the first of these names is a layer's, it is taken off.
    Places(&'a mut &'n [String]),
}

#[derive(Default)]
pub struct Layer {
    pub shapes: Shapes,
    /// By feature. Those that nothing needs have no values.
    pub attributes: Attributes,
    pub system: Option<ReferenceSystem>,
}

impl Layer {
    /// Returns the attribute's position if its values are needed. A name that is taken gets a number after it.
    pub fn declare(
        &mut self,
        name: &str,
        value_type: Option<ValueType>,
        options: &LoadOptions,
    ) -> Option<usize> {
        let mut name = name.to_owned();
        while self.attributes.has(&name) {
            name += "_1";
        }
        let (at, attribute) = self.attributes.named(&name);
        attribute.declared = value_type;
        let names_some = options.weight.is_some() || options.columns.is_some();
        (names_some || options.needs_edge_attribute(&name) || is_known(&name)).then_some(at)
    }

    /// Features must come in order. A blank value is no value.
    pub fn describe(&mut self, feature: u32, position: usize, value: &str) {
        if !value.trim().is_empty() {
            self.attributes.list_mut()[position].push(feature, value);
        }
    }

    /// Adds a feature whose geometry is a cell of text. `place` is the text that gave the cell.
    pub fn add_cell(&mut self, cell: &str, place: &str) -> Parsed {
        let mut code = None;
        let read = |shapes: &mut _| {
            if is_missing(cell) { Ok(()) } else { wkt::read(cell, shapes).map(|own| code = own) }
        };
        self.shapes.add_feature(read).map_err(|fault| fault.placed(place))?;
        let Some(own) = code.filter(|&code| code != 0).map(ReferenceSystem::of_code) else { return Ok(()) };
        match &self.system.get_or_insert_with(|| own.clone()).name {
            first if *first == own.name => Ok(()),
            first => {
                Err(Fault::at(place, format!("this line is in {}, but the first is in {first}", own.name)))
            }
        }
    }

    /// Adds a feature whose geometry is well-known binary or text, or is empty.
    pub fn add_well_known(&mut self, geometry: &[u8]) -> Parsed {
        match geometry {
            [0 | 1, ..] => self.shapes.add_feature(|shapes| wkb::read(geometry, shapes).map(drop)),
            _ => self.add_cell(&String::from_utf8_lossy(geometry), ""),
        }
    }

    /// An attribute that the user names, or gives by its number.
    pub(super) fn asked_for(&self, name: &str) -> Parsed<Cow<'_, Attribute>> {
        lookup::attribute(&self.attributes, name)
    }

    /// Whether each feature meets the user's filters; empty without any. The others lose their lines.
    pub(super) fn apply_filters(&mut self, builder: &mut Builder) -> Parsed<Vec<bool>> {
        let passes = filter::select(builder, "feature", &|name, sieve, _| {
            let attribute = self.asked_for(name)?;
            (0..self.shapes.feature_count).try_for_each(|feature| {
                sieve.push(attribute.get(feature).map_or(Cell::Null, Cell::of_text), "".into())
            })
        })?;
        self.keep_only(&passes);
        Ok(passes)
    }

    /// By feature. Any past the end are kept.
    pub(super) fn keep_only(&mut self, passes: &[bool]) {
        let is_kept = |feature: u32| passes.get(feature as usize) != Some(&false);
        self.shapes.lines.retain(|line| is_kept(line.feature));
        self.shapes.others.retain(|&(feature, _)| is_kept(feature));
    }

    /// Among the `names` of a file's layers of places, the one that is first among those `asked` for, or else the only one.
    pub fn choose_places(names: &[String], asked: &mut &[String]) -> Parsed<String> {
        let named =
            names.iter().find(|name| asked.first().is_some_and(|first| first.eq_ignore_ascii_case(name)));
        *asked = &asked[usize::from(named.is_some())..];
        match (named, names) {
            (Some(name), _) | (None, [name]) => Ok(name.clone()),
            (None, []) => Err(Fault::whole("no layer holds points or areas")),
            (None, [first, ..]) => Err(Fault::whole(format!(
                "several layers hold places: {}; name one, as in FILE:{first}",
                listed(&Vec::from_iter(names.iter().map(|name| quoted(name))), 20)
            ))),
        }
    }

    /// Among the `names` of a file's layers of lines, the one that the user `asked` for, or else the only one.
    pub fn choose(names: &[String], asked: Option<&str>) -> Parsed<String> {
        let in_words = listed(&Vec::from_iter(names.iter().map(|name| quoted(name))), 20);
        let find = |asked: &str| {
            let exact = names.iter().find(|name| *name == asked);
            exact.or_else(|| names.iter().find(|name| name.eq_ignore_ascii_case(asked))).cloned()
        };
        match (asked, names) {
            (_, []) => Err(Fault::whole("no layer holds lines")),
            (Some(asked), _) => find(asked).ok_or_else(|| {
                Fault::whole(format!(
                    "no layer of lines is called {}; there are lines in {in_words}",
                    quoted(asked)
                ))
            }),
            (None, [only]) => Ok(only.clone()),
            (None, _) => Err(Fault::whole(format!("several layers hold lines: {in_words}"))
                .advising(Advice::choose("to choose one by its name", Setting::Layer))),
        }
    }
}

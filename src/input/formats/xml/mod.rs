//! Walks an XML document. Namespaces are ignored, and a DTD's entities are never expanded.

pub mod gexf;
pub mod graphml;
pub mod xgmml;

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::nodes::DEEPEST_NESTING;
use crate::input::fault::{Fault, Parsed, quoted};

pub struct Element<'a> {
    start: BytesStart<'a>,
    pub place: &'a str,
}

impl Element<'_> {
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// The values of the named attributes.
    pub fn attributes<const N: usize>(&self, names: [&str; N]) -> Parsed<[Option<Cow<'_, str>>; N]> {
        let mut values = [const { None }; N];
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(self.place, error))?;
            if let Some(at) = names.iter().position(|name| name.eq_ignore_ascii_case(attribute.key.as_ref()))
            {
                values[at] = Some(
                    attribute
                        .normalized_value(XmlVersion::Implicit1_0)
                        .map_err(|error| malformed(self.place, error))?,
                );
            }
        }
        Ok(values)
    }
}

fn malformed(place: &str, error: impl std::fmt::Display) -> Fault {
    let cause = error.to_string();
    Fault::at(place, format!("malformed or truncated XML: {}", &cause[..cause.floor_char_boundary(200)]))
}

pub struct Document<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// Where each open element starts.
    open: Vec<&'a str>,
}

pub enum Item<'a> {
    Open(Element<'a>),
    Close,
    Text(Cow<'a, str>),
    /// An entity that only a DTD could define.
    Unresolved(Fault),
}

impl<'a> Document<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        Self { text, reader, open: Vec::new() }
    }

    /// How many elements are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn next(&mut self) -> Parsed<Option<Item<'a>>> {
        loop {
            let place = &self.text[self.text.floor_char_boundary(self.reader.buffer_position() as usize)..];
            return Ok(Some(match self.reader.read_event().map_err(|error| malformed(place, error))? {
                Event::Start(_) if self.open.len() == DEEPEST_NESTING => {
                    return Err(Fault::at(place, format!("elements are nested over {DEEPEST_NESTING} deep")));
                }
                Event::Start(start) => {
                    self.open.push(place);
                    Item::Open(Element { start, place })
                }
                Event::End(_) => {
                    self.open.pop();
                    Item::Close
                }
                Event::Text(text) => Item::Text(text.xml10_content()),
                Event::CData(text) => Item::Text(text.xml10_content()),
                Event::GeneralRef(name) => match escape::unescape(&format!("&{};", &name[..])) {
                    Ok(character) => Item::Text(character.into_owned().into()),
                    Err(_) => Item::Unresolved(Fault::at(
                        place,
                        format!("the entity {} is not expanded", quoted(&name)),
                    )),
                },
                Event::Eof => {
                    return self.open.last().map_or(Ok(None), |place| {
                        Err(Fault::at(*place, "this element is never closed; is the file truncated?"))
                    });
                }
                _ => continue,
            }));
        }
    }

    /// Reads to the end of the element that has just opened, and returns the text directly in it.
    pub fn content(&mut self) -> Parsed<String> {
        self.content_with(Err)
    }

    /// The same, for text that no score depends on: an entity that is not expanded is left out.
    pub fn known_content(&mut self) -> Parsed<String> {
        self.content_with(|_| Ok(()))
    }

    fn content_with(&mut self, on_unresolved: impl Fn(Fault) -> Parsed) -> Parsed<String> {
        let (depth, mut content) = (self.depth(), String::new());
        while self.depth() >= depth {
            match self.next()? {
                Some(Item::Text(text)) if self.depth() == depth => content += &text,
                Some(Item::Unresolved(fault)) if self.depth() == depth => on_unresolved(fault)?,
                _ => {}
            }
        }
        Ok(content)
    }
}

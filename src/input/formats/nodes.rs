//! Nodes that a file declares by id, before or after their edges.

use std::borrow::Cow;

use crate::graph::Labels;
use crate::input::builder::names::Names;
use crate::input::fault::{Fault, Parsed, quoted};

/// Elements or lists inside one another. Real files stay under twenty.
pub const DEEPEST_NESTING: usize = 1000;

enum Node<'a> {
    /// So far only mentioned, by the edge at this place.
    Awaited(&'a str),
    Declared(Option<Box<str>>),
}

pub struct Nodes<'a> {
    names: Names,
    nodes: Vec<Node<'a>>,
    /// Whether an edge may end at a node that is never declared.
    pub allows_undeclared: bool,
}

impl<'a> Nodes<'a> {
    pub fn new(text: &str) -> Self {
        Self { names: Names::new(text.len() / 4), nodes: Vec::new(), allows_undeclared: false }
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    pub fn mention(&mut self, id: &str, place: &'a str) -> u32 {
        let v = self.names.find_or_add(id);
        if v as usize == self.nodes.len() {
            self.nodes.push(Node::Awaited(place));
        }
        v
    }

    pub fn declare(&mut self, id: Option<&str>, place: &'a str) -> Parsed<u32> {
        let id = id.ok_or_else(|| Fault::at(place, "the node has no id"))?;
        let v = self.mention(id, place);
        match std::mem::replace(&mut self.nodes[v as usize], Node::Declared(None)) {
            Node::Awaited(_) => Ok(v),
            Node::Declared(_) => Err(Fault::at(place, format!("a second node has the id {}", quoted(id)))),
        }
    }

    pub fn ends(&mut self, source: Option<&str>, target: Option<&str>, place: &'a str) -> Parsed<[u32; 2]> {
        let (source, target) =
            source.zip(target).ok_or_else(|| Fault::at(place, "the edge lacks its source or its target"))?;
        Ok([self.mention(source, place), self.mention(target, place)])
    }

    pub fn label(&mut self, v: u32, label: &str) {
        self.nodes[v as usize] = Node::Declared(Some(label.into()));
    }

    pub fn into_labels(self) -> Parsed<Labels> {
        let ids = self.names.into_ids();
        for (v, node) in self.nodes.iter().enumerate().filter(|_| !self.allows_undeclared) {
            if let Node::Awaited(place) = node {
                return Err(Fault::at(
                    *place,
                    format!("the edge ends at {}, but no node has that id", quoted(&ids.get(v))),
                ));
            }
        }
        Ok(Labels::new(ids, |v| {
            if let Node::Declared(label) = &self.nodes[v] { label.as_deref().map(Cow::from) } else { None }
        }))
    }
}

/// How good an attribute's name is for a vertex's label; lower is better.
pub fn label_merit(name: &str) -> Option<usize> {
    ["label", "name"].iter().position(|known| known.eq_ignore_ascii_case(name))
}

/// The best of the values offered so far.
#[derive(Default)]
pub struct Best<T>(Option<(usize, T)>);

impl<T> Best<T> {
    pub fn offer(&mut self, merit: Option<usize>, value: impl FnOnce() -> T) {
        if let Some(merit) = merit.filter(|merit| self.0.as_ref().is_none_or(|(best, _)| merit < best)) {
            self.0 = Some((merit, value()));
        }
    }

    pub fn get(&self) -> Option<&T> {
        self.0.as_ref().map(|(_, value)| value)
    }
}

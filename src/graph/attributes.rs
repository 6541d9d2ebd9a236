//! The named values that a file gives to its vertices, to its edges or to the whole graph.

use hashbrown::HashMap;

use super::labels::Strings;
use crate::messages::error::Flaw;

/// The names that a vertex's place may go by. All but the first are in degrees.
pub const AXIS_NAMES: [[&str; 2]; 5] =
    [["x", "y"], ["lon", "lat"], ["longitude", "latitude"], ["lng", "lat"], ["long", "lat"]];

/// The attribute that keeps the `id` of a GraphML edge, by which networkx and osmnx tell parallel edges apart.
pub const GRAPHML_ID: &str = "graphml_id";

/// The attribute that an edge goes by, in any letter case.
pub const EDGE_NAME: &str = "name";

/// The attribute with the points of a bent edge. osmnx calls it so too, and has well-known text in it.
pub const COURSE: &str = "geometry";

/// The graph's attribute that names the reference system of its coordinates.
pub const REFERENCE_SYSTEM: &str = "crs";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    Whole,
    Real,
    Truth,
    Text,
}

/// The values are kept as the file spelled them.
#[derive(Clone, Debug, Default)]
pub struct Attribute {
    pub name: String,
    /// What the file says that the values are, if it does.
    pub declared: Option<ValueType>,
    /// For those that have no value of their own.
    pub default: Option<String>,
    /// The first value that is no number of zero or more, with its line.
    pub first_non_weight: Option<Flaw>,
    /// Who has each value, and where it is in `values`. It is ascending once the table is finished.
    owners: Vec<(u32, u32)>,
    values: Strings,
}

impl Attribute {
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn push(&mut self, owner: u32, value: &str) {
        self.owners.push((owner, self.values.len() as u32));
        self.values.push(value);
    }

    pub fn clear(&mut self) {
        *self = Self { name: std::mem::take(&mut self.name), ..Self::default() };
    }

    /// Every value, the default too.
    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.owners.iter().map(|&(_, at)| self.values.get(at as usize)).chain(self.default.as_deref())
    }

    /// Each value with its owner.
    pub fn entries(&self) -> impl Iterator<Item = (u32, &str)> {
        self.owners.iter().map(|&(owner, at)| (owner, self.values.get(at as usize)))
    }

    /// Of several values, such as those for different times, the first counts.
    pub fn get(&self, owner: u32) -> Option<&str> {
        self.position(owner).map(|at| self.values.get(at as usize)).or(self.default.as_deref())
    }

    fn position(&self, owner: u32) -> Option<u32> {
        // Commonly everyone has one value, and then there is nothing to search for.
        let has_one_at = |at: usize| self.owners.get(at).is_some_and(|&(own, _)| own == owner);
        let first = match has_one_at(owner as usize) && !has_one_at((owner as usize).wrapping_sub(1)) {
            true => owner as usize,
            false => self.owners.partition_point(|&(own, _)| own < owner),
        };
        self.owners.get(first).filter(|&&(own, _)| own == owner).map(|&(_, at)| at)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Attributes {
    /// In the order of first mention.
    list: Vec<Attribute>,
    positions: HashMap<String, usize>,
}

impl Attributes {
    /// The attribute with this name, which is made if it is new, and its position.
    pub fn named(&mut self, name: &str) -> (usize, &mut Attribute) {
        let at = *self.positions.entry_ref(name).or_insert(self.list.len());
        if at == self.list.len() {
            self.list.push(Attribute::named(name));
        }
        (at, &mut self.list[at])
    }

    /// Whether some attribute has just this name.
    pub fn has(&self, name: &str) -> bool {
        self.positions.contains_key(name)
    }

    /// By its name as spelled, or else in any letter case.
    pub fn find(&self, name: &str) -> Option<&Attribute> {
        let exact = self.positions.get(name).map(|&at| &self.list[at]);
        exact.or_else(|| self.list.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name)))
    }

    pub fn list(&self) -> &[Attribute] {
        &self.list
    }

    pub fn list_mut(&mut self) -> &mut [Attribute] {
        &mut self.list
    }

    /// To be called after the last value is pushed.
    pub fn finish(&mut self) {
        self.list.iter_mut().for_each(|attribute| attribute.owners.sort_unstable());
    }

    /// For new owners, each of which has the values of one of these `origins`.
    pub fn of_only(mut self, origins: &[u32]) -> Self {
        for attribute in &mut self.list {
            let copy = |(&origin, owner): (&u32, u32)| Some((owner, attribute.position(origin)?));
            attribute.owners = origins.iter().zip(0..).filter_map(copy).collect();
        }
        self
    }
}

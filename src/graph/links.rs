//! The edges as the file gave them, with their directions and weights. Before loops are dropped and
//! repeats are merged, an edge is called a *link*.

use std::borrow::Cow;

use super::attributes::{Attributes, EDGE_NAME};
use crate::Diagnostic;
use crate::messages::error::Flaw;

/// Whether a weight can be an edge's length.
pub fn is_length(weight: f64) -> bool {
    weight >= 0.0 && weight.is_finite()
}

/// Which way a link may be travelled, if directions count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Forward,
    Both,
    /// Adding up repeats gives a pair of vertices one total without directions, and another for
    /// each direction. This link is the first kind, and exists only while directions are ignored.
    PairTotal,
    /// This link is the second kind, and exists only while directions count.
    ArcTotal,
}

#[derive(Clone, Debug)]
pub struct Links {
    /// With loops and repeats.
    pub ends: Vec<[u32; 2]>,
    pub ways: Vec<Way>,
    /// Lengths; or what is wrong with the first that is not one.
    pub weights: Result<Vec<f64>, Flaw>,
    /// Whether the file gave any weight other than 1.
    pub has_weights: bool,
    /// By how much a weight may be off, because it was computed from rounded coordinates.
    pub noise: f64,
    /// Why the weights seem to be strengths and not lengths, if they do.
    pub seem_strengths: Option<String>,
    /// What to tell the user about the weights, should an analysis use them.
    pub about_weights: Vec<Diagnostic>,
    /// The same for the directions.
    pub about_directions: Vec<Diagnostic>,
    /// Why an analysis cannot follow the directions, if it cannot.
    pub no_directions: Option<Flaw>,
    /// The first weight of zero, which is a fault if weights are to be inverted.
    pub zero_weight: Option<Flaw>,
    /// Where the file has its least weight above zero and its greatest, if those are very far apart.
    pub extreme_weights: Option<[Flaw; 2]>,
    /// Empty unless the loader was asked to keep them.
    pub attributes: Attributes,
}

impl Links {
    pub fn has_directions(&self) -> bool {
        self.ends.iter().zip(&self.ways).any(|([u, v], &way)| u != v && way != Way::Both)
    }

    /// Whether a threshold may have left a pair of vertices joined only with directions, or only without.
    pub fn has_separate_totals(&self) -> bool {
        self.ways.iter().any(|way| matches!(way, Way::PairTotal | Way::ArcTotal))
    }

    /// Each link's position and ends, loops aside. With directions, a two-way link comes twice.
    pub fn travelled(&self, directed: bool) -> impl Iterator<Item = (usize, [u32; 2])> {
        self.ends.iter().zip(&self.ways).enumerate().flat_map(move |(link, (&[u, v], way))| {
            let times = match (way, directed) {
                _ if u == v => 0,
                (Way::PairTotal, true) | (Way::ArcTotal, false) => 0,
                (Way::Both, true) => 2,
                _ => 1,
            };
            [(link, [u, v]), (link, [v, u])].into_iter().take(times)
        })
    }

    pub fn has_names(&self) -> bool {
        self.attributes.find(EDGE_NAME).is_some_and(|names| names.values().next().is_some())
    }

    /// osmnx names a street that it has joined from several as `['Quai Nord', 'Pont Neuf']`.
    pub fn name(&self, link: u32) -> Option<Cow<'_, str>> {
        let name = self.attributes.find(EDGE_NAME)?.get(link)?;
        let quotes = ['\'', '"'];
        let list = name.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let Some(list) = list.and_then(|list| list.strip_prefix(quotes)?.strip_suffix(quotes)) else {
            return Some(name.into());
        };
        let joints = ["', '", "', \"", "\", '", "\", \""];
        Some(joints.into_iter().fold(list.to_owned(), |list, joint| list.replace(joint, " / ")).into())
    }

    /// A fault of the lengths as a whole, placed on the line of the shortest.
    pub fn flaw_at_shortest(&self, inverted: bool, cause: String) -> Flaw {
        match &self.extreme_weights {
            Some(places) => Flaw { cause, ..places[usize::from(inverted)].clone() },
            None => Flaw::new("the weights", cause),
        }
    }
}

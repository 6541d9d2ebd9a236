//! Collects what any reader finds, and makes the graph.

use super::LoadOptions;
use super::fault::{Fault, Parsed, quoted};
use super::scan::real_number;
use crate::graph::{Flaw, Labels, Links, MAX_EDGES, MAX_VERTICES, Way};
use crate::text::grouped;
use crate::{Control, Error, Graph, memory};

/// Loading, reducing and ranking take about this much for each vertex, and for each link.
const BYTES_PER_VERTEX: usize = 120;
const BYTES_PER_LINK: usize = 48;

/// A link's weight. It may be anything, as long as the graph is used without weights.
#[derive(Clone, Copy)]
pub enum Weight<'a> {
    Written(&'a str),
    Missing,
    /// Not written, in a format that says it is then 1.
    One,
}

impl<'a> Weight<'a> {
    pub fn or_missing(written: Option<&'a str>) -> Self {
        written.filter(|text| !text.is_empty()).map_or(Self::Missing, Self::Written)
    }
}

pub struct Builder<'a> {
    pub options: &'a LoadOptions,
    pub control: &'a Control,
    ends: Vec<[u32; 2]>,
    ways: Vec<Way>,
    /// Stops growing at the first flaw.
    weights: Vec<f64>,
    weight_flaw: Option<Fault>,
    /// Why there are no weights at all, should none be found.
    no_weights: Option<String>,
    has_weights: bool,
    notices: Vec<String>,
}

impl<'a> Builder<'a> {
    pub fn new(options: &'a LoadOptions, control: &'a Control) -> Self {
        let no_weights = Some(match &options.weight {
            Some(name) => format!("no edge has a weight called {}", quoted(name)),
            None => "the file has no weights; if they go by another name, give --weight NAME".into(),
        });
        let (ends, ways, weights, notices) = Default::default();
        Self {
            options,
            control,
            ends,
            ways,
            weights,
            weight_flaw: None,
            no_weights,
            has_weights: false,
            notices,
        }
    }

    /// Checks a vertex count before anything is allocated for it.
    pub fn admit_vertices(&self, count: usize, place: &str) -> Parsed {
        if count > MAX_VERTICES {
            return Err(Fault::at(
                place,
                format!("too many vertices: the limit is {}", grouped(MAX_VERTICES)),
            ));
        }
        memory::require(count.saturating_mul(BYTES_PER_VERTEX))
            .map_err(|shortage| Fault::at(place, format!("{} vertices need {shortage}", grouped(count))))
    }

    /// `place` is the text that gave the link.
    #[inline]
    pub fn link(&mut self, ends: [u32; 2], way: Way, weight: Weight, place: &str) -> Parsed {
        if self.ends.len() == self.ends.capacity() {
            self.grow(place)?;
        }
        self.control.check()?;
        self.ends.push(ends);
        self.ways.push(way);
        if self.weight_flaw.is_none() || (!self.has_weights && matches!(weight, Weight::Written(_))) {
            self.weigh(ends[0] == ends[1], weight, place);
        }
        Ok(())
    }

    #[cold]
    fn grow(&mut self, place: &str) -> Parsed {
        let more = (self.ends.len() / 2).max(1024).min(MAX_EDGES - self.ends.len());
        if more == 0 {
            return Err(Fault::at(place, format!("too many edges: the limit is {}", grouped(MAX_EDGES))));
        }
        memory::require(BYTES_PER_LINK * self.ends.len())
            .map_err(|shortage| Fault::at(place, format!("the edges so far need {shortage}")))?;
        self.ends.reserve_exact(more);
        Ok(())
    }

    #[inline]
    fn weigh(&mut self, is_loop: bool, weight: Weight, place: &str) {
        let value = match weight {
            Weight::Written(text) => {
                let value = real_number(text);
                self.has_weights |= !is_loop && value.is_some_and(|value| value != 1.0);
                self.no_weights = None;
                value
            }
            Weight::Missing => None,
            Weight::One => Some(1.0),
        };
        match (value, weight) {
            _ if self.weight_flaw.is_some() => {}
            (Some(value), _) if value > 0.0 && value.is_finite() => self.weights.push(value),
            _ if is_loop => self.weights.push(1.0),
            (_, Weight::Written(text)) => {
                self.weight_flaw = Some(Fault::at(
                    place,
                    format!("a weight is a length above zero, but this one is {}", quoted(text)),
                ));
            }
            _ => self.weight_flaw = Some(Fault::at(place, "this edge has no weight")),
        }
    }

    /// Says why the links that follow will have no weights.
    pub fn explain_no_weights(&mut self, reason: String) {
        self.no_weights = Some(reason);
    }

    pub fn link_count(&self) -> usize {
        self.ends.len()
    }

    pub fn set_all_ways(&mut self, way: Way) {
        self.ways.fill(way);
    }

    pub fn notice(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    /// `text` is that of the file, in which a flaw finds its line.
    pub fn finish(self, labels: Labels, file: &str, text: &str) -> Result<Graph, Error> {
        self.admit_vertices(labels.len(), "").map_err(|fault| fault.into_error(file, text))?;
        let flaw = self.no_weights.filter(|_| !self.ends.is_empty()).map(Fault::whole).or(self.weight_flaw);
        let weights = match flaw.map(|fault| fault.into_error(file, text)) {
            Some(Error::Input { name, line, cause }) => Err(Flaw { file: name, line, cause }),
            _ => Ok(self.weights),
        };
        Ok(Graph::new(
            labels,
            Links { ends: self.ends, ways: self.ways, weights, has_weights: self.has_weights },
            self.notices,
        ))
    }
}

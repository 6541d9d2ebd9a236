//! Collects what any reader finds, and makes the graph.

pub mod attribute_table;
mod density;
pub mod names;
pub mod repeats;
pub mod stock;
pub mod weights;

use std::mem::take;
use std::sync::Arc;

use super::fault::{Fault, Parsed, Place, quoted};
use super::options::{Extras, LoadOptions, Repeats};
use super::table::header_words::names_a_strength;
use attribute_table::AttributeTable;
use density::Density;

use crate::graph::{
    BYTES_PER_LINK, BYTES_PER_VERTEX, Geometry, Ids, Labels, Links, MAX_EDGES, MAX_VERTICES, Way, is_length,
};
use crate::messages::text::{counted, grouped};
use crate::sys::memory;
use crate::{Advice, Control, Diagnostic, Error, Graph, Setting, Stage};
use weights::{NO_RECIPROCAL, Weight, WeightColumn};

const LINKS_PER_REPORT: usize = 1 << 16;

/// A link with this for an end is left out of the graph.
pub const DROPPED: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq)]
pub enum YAxis {
    Up,
    Down,
}

pub struct Builder<'a> {
    pub options: &'a LoadOptions,
    pub control: &'a Control,
    pub ends: Vec<[u32; 2]>,
    /// Whether some of `ends` may be [`DROPPED`].
    pub has_dropped_links: bool,
    /// Whether the reader has left out what fails the user's filters as it went.
    pub has_applied_filters: bool,
    /// Set by a reader of lines, whose vertices have places and no names.
    pub geometry: Option<Geometry>,
    pub ways: Vec<Way>,
    pub weights: WeightColumn,
    /// See [`Links::noise`].
    pub noise: f64,
    /// What the file calls the weights, if anything.
    pub weight_name: Option<String>,
    pub vertex_attributes: AttributeTable,
    pub edge_attributes: AttributeTable,
    pub graph_attributes: AttributeTable,
    /// Where the file draws each vertex, with y upwards.
    drawn: Vec<(u32, [f64; 2])>,
    /// The number that each link had when it was read, once some have been left out.
    first_numbers: Option<Vec<u32>>,
    /// The table's row or the layer's feature that gave each link, if the caller has asked by setting this.
    pub rows: Option<Vec<u32>>,
    /// If a column splits the file: its values in order, and the position of each row's among those.
    pub groups: (Vec<String>, Vec<Option<u32>>),
    /// See [`Graph::is_two_mode`].
    pub is_two_mode: bool,
    /// The columns that a table has its ends in.
    pub end_columns: Option<[usize; 2]>,
    /// See [`Graph::label_columns`].
    pub label_columns: Vec<String>,
    pub zones: Vec<u32>,
    /// Why the links' directions are not known, if they are not.
    pub no_directions: Option<Fault>,
    /// Why there are no weights at all, should none be found.
    no_weights: Fault,
    /// Said only if the weights are used.
    about_weights: Vec<Diagnostic>,
    /// Said only if the directions are used.
    about_directions: Vec<Diagnostic>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Adds the remedies for a lack of weights. One who only asked for a threshold may not want the
/// `likeliest` column to become the lengths.
pub fn advising_on_weights(
    mut fault: Fault,
    condition: &str,
    likeliest: &str,
    options: &LoadOptions,
) -> Fault {
    if let Some(least) = options.min_weight {
        let filter = format!("{likeliest}>={least}");
        fault =
            fault.advising(Advice::set("to choose edges without weighting them", Setting::Filters, filter));
    }
    fault.advising(Advice::choose(condition, Setting::Weight))
}

impl<'a> Builder<'a> {
    pub fn new(options: &'a LoadOptions, control: &'a Control) -> Self {
        let no_weights = match &options.weight {
            Some(name) => Fault::whole(format!("no edge has a weight called {}", quoted(name))),
            None => {
                let fault = Fault::whole("the file has no weights");
                advising_on_weights(fault, "if they go by another name", "COLUMN", options)
            }
        };
        let (ends, ways, weights, about_weights, diagnostics) = Default::default();
        Self {
            options,
            control,
            ends,
            has_dropped_links: false,
            has_applied_filters: false,
            geometry: None,
            vertex_attributes: AttributeTable::default(),
            edge_attributes: AttributeTable::default(),
            graph_attributes: AttributeTable::default(),
            drawn: Vec::new(),
            first_numbers: None,
            rows: None,
            groups: Default::default(),
            is_two_mode: false,
            end_columns: None,
            label_columns: Vec::new(),
            zones: Vec::new(),
            no_directions: None,
            noise: 0.0,
            weight_name: options.weight.clone(),
            ways,
            weights,
            no_weights,
            about_weights,
            about_directions: Vec::new(),
            diagnostics,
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

    #[inline(always)]
    pub fn link<'p>(
        &mut self,
        ends: [u32; 2],
        way: Way,
        weight: Weight,
        place: impl Into<Place<'p>>,
    ) -> Parsed {
        let place = place.into();
        if self.ends.len() == self.ends.capacity() {
            self.grow(1, place)?;
        }
        if self.ends.len().is_multiple_of(LINKS_PER_REPORT) {
            self.control.report(Stage::Parsing { edges: self.ends.len() });
        }
        self.control.check()?;
        self.ends.push(ends);
        self.ways.push(way);
        self.weights.push(weight, place);
        Ok(())
    }

    /// Says which row gave the link that was added last.
    #[inline]
    pub fn note_row(&mut self, row: usize) {
        self.rows.iter_mut().for_each(|rows| rows.push(row as u32));
    }

    /// For each of the graph's `link_count` links, its number as it was read. `None` where repeats were added up.
    pub fn link_origins(&mut self, link_count: usize) -> Option<Vec<u32>> {
        let numbers = self.first_numbers.take().unwrap_or_else(|| (0..link_count as u32).collect());
        (self.options.repeats != Repeats::Sum).then_some(numbers)
    }

    /// Adds many arcs at once. Their weights are for the caller to add.
    pub fn link_all(&mut self, ends: &[[u32; 2]]) -> Parsed {
        if self.ends.len() + ends.len() > self.ends.capacity() {
            self.grow(ends.len(), Place::default())?;
        }
        if self.ends.len() % LINKS_PER_REPORT < ends.len() {
            self.control.report(Stage::Parsing { edges: self.ends.len() });
        }
        self.ends.extend(ends);
        self.ways.resize(self.ends.len(), Way::Forward);
        Ok(self.control.check()?)
    }

    /// Links a vertex to each that has a weight in its row of a matrix.
    pub fn link_row(&mut self, u: u32, way: Way, weights: &mut [f64], place: Place) -> Parsed {
        let (first, mut ends, mut kept) = (self.ends.len(), vec![[u; 2]; weights.len()], 0);
        for v in 0..weights.len() {
            (ends[kept][1], weights[kept]) = (v as u32, weights[v]);
            kept += usize::from((weights[v] != 0.0) & weights[v].is_finite());
        }
        ends.truncate(kept);
        self.weights.push_row(&weights[..kept], place);
        self.link_all(&ends).map(|()| self.ways[first..].fill(way))
    }

    #[cold]
    fn grow(&mut self, needed: usize, place: Place) -> Parsed {
        let more = (self.ends.len() / 2).max(needed).max(1024).min(MAX_EDGES.saturating_sub(self.ends.len()));
        if more < needed {
            return Err(Fault::at(place, format!("too many edges: the limit is {}", grouped(MAX_EDGES))));
        }
        memory::require(BYTES_PER_LINK * self.ends.len())
            .map_err(|shortage| Fault::at(place, format!("the edges so far need {shortage}")))?;
        self.ends.reserve_exact(more);
        Ok(())
    }

    /// Gives an attribute to the link that is added next.
    pub fn describe_link(&mut self, name: &str, value: &str) {
        if self.options.needs_edge_attribute(name) {
            self.edge_attributes.add(self.ends.len() as u32, name, value, "");
        }
    }

    /// Notes where the file draws a vertex.
    pub fn draw(&mut self, v: u32, [x, y]: [Option<&str>; 2], y_axis: YAxis) {
        let number = |text: Option<&str>| text?.trim().parse().ok().filter(|number: &f64| number.is_finite());
        if let (true, Some(x), Some(y)) = (self.options.extras == Extras::All, number(x), number(y)) {
            self.drawn.push((v, [x, if y_axis == YAxis::Down { 0.0 - y } else { y }]));
        }
    }

    /// The drawn places become the attributes `x` and `y`, unless those are taken.
    fn keep_drawing(&mut self) {
        if !self.vertex_attributes.has("x") && !self.vertex_attributes.has("y") {
            for (v, point) in take(&mut self.drawn) {
                ["x", "y"]
                    .iter()
                    .zip(point)
                    .for_each(|(axis, at)| self.vertex_attributes.add(v, axis, &format!("{at:?}"), ""));
            }
        }
    }

    /// Says why the links that follow will have no weights.
    pub fn explain_no_weights(&mut self, reason: Fault) {
        self.no_weights = reason;
    }

    pub fn link_count(&self) -> usize {
        self.ends.len()
    }

    pub fn set_all_ways(&mut self, way: Way) {
        self.ways.fill(way);
    }

    pub fn note(&mut self, message: impl Into<String>) {
        self.tell(Diagnostic::note(message));
    }

    pub fn warn(&mut self, message: impl Into<String>) {
        self.tell(Diagnostic::warning(message));
    }

    pub fn tell(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// For what matters only to a run that uses the weights.
    pub fn tell_if_weighted(&mut self, diagnostic: Diagnostic) {
        self.about_weights.push(diagnostic);
    }

    /// For what matters only to a run that uses the directions.
    pub fn tell_if_directed(&mut self, diagnostic: Diagnostic) {
        self.about_directions.push(diagnostic);
    }

    /// For a file that holds several graphs or matrices.
    pub fn warn_of_further_graphs(&mut self) {
        self.warn(
            "the file holds several graphs, and only the first is read; to read another, save it by itself",
        );
    }

    /// `text` is that of the file, in which a fault finds its line.
    pub fn finish(&mut self, labels: Labels, file: &str, text: &str) -> Result<Graph, Error> {
        let located = |fault: Fault| fault.into_error(file, text);
        self.admit_vertices(labels.len(), "").map_err(located)?;
        self.is_two_mode |= matches!(labels.ids, Ids::RowsAndColumns(..));
        self.about_weights.extend(self.weights.settle_style());
        let (first_zero, seem_strengths) = (self.first_zero(), self.sign_of_strengths(labels.len()));
        let (mut weights, fault) = self.select_links(&labels).map_err(located)?;
        let mut has_weights = false;
        for (weight, [u, v]) in weights.iter_mut().zip(&self.ends) {
            // A loop is on no path. A line that loops is still a street, and may be split.
            let is_street = self.geometry.is_some() && is_length(*weight) && *weight > 0.0;
            *weight = if u == v && !is_street { 1.0 } else { *weight };
            has_weights |= u != v && *weight != 1.0 && !weight.is_nan();
        }
        let flaw = |fault: Fault| fault.into_flaw(file, text);
        let advice = Advice::choose("to drop the edges below some weight", Setting::MinWeight);
        let zero_weight = weights.contains(&0.0).then_some(first_zero.advising(advice)).and_then(flaw);
        let extreme_weights =
            self.weights.far_extremes().and_then(|[least, greatest]| Some([flaw(least)?, flaw(greatest)?]));
        let weights = fault.and_then(flaw).map_or(Ok(weights), Err);
        self.keep_drawing();
        let mut attributes = take(&mut self.edge_attributes).finish();
        if let Some(kept) = &self.first_numbers {
            attributes = attributes.of_only(kept);
            for Geometry { courses, .. } in self.geometry.iter_mut().filter(|own| !own.courses.is_empty()) {
                *courses = kept.iter().map(|&link| courses[link as usize].clone()).collect();
            }
        }
        let links = Links {
            ends: take(&mut self.ends),
            ways: take(&mut self.ways),
            weights,
            has_weights,
            noise: self.noise,
            seem_strengths,
            about_weights: take(&mut self.about_weights),
            about_directions: take(&mut self.about_directions),
            no_directions: self.no_directions.take().and_then(flaw),
            zero_weight,
            extreme_weights,
            attributes,
        };
        let mut graph = Graph::new(labels, links, take(&mut self.diagnostics), self.control)?;
        graph.vertex_attributes = take(&mut self.vertex_attributes).finish();
        graph.own_attributes = take(&mut self.graph_attributes).finish();
        graph.label_columns = take(&mut self.label_columns);
        (graph.zones, graph.is_two_mode) = (take(&mut self.zones), self.is_two_mode);
        graph.geometry = self.geometry.take().map(Arc::new);
        Ok(graph)
    }

    /// Why the weights seem to say how close two vertices are, and not how far apart.
    fn sign_of_strengths(&self, vertex_count: usize) -> Option<String> {
        if let Some(name) = self.weight_name.as_ref().filter(|name| names_a_strength(name)) {
            return Some(format!("{} seems to hold strengths", quoted(name)));
        }
        let weights = || (0..self.weights.written.min(self.ends.len())).map(|link| self.weights.get(link));
        let is_negative_fraction = |weight: f64| weight < 0.0 && weight > -1.0;
        let ones =
            || self.ends.iter().zip(weights()).filter(|&([u, v], weight)| u == v && weight == 1.0).count();
        let has_unit_diagonal = || weights().all(|weight| weight <= 1.0) && ones() == vertex_count;
        let are_correlations = !self.weights.are_all_positive() && weights().any(is_negative_fraction)
            || has_unit_diagonal() && weights().any(|weight| weight < 1.0);
        are_correlations.then(|| "the weights look like correlations".into())
    }

    /// The first link that is an edge, and whose weight `is_faulty`.
    fn first_fault(&self, is_faulty: impl Fn(f64) -> bool) -> Option<Fault> {
        let is_edge = |[u, v]: [u32; 2]| u != v && u != DROPPED && v != DROPPED;
        let values = self.weights.values();
        // A pass without branches is far quicker than the search.
        let is_any = || {
            values.len() < self.ends.len()
                || values.iter().fold(false, |is_any, &weight| is_any | is_faulty(weight))
        };
        let suspects = if self.weights.written == 0 || self.weights.are_all_positive() || !is_any() {
            0
        } else {
            self.ends.len()
        };
        let weights = values.iter().copied().chain(std::iter::repeat(f64::NAN)).take(suspects);
        let link =
            weights.enumerate().position(|(link, weight)| is_faulty(weight) && is_edge(self.ends[link]));
        link.map(|link| self.weights.fault(link))
    }

    /// What to say if an edge has weight zero. Where repeats are added up, that is no one line's doing.
    fn first_zero(&self) -> Fault {
        let line = self.first_fault(|weight| weight == 0.0).filter(|_| self.options.repeats != Repeats::Sum);
        line.unwrap_or_else(|| Fault::whole(NO_RECIPROCAL))
    }

    /// Leaves the links that the options keep. Returns their weights, and why those are no
    /// lengths if they are not.
    fn select_links(&mut self, labels: &Labels) -> Parsed<(Vec<f64>, Option<Fault>)> {
        let sums = self.options.repeats == Repeats::Sum;
        let lacks_weights = self.weights.written == 0 && !self.ends.is_empty();
        let counts_repeats = lacks_weights && sums && self.options.weight.is_none();
        let lack = (lacks_weights && !counts_repeats).then(|| self.no_weights.clone());
        let gap = || lack.clone().or_else(|| self.first_fault(f64::is_nan));
        if let Some(fault) = self.options.drops_weak_edges().then(gap).flatten() {
            return Err(fault.because("edges cannot be dropped by their weights"));
        }
        let (mut least, mut told) =
            if sums { (None, None) } else { self.least_weight(self.weights.values(), labels) };
        let floor = least.unwrap_or(f64::NEG_INFINITY);
        let is_kept_but_no_length =
            |weight: f64| weight.is_nan() | (weight >= floor) & ((weight < 0.0) | (weight == f64::INFINITY));
        let mut fault =
            if sums { gap() } else { lack.clone().or_else(|| self.first_fault(is_kept_but_no_length)) };
        let mut weights =
            if counts_repeats { vec![1.0; self.ends.len()] } else { self.weights.take_values() };
        if self.has_dropped_links {
            self.retain(&mut weights, |ends, _| !ends.contains(&DROPPED));
        }
        if sums && !weights.is_empty() {
            self.add_up_repeats(&mut weights)?;
            (least, told) = self.least_weight(&weights, labels);
        }
        self.diagnostics.extend(told);
        if let Some(least) = least {
            let (pairs, arcs) = (self.count_without(Way::ArcTotal), self.count_without(Way::PairTotal));
            self.retain(&mut weights, |_, weight| weight >= least || weight.is_nan());
            let dropped = |before: usize, hidden: Way| {
                format!(
                    "{} of {}",
                    grouped(before - self.count_without(hidden)),
                    counted(before, "link", "links")
                )
            };
            let with_directions = match pairs == arcs {
                true => String::new(),
                false => format!("; with directions, {}", dropped(arcs, Way::PairTotal)),
            };
            self.note(format!(
                "dropped {} for a weight below {least}{with_directions}",
                dropped(pairs, Way::ArcTotal)
            ));
            self.diagnostics.append(&mut self.about_weights);
        }
        if sums && fault.is_none() {
            let found = self.ends.iter().zip(&weights).find(|&(&[u, v], &total)| u != v && !is_length(total));
            fault = found.map(|(ends, total)| {
                let [u, v] = ends.map(|end| quoted(&labels.get(end as usize)));
                Fault::whole(format!(
                    "a weight is a length of zero or more, but those from {u} to {v} add up to {total}"
                ))
            });
        }
        if least.is_none() && weights.iter().any(|&weight| weight < 0.0) {
            fault = fault.map(|fault| {
                fault.advising(Advice::choose("to drop the edges below some weight", Setting::MinWeight))
            });
        }
        Ok((weights, fault))
    }

    /// The weight below which links are dropped, and what a density leaves.
    fn least_weight(&self, weights: &[f64], labels: &Labels) -> (Option<f64>, Option<Diagnostic>) {
        let &LoadOptions { min_weight, density, directed, .. } = self.options;
        let links =
            self.ends.iter().zip(&self.ways).zip(weights).map(|((&ends, &way), &weight)| (ends, way, weight));
        let floor = min_weight.unwrap_or(f64::NEG_INFINITY);
        let links =
            links.filter(|(ends, _, weight)| ends[0] != DROPPED && ends[1] != DROPPED && *weight >= floor);
        let (vertex_count, is_two_mode) = (labels.len(), self.is_two_mode);
        let found = density.and_then(|share| {
            Density { share, directed, vertex_count, is_two_mode }.threshold(links, weights)
        });
        let (least, told) = found.unzip();
        (least.or(min_weight), told)
    }

    fn count_without(&self, hidden: Way) -> usize {
        self.ways.iter().filter(|&&way| way != hidden).count()
    }

    fn add_up_repeats(&mut self, weights: &mut Vec<f64>) -> Parsed {
        let links = (0..self.ends.len()).map(|link| (self.ends[link], self.ways[link], weights[link]));
        let (before, summed) = (self.ends.len(), repeats::summed(links, self.control)?);
        (self.ends, self.ways, *weights) = summed.into_iter().collect();
        // A sum is no one link of the file.
        self.edge_attributes = Default::default();
        self.geometry.iter_mut().for_each(|geometry| geometry.courses.clear());
        self.first_numbers = Default::default();
        self.note(format!(
            "added up {} into {} of vertices",
            counted(before, "link", "links"),
            counted(self.count_without(Way::ArcTotal), "pair", "pairs")
        ));
        Ok(())
    }

    /// `weights` may be empty.
    fn retain(&mut self, weights: &mut Vec<f64>, keep: impl Fn([u32; 2], f64) -> bool) {
        let mut kept = 0;
        let is_traced =
            self.options.needs_edge_attributes() || self.rows.is_some() || self.geometry.is_some();
        let mut numbers =
            self.first_numbers.take().or_else(|| is_traced.then(|| (0..self.ends.len() as u32).collect()));
        for link in 0..self.ends.len() {
            let weight = weights.get(link).copied().unwrap_or(f64::NAN);
            if keep(self.ends[link], weight) {
                self.ends[kept] = self.ends[link];
                self.ways[kept] = self.ways[link];
                weights.get_mut(kept).into_iter().for_each(|slot| *slot = weight);
                numbers.iter_mut().for_each(|numbers| numbers[kept] = numbers[link]);
                kept += 1;
            }
        }
        numbers.iter_mut().for_each(|numbers| numbers.truncate(kept));
        self.first_numbers = numbers;
        self.ends.truncate(kept);
        self.ways.truncate(kept);
        weights.truncate(kept);
    }
}

//! Scores, scaled and in order.

use std::sync::{Arc, OnceLock};

use super::estimate::Interval;
use super::scoring::{Items, Scoring};
use super::streets::Street;
use crate::engine::options::Promise;
use crate::messages::text;
use crate::sys::parallel;
use crate::{Diagnostic, Measure, Scale};

/// Scores closer than this, relative to their size, differ only by rounding.
pub const ROUNDING: f64 = 1e-12;

/// The score of every vertex or edge, and the order from highest to lowest.
#[derive(Clone, Debug)]
pub struct Ranking {
    /// Shared, so that a change of scale copies nothing.
    sorted: Arc<Sorted>,
    /// The rankings within the second radius and the later ones.
    further: Arc<[Arc<Sorted>]>,
    scale: Scale,
    /// The scores on that scale, once they have been asked for as a slice.
    scaled: Arc<OnceLock<Vec<f64>>>,
}

#[derive(Debug)]
struct Sorted {
    unscaled: Vec<f64>,
    /// Removed items come last, after the `ranked` ones.
    order: Vec<u32>,
    ranked: usize,
    places: Vec<u32>,
    /// By place. Empty if the scores are exact.
    is_settled: Vec<bool>,
    scoring: Scoring,
}

/// One line of a [`Ranking`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// The place, from 1. Equal scores take their places in file order.
    pub rank: usize,
    /// The vertex, an edge's source, or a group's first member. [`Graph::name`](crate::Graph::name)
    /// names it.
    pub vertex: usize,
    /// An edge's other end.
    pub target: Option<usize>,
    /// An edge's position among those that were given, loops and repeats too. Of several, it is the first of the shortest.
    pub link: Option<usize>,
    /// The score, on the scale that was asked for.
    pub score: f64,
    /// The least that the true score can be. It is `score` unless that [is an estimate](Ranking::is_estimate), and
    /// then the bounds of all entries hold together with probability 0.9.
    pub low: f64,
    /// The most that the true score can be.
    pub high: f64,
}

impl Sorted {
    fn new(mut scores: Vec<f64>, scoring: Scoring) -> Self {
        // Non-negative floats sort as their bits do.
        let left = (0..scores.len() as u32).filter(|&item| scoring.is_left(item));
        let key = |item: u32| u128::from(!scores[item as usize].to_bits()) << 64 | u128::from(item);
        let mut keyed = Vec::with_capacity(scores.len());
        keyed.extend(left.clone().filter(|&item| scores[item as usize] != 0.0).map(key));
        parallel::sort(&mut keyed);
        let mut order = Vec::with_capacity(scores.len());
        order.extend(keyed.into_iter().map(|key| key as u32));
        order.extend(left.filter(|&item| scores[item as usize] == 0.0));
        let mut rest = &mut order[..];
        while let Some(&first) = rest.first() {
            let count =
                rest.iter().take_while(|&&v| tied(scores[first as usize], scores[v as usize])).count();
            let (tie, later) = rest.split_at_mut(count.max(1));
            // Tied scores all get one value, so that no score is higher than the one ranked before it.
            let common = scores[tie[tie.len() / 2] as usize];
            tie.iter().for_each(|&v| scores[v as usize] = common);
            tie.sort_unstable();
            rest = later;
        }
        let intervals =
            scoring.estimate.iter().flat_map(|own| order.iter().map(|&v| own.intervals[v as usize]));
        let is_settled = Interval::settled(&Vec::from_iter(intervals));
        let ranked = order.len();
        order.extend((0..scoring.is_removed.len() as u32).filter(|&item| !scoring.is_left(item)));
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&v, place)| places[v as usize] = place);
        Self { unscaled: scores, order, ranked, places, is_settled, scoring }
    }
}

impl Ranking {
    /// From the ledger's settled layers, of which there is at least one.
    pub(crate) fn of_layers(
        layers: Vec<Vec<f64>>,
        length_unit: f64,
        scoring: &Scoring,
        scale: Scale,
    ) -> Self {
        Self::by_radii(
            layers.into_iter().map(|accounts| (scoring.scores(accounts, length_unit), scoring.clone())),
            scale,
        )
    }

    /// From each item's score before scaling, within each of at least one radius.
    pub(crate) fn by_radii(layers: impl Iterator<Item = (Vec<f64>, Scoring)>, scale: Scale) -> Self {
        let mut all = Vec::from_iter(layers.map(|(scores, scoring)| Arc::new(Sorted::new(scores, scoring))));
        let first = Self::of_sorted(all.remove(0), scale);
        Self { further: all.into(), ..first }
    }

    /// From each item's score, before scaling.
    pub(crate) fn of_scores(scores: Vec<f64>, scoring: Scoring, scale: Scale) -> Self {
        Self::of_sorted(Arc::new(Sorted::new(scores, scoring)), scale)
    }

    fn of_sorted(sorted: Arc<Sorted>, scale: Scale) -> Self {
        Self { sorted, further: Arc::default(), scale, scaled: Arc::default() }
    }

    /// The ranking within each [`radius`](crate::Options::radius), in the order given. Without any, it is
    /// this ranking alone.
    pub fn by_radius(&self) -> impl Iterator<Item = Self> + '_ {
        [&self.sorted]
            .into_iter()
            .chain(&*self.further)
            .map(|sorted| Self::of_sorted(sorted.clone(), self.scale))
    }

    /// All entries, the highest score first.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry> + '_ {
        (0..self.sorted.ranked).map(|place| self.entry(place))
    }

    /// Every score, in file order.
    pub fn scores(&self) -> impl ExactSizeIterator<Item = f64> + '_ {
        self.sorted.unscaled.iter().map(|pairs| pairs / self.divisor())
    }

    /// The same scores as a slice. That of vertex i is at index i, and edges come in the order in which
    /// they were first given, without loops and repeats.
    pub fn as_slice(&self) -> &[f64] {
        self.scaled.get_or_init(|| self.scores().collect())
    }

    /// In an [`angular`](crate::Options::angular) analysis, the street of an edge, by that edge's [`link`](Entry::link).
    /// `None` for one that was removed or has no length.
    pub fn street(&self, link: usize) -> Option<Street> {
        let Items::Edges(edges) = &self.scoring().items else { return None };
        self.street_of(edges.as_given(link)?)
    }

    pub(crate) fn street_of(&self, item: u32) -> Option<Street> {
        let sums = (*self.scoring().streets.as_ref()?.reach_and_depth.get(item as usize)?)?;
        Some(Street::new(self.unscaled(item), sums))
    }

    /// Whether both are copies of one result, on one scale.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.sorted, &other.sorted) && self.scale == other.scale
    }

    pub(crate) fn scale(&self) -> Scale {
        self.scale
    }

    pub(crate) fn set_scale(&mut self, scale: Scale) {
        self.scale = scale;
        self.scaled = Arc::default();
    }

    /// Whether the scores come from sampling.
    pub fn is_estimate(&self) -> bool {
        self.scoring().estimate.is_some()
    }

    /// How many pairs an estimate has drawn; 0 if the scores are exact.
    pub fn samples(&self) -> usize {
        self.scoring().estimate.as_ref().map_or(0, |estimate| estimate.samples)
    }

    /// Whether a [time limit](crate::Options::time_limit) has ended an estimate before it was as close as was asked.
    pub fn has_stopped_early(&self) -> bool {
        self.scoring().estimate.as_ref().is_some_and(|estimate| !estimate.is_met)
    }

    /// What the analysis dropped, merged or assumed.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.scoring().diagnostics
    }

    pub(crate) fn scoring(&self) -> &Scoring {
        &self.sorted.scoring
    }

    /// The vertex, edge or group at a place.
    pub(crate) fn item(&self, place: usize) -> u32 {
        self.sorted.order[place]
    }

    pub(crate) fn entry(&self, place: usize) -> Entry {
        let (vertex, target) = self.scoring().ends(self.item(place));
        let Interval { low, high } = self.interval_of(self.item(place));
        Entry {
            rank: place + 1,
            vertex: vertex as usize,
            target: target.map(|v| v as usize),
            link: self.scoring().link(self.item(place)).map(|link| link as usize),
            score: self.score_of(self.item(place)),
            low,
            high,
        }
    }

    /// A vertex's place in the ranking, from 0.
    pub(crate) fn place_of(&self, vertex: u32) -> usize {
        self.sorted.places[vertex as usize] as usize
    }

    pub(crate) fn score_of(&self, vertex: u32) -> f64 {
        self.unscaled(vertex) / self.divisor()
    }

    /// No score is off by more than this, if the estimate was for all of them alike.
    pub(crate) fn bound(&self) -> Option<f64> {
        let estimate = self.scoring().estimate.as_ref()?;
        let bound = estimate.epsilon * self.scoring().divisor(Scale::Normalized) / self.divisor();
        matches!(estimate.promise, Promise::Everywhere { .. }).then_some(bound)
    }

    pub(crate) fn interval_of(&self, item: u32) -> Interval {
        let score = self.score_of(item);
        let Some(estimate) = &self.scoring().estimate else { return Interval::exactly(score) };
        // Tied scores have been given one value.
        let Interval { low, high } = estimate.intervals[item as usize].divided_by(self.divisor());
        Interval { low: low.min(score), high: high.max(score) }
    }

    /// Whether the scores are estimates, and yet it is known that this place is right.
    pub(crate) fn is_settled(&self, place: usize) -> bool {
        self.sorted.is_settled.get(place) == Some(&true)
    }

    pub(crate) fn unscaled(&self, vertex: u32) -> f64 {
        self.sorted.unscaled[vertex as usize]
    }

    pub(crate) fn highest(&self) -> f64 {
        self.entries().next().map_or(0.0, |top| top.score)
    }

    /// A score for reading, with decimals to suit the highest.
    pub(crate) fn in_words(&self, score: f64) -> String {
        match self.is_of_counts() {
            true => text::grouped(score as usize),
            false => text::score(score, self.highest()),
        }
    }

    /// A change of score for reading, with its sign.
    pub(crate) fn change_in_words(&self, change: f64) -> String {
        let sign = if change == 0.0 {
            ""
        } else if change > 0.0 {
            "+"
        } else {
            "-"
        };
        format!("{sign}{}", self.in_words(change.abs()))
    }

    /// An item's score, its low and its high. Of an estimate, only the digits that are known.
    pub(crate) fn interval_in_words(&self, item: u32) -> [String; 3] {
        match (self.score_of(item), self.interval_of(item)) {
            (score, interval) if interval.error_of(score) > ROUNDING * score => interval.in_words(score),
            (score, _) => [score; 3].map(|score| self.in_words(score)),
        }
    }

    pub(crate) fn score_in_words(&self, item: u32) -> String {
        let [score, ..] = self.interval_in_words(item);
        score
    }

    pub(crate) fn is_of_counts(&self) -> bool {
        self.scoring().measure == Measure::Degree && self.scale != Scale::Normalized
    }

    /// How many scores are `score` or more.
    pub(crate) fn count_from(&self, score: f64) -> usize {
        self.sorted.order[..self.sorted.ranked].partition_point(|&v| self.score_of(v) >= score)
    }

    pub(crate) fn divisor(&self) -> f64 {
        self.scoring().divisor(self.scale)
    }
}

/// Whether two scores differ only by rounding. Two whole numbers never do: they come from trees and
/// cut vertices, where they are exact however close they are.
pub fn tied(higher: f64, lower: f64) -> bool {
    higher == lower
        || (higher - lower <= ROUNDING * higher && (higher.fract() != 0.0 || lower.fract() != 0.0))
}

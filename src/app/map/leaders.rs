//! Which vertices or edges of a picture are named.

use hashbrown::HashSet;

use super::Point;
use super::picture::Picture;
use super::subject::Subject;
use super::viewport::Projection;
use crate::KnockOut;
use crate::engine::scores::Scoring;
use crate::messages::text::grouped;

/// For each name that is wanted, so many vertices or edges are tried.
const CANDIDATES: usize = 40;
/// With more edges than this for each vertex, leaders adjoin without being in a row.
const MOST_EDGES_FOR_RUNS: usize = 4;

/// Each has the most names that are wanted.
#[derive(Clone, Copy)]
pub enum Naming {
    /// There is room for all that is in view.
    All(usize),
    /// A *run* of leaders that adjoin, such as a main road, has one name.
    Leaders(usize),
}

/// A vertex or an edge that deserves a label.
pub struct Leader {
    pub item: u32,
    /// On the page.
    pub at: Point,
    pub name: String,
    pub rank: Option<usize>,
    pub tone: u8,
}

impl Leader {
    /// What follows the name. It is an ordinal, since the name may be a number too.
    pub fn standing(&self) -> String {
        let Some(rank) = self.rank else { return String::new() };
        let ending = match (rank % 100, rank % 10) {
            (11..=13, _) | (_, 0 | 4..) => "th",
            (_, 1) => "st",
            (_, 2) => "nd",
            _ => "rd",
        };
        format!(" ({}{ending})", grouped(rank))
    }
}

impl Picture {
    /// The items on a page, those that stand out most first. An item is a vertex, unless the subject names edges.
    fn candidates(&self, page: Projection) -> Box<dyn Iterator<Item = (u32, Point)> + '_> {
        if let Some(scoring) = self.subject.named_edges() {
            let shown =
                move |&item: &u32| Some((item, page.show(self.places.middle_of(scoring.both_ends(item)))?));
            return Box::new(self.leading_edges.iter().filter_map(shown));
        }
        let spots = self.spots.iter().filter(|spot| spot.tone > 0 || !self.subject.is_highlight());
        Box::new(spots.filter_map(move |spot| Some((spot.vertex, page.show(spot.place)?))))
    }

    /// Where on a page the items are that a name should not cover, those that stand out most first.
    pub fn foremost(&self, page: Projection) -> impl Iterator<Item = Point> {
        self.candidates(page).map(|(_, at)| at)
    }

    /// The first on a page, in rank order. Of those that share a name, only the first is one.
    pub fn leaders(&self, page: Projection, naming: Naming) -> Vec<Leader> {
        let (Naming::All(count) | Naming::Leaders(count), is_all) =
            (naming, matches!(naming, Naming::All(_)));
        let (mut leaders, count) = match &self.subject {
            Subject::KnockOut(knocked, steps) => {
                (self.knocked_out(knocked, *steps, page, count), if is_all { count } else { 0 })
            }
            Subject::Plain | Subject::Pieces(..) if !is_all => return Vec::new(),
            // Names along a long route would hide it.
            Subject::Route(route) if route.arcs.len() >= count => (Vec::new(), count.min(2)),
            _ => (Vec::new(), count),
        };
        let is_sparse = self.graph.edge_count() <= MOST_EDGES_FOR_RUNS * self.graph.vertex_count();
        let has_runs = !is_all && is_sparse && !self.places.is_small_world && !self.subject.is_highlight();
        let (mut passed, edges) = (HashSet::new(), self.subject.named_edges());
        for (item, _) in self.candidates(page).take(CANDIDATES * count) {
            let Some(leader) = self.leader(item, page).filter(|_| leaders.len() < count) else { break };
            let ends = edges.map_or([item; 2], |scoring| scoring.both_ends(item));
            let adjoining = if edges.is_some() { &ends } else { self.graph.adjacency.neighbours(item) };
            let is_in_run = has_runs && adjoining.iter().any(|v| passed.contains(v));
            let has_name = self.is_a_name(&leader.name, edges.is_some() && !is_all);
            if has_name || is_in_run {
                passed.extend(ends);
            }
            let is_leading = is_all || leader.rank.is_some() || self.subject.ranking().is_none();
            if has_name
                && is_leading
                && !is_in_run
                && leaders.iter().all(|earlier| earlier.name != leader.name)
            {
                leaders.push(leader);
            }
        }
        // Spots are in the order of scores that are rounded.
        leaders.sort_by_key(|leader| leader.rank.unwrap_or(usize::MAX));
        leaders
    }

    /// The numbers of a layer's junctions are not the user's, and two numbers for an edge say too little for their room.
    pub fn is_a_name(&self, name: &str, is_of_edge: bool) -> bool {
        name.contains(char::is_alphabetic) || !is_of_edge && !self.graph.is_of_lines()
    }

    /// Their steps stand for ranks.
    fn knocked_out(&self, knocked: &KnockOut, steps: usize, page: Projection, count: usize) -> Vec<Leader> {
        let scoring: &Scoring = &knocked.scoring;
        let leader = |(step, number): (&crate::Step, usize)| {
            let (ends, name) = (scoring.both_ends(step.item), scoring.name(&self.graph, step.item));
            let (name, rank) = match self.is_a_name(&name, false) {
                true => (name.into(), Some(number)),
                false => (format!("step {number}"), None),
            };
            Some(Leader { item: ends[0], at: page.show(self.places.middle_of(ends))?, name, rank, tone: 0 })
        };
        knocked.steps()[..steps].iter().zip(1..).filter_map(leader).take(count).collect()
    }

    /// `None` if the item is not on the page.
    pub fn leader(&self, item: u32, page: Projection) -> Option<Leader> {
        let (ends, name) = match self.subject.named_edges() {
            Some(scoring) => (scoring.both_ends(item), scoring.name(&self.graph, item)),
            None => ([item; 2], self.graph.labels.get(item as usize)),
        };
        let ranking = self.subject.ranking().filter(|ranking| ranking.unscaled(item) > 0.0);
        Some(Leader {
            item,
            at: page.show(self.places.middle_of(ends))?,
            name: name.into(),
            rank: ranking.map(|ranking| ranking.place_of(item) + 1),
            tone: self.tones[item as usize],
        })
    }
}

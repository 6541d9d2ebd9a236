//! The *course* of a vertex or an edge: its score in each graph of a series.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use hashbrown::HashMap;

use crate::engine::scores::Scoring;
use crate::{Graph, Ranking, Scale};

/// Places are the same to so many parts of a degree, or of another unit. Either is about ten centimetres.
const PARTS: [f64; 2] = [1e6, 10.0];

/// What an item is known by in every graph: a hash of its ends' names, or on lines of their places.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Identity(u64);

impl Identity {
    pub fn new(graph: &Graph, scoring: &Scoring, item: u32) -> Self {
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        let [u, v] = scoring.both_ends(item).map(|v| match &graph.geometry {
            Some(geometry) => {
                let parts = PARTS[usize::from(!geometry.ruler.is_geographic())];
                hasher.hash_one(
                    geometry.places[v as usize].map(|place| place.map(|at| (at * parts).round() as i64)),
                )
            }
            None => hasher.hash_one(graph.labels.get(v as usize)),
        });
        Self(hasher.hash_one(if scoring.directed { [u, v] } else { [u.min(v), u.max(v)] }))
    }
}

/// One graph's scores, without the graph.
pub struct Standings {
    ranking: Ranking,
    items: HashMap<Identity, u32>,
}

impl Standings {
    pub fn new(graph: &Graph, ranking: &Ranking) -> Self {
        let items = (0..ranking.entries().len()).rev().map(|place| ranking.item(place));
        Self {
            items: items.map(|item| (Identity::new(graph, ranking.scoring(), item), item)).collect(),
            ranking: ranking.clone(),
        }
    }

    pub fn item(&self, identity: Identity) -> Option<u32> {
        self.items.get(&identity).copied()
    }
}

/// By graph, once that has been scored.
#[derive(Clone, Default)]
pub struct Courses(pub Vec<Option<Arc<Standings>>>);

impl Courses {
    /// By graph, the item's score and its rank, where it has those.
    pub fn of(&self, identity: Identity, scale: Scale) -> Vec<Option<(f64, usize)>> {
        let standing = |standings: &Option<Arc<Standings>>| {
            let (Standings { ranking, .. }, item) =
                (&**standings.as_ref()?, standings.as_ref()?.item(identity)?);
            Some((ranking.unscaled(item) / ranking.scoring().divisor(scale), ranking.place_of(item) + 1))
        };
        self.0.iter().map(standing).collect()
    }

    /// By how much the scores in the later half of the graphs exceed those in the earlier.
    pub fn trend(&self, identity: Identity, scale: Scale) -> f64 {
        let (course, half) = (self.of(identity, scale), self.0.len() / 2);
        let total =
            |part: &[Option<(f64, usize)>]| part.iter().flatten().map(|&(score, _)| score).sum::<f64>();
        total(&course[course.len() - half..]) - total(&course[..half])
    }
}

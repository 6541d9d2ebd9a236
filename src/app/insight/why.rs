//! Why a vertex or an edge is central: who has no other way, and who sends their paths through it.

use std::cmp::Reverse;
use std::time::Duration;

use crate::engine::what_if::Senders;
use crate::{Control, Error, Graph, Options, Ranking};

/// What would take longer is estimated.
const PATIENCE: Duration = Duration::from_secs(1);
/// Shares that agree to one part in so many are equal.
const RESOLUTION: f64 = 1e9;

pub struct Why {
    pub name: String,
    /// A vertex is both of its own.
    pub ends: [u32; 2],
    /// The vertices that reach the largest part of their component only through it, the most important first.
    pub cut_off: Vec<u32>,
    /// By vertex, the share of its own shortest paths that pass.
    pub shares: Vec<f64>,
    /// The vertices that are not cut off and send any, the highest share first.
    pub senders: Vec<u32>,
    /// If the shares are estimates: how many targets they are from, and how many there are.
    pub sample: Option<[usize; 2]>,
}

impl Why {
    /// `cut_off` is that of the item's profile.
    pub fn explain(
        graph: &Graph,
        options: &Options,
        ranking: &Ranking,
        item: u32,
        mut cut_off: Vec<u32>,
        control: &Control,
    ) -> Result<Self, Error> {
        let scoring = ranking.scoring();
        let Senders { shares, sample } =
            Senders::find(graph, options, scoring.ends(item), PATIENCE, control)?;
        let sends = |v: &u32| shares[*v as usize] > 0.0 && cut_off.binary_search(v).is_err();
        let mut senders = Vec::from_iter(graph.adjacency.vertices().filter(sends));
        senders.sort_by_key(|&v| Reverse((shares[v as usize] * RESOLUTION).round() as u64));
        let place = |v: u32| (!scoring.is_of_edges()).then(|| ranking.place_of(v));
        cut_off.sort_by_key(|&v| (place(v), Reverse(graph.adjacency.degree(v))));
        Ok(Self {
            name: scoring.name(graph, item).into(),
            ends: scoring.both_ends(item),
            cut_off,
            shares,
            senders,
            sample,
        })
    }

    /// How many of the first senders send most of their paths.
    pub fn dependants(&self) -> usize {
        self.senders.partition_point(|&v| self.shares[v as usize] > 0.5 + 1.0 / RESOLUTION)
    }
}

//! Why a vertex or an edge is central: who has no other way, and who sends their paths through it.

use std::cmp::Reverse;
use std::time::Duration;

use crate::engine::what_if::Senders;
use crate::graph::Components;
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
    pub fn explain(
        graph: &Graph,
        options: &Options,
        ranking: &Ranking,
        item: u32,
        control: &Control,
    ) -> Result<Self, Error> {
        let scoring = ranking.scoring();
        let mut cut_off = cut_off(graph, scoring.both_ends(item), control)?;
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

/// Ascending.
fn cut_off(graph: &Graph, [first, second]: [u32; 2], control: &Control) -> Result<Vec<u32>, Error> {
    let is_vertex = first == second;
    let is_gone = |u, v| {
        if is_vertex {
            u == first || v == first
        } else {
            [u, v] == [first, second] || [v, u] == [first, second]
        }
    };
    let whole = &graph.adjacency;
    let left = whole.rewired(whole.vertex_count(), |u, v| (!is_gone(u, v)).then_some((u, v)), control)?;
    let (components, beside) =
        (Components::new(&left), if is_vertex { whole.neighbours(first) } else { &[first, second] });
    let (component_of, mut is_part) = (components.by_vertex(), vec![false; components.count()]);
    beside.iter().for_each(|&v| is_part[component_of[v as usize] as usize] = true);
    let mut parts = Vec::from_iter(
        components.iter().zip(is_part).filter_map(|(members, is_part)| is_part.then_some(members)),
    );
    parts.sort_by_key(|members| Reverse(members.len()));
    let mut cut_off = Vec::from_iter(parts.into_iter().skip(1).flatten().copied());
    cut_off.sort_unstable();
    Ok(cut_off)
}

//! Finds the weight from which the edges make up a given share of all pairs.

use hashbrown::HashMap;

use super::repeats::Link;
use crate::Diagnostic;
use crate::graph::Way;
use crate::messages::text::{counted, grouped, percentage};

/// Ties that make the density so many times what was asked for get a warning.
const TOO_DENSE: f64 = 1.1;

pub struct Density {
    pub share: f64,
    pub directed: bool,
    pub vertex_count: usize,
    pub is_two_mode: bool,
}

impl Density {
    /// The least weight to keep, if there are any edges, and what that leaves. A pair weighs as its strongest link. The
    /// links' `weights` may have others among them.
    pub fn threshold(
        &self,
        links: impl Iterator<Item = Link> + Clone,
        weights: &[f64],
    ) -> Option<(f64, Diagnostic)> {
        let hidden = if self.directed { Way::PairTotal } else { Way::ArcTotal };
        let links = links.filter(|&([u, v], way, _)| u != v && way != hidden);
        let pairs = self.pair_count(links.clone());
        let wanted = ((self.share * pairs).round() as usize).max(1);
        let strongest = self.strongest_pairs(links, weights.to_vec(), wanted)?;
        let least = strongest[wanted.min(strongest.len()) - 1];
        let kept = strongest.partition_point(|&weight| weight >= least);
        let [asked, reached] = [self.share, kept as f64 / pairs].map(percentage);
        let edges = if self.directed { counted(kept, "arc", "arcs") } else { counted(kept, "edge", "edges") };
        let told = match kept {
            _ if kept < wanted => Diagnostic::warning(format!(
                "a density of {asked} takes {}, but the graph has only {edges}, or {reached}",
                grouped(wanted)
            )),
            _ if kept as f64 > TOO_DENSE * wanted as f64 + 1.0 => Diagnostic::warning(format!(
                "so many weights tie at {least} that the density is {reached} and not {asked}"
            )),
            _ => Diagnostic::note(format!("a density of {asked} keeps {edges}")),
        };
        Some((least, told))
    }

    /// Two modes have only the pairs with a vertex of each.
    fn pair_count(&self, links: impl Iterator<Item = Link> + Clone) -> f64 {
        let n = self.vertex_count;
        let on_side = |end: usize| {
            let mut is_there = vec![false; n];
            links.clone().for_each(|(ends, ..)| is_there[ends[end] as usize] = true);
            is_there.into_iter().filter(|&is_there| is_there).count() as f64
        };
        let ordered = n as f64 * (n as f64 - 1.0);
        if self.is_two_mode {
            on_side(0) * on_side(1)
        } else if self.directed {
            ordered
        } else {
            ordered / 2.0
        }
    }

    /// The weights of at least the `wanted` strongest pairs if there are so many, and of all that tie with those; descending.
    fn strongest_pairs(
        &self,
        links: impl Iterator<Item = Link> + Clone,
        mut all: Vec<f64>,
        wanted: usize,
    ) -> Option<Vec<f64>> {
        // A matrix has each pair twice, and a log may have it far more often.
        let (mut taken, last) = (wanted.saturating_mul(2), all.len().checked_sub(1)?);
        loop {
            let floor = if taken < last {
                *all.select_nth_unstable_by(taken, |a, b| b.total_cmp(a)).1
            } else {
                f64::NEG_INFINITY
            };
            let mut pairs = HashMap::with_capacity(wanted.min(last));
            links.clone().filter(|&(.., weight)| weight >= floor).for_each(|([u, v], way, weight)| {
                let ends = if self.directed || self.is_two_mode { [u, v] } else { [u.min(v), u.max(v)] };
                for ends in
                    [ends, [v, u]].into_iter().take(1 + usize::from(self.directed && way == Way::Both))
                {
                    pairs.entry(ends).and_modify(|own| *own = weight.max(*own)).or_insert(weight);
                }
            });
            if pairs.len() >= wanted || taken >= last {
                let mut weights = Vec::from_iter(pairs.into_values());
                weights.sort_unstable_by(|a, b| b.total_cmp(a));
                return Some(weights).filter(|weights| !weights.is_empty());
            }
            taken *= 4;
        }
    }
}

//! Adds up the weights of repeated edges, as a log of calls or trips needs.

use hashbrown::HashMap;

use crate::graph::Way;
use crate::{Cancelled, Control};

/// All the links between two vertices.
struct Pair {
    /// As the first link gave them.
    ends: [u32; 2],
    total: f64,
    /// The total of the links that can be travelled from the first end, and from the second.
    leaving: [Option<f64>; 2],
    is_two_way: bool,
}

pub type Link = ([u32; 2], Way, f64);

/// One link for each pair of vertices, or three where the totals depend on whether directions count.
pub fn summed(links: impl Iterator<Item = Link>, control: &Control) -> Result<Vec<Link>, Cancelled> {
    let (mut pairs, mut position) = (Vec::<Pair>::new(), HashMap::new());
    for ([u, v], way, weight) in links {
        control.check()?;
        let at = *position.entry([u.min(v), u.max(v)]).or_insert_with(|| {
            pairs.push(Pair { ends: [u, v], total: 0.0, leaving: [None; 2], is_two_way: true });
            pairs.len() - 1
        });
        let pair = &mut pairs[at];
        pair.total += weight;
        pair.is_two_way &= way == Way::Both;
        for end in (0..2).filter(|&end| way == Way::Both || pair.ends[end] == u) {
            *pair.leaving[end].get_or_insert(0.0) += weight;
        }
    }
    let mut summed = Vec::with_capacity(pairs.len());
    for Pair { ends: [u, v], total, leaving, is_two_way } in pairs {
        match leaving {
            _ if is_two_way || u == v => summed.push(([u, v], Way::Both, total)),
            [Some(there), Some(back)] => summed.extend([
                ([u, v], Way::PairTotal, total),
                ([u, v], Way::ArcTotal, there),
                ([v, u], Way::ArcTotal, back),
            ]),
            _ => summed.push(([u, v], Way::Forward, total)),
        }
    }
    Ok(summed)
}

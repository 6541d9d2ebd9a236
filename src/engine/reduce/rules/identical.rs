//! Vertices with the same neighbours merge into one, whether they are adjacent or not. Where
//! edges have lengths or directions, each neighbour must be as far from one twin as from the other, either way. Where
//! edges are scored, twins must also weigh the same, so that the edges between two classes share their flow equally.

use crate::Cancelled;
use crate::engine::problem::{Quantity, Transfer};
use crate::engine::reduce::fate::Outcome;
use crate::engine::reduce::reduced_graph::{EndWeights, ReducedGraph, Vertex};
use crate::sys::parallel;

/// Returns how many vertices were merged away.
pub fn apply(reduced: &mut ReducedGraph) -> Result<usize, Cancelled> {
    let graph = &reduced.graph;
    let hashes = parallel::collect(graph.vertex_count(), |v| {
        graph.neighbours(v as u32).iter().fold(0, |sum, &u| mix(u.into()).wrapping_add(sum))
    });
    let found = parallel::map(hashes.len(), [false, true].into_iter(), |adjacent| {
        classes(reduced, &hashes, adjacent)
    });
    let [apart, adjacent] = found.into_iter().collect::<Result<Vec<_>, _>>()?.try_into().unwrap_or_default();
    if apart.is_empty() && adjacent.is_empty() {
        return Ok(0);
    }
    // All credits are paid before any merge, so that each goes to the accounts that it was computed for.
    for (classes, are_adjacent) in [(&apart, false), (&adjacent, true)] {
        for class in classes {
            reduced.control.check()?;
            credit_pairs(reduced, class, are_adjacent);
        }
    }
    let mut removed = vec![false; hashes.len()];
    let mut merged = 0;
    for class in apart.iter().chain(&adjacent) {
        reduced.control.check()?;
        class.iter().for_each(|&v| reduced.mark(v, Outcome::Merged, class[usize::from(v == class[0])]));
        if reduced.quantity == Quantity::Arcs {
            join_edges(reduced, class, &removed);
        }
        let account = reduced.ledger.open_joint(class.iter().map(|&v| reduced.vertices[v as usize].account));
        let mut joint = reduced.vertices[class[0] as usize];
        for &v in &class[1..] {
            joint.weight = joint.weight + reduced.vertices[v as usize].weight;
            joint.multiplicity += reduced.vertices[v as usize].multiplicity;
            removed[v as usize] = true;
            merged += 1;
        }
        joint.account = account;
        reduced.vertices[class[0] as usize] = joint;
    }
    reduced.remove_vertices(&removed)?;
    Ok(merged)
}

/// Opens one account for the edges between a class and each neighbour. Each twin's edges get their share of it.
fn join_edges(reduced: &mut ReducedGraph, class: &[u32], removed: &[bool]) {
    let multiplicities =
        Vec::from_iter(class.iter().map(|&v| f64::from(reduced.vertices[v as usize].multiplicity)));
    let all: f64 = multiplicities.iter().sum();
    for arc in reduced.graph.arc_range(class[0]) {
        let x = reduced.graph.heads()[arc];
        if removed[x as usize] || class.binary_search(&x).is_ok() {
            continue;
        }
        for is_inward in [false, true].into_iter().take(1 + usize::from(reduced.network.directed)) {
            let edge =
                |reduced: &ReducedGraph, v| if is_inward { reduced.edge(x, v) } else { reduced.edge(v, x) };
            let Some(kept) = edge(reduced, class[0]) else { continue };
            let from = reduced.ledger.open(0.0);
            for (&v, multiplicity) in class.iter().zip(&multiplicities) {
                let to = edge(reduced, v).map(|edge| reduced.edge_accounts[edge]);
                reduced.ledger.transfers.extend(to.map(|to| Transfer {
                    to,
                    from,
                    factor: multiplicity / all,
                }));
            }
            reduced.edge_accounts[kept] = from;
        }
    }
}

/// The lengths of the ways from `u` to its neighbour `x` and back. One that is missing is infinite.
fn ways_between(reduced: &ReducedGraph, u: u32, x: u32) -> [f64; 2] {
    let length = |from, to| if reduced.leads(from, to) { reduced.length(from, to) } else { f64::INFINITY };
    if reduced.network.directed { [length(u, x), length(x, u)] } else { [length(u, x); 2] }
}

/// Whether the shortest paths between `v` and a twin have at most two edges, if there are any. With directions they
/// could go a long way round.
fn has_near_twins(reduced: &ReducedGraph, v: u32) -> bool {
    let ways =
        || reduced.graph.neighbours(v).iter().map(|&x| ways_between(reduced, v, x).map(f64::is_finite));
    !reduced.network.directed
        || [0, 1].into_iter().any(|way| !ways().any(|ways| ways[way]))
        || !reduced.network.has_lengths() && ways().any(|ways| ways == [true; 2])
}

/// Settles the pairs within a class. Their shortest paths are their own edge, or pass through one of the
/// nearest common neighbours, or both.
fn credit_pairs(reduced: &mut ReducedGraph, class: &[u32], are_adjacent: bool) {
    let direct = if are_adjacent { reduced.length(class[0], class[1]) } else { f64::INFINITY };
    let others = reduced.graph.neighbours(class[0]).iter().filter(|x| class.binary_search(x).is_err());
    let detours: Vec<(u32, f64)> =
        others.map(|&x| (x, ways_between(reduced, class[0], x).iter().sum())).collect();
    let distance = detours.iter().fold(direct, |least, &(_, length)| least.min(length));
    if distance.is_infinite() {
        return;
    }
    let twins: Vec<Vertex> = class.iter().map(|&v| reduced.vertices[v as usize]).collect();
    let all = twins.iter().fold(EndWeights::default(), |sum, twin| sum + twin.weight);
    if reduced.quantity.measures_distance() {
        let term = if distance > 0.0 { reduced.quantity.term(distance) } else { 0.0 };
        for twin in twins {
            reduced.credit_at(class[0], distance, twin.account, term * (all - twin.weight).starting);
        }
        return;
    }
    let longest_tied = reduced.tolerance_at(class[0]).longest_tied(distance);
    let nearest = detours.iter().filter(|&&(_, length)| length <= longest_tied).map(|&(x, _)| x);
    let ways: f64 = nearest.clone().map(|x| f64::from(reduced.vertices[x as usize].multiplicity)).sum();
    let paths = ways + f64::from(direct <= longest_tied);
    if reduced.quantity != Quantity::Arcs {
        let pairs: f64 = twins.iter().map(|twin| twin.weight.starting * (all - twin.weight).ending).sum();
        nearest.for_each(|x| {
            reduced.credit_at(x, distance, reduced.vertices[x as usize].account, pairs / paths)
        });
        return;
    }
    for (&v, Vertex { weight, .. }) in class.iter().zip(&twins) {
        for x in nearest.clone() {
            let (share, others) =
                (f64::from(reduced.vertices[x as usize].multiplicity) / paths, all - *weight);
            reduced.credit_edge(v, x, distance, share * weight.starting * others.ending);
            reduced.credit_edge(x, v, distance, share * others.starting * weight.ending);
        }
        for (&u, other) in class.iter().zip(&twins).filter(|&(&u, _)| u != v && direct <= longest_tied) {
            reduced.credit_edge(v, u, distance, weight.starting * other.weight.ending / paths);
        }
    }
}

/// The sets of two or more twins that are all `adjacent` to each other, or all not. Each is ascending.
fn classes(reduced: &ReducedGraph, hashes: &[u64], adjacent: bool) -> Result<Vec<Vec<u32>>, Cancelled> {
    let graph = &reduced.graph;
    let key = |v: u32| hashes[v as usize].wrapping_add(if adjacent { mix(v.into()) } else { 0 });
    reduced.control.check()?;
    // A table of bits finds the vertices whose hashes may collide. Only those are sorted.
    let slots = (16 * hashes.len()).next_power_of_two().max(64);
    let slot = |v: u32| (((key(v) >> 20) as usize / 64) & (slots / 64 - 1), 1u64 << (key(v) >> 20 & 63));
    let mut taken = vec![[0u64; 2]; slots / 64];
    for (word, bit) in graph.vertices().map(slot) {
        let [once, twice] = taken[word];
        taken[word] = [once | bit, twice | once & bit];
    }
    reduced.control.check()?;
    let candidates =
        graph.vertices().filter(|&v| taken[slot(v).0][1] & slot(v).1 != 0 && graph.degree(v) > 0);
    let has_ways = reduced.network.has_lengths() || reduced.network.directed;
    let weight_of_each = |v: u32| {
        let Vertex { weight, multiplicity, .. } = reduced.vertices[v as usize];
        let each = [weight.starting, weight.ending].map(|weight| weight / f64::from(multiplicity));
        if reduced.quantity == Quantity::Arcs { each } else { [0.0; 2] }
    };
    let of_both = |[a, b]: [f64; 2]| mix(mix(a.to_bits()) ^ b.to_bits());
    // Adjacent twins have the same lengths too, but the one between them leads to another vertex.
    let full_key = |v: u32| {
        let around = if has_ways { graph.neighbours(v) } else { &[] };
        let hash = |x: u32| mix(of_both(ways_between(reduced, v, x)) ^ if adjacent { 0 } else { x.into() });
        around.iter().fold(key(v) ^ of_both(weight_of_each(v)), |sum, &x| sum.wrapping_add(hash(x)))
    };
    let candidates = candidates.filter(|&v| has_near_twins(reduced, v));
    let mut keyed: Vec<u64> = candidates.map(|v| full_key(v) >> 32 << 32 | u64::from(v)).collect();
    parallel::sort(&mut keyed);
    let has_equal_ways = |u: u32, v: u32| {
        let is_equal =
            |x: u32| ways_between(reduced, u, x) == ways_between(reduced, v, if x == v { u } else { x });
        !has_ways || graph.neighbours(u).iter().copied().all(is_equal)
    };
    let are_twins = |u, v| {
        graph.find_arc(u, v).is_some() == adjacent
            && weight_of_each(u) == weight_of_each(v)
            && graph.are_twins(u, v)
            && has_equal_ways(u, v)
    };
    let mut classes = Vec::new();
    for bucket in keyed.chunk_by(|a, b| a >> 32 == b >> 32).filter(|bucket| bucket.len() > 1) {
        let mut rest: Vec<u32> = bucket.iter().map(|&entry| entry as u32).collect();
        while let Some(&first) = rest.first() {
            reduced.control.check()?;
            let class: Vec<u32> = rest.extract_if(.., |&mut v| v == first || are_twins(first, v)).collect();
            if class.len() > 1 {
                classes.push(class);
            }
        }
    }
    Ok(classes)
}

/// A plain sum of ids, the paper's hash, collides all the time on regular graphs.
fn mix(number: u64) -> u64 {
    let x = (number ^ number >> 32).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (x ^ x >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93)
}

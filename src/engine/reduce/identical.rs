//! Vertices with the same neighbours merge into one, whether they are adjacent or not.

use super::fate::Outcome;
use super::reduced_graph::ReducedGraph;
use crate::graph::Adjacency;

/// Returns how many vertices were merged away.
pub fn apply(reduced: &mut ReducedGraph) -> usize {
    let graph = &reduced.graph;
    let hashes: Vec<u64> = graph
        .vertices()
        .map(|v| graph.neighbours(v).iter().fold(0, |sum, &u| mix(u).wrapping_add(sum)))
        .collect();
    let (apart, adjacent) = (classes(graph, &hashes, false), classes(graph, &hashes, true));
    if apart.is_empty() && adjacent.is_empty() {
        return 0;
    }
    // All credits are paid before any merge, so that each goes to the accounts that it was computed for.
    if reduced.quantity.measures_distance() {
        credit_each_other(reduced, &apart, 2.0);
        credit_each_other(reduced, &adjacent, 1.0);
    } else {
        apart.iter().for_each(|class| credit_neighbours(reduced, class));
    }
    let mut removed = vec![false; hashes.len()];
    let mut merged = 0;
    for class in apart.iter().chain(&adjacent) {
        class.iter().for_each(|&v| reduced.mark(v, Outcome::Merged, class[usize::from(v == class[0])]));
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
    reduced.remove_vertices(&removed);
    merged
}

/// Paths between twins that are not adjacent pass through each common neighbour alike.
fn credit_neighbours(reduced: &mut ReducedGraph, class: &[u32]) {
    let (mut pairs, mut earlier) = (0.0, 0.0);
    for &v in class {
        pairs += 2.0 * earlier * reduced.vertices[v as usize].weight.starting;
        earlier += reduced.vertices[v as usize].weight.starting;
    }
    let around = reduced.graph.neighbours(class[0]).iter().map(|&x| reduced.vertices[x as usize]);
    let ways: f64 = around.clone().map(|x| f64::from(x.multiplicity)).sum();
    around.for_each(|x| reduced.ledger.balances[x.account as usize] += pairs / ways);
}

/// The twins of a class are all `distance` apart.
fn credit_each_other(reduced: &mut ReducedGraph, classes: &[Vec<u32>], distance: f64) {
    let term = reduced.quantity.term(distance);
    for class in classes {
        let twins = class.iter().map(|&v| reduced.vertices[v as usize]);
        let all: f64 = twins.clone().map(|twin| twin.weight.starting).sum();
        twins.for_each(|twin| {
            reduced.ledger.balances[twin.account as usize] += term * (all - twin.weight.starting)
        });
    }
}

/// The sets of two or more twins that are all `adjacent` to each other, or all not. Each is ascending.
fn classes(graph: &Adjacency, hashes: &[u64], adjacent: bool) -> Vec<Vec<u32>> {
    let key = |v: u32| hashes[v as usize].wrapping_add(if adjacent { mix(v) } else { 0 });
    // A table of bits finds the vertices whose hashes may collide. Only those are sorted.
    let slots = (16 * hashes.len()).next_power_of_two().max(64);
    let slot = |v: u32| (((key(v) >> 20) as usize / 64) & (slots / 64 - 1), 1u64 << (key(v) >> 20 & 63));
    let mut taken = vec![[0u64; 2]; slots / 64];
    for (word, bit) in graph.vertices().map(slot) {
        let [once, twice] = taken[word];
        taken[word] = [once | bit, twice | once & bit];
    }
    let candidates =
        graph.vertices().filter(|&v| taken[slot(v).0][1] & slot(v).1 != 0 && graph.degree(v) > 0);
    let mut keyed: Vec<u64> = candidates.map(|v| key(v) >> 32 << 32 | u64::from(v)).collect();
    keyed.sort_unstable();
    let are_twins = |u, v| graph.find_arc(u, v).is_some() == adjacent && graph.are_twins(u, v);
    let mut classes = Vec::new();
    for bucket in keyed.chunk_by(|a, b| a >> 32 == b >> 32).filter(|bucket| bucket.len() > 1) {
        let mut rest: Vec<u32> = bucket.iter().map(|&entry| entry as u32).collect();
        while let Some(&first) = rest.first() {
            let class: Vec<u32> = rest.extract_if(.., |&mut v| v == first || are_twins(first, v)).collect();
            if class.len() > 1 {
                classes.push(class);
            }
        }
    }
    classes
}

/// A plain sum of ids, the paper's hash, collides all the time on regular graphs.
fn mix(v: u32) -> u64 {
    let x = (u64::from(v) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (x ^ x >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93)
}

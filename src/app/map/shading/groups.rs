//! Shades groups of vertices, each in a colour: communities, or the components that knock-outs leave.

use std::cmp::Reverse;

use super::shade::{Palette, Shade, Shading};
use crate::engine::scores::Items;
use crate::graph::{Adjacency, Components};
use crate::messages::text::{counted, grouped};
use crate::{Communities, KnockOut, Ranking};

const COLOURS: usize = 7;

pub fn of_communities(graph: &Adjacency, communities: &Communities, ranking: Option<&Ranking>) -> Shading {
    let count = communities.sizes().len();
    let mut legend =
        Vec::from_iter((1..=count.min(COLOURS)).map(|number| (number as u8, number.to_string())));
    let repeats = if count > COLOURS { "; colours repeat" } else { "" };
    legend.push((0, format!("links between them{repeats}")));
    let merit = |v: u32| ranking.map_or(graph.degree(v) as f64, |ranking| ranking.unscaled(v)) as f32;
    of_groups(graph, communities.as_slice(), merit, legend)
}

pub fn of_knock_out(graph: &Adjacency, knocked: &KnockOut, steps: usize) -> Shading {
    let (n, scoring) = (graph.vertex_count(), &knocked.scoring);
    let mut is_gone =
        vec![false; if let Items::Edges(edges) = &scoring.items { edges.ends.len() } else { n }];
    knocked.steps()[..steps].iter().for_each(|step| is_gone[step.item as usize] = true);
    let left = match &scoring.items {
        Items::Edges(edges) => {
            let kept = edges
                .ends
                .iter()
                .zip(0..)
                .filter(|&(_, edge)| scoring.is_left(edge) && !is_gone[edge as usize]);
            Adjacency::from_arcs(n, kept.flat_map(|(&[u, v], _)| [(u, v), (v, u)]))
        }
        _ => Adjacency::from_arcs(
            n,
            graph.arcs().filter(|&(u, v)| !is_gone[u as usize] && !is_gone[v as usize]),
        ),
    };
    let components = Components::new(&left);
    let mut by_size = Vec::from_iter(components.iter().filter(|members| members.len() > 1));
    by_size.sort_by_key(|members| Reverse(members.len()));
    let mut group_of = vec![0; n];
    for (members, number) in by_size.iter().zip(1..) {
        members.iter().for_each(|&v| group_of[v as usize] = number);
    }
    let largest = by_size.first().map(|members| (1, format!("the largest, of {}", grouped(members.len()))));
    let others = (by_size.len() > 1).then(|| (2, counted(by_size.len() - 1, "other", "others")));
    let legend = largest.into_iter().chain(others).chain([(0, "alone".into())]).collect();
    of_groups(&left, &group_of, |v| left.degree(v) as f32, legend)
}

/// Groups are numbered from 1, the largest first. A vertex that is in none has 0.
fn of_groups(
    graph: &Adjacency,
    group_of: &[usize],
    merit: impl Fn(u32) -> f32,
    legend: Vec<(u8, String)>,
) -> Shading {
    let tones = tones(graph, group_of);
    let tone = |v: u32| tones[group_of[v as usize]];
    let edge = |(u, v): (u32, u32)| match group_of[u as usize] == group_of[v as usize] {
        true => ([u, v], Shade { tone: tone(u), merit: 1.0 }),
        false => ([u, v], Shade::default()),
    };
    Shading {
        palette: Palette::Groups,
        vertices: graph.vertices().map(|v| Shade { tone: tone(v), merit: merit(v) }).collect(),
        edges: graph.arcs().filter(|(u, v)| u < v).map(edge).collect(),
        legend,
    }
}

/// By group. The largest has a tone to itself, and a small one takes that which the fewest groups beside it have.
fn tones(graph: &Adjacency, group_of: &[usize]) -> Vec<u8> {
    let count = group_of.iter().max().map_or(0, |last| last + 1);
    let group = |v: u32| group_of[v as usize] as u32;
    let beside = Adjacency::from_arcs(count, graph.arcs().map(|(u, v)| (group(u), group(v))));
    let mut tones = Vec::from_iter(0..=COLOURS as u8);
    for number in tones.len()..count {
        let mut taken = [0; COLOURS + 1];
        let earlier = beside.neighbours(number as u32).iter().filter_map(|&other| tones.get(other as usize));
        earlier.for_each(|&tone| taken[usize::from(tone)] += 1);
        let in_turn = (0..COLOURS - 1).map(|later| 2 + (number + later) % (COLOURS - 1));
        tones.push(in_turn.min_by_key(|&tone| taken[tone]).unwrap_or_default() as u8);
    }
    tones
}

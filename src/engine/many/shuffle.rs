//! Random graphs with a graph's degrees, by Maslov and Sneppen's swaps.
//!
//! A try that would make a loop or a repeat counts, and changes nothing. Every move is then as likely as the move back,
//! so in the long run all graphs with those degrees are equally likely.

use fastrand::Rng;
use hashbrown::HashMap;

use crate::engine::network::Network;
use crate::engine::network::edge_options::EdgeOptions;
use crate::{Cancelled, Control, Error, Graph};

const TRIES_PER_EDGE: usize = 10;

pub struct Shuffler<'a> {
    graph: &'a Graph,
    edges: Edges,
    /// By edge; empty if they are not used.
    weights: Vec<f64>,
}

#[derive(Clone)]
struct Edges {
    ends: Vec<[u32; 2]>,
    positions: HashMap<u64, u32>,
    directed: bool,
    /// Whether first ends stay first: with directions, and where the ends are two kinds of vertex.
    keeps_sides: bool,
}

impl<'a> Shuffler<'a> {
    pub fn new(graph: &'a Graph, options: EdgeOptions) -> Result<Self, Error> {
        let network = Network::new(graph, EdgeOptions { numbered: true, reversed: false, ..options })?;
        let are_removed = network.are_edges_removed();
        let left = || (0..network.ends.len()).filter(|&edge| !are_removed[edge]);
        let given = graph.links.weights.as_deref().ok().filter(|_| options.weighted).unwrap_or_default();
        let mut edges = Edges {
            ends: left().map(|edge| network.ends[edge]).collect(),
            positions: HashMap::new(),
            directed: options.directed,
            keeps_sides: options.directed || graph.is_two_mode,
        };
        // Room to spare keeps the places of removed entries from filling the table.
        edges.positions.reserve(2 * edges.ends.len());
        for (&ends, at) in edges.ends.iter().zip(0..) {
            edges.positions.insert(edges.key(ends), at);
        }
        let weights = left().filter_map(|edge| given.get(network.links[edge] as usize).copied()).collect();
        Ok(Self { graph, edges, weights })
    }

    /// A random graph, and the number of moves for each edge that has led to it.
    pub fn shuffled(&self, rng: &mut Rng, control: &Control) -> Result<(Graph, f64), Error> {
        let (whole, mut edges) = (self.graph, self.edges.clone());
        let moves = edges.shuffle(rng, control)? as f64 / edges.ends.len().max(1) as f64;
        let ends = edges.ends.iter().map(|&[u, v]| (u as usize, v as usize));
        let mut graph = match self.weights.is_empty() {
            true => Graph::from_edges(whole.vertex_count(), ends),
            false => {
                let weighted = ends.zip(&self.weights).map(|((u, v), &weight)| (u, v, weight));
                Graph::from_weighted_edges(whole.vertex_count(), weighted)
            }
        }?;
        (graph.links.noise, graph.zones) = (whole.links.noise, whole.zones.clone());
        whole.removal.vertices.iter().for_each(|&v| graph.removal.add_vertex(v, whole.vertex_count()));
        Ok((graph, moves))
    }
}

impl Edges {
    fn key(&self, [u, v]: [u32; 2]) -> u64 {
        let [u, v] = if self.directed { [u, v] } else { [u.min(v), u.max(v)] };
        u64::from(u) << 32 | u64::from(v)
    }

    /// Returns the number of moves.
    fn shuffle(&mut self, rng: &mut Rng, control: &Control) -> Result<usize, Cancelled> {
        let (count, mut moves) = (self.ends.len() as u32, 0);
        for _ in 0..TRIES_PER_EDGE * count as usize {
            control.check()?;
            let ([first, second], turns) = ([rng.u32(..count), rng.u32(..count)], rng.u8(..));
            let ends = |edge: u32, turn: u8| match self.ends[edge as usize] {
                [u, v] if !self.keeps_sides && turns & turn != 0 => [v, u],
                ends => ends,
            };
            let ([a, b], [c, d]) = (ends(first, 1), ends(second, 2));
            // Swaps alone can never turn a directed triangle round.
            let third = (self.directed && b == c).then(|| self.positions.get(&self.key([d, a]))).flatten();
            moves += usize::from(match third {
                Some(&third) => self.try_move([(first, [a, d]), (second, [b, a]), (third, [d, b])]),
                None => self.try_move([(first, [a, d]), (second, [c, b])]),
            });
        }
        Ok(moves)
    }

    /// Gives some edges new ends, unless that makes a loop or a repeat.
    fn try_move<const N: usize>(&mut self, moved: [(u32, [u32; 2]); N]) -> bool {
        let is_free =
            |&(_, [u, v]): &(u32, [u32; 2])| u != v && !self.positions.contains_key(&self.key([u, v]));
        let is_allowed = moved.iter().all(is_free);
        for (edge, ends) in moved.into_iter().filter(|_| is_allowed) {
            let former = std::mem::replace(&mut self.ends[edge as usize], ends);
            self.positions.remove(&self.key(former));
            self.positions.insert(self.key(ends), edge);
        }
        is_allowed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A graph's edges in order, each with its lower end first unless it is `directed`.
    fn edges_of(graph: &Graph, directed: bool) -> Vec<[u32; 2]> {
        let ends =
            graph.links.ends.iter().map(|&[u, v]| if directed { [u, v] } else { [u.min(v), u.max(v)] });
        let mut all = Vec::from_iter(ends);
        all.sort_unstable();
        all
    }

    fn degrees(edges: &[[u32; 2]], n: usize, directed: bool) -> Vec<[u32; 2]> {
        let mut degrees = vec![[0; 2]; n];
        for &[u, v] in edges {
            degrees[u as usize][0] += 1;
            degrees[v as usize][usize::from(directed)] += 1;
        }
        degrees
    }

    #[test]
    fn a_shuffle_keeps_every_degree_and_weight_and_makes_no_loop_or_repeat() {
        let (mut rng, control) = (Rng::with_seed(36), Control::default());
        for case in 0..200 {
            let (n, directed) = (rng.usize(2..30), case % 2 == 0);
            let pairs =
                (0..n).flat_map(|u| (0..n).map(move |v| (u, v))).filter(|(u, v)| u < v || directed && u != v);
            let share = rng.f64();
            let edges = Vec::from_iter(
                pairs.filter(|_| rng.f64() < share).zip(1..).map(|((u, v), at)| (u, v, at.into())),
            );
            let graph = Graph::from_weighted_edges(n, edges).unwrap();
            let shuffler =
                Shuffler::new(&graph, EdgeOptions { directed, weighted: true, ..Default::default() })
                    .unwrap();
            let (shuffled, _) = shuffler.shuffled(&mut rng, &control).unwrap();
            let [before, after] = [&graph, &shuffled].map(|graph| edges_of(graph, directed));
            assert_eq!(degrees(&before, n, directed), degrees(&after, n, directed));
            assert!(after.iter().all(|[u, v]| u != v) && after.is_sorted_by(|a, b| a < b));
            assert_eq!(graph.links.weights.as_ref().ok(), shuffled.links.weights.as_ref().ok());
        }
    }

    #[test]
    fn the_graphs_of_a_degree_sequence_come_equally_often() {
        let cases: [(&[(usize, usize)], bool); 4] = [
            (&[(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5)], false),
            (&[(0, 1), (2, 3)], true),
            (&[(0, 1), (1, 2), (2, 0)], true),
            (&[(0, 1), (1, 2), (2, 0), (0, 3), (3, 1)], true),
        ];
        for (edges, directed) in cases {
            let n = 1 + edges.iter().map(|&(u, v)| u.max(v)).max().unwrap();
            let graph = Graph::from_edges(n, edges.iter().copied()).unwrap();
            let wanted = degrees(&edges_of(&graph, directed), n, directed);
            let pairs = (0..n as u32).flat_map(|u| (0..n as u32).map(move |v| [u, v]));
            let pairs = Vec::from_iter(pairs.filter(|[u, v]| u < v || directed && u != v));
            let subset = |bits: u32| {
                Vec::from_iter((0..).zip(&pairs).filter(|(at, _)| bits >> at & 1 == 1).map(|(_, &ends)| ends))
            };
            let all = (0..1 << pairs.len()).map(subset).filter(|own| degrees(own, n, directed) == wanted);
            let mut visits: HashMap<_, f64> = all.map(|edges| (edges, 0.0)).collect();
            let (shuffler, each) =
                (Shuffler::new(&graph, EdgeOptions { directed, ..Default::default() }).unwrap(), 1000);
            let mut rng = Rng::with_seed(7);
            for _ in 0..each * visits.len() {
                let (shuffled, _) = shuffler.shuffled(&mut rng, &Control::default()).unwrap();
                *visits.get_mut(&edges_of(&shuffled, directed)).unwrap() += 1.0;
            }
            let each = each as f64;
            assert!(
                visits.len() > 1 && visits.values().all(|count| (count - each).abs() < 4.0 * each.sqrt()),
                "{visits:?}"
            );
        }
    }

    #[test]
    fn two_modes_stay_apart() {
        let text = "person,club\na,x\nb,x\nb,y\nc,y\nc,z\nd,z\nd,x\n";
        let options = crate::LoadOptions { two_mode: true, header: Some(true), ..Default::default() };
        let graph = crate::parse(text.as_bytes(), "g.csv", &options).unwrap();
        let shuffler = Shuffler::new(&graph, EdgeOptions::default()).unwrap();
        let (shuffled, moves) = shuffler.shuffled(&mut Rng::with_seed(1), &Control::default()).unwrap();
        let is_person = |v: u32| graph.labels.get(v as usize).ends_with(['a', 'b', 'c', 'd']);
        assert!(moves > 0.0 && shuffled.links.ends.iter().all(|&[u, v]| is_person(u) != is_person(v)));
    }
}

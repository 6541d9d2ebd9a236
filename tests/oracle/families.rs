//! Graphs to test on.

use fastrand::Rng;

use super::Sketch;

impl Sketch {
    fn add_vertex(&mut self, neighbours: &[u32]) -> u32 {
        self.edges.extend(neighbours.iter().map(|&u| [u, self.count]));
        self.count += 1;
        self.count - 1
    }

    fn neighbours(&self, v: u32) -> Vec<u32> {
        self.edges.iter().filter(|edge| edge.contains(&v)).map(|&[a, b]| if a == v { b } else { a }).collect()
    }

    fn shuffled(mut self, rng: &mut Rng) -> Self {
        let mut name: Vec<u32> = (0..self.count).collect();
        rng.shuffle(&mut name);
        self.edges.iter_mut().for_each(|edge| *edge = edge.map(|v| name[v as usize]));
        self
    }

    /// Turns edges round at random, and doubles about half of them.
    pub fn with_some_arcs_both_ways(mut self, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let ways = |&[u, v]: &[u32; 2]| {
            [&[[u, v]][..], &[[v, u]], &[[u, v], [v, u]], &[[v, u], [u, v]]][rng.usize(..4)].to_vec()
        };
        self.edges = self.edges.iter().flat_map(ways).collect();
        self
    }

    /// Joins `from` to `to` through `inner` new vertices.
    fn add_chain(&mut self, from: u32, to: u32, inner: u32) {
        let last = (0..inner).fold(from, |previous, _| self.add_vertex(&[previous]));
        self.edges.push([last, to]);
    }
}

/// Grown from what the reductions look for, so that each feeds the others.
pub fn grown(seed: u64, size: u32) -> Sketch {
    let mut rng = Rng::with_seed(seed);
    let mut sketch = Sketch { count: 1, edges: Vec::new() };
    while sketch.count < size {
        // Favouring the newest vertex nests twins in twins, and hangs trees from trees.
        let v = if rng.u8(..3) == 0 { sketch.count - 1 } else { rng.u32(..sketch.count) };
        let (other, mut around) = (rng.u32(..sketch.count), sketch.neighbours(v));
        match rng.u8(..14) {
            0 | 1 => _ = sketch.add_vertex(&around),
            2 | 3 => _ = sketch.add_vertex(&[&around[..], &[v]].concat()),
            4 | 5 => _ = sketch.add_vertex(&[v]),
            6 | 7 => {
                around.truncate(rng.usize(..2));
                around.push(v);
                for _ in 0..rng.u8(1..4) {
                    around.push(sketch.add_vertex(&around));
                }
            }
            8 => _ = sketch.add_vertex(&[]),
            9 => sketch.add_chain(v, v, rng.u32(2..6)),
            10 | 11 => sketch.add_chain(v, other, rng.u32(1..5)),
            _ => sketch.edges.push([v, other]),
        }
    }
    sketch.shuffled(&mut rng)
}

pub fn grid(side: u32) -> Sketch {
    let across = (0..side * side).filter(|v| (v + 1) % side != 0).map(|v| [v, v + 1]);
    Sketch { count: side * side, edges: across.chain((side..side * side).map(|v| [v - side, v])).collect() }
}

/// Each vertex is joined to all of the next layer.
pub fn layers(count: u32, width: u32) -> Sketch {
    let below = |v: u32| (0..width).map(move |i| [v, (v / width + 1) * width + i]);
    Sketch { count: count * width, edges: (0..(count - 1) * width).flat_map(below).collect() }
}

pub fn path(count: u32) -> Sketch {
    Sketch { count, edges: (1..count).map(|v| [v - 1, v]).collect() }
}

pub fn star(count: u32) -> Sketch {
    Sketch { count, edges: (1..count).map(|v| [0, v]).collect() }
}

pub fn triangle_strip(triangles: u32) -> Sketch {
    let mut strip = path(triangles + 2);
    strip.edges.extend((0..triangles).map(|v| [v, v + 2]));
    strip
}

/// Junctions joined by chains, among them loops and parallel ones. Short chains make many ties;
/// leaves and twins on them make heavy and merged chain vertices.
pub fn roads(seed: u64, junctions: u32) -> Sketch {
    let mut rng = Rng::with_seed(seed);
    let mut sketch = Sketch { count: junctions, edges: Vec::new() };
    let longest = if junctions > 20 { 3 } else { rng.u32(3..10) };
    for _ in 0..rng.u32(junctions..2 * junctions + 1) {
        sketch.add_chain(rng.u32(..junctions), rng.u32(..junctions), rng.u32(..longest));
    }
    for _ in 0..rng.u8(..6) {
        let v = rng.u32(..sketch.count);
        let around = if rng.bool() { vec![v] } else { sketch.neighbours(v) };
        sketch.add_vertex(&around);
    }
    sketch.shuffled(&mut rng)
}

pub fn cycle(count: u32) -> Sketch {
    Sketch { count, edges: (0..count).map(|v| [v, (v + 1) % count]).collect() }
}

/// Every edge becomes a path of two.
pub fn subdivided(sketch: &Sketch) -> Sketch {
    let mut finer = Sketch { count: sketch.count, edges: Vec::new() };
    sketch.edges.iter().for_each(|&[u, v]| finer.add_chain(u, v, 1));
    finer
}

/// The raw scores of [`layers`]. A vertex carries its share of the pairs across its layer, and of those within each
/// neighbouring layer.
pub fn layer_scores(layers: u32, width: u32) -> Vec<f64> {
    let w = f64::from(width);
    let within = |layer: u32| (w - 1.0) / 2.0 / if layer == 0 || layer == layers - 1 { 1.0 } else { 2.0 };
    let score = |layer: u32| {
        let beside = (0..layers).filter(|other| other.abs_diff(layer) == 1);
        f64::from(layer * (layers - 1 - layer)) * w + beside.map(within).sum::<f64>()
    };
    (0..layers * width).map(|v| score(v / width)).collect()
}

/// A grid with a third of its edges missing and some diagonals, like a town's streets.
pub fn town(seed: u64, side: u32) -> Sketch {
    let (mut rng, mut sketch) = (Rng::with_seed(seed), grid(side));
    sketch.edges.retain(|_| rng.u8(..3) > 0);
    let corners = (0..side * (side - 1)).filter(|v| (v + 1) % side != 0 && rng.u8(..8) == 0);
    sketch.edges.extend(corners.map(|v| [v, v + side + 1]));
    for _ in 0..side / 2 {
        let around = sketch.neighbours(rng.u32(..sketch.count));
        sketch.add_vertex(&around);
    }
    rng.shuffle(&mut sketch.edges);
    sketch.shuffled(&mut rng)
}

/// Each vertex is joined to some earlier ones, drawn at random. Such a graph has no small separators.
pub fn expander(count: u32, links: usize) -> Sketch {
    let mut rng = Rng::with_seed(1);
    Sketch { count, edges: (1..count).flat_map(|v| vec![v; links]).map(|v| [rng.u32(..v), v]).collect() }
}

//! Lengths whose sums tie as real numbers but not as doubles, against whole-number arithmetic.

use fastrand::Rng;

use super::elimination::run_in_units;
use super::oracle::whole_numbers::Betweenness;
use super::oracle::{Sketch, assert_close, families, options};
use super::prepare;
use crate::{Measure, Options};

/// A length as a multiple of some tiny unit, and as a program would compute it.
type Length = (u128, f64);

/// Holds every engine against the oracle, on a grid of `side` by `side` with gaps and diagonals. `length`
/// takes the row and the column of an edge's ends.
fn check(seed: u64, side: u32, mut length: impl FnMut(&mut Rng, [[usize; 2]; 2]) -> Length) {
    let mut rng = Rng::with_seed(seed);
    let mut sketch = families::grid(side);
    sketch.edges.retain(|_| rng.u8(..8) > 0);
    let corners = (0..side * (side - 1)).filter(|v| (v + 1) % side != 0 && rng.u8(..8) == 0);
    sketch.edges.extend(corners.map(|v| [v, v + side + 1]));
    let directed = seed % 2 == 1;
    if directed {
        sketch = sketch.with_some_arcs_both_ways(seed);
    }
    let places = |edge: &[u32; 2]| edge.map(|v| [(v / side) as usize, (v % side) as usize]);
    let lengths: Vec<Length> = sketch.edges.iter().map(|edge| length(&mut rng, places(edge))).collect();
    check_sketch(&sketch, directed, &lengths, &mut rng);
}

fn check_sketch(sketch: &Sketch, directed: bool, lengths: &[Length], rng: &mut Rng) {
    let want = Betweenness::new(sketch, directed, &Vec::from_iter(lengths.iter().map(|length| length.0)));
    assert!(want.by_vertex.iter().any(|score| score.fract() != 0.0), "no paths tie");
    let graph = sketch.graph_with(|link| lengths[link].1);
    for (measure, want) in [(Measure::Betweenness, want.by_vertex), (Measure::EdgeBetweenness, want.by_link)]
    {
        let mode = |reductions| Options { measure, directed, weighted: true, ..options(reductions) };
        for reductions in ["none", "odbai", "auto"] {
            let ranking = crate::analyze(&graph, &mode(reductions)).unwrap();
            assert_close(ranking.as_slice(), &want, (measure, reductions, rng.get_seed()));
        }
        let eliminating = mode(["e", "dbaie"][rng.usize(..2)]);
        assert!(prepare(&graph, &eliminating).plan.jobs.iter().any(|job| job.piece.elimination().is_some()));
        let settings = rng.choice(super::every_isa()).unwrap();
        let (ranking, _) = run_in_units(&graph, &eliminating, settings, rng.usize(100..600));
        assert_close(ranking.as_slice(), &want, (measure, settings, rng.get_seed()));
    }
}

fn printed(length: f64, digits: usize) -> f64 {
    format!("{length:.*e}", digits - 1).parse().unwrap()
}

#[test]
fn manhattan_distances_tie_however_they_are_printed() {
    for (seed, digits) in (0..).zip([17, 17, 16, 15, 15, 14, 13, 12]) {
        // Streets lie at uneven distances, in units of 1e-12.
        let mut rng = Rng::with_seed(seed);
        let axes = [(); 2].map(|()| {
            let mut axis = Vec::from_iter((0..24).map(|_| rng.u128(..1_000_000_000_000_000)));
            axis.sort_unstable();
            axis
        });
        check(seed, 24, |_, [from, to]| {
            let [across, down] = [0, 1].map(|axis| [axes[axis][from[axis]], axes[axis][to[axis]]]);
            let computed = |[a, b]: [u128; 2]| (a as f64 / 1e12 - b as f64 / 1e12).abs();
            let exact = across[0].abs_diff(across[1]) + down[0].abs_diff(down[1]);
            (exact, printed(computed(across) + computed(down), digits))
        });
    }
}

#[test]
fn sums_and_differences_of_a_few_lengths_tie_among_zeros_too() {
    for seed in 0..4 {
        let mut rng = Rng::with_seed(seed);
        let parts = [(); 3].map(|()| rng.i128(1 << 60..1 << 61));
        check(seed, 24, |rng, _| {
            let times = parts.map(|_| rng.i128(-1..=2));
            let exact: i128 = parts.iter().zip(times).map(|(part, times)| part * times).sum();
            let computed: f64 =
                parts.iter().zip(times).map(|(&part, times)| part as f64 / 7e15 * times as f64).sum();
            match exact == 0 && seed < 2 {
                true => (parts[0] as u128, parts[0] as f64 / 7e15),
                false => (exact.unsigned_abs(), computed.abs()),
            }
        });
    }
}

#[test]
fn reciprocals_of_counts_tie() {
    // Every count up to 12 divides this.
    let multiple = 27_720;
    for (seed, digits) in (0..).zip([17, 15, 13]) {
        check(seed, 30, |rng, _| {
            let count = rng.u128(1..=12);
            (multiple / count, printed(1.0 / count as f64, digits))
        });
    }
}

#[test]
fn a_turned_grid_ties_in_spite_of_its_large_coordinates() {
    let (sin, cos) = 0.5f64.sin_cos();
    let point = |[row, column]: [usize; 2]| {
        let (x, y) = (120.0 * column as f64, 90.0 * row as f64);
        [583_000.0 + x * cos - y * sin, 4_507_000.0 + x * sin + y * cos]
    };
    for seed in 0..2 {
        check(seed, 24, |_, [from, to]| {
            let exact = [[0, 120], [90, 150]][from[0].abs_diff(to[0])][from[1].abs_diff(to[1])];
            let [from, to] = [from, to].map(point);
            (exact, (from[0] - to[0]).hypot(from[1] - to[1]))
        });
    }
}

#[test]
fn a_turned_grid_of_lines_scores_as_a_straight_one_however_its_coordinates_are_saved() {
    let side = 14;
    let sketch = families::grid(side);
    let mut want = Betweenness::new(&sketch, false, &vec![1; sketch.edges.len()]).by_vertex;
    want.sort_by(f64::total_cmp);
    let savings: [fn(f64) -> f64; 4] =
        [|at| at, |at| printed(at, 15), |at| (at * 1e8).round() / 1e8, |at| (at * 1e6).round() / 1e6];
    for (seed, save) in (0..16).zip(savings.iter().cycle()) {
        let mut rng = Rng::with_seed(seed);
        let ((sin, cos), block) = (rng.f64().sin_cos(), [2.0, 5.0, 100.0][rng.usize(..3)]);
        let [east, north] = [[683_000.0, 5_613_000.0], [-13e6, 4e6], [0.0, 0.0]][rng.usize(..3)];
        let point = |v: u32| {
            let [x, y] = [v % side, v / side].map(|at| block * f64::from(at));
            format!("{} {}", save(east + x * cos - y * sin), save(north + x * sin + y * cos))
        };
        // So far west, the zone would not be true to scale.
        let system = if east < 0.0 { "" } else { "SRID=32631;" };
        let line = |&[u, v]: &[u32; 2]| format!("\"{system}LINESTRING ({}, {})\"\n", point(u), point(v));
        let text = String::from("geometry\n") + &String::from_iter(sketch.edges.iter().map(line));
        let graph = crate::parse(text.as_bytes(), "grid.csv", &Default::default()).unwrap();
        for reductions in ["none", "e", "auto"] {
            let ranking = crate::analyze(&graph, &Options { weighted: true, ..options(reductions) }).unwrap();
            let mut got = Vec::from(ranking.as_slice());
            got.sort_by(f64::total_cmp);
            assert_close(&got, &want, (seed, reductions));
        }
    }
}

#[test]
fn one_tiny_length_counts_as_zero_and_keeps_the_elimination() {
    for (seed, tiny) in (0..).zip([1e-16, 1e-13, 1e-10, 1e-8]) {
        let mut is_first = true;
        check(seed, 24, |rng, [from, _]| match from == [12, 12] && std::mem::take(&mut is_first) {
            true => (0, tiny),
            false => [1, 2].map(|thirds| (thirds, 100.0 * thirds as f64 / 3.0))[rng.usize(..2)],
        });
    }
}

#[test]
fn a_long_bridge_widens_no_tolerance() {
    let sketch = Sketch { count: 4, edges: vec![[0, 1], [1, 2], [0, 2], [2, 3]] };
    let graph = sketch.graph_with(|link| [1.0 / 3.0, 1.0 / 3.0, 2.0 / 3.0 + 1e-6, 1e5][link]);
    let ranking = crate::analyze(&graph, &Options { weighted: true, ..options("none") }).unwrap();
    assert_eq!(ranking.as_slice(), [0.0, 2.0, 2.0, 0.0]);
}

#[test]
fn whole_lengths_of_thirteen_digits_are_exact() {
    for seed in 0..2 {
        check(seed, 45, |rng, _| {
            let length = 4_567_890_123_457 * rng.u128(1..=2) + rng.u128(..2);
            (length, length as f64)
        });
    }
}

#[test]
fn the_rounding_of_a_long_chain_s_equal_edges_parts_no_tie() {
    // One edge is as long as half of the ring.
    let (mut ring, edge) = (families::cycle(1200), std::f64::consts::E / 10.0);
    let mut lengths = vec![(1, edge); 1200];
    ring.edges.push([0, 600]);
    lengths.push((600, 600.0 * edge));
    check_sketch(&ring, false, &lengths, &mut Rng::with_seed(0));
}

#[test]
fn twins_share_their_pairs_with_an_edge_that_ties_with_the_detours() {
    let (half, whole) = (printed(1.0 / 3.0, 15), printed(2.0 / 3.0, 15));
    let sketch = Sketch { count: 4, edges: vec![[0, 1], [0, 2], [1, 2], [0, 3], [1, 3]] };
    let graph = sketch.graph_with(|link| [whole, half, half, 1.0 / 3.0, 1.0 / 3.0][link]);
    let ranking = crate::analyze(&graph, &Options { weighted: true, ..options("i") }).unwrap();
    assert_close(ranking.as_slice(), &[0.5, 0.5, 1.0 / 3.0, 1.0 / 3.0], "twins");
}

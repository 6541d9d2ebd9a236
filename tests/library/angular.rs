//! Angular choice, held against all routes between each two streets.

use fastrand::Rng;
use shatterbc::{Analysis, Control, Graph, LoadOptions, Measure, Options, Scale};

use crate::oracle::changed;

type Point = [i64; 2];

/// A whole street. It is travelled as drawn if `oneway` is 1, against that if it is -1, and both ways if it is 0.
#[derive(Clone)]
struct Street {
    points: Vec<Point>,
    oneway: i8,
}

/// A part of a grid, with diagonals, loops, and parallel streets that mirror each other and so tie.
fn town(rng: &mut Rng) -> Vec<Street> {
    let mut all = Vec::new();
    for start @ [x, y] in (0..9).map(|at| [at % 3 * 120, at / 3 * 120]) {
        for [east, north] in
            [[120, 0], [0, 120], [120, 120]].into_iter().filter(|step| x + step[0] < 300 && y + step[1] < 300)
        {
            let (end, is_diagonal) = ([x + east, y + north], east == north);
            let bent = |side: i64| {
                vec![start, [x + east / 2 + side * north / 6, y + north / 2 - side * east / 6], end]
            };
            match rng.u8(..if is_diagonal { 40 } else { 12 }) {
                0..=6 => all.push(vec![start, end]),
                7 if !is_diagonal => all.extend([bent(1), bent(-1)]),
                8 if !is_diagonal => all.extend([vec![start, end], bent(1)]),
                _ => {}
            }
        }
        all.extend((rng.u8(..12) == 0).then(|| vec![start, [x - 30, y - 6], [x - 6, y - 30], start]));
    }
    rng.shuffle(&mut all);
    all.truncate(rng.usize(1..11));
    // A spur makes a junction of each point that would only join two lines.
    let ends = Vec::from_iter(all.iter().flat_map(|points| [points[0], points[points.len() - 1]]));
    for (at, end) in ends.iter().enumerate() {
        let is_joint = ends.iter().filter(|&other| other == end).count() == 2 && !ends[..at].contains(end);
        all.extend(is_joint.then(|| vec![*end, [end[0] - 18, end[1] + 12]]));
    }
    all.into_iter().map(|points| Street { points, oneway: [0, 0, 0, 1, -1][rng.usize(..5)] }).collect()
}

fn graph_of(streets: &[Street]) -> Graph {
    let row = |Street { points, oneway }: &Street| {
        let points = Vec::from_iter(points.iter().map(|[x, y]| format!("{} {}", x + 5000, y + 5000)));
        format!("{oneway},\"LINESTRING ({})\"\n", points.join(", "))
    };
    let table = format!("oneway,WKT\n{}", String::from_iter(streets.iter().map(row)));
    shatterbc::parse(table.as_bytes(), "town.csv", &LoadOptions::default()).unwrap()
}

/// A street in one direction. Angles are in steps of 0.001°.
struct Way {
    street: usize,
    ends: [Point; 2],
    bearings: Vec<i64>,
    length: f64,
}

fn turn(before: i64, after: i64) -> i64 {
    let angle = (after - before).rem_euclid(360_000);
    angle.min(360_000 - angle)
}

fn ways(streets: &[Street], directed: bool) -> Vec<Way> {
    let way = |street: usize, points: Vec<Point>| {
        let steps =
            || points.windows(2).map(|pair| [0, 1].map(|axis| (pair[1][axis] - pair[0][axis]) as f64));
        let bearings =
            steps().map(|[east, north]| (north.atan2(east).to_degrees() * 1000.0).round() as i64).collect();
        Way {
            street,
            ends: [points[0], points[points.len() - 1]],
            bearings,
            length: steps().map(|[x, y]| x.hypot(y)).sum(),
        }
    };
    let mut all = Vec::new();
    for (at, Street { points, oneway }) in streets.iter().enumerate() {
        all.extend((!directed || *oneway >= 0).then(|| way(at, points.clone())));
        all.extend((!directed || *oneway <= 0).then(|| way(at, points.iter().rev().copied().collect())));
    }
    all
}

/// Every route that goes on from the last of `route`, and uses no street twice.
fn routes<'a>(ways: &'a [Way], route: Vec<&'a Way>, found: &mut Vec<Vec<&'a Way>>) {
    let is_next = |way: &&Way| {
        way.ends[0] == route[route.len() - 1].ends[1] && route.iter().all(|own| own.street != way.street)
    };
    for next in ways.iter().filter(is_next) {
        found.push([&route[..], &[next]].concat());
        routes(ways, found[found.len() - 1].clone(), found);
    }
}

/// By street: choice over ordered pairs, reach and depth.
fn by_enumeration(streets: &[Street], directed: bool, radius: f64, by_length: bool) -> Vec<[f64; 3]> {
    let (ways, mut sums) = (ways(streets, directed), vec![[0.0; 3]; streets.len()]);
    let bends = |way: &Way| way.bearings.windows(2).map(|pair| turn(pair[0], pair[1])).sum::<i64>();
    let twice_the_angle =
        |[a, b]: [&Way; 2]| bends(a) + 2 * turn(a.bearings[a.bearings.len() - 1], b.bearings[0]) + bends(b);
    let cost = |route: &[&Way]| {
        (route.windows(2).map(|pair| twice_the_angle([pair[0], pair[1]])).sum::<i64>(), route.len())
    };
    let length =
        |route: &[&Way]| route.windows(2).map(|pair| (pair[0].length + pair[1].length) / 2.0).sum::<f64>();
    for origin in 0..streets.len() {
        let mut all = Vec::new();
        ways.iter().filter(|way| way.street == origin).for_each(|way| routes(&ways, vec![way], &mut all));
        let near = Vec::from_iter(
            all.iter()
                .filter(|route| length(route) <= radius + 1e-9)
                .map(|route| route[route.len() - 1].street),
        );
        let is_near = Vec::from_iter((0..streets.len()).map(|street| near.contains(&street)));
        all.retain(|route| route[1..].iter().all(|way| is_near[way.street]));
        for destination in 0..streets.len() {
            let arriving =
                Vec::from_iter(all.iter().filter(|route| route[route.len() - 1].street == destination));
            let Some(least) = arriving.iter().map(|route| cost(route)).min() else { continue };
            let best = Vec::from_iter(arriving.into_iter().filter(|route| cost(route) == least));
            sums[origin][1] += 1.0;
            sums[origin][2] += least.0 as f64 / 180_000.0;
            for route in &best {
                let weight = if by_length { route[0].length * route[route.len() - 1].length } else { 1.0 };
                route[1..route.len() - 1]
                    .iter()
                    .for_each(|way| sums[way.street][0] += weight / best.len() as f64);
            }
        }
    }
    sums
}

fn angular() -> Options {
    changed(&Options::default(), |own| {
        (own.measure, own.angular, own.scale) = (Measure::EdgeBetweenness, true, Scale::Ordered)
    })
}

/// By radius and link, as the enumeration gives them.
fn measured(graph: &Graph, options: &Options, by_length: bool) -> Vec<Vec<[f64; 3]>> {
    let lengths = (0..graph.vertex_count()).map(|v| graph.attribute(v, "length").unwrap().parse().unwrap());
    let options = changed(options, |own| own.vertex_weight = by_length.then(|| lengths.collect()));
    let analysis = Analysis::new(graph, &options, &Control::default(), |_| {}).unwrap();
    let of_radius = |(ranking, choice): (shatterbc::Ranking, Vec<f64>)| {
        let of_link = |(link, choice)| {
            ranking.street(link).map_or([0.0; 3], |own| [choice, own.reach as f64, own.depth])
        };
        choice.into_iter().enumerate().map(of_link).collect()
    };
    analysis.ranking().by_radius().zip(analysis.link_scores()).map(of_radius).collect()
}

#[track_caller]
fn assert_close(got: &[[f64; 3]], want: &[[f64; 3]], seed: u64) {
    let is_close = got
        .as_flattened()
        .iter()
        .zip(want.as_flattened())
        .all(|(got, want)| (got - want).abs() <= 1e-9 * want);
    assert!(is_close && got.len() == want.len(), "seed {seed}:\n{got:?}\n{want:?}");
}

const RADII: [f64; 4] = [f64::INFINITY, 120.0, 250.0, 5000.0];

#[test]
fn choice_reach_and_depth_are_those_of_all_routes() {
    let mut shared = 0;
    for seed in 0..300 {
        let (streets, directed, by_length) = (town(&mut Rng::with_seed(seed)), seed % 2 == 1, seed % 3 == 2);
        let options = changed(&angular(), |own| (own.directed, own.radius) = (directed, RADII.into()));
        for (got, radius) in measured(&graph_of(&streets), &options, by_length).iter().zip(RADII) {
            assert_close(got, &by_enumeration(&streets, directed, radius, by_length), seed);
            shared += usize::from(!by_length && got.iter().any(|[choice, ..]| choice.fract() != 0.0));
        }
    }
    assert!(shared > 10, "too few towns have routes that tie: {shared}");
}

#[test]
fn cutting_lines_turning_them_round_and_drawing_them_twice_changes_nothing() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let (streets, mut parts) = (town(&mut rng), Vec::new());
        for (at, Street { points, oneway }) in streets.iter().enumerate() {
            for pair in points.windows(2) {
                let cut = [0, 1].map(|axis| pair[0][axis] + (pair[1][axis] - pair[0][axis]) / 2);
                for [from, to] in [[pair[0], cut], [cut, pair[1]]] {
                    let [forth, back] = [([from, to], *oneway), ([to, from], -oneway)]
                        .map(|(points, oneway)| (at, Street { points: points.into(), oneway }));
                    parts.extend(
                        [vec![forth.clone()], vec![back.clone()], vec![forth, back]][rng.usize(..3)].clone(),
                    );
                }
            }
        }
        rng.shuffle(&mut parts);
        let (wholes, parts): (Vec<usize>, Vec<Street>) = parts.into_iter().unzip();
        let options = changed(&angular(), |own| (own.directed, own.radius) = (seed % 2 == 1, RADII.into()));
        let [whole, cut] =
            [&streets, &parts].map(|lines| measured(&graph_of(lines), &options, seed % 3 == 2));
        for (whole, cut) in whole.iter().zip(cut) {
            assert_close(&cut, &Vec::from_iter(wholes.iter().map(|&at| whole[at])), seed);
        }
    }
}

#[test]
fn a_removal_gives_the_scores_of_a_town_that_never_had_those_lines() {
    for seed in 0..100 {
        let streets = town(&mut Rng::with_seed(seed));
        let (graph, gone) = (graph_of(&streets), streets[0].points[0]);
        let is_there = |v: &usize| {
            ["x", "y"].map(|axis| graph.attribute(*v, axis).unwrap().parse::<f64>().unwrap() as i64 - 5000)
                == gone
        };
        let left = graph.without(&Vec::from_iter((0..graph.vertex_count()).filter(is_there)), &[]).unwrap();
        let (kept, others): (Vec<usize>, Vec<Street>) =
            streets.iter().cloned().enumerate().filter(|(_, own)| !own.points.contains(&gone)).unzip();
        let options = changed(&angular(), |own| own.radius = RADII.into());
        let want = if kept.is_empty() {
            vec![Vec::new(); RADII.len()]
        } else {
            measured(&graph_of(&others), &options, false)
        };
        for (got, want) in measured(&left, &options, false).iter().zip(want) {
            assert_close(&Vec::from_iter(kept.iter().map(|&at| got[at])), &want, seed);
        }
    }
}

#[test]
fn more_tied_routes_than_a_double_can_count_share_equally() {
    // Each link of the chain is two streets that turn equally far.
    let links = 1850;
    let link = |at: i64| {
        [[10, 20], [12, -19]].map(|[straight, out]| {
            let points = [[0, 0], [straight, 0], [50, out], [100 - straight, 0], [100, 0]];
            Street { points: points.map(|[x, y]| [100 * at + x, y]).into(), oneway: 0 }
        })
    };
    let spurs = [[[-50, 0], [0, 0]], [[100 * links, 0], [100 * links + 50, 0]]]
        .map(|points| Street { points: points.into(), oneway: 0 });
    let graph = graph_of(&Vec::from_iter((0..links).flat_map(link).chain(spurs)));
    for sums in measured(&graph, &changed(&angular(), |own| own.radius = vec![f64::INFINITY, 1e6]), false) {
        for at in 0..links {
            let pairs = ((2 * at + 1) * (2 * (links - at) - 1)) as f64;
            assert!(
                (sums[2 * at as usize][0] / pairs - 1.0).abs() < 1e-9,
                "{at}: {:?}",
                sums[2 * at as usize]
            );
        }
    }
}

#[test]
fn threads_and_other_radii_change_no_bit() {
    let mut rng = Rng::with_seed(1);
    let corners =
        Vec::from_iter((0..625).map(|at| [at % 25 * 100 + rng.i64(0..30), at / 25 * 100 + rng.i64(0..30)]));
    let pairs = (0..625)
        .flat_map(|at| [(at, at + 1), (at, at + 25)])
        .filter(|&(at, next)| next < 625 && (next % 25 > 0 || next > at + 1));
    let graph = graph_of(&Vec::from_iter(
        pairs.map(|(at, next)| Street { points: vec![corners[at], corners[next]], oneway: 0 }),
    ));
    let with = |threads: usize, radii: &[f64]| {
        measured(
            &graph,
            &changed(&angular(), |own| (own.threads, own.radius) = (threads.try_into().ok(), radii.into())),
            true,
        )
    };
    let together = with(3, &[400.0, 9000.0, f64::INFINITY]);
    assert!(together == [with(1, &[400.0]), with(2, &[9000.0]), with(1, &[])].concat());
    // The search within a radius and the engine share no code after the turns.
    assert_close(&together[1], &together[2], 1);
}

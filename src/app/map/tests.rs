use std::sync::Arc;

use super::*;
use crate::engine::run::Prepared;
use crate::{Control, Graph, LoadOptions, Options};

fn read(name: &str, text: &str) -> Graph {
    crate::parse(
        text.as_bytes(),
        name,
        &LoadOptions { extras: crate::input::Extras::All, ..Default::default() },
    )
    .unwrap()
}

fn places(graph: &Graph) -> Places {
    Places::new(graph, &Control::default(), &|_| {}).unwrap()
}

fn apart(a: Point, b: Point) -> f32 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

#[test]
fn every_format_puts_the_second_vertex_twice_as_far_right_as_it_is_above() {
    let files = [
        ("g.net", "*Vertices 2\n1 \"a\" 0.1 0.5 0.5\n2 \"b\" 0.5 0.3 0.5\n*Edges\n1 2\n"),
        ("g.gml", "graph [ node [ id 1 graphics [ x 0 y 10 w 3 ] ] node [ id 2 graphics [ x 20.0 y 0 ] ] ]"),
        ("g.dot", "graph { a [pos=\"0,0!\"]; b [pos=\"4,2\"] }"),
        (
            "g.gexf",
            r#"<gexf><graph><node id="a"><viz:position x="0" y="0"/></node><node id="b"><viz:position x="4" y="2"/></node></graph></gexf>"#,
        ),
        (
            "g.xgmml",
            r#"<graph><node id="a"><graphics x="0" y="2"/></node><node id="b"><graphics x="4" y="0"/></node></graph>"#,
        ),
        (
            "g.cyjs",
            r#"{"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 0, "y": 2}}, {"data": {"id": "b"}, "position": {"x": 4, "y": 0}}], "edges": []}}"#,
        ),
        // At 60° north a degree of longitude is half as long as one of latitude.
        (
            "g.json",
            r#"{"nodes": [{"id": "a", "lon": 10, "lat": 59.95}, {"id": "b", "lon": 10.4, "lat": 60.05}], "links": []}"#,
        ),
        (
            "g.graphml",
            r#"<graphml><graph><node id="a"><data key="x">10</data><data key="y">59.95</data></node>
                         <node id="b"><data key="x">10.4</data><data key="y">60.05</data></node></graph></graphml>"#,
        ),
    ];
    for (name, text) in files {
        let Places { points, is_from_file, .. } = places(&read(name, text));
        assert!(
            is_from_file && apart(points[0], [-1.0, -0.5]) + apart(points[1], [1.0, 0.5]) < 1e-4,
            "{name}: {points:?}"
        );
    }
}

#[test]
fn a_layout_keeps_a_grid_flat_its_components_apart_and_is_the_same_each_time() {
    let (width, height) = (30, 12);
    let grid = (0..width * height).flat_map(|v| [(v, v + 1), (v, v + width)]);
    let grid = grid.filter(|&(u, v)| v < width * height && (v - u == width || v % width > 0));
    let n = width * height;
    let graph = Graph::from_edges(n + 6, grid.chain([(n, n + 1), (n + 1, n + 2), (n + 3, n + 4)])).unwrap();
    let points = places(&graph).points;
    assert_eq!(points, places(&graph).points);
    let edge = apart(points[0], points[width - 1]) / (width - 1) as f32;
    for (u, v) in (0..n + 6).flat_map(|u| (0..u).map(move |v| (u, v))) {
        let steps = [(u % width).abs_diff(v % width), u / width - v / width].map(|steps| steps as f32);
        let ratio = apart(points[u], points[v]) / edge / if u < n { steps[0].hypot(steps[1]) } else { 1.0 };
        assert!(ratio > 0.3 && (u >= n || ratio < 2.5), "{u} and {v}: {ratio}");
    }
}

#[test]
fn a_small_worlds_modules_lie_apart() {
    let (size, mut rng) = (150, fastrand::Rng::with_seed(1));
    let n = 6 * size;
    let mut edges = Vec::from_iter((0..n).map(|v| (v, v / size * size)));
    edges.extend((0..4 * n).map(|at| (at % n, at % n / size * size + rng.usize(..size))));
    edges.extend((0..n / 4).map(|_| (rng.usize(..n), rng.usize(..n))));
    let Places { points, is_small_world, .. } = places(&Graph::from_edges(n, edges).unwrap());
    let nearest =
        |u: usize| (0..n).filter(|&v| v != u).min_by_key(|&v| apart(points[u], points[v]).to_bits());
    let among_their_own = (0..n).filter(|&v| nearest(v).unwrap() / size == v / size).count();
    assert!(is_small_world && among_their_own > n * 9 / 10, "{among_their_own}");
}

#[test]
fn each_round_draws_the_edges_that_it_leaves() {
    let graph = Arc::new(read("sample.mtx", include_str!("../../../assets/sample.mtx")));
    let options = Options { reductions: "odbasi".parse().unwrap(), ..Options::default() };
    let prepared = Arc::new(Prepared::new(&graph, &options, &Control::default(), |_| {}).unwrap());
    assert!(prepared.rounds.len() > 2);
    for (index, round) in prepared.rounds.iter().enumerate() {
        let picture = Picture::new(graph.clone(), places(&graph), Subject::Pieces(prepared.clone(), index));
        assert_eq!(
            picture.strokes.iter().filter(|stroke| stroke.tone != JUST_GONE).count(),
            round.remaining.edges,
            "round {index}"
        );
    }
}

#[test]
fn a_line_is_cut_at_the_edges_of_the_page() {
    let page = Viewport::default().onto(&places(&Graph::from_edges(2, [(0, 1)]).unwrap()), [100.0; 2]);
    let cut = |from, to| {
        page.clip([page.to_place(from), page.to_place(to)]).map(|ends| ends.map(|end| end.map(f32::round)))
    };
    assert_eq!(cut([-50.0, 0.0], [150.0, 100.0]), Some([[0.0, 25.0], [100.0, 75.0]]));
    assert_eq!(cut([-30.0, 10.0], [10.0, -30.0]), None);
}

#[test]
fn the_largest_component_gets_most_of_the_page_however_many_are_alone() {
    let ring = (0..200).flat_map(|v| [(v, (v + 1) % 200), (v, (v + 2) % 200)]);
    let Places { points, reach, .. } =
        places(&Graph::from_edges(5000, ring.chain((100..300).map(|v| (2 * v, 2 * v + 1)))).unwrap());
    let [low, high] =
        geography::coordinates::bounds(points[..200].iter().map(|point| point.map(f64::from))).unwrap();
    assert!((high[0] - low[0]) * (high[1] - low[1]) > 0.5 * f64::from(4.0 * reach[0] * reach[1]));
}

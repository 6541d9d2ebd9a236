//! Which lines meet, and which way they lead.

use super::{described, read, read_with, warnings};
use crate::{Graph, LoadOptions, Options};

/// Each row has its attributes, and then a line's points.
fn table(headings: &str, rows: &[(&str, &str)]) -> String {
    let row = |(cells, points): &(&str, &str)| format!("{cells},\"LINESTRING {points}\"\n");
    format!("{headings},WKT\n{}", String::from_iter(rows.iter().map(row)))
}

fn lines(all: &[&str]) -> String {
    all.iter().map(|points| format!("LINESTRING ({points})\n")).collect()
}

fn snapped(all: &[&str], snap: Option<f64>) -> Graph {
    read_with("g.wkt", lines(all), &LoadOptions { snap, ..LoadOptions::default() }).unwrap()
}

const MAIN: &str = "0 0, 400 0";

#[test]
fn a_dead_end_splits_the_line_that_it_ends_on() {
    let tee = "1>2=100 2>3=300 4>2=200";
    for (side, snap) in [("0", None), ("0.0009", None), ("1.5", Some(2.0)), ("-1.5", Some(2.0))] {
        assert_eq!(described(&snapped(&[MAIN, &format!("100 200, 100 {side}")], snap)), tee, "{side}");
    }
    for (side, snap) in [("0.002", None), ("2.5", Some(2.0)), ("0", Some(0.0))] {
        assert_eq!(snapped(&[MAIN, &format!("100 200, 100 {side}")], snap).edge_count(), 2, "{side}");
    }
    assert!(warnings(&snapped(&[MAIN, "100 200, 100 0.3"], None)).contains("give --snap 0.4"));

    let each_way = snapped(&[MAIN, "400 0, 0 0", "100 200, 100 0"], None);
    assert_eq!(described(&each_way), "1>2=100 2>3=300 3>2=300 2>1=100 4>2=200");
    let from_both_sides = snapped(&[MAIN, "100 200, 100 0.5", "100 -300, 100 -0.5"], Some(2.0));
    assert_eq!(described(&from_both_sides), format!("{tee} 5>2=300"));
    let on_itself = snapped(&["0 0, 400 0, 400 400, 100 400, 100 0"], None);
    assert_eq!(described(&on_itself), "1>2=100 2>2=1400");
    let many: Vec<String> = (1..40).map(|at| format!("{at}0 200, {at}0 0")).chain([MAIN.into()]).collect();
    assert_eq!(snapped(&Vec::from_iter(many.iter().map(String::as_str)), None).edge_count(), 39 + 40);
}

#[test]
fn a_short_spur_and_a_bridge_in_two_parts_stay_as_they_are() {
    let overshoot = snapped(&["0 0, 100 0, 400 0", "0 200, 100 0, 100.5 -1"], Some(1.0));
    assert_eq!((overshoot.vertex_count(), overshoot.edge_count()), (5, 4));
    assert_eq!(snapped(&[MAIN, "100 200, 100 0", "100 0, 100 -200"], None).vertex_count(), 5);
}

#[test]
fn many_ends_at_one_depot_become_one_vertex() {
    let spoke = |at: u32| {
        let (sine, cosine) = (f64::from(at) * std::f64::consts::TAU / 3000.0).sin_cos();
        let out = 5000.0;
        format!("{} {}, {} {}", 9.0 * cosine, 9.0 * sine, out * cosine, out * sine)
    };
    let spokes = Vec::from_iter((0..3000).map(spoke));
    let graph = snapped(&Vec::from_iter(spokes.iter().map(String::as_str)), Some(0.05));
    assert_eq!(graph.adjacency.degree(0), 3000);
}

#[test]
fn longitudes_that_differ_by_a_full_turn_are_one() {
    let edge = 20_037_508.342_789_244;
    for (system, [west, east], unit) in
        [(4326, [180.0, -180.0], 1.0), (4326, [190.1, -169.9], 1.0), (3857, [edge, -edge], 1e5)]
    {
        let text = format!(
            "SRID={system};LINESTRING ({} 7, {west} 7)\nSRID={system};LINESTRING ({east} 7, {} 7)",
            west - unit,
            east + unit
        );
        assert_eq!(read("g", text).unwrap().vertex_count(), 3, "{west}");
    }
}

#[test]
fn levels_keep_a_flyover_apart_and_heights_only_warn() {
    let crossing = |headings: &str, [ground, up, down]: [&str; 3]| {
        let rows = [(up, "(-100 0, 0 0)"), (down, "(0 0, 100 0)"), (ground, "(0 -100, 0 0, 0 100)")];
        read("g.csv", table(headings, &rows)).unwrap().vertex_count()
    };
    assert_eq!(crossing("F_ZLEV,T_ZLEV", ["0,0", "0,1", "1,0"]), 5);
    assert_eq!(crossing("startGradeSeparation,endGradeSeparation", [",", "0,1", "1,0"]), 5);
    let pieces = |levels| {
        let rows = [(levels, "(-100 0, 0 0)"), ("0,0", "(0 -100, 0 0, 0 100)")];
        read("g.csv", table("F_ELEV,T_ELEV", &rows)).unwrap().edge_count()
    };
    assert_eq!([pieces("0,1"), pieces("1,0"), pieces("214.2,213.9")], [2, 3, 3]);

    let heights = |tag: &str, upper: f64| {
        let text = format!(
            "LINESTRING {tag} (-100 0 0, 0 0 {upper}, 100 0 0)\nLINESTRING {tag} (0 -100 0, 0 0 0, 0 100 0)"
        );
        let graph = read("g", text).unwrap();
        (graph.edge_count(), warnings(&graph).contains("heights differ"))
    };
    assert_eq!(
        [heights("Z", 6.0), heights("Z", 1.5), heights("M", 6.0)],
        [(4, true), (4, false), (4, false)]
    );
}

#[test]
fn an_attribute_that_is_named_gives_the_directions() {
    let options = LoadOptions { oneway: Some("Direction".into()), ..LoadOptions::default() };
    let streets = table(
        "Direction,lanes",
        &[("1,2", "(0 0, 100 0)"), ("0,2", "(100 0, 200 0)"), ("-1,2", "(200 0, 300 0)")],
    );
    assert_eq!(described(&read_with("g.csv", &streets, &options).unwrap()), "1>2=100 2-3=100 4>3=100");
    assert!(warnings(&read("g.csv", &streets).unwrap()).contains("give --oneway Direction"));
    let edges = "source,target,Direction\na,b,FT\nb,c,B\nc,d,TF\n";
    assert_eq!(described(&read_with("g.csv", edges, &options).unwrap()), "a>b b-c d>c");
    let lanes = LoadOptions { oneway: Some("lanes".into()), ..options };
    assert!(read_with("g.csv", &streets, &lanes).unwrap_err().contains("`lanes` has values such as `2`"));
}

#[test]
fn osmnx_and_overture_give_no_wrong_directions() {
    let options = LoadOptions {
        columns: Some(["u".into(), "v".into()]),
        format: Some(crate::Format::Wkt),
        ..LoadOptions::default()
    };
    let rows = [("1,2,1,2,True", "(0 0, 100 0)"), ("2,3,3,2,True", "(200 0, 100 0)")];
    assert_eq!(
        described(&read_with("g.csv", table("u,v,from,to,oneway", &rows), &options).unwrap()),
        "1>2=100 3>2=100"
    );

    let graph = read("g.csv", table("access_restrictions", &[("[]", "(0 0, 100 0)")])).unwrap();
    assert!(crate::analyze(&graph, &Options::default()).is_ok());
    let refusal = crate::analyze(&graph, &Options { directed: true, ..Options::default() }).unwrap_err();
    assert!(refusal.to_string().contains("access_restrictions"), "{refusal}");
}

#[test]
fn an_extract_keeps_its_highways_and_its_tags_reach_conditions() {
    let rows = [
        ("residential,,", "(0 0, 100 0)"),
        (r#"primary,,"""foot""=>""no"",""lit""=>""yes""""#, "(100 0, 300 0)"),
        (",tram,", "(300 0, 700 0)"),
    ];
    let lengths = |condition: Option<&str>| {
        let options = LoadOptions {
            filters: Vec::from_iter(condition.map(|own| own.parse().unwrap())),
            ..LoadOptions::default()
        };
        read_with("g.csv", table("highway,railway,other_tags", &rows), &options)
            .unwrap()
            .links
            .weights
            .unwrap()
    };
    assert_eq!(lengths(None), [100.0, 200.0]);
    assert_eq!(lengths(Some("foot!=no")), [100.0]);
    assert_eq!(lengths(Some("lit=yes")), [200.0]);
    assert_eq!(lengths(Some("railway=tram")), [400.0]);
    assert_eq!(lengths(Some("railway!=none")), [100.0, 200.0, 400.0]);
    let numbered = table("highway", &[("I-95", "(0 0, 100 0)"), ("", "(100 0, 300 0)")]);
    assert_eq!(read("g.csv", numbered).unwrap().edge_count(), 2);
}

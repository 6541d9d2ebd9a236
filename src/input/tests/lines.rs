//! Lines from every format, held against the rule for junctions and against closed forms.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::PI;
use std::io::Read;

use fastrand::Rng;

use super::{described, fixture, read, read_with, warnings};
use crate::input::Extras;
use crate::{Graph, LoadOptions};

/// The same as `TOWN` in fixtures/make.py. The bridge crosses the second street without a shared point.
pub const TOWN: &str = r#"name,oneway,lanes,toll,shape
High Street,B,2,1.5,"SRID=32631;LINESTRING (0 0, 300 0, 600 0)"
Rue de l'Église,F,1,,"LINESTRING Z (300 -400 7, 300 0 8, 300 400 9)"
Bridge,T,,0.25,"linestring(0 0,0 200,600 200,600 0)"
,B,4,2.0,"MULTILINESTRING ((600 0, 900 400), (300 400, 0 800))"
"#;
pub const TOWN_AS_GEOJSON: &str = r#"{"features": [
{"geometry": {"coordinates": [[0, 0], [300, 0], [600, -0.0]], "type": "LineString"}, "properties": {"name": "High Street", "oneway": "no", "lanes": 2, "toll": 1.5}, "type": "Feature"},
{"type": "Feature", "properties": {"name": "Rue de l'\u00c9glise", "oneway": true, "lanes": 1, "toll": NaN}, "geometry": {"type": "LineString", "coordinates": [[300, -400, 1], [300, 0, null], [300, 0], [300, 400, 3]]}},
{"type": "Feature", "properties": {"name": "Bridge", "oneway": -1, "lanes": null, "toll": 0.25}, "geometry": {"type": "LineString", "coordinates": [[0, 0], [0, 200], [600, 200], [600, 0]]}},
{"type": "Feature", "properties": {"lanes": 4, "toll": 2}, "geometry": {"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [1, 1]}, {"type": "MultiLineString", "coordinates": [[[600, 0], [900, 400]], [[300, 400], [0, 800]]]}]}}
], "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32631"}}, "type": "FeatureCollection"}"#;
pub const TOWN_AS_READ: &str = "1-2=300 2-3=300 4>2=400 2>5=400 3>1=1000 3-6=500 5-7=500";

fn with(change: impl FnOnce(&mut LoadOptions)) -> LoadOptions {
    let mut options = LoadOptions::default();
    change(&mut options);
    options
}

fn notes(graph: &Graph) -> String {
    graph.diagnostics().iter().map(|told| format!("{told}\n")).collect()
}

/// The members of the fixture's zip that belong to its streets.
pub fn shapefile() -> Vec<(String, Vec<u8>)> {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(fixture("town.zip"))).unwrap();
    let member = |extension: &str| {
        let (name, mut bytes) = (format!("streets.{extension}"), Vec::new());
        archive.by_name(&name).unwrap().read_to_end(&mut bytes).unwrap();
        (name, bytes)
    };
    ["shp", "shx", "dbf", "prj", "cpg"].map(member).into()
}

#[test]
fn every_format_gives_the_town_with_its_attributes_and_reference_system() {
    let mut files = vec![("town.csv", TOWN.into()), ("town.json", TOWN_AS_GEOJSON.into())];
    let mut binary = vec!["town.zip"];
    binary.extend(cfg!(feature = "geopackage").then_some("town.gpkg"));
    binary.extend(["town.parquet", "town-arrow.parquet"].iter().filter(|_| cfg!(feature = "parquet")));
    files.extend(binary.into_iter().map(|name| (name, fixture(name))));
    for (name, bytes) in files {
        let layer = name.ends_with("gpkg").then(|| "streets".into());
        let graph = read_with(name, bytes, &LoadOptions { layer, extras: Extras::All, ..Default::default() })
            .unwrap();
        assert_eq!((&*described(&graph), &*warnings(&graph)), (TOWN_AS_READ, ""), "{name}");
        assert!(
            notes(&graph).contains("read 5 lines, and split 2 where they meet others, which makes 7"),
            "{name}"
        );
        let of_link = |attribute, link| graph.links.attributes.find(attribute).unwrap().get(link);
        assert_eq!(of_link("name", 3), Some("Rue de l'Église"), "{name}");
        assert_eq!(
            [of_link("lanes", 4), of_link("toll", 4), of_link("toll", 2)],
            [None, Some("0.25"), None],
            "{name}"
        );
        let bridge = graph.geometry.as_ref().unwrap().line(4);
        assert_eq!(bridge, [[0.0, 0.0], [0.0, 200.0], [600.0, 200.0], [600.0, 0.0]], "{name}");
        assert_eq!([graph.attribute(3, "x"), graph.attribute(3, "y")], [Some("300.0"), Some("-400.0")]);
        let system = graph.own_attributes.find("crs").unwrap().get(0).unwrap();
        assert!(system == "EPSG:32631" || system.contains("UTM_Zone_31N"), "{name}: {system}");
    }
}

#[test]
fn random_lines_are_cut_at_just_the_points_that_the_rule_names() {
    type Point = [u8; 2];
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let mut line = |_| Vec::from_iter((0..rng.usize(2..7)).map(|_| [rng.u8(..6), rng.u8(..6)]));
        let mut lines: Vec<Vec<Point>> = (0..1 + seed % 6).map(&mut line).collect();
        lines.extend((seed % 2 == 0).then(|| lines[0].iter().rev().copied().collect()));
        let spelled =
            |line: &Vec<Point>| Vec::from_iter(line.iter().map(|[x, y]| format!("{x} {y}"))).join(", ");
        let text: String = lines.iter().map(|line| format!("LINESTRING ({})\n", spelled(line))).collect();

        let mut neighbours: BTreeMap<Point, BTreeSet<Point>> = BTreeMap::new();
        for &[a, b] in lines.iter().flat_map(|line| line.array_windows()).filter(|[a, b]| a != b) {
            neighbours.entry(a).or_default().insert(b);
            neighbours.entry(b).or_default().insert(a);
        }
        let is_end = |point: &Point| lines.iter().any(|line| line[0] == *point || line.last() == Some(point));
        let is_vertex = |point: &Point| is_end(point) || neighbours[point].len() != 2;
        let mut want = Vec::new();
        for line in &lines {
            let (mut start, mut length) = (line[0], 0.0);
            for &[a, b] in line.array_windows() {
                length += (f64::from(a[0]) - f64::from(b[0])).hypot(f64::from(a[1]) - f64::from(b[1]));
                if is_vertex(&b) {
                    want.extend((start != b).then(|| format!("{start:?} {b:?} {length:.9}")));
                    start = b;
                    length = 0.0;
                }
            }
        }

        let graph = read_with("lines.txt", &text, &with(|own| own.snap = Some(0.0))).unwrap();
        let place = |v: u32| {
            ["x", "y"].map(|axis| graph.attribute(v as usize, axis).unwrap().parse::<f64>().unwrap() as u8)
        };
        let links =
            graph.links.ends.iter().zip(graph.links.weights.as_ref().unwrap()).filter(|([u, v], _)| u != v);
        let got: Vec<String> =
            links.map(|(&[u, v], length)| format!("{:?} {:?} {length:.9}", place(u), place(v))).collect();
        assert_eq!(got, want, "{text}");
        let vertices: BTreeSet<&Point> = lines.iter().flatten().filter(|point| is_vertex(point)).collect();
        assert_eq!(graph.vertex_count(), vertices.len(), "{text}");
    }
}

#[test]
fn a_grid_of_many_points_is_cut_at_every_crossing_and_at_no_bend() {
    const SIDE: usize = 190;
    let street = |(at, is_turned): (usize, bool)| {
        let point = |along| if is_turned { [2 * at, along] } else { [along, 2 * at] };
        let points = Vec::from_iter((0..2 * SIDE - 1).map(point).map(|[x, y]| format!("{x} {y}")));
        format!("LINESTRING ({})\n", points.join(", "))
    };
    let text: String = (0..SIDE).flat_map(|at| [(at, false), (at, true)]).map(street).collect();
    let graph = read("lines.txt", &text).unwrap();
    assert_eq!((graph.vertex_count(), graph.edge_count()), (SIDE * SIDE, 2 * SIDE * (SIDE - 1)));
    assert!(graph.links.weights.as_ref().unwrap().iter().all(|&length| length == 2.0));
}

#[test]
fn lengths_are_on_the_ellipsoid_for_degrees_and_follow_arcs() {
    let length = |text: &str| read("g", text).unwrap().links.weights.unwrap()[0];
    let geojson = |points: &str| length(&format!(r#"{{"type": "LineString", "coordinates": {points}}}"#));
    // WGS 84's radius at the equator, and its quarter meridian.
    assert!((geojson("[[179.5, 0], [-179.5, 0]]") - 6_378_137.0 * PI / 180.0).abs() < 1e-6);
    assert!((geojson("[[9, 0], [9, 40], [9, 90]]") - 10_001_965.729_3).abs() < 1e-3);
    assert_eq!(
        geojson("[[5.1, 50.3], [5.27, 50.4], [5.3, 50.11], [5.9, 50]]"),
        geojson("[[5.9, 50], [5.3, 50.11], [5.27, 50.4], [5.1, 50.3]]")
    );
    assert_eq!(geojson("[[0, 0], [3000, 4000]]"), 5000.0);
    let curve = length("COMPOUNDCURVE ((-2000 0, -1000 0), CIRCULARSTRING (-1000 0, 0 1000, 1000 0))");
    assert!((curve / (1000.0 + 1000.0 * PI) - 1.0).abs() < 2e-4, "{curve}");
    // Big-endian, with a reference system and heights: from (0, 0) to (3, 4).
    let zero = "0".repeat(16);
    let binary = format!(
        "id,geom\n1,00a000000200007f7700000002{zero}{zero}{zero}40080000000000004010000000000000{zero}\n"
    );
    assert_eq!(length(&binary), 5.0);
}

#[test]
fn what_is_assumed_or_skipped_is_told() {
    let feature = |geometry: &str, properties: &str| {
        format!(r#"{{"type": "Feature", "geometry": {geometry}, "properties": {{{properties}}}}}"#) + "\n"
    };
    let line = r#"{"type": "LineString", "coordinates": [[5, 50], [5.001, 50]]}"#;
    let point = feature(r#"{"type": "Point", "coordinates": [5, 50]}"#, "");
    let cases = [
        (
            feature(line, "") + &point + &feature("null", "") + &point,
            "2 points (features 2 and 4) and 1 without geometry (feature 3)",
        ),
        (
            feature(line, ""),
            "no attribute `oneway`, so each is one arc in the direction in which it is drawn",
        ),
        (
            feature(line, r#""oneway": "reversible""#),
            "`reversible` in `oneway` is no direction that is known",
        ),
        (feature(line, r#""ONEWAY": "T""#), "and not as false and true"),
        (
            feature(line, r#""ONEWAY": "FT""#) + &feature(line, r#""ONEWAY": "N""#),
            "`N` in `ONEWAY` is no direction",
        ),
        (feature(&line.replace("50]", "5000]"), ""), "cannot be longitude and latitude"),
        ("LINESTRING (5.57 50.64, 5.571 50.641)".into(), "they look like longitude and latitude"),
        ("LINESTRING (0 0, 3 4)".into(), "they are not taken for longitude and latitude"),
        ("from_street,to_street,WKT\nAsh,Elm,\"LINESTRING (0 0, 3 4)\"\n".into(), "give --format wkt"),
        (
            "LINESTRING (0 0, 900 0)\nLINESTRING (0 5, 900 5)\nLINESTRING (9 -9, 9 9)".into(),
            "the network is in 3 pieces",
        ),
    ];
    for (text, warning) in cases {
        let said = warnings(&read("g", &text).unwrap());
        assert!(said.contains(warning), "{text}: {said}");
    }
    let overture = feature(line, r#""ONEWAY": "N", "connectors": [{"connector_id": "a", "at": 0}]"#) + &point;
    let graph = read("g", overture).unwrap();
    assert_eq!((&described(&graph)[..3], &*warnings(&graph)), ("1-2", ""));
    let ends = |ids: [&str; 2]| {
        let text = ids.map(|ends| feature(line, ends)).concat();
        read_with("g", text, &with(|own| own.columns = Some(["u".into(), "v".into()])))
            .unwrap()
            .vertex_count()
    };
    assert_eq!(ends([r#""u": 1, "v": 2.0"#, r#""u": 2, "v": 2.05"#]), 3);
    assert_eq!(ends([r#""u": "1", "v": "2.0""#, r#""u": "2", "v": "3""#]), 4);
    let tagged = |tags: &str| feature(line, &format!(r#""other_tags": {tags:?}"#));
    let text =
        tagged(r#""oneway"=>"-1""#) + &tagged(r#""junction"=>"roundabout""#) + &tagged(r#""lit"=>"yes""#);
    let graph = read("g", text).unwrap();
    assert_eq!(Vec::from_iter(described(&graph).split(' ').map(|link| &link[..3])), ["2>1", "1>2", "1-2"]);
}

#[test]
fn attributes_can_weigh_filter_and_name_the_ends() {
    let town = |options| read_with("g", TOWN_AS_GEOJSON, &options);
    let by_lanes = town(with(|own| {
        own.weight = Some("lanes".into());
        own.filters = vec!["name!=Bridge".parse().unwrap()];
    }));
    assert_eq!(described(&by_lanes.unwrap()), "1-2=1 2-3=1 4>2=0.5 2>5=0.5 3-6=2 5-7=2");
    // A line that is left out cuts no other.
    let wide = town(with(|own| own.filters = vec!["lanes>=2".parse().unwrap()]));
    assert_eq!(described(&wide.unwrap()), "1-2=600 2-3=500 4-5=500");
    let named = town(with(|own| own.columns = Some(["lanes".into(), "toll".into()]))).unwrap();
    assert_eq!(described(&named), "2-1.5=600 4-2=1000");
    assert!(warnings(&named).contains("2 lines have no `lanes` or no `toll`"));
    let error = town(with(|own| own.weight = Some("speed".into()))).unwrap_err();
    assert!(
        error.contains("no attribute `speed`; the attributes are `name`, `oneway`, `lanes` and `toll`"),
        "{error}"
    );
    assert!(town(with(|own| own.weight = Some("toll".into()))).unwrap().links.weights.is_err());
}

#[test]
fn ends_that_nearly_touch_are_told_and_the_advice_joins_them() {
    // A grid of 6 by 6, whose streets end up to 3 cm east and north of their junctions.
    for (system, unit) in [(32631, 1.0), (4326, 1e-5)] {
        let mut rng = Rng::with_seed(3);
        let mut end = |x: i32, y: i32| {
            [x, y].map(|at| (50.0 + unit * (f64::from(100 * at) + 0.03 * rng.f64())).to_string()).join(" ")
        };
        let streets = (0..30)
            .flat_map(|at| [[at % 5, at / 5, at % 5 + 1, at / 5], [at / 5, at % 5, at / 5, at % 5 + 1]]);
        let text: String = streets
            .map(|[x, y, to_x, to_y]| {
                format!("SRID={system};LINESTRING ({}, {})\n", end(x, y), end(to_x, to_y))
            })
            .collect();
        let graph = read("g", &text).unwrap();
        assert!(warnings(&graph).contains("of 120 dead ends"), "{}", warnings(&graph));
        let advice = graph
            .diagnostics()
            .iter()
            .flat_map(|told| &told.advice)
            .find(|own| own.option == "snap")
            .unwrap();
        let snapped = |metres: f64| read_with("g", &text, &with(|own| own.snap = Some(metres)));
        let joined = snapped(advice.value.as_ref().unwrap().parse().unwrap()).unwrap();
        assert_eq!((joined.vertex_count(), joined.edge_count()), (36, 60));
        assert_eq!(snapped(1e-5).unwrap().vertex_count(), 120);
        assert!(snapped(1000.0).unwrap_err().contains("would leave few edges"));
    }
}

#[test]
fn well_known_binary_gives_what_its_text_gives() {
    let points =
        |points: &[[f64; 2]]| Vec::from_iter(points.as_flattened().iter().flat_map(|own| own.to_le_bytes()));
    let counted = |count: usize, content: Vec<u8>| [(count as u32).to_le_bytes().into(), content].concat();
    let tagged = |kind: u32, content: Vec<u8>| [vec![1], kind.to_le_bytes().into(), content].concat();
    let string = |kind, own: &[[f64; 2]]| tagged(kind, counted(own.len(), points(own)));
    let group = |kind, members: &[Vec<u8>]| tagged(kind, counted(members.len(), members.concat()));
    let graph = |bytes: &[u8]| {
        let digits: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
        read("g.csv", format!("id,shape\n1,\"LINESTRING (0 0, 0 -700)\"\n2,{digits}\n"))
            .map(|own| described(&own))
    };
    let (straight, arc) = ([[0.0, 0.0], [200.0, 0.0]], [[200.0, 0.0], [300.0, 100.0], [400.0, 0.0]]);
    let curve = group(9, &[string(2, &straight), string(8, &arc)]);
    let members = [
        tagged(1, points(&[[7.0, 7.0]])),
        group(10, std::slice::from_ref(&curve)),
        group(11, &[curve]),
        tagged(3, counted(1, counted(3, points(&arc)))),
        // ISO's line with heights and measures.
        tagged(3002, counted(2, points(&[[400.0, 0.0], [1.0, 2.0], [400.0, 300.0], [3.0, 4.0]]))),
    ];
    let text = "LINESTRING (0 0, 0 -700)\nCOMPOUNDCURVE ((0 0, 200 0), CIRCULARSTRING (200 0, 300 100, 400 0))\nLINESTRING (400 0, 400 300)";
    assert_eq!(graph(&group(7, &members)), Ok(described(&read("g", text).unwrap())));
    assert!(graph(&group(7, &[vec![]]).repeat(50_000)).unwrap_err().contains("damaged"));
    assert!(graph(&tagged(2, counted(u32::MAX as usize, points(&arc)))).unwrap_err().contains("damaged"));
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let streets = with(|own| own.layer = Some("streets".into()));
    let package = cfg!(feature = "geopackage").then(|| fixture("town.gpkg"));
    for whole in [shapefile().swap_remove(0).1, TOWN_AS_GEOJSON.into()].into_iter().chain(package) {
        for length in (200..whole.len()).step_by(13) {
            let error = read_with("town", &whole[..length], &streets).unwrap_err();
            assert!(error.starts_with("town") && error.contains("truncated"), "{length}: {error}");
        }
    }
    assert!(read("town", &TOWN[..TOWN.len() - 4]).unwrap_err().contains("line 5"));
}

#[test]
fn a_geodatabases_folder_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a00000001.gdbtable"), "").unwrap();
    let error = crate::load(folder.path(), &LoadOptions::default()).unwrap_err();
    assert!(error.to_string().contains("Esri's file geodatabase"), "{error}");
}

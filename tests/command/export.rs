//! Scores that go back out with the network, and several measures side by side.

use crate::common::Folder;
use serde_json::{Value, json};

/// As osmnx writes: every value is a string. Between 1 and 2 there is a longer street too, and 3 has a loop.
const STREETS: &str = r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="c" for="graph" attr.name="crs" attr.type="string"/>
<key id="x" for="node" attr.name="x" attr.type="string"/><key id="y" for="node" attr.name="y" attr.type="string"/>
<key id="p" for="node" attr.name="people" attr.type="int"><default>3</default></key>
<key id="n" for="node" attr.name="name" attr.type="string"/>
<key id="l" for="edge" attr.name="length" attr.type="string"/><key id="g" for="edge" attr.name="geometry" attr.type="string"/>
<graph edgedefault="directed"><data key="c">epsg:4326</data>
<node id="1"><data key="x">8.0</data><data key="y">53.0</data><data key="p">10</data></node>
<node id="2"><data key="x">8.1</data><data key="y">53.1</data><data key="n">&lt;b&gt;"Inn" &amp; Co&#10;&lt;/text&gt;</data></node>
<node id="3"><data key="x">8.2</data><data key="y">53.0</data></node>
<edge source="1" target="2"><data key="l">9</data><data key="g">LINESTRING (8 53, 8 53.1, 8.1 53.1)</data></edge>
<edge source="1" target="2"><data key="l">2.5</data></edge>
<edge source="2" target="3"><data key="l">4</data></edge>
<edge source="3" target="3"><data key="l">1</data></edge>
</graph></graphml>"#;

const NAME: &str = "<b>\"Inn\" & Co\n</text>";

fn features(folder: &Folder, args: &[&str]) -> Vec<Value> {
    folder.run(&[args, &["--output-format", "geojson"]].concat()).json()["features"]
        .as_array()
        .unwrap()
        .clone()
}

#[test]
fn several_measures_give_a_column_each_and_the_first_ranks() {
    let folder = Folder::new().with("g.txt", "a b\nb c\nc d\n");
    let csv = folder.run(&[
        "g.txt",
        "--measure",
        "closeness,betweenness,harmonic",
        "--top",
        "1",
        "--output-format",
        "csv",
    ]);
    assert_eq!(csv.success(), "rank,vertex,score,closeness,betweenness,harmonic\n1,b,0.75,0.75,2.0,2.5\n");
    let misuses: [(&[&str], &str); 5] = [
        (&["--measure", "closeness,closeness"], "twice"),
        (&["--measure", "closeness,edge-betweenness"], "scores edges"),
        (&["--measure", "betweenness,harmonic", "--endpoints"], "--endpoints has no meaning"),
        (&["--output", "out.gexf", "--top", "2"], "the whole network"),
        (&["--output", "out.geojson"], "needs coordinates"),
    ];
    for (flags, cause) in misuses {
        folder.run(&[&["g.txt"], flags].concat()).assert_refused(2, cause);
    }
}

#[test]
fn geojson_has_points_and_lines_with_their_attributes_and_courses() {
    let folder = Folder::new().with("g.graphml", STREETS);
    let all = features(&folder, &["g.graphml", "--directed", "--measure", "betweenness,harmonic"]);
    let properties = json!({"id": "2", "x": "8.1", "y": "53.1", "people": 3, "name": NAME, "bottleneck": false, "betweenness": 1.0, "harmonic": 1.0});
    assert_eq!((all.len(), &all[1]["properties"]), (7, &properties));
    assert_eq!(all[1]["geometry"], json!({"type": "Point", "coordinates": [8.1, 53.1]}));
    assert_eq!(all[3]["geometry"]["coordinates"], json!([[8.0, 53.0], [8.0, 53.1], [8.1, 53.1]]));
    assert_eq!(all[5]["geometry"]["coordinates"], json!([[8.1, 53.1], [8.2, 53.0]]));
    assert_eq!(all[5]["properties"]["source_betweenness"], 1.0);
}

#[test]
fn the_shortest_links_share_their_edges_score() {
    let folder = Folder::new().with("g.graphml", STREETS);
    let cases: [(&[&str], [f64; 4]); 4] = [
        (&["--weighted"], [0.0, 2.0, 2.0, 0.0]),
        (&["--weighted", "--directed", "--reverse"], [0.0, 2.0, 2.0, 0.0]),
        (&["--invert-weights"], [2.0, 0.0, 2.0, 0.0]),
        (&[], [1.0, 1.0, 2.0, 0.0]),
    ];
    for (flags, want) in cases {
        let all = features(&folder, &[&["g.graphml", "--measure", "edge-betweenness"], flags].concat());
        let scores: Vec<_> =
            all[3..].iter().map(|line| line["properties"]["edge_betweenness"].as_f64().unwrap()).collect();
        assert_eq!(scores, want, "{flags:?}");
    }
}

#[test]
fn graphml_and_gexf_read_back_with_all_that_went_in() {
    let folder = Folder::new().with("g.graphml", STREETS);
    let want = features(&folder, &["g.graphml", "--weighted", "--directed"]);
    for name in ["out.graphml", "out.gexf"] {
        folder.run(&["g.graphml", "--measure", "betweenness", "--output", name]).success();
        let got = features(&folder, &[name, "--weighted", "--directed"]);
        assert_eq!(got, want, "{name}");
    }
}

#[test]
fn a_tables_columns_keep_their_types_and_their_rows_when_edges_are_dropped() {
    let folder = Folder::new()
        .with("g.csv", "source,target,weight,zip,open\na,b,1,007,True\nNA,b,5,1,True\nb,c,2.5,010,False\nc,\u{1b}d,7,123,\n")
        .with("xy.csv", "name,lat,lon\na,53,8\nb,53,9\nc,54,9\nelsewhere,0,0\n");
    let all = features(
        &folder,
        &["g.csv", "--coordinates", "xy.csv", "--min-weight", "2", "--measure", "edge-betweenness"],
    );
    assert_eq!(
        (&all[0]["geometry"]["coordinates"], &all[3]["geometry"]),
        (&json!([8.0, 53.0]), &Value::Null)
    );
    let first = json!({"source": "b", "target": "c", "weight": 2.5, "zip": "010", "open": false, "edge_betweenness": 2.0});
    assert_eq!((all.len(), &all[4]["properties"], &all[5]["properties"]["zip"]), (6, &first, &json!("123")));
    assert!(!folder.run(&["g.csv", "--output-format", "graphml"]).success().contains('\u{1b}'));
}

#[test]
fn coordinates_are_read_in_each_form() {
    let files = [
        ("a.txt", "2 3.5 4\n1 1 2\n", [3.5, 4.0]),
        ("a.csv", "y;id;x\n2;1;1\n4;2;3,5\n", [3.5, 4.0]),
        ("a_node.tntp", "Node\tX\tY\t;\n1\t1\t2\t;\n2\t3.5\t4\t;\n", [3.5, 4.0]),
        ("a.co", "c note\np aux sp co 2\nv 1 -73530767 41085396\nv 2 -73500000 41250000\n", [-73.5, 41.25]),
        ("a_coord.mtx", "%%MatrixMarket matrix array real general\n2 3\n1\n3.5\n0\n0\n2\n4\n", [3.5, 4.0]),
        ("b.csv", "Stops\nstop_id,stop_lat,stop_lon\n1,2,1\n2,4,3.5\n", [3.5, 4.0]),
        ("c.csv", "node,northing,easting\n,m,m\n1,2,1\n2,4,3.5\n", [3.5, 4.0]),
        ("d.csv", "node,lon,lat\n1,179,2\n2,181.5,4\n", [-178.5, 4.0]),
        ("a.xyz", "1 2 0\n3.5 4 0\n", [3.5, 4.0]),
    ];
    let folder = || Folder::new().with("g.gr", "p sp 2 1\na 1 2 1\n");
    for (name, text, second) in files {
        let all = features(&folder().with(name, text), &["g.gr", "--coordinates", name]);
        assert_eq!(all[1]["geometry"]["coordinates"], json!(second), "{name}");
    }
    let unnamed = folder().with("a", "1,53.1,8.8\n2,53.2,8.9\n").run(&["g.gr", "--coordinates", "a"]);
    assert!(unnamed.stderr.contains("warning: a: column 2 is read as east"), "{}", unnamed.stderr);
    folder()
        .with("a", "1 1 2\n2 east 4\n")
        .run(&["g.gr", "--coordinates", "a"])
        .assert_refused(1, "a: line 2: expected a coordinate");
}

#[test]
fn a_label_is_text_in_svg() {
    let svg =
        Folder::new().with("g.graphml", STREETS).run(&["g.graphml", "--output-format", "svg"]).success();
    assert!(
        svg.contains(">&lt;b&gt;&quot;Inn&quot; &amp; Co\\n&lt;/text&gt; (1st)</text>")
            && !svg.contains("<b>"),
        "{svg}"
    );
}

#[test]
fn geojson_keeps_the_reference_system_and_attributes_that_are_named_like_its_own() {
    let graph = r#"{"graph": {"crs": "EPSG:32632"}, "edges": [{"source": "a", "target": "b", "ratio": 0.5}],
        "nodes": [{"id": "a", "x": 500000, "y": 5800000}, {"id": "b", "x": 500100, "y": 5800000}]}"#;
    let layer = Folder::new().with("g.json", graph).run(&["g.json", "--output-format", "geojson"]).json();
    assert_eq!(layer["crs"]["properties"]["name"], "urn:ogc:def:crs:EPSG::32632");
    let folder =
        Folder::new().with("g.csv", "from,to,source\na,b,survey\n").with("xy", "id,x,y\na,0,0\nb,1,1\n");
    let line = &features(&folder, &["g.csv", "--coordinates", "xy"])[2]["properties"];
    assert_eq!((&line["source"], &line["source_1"]), (&json!("a"), &json!("survey")));
}

#[test]
fn a_course_in_metres_goes_with_vertices_in_degrees() {
    let graph = r#"{"nodes": [{"id": 1, "x": 500000, "y": 6650000, "lon": 9, "lat": 60}, {"id": 2, "x": 500100, "y": 6650000, "lon": 9.002, "lat": 60}],
        "edges": [{"source": 1, "target": 2, "geometry": "LINESTRING (500000 6650000, 500050 6650100, 500100 6650000)"}]}"#;
    let bend =
        features(&Folder::new().with("g.json", graph), &["g.json"])[2]["geometry"]["coordinates"][1].clone();
    // At 60° north, a degree of latitude is twice as long as one of longitude.
    let error = (bend[0].as_f64().unwrap() - 9.001).hypot(bend[1].as_f64().unwrap() - 60.001);
    assert!(error < 1e-9, "{bend}");
}

#[test]
fn graphml_keeps_ids_apart_and_has_scores_that_gephi_and_osmnx_both_take() {
    let written = |name, text: &str| {
        Folder::new().with(name, text).run(&[name, "--output-format", "graphml"]).success()
    };
    let odd = written("g.gml", "graph [ node [ id \"\u{1b}\" v 0.5 ] node [ id \"\\u{1b}\" v NaN ] ]");
    assert!(odd.contains(r#"id="\u{1b}""#) && odd.contains(r#"id="\u{5c}u{1b}""#), "{odd}");
    assert!(odd.contains(r#"attr.name="v" attr.type="double""#) && odd.contains(">NaN<"), "{odd}");
    let streets = written(
        "g.graphml",
        &STREETS.replace("\"length\"", "\"osmid\"").replace("target=\"3\"", "target=\"3\" id=\"7\""),
    );
    assert!(streets.contains(r#"target="3" id="7">"#), "{streets}");
    assert!(streets.contains(r#""betweenness" attr.type="double" yfiles.type="betweenness"/>"#), "{streets}");
}

#[test]
fn an_edge_has_its_name_from_the_shortest_of_its_repeats() {
    let table = "source,target,length,name\na,b,9,Long Way\nb,a,2,\"['Quai Nord', 'Pont Neuf']\"\nb,c,1,\n";
    let args = ["g.csv", "--measure", "edge-betweenness", "--weight", "length", "--output-format", "csv"];
    let csv = Folder::new().with("g.csv", table).run(&args).success();
    assert_eq!(csv, "rank,source,target,score,name\n1,a,b,2.0,Quai Nord / Pont Neuf\n2,b,c,2.0,\n");
}

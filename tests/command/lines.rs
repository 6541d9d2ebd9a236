//! From lines to scored lines, and back in.

use serde_json::json;

use crate::common::Folder;

const TOWN: &[u8] = include_bytes!("../../src/input/tests/fixtures/town.gpkg");
const STREETS: [&str; 3] = ["town.gpkg", "--layer", "streets"];
const OF_EDGES: [&str; 2] = ["--measure", "edge-betweenness"];

#[test]
fn edge_scores_go_out_as_one_layer_of_lines_with_their_attributes_and_reference_system() {
    let folder = Folder::new().with("town.gpkg", TOWN);
    let layer = |flags: &[&str]| {
        folder.run(&[&STREETS, &OF_EDGES[..], flags, &["--output-format", "geojson"]].concat()).json()
    };
    let scored = layer(&["--weighted"]);
    assert_eq!(scored["crs"]["properties"]["name"], "urn:ogc:def:crs:EPSG::32631");
    let features = scored["features"].as_array().unwrap();
    // The bridge is on no shortest path. The others make a tree, in which an edge joins all on its two sides.
    let scores = features.iter().map(|feature| feature["properties"]["edge_betweenness"].as_f64().unwrap());
    assert_eq!(Vec::from_iter(scores), [6.0, 10.0, 6.0, 10.0, 0.0, 6.0, 6.0]);
    let bridge = json!({
        "type": "Feature",
        "geometry": {"type": "LineString", "coordinates": [[0.0, 0.0], [0.0, 200.0], [600.0, 200.0], [600.0, 0.0]]},
        "properties": {
            "source": "3", "target": "1", "feature_id": 3, "name": "Bridge", "oneway": "T", "toll": 0.25,
            "weight": 1000.0, "edge_betweenness": 0.0,
        },
    });
    assert_eq!(features[4], bridge);
    // Each of the four parts that go both ways is two arcs.
    assert_eq!(layer(&["--directed"])["features"].as_array().unwrap().len(), 11);
}

#[test]
fn no_file_that_goes_with_the_input_is_written_over() {
    let folder = Folder::new().with("roads.shp", "").with("roads.DBF", "kept").with("town.gpkg", TOWN);
    let folder = folder.with("town.gpkg-wal", "kept");
    std::fs::create_dir_all(folder.path("table/month=1")).unwrap();
    let folder = folder.with("table/month=1/part.parquet", "kept");
    for [input, output] in
        [["roads.shp", "roads.DBF"], ["town.gpkg", "town.gpkg-wal"], ["table", "table/month=1/part.parquet"]]
    {
        folder.run(&[input, "--output", output, "--output-format", "csv"]).assert_refused(1, "is the input");
        assert_eq!(folder.read(output), "kept");
    }
}

#[test]
fn a_junction_is_listed_with_its_place() {
    let folder = Folder::new().with("town.gpkg", TOWN);
    let rows = folder
        .run(&[&STREETS[..], &["--weighted", "--top", "1", "--output-format", "csv"]].concat())
        .success();
    assert_eq!(rows, "rank,vertex,score,x,y\n1,2,13.0,300.0,0.0\n");
}

#[test]
fn geojson_reads_back_as_the_graph_that_was_written() {
    // `c` and `d` are in one place, `e` is in none, and `f` has no edge.
    let table = "from;to;minutes\na;b;0,5\nb;c;2\nc;a;7\nd;b;1\ne;d;1\nf;;\n";
    let places = "id,x,y\na,0,0\nb,5000,0\nc,900,900\nd,900,900\nf,1,1\n";
    let folder = Folder::new().with("town.gpkg", TOWN).with("g.csv", table).with("places.csv", places);
    let by_lanes = [&STREETS[..], &["--weight", "lanes", "--where", "lanes>0"]].concat();
    let ranking = |args: &[&str], flags: &[&str], keys: &[&str]| {
        let report =
            folder.run(&[args, flags, &["--weighted", "--all", "--output-format", "json"]].concat()).json();
        let rows = report["ranking"].as_array().unwrap().iter();
        let mut rows: Vec<String> =
            rows.map(|row| Vec::from_iter(keys.iter().map(|&key| row[key].to_string())).join(" ")).collect();
        rows.sort();
        (report["graph"].clone(), rows)
    };
    let cases: [(&[&str], &[&str]); 7] = [
        (&STREETS, &[]),
        (&STREETS, &OF_EDGES),
        (&STREETS, &["--directed"]),
        (&STREETS, &["--directed", "--measure", "edge-betweenness"]),
        (&by_lanes, &OF_EDGES),
        (&["g.csv", "--coordinates", "places.csv"], &[]),
        (&["g.csv", "--coordinates", "places.csv"], &["--directed"]),
    ];
    for (input, flags) in cases {
        folder.run(&[input, flags, &["--output", "out.geojson"]].concat()).success();
        for scoring in [&[][..], &["--directed"]] {
            let keys = &["vertex", "score", "x", "y"][..if input[0] == "g.csv" { 2 } else { 4 }];
            assert_eq!(
                ranking(&["out.geojson"], scoring, keys),
                ranking(input, scoring, keys),
                "{input:?} {flags:?} {scoring:?}"
            );
        }
    }
}

#[test]
fn the_map_follows_a_bent_line() {
    let folder =
        Folder::new().with("g.wkt", "LINESTRING (0 0, 0 900, 900 900, 900 0)\nLINESTRING (900 0, 450 0)\n");
    let svg = folder.run(&["g.wkt", "--output-format", "svg"]).success();
    let paths = svg.lines().filter(|line| line.starts_with("<path d=") && line.contains('L'));
    let segments = paths.flat_map(|path| path.split('M').skip(1)).map(|segment| {
        let numbers: Vec<&str> = segment.split(['L', ' ', '"']).collect();
        (numbers[0] == numbers[2], numbers[1] == numbers[3])
    });
    let (upright, level): (Vec<_>, Vec<_>) = segments.partition(|&(is_upright, _)| is_upright);
    assert_eq!((upright, level), (vec![(true, false); 2], vec![(false, true); 2]));
}

#[test]
fn the_flags_for_lines_say_where_they_do_nothing() {
    let folder = Folder::new().with("g.txt", "a b\n");
    let said = folder.run(&["g.txt", "--snap", "1", "--layer", "roads"]).stderr;
    assert!(
        said.contains("warning: only lines") && said.contains("warning: this file has no layers"),
        "{said}"
    );
    folder.run(&["g.txt", "--snap", "-1"]).assert_refused(2, "zero or more");
}

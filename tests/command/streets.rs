//! The studies that planners make: places, angular choice, closures, and layers for a GIS.

use serde_json::{Value, json};

use crate::common::Folder;

/// Two banks of a river that runs north, with a bridge at each end and a lane that leads to each bridge.
const TOWN: &str = r#"name,kind,WKT
South Bridge,bridge,"LINESTRING (1000 1000, 1300 1000)"
North Bridge,bridge,"LINESTRING (1000 1400, 1150 1500, 1300 1400)"
West Bank,quay,"LINESTRING (1000 1000, 1000 1400)"
East Bank,quay,"LINESTRING (1300 1000, 1300 1400)"
West Lane,lane,"LINESTRING (800 1000, 1000 1000)"
East Lane,lane,"LINESTRING (1300 1000, 1500 1000)"
Hill Lane,lane,"LINESTRING (800 1400, 1000 1400)"
Mill Lane,lane,"LINESTRING (1300 1400, 1500 1400)"
"#;
const OF_EDGES: [&str; 3] = ["--weighted", "--measure", "edge-betweenness"];

fn town() -> Folder {
    Folder::new().with("town.csv", TOWN)
}

fn rows(folder: &Folder, args: &[&[&str]]) -> Vec<Value> {
    let report = folder.run(&[&args.concat()[..], &["--all", "--output-format", "json"]].concat()).json();
    report["ranking"].as_array().unwrap().clone()
}

/// The highest of each street's parts, in the order of the names.
fn by_name(rows: &[Value], column: &str) -> Vec<(String, f64)> {
    let mut all = Vec::from_iter(
        rows.iter().map(|row| (row["name"].as_str().unwrap().to_owned(), row[column].as_f64().unwrap())),
    );
    all.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
    all.dedup_by_key(|own| own.0.clone());
    all
}

fn used(rows: &[Value]) -> String {
    let used = by_name(rows, "score").into_iter().filter(|(_, score)| *score > 0.0);
    Vec::from_iter(used.map(|(name, score)| format!("{name} {score}"))).join(", ")
}

#[test]
fn homes_walk_to_a_station_along_the_lines_that_they_are_nearest_to() {
    let building = json!({"type": "Feature", "properties": {}, "geometry": {"type": "Polygon",
        "coordinates": [[[1440, 1010], [1460, 1010], [1460, 1030], [1440, 1030], [1440, 1010]]]}});
    let folder = town()
        .with("homes.csv", "id,x,y,people\n1,900,990,30\n2,900,1020,10\n3,1320,1100,4\n4,1310,1100,2\n")
        .with("station.geojson", building.to_string());
    let with =
        |flags: &[&str]| used(&rows(&folder, &[&["town.csv", "--scale", "ordered"], &OF_EDGES, flags]));
    let weighed = with(&["--source-weight", "@homes.csv", "--target-weight", "@station.geojson"]);
    assert_eq!(weighed, "East Bank 6, East Lane 46, South Bridge 40, West Lane 40");
    let counted = with(&["--sources", "@homes.csv", "--targets", "@station.geojson"]);
    assert_eq!(counted, "East Bank 2, East Lane 4, South Bridge 2, West Lane 2");
    // From the homes on the lane, it is 100 + 300 + 150 m.
    let near = |radius| {
        with(&["--source-weight", "@homes.csv", "--targets", "@station.geojson", "--radius", radius])
    };
    assert_eq!([near("550"), near("549")], [weighed, "East Bank 6, East Lane 6".into()]);
    let told = folder.run(&["town.csv", "--vertex-weight", "@homes.csv"]).stderr;
    assert!(told.contains("snapped 4 places to the lines, and the farthest moved 20.0 m"), "{told}");
}

#[test]
fn places_that_cannot_be_meant_are_refused() {
    let folder = town()
        .with("far.csv", "x,y\n900000,5000000\n")
        .with("two.csv", "x,y,people,jobs\n900,990,3,4\n1400,990,1,1\n")
        .with("edges.txt", "a b\n")
        .with("point.geojson", r#"{"type": "Point", "coordinates": [5, 50]}"#);
    folder.run(&["town.csv", "--sources", "@far.csv"]).assert_refused(1, "km from any line");
    folder
        .run(&["town.csv", "--vertex-weight", "@two.csv"])
        .assert_refused(1, "several attributes hold numbers");
    folder.run(&["town.csv", "--vertex-weight", "@two.csv:jobs"]).success();
    folder.run(&["edges.txt", "--sources", "@point.geojson"]).assert_refused(2, "has no geometry");
}

#[test]
fn junctions_as_weights_make_scores_independent_of_the_cuts() {
    let cut = TOWN.replace(
        "(1000 1000, 1000 1400)",
        "(1000 1000, 1000 1100)\"\nWest Bank,quay,\"LINESTRING (1000 1100, 1000 1400)",
    );
    let folder = town().with("cut.csv", cut);
    let scores = |file, flags: &[&str]| by_name(&rows(&folder, &[&[file], &OF_EDGES, flags]), "score");
    assert_ne!(scores("town.csv", &[]), scores("cut.csv", &[]));
    assert_eq!(
        scores("town.csv", &["--vertex-weight", "junction"]),
        scores("cut.csv", &["--vertex-weight", "junction"])
    );

    let chain: String = (0..9).map(|at| format!("LINESTRING ({at}00 0, {}00 0)\n", at + 1)).collect();
    let folder = folder.with("chain.wkt", chain);
    let is_advised =
        |flags: &[&str]| folder.run(&[&["chain.wkt"], flags].concat()).stderr.contains("only join two lines");
    assert_eq!(
        [is_advised(&[]), is_advised(&["--vertex-weight", "length"]), is_advised(&["--angular"])],
        [true, false, false]
    );
}

#[test]
fn angular_rows_have_the_measures_of_space_syntax_for_each_radius() {
    let folder = town();
    let all = rows(&folder, &[&["town.csv", "--angular", "--radius", "inf,300"]]);
    let bridge = all.iter().find(|row| row["name"] == "South Bridge").unwrap();
    let number = |column: &str| bridge[column].as_f64().unwrap();
    // Within 300 m, its middle reaches only the two lanes, which lie straight ahead.
    assert_eq!(
        ["reach", "reach_inf", "reach_300", "depth_300", "score_300"].map(number),
        [7.0, 7.0, 2.0, 0.0, 0.0]
    );
    assert!(
        (number("nach") - (2.0 * number("score") + 1.0).ln() / (number("depth") + 3.0).ln()).abs() < 1e-12
    );
    assert!((number("nain") - 8f64.powf(1.2) / (number("depth") + 2.0)).abs() < 1e-12);
    let heading = folder.run(&["town.csv", "--angular", "--top", "0", "--output-format", "csv"]).success();
    assert_eq!(heading, "rank,source,target,score,name,reach,depth,nach,nain\n");
}

#[test]
fn what_angles_cannot_go_with_is_a_usage_error() {
    let folder = town().with("edges.txt", "a b\nb c\n").with("trips.csv", "from,to,trips\n1,2,5\n");
    folder.run(&["edges.txt", "--angular"]).assert_refused(2, "has no geometry");
    let others: [&[&str]; 12] = [
        &["--measure", "closeness"],
        &["--group", "1,2"],
        &["--within", "10%"],
        &["--approx", "0.1"],
        &["--checkpoint", "saved"],
        &["--compare"],
        &["--demand", "trips.csv"],
        &["--endpoints"],
        &["--invert-weights"],
        &["--knock-out", "2"],
        &["--communities"],
        &["--route", "1,2"],
    ];
    for flags in others {
        let outcome = folder.run(&[&["town.csv", "--angular"], flags].concat());
        outcome.assert_refused(
            2,
            if flags[0] == "--within" || flags[0] == "--approx" { "least turning" } else { "--angular" },
        );
    }
}

#[test]
fn a_closed_bridge_is_in_the_layer_with_its_change_in_each_radius() {
    let folder = town();
    let closing =
        ["town.csv", "--radius", "inf,700", "--remove-edge", "kind=bridge and name!='North Bridge'"];
    folder.run(&[&closing[..], &OF_EDGES, &["--output", "closed.geojson"]].concat()).success();
    let layer: Value = serde_json::from_str(&folder.read("closed.geojson")).unwrap();
    let features =
        Vec::from_iter(layer["features"].as_array().unwrap().iter().map(|own| own["properties"].clone()));
    assert_eq!(
        Vec::from_iter(features.iter().map(|own| own["removed"] == true)),
        [true, false, false, false, false, false, false, false]
    );
    for name in ["edge_betweenness", "edge_betweenness_700"] {
        let [now, before, change] =
            ["", "_before", "_change"].map(|kind| features[0][format!("{name}{kind}")].as_f64().unwrap());
        assert!(now == 0.0 && before > 0.0 && change == -before, "{name}");
    }
    // Four vertices on each bank.
    assert_eq!(features[1]["edge_betweenness"], 16.0);
    assert_eq!(rows(&folder, &[&["closed.geojson"], &OF_EDGES]).len(), 7);
}

#[test]
fn a_geopackage_reads_back_with_its_types_and_reference_system() {
    let folder = Folder::new().with("town.gpkg", include_bytes!("../../src/input/tests/fixtures/town.gpkg"));
    let streets = ["town.gpkg", "--layer", "streets"];
    folder.run(&[&streets[..], &["--angular", "--output", "out.gpkg"]].concat()).success();
    let layer =
        |input: &[&str]| folder.run(&[input, &["--angular", "--output-format", "geojson"]].concat()).json();
    let [direct, read_back] = [layer(&streets), layer(&["out.gpkg"])];
    assert_eq!(direct["crs"], read_back["crs"]);
    let [direct, read_back] = [direct, read_back].map(|layer| {
        let described = |own: &Value| {
            (
                own["geometry"].clone(),
                ["name", "toll", "lanes", "reach", "nach"].map(|key| own["properties"][key].clone()),
            )
        };
        Vec::from_iter(layer["features"].as_array().unwrap().iter().map(described))
    });
    assert_eq!((direct.len(), &direct), (7, &read_back));
}

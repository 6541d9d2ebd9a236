//! Lengths in metres on the ground, in any reference system.

use super::{read, warnings};
use crate::geo::ReferenceSystem;

const RADIUS: f64 = 6_378_137.0;
const ESRI_MERCATOR: &str = r#"PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],PARAMETER["Auxiliary_Sphere_Type",0.0],UNIT["Meter",1.0]]"#;
const JSON_MERCATOR: &str = r#"{"type": "ProjectedCRS", "name": "own", "base_crs": {"name": "WGS 84", "datum": {"name": "WGS 84",
    "ellipsoid": {"name": "WGS 84", "semi_major_axis": 6378137, "inverse_flattening": 298.257223563}}},
    "conversion": {"name": "own", "method": {"name": "Popular Visualisation Pseudo Mercator", "id": {"authority": "EPSG", "code": 1024}},
    "parameters": [{"name": "False easting", "value": 0, "unit": "metre"}]},
    "coordinate_system": {"axis": [{"name": "E", "direction": "east", "unit": "metre"}, {"name": "N", "direction": "north", "unit": "metre"}]}}"#;

fn layer(system: &str, points: &[[f64; 2]]) -> String {
    let system = serde_json::json!({"type": "name", "properties": {"name": system}});
    format!(r#"{{"type": "LineString", "coordinates": {points:?}, "crs": {system}}}"#)
}

/// The line must give no warning about its length.
fn length(system: &str, points: &[[f64; 2]]) -> f64 {
    let graph = read("g", layer(system, points)).unwrap();
    assert!(!warnings(&graph).contains("length"), "{system}: {}", warnings(&graph));
    graph.links.weights.unwrap()[0]
}

#[test]
fn a_stretched_projection_gives_the_length_that_degrees_give() {
    let degrees = [[5.57, 50.64], [5.58, 50.645], [5.59, 50.63]];
    let truth = length("EPSG:4326", &degrees);
    let mercator =
        degrees.map(|[x, y]| [x.to_radians(), y.to_radians().tan().asinh()].map(|own| own * RADIUS));
    for system in ["EPSG:3857", "ESRI:102100", ESRI_MERCATOR, JSON_MERCATOR] {
        assert!((length(system, &mercator) - truth).abs() < 1e-5, "{system}");
    }
    let grads = degrees.map(|point| point.map(|own| own / 0.9));
    assert!((length("EPSG:4807", &grads) - truth).abs() < 1e-5);
}

#[test]
fn a_projection_that_is_true_to_scale_keeps_its_plane_in_metres() {
    let in_feet = [[990_000.0, 212_000.0], [993_000.0, 216_000.0]];
    for system in ["EPSG:2263", "urn:ogc:def:crs,crs:EPSG::2263,crs:EPSG::5703", "EPSG:2263+5703"] {
        assert!((length(system, &in_feet) - 5000.0 * 1200.0 / 3937.0).abs() < 1e-9, "{system}");
    }
    // The code lies among those of longitude and latitude.
    assert_eq!(length("EPSG:4647", &[[32_486_000.0, 5_880_000.0], [32_486_300.0, 5_880_400.0]]), 500.0);
    let site = r#"LOCAL_CS["site",LOCAL_DATUM["site",32767],UNIT["foot",0.3048]]"#;
    assert_eq!(length(site, &[[10.123, 20.5], [10.123, 30.5]]), 3.048);
}

#[test]
fn another_planet_has_its_own_figure_or_is_refused() {
    let mars = r#"GEOGCS["Mars",DATUM["Mars",SPHEROID["Mars",3396190,0]],PRIMEM["Reference",0],UNIT["degree",0.0174532925199433]]"#;
    let line = [[10.0, 0.0], [11.0, 0.0]];
    assert!((length(mars, &line) - 3_396_190f64.to_radians()).abs() < 1e-6);
    assert!(read("g", layer("urn:ogc:def:crs:IAU_2015::49900", &line)).unwrap_err().contains("not on Earth"));
}

#[test]
fn a_system_that_is_not_known_is_told_of() {
    let graph = read("g", layer("EPSG:99999", &[[0.0, 0.0], [300.0, 400.0]])).unwrap();
    assert!(warnings(&graph).contains("`EPSG:99999` is not known, so a line's length is in the file's unit"));
    let endless = "PROJCS[".repeat(100_000);
    assert!(ReferenceSystem::of(&endless).is_some_and(|system| system.unit.is_none()));
}

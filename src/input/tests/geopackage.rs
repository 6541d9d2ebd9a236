//! GeoPackages as SQLite leaves them: with logs beside them, with views, and made to do harm.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rusqlite::Connection;
use tempfile::TempDir;

use super::lines::TOWN_AS_READ;
use super::{described, fixture, read_with, writers};
use crate::input::Extras;
use crate::{Control, Error, LoadOptions};

const WITHOUT_HIGH_STREET: &str = "1>2=800 4>3=1000 4-5=500 2-6=500";

/// The town after some statements. The connection stays open, as in a GIS.
fn edited(statements: &str) -> (Connection, PathBuf, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("town.gpkg");
    std::fs::write(&path, fixture("town.gpkg")).unwrap();
    let connection = Connection::open(&path).unwrap();
    connection.execute_batch("PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF").unwrap();
    connection.execute_batch(statements).unwrap();
    (connection, path, folder)
}

fn with_view(query: &str) -> Vec<u8> {
    let (_connection, path, _folder) = edited(&format!(
        "CREATE VIEW `a ``view` AS {query};
        INSERT INTO gpkg_geometry_columns VALUES ('a `view', 'geom', 'LINESTRING', 32631, 0, 0)"
    ));
    std::fs::read(path).unwrap()
}

fn layer(name: &str) -> LoadOptions {
    LoadOptions { layer: Some(name.into()), ..LoadOptions::default() }
}

fn files_in(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let entries = std::fs::read_dir(folder).unwrap().map(Result::unwrap);
    // Windows lets nobody read the locked bytes of the -shm.
    let content = |path| std::fs::read(path).unwrap_or_default();
    entries.map(|entry| (entry.file_name().into_string().unwrap(), content(entry.path()))).collect()
}

/// The streets, which must be the same from the folder and from an archive of it, and leave the folder as it is.
fn streets(path: &Path) -> String {
    let before = files_in(path.parent().unwrap());
    let graph = described(&crate::load(path, &layer("streets")).unwrap());
    assert!(files_in(path.parent().unwrap()) == before);
    let archive = writers::tar(&Vec::from_iter(before.iter().map(|(name, bytes)| (&name[..], bytes))));
    assert_eq!(described(&read_with("all.tgz", writers::gzip(&archive), &layer("streets")).unwrap()), graph);
    graph
}

#[test]
fn a_geopackages_layer_is_chosen_by_name_and_read_across_pages() {
    let layer = |name: Option<&str>, snap| {
        let options =
            LoadOptions { layer: name.map(String::from), snap, extras: Extras::All, ..Default::default() };
        read_with("town.gpkg", fixture("town.gpkg"), &options)
    };
    assert!(layer(None, None).unwrap_err().contains(
        "several layers hold lines: `streets` and `rails`; to choose one by its name, give --layer"
    ));
    assert!(layer(Some("verges"), None).unwrap_err().contains("no layer of lines is called `verges`"));
    let rails = layer(Some("Rails"), None).unwrap();
    let feet = rails.links.weights.as_ref().unwrap().iter().map(|metres| (metres * 3937.0 / 1200.0) as f32);
    assert_eq!(Vec::from_iter(feet), [&[1.0; 60][..], &[100.0]].concat());
    let last = |name| rails.links.attributes.find(name).unwrap().get(60);
    assert_eq!([last("gauge, \"mm\""), last("feature_id")], [Some("1435"), Some("61")]);
    // The rails are in feet.
    assert_eq!([0.3, 0.31].map(|metres| layer(Some("rails"), Some(metres)).unwrap().vertex_count()), [62, 2]);
}

#[test]
fn edits_in_a_write_ahead_log_are_read() {
    let (connection, path, _folder) = edited("PRAGMA journal_mode = WAL; DELETE FROM streets WHERE fid = 1");
    let alone = read_with("g", std::fs::read(&path).unwrap(), &layer("streets")).unwrap();
    assert_eq!(described(&alone), TOWN_AS_READ);
    assert_eq!(streets(&path), WITHOUT_HIGH_STREET);
    drop(connection);
    assert_eq!(streets(&path), WITHOUT_HIGH_STREET);
}

#[test]
fn an_unfinished_edit_is_left_out() {
    let (connection, path, _folder) = edited("BEGIN; DELETE FROM streets WHERE fid = 1");
    connection.cache_flush().unwrap();
    let alone = read_with("g", std::fs::read(&path).unwrap(), &layer("streets")).unwrap();
    assert_eq!(described(&alone), WITHOUT_HIGH_STREET);
    assert_eq!(streets(&path), TOWN_AS_READ);
}

#[test]
fn views_generated_columns_and_utf16_are_read() {
    let view = with_view("SELECT * FROM streets WHERE fid > 1");
    assert_eq!(described(&read_with("g", view, &layer("a `view")).unwrap()), WITHOUT_HIGH_STREET);

    let (town, _, folder) = edited("");
    let path = folder.path().join("wide.gpkg");
    let line: Vec<u8> =
        town.query_one("SELECT geom FROM streets WHERE fid = 2", [], |row| row.get(0)).unwrap();
    let connection = Connection::open(&path).unwrap();
    let tables = "PRAGMA encoding = 'UTF-16be';
        CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
        CREATE TABLE gpkg_geometry_columns AS
            SELECT 'rües' table_name, 'geom' column_name, 0 srs_id, 'GEOMCOLLECTION' geometry_type_name;
        CREATE TABLE rües (metres, länge AS (2 * metres), geom)";
    connection.execute_batch(tables).unwrap();
    connection.execute("INSERT INTO rües VALUES (21, ?)", [line]).unwrap();
    let options = LoadOptions { weight: Some("länge".into()), ..LoadOptions::default() };
    assert_eq!(described(&crate::load(path, &options).unwrap()), "1>2=42");
}

#[test]
fn a_view_that_never_ends_or_makes_huge_values_is_stopped() {
    let counting = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";
    let silent = format!("{counting} SELECT NULL geom FROM n WHERE i < 0");
    let loud = format!("{counting} SELECT geom FROM n CROSS JOIN rails WHERE fid = 61");
    for query in [&silent, &loud, "SELECT randomblob(900000000) geom"] {
        let error = read_with("g", with_view(query), &layer("a `view")).unwrap_err();
        assert!(error.starts_with('g') && error.contains("if the layer is a view"), "{query}: {error}");
    }
    let (bytes, control) = (with_view(&silent), Control::default());
    let source = crate::input::Source::Held { name: "g".into(), bytes: bytes.into() };
    // The layers are shown just before the view is run.
    let outcome = source.load_showing(&layer("a `view"), &control, &|_| control.cancel());
    assert!(matches!(outcome, Err(Error::Cancelled)));
}

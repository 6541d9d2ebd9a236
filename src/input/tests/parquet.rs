//! Parquet as other programs write it, held against the same rows as CSV.

use super::{described, fixture, read, read_with, warnings};
use crate::LoadOptions;

pub const FILES: [&str; 5] =
    ["pandas.parquet", "deltas.parquet", "checksums.parquet", "polars.parquet", "duckdb.parquet"];

/// The same as `payments` in fixtures/make.py.
fn payments() -> String {
    let row = |row: i32| {
        let (from, to) = (row * row % 41, row * 7 % 53);
        let payer = if row == 7 { String::new() } else { format!("é{from}") };
        let (amount, fee) = (f64::from(row % 9) / 4.0 + 1.0, f64::from(row + 1) / 100.0);
        let (month, day) = if row % 60 < 29 { (2, row % 60 + 1) } else { (3, row % 60 - 28) };
        format!("{payer},é{to},{from},{},{amount},{fee},2020-{month:02}-{day:02},{}\n", to - 3, row % 3 > 0)
    };
    (0..300)
        .map(row)
        .fold("payer,payee,from_no,to_no,amount,fee,day,directed\n".into(), |text, row| text + &row)
}

fn options(columns: [&str; 2], weight: &str, filters: &[&str]) -> LoadOptions {
    let filters = filters.iter().map(|filter| filter.parse().unwrap()).collect();
    LoadOptions {
        columns: Some(columns.map(String::from)),
        weight: Some(weight.into()),
        filters,
        ..Default::default()
    }
}

#[test]
fn every_writers_file_is_the_graph_of_the_same_rows_as_csv() {
    let choices = [
        options(["payer", "payee"], "amount", &[]),
        options(["from_no", "to_no"], "fee", &["day>=2020-02-29", "amount<2.5"]),
        options(["from_no", "payee"], "amount", &["directed=true"]),
    ];
    for (name, options) in FILES.iter().flat_map(|name| choices.iter().map(move |options| (name, options))) {
        let want = read_with("g.csv", payments(), options).unwrap();
        assert!(want.edge_count() > 50);
        assert_eq!(described(&read_with(name, fixture(name), options).unwrap()), described(&want), "{name}");
    }
}

#[test]
fn a_guess_at_the_ends_and_a_missing_end_are_told() {
    let said = warnings(&read("g", fixture("pandas.parquet")).unwrap());
    assert!(said.contains("`payer` and `payee`, which is a guess"), "{said}");
    let graph = read_with("g", fixture("pandas.parquet"), &options(["payer", "payee"], "fee", &[])).unwrap();
    assert!(warnings(&graph).contains("1 row with a target and no source"));
    let error =
        read_with("g", fixture("pandas.parquet"), &options(["payer", "tags"], "fee", &[])).unwrap_err();
    assert!(error.contains("there is no column `tags`; the columns are `payer`"), "{error}");
}

#[test]
fn a_wrong_checksum_is_blamed_on_its_column() {
    let whole = fixture("checksums.parquet");
    let options = options(["payer", "payee"], "amount", &[]);
    let want = described(&read_with("g", &whole, &options).unwrap());
    // Each column is one page of gzip.
    let pages = memchr::memmem::find_iter(&whole, b"\x1f\x8b\x08");
    let outcomes = pages.map(|start| {
        let mut bytes = whole.clone();
        // This is in the time of writing, which gzip's own checksum leaves out.
        bytes[start + 4] ^= 1;
        read_with("g", bytes, &options).map(|graph| assert_eq!(described(&graph), want)).err()
    });
    let blamed: Vec<String> =
        outcomes.flatten().map(|error| error.split('`').nth(1).unwrap().into()).collect();
    assert_eq!(blamed, ["payer", "payee", "from_no", "to_no", "amount", "fee", "day", "directed"]);
}

#[test]
fn a_folder_of_parts_is_one_table_and_a_table_can_name_the_vertices() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("year=2020")).unwrap();
    std::fs::create_dir(folder.path().join("year=2021")).unwrap();
    for name in ["year=2021/000000_0.c000", "year=2020/part-1.snappy.parquet", "_temporary.parquet"] {
        std::fs::write(folder.path().join(name), fixture("pandas.parquet")).unwrap();
    }
    let load = |filters| crate::load(folder.path(), &options(["from_no", "to_no"], "fee", filters));
    assert_eq!(load(&[]).unwrap().links.ends.len(), 600);
    assert_eq!(load(&["year>2020"]).unwrap().links.ends.len(), 300);
    std::fs::create_dir(folder.path().join("_delta_log")).unwrap();
    assert!(load(&[]).unwrap_err().to_string().contains("a Delta table"));

    let labels = folder.path().join("labels");
    std::fs::write(&labels, fixture("names.parquet")).unwrap();
    let graph = read_with("g", "1 2\n", &LoadOptions { labels: Some(labels), ..Default::default() }).unwrap();
    assert_eq!(described(&graph), "Ash, Ltd>Birch");
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let whole = fixture("polars.parquet");
    for length in (5..whole.len()).step_by(7) {
        assert!(read("g.parquet", &whole[..length]).unwrap_err().contains("truncated"), "{length}");
    }
}

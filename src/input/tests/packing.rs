//! Compression and archives.

use super::writers::{bzip2, gzip, tar, workbook, zip, zstd};
use super::{described, read, warnings};

const MATRIX: &str = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n";
const VECTOR: &str = "%%MatrixMarket matrix array real general\n2 1\n5\n6\n";

#[test]
fn every_member_of_a_joined_stream_is_read_and_a_cut_one_refused() {
    for pack in [gzip, bzip2, zstd] {
        let joined = [pack(b"a b\n"), pack(b"b c\n")].concat();
        assert_eq!(described(&read("g", &joined).unwrap()), "a>b b>c");
        (1..9).for_each(|cut| {
            assert!(read("g", &joined[..joined.len() - cut]).unwrap_err().contains("truncated or damaged"))
        });
    }
}

#[test]
fn the_graph_is_found_among_a_publishers_other_files() {
    let archives = [
        (
            "standard input",
            gzip(&tar(&[
                ("net/net_coord.mtx", VECTOR),
                ("net/net.mtx", MATRIX),
                ("net/net_nodename.txt", "x\ny\n"),
            ])),
        ),
        ("download.zip", zip(&[("readme.html", "<html>"), ("__MACOSX/._soc.mtx", "x"), ("soc.mtx", MATRIX)])),
        ("net.zip", zip(&[("net.txt", "About this network"), ("net.mtx", MATRIX)])),
        (
            "net.tar.bz2",
            bzip2(&tar(&[
                ("net/meta.net", "name: x"),
                ("net/README.net", "x"),
                ("net/out.net", "% sym unweighted\n2 1\n"),
            ])),
        ),
    ];
    archives
        .into_iter()
        .for_each(|(name, bytes)| assert_eq!(described(&read(name, bytes).unwrap()), "2-1", "{name}"));
}

#[test]
fn lines_in_an_archive_are_its_graph_only_if_it_has_no_other() {
    let line = ("map.geojson", r#"{"type": "LineString", "coordinates": [[0, 0], [300, 400]]}"#);
    assert_eq!(described(&read("x.zip", zip(&[line, ("notes.txt", "a b")])).unwrap()), "1>2=500");
    assert_eq!(described(&read("x.zip", zip(&[line, ("g.json", r#"[["a", "b"]]"#)])).unwrap()), "a>b");
}

#[test]
fn an_archive_without_one_clear_graph_is_refused() {
    assert!(
        read("x.zip", zip(&[("a.mtx", MATRIX), ("b.mtx", MATRIX)])).unwrap_err().contains("(a.mtx, b.mtx)")
    );
    assert!(read("x.zip", zip(&[("README", "x")])).unwrap_err().contains("holds no graph"));
    assert!(read("x.tar", &tar(&[("a.mtx", MATRIX)])[..530]).unwrap_err().contains("truncated"));
    assert!(
        read("x.zip", zip(&[("a.mtx", "%%MatrixMarket\n1")]))
            .unwrap_err()
            .starts_with("x.zip: a.mtx: line 2")
    );
    assert!(read("x", (0..5).fold(b"a b".to_vec(), |bytes, _| gzip(&bytes))).unwrap_err().contains("layers"));
}

#[test]
fn zeros_may_pad_a_stream() {
    for pack in [gzip, bzip2, zstd] {
        assert_eq!(described(&read("g", [pack(b"a b\n"), vec![0; 500]].concat()).unwrap()), "a>b");
    }
}

#[test]
fn a_table_of_vertices_is_not_the_graph_but_names_it() {
    let edges = ("edges.csv", "# source, target\n0,1\n");
    let archive =
        zip(&[("nodes.csv", "# index, name\n0,ash\n1,elm\n2,fir\n"), edges, ("gprops.csv", "a,b\n")]);
    assert_eq!(described(&read("trees.csv.zip", archive).unwrap()), "ash>elm fir");
    let archive = zip(&[("nodes.csv", "id,group\n0,x\n1,y\n"), edges]);
    assert_eq!(described(&read("trees.zip", archive).unwrap()), "0>1");
    assert_eq!(
        described(&read("net.zip", zip(&[("groups.csv", "a,x\n"), ("net.txt", "a b\n")])).unwrap()),
        "a>b"
    );
}

#[test]
fn what_is_not_supported_is_not_called_damaged() {
    let mut archive = zip(&[("g.txt", "a b\n")]);
    let directory = archive.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    archive[8] = 98;
    archive[directory + 10] = 98;
    let huge_window = [0x28, 0xb5, 0x2f, 0xfd, 0, 0xc0, 1, 0, 0];
    for (bytes, cause) in [
        (&archive[..], "method not supported: 98"),
        (&huge_window, "a window of"),
        (b"\x93NUMPY\x01\0", "NPY"),
    ] {
        let error = read("g", bytes).unwrap_err();
        assert!(error.contains(cause) && !error.contains("damaged"), "{error}");
    }
}

#[test]
fn a_workbook_is_read_as_its_user_sees_it() {
    let old = ("old", "hidden", "Source,Target\nx,y\ny,z");
    let read_sheets = |sheets: &[_]| {
        read("book", workbook("xl/book2.xml", sheets))
            .map(|graph| (described(&graph), warnings(&graph)))
            .unwrap()
    };
    for (cells, want, warning) in [
        ("Source,Target\na,b\nd,\nb,c", "a>b b>c d", ""),
        ("a,b,,see below\nb,c\nc,d", "a>b b>c c>d", ""),
        (",,Looks\nVertex 1,Vertex 2,Color\na,b\nb,c", "a>b b>c", ""),
        (",a,b,c,,a note\na,,1,\nb,,,1\nc,,,", "a>b=1 b>c=1", ""),
        ("Source,Target\na,b\nc,#N/A\n#N/A,d", "a>b c d", "`#N/A` is read as a missing value"),
        ("Source,Target\na,b\nb,=C1", "a>b", "1 formula was never computed"),
    ] {
        let (got, said) = read_sheets(&[old, ("Now", "visible", cells)]);
        assert!(
            got == want && said.contains(warning) && said.is_empty() == warning.is_empty(),
            "{cells}: {got} {said}"
        );
    }
    assert!(
        read_sheets(&[("A", "visible", old.2), ("B", "visible", old.2)]).1.contains("“B” would do as well")
    );
}

//! Compression and archives.

use super::writers::{bzip2, gzip, tar, zip, zstd};
use super::{described, read};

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

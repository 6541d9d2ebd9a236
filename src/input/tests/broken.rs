//! Each broken file gets its line and cause.

use super::read;

#[test]
fn broken_files_are_refused_with_line_and_cause() {
    let matrix = |rest| format!("%%MatrixMarket matrix coordinate real general\n{rest}");
    let cases: Vec<(&str, String, &str)> = vec![
        ("g.mtx", " \n".into(), "the file is empty"),
        ("g.mtx", matrix("2 2 2\n1 2 1\n"), "line 2: the header promises 2 entries"),
        ("g.mtx", matrix("2 2 1\r1 2 1\r\n2 1 1\n"), "line 4: more entries"),
        ("g.mtx", matrix("2 2 1\n0 2 1\n"), "line 3: id `0` is out of range"),
        ("g.mtx", matrix("2 2 2\n1 2 1\n2 1"), "line 4: the entry lacks its value"),
        ("g.mtx", matrix("2 2 1\n1 2 x\n"), "line 3: expected a number"),
        ("g.mtx", matrix("4000000000 4000000000 1\n1 2 1\n"), "line 2: too many vertices"),
        ("g.mtx", matrix("2 2 900000000000\n1 2 1\n"), "line 2: the header promises 900000000000"),
        ("g.graph", "3 2\n2\n1 3\n1\n".into(), "line 4: vertex 3 lists 1, but vertex 1 does not"),
        ("g.graph", "2 2\n2\n1\n".into(), "line 1: the header promises 2 edges"),
        ("g.graph", "2 1\n2\n1\n1\n".into(), "line 4: more lines"),
        ("g.gr", "p sp 2 3\na 1 2 5\n".into(), "line 1: the problem line promises 3"),
        ("g.txt", "a b\nc\n".into(), "line 2: expected two vertices"),
        ("g.txt", "a b\nNew York b\n".into(), "line 2: `New York b` has 3 fields"),
        ("g.txt", "1 2 3 4\n2 5\n1 5 6\n".into(), "line 1: `1 2 3 4` has 4 fields"),
        ("g.txt", "1 2 3 4\n2 3\n4\n".into(), "its neighbours, give --format adjlist"),
        ("g.txt", "# only a comment\n".into(), "no edges"),
        ("g.txt", "# Nodes: 9 Edges: 9\n1 2\n2 3".into(), "promises 9 edges"),
        ("g.txt", "a b\n\0\0\0\0".into(), "line 2: a NUL byte"),
        ("g.csv", "source,weight\na,1\n".into(), "line 1: the header names no source and target"),
        ("g.csv", "source,target,w\na,,1\n".into(), "line 2: no row has both"),
        ("g.csv", "source,target\n".into(), "no edges"),
        ("g.csv", "source,target\na,b\nSmith, J,b\n".into(), "line 3: `Smith, J,b` has 3 fields"),
        ("g.csv", "source,target\na,\"b\nb,c\n".into(), "line 2: a quote is not closed"),
        ("g.csv", "source,target,weight\na,b,1\nb,c".into(), "line 3: the last line lacks"),
        ("g.csv", ",a,b,c\na,0,1,0\nb,1,0,1\n".into(), "ends after 2 rows"),
        ("g.csv", "<!DOCTYPE html><html>".into(), "a web page"),
        ("g.txt", "{\"nodes\": []}".into(), "JSON"),
        ("g.txt", "digraph G {\na -- b\n}".into(), "line 2: expected `->`"),
        ("g.dot", format!("graph {}", "{".repeat(5000)), "nested"),
        ("g.json", "{\"nodes\": [{\"id\": \"a\"}],\n\"links\": [{\"source\": \"a\", \"target\": \"b\"}]}".into(), "line 2: the edge ends at `b`"),
        ("g.json", "[[0,1,1],[1,0,0],[1,0,0]]".into(), "looks like a matrix"),
        ("g.dl", "dl n=2\ndata:\n0 1\n1\n".into(), "ends too early"),
        ("g.dl", "dl n=2 format=edgelist1 labels embedded\ndata:\na b\nb c\n".into(), "line 4: `c` is one label more"),
        ("g.tntp", "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 1\nOrigin 1\n2 : 1;\n".into(), "ends in _net.tntp"),
        ("g.txt", "[(0, 1), (1, 2)]".into(), "a Python list"),
        ("g.csv", "nodedef>name VARCHAR\na\n".into(), "this is GDF"),
        ("g.txt", "1 a\n2 b\n#\n1 2\n".into(), "this is TGF"),
        ("g.gal", "2\n1 1\n2\n2 1\n1\n".into(), "this is a GAL file"),
        ("g.tab", "!table\n!version 300\n".into(), "this is MapInfo's TAB"),
        ("g.gml", "<?xml version='1.0'?>\n<a:B xmlns:gml='http://www.opengis.net/gml/3.2'/>".into(), "Geography"),
        ("g.txt", "*Node data\nID\na\n".into(), "VNA"),
        ("g.txt", "#header\nLEDA.GRAPH\nstring\n".into(), "this is LEDA"),
        ("g", "ARROW1\0\0".into(), "this is Arrow"),
        ("g", "X\n\0\0\0\u{3}".into(), "RDS"),
        ("g", "MATLAB 5.0 MAT-file".into(), "MATLAB"),
        ("g.gml", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]".into(), "line 3: the edge ends at `2`"),
        ("g.gml", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]".into(), "line 3: a second node"),
        ("g.gml", format!("graph [ {}", "a [ ".repeat(5000)), "nested"),
        ("g.graphml", format!("<graphml>{}", "<a>".repeat(5000)), "nested"),
        ("g.graphml", "<!DOCTYPE g [<!ENTITY e 'x'>]>\n<graphml><graph><node id='a'><data key='label'>&e;</data></node></graph></graphml>".into(), "line 2: the entity `e`"),
        ("g.gexf", "<!DOCTYPE g [<!ENTITY e 'x'>]>\n<gexf><graph><node id='&e;'/></graph></gexf>".into(), "line 2: malformed"),
        ("g.net", "*Vertices 2\n*Edges\n1 3\n".into(), "line 3: id `3` is out of range"),
        ("g.net", "*Vertices 2\n*Matrix\n0 1\n1\n".into(), "line 2: the matrix ends in row 2"),
        ("g.sif", "a pp b\nc pp\n".into(), "line 2: expected a vertex after"),
    ];
    let wrong = cases.iter().filter_map(|(name, content, cause)| {
        let outcome = read(name, content).map(|graph| super::described(&graph));
        (!outcome.as_ref().is_err_and(|error| error.starts_with(name) && error.contains(cause)))
            .then(|| format!("{cause:?} is not in {outcome:?}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

//! The forms that each of the less common formats takes, and the choice of one weight for a file.

use super::assert_read;
use crate::LoadOptions;

fn assert_files(cases: &[(&str, &str, &str)]) {
    assert_read("g", &LoadOptions::default(), cases);
}

#[test]
fn json() {
    assert_files(&[
        (
            r#"{"directed": false, "nodes": [{"id": "a", "x": NaN}, {"id": [0, 1]}], "edges": [{"source": "a", "target": [0,1]}]}"#,
            "a-[0, 1]",
            "",
        ),
        (
            r#"{"nodes": [{"name": "a"}, {"name": "NaN \u00e9"}], "links": [{"source": 1, "target": 0, "value": 3}]}"#,
            "NaN é>a=3",
            "",
        ),
        (r#"{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1}]}"#, "0>1", ""),
        (r#"{"nodes": [{"id": 5}, {"id": 1}], "links": [{"source": 0, "target": 1}]}"#, "5>1", "positions"),
        (
            r#"{"elements": {"nodes": [{"data": {"id": "7", "name": "a"}}, {"data": {"id": "8"}}], "edges": [{"data": {"source": "7", "target": "8", "weight": 2}}]}}"#,
            "a>8=2",
            "",
        ),
        (
            r#"[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]"#,
            "a>b",
            "",
        ),
        (
            r#"{"graph": {"nodes": {"a": {"label": "A"}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}"#,
            "A>b",
            "",
        ),
        (
            r#"{"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b", "weight": 4}], []]}"#,
            "a>b=4",
            "",
        ),
        (r#"{"b": ["a", "c"], "a": ["c"], "c": []}"#, "b>a b>c a>c", ""),
        (r#"[["a", "b", 2], ["b", "c", {"weight": 3}]]"#, "a>b=2 b>c=3", ""),
    ]);
}

#[test]
fn dot() {
    assert_files(&[
        (
            "/* x */ strict digraph \"a b\" { rankdir=LR; node [shape=box]\n a:p:n -> {b c} -> d // e\n f }",
            "a>b a>c b>d c>d f",
            "",
        ),
        (
            "graph { subgraph s { edge [weight=2] a -- b } b--\"c\\\"\" + \"d\"; a [label=\"A\"]; b [label=<<i>x</i>>] }",
            "A-b=2 b-c\"d=1",
            "",
        ),
    ]);
}

#[test]
fn ucinet_tntp_lgl_xgmml_and_dimacs() {
    assert_files(&[
        (
            "dl n = 3, format = nodelist1\nlabels embedded:\ndata:\nAda bob\nBob \"Cy Young\"\n",
            "Ada>bob bob>Cy Young",
            "",
        ),
        ("DL nr=2, nc=2\nrow labels:\na b\ncol labels:\nx y\ndata:\n1 0\n0 2\n", "a>x=1 b>y=2", ""),
        ("dl n=3 format=lowerhalf diagonal=absent\ndata:\n2\n0 3\n", "2-1=2 3-2=3", ""),
        (
            "dl n=2 nm=2 labels embedded\nlevel labels:\nx y\ndata:\na b\na 0 1\nb 0 0\na b\na 0 0\nb 1 0\n",
            "a>b=1",
            "only the first",
        ),
        (
            "<NUMBER OF NODES> 3\n~\tInit node\tTerm node\tCapacity\tLength (ft)\t;\n\t1\t2\t900\t5\t;\n",
            "1>2=5 3",
            "",
        ),
        ("<NUMBER OF NODES> 2\n70 90 900 5 ;\n", "70>90=5", ""),
        ("# a\nb 2\n# b\nc 3\n# d\n", "a-b=2 b-c=3 d", ""),
        ("#from,to\na,b\nb,c\n", "a>b b>c", ""),
        ("# edges\n1 2\n# more\n2 3\n", "1>2 2>3", ""),
        (
            "<graph directed='1'><node id='1' label='a'><att><graph><node xlink:href='#2'/></graph></att></node><node id='2'/><edge source='1' target='2' weight='3'/></graph>",
            "a>2=3",
            "",
        ),
        ("c-----\nc\np sp 2 1\na 1 2 4\n", "1>2=4", ""),
        ("a 0 7 4\na 7 9 5\n", "0>7=4 7>9=5", ""),
        ("*Vertices 2\n1 \"x&#34;y\"\n*Arcs\n2: 1 2 3\n", "x\"y>2=3", ""),
        ("2 1 1\n2 5\n1 6\n", "1-2=5", "a different weight at each of its ends"),
    ]);
}

#[test]
fn one_attribute_is_the_weight_of_every_edge() {
    let gexf = |edges| {
        format!(
            "<gexf><graph><attributes class='edge'><attribute id='0' title='distance'/></attributes><node id='a'/><node id='b'/>{edges}</graph></gexf>"
        )
    };
    let edge = "<edge source='a' target='b'><attvalue for='0' value='500'/></edge>";
    let with_own = format!("{edge}{}", edge.replace("'b'>", "'b' weight='5'>"));
    assert_files(&[
        (&gexf(edge), "a-b=500", ""),
        (&gexf(&with_own), "a-b=1 a-b=5", ""),
        (
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 cost 9 ] edge [ source 2 target 1 weight 5 cost 8 ] ]",
            "1-2=9 2-1=8",
            "`cost` is the weight",
        ),
        (
            "<graphml><key id='w' attr.name='weight'><default>2</default></key><key id='l' for='node' attr.name='label'><default>X</default></key><graph><node id='a'/><node id='b'><data key='l'>B</data></node><edge source='a' target='b'><data key='length'>7</data></edge></graph></graphml>",
            "X-B=2",
            "",
        ),
    ]);
    let by_name = LoadOptions { weight: Some("weight".into()), ..LoadOptions::default() };
    assert_read("g", &by_name, &[(&gexf(&with_own), "a-b=1 a-b=5", "")]);
}

#[test]
fn json_keys_and_directions_follow_each_writer() {
    assert_files(&[
        (
            r#"{"nodes": [{"ID": 1, "id": 0}, {"ID": 0, "id": 1}], "edges": [{"Source": 1, "source": 0, "target": 1}]}"#,
            "0>1",
            "",
        ),
        (
            r#"{"options": {"type": "mixed"}, "nodes": [{"key": "a", "attributes": {"id": "b"}}, {"key": "b"}],
                "edges": [{"source": "a", "target": "b", "undirected": true}, {"source": "b", "target": "a"}]}"#,
            "a-b b>a",
            "",
        ),
        (r#"{"options": {"type": "undirected"}, "edges": [{"source": "a", "target": "b"}]}"#, "a-b", ""),
        (
            r#"{"graphs": [{"edges": [{"source": "a", "target": "b", "directed": false}]}, {}]}"#,
            "a-b",
            "only the first",
        ),
        (r#"{"nodes": [{"name": "1"}, {"name": "0"}], "links": [{"source": 0, "target": 1}]}"#, "1>0", ""),
        (
            r#"{"nodes": [{"id": "1"}, {"id": "0"}], "links": [{"source": 0, "target": 1}]}"#,
            "0>1",
            "could be positions",
        ),
        (r#"{"nodes": [{"id": ["a b",1]}, {"id": ["ab", 1]}], "links": []}"#, r#"["a b", 1] ["ab", 1]"#, ""),
        (
            r#"[{"group": "nodes", "data": {"id": "a", "source": "x"}}, {"data": {"source": "a", "target": "a"}}]"#,
            "a>a",
            "",
        ),
    ]);
}

#[test]
fn dot_statements_may_name_an_edge_or_a_subgraph_again() {
    assert_files(&[
        ("strict graph { a -- b [weight=1]; edge [weight=3] b -- a [weight=9]; a -- b }", "a-b=9", ""),
        ("digraph { a -> b [key=k, weight=1]; a -> b [key=k, weight=9]; a -> b }", "a>b=9 a>b=1", ""),
        (
            "digraph { subgraph s { edge [weight=2] a b } x -> subgraph s { b -> <a> } }",
            "b>a=2 x>a=1 x>b=1",
            "",
        ),
        ("digraph { a -> b [dir=both]; b -> c [dir=back]; edge [dir=none] c -> d }", "a-b c>b c-d", ""),
        ("graph { a -- b [len=2]; b -- c; {a c} [label=x] }", "a-b=2 b-c=1", ""),
        ("graph { a -- b [len=2, weight=5] }", "a-b=5", "--weight len"),
    ]);
}

#[test]
fn ucinet_modes_tntp_headers_and_meta_edges() {
    let tntp = |header| format!("<NUMBER OF NODES> 2\n{header}\n~ counted last spring\n1 2 900 7 5 ;\n");
    assert_files(&[
        ("dl n=2\nrow labels:\na b\ncol labels:\nA B\ndiagonal absent\ndata:\n1\n1E+38\n", "a>b=1", ""),
        (
            "dl n=2\nlabels:\n\"Format\" \"Labels\"\nformat=fullmatrix\ndata:\n0 1\n0 0\n",
            "Format>Labels=1",
            "",
        ),
        ("dl n=2\nlabels:\nSize, Format\nformat el1\ndata:\n1 2\n", "Size>Format", ""),
        ("dl n=2\nrow labels:\nMary Mark\ncol labels:\nMa Ma\ndata:\n0 1\n0 0\n", "Mary>Mark=1", ""),
        ("dl n=2 labels embedded\ndata:\nAda B.\nAda 0 1\nBob 2 0\n", "Ada>Bob=1 Bob>Ada=2", ""),
        ("dl n=2 format=lh diagonal absent labels embedded\ndata:\nA B\nAda\nBob 2\n", "Bob-Ada=2", ""),
        ("dl n=2\nrow labels:\n10 20\ncol labels:\n1 2\ndata:\n0 1\n1 0\n", "10>2=1 20>1=1", ""),
        ("graph { \"a\" /* b */ + // c\n \"d\" -- e }", "ad-e", ""),
        ("dl nr=2 nc=2 format=edgelist1\ndata:\n1 2\n", "1>2", ""),
        ("dl nr=2 nc=2\ndata:\n0 1\n0 0\n", "1>2=1", "--two-mode"),
        ("dl nr=2 nc=2 labels embedded\ndata:\nx y\na 0 1\nb 1 0\n", "a>y=1 b>x=1", ""),
        (&tntp("~ Init node Term node Capacity Free Flow Time (min) Length (ft) ;"), "1>2=5", ""),
        (&tntp("~ first second capacity time length ;"), "1>2=7", "usual order"),
        (
            "<graph><node id='a'/><node id='b'/><edge source='a' target='b'><att name='__isMetaEdge' value='1'/></edge></graph>",
            "a b",
            "",
        ),
    ]);
}

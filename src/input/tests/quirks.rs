//! Files as people and programs write them.

use super::{described, read, read_with};
use crate::LoadOptions;

#[track_caller]
fn assert_all(name: &str, cases: &[(&str, &str)]) {
    let wrong: Vec<_> = cases
        .iter()
        .filter_map(|&(content, want)| {
            let got = read(name, content).map(|graph| described(&graph));
            (got.as_deref() != Ok(want)).then(|| format!("{content:?} gave {got:?}, not {want:?}"))
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn matrix_market() {
    assert_all(
        "g.mtx",
        &[
            ("%MatrixMarket MATRIX Coordinate PATTERN Symmetric \n\n3 3 1\n\n2 1", "2-1 3"),
            ("%%MatrixMarket matrix coordinate pattern general\n% 3 3 2\n1 2\n2 3\n", "1>2 2>3"),
            ("%%MatrixMarket matrix coordinate real general\n% 3 3 2\n1 2 5\n2 3 1D1\n", "1>2=5 2>3=10"),
            ("%%MatrixMarket matrix coordinate real general\n% 2 3 3\n1 2 5\n2 3 6\n", "1>2=5 2>3=6"),
            ("%%MatrixMarket matrix coordinate real general\n% 2020 1 2\n2 2 1\n1 2 0\n", "1>2=0"),
            ("%%MatrixMarket matrix coordinate integer general\n1 2 1\n1 2 7\n", "r1>c2=7 c1"),
            ("%%MatrixMarket matrix array real skew-symmetric\n3 3\n4\n0.0\n5\n", "2-1=4 3-2=5"),
            ("%%MatrixMarket matrix array complex hermitian\n2 2\n0 0\n0 1\n0 0\n", "2-1"),
            ("2 2 1\n1 2\n", "1>2"),
        ],
    );
}

#[test]
fn metis_and_dimacs() {
    assert_all(
        "g.graph",
        &[
            ("% c\n3 1\n\n3\n% c\n2\n", "2-3 1"),
            ("2 1 111 2\n9 5 5 2 7\n9 5 5 1 7\n", "1-2=7"),
            ("3 1\n2\n1", "1-2 3"),
        ],
    );
    assert_all(
        "g",
        &[
            ("c x\np edge 3 1\nn 1 5\ne 1 2\ne 2 1\n", "1-2 2-1 3"),
            ("p tw 2 1\n1 2\n", "1-2"),
            ("4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 1-4 2-3 3-4"),
        ],
    );
}

#[test]
fn edge_lists() {
    assert_all(
        "g.txt",
        &[
            ("007 7\n7 12345678901234567890\n", "007>7 7>12345678901234567890"),
            ("# c\na #b\n  # c\nC# a\n", "a>#b C#>a"),
            ("3 2\n10 20\n20 30\n", "10>20 20>30"),
            ("4 2\n10 20\n20 30\n", "4>2 10>20 20>30"),
            ("3 2\n10 20 5\n20 30 6\n", "10>20=5 20>30=6"),
            ("% bip unweighted\n% 2 1 2\n1 1\n1 2\n", "L1-R1 L1-R2"),
            ("% asym positive\n1 2 3 1999\n2 3 4\n", "1>2=3 2>3=4"),
            ("# Undirected graph: x\n# FromNodeId\tToNodeId\n1\t2\n", "1-2"),
            ("#node1\tnode2\tscore\nA\tB\t0.5\n", "A>B=0.5"),
            ("protein1 protein2 combined_score\n9606.A 9606.B 150\n", "9606.A>9606.B=150"),
            ("1 2\t0.5\n2 3\t0.25\n", "1>2=0.5 2>3=0.25"),
            ("a b 0,5\nb c 1,5\n", "a>b=0.5 b>c=1.5"),
            ("a b {'weight': 2, 'kind': 'x y'}\nb c {'weight': 3}\n", "a>b=2 b>c=3"),
            ("a b {}\nb c {}\n", "a>b b>c"),
            ("\"New York\" Boston\nBoston \"Los Angeles\"\n", "New York>Boston Boston>Los Angeles"),
            ("New York\tBoston\nSan Jose\tBoston\n", "New York>Boston San Jose>Boston"),
            ("a\tb\nb c\n", "a>b b>c"),
            ("1,2\n2,3\n", "1>2 2>3"),
            ("sp|P1|A sp|P2|B\n", "sp|P1|A>sp|P2|B"),
            ("a | b\nb | c\n", "a>b b>c"),
            ("n1 n2\nn3 n4\n", "n1>n2 n3>n4"),
            ("src1 dst1\nsrc2 dst2\n", "src1>dst1 src2>dst2"),
            ("source target 5\nsource a 1\n", "source>target=5 source>a=1"),
            ("u v\nv w\n", "u>v v>w"),
            ("a b\nc d\n", "a>b c>d"),
            ("a b # why\nb c\n", "a>b b>c"),
            ("a pp b c\nb pp d\nd pp e\n", "a>b a>c b>d d>e"),
            ("a b likes\nb c likes\n", "a>b b>c"),
            ("1 2 5\n2 3 6\n3 1 7\n", "1>2=5 2>3=6 3>1=7"),
        ],
    );
}

#[test]
fn tables() {
    assert_all(
        "g.csv",
        &[
            ("Id,TARGET,Type,source\n0,b,Undirected,a\n1,c,Directed,b\n", "a-b b>c"),
            ("sep=;\nFrom;To;Weight\na;b;0,5\n;;\nb;c;2\n", "a>b=0.5 b>c=2"),
            ("Friends, by year\n\nsource,target\na,b\n", "a>b"),
            ("Friends,,\n,,\nwho,whom,years\na,b,3\n", "a>b=3"),
            ("source_id,source_name,target_id,target_name\n1,a,2,b\n", "1>2"),
            ("\"\",\"x\",\"y\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n", "a>b b>c"),
            ("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a>b b>c"),
            ("Gene A,Gene B\nTP53,MDM2\n", "TP53>MDM2"),
            ("person,friend\nAda,Bob\n", "Ada>Bob"),
            ("who,knows,since\na,b,2020-01-10\n", "a>b"),
            ("left,right\n1,2\n", "1>2"),
            ("Ada,Bob\nCy,Dee\n", "Ada>Bob Cy>Dee"),
            ("a , \"b\"\n\"b\",\"say \"\"hi\"\", c\"\n", "a>b b>say \"hi\", c"),
            ("source,target\n#one,#two\n# a remark\n", "#one>#two"),
            ("source,target,note\na,b,\"two\nlines\"\nb,c,\nsource,target,note\nd,,\n", "a>b b>c d"),
            ("Ada Lovelace,Bob\nBob,Cy Young\n", "Ada Lovelace>Bob Bob>Cy Young"),
            (",a,b,c\na,0,2,\nb,0,0,3\nc,0,0,0\n", "a>b=2 b>c=3"),
            ("name;a;b\nb;1,5;0\na;0;0\n", "b>a=1.5"),
            ("\"X1\",\"a.b\"\n\"1\",0,1\n\"a b\",0,0\n", "1>a b=1"),
            ("a,b,c\n0,1,0\n0,0,1\n0,0,0\n", "a>b=1 b>c=1"),
            ("0,1,0\n0,0,1\n0,0,0\n", "1>2=1 2>3=1"),
        ],
    );
}

#[test]
fn markup() {
    assert_all(
        "g",
        &[
            (
                "Creator \"x\"\ngraph\n[ edge [ source 1 target 2 graphics [ value 9 ] ] directed 1 # c\nnode [ id 1 label \"A &amp; B&eacute;&yuml; & ]\" ] node [ id 2 ] ]",
                "A & Béÿ & ]>2",
            ),
            (
                "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 ] edge [ source 1 target 2 ] ]",
                "x [1]-x [2] x [1]-x [2]",
            ),
            (
                "<graphml><key id='d' for='edge' attr.name='length' attr.type='string'><default>4</default></key><graph edgedefault='directed'>\
             <node id='a'><data key='g'><y:ShapeNode><y:NodeLabel>A&#233;<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>\
             <node id='g'><graph><node id='g::b'/></graph></node><edge source='a' target='g::b'/>\
             <edge source='a' target='g' directed='false'><data key='d'> 2.5 </data></edge></graph></graphml>",
                "Aé>g::b=4 Aé-g=2.5",
            ),
            (
                "<gexf><graph defaultedgetype='directed'><attributes class='edge'><attribute id='0' title='Weight'/></attributes><nodes><node id='a' label='A'/>\
             <node id='b'/></nodes><edges><edge source='a' target='b'><attvalues><attvalue for='0' value='3'/></attvalues></edge>\
             <edge source='b' target='a' type='mutual'/></edges></graph></gexf>",
                "A>b=3 b-A=1",
            ),
        ],
    );
}

#[test]
fn pajek_and_sif() {
    assert_all(
        "g.net",
        &[
            (
                "*vertices 3\n*ARCS :1 \"likes\"\n1 2 c Blue\n*Edges\n2 3 2.5\n*Arcs\n3 1\n",
                "1>2=1 2-3=2.5 3>1=1",
            ),
            (
                "A title\n*Network x\n*Vertices 3\n2 \"b c\" 0.1 0.2\n*Edgeslist\n1 2 -3\n*Partition p\n*Vertices 3\n1\n1\n2\n",
                "1-b c 1-3",
            ),
            ("*Vertices 3 1\n*Matrix\n0 4\n", "1-3=4 2"),
            ("a b\n", "a>b"),
        ],
    );
    assert_all("g.sif", &[("a pp b c\nd\n", "a>b a>c d"), ("a b\tbinds to\tc d\ne f\n", "a b>c d e f")]);
}

#[test]
fn legacy_encodings() {
    assert_eq!(described(&read("g.csv", b"Zo\xeb,\x80\n\x1a").unwrap()), "Zoë>€");
    let names = [
        (encoding_rs::WINDOWS_1251, "Москва,Новосибирск"),
        (encoding_rs::WINDOWS_1250, "Łódź,Świętochłowice"),
        (encoding_rs::GBK, "北京市,上海市"),
        (encoding_rs::SHIFT_JIS, "とうきょう,大阪"),
    ];
    for (encoding, row) in names {
        let graph = read("g.csv", encoding.encode(&format!("from,to\n{row}\n")).0).unwrap();
        assert_eq!(described(&graph), row.replace(',', ">"));
    }
    let unmarked = b"a\0 \0b\0";
    assert!(read("g", unmarked).unwrap_err().ends_with("give --encoding utf-16"));
    let given = |name: &str| LoadOptions { encoding: Some(name.into()), ..Default::default() };
    assert_eq!(described(&read_with("g", unmarked, &given("utf-16")).unwrap()), "a>b");
    assert_eq!(described(&read_with("g", b"\xb3 b", &given("koi8-r")).unwrap()), "Ё>b");
    assert!(
        read_with("g", "a b", &given("klingon")).unwrap_err().contains("no encoding is called `klingon`")
    );
    let latin2 =
        b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xb3'/></graph></graphml>";
    assert_eq!(described(&read("g", latin2).unwrap()), "ł");
}

#[test]
fn flags_settle_columns_headers_and_formats() {
    let with = |content, change: &dyn Fn(&mut LoadOptions)| {
        let mut options = LoadOptions::default();
        change(&mut options);
        described(&read_with("g.csv", content, &options).unwrap())
    };
    assert_eq!(with("x,p,q\nk,a,b\n", &|options| options.columns = Some(["Q".into(), "2".into()])), "b>a");
    assert_eq!(with("p,q\na,b\n", &|options| options.header = Some(true)), "a>b");
    assert_eq!(with("from,to\na,b\n", &|options| options.header = Some(false)), "from>to a>b");
    assert_eq!(with("from,to,km,min\na,b,1,2\n", &|options| options.weight = Some("min".into())), "a>b=2");
    assert_eq!(with("a x b\n", &|options| options.format = "SIF".parse().ok()), "a>b");
}

#[test]
fn a_label_file_names_vertices_by_position_or_by_id() {
    let folder = tempfile::tempdir().unwrap();
    let with = |graph, labels| {
        let path = folder.path().join("names");
        std::fs::write(&path, labels).unwrap();
        read_with("g.txt", graph, &LoadOptions { labels: Some(path), ..LoadOptions::default() })
            .map(|graph| described(&graph))
    };
    assert_eq!(with("3 1\n1 2\n2 3\n", "Ada L\nBob, Jr\nCy\n").unwrap(), "Cy>Ada L Ada L>Bob, Jr Bob, Jr>Cy");
    assert_eq!(with("1 0\n", "x\nx\n").unwrap(), "x [1]>x [0]");
    assert_eq!(with("5 9\n9 7\n", "id,name\n9,\"B, b\"\n5,A\n4,unused\n").unwrap(), "A>B, b B, b>7 unused");
    assert_eq!(with("5 9\n", "5,Smith, J\n9,Lee, K\n").unwrap(), "Smith, J>Lee, K");
    assert_eq!(with("5 9\n", "5,ash,tree\n9,elm,tree\n").unwrap(), "ash>elm");
    assert_eq!(with("5 9\n", "kind;Label;Id\ntree;ash;5\ntree;elm;9\ntree;fir;1\n").unwrap(), "ash>elm fir");
    assert_eq!(with("s1 s2\n", "id,type,media\ns1,1,NY Times\ns2,1,CNN\n").unwrap(), "NY Times>CNN");
    assert_eq!(with("5 9\n", "5 New York\n9 Boston\n").unwrap(), "New York>Boston");
    assert!(with("1 2\n", "a\nb\nc\n").unwrap_err().contains("3 names for vertices 1 to 2"));
    assert!(with("1 2\n", "1 a\n1 b\n").unwrap_err().contains("line 2: vertex `1` is named twice"));
}

#[test]
fn what_was_assumed_is_said() {
    let notices = read("g.csv", "Zoë;Al\nBo;Zoe\u{308}\nBo;Bo\nZoe\u{308};Bo\n")
        .unwrap()
        .diagnostics()
        .iter()
        .map(|told| crate::app::wording::FLAGS.marked(told) + "\n")
        .collect::<String>();
    for said in ["separated by semicolons", "warning: the first row", "columns 1 and 2", "look the same"] {
        assert!(notices.contains(said), "{said}: {notices}");
    }
    let typed = read("g.csv", "from,to\nAl,Bo\nbo,Cy\n").unwrap();
    assert!(
        typed.diagnostics().iter().any(|told| told.message.contains("`Bo` and `bo` are spelled differently"))
    );
}

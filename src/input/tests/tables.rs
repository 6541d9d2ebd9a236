//! Tables that could be read in more than one way.

use super::{assert_read, read_with};
use crate::{LoadOptions, Repeats};

fn assert_tables(cases: &[(&str, &str, &str)]) {
    assert_read("g.csv", &LoadOptions::default(), cases);
}

#[test]
fn matrices() {
    assert_tables(&[
        ("0,.5,0\n.5,0,2\n0,2,0\n", "1>2=0.5 2>1=0.5 2>3=2 3>2=2", ""),
        ("1,.5,0\n.5,1,0\n0,0,1\n", "1>1=1 1>2=0.5 2>1=0.5 2>2=1 3>3=1", ""),
        ("NaN,2,5\n2,NaN,0\n5,0,NaN\n", "1>2=2 1>3=5 2>1=2 3>1=5", ""),
        (",2,5\n2,,0\n5,0,\n", "1>2=2 1>3=5 2>1=2 3>1=5", ""),
        ("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",0,0,1\n\"3\",0,0,0\n", "1>2=1 2>3=1", ""),
        (",a,b\na,FALSE,TRUE\nb,FALSE,FALSE\n", "a>b=1", ""),
        (",ash,elm\nash,,x\nelm,,\n", "ash>elm=1", ""),
        ("0,1,2\n0,1,0\n0,0,1\n0,0,0\n", "0>1=1 1>2=1", ""),
        ("a,0,1,0\nb,0,0,1\nc,0,0,0\n", "a>b=1 b>c=1", ""),
        ("0\n2,0\n0,3,0\n", "2-1=2 3-2=3", ""),
        (",chess,golf\nAda,1,0\nBob,1,1\nCy,0,0\n", "Ada>chess=1 Bob>chess=1 Bob>golf=1 Cy", ""),
        ("1,0,0,1\n0,1,0,0\n0,0,1,0\n", "r1>c1=1 r1>c4=1 r2>c2=1 r3>c3=1", "not square"),
        (",b,c,d\na,1,0,0\nb,0,1,0\nc,0,0,1\n", "a>b=1 b>c=1 c>d=1", "no namesake"),
    ]);
    let without_header = LoadOptions { header: Some(false), ..LoadOptions::default() };
    let frame = "0,1,2,3\n1,0,1,0\n2,0,0,0\n3,0,0,0\n";
    assert_read("g.csv", &without_header, &[(frame, "1>2=1 1>3=2 1>4=3 2>1=1 2>3=1 3>1=2 4>1=3", "")]);
    assert_read("g.csv", &LoadOptions { header: Some(true), ..without_header }, &[(frame, "1>2=1 3", "")]);
}

#[test]
fn the_ends_are_found_in_any_columns() {
    assert_tables(&[
        (":START_ID,role,:END_ID\na,x,b\nb,y,c\n", "a>b b>c", ""),
        (
            ",geometry,mm_len,node_start,node_end\n0,\"L (0 0, 1 1)\",2,0,1\n1,\"L (1 1, 2 2)\",5,1,2\n",
            "0>1=2 1>2=5",
            "",
        ),
        ("ash\tpp\telm\nelm\tpp\tfir\n", "ash>elm elm>fir", ""),
        (
            "park_id,user_id,visits\n7,101,2\n7,102,5\n4,101,9\n4,105,1\n9,102,1\n",
            "7>101=2 7>102=5 4>101=9 4>105=1 9>102=1",
            "",
        ),
        (
            "ride,started_at,start_name,start_id,end_name,end_id\nR1,2020-01-01,a,1,b,2\nR2,2020-01-02,b,2,c,3\n",
            "a>b b>c",
            "",
        ),
        ("1600000000 7 8\n1600000020 8 9\n1600000040 9 7\n1600000040 7 5\n", "7>8 8>9 9>7 7>5", ""),
        ("no,foo,bar,baz\ne1,ash,elm,2\ne2,elm,fir,5\ne3,ash,fir,1\n", "ash>elm=2 elm>fir=5 ash>fir=1", ""),
        ("0,1\nash,elm\nelm,fir\n", "ash>elm elm>fir", ""),
        ("A\tB\tHow\nash\telm\tx\t-\nelm\tfir\tx\t-\nfir\tgum\ty\t-\n", "ash>elm elm>fir fir>gum", ""),
        ("ID A\tID B\tHow\nash\telm\tx\t-\nelm\tfir\tx\t-\nfir\tgum\ty\t-\n", "ash>elm elm>fir fir>gum", ""),
        ("name,interaction\na (pp) b,pp\nb (pd) c,pd\n", "a>b b>c", ""),
        ("interaction,name,shared name\npp,a (pp) b,a (pp) b\npp,b (pp) c,b (pp) c\n", "a>b b>c", ""),
        ("SUID,name\n7,a (pp) b\n8,b (pp) c\n9,c (pp) d\n", "a>b b>c c>d", ""),
        ("TF,Target,Source\nash,elm,curated\nelm,fir,curated\n", "ash>elm elm>fir", "--columns 3,2"),
        ("Id,Label\n0,ash\n1,elm\n2,fir\n", "0>ash 1>elm 2>fir", "a table of vertices"),
        ("foo,bar\nash,elm\nelm,fir\n", "foo>bar ash>elm elm>fir", "give --header"),
        ("('a', 'b c')\n('b c', 'd')\n", "a>b c b c>d", ""),
        ("(0, 0) (0, 1) {'weight': 2}\n", "(0, 0)>(0, 1)=2", ""),
        ("source, target\n\"Smith, J\", \"Lee, K\"\n", "Smith, J>Lee, K", ""),
    ]);
}

#[test]
fn adjacency_lists() {
    assert_tables(&[
        ("a b c\nb c\nc\n", "a>b a>c b>c", ""),
        ("a: b, c\nb: c\nd:\n", "a>b a>c b>c d", ""),
        ("a 2\nb {'weight': 3}\nc {'weight': 4}\nd 0\n", "a>b=3 a>c=4 d", ""),
        ("1 2 3\n2 3\n3 4\n4 5 6\n5 6\n", "1>2 1>3 2>3 3>4 4>5 4>6 5>6", "--columns 1,2"),
    ]);
    assert_read("g.adjlist", &LoadOptions::default(), &[("1 2 3\n2 3 4\n", "1>2 1>3 2>3 2>4", "")]);
}

#[test]
fn numbers_are_read_in_the_style_of_their_column() {
    assert_tables(&[
        ("a,b,\"1,200\"\nb,c,900\n", "a>b=1200 b>c=900", "`1,200` may be"),
        ("a,b,\"1,200\"\nb,c,\"1,200.5\"\n", "a>b=1200 b>c=1200.5", ""),
        ("a;b;1,200\nb;c;0,5\n", "a>b=1.2 b>c=0.5", ""),
        ("a;b;1.200\nb;c;1.200,5\n", "a>b=1200 b>c=1200.5", ""),
        ("a;b;1.200\nb;c;900\n", "a>b=1200 b>c=900", "`1.200` may be"),
        ("1\t2\t1 200,5\n2\t3\t1\u{a0}200\n", "1>2=1200.5 2>3=1200", ""),
        ("a,b,1.234\nb,c,2\n", "a>b=1.234 b>c=2", ""),
        ("a;b;0.5\nb;c;0,5\n", "a>b=0.5 b>c=0.5", "others a decimal comma"),
        ("a b {'weight': np.float64(2.0)}\nb c {'x': 1, 'weight': np.int64(3)}\n", "a>b=2 b>c=3", ""),
        ("a,b,{'weight': 1}\nb,c,{'x': 2, 'weight': 5}\n", "a>b=1 b>c=5", ""),
    ]);
}

#[test]
fn what_other_programs_did_to_a_table_is_undone() {
    assert_tables(&[
        ("from,to\n1,2.0\n2,1e+05\n100000,007\n", "1>2 2>100000 100000>007", "one vertex"),
        ("from,to\n2,2.0\n2.0,2.1\n", "2>2.0 2.0>2.1", "two vertices"),
        ("from,to,weight\na,b,1\nc,NA,NA\nd,NA,NA\n", "a>b=1 c d", "missing value"),
        ("from,to\nZA,NA\nNA,BW\n", "ZA>NA NA>BW", ""),
        ("from,to\nCl,\"NA\"\n", "Cl>NA", "read as a vertex"),
        (
            "Var1,Var2,value\na,a,0\na,b,1\na,c,0\nb,a,0\nb,b,0\nb,c,2\nc,a,0\nc,b,0\nc,c,0\n",
            "a>b=1 b>c=2",
            "melted",
        ),
        ("source,target,weight\nsource,target,1\ntarget,z,2\n", "source>target=1 target>z=2", ""),
    ]);
    assert_read(
        "g.sif",
        &LoadOptions::default(),
        &[("# a remark here\n#a co #b\n#b co #c\n", "#a>#b #b>#c", "")],
    );
}

#[test]
fn light_edges_are_dropped_and_their_vertices_stay() {
    let options = LoadOptions { min_weight: Some(0.3), ..LoadOptions::default() };
    assert_read("g", &options, &[("a b 0.3\nb c -0.9\nc d 0.1\n", "a>b=0.3 c d", "")]);
    assert!(read_with("g", "a b\n", &options).unwrap_err().contains("the file has no weights"));
    assert!(read_with("g", "a b 1\nb c\n", &options).unwrap_err().contains("line 2"));
}

#[test]
fn repeats_add_up_for_each_direction_or_for_both_and_then_meet_the_least_weight() {
    let edges = |log: &str, min_weight, directed| {
        let graph =
            read_with("g", log, &LoadOptions { repeats: Repeats::Sum, min_weight, ..LoadOptions::default() })
                .unwrap();
        let network = crate::engine::network::Network::new(
            &graph,
            crate::engine::network::edge_options::EdgeOptions {
                directed,
                weighted: true,
                ..Default::default()
            },
        )
        .unwrap();
        let edge = |&[u, v]: &[u32; 2]| {
            let length = network.length(u, v) * network.unit;
            format!("{}{}={length} ", graph.labels.get(u as usize), graph.labels.get(v as usize))
        };
        network.ends.iter().map(edge).collect::<String>()
    };
    let calls = "a b\nb a\na b\nb c\nc b\nc d\n";
    assert_eq!(edges(calls, None, false), "ab=3 bc=2 cd=1 ");
    assert_eq!(edges(calls, None, true), "ab=2 ba=1 bc=1 cb=1 cd=1 ");
    assert_eq!(edges(calls, Some(2.0), false), "ab=3 bc=2 ");
    assert_eq!(edges(calls, Some(2.0), true), "ab=2 ");
    assert_eq!(edges("a b 0\na b 5\nb c 2\na b 4\n", None, false), "ab=9 bc=2 ");
}

#[test]
fn thousands_of_names_are_numbered_in_the_order_of_first_mention() {
    let mut rng = fastrand::Rng::with_seed(1);
    let name =
        |number: usize| if number.is_multiple_of(3) { number.to_string() } else { format!("user{number}") };
    // A row without a target gives a vertex and no link.
    let mut row = |at: usize| {
        [name(rng.usize(..3000)), if at % 700 == 699 { String::new() } else { name(rng.usize(..3000)) }]
    };
    let rows: Vec<[String; 2]> = (0..5000).map(&mut row).collect();
    let text: String = rows.iter().map(|[source, target]| format!("{source},{target}\n")).collect();
    let graph = read_with("g.csv", format!("source,target\n{text}"), &LoadOptions::default()).unwrap();

    let mut seen = std::collections::HashSet::new();
    let in_order = rows.iter().flatten().filter(|name| !name.is_empty() && seen.insert(*name));
    assert!((0..graph.vertex_count()).map(|v| graph.labels.get(v)).eq(in_order.map(String::as_str)));
    let links = graph.links.ends.iter().map(|ends| ends.map(|v| graph.labels.get(v as usize).into_owned()));
    assert!(links.eq(rows.iter().filter(|row| !row[1].is_empty()).cloned()));
}

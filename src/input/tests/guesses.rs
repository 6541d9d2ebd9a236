//! A reading is silent only where the file leaves no other, and a warning's option leads to the right graph.

use super::{assert_read, read, read_with};
use crate::{LoadOptions, Repeats};

fn assert_tables(cases: &[(&str, &str, &str)]) {
    assert_read("g.csv", &LoadOptions::default(), cases);
}

fn with_filters(conditions: &[&str]) -> LoadOptions {
    LoadOptions {
        filters: conditions.iter().map(|text| text.parse().unwrap()).collect(),
        ..LoadOptions::default()
    }
}

#[test]
fn ends_among_several_candidates_are_a_guess() {
    assert_tables(&[
        (
            "person,group,city\nann,chess,Bree\nbob,chess,Dale\nann,golf,Dale\n",
            "ann>chess bob>chess ann>golf",
            "a guess",
        ),
        (
            "person,club,rating\nann,chess,1\nbob,chess,2\nann,golf,4\n",
            "ann>chess=1 bob>chess=2 ann>golf=4",
            "",
        ),
        ("from_port,to_port,from_firm,to_firm\na,b,x,y\nb,c,y,z\na,c,z,x\n", "a>b b>c a>c", "--columns 3,4"),
        ("start,end,gene\n10,15,ash\n20,27,elm\n30,31,ash\n", "10>15 20>27 30>31", "a guess"),
        ("from,to,trip_id\na,b,7\nb,c,3\n", "a>b b>c", ""),
        ("source,target,from_firm,to_firm\na,b,x,y\nb,c,y,z\na,c,z,x\n", "a>b b>c a>c", ""),
        (
            "staff_id,first,last,manager_id\n1,Ada,Lee,\n2,Ben,Roe,1\n3,Cy,Fox,2\n4,Di,Ash,2\n",
            "2>1 3>2 4>2",
            "",
        ),
        (
            "Ann Ash Bo Ash\nAnn Ash Cy Elm\nBo Ash Cy Elm\nCy Elm Di Elm\n",
            "Ann>Bo Ann>Cy Bo>Cy Cy>Di",
            "names hold spaces",
        ),
    ]);
}

#[test]
fn two_series_of_ids_are_told_apart_on_request() {
    let invoices = "invoice_id,customer_id\n1,2\n2,2\n";
    assert_tables(&[
        (invoices, "1>2 2>2", "give --two-mode"),
        ("person_id,friend_id\n1,2\n2,3\n", "1>2 2>3", ""),
    ]);
    let two_mode = LoadOptions { two_mode: true, ..LoadOptions::default() };
    assert_read(
        "g.csv",
        &two_mode,
        &[
            (invoices, "invoice_id:1>customer_id:2 invoice_id:2>customer_id:2", ""),
            ("1 2\n2 2\n", "L1>R2 L2>R2", ""),
            ("0,1,0\n0,0,1\n0,0,0\n", "r1>c2=1 r2>c3=1 r3 c1", ""),
            ("dl n=2 format=edgelist1\ndata:\n1 1\n", "r1>c1 r2 c2", ""),
        ],
    );
}

#[test]
fn what_a_spreadsheet_or_r_did_to_names_is_told() {
    assert_tables(&[
        ("from,to\n1.41827E+18,52\n52,7\n", "1.41827E+18>52 52>7", "have been rounded"),
        (
            "from,to\n4,9.007407407340741e+17\n900740740734074087,4.0\n",
            "4>900740740734074087 900740740734074087>4",
            "one vertex",
        ),
        ("from,to\nElm Vale,Ash\nAsh,Elm.Vale\n", "Elm Vale>Ash Ash>Elm Vale", "how R spells"),
        (
            ",ash,elm,fir\nash,0,1,0\nelm City,0,0,1\nfir,0,0,0\n",
            "ash>elm City=1 elm City>fir=1",
            "differ in their names",
        ),
        ("from,to\nAnn,Bo\nCy,Ann; Bo\n", "Ann>Bo Cy>Ann; Bo", "lists several"),
        ("ash #elm\n#elm fir\n", "ash>#elm #elm>fir", ""),
        ("from,to,weight\na,b,2\nTotal,,2\n", "a>b=2", ""),
    ]);
}

#[test]
fn a_column_may_say_which_rows_go_both_ways() {
    assert_tables(&[
        ("from,to,direction\na,b,undirected\nb,c,directed\n", "a-b b>c", ""),
        ("from,to,oneway\na,b,False\nb,c,yes\n", "a-b b>c", ""),
        ("from,to,direction\na,b,in\nb,c,out\n", "a>b b>c", "`in` in column `direction`"),
        ("from,to,type\na,b,chemical\nb,c,Undirected\n", "a>b b-c", ""),
    ]);
}

#[test]
fn conditions_choose_rows_and_edges_without_weighting_them() {
    let table = "from,to,score,month,day,kind\na,b,900,3,2020-01-05,x\nb,c,150,03,2020-02-01,y\nc,d,700,4,2021-01-01,\n";
    let cases: [(&[&str], &str); 6] = [
        (&["score>=700"], "a>b c>d"),
        (&["month=3"], "a>b b>c"),
        (&["month=3", "score<900"], "b>c"),
        (&["day<=2020-01"], "a>b"),
        (&["kind!=x"], "b>c c>d"),
        (&["kind="], "c>d"),
    ];
    for (conditions, want) in cases {
        assert_read("g.csv", &with_filters(conditions), &[(table, want, "")]);
    }
    let dot = "digraph { edge [kind=x] a -> b; b -> c [kind=y] }";
    assert_read("g", &with_filters(&["kind=x"]), &[(dot, "a>b c", "")]);
    for (condition, cause) in
        [("size>1", "no column `size`"), ("kind=z", "nothing meets"), ("kind>1", "line 2")]
    {
        assert!(
            read_with("g.csv", table, &with_filters(&[condition])).unwrap_err().contains(cause),
            "{condition}"
        );
    }
    let light = LoadOptions { min_weight: Some(700.0), ..LoadOptions::default() };
    assert!(read_with("g.csv", table, &light).unwrap_err().contains("--where 'score>=700'"));
}

#[test]
fn a_json_list_of_records_is_a_table() {
    let flights = r#"[{"km": 9, "origin": "a", "destination": "b", "via": "x"}, {"origin": "b", "destination": "c,\"d", "km": 4, "via": "y"}]"#;
    assert_tables(&[
        (flights, "a>b b>c,\"d", ""),
        ("{\"from\": 1, \"to\": 2}\n{\"from\": 2, \"to\": 3}\n", "1>2 2>3", ""),
        (r#"{"count": 1, "data": [{"payer": "a", "payee": "b", "value": 2}]}"#, "a>b=2", ""),
        (r#"[["source", "target"], ["a", "b"]]"#, "a>b", ""),
    ]);
    let columns = LoadOptions { columns: Some(["via".into(), "origin".into()]), ..LoadOptions::default() };
    assert_read(
        "g.json",
        &columns,
        &[(flights, "x>a y>b", ""), (r#"{"links": [{"via": 1, "origin": 2}]}"#, "1>2", "")],
    );
}

#[test]
fn an_undirected_adjacency_gives_each_edge_once() {
    let text = r#"{"directed": false, "nodes": [{"id": "a"}, {"id": "b"}],
        "adjacency": [[{"id": "b", "weight": 4}, {"id": "b", "weight": 1}], [{"id": "a", "weight": 4}, {"id": "a", "weight": 1}]]}"#;
    assert_read(
        "g",
        &LoadOptions { repeats: Repeats::Sum, ..LoadOptions::default() },
        &[(text, "a-b=5", "")],
    );
}

#[test]
fn models_and_geometry_are_refused_by_name() {
    let cases = [
        ("; made up\n[JUNCTIONS]\n a 10\n[PIPES]\n 1 a b\n", "EPANET"),
        ("function mpc = two\nmpc.baseMVA = 100;\n", "MATPOWER"),
        (" 0, 100.00, 33 / two\n\n\n 1,'ASH',138.0\n", "PSS/E"),
        ("<?xml version='1.0'?><osm version='0.6'/>", "OpenStreetMap"),
        (r#"{"osm3s": {}, "elements": [{"type": "node", "id": 1}]}"#, "OpenStreetMap"),
        ("trip_id,stop_id,stop_sequence\nT,5,1\n", "GTFS"),
        (r#"[{"CXVersion": "2.0"}, {"nodes": []}]"#, "CX"),
        (r#"{"type": "Topology", "arcs": []}"#, "TopoJSON"),
        (r#"{"geometryType": "esriGeometryPolyline", "features": []}"#, "Esri's JSON"),
    ];
    for (text, name) in cases {
        let cause = read("g", text).unwrap_err();
        assert!(cause.contains(name) && cause.contains("which is not read: "), "{cause}");
    }
}

//! The flags that choose which pairs count, and the files that they read.

use crate::common::Folder;

/// The path a–b–c–New York, with a head count for each place.
fn folder() -> Folder {
    Folder::new().with("g.csv", "source,target\na,b\nb,c\nc,New York\n")
}

/// Each vertex's score as `name=score`, the highest first, without the zeros; and the messages.
fn scores(folder: &Folder, args: &[&str]) -> (String, String) {
    let outcome = folder.run(&[args, &["--output-format", "json"]].concat());
    let (said, json) = (outcome.stderr.clone(), outcome.json());
    let rows = json["ranking"].as_array().unwrap().iter().filter(|row| row["score"] != 0.0);
    let rows =
        rows.map(|row| format!("{}={}", row["vertex"].as_str().unwrap(), row["score"].as_f64().unwrap()));
    (rows.collect::<Vec<_>>().join(" "), said)
}

#[test]
fn several_radii_give_a_column_each_and_the_first_ranks() {
    let csv =
        folder().run(&["g.csv", "--radius", "2,3,1.5", "--top", "1", "--output-format", "csv"]).success();
    assert_eq!(csv, "rank,vertex,score,score_2,score_3,score_1.5\n1,b,1.0,1.0,2.0,0.0\n");
}

#[test]
fn an_infinite_radius_is_a_column_for_all_pairs() {
    for (measure, row) in [
        ("betweenness", "1,b,1.0,1.0,2.0"),
        ("harmonic", "1,b,2.5,2.5,2.5"),
        ("closeness", "1,b,0.75,0.75,0.75"),
    ] {
        let args =
            ["g.csv", "--measure", measure, "--radius", "2,inf", "--top", "1", "--output-format", "csv"];
        assert_eq!(folder().run(&args).success(), format!("rank,vertex,score,score_2,score_inf\n{row}\n"));
    }
}

#[test]
fn degree_stands_beside_any_measure_and_says_what_it_leaves_out() {
    let csv = folder().run(&[
        "g.csv",
        "--measure",
        "betweenness,degree",
        "--sources",
        "a",
        "--top",
        "1",
        "--output-format",
        "csv",
    ]);
    assert_eq!(csv.success(), "rank,vertex,score,betweenness,degree,bottleneck\n1,b,1.0,1.0,2.0,false\n");
    let (degrees, said) =
        scores(&folder(), &["g.csv", "--measure", "degree", "--radius", "1", "--checkpoint", "saved"]);
    assert_eq!(degrees, "b=2 c=2 a=1 New York=1");
    assert!(said.contains("degree counts neighbours"), "{said}");
}

#[test]
fn subsets_come_as_names_or_from_files_as_people_save_them() {
    for list in [
        "a\nNew York\n",
        "\u{feff}name\r\n\"a\"\r\nNew York,\r\n\r\n",
        "# hubs\na\n New York \na",
        "Our hubs\n\na\nNew York\n",
        "Hubs\nwhy,node\nport,a\nairport,New York\n",
        "a,port\nNew York,airport\n",
    ] {
        let folder = folder().with("list.txt", list);
        assert_eq!(
            scores(&folder, &["g.csv", "--sources", "@list.txt", "--targets", "c,a"]).0,
            "b=1 c=0.5",
            "{list}"
        );
    }
    let misspelled = folder().with("list.txt", "aa,port\nNew York,airport\nc,x\n");
    assert!(
        scores(&misspelled, &["g.csv", "--sources", "@list.txt"])
            .1
            .contains("warning: list.txt: `aa` is no vertex")
    );
    let handles = Folder::new().with("g.txt", "@ann @bo\n@bo @cy\n");
    assert_eq!(scores(&handles, &["g.txt", "--sources", "@ann"]).0, "@bo=0.5");
    assert_eq!(scores(&handles, &["g.txt", "--directed", "--reverse", "--sources", "@cy"]).0, "@bo=1");
}

#[test]
fn weights_come_from_a_file_in_any_dialect() {
    let files = [
        "a 2\nb 0\nc 1\nNew York 1000.5\n",
        "name;population\na;2\nb;0\nc;1\nNew York;1.000,5\n",
        ",place,people\n0,a,2\n1,b,0\n2,c,1\n3,New York,1000.5\n",
    ];
    for file in files {
        let (got, said) = scores(&folder().with("w", file), &["g.csv", "--vertex-weight", "@w"]);
        assert!(got == "b=2003 c=2001" && !said.contains("warning"), "{file}: {got} {said}");
    }
    let (got, said) = scores(&folder().with("w", "a,2\nc,3\n"), &["g.csv", "--vertex-weight", "@w"]);
    assert!(got == "b=6" && said.contains("warning: w: 2 vertices have no weight"), "{got} {said}");
}

#[test]
fn weights_come_from_the_attributes_of_every_format_that_has_them() {
    let files = [
        (
            "g.gml",
            "graph [ node [ id 1 pop 2 ] node [ id 2 pop 9 ] node [ id 3 pop 3.5 ]\nedge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
        ),
        (
            "g.graphml",
            r#"<graphml><key id="d0" for="node" attr.name="pop"><default>2</default></key><graph>
            <node id="1"/><node id="2"/><node id="3"><data key="d0">3.5</data></node>
            <edge source="1" target="2"/><edge source="2" target="3"/></graph></graphml>"#,
        ),
        (
            "g.gexf",
            r#"<gexf><graph><attributes class="node"><attribute id="0" title="pop"><default>2</default></attribute></attributes>
            <nodes><node id="1"/><node id="2"/><node id="3"><attvalues><attvalue for="0" value="3.5"/></attvalues></node></nodes>
            <edges><edge source="1" target="2"><attvalues><attvalue for="0" value="8"/></attvalues></edge><edge source="2" target="3"/></edges></graph></gexf>"#,
        ),
        (
            "g.xgmml",
            r#"<graph xmlns="http://www.cs.rpi.edu/XGMML"><node id="1"><att name="pop" value="2"/></node><node id="2"><att name="pop" value="0"/></node>
            <node id="3"><att name="pop" value="3.5"/></node><edge source="1" target="2"/><edge source="2" target="3"/></graph>"#,
        ),
        (
            "g.json",
            r#"{"nodes": [{"id": 1, "pop": 2}, {"id": 2, "pop": 1}, {"data": {"id": 3, "pop": "3.5"}}],
            "links": [{"source": 1, "target": 2}, {"source": 2, "target": 3}]}"#,
        ),
    ];
    for (name, text) in files {
        assert_eq!(
            scores(&Folder::new().with(name, text), &[name, "--vertex-weight", "pop"]).0,
            "2=7",
            "{name}"
        );
    }
    let folder = Folder::new().with("g.txt", "1 2\n2 3\n").with("nodes.csv", "id,pop\n1,2\n2,8\n3,3.5\n");
    assert_eq!(scores(&folder, &["g.txt", "--labels", "nodes.csv", "--vertex-weight", "pop"]).0, "2=7");
}

#[test]
fn demand_comes_from_a_table_and_is_never_halved() {
    let files = [
        "a,c,2\nNew York,b,0.5\n",
        "trips\tdestination\torigin\n2\tc\ta\n0.5\tb\tNew York\n",
        "year,from,to,total\n1,a,c,1\n2,a,c,1\n1,New York,b,0.5\n1,a,a,9\n",
    ];
    for file in files {
        assert_eq!(scores(&folder().with("od", file), &["g.csv", "--demand", "od"]).0, "b=2 c=0.5", "{file}");
    }
    let (got, said) = scores(&folder().with("od", files[0]), &["g.csv", "--demand", "od", "--directed"]);
    assert!(
        got == "b=2" && said.contains("warning: a demand of 0.5, in 1 pair, is between places"),
        "{said}"
    );
}

#[test]
fn tntp_trips_keep_out_of_zones() {
    let network = "<NUMBER OF ZONES> 3\n<NUMBER OF NODES> 4\n<FIRST THRU NODE> 4\n<END OF METADATA>\n\
                   1 2 0 1 ;\n2 3 0 1 ;\n1 4 0 5 ;\n4 3 0 5 ;\n";
    let trips =
        "<NUMBER OF ZONES> 3\n<TOTAL OD FLOW> 7.5\n<END OF METADATA>\n\nOrigin 1\n 2 : 1.0; 3 : 6.5;\n";
    let folder =
        Folder::new().with("g_net.tntp", network).with("trips", trips).with("cut", &trips[..trips.len() - 9]);
    let run = |more: &[&str]| scores(&folder, &[&["g_net.tntp", "--directed", "--weighted"], more].concat());
    let (got, said) = run(&["--demand", "trips"]);
    assert!(got == "4=6.5" && !said.contains("ordinary") && !said.contains("warning"), "{got} {said}");
    let (got, said) = run(&[]);
    assert!(got == "2=1" && said.contains("the 3 zones are ordinary vertices"), "{got} {said}");
    assert!(run(&["--demand", "cut"]).1.contains("is the file truncated?"));
}

#[test]
fn a_fault_in_a_list_is_an_error_with_its_file_and_line() {
    let cases = [
        ("--sources", "@f", "a\nParis\n", "f: line 2: no vertex is called Paris"),
        ("--targets", "@f", "\n", "f: the file is empty"),
        ("--targets", "@f", "# none\n", "f: line 1: the file names no vertex"),
        (
            "--vertex-weight",
            "@f",
            "a,1\nb,-2\n",
            "f: line 2: a weight is a number of zero or more, but this one is `-2`",
        ),
        ("--vertex-weight", "@f", "z,1\nb,2\n", "f: line 1: no vertex is called z"),
        ("--vertex-weight", "@f", "a,1\nb,2\na,3\n", "f: line 3: `a` has a second weight"),
        ("--vertex-weight", "@f", "name,size\na,\nb,1\n", "f: line 2: a weight is a number of zero or more"),
        ("--vertex-weight", "@f", "a,0\n", "f: no vertex has a weight above zero"),
        ("--demand", "f", "a,b,1\nb,x,1\n", "f: line 2: no vertex is called x"),
        ("--demand", "f", "a,b,1\nb,c,-1\n", "f: line 2: an amount is a number of zero or more"),
        (
            "--demand",
            "f",
            "a,b,1\nb,c\n",
            "f: line 2: an amount is a number of zero or more, but this one is missing",
        ),
        ("--demand", "f", "p,q,r,s\na,b,1,2\n", "f: line 1: the header does not say which columns"),
        ("--demand", "f", "origin,destination,amount\n", "f: line 1: there is no demand"),
    ];
    for (flag, argument, content, cause) in cases {
        folder().with("f", content).run(&["g.csv", flag, argument]).assert_refused(1, cause);
    }
    let folder = folder().with("n.csv", "id,label,pop\na,A,1\nb,B,-4\n").with("f", "a\n");
    folder
        .run(&["g.csv", "--labels", "n.csv", "--vertex-weight", "pop"])
        .assert_refused(1, "n.csv: line 3: a weight is");
    folder
        .run(&["g.csv", "--labels", "n.csv", "--vertex-weight", "age"])
        .assert_refused(2, "they have `label`, `pop`");
    folder.run(&["g.csv", "--sources", "@f", "--output", "f"]).assert_refused(1, "will not be written over");
}

#[test]
fn flags_without_a_meaning_together_say_why() {
    let cases: [(&[&str], &str); 8] = [
        (
            &["--measure", "closeness", "--targets", "a"],
            "--targets has no meaning; --sources says from where",
        ),
        (&["--measure", "harmonic", "--demand", "f"], "--demand has no meaning"),
        (&["--measure", "edge-betweenness", "--endpoints"], "already counts for its first and last edge"),
        (&["--demand", "f", "--sources", "a"], "in place of --sources, --targets, --vertex-weight"),
        (&["--reverse"], "--reverse needs --directed"),
        (&["--radius", "0"], "above zero"),
        (&["--radius", "2,2"], "the same distance twice"),
        (&["--radius", "2", "--approx", "0.1"], "--approx draws from all pairs alike"),
    ];
    cases
        .iter()
        .for_each(|(flags, cause)| folder().run(&[&["g.csv"], *flags].concat()).assert_refused(2, cause));
    let said = scores(&folder(), &["g.csv", "--radius", "2", "--reductions", "d"]).1;
    assert!(said.contains("reduction d is off: it would lose track of how far apart a pair is"), "{said}");
}

#[test]
fn a_header_tells_the_weights_from_the_names_whatever_the_order_and_the_accents() {
    let folder = Folder::new().with("g.csv", "source,target\nKöln,b\nb,c\n");
    for weights in
        ["people,name\n5,Köln\n1,b\n2,c\n", "name,kind,people\nKo\u{308}ln,city,5\nb,,1\nc,farm,2\n"]
    {
        std::fs::write(folder.path("w.csv"), weights).unwrap();
        let run = folder.run(&["g.csv", "--vertex-weight", "@w.csv", "--output-format", "csv", "--top", "1"]);
        assert_eq!(run.stdout, "rank,vertex,score\n1,b,10.0\n", "{weights}");
    }
}

#[test]
fn titles_units_totals_and_ids_are_no_part_of_a_list() {
    let demands = [
        "Trips in 2020\norigin,destination,trips\n,,per day\na,c,2\nNew York,b,0.5\nTotal,,2.5\nSource: a survey\n",
        "trip_id,origin_zone,dest_taz,count\n7,a,c,2\n8,New York,b,0.5\n",
        r#"[{"to": "c", "from": "a", "flow": 2}, {"to": "b", "from": "New York", "flow": 0.5}]"#,
    ];
    for file in demands {
        let (got, said) = scores(&folder().with("od", file), &["g.csv", "--demand", "od"]);
        assert!(got == "b=2 c=0.5" && !said.contains("warning"), "{file}: {got} {said}");
    }
    for (file, want, is_guess) in
        [("trip_id,from,to\n1001,a,c\n", "b=1", false), ("from,to,mode\na,c,3\n", "b=3", true)]
    {
        let (got, said) = scores(&folder().with("od", file), &["g.csv", "--demand", "od"]);
        assert!(got == want && said.contains("warning") == is_guess, "{file}: {got} {said}");
    }
    let weights =
        "Census, 2020\n\nplace,code,people\n,,heads\na,x,2\nb,x,0\nc,y,1\nNew York,y,1000.5\nTotal,,1003.5\n";
    let (got, said) = scores(&folder().with("w", weights), &["g.csv", "--vertex-weight", "@w"]);
    assert!(got == "b=2003 c=2001" && said.contains("skipped 3 rows"), "{got} {said}");
}

#[test]
fn measurements_are_no_names() {
    let nodes = "Sizes of places\nname;size\na;20.5\nb;3\nc;7\nNew York;8\nTotal;38.5\n";
    assert_eq!(scores(&folder().with("n", nodes), &["g.csv", "--labels", "n"]).0, "b=2 c=2");
}

#[test]
fn the_other_columns_of_the_labels_follow_the_scores_as_inert_text() {
    let nodes = "id,name,=kind,score\nb,Birch,+tree,-1\nc,Cedar,,2\n";
    let outcome =
        folder().with("n", nodes).run(&["g.csv", "--labels", "n", "--top", "2", "--output-format", "csv"]);
    assert_eq!(
        outcome.stdout,
        "rank,vertex,score,'=kind,labels_score\n1,Birch,2.0,'+tree,-1\n2,Cedar,2.0,,2\n"
    );
}

#[test]
fn names_may_stand_in_one_row_and_places_without_names() {
    let folder = Folder::new()
        .with("g", "1 2\n2 3\n")
        .with("n", "ash,elm,fir\n")
        .with("p.txt", "0.5 1 0\n7.5 2 0\n2.5 1 0\n");
    assert_eq!(scores(&folder, &["g", "--labels", "n"]).0, "elm=1");
    let map = folder.run(&["g", "--coordinates", "p.txt", "--output-format", "geojson"]).json();
    let middle =
        map["features"].as_array().unwrap().iter().find(|own| own["properties"]["betweenness"] == 1.0);
    assert_eq!(middle.unwrap()["geometry"]["coordinates"], serde_json::json!([7.5, 2.0]));
}

#[test]
fn only_the_graph_s_own_file_gets_advice_on_its_encoding() {
    let folder = folder().with("unmarked", "a\0 \0b\0");
    assert!(folder.run(&["unmarked"]).stderr.contains("give --encoding utf-16"));
    for flags in [["--sources", "@unmarked"], ["--labels", "unmarked"]] {
        let said = folder.run(&[&["g.csv"], &flags[..]].concat()).stderr;
        assert!(said.contains("a NUL byte") && !said.contains("--encoding"), "{said}");
    }
}

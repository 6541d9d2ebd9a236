//! Removals, knock-outs, communities and routes in batch mode.

use serde_json::json;

use crate::common::{Folder, Outcome};

/// Two triangles, joined by a short bridge and by a long ferry.
const TOWN: &str = "source,target,length,name\na,b,1,Quai\nb,c,1,Quai\nc,a,1,\nc,d,0.1,Pont Neuf\n\
                    d,e,0.2,\ne,f,1,\nf,d,1,\na,f,9,Ferry\n";

fn town() -> Folder {
    Folder::new().with("town.csv", TOWN)
}

fn ask(folder: &Folder, flags: &str) -> Outcome {
    folder.run(&Vec::from_iter(
        ["town.csv"].into_iter().chain(flags.split(' ').map(|flag| &*flag.replace('~', " ").leak())),
    ))
}

fn csv(flags: &str) -> String {
    ask(&town(), &format!("--output-format csv {flags}")).success()
}

#[test]
fn a_removal_gives_the_scores_before_the_change_and_the_pairs_cut_off() {
    let outcome = ask(&town(), "--weighted --remove c --remove-edge f,a --output-format csv");
    assert!(
        outcome.stderr.contains("without c and f – a: 4 edges are gone, and 6 pairs are cut off"),
        "{}",
        outcome.stderr
    );
    assert_eq!(
        outcome.success(),
        "rank,vertex,score,before,change\n1,a,0.0,0.0,0.0\n2,b,0.0,0.0,0.0\n3,d,0.0,6.0,-6.0\n4,e,0.0,0.0,0.0\n5,f,0.0,0.0,0.0\n"
    );
    let report = ask(&town(), "--remove c --remove-edge f,a --output-format json").json();
    assert_eq!(report["removed"], json!({"vertices": ["c"], "edges": [["f", "a"]], "pairs_cut_off": 6}));
    assert_eq!((&report["graph"]["vertices"], &report["graph"]["edges"]), (&json!(5), &json!(4)));
}

#[test]
fn an_edge_is_closed_by_its_ends_its_name_or_a_file() {
    let folder =
        town().with("plain.txt", "d c\n").with("ranked.csv", "rank,source,target,score\n1,c,d,9.0\n");
    for edge in ["d,c", "Pont~Neuf", "@plain.txt", "@ranked.csv"] {
        let flags =
            format!("--weighted --measure edge-betweenness --top 1 --output-format csv --remove-edge {edge}");
        assert_eq!(
            ask(&folder, &flags).success(),
            "rank,source,target,score,name,before,change\n1,a,f,9.0,Ferry,0.0,9.0\n"
        );
    }
}

#[test]
fn every_network_is_without_what_was_removed_and_says_so() {
    let folder = town().with("places.csv", "id,lon,lat\na,1,1\nb,1,2\nc,2,2\nd,3,2\ne,4,2\nf,4,1\n");
    for (extension, record) in [
        ("graphml", ">b, c – d</data>"),
        ("gexf", "<description>removed: b, c – d</description>"),
        ("geojson", r#""removed": {"vertices":["b"],"edges":[["c","d"]],"pairs_cut_off":0}"#),
        ("svg", "change of betweenness, without b and Pont Neuf (c – d)</title>"),
    ] {
        ask(
            &folder,
            &format!("--coordinates places.csv --remove b --remove-edge c,d --output out.{extension}"),
        )
        .success();
        let written = folder.read(&format!("out.{extension}"));
        let is_marked = written.contains(r#""name":"Pont Neuf","removed":true"#);
        let is_named = is_marked || extension == "svg";
        assert!(written.contains(record) && written.contains("Pont Neuf") == is_named, "{written}");
        assert_eq!(is_marked, extension == "geojson");
        assert!(extension == "svg" || written.contains("betweenness_change"));
    }
    let again = folder.run(&["out.graphml", "--output-format", "json"]).json();
    assert_eq!((&again["graph"]["vertices"], &again["graph"]["edges"]), (&json!(5), &json!(5)));
}

#[test]
fn knock_outs_list_their_steps() {
    assert_eq!(
        csv("--weighted --knock-out 1"),
        "step,vertex,score,components,largest,largest_by_degree,largest_at_random,largest_before\n1,c,6.0,1,5,5,5.0,6\n"
    );
    assert!(csv("--weighted --knock-out 2").contains("\n2,f,4.0,2,2,2,"));
    let of_edges = csv("--weighted --measure edge-betweenness --knock-out 2");
    assert!(of_edges.starts_with("step,source,target,score,components,largest,name,largest_by_degree,"));
    assert!(of_edges.contains("\n1,c,d,9.0,1,6,Pont Neuf,6,6.0,6\n2,a,f,9.0,2,3,Ferry,"));
    let outcome = ask(&town(), "--remove c --knock-out 99");
    assert!(outcome.stderr.contains("nothing is left to remove after 5 steps"));
    assert_eq!(outcome.success().lines().count(), 6);
}

#[test]
fn communities_are_a_column_and_go_out_with_the_network() {
    assert_eq!(
        csv("--weighted --communities --top 2"),
        "rank,vertex,score,community\n1,c,6.0,1\n2,d,6.0,2\n"
    );
    let report = ask(&town(), "--communities=2 --measure edge-betweenness --all --output-format json").json();
    assert_eq!(
        report["communities"],
        json!({"count": 2, "modularity": 0.25, "sizes": [3, 3], "stopped_early": false})
    );
    assert!(report["ranking"][0]["community"].is_null() && report["ranking"][7]["community"].is_u64());
    assert!(
        ask(&town(), "--communities --output-format graphml")
            .success()
            .contains(r#"attr.name="community" attr.type="long""#)
    );
    assert!(
        ask(&town(), "--communities --output-format svg")
            .success()
            .contains("2 communities, modularity 0.250")
    );
    assert!(
        ask(&town(), "--communities=1 --remove c,f")
            .stderr
            .contains("warning: the graph has 2 components already")
    );
}

#[test]
fn a_route_lists_a_path_and_counts_them_all() {
    assert_eq!(
        csv("--weighted --route c,e"),
        "step,vertex,distance,name\n0,c,0.0,\n1,d,0.1,Pont Neuf\n2,e,0.3,\n"
    );
    assert!(csv("--weighted --route c,e --remove-edge c,d").ends_with("2,f,10.0,Ferry\n3,e,11.0,\n"));
    assert!(ask(&town(), "--route b,e").stderr.contains("note: 2 shortest paths from b to e, of 3 edges"));
    ask(&town(), "--route e,a --directed")
        .assert_refused(1, "no path leads from e to a, by the edges' directions");
}

#[test]
fn what_is_unknown_or_has_no_meaning_is_refused_with_its_cause() {
    let folder = town().with("closed.csv", "source,target\nc,d\na,e\n");
    for (flags, code, cause) in [
        ("--remove a,zed", 2, "no vertex is called zed"),
        ("--remove-edge a,e", 2, "no edge joins a and e"),
        ("--remove-edge a", 2, "no edge is called a"),
        ("--remove-edge a,b,c", 2, "an edge has two ends"),
        ("--remove-edge @closed.csv", 1, "closed.csv: line 3: no edge joins a and e"),
        ("--remove-edge @closed.csv --output closed.csv", 1, "is the input"),
        ("--remove a --group a,b", 2, "a is a member of the group"),
        ("--remove a --route a,b", 2, "a is an end of the route"),
        ("--remove a --checkpoint saved", 2, "serve one run"),
        ("--knock-out 0", 2, "from 1 up"),
        ("--knock-out 2 --within 10%", 2, "--within gives an estimate"),
        ("--knock-out 2 --radius 1,2", 2, "--radius has several"),
        ("--knock-out 2 --measure degree,closeness", 2, "by one measure"),
        ("--knock-out 2 --output out.gexf", 2, "give steps"),
        ("--communities=7", 2, "6 vertices cannot make 7 communities"),
        ("--communities --sources a", 2, "--sources would leave edges"),
        ("--route a,b --radius 2", 2, "a route has one pair"),
        ("--route a", 2, "two vertices"),
        ("--communities 3", 2, "write --communities=3"),
    ] {
        ask(&folder, flags).assert_refused(code, cause);
    }
    folder.run(&["closed.csv", "--preview", "--remove", "a"]).assert_refused(2, "computes nothing");
}

#[test]
fn closing_a_named_link_leaves_open_those_beside_it() {
    let table = "source,target,length,name\na,b,1,West\nb,c,1,Road bridge\nc,b,2,Footbridge\nc,d,1,East\n";
    let without = |name: &str, more: &[&str]| {
        let flags = ["g.csv", "--weighted", "--measure", "edge-betweenness", "--output-format", "json"];
        Folder::new().with("g.csv", table).run(&[&flags[..], &["--remove-edge", name], more].concat()).json()
    };
    let report = without("Road bridge", &[]);
    let top = &report["ranking"][0];
    assert_eq!(
        (&top["name"], &top["score"], &top["before"]),
        (&"Footbridge".into(), &4.0.into(), &0.0.into())
    );
    assert_eq!(report["removed"]["pairs_cut_off"], 0);
    assert_eq!(without("Footbridge", &[])["ranking"][0]["change"], 0.0);
    assert_eq!(without("b,c", &[])["removed"]["pairs_cut_off"], 4);
    // The footbridge leads only back.
    let one_way = without("Road bridge", &["--directed"]);
    assert_eq!((&one_way["graph"]["edges"], &one_way["removed"]["pairs_cut_off"]), (&3.into(), &4.into()));
}

#[test]
fn communities_by_strength_keep_the_strong_edges() {
    let ring = Folder::new().with("g.txt", "a b 9\nb c 1\nc d 9\nd a 1\n");
    let report = ring.run(&["g.txt", "--communities", "--invert-weights", "--output-format", "json"]).json();
    let numbers = Vec::from_iter(report["ranking"].as_array().unwrap().iter().map(|row| &row["community"]));
    assert_eq!(numbers, [1, 1, 2, 2]);
    assert!((report["communities"]["modularity"].as_f64().unwrap() - 0.4).abs() < 1e-12);
}

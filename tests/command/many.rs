//! Several files, a column that splits one, two graphs side by side, and shuffles.

use crate::common::{DEBIAN, Folder, SAMPLE};

const CSV: [&str; 2] = ["--output-format", "csv"];

fn csv(folder: &Folder, args: &[&str]) -> String {
    folder.run(&[args, &CSV].concat()).success()
}

fn graphs(table: &str) -> Vec<&str> {
    let mut names = Vec::from_iter(table.lines().skip(1).map(|row| row.split(',').next().unwrap()));
    names.dedup();
    names
}

#[test]
fn several_files_give_the_rows_of_each_and_a_bad_one_is_named() {
    let folder = Folder::new()
        .with("path.txt", "a b\nb c\nc d\n")
        .with("bad.txt", "a b\nc\n")
        .with("=star.txt", "a b\na c\na d\n");
    let flags = ["--top", "2", "--measure", "harmonic,betweenness", "--scale", "normalized"];
    let outcome = folder.run(&[&["path.txt", "bad.txt", "gone.txt", "=star.txt"][..], &flags, &CSV].concat());
    let mut expected = String::from("graph,rank,vertex,score,harmonic,betweenness\n");
    for (name, shown) in [("path.txt", "path.txt"), ("=star.txt", "'=star.txt")] {
        expected.extend(
            csv(&folder, &[&[name][..], &flags].concat())
                .lines()
                .skip(1)
                .map(|row| format!("{shown},{row}\n")),
        );
    }
    assert_eq!((outcome.code, outcome.stdout), (Some(1), expected));
    for cause in ["error: bad.txt: line 2", "error: gone.txt: ", "2 of 4 graphs could not be scored"] {
        assert!(outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
    folder.run(&["bad.txt", "gone.txt"]).assert_refused(1, "2 of 2 graphs");
    folder.run(&["bad.txt", "path.txt", "--output", "path.txt"]).assert_refused(1, "is the input");
}

#[test]
fn graphs_go_in_the_order_of_their_values() {
    let cases: [(&str, &[&str], &[&str]); 9] = [
        ("when", &["10", "9", "-1.5"], &["-1.5", "9", "10"]),
        ("when", &["s10", "s9", "S1"], &["S1", "s9", "s10"]),
        ("when", &["March", "Jan", "Feb"], &["Jan", "Feb", "March"]),
        ("when", &["02/01/2021", "31/12/2020"], &["31/12/2020", "02/01/2021"]),
        ("when:month", &["02/01/2021", "31/12/2020", "05/12/2020", ""], &["2020-12", "2021-01"]),
        ("when:day", &["2020-03-31T23:30:00-05:00", "2020-3-9"], &["2020-03-09", "2020-03-31"]),
        ("3:month", &["1082040961", "1085000000", "1082040962"], &["2004-04", "2004-05"]),
        ("when:year", &["1600000000000", "1500000000000"], &["2017", "2020"]),
        ("when:YEAR", &["2021", "20200331"], &["2020", "2021"]),
    ];
    for (by, values, names) in cases {
        let rows = String::from_iter(values.iter().map(|value| format!("a,b,{value}\nb,c,{value}\n")));
        let folder = Folder::new().with("log.csv", format!("source,target,when\n{rows}"));
        assert_eq!(graphs(&csv(&folder, &["log.csv", "--by", by])), names);
    }
}

#[test]
fn lines_and_attributes_are_split_as_a_condition_would() {
    let lines = "year,WKT\n1,\"LINESTRING (0 500, 400 500, 800 500)\"\n1,\"LINESTRING (800 500, 900 900)\"\n2,\"LINESTRING (400 500, 400 900)\"\n";
    let dot = "graph { a -- b [year=1]; b -- c [year=1]; c -- d [year=2] }";
    let folder = Folder::new().with("lines.csv", lines).with("g.dot", dot);
    for file in ["lines.csv", "g.dot"] {
        let all = csv(&folder, &[file, "--by", "year"]);
        for year in ["1", "2"] {
            let own = all.lines().filter_map(|row| row.strip_prefix(year)?.strip_prefix(','));
            assert!(
                own.eq(csv(&folder, &[file, "--where", &format!("year={year}")]).lines().skip(1)),
                "{all}"
            );
        }
    }
}

#[test]
fn what_has_no_meaning_is_refused_with_its_cause() {
    let log = |rows: usize, each: usize| {
        String::from("source,target,id\n")
            + &String::from_iter((0..rows).map(|at| format!("a,b,x{}\n", at / each)))
    };
    let folder = Folder::new().with("few.csv", log(300, 1)).with("many.csv", log(12_000, 2));
    folder.run(&["many.csv", "--by", "id"]).assert_refused(1, "than the limit of 5,000");
    folder.run(&["few.csv", "--by", "id"]).assert_refused(1, "nearly one for each row");
    folder.run(&["few.csv", "--by", "source"]).assert_refused(1, "has the edges' ends");
    folder.run(&["few.csv", "--by", "id:month"]).assert_refused(1, "line 2: expected a date");
    folder.run(&["few.csv", "--by", "month"]).assert_refused(1, "no column `month`");
    folder.run(&["few.csv", "--density", "10%"]).assert_refused(1, "cannot be dropped by their weights");
    let misuses: [(&[&str], &str); 8] = [
        (&[SAMPLE, "--by", "a"], "--by splits one file"),
        (&[SAMPLE, "--knock-out", "2"], "are for one graph"),
        (&[SAMPLE, "--output", "all.graphml"], "holds one network"),
        (&["--against", SAMPLE, "--remove", "5"], "do not go with --against"),
        (&["--shuffles", "9", "--checkpoint", "saved"], "serve one run"),
        (&["--shuffles", "9", "--measure", "edge-betweenness"], "only a measure of vertices"),
        (&["--shuffles", "9", "--within", "10%"], "--within gives an estimate"),
        (&["--density", "12"], "expected a share"),
    ];
    misuses
        .into_iter()
        .for_each(|(flags, cause)| folder.run(&[&[SAMPLE], flags].concat()).assert_refused(2, cause));
}

#[test]
fn what_only_one_graph_has_is_empty_on_the_other_side() {
    let folder =
        Folder::new().with("now.txt", "a b\nb new\nnew c\n").with("then.txt", "c old\nold b\nb a\na x\n");
    let expected = "rank,vertex,score,before,change,rank_before\n1,b,2.0,4.0,-2.0,1\n2,new,2.0,,2.0,\n3,a,0.0,3.0,-3.0,3\n\
        4,c,0.0,0.0,0.0,4\n,old,,3.0,-3.0,2\n,x,,0.0,0.0,5\n";
    assert_eq!(csv(&folder, &["now.txt", "--against", "then.txt"]), expected);
    assert!(
        csv(&folder, &["now.txt", "--against", "then.txt", "--sources", "a", "--scale", "ordered"])
            .contains(",b,2.0,2.0,0.0,1\n")
    );
    assert!(
        csv(&folder, &["then.txt", "now.txt", "--against", "then.txt"]).ends_with("now.txt,,x,,0.0,0.0,5\n")
    );
}

#[test]
fn a_proposed_street_shows_its_own_flow_and_those_that_it_splits_their_former_one() {
    let town = "name,WKT\nWest,\"LINESTRING (1000 1000, 1000 1900)\"\nEast,\"LINESTRING (1300 1900, 1300 1000)\"\n\
        Old Bridge,\"LINESTRING (1000 1000, 1300 1000)\"\n";
    let plan = town.replace("name,WKT\n", "name,WKT\nNew Bridge,\"LINESTRING (1000 1600, 1300 1600)\"\n");
    let folder = Folder::new().with("town.csv", town).with("plan.csv", plan).with("g.txt", "a b\n");
    let args = ["plan.csv", "--against", "town.csv", "--weighted", "--measure", "edge-betweenness"];
    let report = folder.run(&[&args[..], &["--output-format", "json"]].concat()).json();
    let rows = report["ranking"].as_array().unwrap().iter();
    let mut before =
        Vec::from_iter(rows.clone().map(|row| (row["name"].as_str().unwrap(), row["before"].as_f64())));
    before.sort_by_key(|own| own.0);
    let (east, west) = (("East", Some(3.0)), ("West", Some(3.0)));
    assert_eq!(before, [east, east, ("New Bridge", None), ("Old Bridge", Some(4.0)), west, west]);
    let bridge = { rows }.find(|row| row["name"] == "New Bridge").unwrap();
    assert!(bridge["change"] == bridge["score"] && bridge["score"].as_f64() > Some(0.0));
    let layer = folder.run(&[&args[..], &["--output-format", "geojson"]].concat()).json();
    let drawn = &layer["features"][0]["properties"];
    assert_eq!(
        (&drawn["edge_betweenness_change"], drawn["edge_betweenness_before"].as_f64()),
        (&bridge["score"], None)
    );
    assert!(
        folder
            .run(&[&args[..], &["--output-format", "svg"]].concat())
            .success()
            .contains("change of edge betweenness")
    );
    assert!(csv(&folder, &["town.csv", "--against", "plan.csv"]).ends_with(",1300.0,1600.0\n"));
    folder.run(&["plan.csv", "--against", "g.txt"]).assert_refused(2, "cannot be compared");
}

#[test]
fn shuffles_give_the_same_bytes_on_any_threads_and_go_with_a_series() {
    let (folder, flags) = (Folder::new(), ["--shuffles", "40", "--seed", "3", "--all"]);
    let [one, three] =
        ["1", "3"].map(|threads| csv(&folder, &[&[SAMPLE, "--threads", threads][..], &flags].concat()));
    assert!(one == three && one.starts_with("rank,vertex,score,expected,z,p"), "{one}");
    let series = csv(&folder, &[&[SAMPLE, SAMPLE][..], &flags].concat());
    assert!(series.lines().zip(one.lines()).all(|(own, alone)| own.ends_with(alone)));
    assert!(
        folder
            .run(&[SAMPLE, "--shuffles", "9", "--output-format", "graphml"])
            .success()
            .contains("attr.name=\"z\"")
    );
}

#[cfg(unix)]
#[test]
fn a_stop_keeps_the_shuffles_and_the_graphs_so_far() {
    use std::io::BufRead;
    let folder = Folder::new().with("grid.txt", crate::common::grid(500));
    let series = [&[SAMPLE, "grid.txt"][..], &crate::common::SLOWLY].concat();
    for (args, cue) in [(&[DEBIAN, "--shuffles", "100000000"][..], "will take"), (&series, "read as")] {
        let mut command = folder.command(&[args, &["--output", "kept.json"]].concat());
        let mut child = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
        let mut said = std::io::BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
        assert!(said.any(|line| line.contains(cue)));
        crate::common::signal("TERM", child.id());
        assert!(said.any(|line| line.contains("stopped after")));
        assert_eq!(child.wait().unwrap().code(), Some(130));
        let kept = folder.read("kept.json");
        assert!(
            kept.contains("\"rank\": 1") && kept.replace(' ', "").contains("\"stopped_early\":true"),
            "{kept}"
        );
    }
}

//! The command-line contract.

use std::process::Stdio;

use crate::common::{DEBIAN, Folder, Outcome, SAMPLE};

fn with_path() -> Folder {
    Folder::new().with("path.txt", "a b\nb c\nc d\n")
}

#[test]
fn each_scale_counts_pairs_its_way() {
    for (scale, score) in [("raw", "2.0"), ("ordered", "4.0"), ("normalized", "0.6666666666666666")] {
        let csv = with_path().run(&["path.txt", "--output-format", "csv", "--scale", scale]).success();
        assert_eq!(csv, format!("rank,vertex,score\n1,b,{score}\n2,c,{score}\n3,a,0.0\n4,d,0.0\n"));
    }
}

#[test]
fn the_table_shows_twenty_rows_unless_told() {
    let rows = |flags: &[&str]| {
        Folder::new()
            .with("g", crate::common::grid(6))
            .run(&[&["g"], flags].concat())
            .success()
            .lines()
            .count()
            - 1
    };
    assert_eq!([rows(&[]), rows(&["--top", "3"]), rows(&["--all"]), rows(&["--top", "99"])], [20, 3, 36, 36]);
    assert_eq!(
        with_path().run(&["path.txt", "--top", "1"]).success(),
        "rank  vertex  score\n   1  b        2.00\n"
    );
}

#[test]
fn every_reduction_fires_on_the_sample() {
    let report = Folder::new().run(&[SAMPLE, "--reductions", "odbasic", "--output-format", "json"]).json();
    let rounds = report["rounds"].as_array().unwrap();
    for technique in ["degree1", "bridges", "articulation", "side", "identical", "chains"] {
        assert!(rounds.iter().any(|round| round[technique].as_u64().unwrap() > 0), "{technique}");
    }
    for size in ["vertices", "edges", "components"] {
        assert_eq!(report["remaining"][size].as_u64().unwrap(), rounds[rounds.len() - 1][size]);
    }
    assert!(["load", "reduce", "kernel"].iter().all(|stage| report["seconds"][stage].is_f64()));
}

#[test]
fn output_is_the_same_bytes_for_any_thread_count() {
    let csv = |threads| {
        Folder::new().run(&[DEBIAN, "--all", "--output-format", "csv", "--threads", threads]).success()
    };
    assert!(csv("1") == csv("5"));
}

#[test]
fn an_output_file_takes_all_rows_in_the_format_of_its_extension() {
    let folder = Folder::new().with("g", crate::common::grid(6));
    assert_eq!(folder.run(&["g", "--output", "out.TSV"]).success(), "");
    assert!(folder.read("out.TSV").starts_with("rank\tvertex\tscore\n"));
    assert_eq!(folder.read("out.TSV").lines().count(), 37);
    folder.run(&["g", "--output", "out.xlsx"]).assert_refused(2, "--output-format");
    folder.run(&["g", "--output", "nowhere/out.csv"]).assert_refused(1, "cannot write nowhere/out.csv");
}

#[test]
fn output_never_replaces_the_input_and_survives_a_failed_run() {
    let folder = with_path().with("old.csv", "kept").with("bad.txt", "a b\nc\n");
    folder.run(&["path.txt", "--output", "./path.txt"]).assert_refused(1, "is the input");
    folder.run(&["bad.txt", "--output", "old.csv"]).assert_refused(1, "bad.txt: line 2");
    assert_eq!([folder.read("path.txt"), folder.read("old.csv")], ["a b\nb c\nc d\n", "kept"]);
}

#[test]
fn a_dash_reads_standard_input() {
    let folder = with_path();
    let input = std::fs::File::open(folder.path("path.txt")).unwrap();
    let report = Outcome::of(folder.command(&["-", "--output-format", "json"]).stdin(input)).json();
    assert_eq!(report["ranking"][0]["vertex"], "b");
}

#[test]
fn bad_usage_exits_2_and_bad_input_1() {
    for flags in [["--reductions", "oz"], ["--threads", "0"], ["--scale", "x"], ["--all", "--top=1"]] {
        with_path().run(&[&["path.txt"], &flags[..]].concat()).assert_refused(2, flags[0]);
    }
    Folder::new().run(&["missing.mtx"]).assert_refused(1, "missing.mtx");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::new();
    let mut child =
        folder.command(&[DEBIAN, "--all"]).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn labels_stay_text() {
    let folder = Folder::new().with("g.txt", "=1+1 -1\n-1 \u{1b}[2J\n\u{1b}[2J @x\u{9b}\n");
    let csv = folder.run(&["g.txt", "--output-format", "csv"]).success();
    assert_eq!(csv, "rank,vertex,score\n1,-1,2.0\n2,\\u{1b}[2J,2.0\n3,'=1+1,0.0\n4,'@x\\u{9b},0.0\n");
    for format in ["table", "json", "tsv"] {
        assert!(!folder.run(&["g.txt", "--output-format", format]).success().contains(['\u{1b}', '\u{9b}']));
    }
    let report = folder.run(&["g.txt", "--output-format", "json"]).json();
    let names: Vec<_> = report["ranking"].as_array().unwrap().iter().map(|row| &row["vertex"]).collect();
    assert_eq!(names, ["-1", "\u{1b}[2J", "=1+1", "@x\u{9b}"]);
}

#[test]
fn compare_runs_the_papers_combinations_and_finds_the_same_scores() {
    for kernel in ["auto", "plain"] {
        let report =
            Folder::new().run(&[SAMPLE, "--compare", "--kernel", kernel, "--output-format", "json"]).json();
        let trials = report["compare"].as_array().unwrap();
        let names: Vec<_> = trials.iter().map(|trial| &trial["reductions"]).collect();
        assert_eq!(names, ["none", "o", "od", "odb", "odba", "odbas", "odbai", "odbasi", "auto"]);
        assert_eq!((&report["kernel"], &trials[0]["edges"]), (&kernel.into(), &report["graph"]["edges"]));
        // The pendant tree has four edges, and the ring hangs by one bridge.
        assert_eq!([0, 2, 3].map(|trial| trials[trial]["edges"].as_u64().unwrap()), [47, 43, 42]);
        assert!(trials.iter().all(|trial| trial["max_difference"].as_f64().unwrap() < 1e-9));
    }
}

#[test]
fn completions_and_the_man_page_name_the_flags() {
    assert!(Folder::new().run(&["--completions", "bash"]).success().contains("--reductions"));
    assert!(Folder::new().run(&["--man"]).success().contains(r"\-\-reductions"));
    Folder::new().run(&["--batch"]).assert_refused(2, "needs a GRAPH");
}

#[test]
fn vertices_with_one_name_are_told_apart_by_an_id_column() {
    let folder = Folder::new().with("g.txt", "1 2\n2 3\n").with("names", "x\nx\ny\n");
    let csv = folder.run(&["g.txt", "--labels", "names", "--output-format", "csv"]).success();
    assert_eq!(csv, "rank,vertex,score,id\n1,x,1.0,2\n2,x,0.0,1\n3,y,0.0,3\n");
    folder.run(&["g.txt", "--labels", "names", "--output", "names"]).assert_refused(1, "is the input");
}

#[cfg(target_os = "linux")]
#[test]
fn outsized_input_is_refused_under_a_memory_cap() {
    for size in ["4000000000 4000000000 1", "1000000000 1000000000 1", "2 2 900000000000"] {
        let folder = Folder::new()
            .with("g.mtx", format!("%%MatrixMarket matrix coordinate pattern general\n{size}\n1 2\n"));
        folder.run_capped('v', 2000, &["g.mtx"]).assert_refused(1, "g.mtx: line 2");
    }
    Folder::new().run_capped('v', 500, &["/dev/zero"]).assert_refused(1, "of memory");
}

#[test]
fn each_measure_has_its_columns() {
    let csv = |flags: &[&str]| {
        with_path().run(&[&["path.txt", "--output-format", "csv", "--top", "1"], flags].concat()).success()
    };
    assert_eq!(csv(&["--measure", "edge-betweenness"]), "rank,source,target,score\n1,b,c,4.0\n");
    assert_eq!(csv(&["--measure", "closeness"]), "rank,vertex,score\n1,b,0.75\n");
    assert_eq!(csv(&["--measure", "closeness", "--directed"]), "rank,vertex,score\n1,d,0.5\n");
    assert_eq!(csv(&["--group", "c,b"]), "rank,vertex,score\n1,\"b,c\",1.0\n");
    with_path().run(&["path.txt", "--group", "z"]).assert_refused(2, "no vertex is called z");
    with_path().run(&["path.txt", "--approx", "2"]).assert_refused(2, "between 0 and 1");
}

#[test]
fn what_is_dropped_is_said_with_its_flag() {
    let folder = Folder::new().with("g.txt", "a b 2\nb a 3\nb b 1\nb c 5\n");
    let said = folder.run(&["g.txt"]).stderr;
    assert!(
        ["dropped 1 loop", "merged 1", "--directed", "--weighted"].iter().all(|notice| said.contains(notice)),
        "{said}"
    );
    assert!(
        folder.run(&["g.txt", "--weight", "3", "--reductions", "s"]).stderr.contains("reduction s is off")
    );
}

#[test]
fn an_estimate_is_labelled_in_every_format() {
    let folder = Folder::new().with("g", crate::common::grid(100));
    let run =
        |format| folder.run(&["g", "--approx", "0.3", "--scale", "normalized", "--output-format", format]);
    assert_eq!(run("json").json()["estimate"]["epsilon"], 0.3);
    assert!(run("csv").success().starts_with("rank,vertex,score,estimate_within\n"));
    let table = run("table");
    assert!(table.stdout.contains("estimate within") && table.stderr.contains("estimates from"));
    assert!(table.stderr.contains("cannot tell row 1") && table.stderr.contains("give --within 10%"));
}

/// Two hubs share a ring's vertices, the first taking three for each of the second's.
fn wheel() -> Folder {
    let edges =
        (0..20_000).map(|v| format!("{v} {}\n{v} {}\n", (v + 1) % 20_000, ["b", "a", "a", "a"][v % 4]));
    Folder::new().with("g", String::from_iter(edges))
}

#[test]
fn the_top_rows_come_with_intervals_whether_they_are_estimated_or_exact() {
    let (folder, top) = (wheel(), ["g", "--top", "2", "--within", "10%"]);
    let run = |more: &[&str]| folder.run(&[&top, more].concat());
    let report = run(&["--output-format", "json"]).json();
    assert_eq!((&report["estimate"]["within"], &report["estimate"]["top"]), (&0.1.into(), &2.into()));
    assert_eq!(report["estimate"]["stopped_early"], false);
    // Any two of a's 15,000 are joined through it, and each to any of b's 5,000 by way of it or of b.
    let [low, high] = ["low", "high"].map(|end| report["ranking"][0][end].as_f64().unwrap());
    assert!(
        report["ranking"][0]["vertex"] == "a" && low > 15_000.0 * 7_500.0 && high < 1.25 * low,
        "{report}"
    );

    run(&["--output", "top.csv"]).success();
    assert!(folder.read("top.csv").starts_with("rank,vertex,score,low,high\n"));
    assert_eq!(folder.read("top.csv").lines().count(), 3);
    assert_eq!(run(&["--output-format", "csv", "--threads", "3"]).success(), folder.read("top.csv"));
    assert!(run(&["--output-format", "graphml"]).success().contains("betweenness_high"));
    assert!(run(&[]).success().lines().nth(1).unwrap().ends_with(",000,000"));

    let exact = with_path().run(&["path.txt", "--within", "0.1", "--top", "1", "--output-format", "csv"]);
    assert!(
        exact.stderr.contains("the scores are exact")
            && exact.stdout.starts_with("rank,vertex,score,low,high\n")
    );
    let cells = Vec::from_iter(exact.stdout.lines().nth(1).unwrap().split(','));
    assert_eq!([cells[3], cells[4]], [cells[2]; 2]);
}

#[test]
fn a_time_limit_ends_an_estimate_with_a_warning() {
    let hurried = wheel().run(&["g", "--approx", "1e-6", "--time-limit", "0.01", "--output-format", "json"]);
    assert!(
        hurried.stderr.contains("warning: the estimate stopped early") && hurried.stderr.contains("too few")
    );
    let report = hurried.json();
    assert!(
        report["estimate"]["stopped_early"] == true && report["estimate"]["epsilon"].as_f64() > Some(1e-6)
    );
    assert!(report["ranking"][0]["high"].as_f64() > report["ranking"][0]["low"].as_f64());
}

#[test]
fn an_estimate_is_refused_where_it_has_no_meaning() {
    for (flags, cause) in [
        (&["--within", "10"][..], "such as 10%"),
        (&["--within", "10%", "--approx", "0.1"], "choose one"),
        (&["--within", "10%", "--all"], "--all"),
        (&["--within", "10%", "--top", "0"], "at least one row"),
        (&["--within", "10%", "--measure", "closeness"], "--within estimates only"),
        (&["--time-limit", "5"], "needs --within or --approx"),
        (&["--within", "10%", "--time-limit", "-1"], "above zero"),
    ] {
        with_path().run(&[&["path.txt"], flags].concat()).assert_refused(2, cause);
    }
}

#[test]
fn a_preview_shows_the_reading_and_the_first_edges_and_no_scores() {
    let trips = "start_station,end_station,minutes\nPier,Market,12\nMarket,Park,7\nPark,Pier,21\n";
    let shown = Folder::new().with("trips.csv", trips).run(&["trips.csv", "--preview"]).success();
    assert!(include_str!("../../docs/formats.md").contains(&format!("--preview\n{shown}```")), "{shown}");
}

#[test]
fn the_preview_gives_a_loop_no_weight() {
    let folder = Folder::new().with("g.csv", "source,target,weight\na,a,5\na,b,2\n");
    let shown = folder.run(&["g.csv", "--preview"]).success();
    assert!(shown.ends_with("a       ->  a\na       ->  b       2\n"), "{shown}");
}

#[test]
fn a_doubtful_reading_warns_and_its_flag_gives_the_other_in_silence() {
    let folder = Folder::new().with("g.csv", "TF,Target,Source\nash,elm,curated\nelm,fir,curated\n");
    let said = folder.run(&["g.csv"]).stderr;
    assert!(
        said.lines().any(|line| line.starts_with("warning: ") && line.ends_with("--columns 3,2")),
        "{said}"
    );
    let told = folder.run(&["g.csv", "--columns", "3,2", "--output-format", "json"]);
    assert!(!told.stderr.contains("warning") && told.json()["ranking"][0]["vertex"] == "curated");
}

#[test]
fn a_log_of_calls_is_added_up_and_thinned() {
    let folder = Folder::new().with("calls.txt", "a b\nb a\nb c\nb c\na c\n");
    let args = ["calls.txt", "--repeats", "sum", "--min-weight", "2", "--output-format", "csv", "--top", "1"];
    assert_eq!(folder.run(&args).success(), "rank,vertex,score\n1,b,1.0\n");
    folder.run(&["calls.txt", "--min-weight", "-1"]).assert_refused(1, "no weights");
    folder.run(&["calls.txt", "--min-weight", "nan"]).assert_refused(2, "expected a number");
}

#[test]
fn the_commands_in_the_docs_print_what_they_show() {
    let docs @ [tutorial, _, examples, many] = [
        include_str!("../../docs/tutorial.md"),
        include_str!("../../docs/what-if.md"),
        include_str!("../../docs/examples.md"),
        include_str!("../../docs/many-graphs.md"),
    ];
    let blocks =
        |doc: &'static str, kind| doc.split(kind).skip(1).map(|rest| rest.split("```").next().unwrap());
    let tables = [tutorial, examples, many].into_iter().flat_map(|doc| blocks(doc, "```csv\n"));
    let files = ["rail.csv", "streets.csv", "homes.csv", "station.csv", "calls.csv"].into_iter().zip(tables);
    let folder = files.fold(Folder::new(), |folder, (name, table)| folder.with(name, table));
    let commands = docs.into_iter().flat_map(|doc| blocks(doc, "```console\n$ shatterbc-tui "));
    let checked = commands.inspect(|block| {
        let (line, shown) = block.split_once('\n').unwrap();
        // Only a last argument may be in quotes.
        let mut parts = line.split('\'');
        let args = parts.next().unwrap().split_whitespace().chain(parts.next());
        assert_eq!(folder.run(&Vec::from_iter(args)).success(), shown);
    });
    assert_eq!(checked.count(), 14);
}

#[test]
fn too_few_names_are_refused_whatever_the_highest_id() {
    let folder = Folder::new().with("g", format!("1 2\n1 {}\n", usize::MAX)).with("names", "x\ny\n");
    folder
        .run(&["g", "--labels", "names"])
        .assert_refused(1, &format!("2 names for vertices 1 to {}", usize::MAX));
}

#[test]
fn a_name_comes_back_as_it_was_typed() {
    let outcome = Folder::new().run(&[SAMPLE, "--group", "the option `x_y`"]);
    outcome.assert_refused(2, "no vertex is called the option `x_y`");
}

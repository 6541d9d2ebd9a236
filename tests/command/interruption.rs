//! What a signal keeps, and what it leaves alone.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::common::{BINARY, Folder, SLOWLY, grid, signal};

/// Sends the signals once a note has the `cue`. Returns the exit code and the later notes.
fn interrupted(mut command: Command, cue: &str, signals: &[&str]) -> (Option<i32>, String) {
    let mut run = command.stderr(Stdio::piped()).spawn().unwrap();
    let (mut notes, mut rest) = (BufReader::new(run.stderr.take().unwrap()), String::new());
    notes.by_ref().lines().find(|line| line.as_ref().unwrap().contains(cue)).unwrap().unwrap();
    signals.iter().for_each(|name| signal(name, run.id()));
    notes.read_to_string(&mut rest).unwrap();
    (run.wait().unwrap().code(), rest)
}

#[test]
fn an_interrupted_series_writes_the_steps_that_it_has_finished() {
    for name in ["INT", "HUP"] {
        // The first step of so small a graph ends before the forecast of the series settles.
        let folder = Folder::new().with("grid.txt", grid(45));
        let flags = [&["grid.txt", "--knock-out", "2000", "--output", "steps.json"][..], &SLOWLY].concat();
        let (code, rest) = interrupted(folder.command(&flags), "the knock-outs will take", &[name]);
        let report: Value = serde_json::from_str(&folder.read("steps.json")).unwrap();
        assert_eq!((code, &report["stopped_early"]), (Some(130), &true.into()));
        assert!(
            rest.contains(&format!("stopped after {} step", report["steps"].as_array().unwrap().len())),
            "{rest}"
        );
    }
}

#[test]
fn a_series_without_a_step_leaves_the_output_as_it_was() {
    let folder = Folder::new().with("grid.txt", grid(300)).with("steps.csv", "earlier");
    let flags = [&["grid.txt", "--knock-out", "9", "--output", "steps.csv"][..], &SLOWLY].concat();
    let (code, _) = interrupted(folder.command(&flags), "the knock-outs will take", &["TERM"]);
    assert_eq!((code, &folder.read("steps.csv")[..]), (Some(130), "earlier"));
}

#[test]
fn a_hang_up_under_nohup_is_ignored() {
    let folder = Folder::new().with("grid.txt", grid(60));
    let mut command = Command::new("nohup");
    command.arg(BINARY).arg(folder.path("grid.txt")).args(SLOWLY).stdin(Stdio::null()).stdout(Stdio::null());
    assert_eq!(interrupted(command, "note:", &["HUP"]).0, Some(0));
}

#[test]
fn an_interrupted_estimate_writes_its_intervals_so_far() {
    let mut rng = fastrand::Rng::with_seed(1);
    let edges = (1..200_000).flat_map(|v| [v; 3]).map(|v: u32| format!("{v} {}\n", rng.u32(..v)));
    let folder = Folder::new().with("web.txt", String::from_iter(edges));
    let command = folder.command(&["web.txt", "--within", "3%", "--top", "5", "--output", "top.json"]);
    let (code, rest) = interrupted(command, "sampling will take", &["INT"]);
    let report: Value = serde_json::from_str(&folder.read("top.json")).unwrap();
    assert_eq!((code, &report["estimate"]["stopped_early"]), (Some(130), &true.into()), "{rest}");
    assert!(report["ranking"][0]["low"].as_f64().unwrap() > 0.0);
}

//! Long runs that are broken off and resumed.

use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use crate::common::{Folder, Outcome, SLOWLY, on_a_long_enough_run, signal};

const RUN: [&str; 6] = ["grid.txt", "--all", "--output-format", "csv", "--checkpoint", "saved"];

fn with_grid(side: usize) -> Folder {
    Folder::new().with("grid.txt", crate::common::grid(side))
}

/// Starts the run, and returns when it has saved twice, since the first save may hold no work.
fn start_saving(folder: &Folder, threads: usize) -> Option<Child> {
    let (before, mut command) = (folder.bytes("saved"), folder.command(&RUN));
    command
        .args(SLOWLY)
        .args(["--threads", &threads.to_string()])
        .stdout(Stdio::null())
        .stderr(Stdio::piped());
    let mut run = command.spawn().unwrap();
    folder.wait_for_change("saved", &before, &mut run)?;
    folder.wait_for_change("saved", &folder.bytes("saved"), &mut run).map(|()| run)
}

#[test]
fn after_kills_at_seeded_points_the_run_ends_with_the_same_bytes() {
    let mut rng = fastrand::Rng::with_seed(9);
    on_a_long_enough_run(|folder| {
        for _ in 0..4 {
            let mut run = start_saving(&folder, rng.usize(1..3))?;
            std::thread::sleep(std::time::Duration::from_millis(rng.u64(..100)));
            run.kill().unwrap();
            (run.wait().unwrap().signal() == Some(9)).then_some(())?;
        }
        let last = folder.run(&RUN);
        let done = last.resumed_at();
        assert!(done > 0.0 && last.success() == folder.run(&[&RUN[..4], &SLOWLY].concat()).success());
        (done < 100.0).then_some(())
    });
}

#[test]
fn an_interrupt_or_a_termination_exits_130_and_the_next_run_goes_on_from_there() {
    on_a_long_enough_run(|folder| {
        let mut done = Vec::new();
        for name in ["INT", "TERM", "INT"] {
            let run = start_saving(&folder, 1)?;
            let rival = folder.run(&RUN);
            signal(name, run.id());
            let outcome =
                Some(Outcome::from(run.wait_with_output().unwrap())).filter(|own| own.code != Some(0))?;
            assert_eq!(outcome.code, Some(130));
            rival.assert_refused(1, "another run is using this checkpoint");
            done.push(if done.is_empty() { 0.0 } else { outcome.resumed_at() });
        }
        assert!(done.is_sorted_by(|earlier, later| earlier < later), "{done:?}");
        Some(())
    });
}

/// The file was made by a release that left `lone` out of the graph.
#[test]
fn a_file_from_before_labels_added_vertices_resumes_with_them() {
    let folder = Folder::new()
        .with("edges.csv", "source,target\n1,2\n2,3\n3,4\n4,1\n4,5\n")
        .with("nodes.csv", "id,label\n1,a\n2,b\n3,c\n4,d\n5,e\n6,lone\n")
        .with("saved", include_bytes!("../fixtures/v1-labels.ckpt"));
    let args =
        ["edges.csv", "--labels", "nodes.csv", "--measure", "closeness", "--batch", "--checkpoint", "saved"];
    let fresh = folder.run(&args[..6]).success();
    for _ in 0..2 {
        let resumed = folder.run(&args);
        assert_eq!(resumed.resumed_at(), 100.0);
        assert!(resumed.success() == fresh && fresh.contains("lone"));
    }
}

#[test]
fn another_instruction_set_resumes_to_within_rounding() {
    let folder = Folder::new()
        .with("town.txt", include_str!("../fixtures/town.txt"))
        .with("saved", include_bytes!("../fixtures/v1-betweenness.ckpt"));
    let args = ["town.txt", "--output-format", "json", "--checkpoint", "saved"];
    let top = |outcome: Outcome| outcome.json()["ranking"][0]["score"].as_f64().unwrap();
    let resumed = Outcome::of(folder.command(&args).env("SHATTERBC_ISA", "portable"));
    assert!((1.0..99.0).contains(&resumed.resumed_at()));
    let (resumed, unbroken) = (top(resumed), top(folder.run(&args[..3])));
    assert!((resumed - unbroken).abs() < 1e-11 * unbroken);
}

#[test]
fn a_wrong_file_is_refused_with_the_reason_and_left_untouched() {
    let folder = with_grid(9).with("other.txt", crate::common::grid(8));
    folder.run(&RUN).success();
    let good = folder.bytes("saved");
    let mut flipped = good.clone();
    flipped[good.len() / 2] ^= 1;
    let cases: [(&[u8], &[&str], &str); 7] = [
        (&good, &["other.txt"], "for another graph"),
        (&good, &["grid.txt", "--directed"], "for other options"),
        (&flipped, &["grid.txt"], "damaged"),
        (&good[..good.len() - 9], &["grid.txt"], "damaged or truncated"),
        (&good[..20], &["grid.txt"], "damaged or truncated"),
        (b"my thesis, which is rather longer than a header", &["grid.txt"], "no checkpoint"),
        (b"", &["grid.txt"], "no checkpoint"),
    ];
    for (content, args, reason) in cases {
        std::fs::write(folder.path("saved"), content).unwrap();
        folder.run(&[args, &["--checkpoint", "saved"]].concat()).assert_refused(1, reason);
        assert!(folder.bytes("saved") == content);
    }
    folder.run(&["grid.txt", "--checkpoint", "nowhere/saved"]).assert_refused(1, "nowhere/saved");
    folder.run(&["grid.txt", "--checkpoint", "x.csv", "--output", "x.csv"]).assert_refused(1, "both");
    folder.run(&["grid.txt", "--checkpoint", "x", "--approx", "0.1"]).assert_refused(2, "exact runs");
}

#[test]
fn a_save_that_finds_no_room_warns_and_keeps_the_last_good_file() {
    let folder = with_grid(30);
    let unbroken = folder.run(&RUN).success();
    let good = folder.bytes("saved");
    let outcome = folder.run_script("ulimit -f 4 && exec \"$0\" \"$@\"", &RUN);
    assert_eq!(outcome.stderr.matches("warning: cannot save saved").count(), 1, "{}", outcome.stderr);
    assert!(outcome.success() == unbroken && folder.bytes("saved") == good);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[cfg(not(feature = "mpi"))]
#[test]
fn a_build_without_mpi_says_how_to_get_it() {
    with_grid(3).run(&["grid.txt", "--mpi"]).assert_refused(2, "--features mpi");
}

/// That release measured in feet, and did not join the line that ends on another.
#[test]
fn a_file_from_before_lines_were_in_metres_resumes_as_it_was_begun() {
    let folder = Folder::new()
        .with("feet.geojson", include_str!("../fixtures/feet.geojson"))
        .with("saved", include_bytes!("../fixtures/v4-lines.ckpt"));
    let args = [
        "feet.geojson",
        "--weighted",
        "--radius",
        "2200",
        "--output-format",
        "json",
        "--checkpoint",
        "saved",
    ];
    let resumed = folder.run(&args);
    assert!(resumed.resumed_at() == 100.0 && resumed.stderr.contains("as an earlier release read them"));
    let top = |outcome: Outcome| outcome.json()["ranking"][0]["score"].as_f64().unwrap();
    assert_eq!([top(resumed), top(folder.run(&args[..6]))], [1.0, 7.0]);
}

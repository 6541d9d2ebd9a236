//! Long runs that are broken off and resumed.

#![cfg(unix)]

mod common;

use std::process::Stdio;

use common::{BINARY, Folder, Outcome, signal};

const RUN: [&str; 6] = ["grid.txt", "--all", "--output-format", "csv", "--checkpoint", "saved"];

fn with_grid(side: usize) -> Folder {
    Folder::new().with("grid.txt", common::grid(side))
}

#[test]
fn after_kills_at_seeded_points_the_run_ends_with_the_same_bytes() {
    let (folder, mut rng) = (with_grid(110), fastrand::Rng::with_seed(9));
    let unbroken = folder.run(&RUN[..4]).success();
    for _ in 0..5 {
        let threads = rng.usize(1..4).to_string();
        let before = folder.bytes("saved");
        let mut run = folder
            .command(&RUN)
            .args(["--threads", &threads])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        folder.wait_for_change("saved", &before, &mut run);
        std::thread::sleep(std::time::Duration::from_millis(rng.u64(..150)));
        run.kill().unwrap();
        run.wait().unwrap();
    }
    let last = folder.run(&RUN);
    assert!(
        last.stderr.contains("resuming from saved") && !last.stderr.contains("where 0.0%"),
        "{}",
        last.stderr
    );
    assert!(last.success() == unbroken);
}

#[test]
fn an_interrupt_or_a_termination_exits_130_with_a_file_to_resume() {
    let folder = with_grid(300);
    for name in ["INT", "TERM"] {
        let before = folder.bytes("saved");
        let mut run = folder
            .command(&RUN)
            .args(["--threads", "1"])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        folder.wait_for_change("saved", &before, &mut run);
        signal(name, run.id());
        assert_eq!(run.wait().unwrap().code(), Some(130));
    }
}

#[test]
fn another_instruction_set_resumes_to_within_rounding() {
    let folder = Folder::new()
        .with("town.txt", include_str!("fixtures/town.txt"))
        .with("saved", include_bytes!("fixtures/v1-betweenness.ckpt"));
    let args = ["town.txt", "--output-format", "json", "--checkpoint", "saved"];
    let top = |outcome: Outcome| outcome.json()["ranking"][0]["score"].as_f64().unwrap();
    let (resumed, unbroken) = (
        top(Outcome::of(folder.command(&args).env("SHATTERBC_ISA", "portable"))),
        top(folder.run(&args[..3])),
    );
    assert!((resumed - unbroken).abs() < 1e-11 * unbroken);
}

#[test]
fn a_wrong_file_is_refused_with_the_reason_and_left_untouched() {
    let folder = with_grid(9).with("other.txt", common::grid(8));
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
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "ulimit -f 4 && exec \"$0\" \"$@\"", BINARY]).args(RUN).current_dir(folder.path(""));
    let outcome = Outcome::of(&mut limited);
    assert_eq!(outcome.stderr.matches("warning: cannot save saved").count(), 1, "{}", outcome.stderr);
    assert!(outcome.success() == unbroken && folder.bytes("saved") == good);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[cfg(not(feature = "mpi"))]
#[test]
fn a_build_without_mpi_says_how_to_get_it() {
    with_grid(3).run(&["grid.txt", "--mpi"]).assert_refused(2, "--features mpi");
}

//! Three ranks on this machine, under Open MPI.

use std::process::{Command, Stdio};

use crate::common::{BINARY, DEBIAN, Folder, Outcome, SLOWLY};

const CSV: [&str; 3] = ["--all", "--output-format", "csv"];

/// Starts one rank for each list of arguments, talking over loopback alone.
fn mpirun(folder: &Folder, ranks: &[&[&str]]) -> Command {
    let mut command = Command::new("mpirun");
    command
        .args(["--oversubscribe", "--bind-to", "none", "--timeout", "240"])
        .current_dir(folder.path(""))
        .stdin(Stdio::null());
    command.args([
        "--mca",
        "pml",
        "ob1",
        "--mca",
        "btl",
        "self,tcp",
        "--mca",
        "btl_tcp_if_include",
        "lo",
        "--mca",
        "oob_tcp_if_include",
        "lo",
    ]);
    command.env("OMPI_ALLOW_RUN_AS_ROOT", "1").env("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1");
    for (rank, args) in ranks.iter().enumerate() {
        command
            .args((rank > 0).then_some(":"))
            .args(["-n", "1", BINARY, "--mpi", "--threads", "1"])
            .args(*args)
            .args(CSV);
    }
    command
}

#[test]
fn three_ranks_give_the_bytes_of_one_process() {
    let folder = Folder::new().with("grid.txt", crate::common::grid(40)).with("pair.txt", "a b\n");
    let folder =
        folder.with("trips", (0..400).map(|v| format!("{v} {} 1.5\n", 1599 - 3 * v)).collect::<String>());
    let analyses: [&[&str]; 9] = [
        &["grid.txt", "--radius", "9,4", "--endpoints"],
        &["grid.txt", "--demand", "trips"],
        &["grid.txt"],
        &["grid.txt", "--radius", "30", "--reductions", "e"],
        &["grid.txt", "--reductions", "e"],
        &["pair.txt"],
        &["grid.txt", "--approx", "0.3"],
        &[DEBIAN, "--measure", "edge-betweenness", "--directed"],
        &[DEBIAN, "--measure", "closeness"],
    ];
    for args in analyses {
        let alone = folder.run(&[args, &CSV].concat()).success();
        assert!(Outcome::of(&mut mpirun(&folder, &[args; 3])).success() == alone, "{args:?}");
    }
}

#[test]
fn three_ranks_draw_the_samples_of_one_process() {
    // Two hubs share a ring's vertices unequally, so that sampling is far sooner than the exact run.
    let ring =
        (0..30_000).map(|v| format!("{v} {}\n{v} {}\n", (v + 1) % 30_000, 30_000 + u32::from(v % 4 == 0)));
    let folder = Folder::new().with("ring.txt", ring.collect::<String>());
    let args: &[&str] = &["ring.txt", "--approx", "0.004"];
    let alone = folder.run(&[args, &CSV].concat());
    assert!(alone.stderr.contains("pairs") && !alone.stderr.contains("exact"), "{}", alone.stderr);
    let mut job = mpirun(&folder, &[args; 3]);
    assert!(Outcome::of(&mut job).success() == alone.success());
}

#[test]
fn an_error_on_any_rank_ends_the_job_with_one_message() {
    let folder = Folder::new().with("a.txt", crate::common::grid(5)).with("b.txt", crate::common::grid(6));
    let cases = [
        (["a.txt", "b.txt", "a.txt"], "rank 1: it has another graph"),
        (["a.txt", "a.txt", "gone"], "rank 2: gone"),
        (["gone", "a.txt", "a.txt"], "gone"),
        (["gone"; 3], "gone"),
    ];
    for (graphs, message) in cases {
        let outcome = Outcome::of(&mut mpirun(&folder, &[&graphs[..1], &graphs[1..2], &graphs[2..]]));
        outcome.assert_refused(1, &format!("error: {message}"));
        assert_eq!(outcome.stderr.matches("error:").count(), 1, "{}", outcome.stderr);
    }
}

#[test]
fn after_a_rank_is_killed_the_checkpoint_resumes_with_other_ranks_or_none() {
    crate::common::on_a_long_enough_run(|folder| {
        let args: &[&str] = &[&["grid.txt", "--checkpoint", "saved"][..], &SLOWLY].concat();
        let mut job =
            mpirun(&folder, &[args; 3]).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        let has_saved =
            (0..2).all(|_| folder.wait_for_change("saved", &folder.bytes("saved"), &mut job).is_some());
        let ranks =
            std::fs::read_to_string(format!("/proc/{0}/task/{0}/children", job.id())).unwrap_or_default();
        if let Some(rank) = ranks.split_whitespace().last() {
            Command::new("sh").args(["-c", &format!("kill -KILL {rank}")]).output().unwrap();
        }
        (!job.wait().unwrap().success() && has_saved).then_some(())?;

        let saved = folder.bytes("saved");
        let by_two = Outcome::of(&mut mpirun(&folder, &[args; 2]));
        (by_two.resumed_at() < 100.0).then_some(())?;
        std::fs::write(folder.path("saved"), saved).unwrap();
        let unbroken = folder.run(&[&["grid.txt"], &CSV[..], &SLOWLY].concat()).success();
        for outcome in [by_two, folder.run(&[args, &CSV].concat())] {
            assert!((0.1..100.0).contains(&outcome.resumed_at()), "{}", outcome.stderr);
            assert!(outcome.success() == unbroken);
        }
        Some(())
    });
}

#[test]
fn a_rank_that_is_silent_from_the_start_ends_the_job() {
    let folder = Folder::new().with("a.txt", crate::common::grid(5));
    // Nothing ever writes to the pipe, so the rank that reads it never finishes loading.
    folder.run_script("mkfifo stuck", &[]).success();
    let mut job = mpirun(&folder, &[&["a.txt"], &["a.txt"], &["stuck"]]);
    Outcome::of(job.env("SHATTERBC_MPI_PATIENCE", "3"))
        .assert_refused(1, "has not been heard from for 3 seconds");
}

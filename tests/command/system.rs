//! Files, links and limits.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::common::{BINARY, Folder, Outcome};

const SCORES: &str = "rank,vertex,score\n1,b,1.0\n2,a,0.0\n3,c,0.0\n";

fn with_path() -> Folder {
    Folder::new().with("g", "a b\nb c\n")
}

#[test]
fn output_to_an_open_descriptor_is_appended() {
    for (name, descriptor) in
        [("/dev/stdout", 1), ("/dev/fd/1", 1), ("/dev/stderr", 2), ("/proc/self/fd/3", 3), ("link", 1)]
    {
        let folder = with_path().with("log", "earlier\n");
        symlink("/dev/stdout", folder.path("link")).unwrap();
        folder.run_script(&format!("\"$0\" g --output {name} {descriptor}>> log"), &[]).success();
        assert!(
            folder.read("log").starts_with("earlier\n") && folder.read("log").ends_with(SCORES),
            "{name}"
        );
    }
}

#[test]
fn a_link_to_a_file_that_is_not_there_yet_stays_a_link() {
    let folder = with_path();
    fs::create_dir(folder.path("far")).unwrap();
    for (link, target) in [("out.csv", "far/hop"), ("far/hop", "../scores.csv"), ("saved", "far/state")] {
        symlink(target, folder.path(link)).unwrap();
    }
    folder.run(&["g", "--output", "out.csv", "--checkpoint", "saved"]).success();
    assert!(folder.path("out.csv").is_symlink() && folder.path("saved").is_symlink());
    assert!(folder.read("scores.csv") == SCORES && folder.bytes("far/state").starts_with(b"shatterbc"));
}

#[test]
fn a_result_that_cannot_be_written_is_kept_elsewhere() {
    let folder = with_path();
    // The graph arrives only after the folder, which passed the first check, has gone.
    let script = r#"mkdir out; mkfifo pipe; TMPDIR=$PWD "$0" pipe --output out/s.csv & { rmdir out; cat g; } > pipe; wait $!"#;
    let outcome = folder.run_script(script, &[]);
    outcome.assert_refused(1, "cannot write out/s.csv");
    assert_eq!(fs::read_to_string(outcome.stderr.split_once("kept in ").unwrap().1.trim()).unwrap(), SCORES);
}

#[test]
fn a_file_that_may_not_be_replaced_is_refused_before_the_graph_is_read() {
    let folder = Folder::new().with("theirs.csv", "kept");
    // A read-only file, a read-only folder, and then another user's file, which only root can arrange.
    let mut modes = vec![(0o777, 0o444), (0o555, 0o666)];
    let is_root = fs::metadata(folder.path("theirs.csv")).unwrap().uid() == 0;
    match is_root {
        true => modes.extend([(0o1777, 0o666), (0o777, 0o644)]),
        false => writeln!(io::stderr(), "warning: without root, another user's file is not tested").unwrap(),
    }
    // The other user may have no way into the folder of the build.
    assert!(Command::new("cp").arg(BINARY).arg(folder.path("binary")).status().unwrap().success());
    for (folder_mode, file_mode) in modes {
        fs::set_permissions(folder.path("theirs.csv"), Permissions::from_mode(file_mode)).unwrap();
        fs::set_permissions(folder.path(""), Permissions::from_mode(folder_mode)).unwrap();
        let mut command = Command::new(folder.path("binary"));
        command.args(["missing", "--output", "theirs.csv"]).current_dir(folder.path(""));
        let outcome = Outcome::of(if is_root { command.uid(65534).gid(65534) } else { &mut command });
        fs::set_permissions(folder.path(""), Permissions::from_mode(0o700)).unwrap();
        outcome.assert_refused(1, "cannot write theirs.csv");
    }
}

#[test]
fn under_any_limit_on_memory_a_run_ends_with_scores_or_a_refusal() {
    let star: String = (1..400_000).map(|leaf| format!("0 {leaf}\n")).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let arcs: String = (0..12_000).map(|_| format!("{} {}\n", rng.u32(..3000), rng.u32(..3000))).collect();
    let folder = Folder::new().with("star", star).with("arcs", arcs);
    // Where the binary itself barely fits in the address space, not even the loader can start it.
    let fits = |&megabytes: &usize| folder.run_capped('v', megabytes, &["--version"]).code == Some(0);
    let least = (8..).step_by(2).find(fits).unwrap() + 2;
    let series: [(char, Vec<usize>, &[&str]); 2] = [
        ('d', (10..=250).step_by(15).collect(), &["star"]),
        ('v', (least..least + 120).step_by(3).collect(), &["arcs", "--directed"]),
    ];
    for (limit, sizes, args) in series {
        let ends_with_scores = |&megabytes: &usize| {
            let Outcome { code, stderr, .. } = folder.run_capped(limit, megabytes, args);
            assert!(
                code == Some(0) || code == Some(1) && stderr.contains("memory"),
                "{megabytes} MB: {stderr}"
            );
            code == Some(0)
        };
        let outcomes = Vec::from_iter(sizes.iter().map(ends_with_scores));
        assert!(outcomes.contains(&false) && outcomes.contains(&true), "-{limit}");
    }
}

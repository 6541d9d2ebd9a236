//! Runs the real binary in a folder of its own.

#![cfg_attr(not(target_os = "linux"), allow(dead_code))]

use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

pub const BINARY: &str = env!("CARGO_BIN_EXE_shatterbc-tui");
pub const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/sample.mtx");
pub const DEBIAN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/debian-python.txt");

/// Flags for a run that must still be going when a test acts on it. The plain kernel is the baseline,
/// which is never made faster.
pub const SLOWLY: [&str; 4] = ["--kernel", "plain", "--reductions", "none"];

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        command.output().unwrap().into()
    }

    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// The percentage that was done when the run resumed.
    #[track_caller]
    pub fn resumed_at(&self) -> f64 {
        let (_, rest) =
            self.stderr.split_once(", where ").unwrap_or_else(|| panic!("no resuming in: {}", self.stderr));
        rest.split_once('%').unwrap().0.parse().unwrap()
    }

    #[track_caller]
    pub fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.success()).unwrap()
    }

    #[track_caller]
    pub fn assert_refused(&self, code: i32, cause: &str) {
        assert_eq!((self.code, self.stdout.as_str()), (Some(code), ""), "{}", self.stderr);
        assert!(self.stderr.contains(cause), "`{cause}` is not in: {}", self.stderr);
    }
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Empty if there is no such file.
    pub fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap_or_default()
    }

    /// Returns when the file differs from `before`, or `None` if `writer` ends first. Fails after a minute.
    #[track_caller]
    pub fn wait_for_change(&self, name: &str, before: &[u8], writer: &mut Child) -> Option<()> {
        let start = Instant::now();
        while self.bytes(name) == before {
            writer.try_wait().unwrap().is_none().then_some(())?;
            if start.elapsed() > Duration::from_secs(60) {
                writer.kill().unwrap();
                panic!("{name} has not changed");
            }
            std::thread::sleep(Duration::from_millis(5));
        }
        Some(())
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(BINARY);
        command.args(args).current_dir(&self.0).stdin(Stdio::null());
        command
    }

    pub fn run(&self, args: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(args))
    }

    /// Runs a shell script, in which `$0` is the binary and `"$@"` are the arguments.
    #[cfg(unix)]
    pub fn run_script(&self, script: &str, args: &[&str]) -> Outcome {
        Outcome::of(Command::new("sh").args(["-c", script, BINARY]).args(args).current_dir(&self.0))
    }

    /// Runs under `ulimit -v` (the address space) or `ulimit -d` (the data).
    #[cfg(target_os = "linux")]
    pub fn run_capped(&self, limit: char, megabytes: usize, args: &[&str]) -> Outcome {
        self.run_script(&format!("ulimit -{limit} {} && exec \"$0\" \"$@\"", megabytes * 1024), args)
    }
}

pub fn grid(side: usize) -> String {
    let across = (0..side * side).filter(|v| (v + 1) % side != 0).map(|v| (v, v + 1));
    across.chain((side..side * side).map(|v| (v - side, v))).map(|(u, v)| format!("{u} {v}\n")).collect()
}

pub fn signal(name: &str, process: u32) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{name} {process}")]).status().unwrap().success());
}

/// For a test that acts on a run in progress. If the run ends too soon, `attempt` gives `None`, and is made
/// again on a larger `grid.txt`. So it neither depends on the machine's speed, nor passes without having acted.
#[track_caller]
pub fn on_a_long_enough_run(mut attempt: impl FnMut(Folder) -> Option<()>) {
    let outcome = [60, 100, 160, 250, 400]
        .into_iter()
        .find_map(|side| attempt(Folder::new().with("grid.txt", grid(side))));
    outcome.expect("every run ended too soon");
}

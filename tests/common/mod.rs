//! Runs the real binary in a folder of its own.

#![allow(dead_code, reason = "each test crate uses a part")]

use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_shatterbc-tui");
pub const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/sample.mtx");
pub const DEBIAN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/debian-python.txt");

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self.stdout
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

    /// Returns when the file differs from `before`, or `writer` has ended.
    pub fn wait_for_change(&self, name: &str, before: &[u8], writer: &mut Child) {
        while self.bytes(name) == before && writer.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(BINARY);
        command.args(args).current_dir(&self.0).stdin(Stdio::null());
        command
    }

    pub fn run(&self, args: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(args))
    }

    /// Runs under a cap on the address space.
    #[cfg(target_os = "linux")]
    pub fn run_capped(&self, megabytes: usize, args: &[&str]) -> Outcome {
        let script = format!("ulimit -v {} && exec \"$0\" \"$@\"", megabytes * 1024);
        Outcome::of(Command::new("sh").args(["-c", &script, BINARY]).args(args).current_dir(&self.0))
    }
}

pub fn grid(side: usize) -> String {
    let across = (0..side * side).filter(|v| (v + 1) % side != 0).map(|v| (v, v + 1));
    across.chain((side..side * side).map(|v| (v - side, v))).map(|(u, v)| format!("{u} {v}\n")).collect()
}

pub fn signal(name: &str, process: u32) {
    assert!(Command::new("sh").args(["-c", &format!("kill -{name} {process}")]).status().unwrap().success());
}

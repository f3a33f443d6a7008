//! Runs the `capricorn` program as a user would.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use tempfile::TempDir;

#[path = "../../src/testing.rs"]
mod testing;

pub use testing::{owner_file, seeded};

/// An empty working folder that is also the program's home, so no test sees the user's files.
pub struct Sandbox(TempDir);

/// The path of a file under `assets/examples`.
pub fn example(name: &str) -> String {
    format!("{}/assets/examples/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// Random values, the same on every run.
pub fn samples<S: Strategy>(strategy: S, count: u32) -> Vec<S::Value> {
    let mut runner = TestRunner::new(seeded(count));
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

pub struct Outcome {
    pub succeeded: bool,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn copy(&self, from: &Path, name: &str) {
        self.write(name, std::fs::read(from).unwrap());
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_capricorn"));
        command.args(arguments).current_dir(self.0.path()).env("CAPRICORN_HOME", self.path("home"));
        command
    }

    pub fn capricorn(&self, arguments: &[&str], input: &str) -> Outcome {
        let mut child = self
            .command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The program may fail, and close the pipe, before it has read everything.
            scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
            child.wait_with_output().unwrap()
        });
        Outcome {
            succeeded: output.status.success(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// `capricorn run` with machine options and a script.
    pub fn run(&self, options: &[&str], script: &str) -> Outcome {
        self.capricorn(&[&["run"], options].concat(), script)
    }

    /// `capricorn run` on HP's firmware.
    pub fn run_hp(&self, options: &[&str], script: &str) -> Outcome {
        let roms = owner_file("hp85emu/orig-4.1.0/roms87");
        self.run(&[&["--roms", roms.to_str().unwrap()], options].concat(), script)
    }
}

impl Outcome {
    /// The output of a run that must have succeeded.
    #[track_caller]
    pub fn output(self) -> String {
        assert!(self.succeeded, "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    /// The message of a run that must have failed, and not by a panic.
    #[track_caller]
    pub fn error(self) -> String {
        assert!(!self.succeeded, "{}", self.stdout);
        assert!(!self.stderr.contains("panicked"), "{}", self.stderr);
        self.stderr
    }
}

/// The path of a BASIC program, or of what HP's firmware made of it in MAME. See docs/testing.md.
pub fn case(name: &str) -> String {
    format!("{}/tests/fixtures/cases/hp87/{name}", env!("CARGO_MANIFEST_DIR"))
}

//! The command, run as a user runs it.

mod analyze;
mod catalog;
#[cfg(target_os = "linux")]
mod faults;
mod generate;
mod inspect;
mod measure;
mod wrong_calls;

use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::{env, fs};

use tempfile::TempDir;

/// The binary, after the emulator that Cargo runs these tests in, if there is one.
fn program() -> Vec<String> {
    let target = env!("BUILD_TARGET").to_uppercase().replace('-', "_");
    let runner = env::var(format!("CARGO_TARGET_{target}_RUNNER")).unwrap_or_default();
    runner.split_whitespace().chain([env!("CARGO_BIN_EXE_luxrand")]).map(String::from).collect()
}

/// An empty folder to run in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn names(&self) -> Vec<String> {
        let files = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> =
            files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn here(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env_remove("LUXRAND_KERNEL");
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn command(&self, call: &str) -> Command {
        let program = program();
        let mut command = self.here(&program[0]);
        command.args(&program[1..]).args(call.split_whitespace());
        command
    }

    fn run(&self, call: &str) -> Run {
        Run::of(&mut self.command(call))
    }
}

fn run(call: &str) -> Run {
    Folder::new().run(call)
}

struct Run {
    call: String,
    output: Output,
}

impl Run {
    fn of(command: &mut Command) -> Self {
        Self { call: format!("{command:?}"), output: command.output().unwrap() }
    }

    fn stderr(&self) -> String {
        String::from_utf8_lossy(&self.output.stderr).into()
    }

    /// What a successful run wrote.
    #[track_caller]
    fn bytes(&self) -> &[u8] {
        assert_eq!(self.output.status.code(), Some(0), "{}: {}", self.call, self.stderr());
        &self.output.stdout
    }

    #[track_caller]
    fn text(&self) -> String {
        String::from_utf8(self.bytes().into()).unwrap()
    }

    #[track_caller]
    fn json(&self) -> serde_json::Value {
        serde_json::from_slice(self.bytes()).unwrap()
    }

    /// Asserts the exit status, that no data came, and that the message has each of the phrases.
    #[track_caller]
    fn fails(&self, status: i32, phrases: &[&str]) {
        let (call, message) = (&self.call, self.stderr());
        assert_eq!(self.output.status.code(), Some(status), "{call}: {message}");
        assert!(self.output.stdout.is_empty(), "{call} wrote data");
        phrases
            .iter()
            .for_each(|phrase| assert!(message.contains(phrase), "{call}: no {phrase:?} in {message}"));
    }
}

/// The words of the first line that starts with these words.
#[track_caller]
fn line<'a>(text: &'a str, start: &str) -> Vec<&'a str> {
    let start: Vec<&str> = start.split_whitespace().collect();
    let mut lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    lines
        .find(|words| words.starts_with(&start))
        .unwrap_or_else(|| panic!("no line starts {start:?} in\n{text}"))
}

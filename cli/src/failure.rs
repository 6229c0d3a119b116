//! Why a command stops, and the exit status that says so.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use luxrand::ErrorKind;

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The call is wrong, and would be on any run: exit status 2.
    WrongCall(String),
    /// The call is right, and the work failed: exit status 1.
    Failed(String),
    /// The reader has had enough, as `head` does. That ends the command quietly, with status 0.
    ClosedPipe,
}

impl Failure {
    pub fn wrong_call(message: impl Display) -> Self {
        Self::WrongCall(message.to_string())
    }

    pub fn failed(message: impl Display) -> Self {
        Self::Failed(message.to_string())
    }

    pub fn writing(what: impl Display, error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Failed(format!("cannot write {what}: {error}")),
        }
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::WrongCall(message) => (message, 2),
            Self::Failed(message) => (message, 1),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        // If this fails, there is nowhere left to say so.
        let _ = writeln!(io::stderr(), "error: {message}");
        ExitCode::from(status)
    }
}

impl From<luxrand::Error> for Failure {
    fn from(error: luxrand::Error) -> Self {
        match error.kind() {
            ErrorKind::State | ErrorKind::Io => Self::failed(error),
            _ => Self::wrong_call(error),
        }
    }
}

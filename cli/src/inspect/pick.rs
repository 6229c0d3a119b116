//! `--state`: one of the states of a file.

use std::io::Read;
use std::path::{Path, PathBuf};

use luxrand::{ErrorKind, SavedState};

use super::report::Report;
use super::text;
use crate::failure::{Failure, Result};
use crate::files;

#[derive(Clone)]
pub enum Pick {
    Number(usize),
    Last,
    Name(String),
}

impl From<String> for Pick {
    fn from(text: String) -> Self {
        match text.parse() {
            Ok(number) => Self::Number(number),
            Err(_) if text == "last" => Self::Last,
            Err(_) => Self::Name(text),
        }
    }
}

pub type Numbered = (usize, SavedState);

/// The states of a file, with their numbers.
pub fn numbered<'a>(path: PathBuf, file: impl Read + 'a) -> impl Iterator<Item = Result<Numbered>> + 'a {
    luxrand::inspect(file).enumerate().map(move |(number, state)| match state {
        Ok(state) => Ok((number, state)),
        Err(error) if error.kind() == ErrorKind::Io => Err(files::unreadable(&path, error)),
        Err(error) => Err(Failure::failed(format!("{}: {error}", path.display()))),
    })
}

impl Pick {
    pub fn find(&self, path: &Path, file: impl Read) -> Result<Numbered> {
        let mut count = 0;
        let mut last = None;
        let mut named = Several::default();
        for state in numbered(path.into(), file) {
            let (number, state) = state?;
            count += 1;
            match self {
                Self::Number(wanted) if number == *wanted => return Ok((number, state)),
                Self::Name(name) if state.name() == Some(name) => named.push((number, state)),
                Self::Last => last = Some((number, state)),
                _ => {}
            }
        }
        let file = path.display();
        match self {
            Self::Name(name) if named.count > 0 => named.only(path, &format!(" named {name}")),
            Self::Name(name) => Err(Failure::wrong_call(format!(
                "--state {name}: no state in {file} has that name; `luxrand inspect` lists them"
            ))),
            _ => last.ok_or_else(|| {
                Failure::wrong_call(format!(
                    "--state: the states in {file} are numbered from 0 to {}",
                    count - 1
                ))
            }),
        }
    }
}

/// Counts states of which there should be one, and keeps enough of them for a message.
#[derive(Default)]
pub struct Several {
    pub count: usize,
    kept: Vec<Numbered>,
}

impl Several {
    const KEPT: usize = 10;

    pub fn of(path: &Path, file: impl Read) -> Result<Self> {
        let mut all = Self::default();
        numbered(path.into(), file).try_for_each(|state| state.map(|state| all.push(state)))?;
        Ok(all)
    }

    /// The first few stay, and the latest.
    fn push(&mut self, state: Numbered) {
        self.kept.truncate(Self::KEPT - 1);
        self.kept.push(state);
        self.count += 1;
    }

    /// The one state, or a failure that lists them. `which` says what they have in common.
    pub fn only(mut self, path: &Path, which: &str) -> Result<Numbered> {
        if self.count == 1 {
            return Ok(self.kept.remove(0));
        }
        let file = path.display();
        let count = self.count;
        let mut message =
            format!("{file} holds {count} states{which}; choose one with --state\n{}", text::header());
        for (i, (number, state)) in self.kept.iter().enumerate() {
            if i + 1 == Self::KEPT && count > Self::KEPT {
                message += &format!("    …  {} more, which `luxrand inspect` lists\n", count - Self::KEPT);
            }
            message += &text::rows(&Report::new(path, *number, state, true)?);
        }
        Err(Failure::wrong_call(message.trim_end()))
    }
}

//! `luxrand inspect`. A log may hold millions of states, so each is written as soon as it is found.

pub mod pick;
pub mod report;
mod text;

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::files;
use pick::{Numbered, Pick};
use report::Report;

/// Say which engine a saved state is of, whether it is sound, and how to continue it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A checkpoint, another library's state, or a log that holds some
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Describe only this state of each file: its number from 0, its name, or `last`
    #[arg(long, value_name = "WHICH")]
    state: Option<Pick>,
    /// Write JSON
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  luxrand inspect currentEvent.rndm
  luxrand inspect run.log --state last
  gzip -dc run.log.gz | luxrand inspect -";

type States = Box<dyn Iterator<Item = Result<Numbered>>>;

impl Args {
    pub fn run(self) -> Result {
        let mut out = Printer { sink: BufWriter::new(io::stdout().lock()), unusable: 0 };
        let mut unread = 0;
        if self.json {
            out.write("{\"format\": \"luxrand-inspect\", \"version\": 1, \"files\": [\n")?;
        }
        for (i, path) in self.files.iter().enumerate() {
            if i > 0 {
                out.write(if self.json { ",\n" } else { "\n" })?;
            }
            let states = self.states(path).unwrap_or_else(|failure| Box::new([Err(failure)].into_iter()));
            let refusal = match self.json {
                true => out.json(path, states, self.state.is_some())?,
                false => out.text(path, states, self.state.is_some())?,
            };
            if let Some(refusal) = refusal {
                out.flush()?;
                if self.files.len() == 1 && !self.json {
                    return Err(refusal);
                }
                refusal.report();
                unread += 1;
            }
        }
        if self.json {
            out.write("\n]}\n")?;
        }
        out.flush()?;
        match (unread, out.unusable) {
            (0, 0) => Ok(()),
            (0, states) => Err(Failure::failed(format!("{} cannot be continued", count(states, "state")))),
            (files, _) => Err(Failure::failed(format!("{} could not be inspected", count(files, "file")))),
        }
    }

    fn states(&self, path: &Path) -> Result<States> {
        let file = files::open(path).map_err(|error| files::unreadable(path, error))?;
        Ok(match &self.state {
            Some(pick) => Box::new([pick.find(path, file)].into_iter()),
            None => Box::new(pick::numbered(path.into(), file)),
        })
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Its methods for a file return the failure that ended the reading of it, and fail only if they cannot write.
struct Printer {
    sink: BufWriter<io::StdoutLock<'static>>,
    /// How many states were damaged, or of a generator that Luxrand lacks.
    unusable: usize,
}

impl Printer {
    fn write(&mut self, text: impl Display) -> Result {
        write!(self.sink, "{text}").map_err(|error| Failure::writing("standard output", error))
    }

    fn flush(&mut self) -> Result {
        self.sink.flush().map_err(|error| Failure::writing("standard output", error))
    }

    fn report(&mut self, path: &Path, (number, state): Numbered, picked: bool) -> Result<Report> {
        let report = Report::new(path, number, &state, picked)?;
        self.unusable += usize::from(report.fits.is_empty());
        Ok(report)
    }

    fn text(&mut self, path: &Path, states: States, picked: bool) -> Result<Option<Failure>> {
        let mut states = states.peekable();
        let mut listed = 0;
        while let Some(state) = states.next() {
            let state = match state {
                Ok(state) => state,
                Err(failure) => return Ok(Some(failure)),
            };
            let is_last = states.peek().is_none();
            let report = self.report(path, state, picked || listed > 0 || !is_last)?;
            if listed == 0 && is_last {
                return self.write(text::details(path, &report)).map(|()| None);
            }
            if listed == 0 {
                self.write(format_args!("{} holds several states:\n{}", path.display(), text::header()))?;
            }
            self.write(text::rows(&report))?;
            listed += 1;
            if is_last {
                self.write(text::footer(&report))?;
            }
        }
        Ok(None)
    }

    fn json(&mut self, path: &Path, states: States, picked: bool) -> Result<Option<Failure>> {
        let name = serde_json::Value::from(path.to_string_lossy());
        self.write(format_args!("{{\"file\": {name}, \"states\": ["))?;
        let mut states = states.peekable();
        let mut gap = "\n";
        let mut refusal = None;
        while let Some(state) = states.next() {
            match state {
                Ok(state) => {
                    let picked = picked || state.0 > 0 || states.peek().is_some();
                    let report = serde_json::to_string(&self.report(path, state, picked)?);
                    self.write(format_args!("{gap}  {}", report.map_err(Failure::failed)?))?;
                    gap = ",\n";
                }
                Err(failure) => refusal = Some(failure),
            }
        }
        let message = match &refusal {
            Some(Failure::Failed(message) | Failure::WrongCall(message)) => Some(message.as_str()),
            _ => None,
        };
        self.write(format_args!("\n], \"error\": {}}}", serde_json::Value::from(message)))?;
        Ok(refusal)
    }
}

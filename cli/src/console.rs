//! Standard output and standard error. Unlike `println!`, nothing here panics on a full disk or closed pipe.

use std::fmt::Display;
use std::io::{self, Write};

use serde::Serialize;

use crate::failure::{Failure, Result};

/// Writes data to standard output, and ends it with exactly one newline.
pub fn print(text: impl Display) -> Result {
    writeln!(io::stdout(), "{}", text.to_string().trim_end_matches('\n'))
        .map_err(|error| Failure::writing("standard output", error))
}

pub fn print_json(value: &impl Serialize) -> Result {
    print(serde_json::to_string_pretty(value).map_err(Failure::failed)?)
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub fn warn(text: impl Display) {
    note(format_args!("warning: {text}"));
}

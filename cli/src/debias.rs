//! `luxrand debias`: von Neumann's debiasing of a stream of bytes.

use std::io::{self, Read};
use std::path::PathBuf;

use luxrand::Debias;

use crate::failure::{Failure, Result};
use crate::files::{self, Output};

/// Remove the bias from a stream of bits: 01 gives 0, 10 gives 1, and 00 and 11 give nothing
#[derive(clap::Args)]
pub struct Args {
    /// A file or device of raw bytes; `-` is standard input
    #[arg(value_name = "INPUT", default_value = "-")]
    input: PathBuf,

    /// Write to a file, which appears only when it is complete
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

impl Args {
    pub fn run(self) -> Result {
        if files::collide(&self.input, &self.output) {
            return Err(Failure::wrong_call("the output would replace the input; name another file"));
        }
        let unreadable = |error| Failure::failed(format!("cannot read {}: {error}", self.input.display()));
        let mut input = Debias::new(files::open(&self.input).map_err(unreadable)?);
        let mut output = Output::open(&self.output)?;
        if output.is_terminal() {
            return Err(Failure::wrong_call(
                "the output is raw bytes; send it to a pipe, or to a file with -o",
            ));
        }
        let mut buffer = vec![0; 1 << 16];
        loop {
            match input.read(&mut buffer) {
                Ok(0) => return output.commit(),
                Ok(length) => output.write(&buffer[..length])?,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(unreadable(error)),
            }
        }
    }
}

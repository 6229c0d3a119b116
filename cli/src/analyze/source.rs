//! The numbers that an analysis takes: an engine's, or those on standard input.

use luxrand::{Builder, Engine, Seed};
use luxrand_analysis::any_source::Numbers;

use super::input::{Encoding, Input, Type};
use crate::failure::{Failure, Result};
use crate::generate::Seeds;
use crate::{console, number};

/// The SPEC that stands for standard input.
const STANDARD_INPUT: &str = "-";

#[derive(clap::Args)]
pub struct Flags {
    /// The seed, a list for engines that take one, or `random` [default: the stream's own]
    #[arg(long, value_name = "S[,S…]", allow_hyphen_values = true)]
    seed: Option<Seeds>,
    /// The stream number, for Luxrand's own engines
    #[arg(long, value_name = "K", default_value = "0", allow_negative_numbers = true,
          value_parser = number::within(0..=u64::MAX))]
    stream: u64,
    /// The type of the numbers on standard input [default: f64]
    #[arg(long = "type", value_name = "TYPE")]
    number_type: Option<Type>,
    /// How the numbers on standard input are written [default: text]
    #[arg(long = "format", value_name = "FORMAT")]
    encoding: Option<Encoding>,
}

impl Flags {
    pub fn open(&self, spec: &str) -> Result<Source> {
        Ok(self.open_all(&[spec])?.remove(0))
    }

    pub fn open_all(&self, specs: &[impl AsRef<str>]) -> Result<Vec<Source>> {
        let inputs = specs.iter().filter(|spec| spec.as_ref() == STANDARD_INPUT).count();
        if inputs > 1 {
            return Err(Failure::wrong_call("`-` is given twice, and standard input can be read only once"));
        }
        if inputs == 0 && (self.number_type.is_some() || self.encoding.is_some()) {
            return Err(Failure::wrong_call(
                "--type and --format describe standard input; give `-` as the SPEC",
            ));
        }
        if inputs == specs.len() && (self.seed.is_some() || self.stream != 0) {
            return Err(Failure::wrong_call("--seed and --stream are for an engine, not for standard input"));
        }
        specs.iter().map(|spec| self.source(spec.as_ref())).collect()
    }

    fn source(&self, spec: &str) -> Result<Source> {
        if spec == STANDARD_INPUT {
            let input = Input::new(self.encoding.unwrap_or_default(), self.number_type.unwrap_or_default());
            return Ok(Source::Input(input));
        }
        let engine = match &self.seed {
            Some(seeds) => seeds.open(&Builder::new(spec), self.stream)?,
            None => luxrand::open(spec, Seed::default().stream(self.stream))?,
        };
        engine.seed_warning().into_iter().for_each(console::warn);
        Ok(Source::Engine(Box::new(engine)))
    }
}

/// What tables and charts call the source that this SPEC names.
pub fn label(spec: &str) -> &str {
    if spec == STANDARD_INPUT { "standard input" } else { spec }
}

pub enum Source {
    Engine(Box<Engine>),
    Input(Input),
}

impl Source {
    /// The spec in full, for a record.
    pub fn spec(&self) -> String {
        match self {
            Self::Engine(engine) => engine.spec(),
            Self::Input(_) => STANDARD_INPUT.into(),
        }
    }

    /// Runs an analysis. Its error is a wrong call, unless the input was at fault.
    pub fn analyze<T>(
        &mut self,
        analysis: impl FnOnce(&mut dyn Numbers) -> std::result::Result<T, luxrand_analysis::Error>,
    ) -> Result<T> {
        match self {
            Self::Engine(engine) => Ok(analysis(&mut **engine)?),
            Self::Input(input) => analysis(input)
                .map_err(|error| if input.failed { Failure::failed(error) } else { error.into() }),
        }
    }
}

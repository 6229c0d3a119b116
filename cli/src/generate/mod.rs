//! `luxrand gen`: the call is checked whole, then the values are delivered, and only then is the state saved.

mod encode;
mod load;
mod seed;

use std::path::PathBuf;

use luxrand::{Builder, DrawKind, Engine, Seed, Skipping};

use crate::draw::{self, Number};
use crate::failure::{Failure, Result};
use crate::files::{self, Output};
use crate::inspect::pick::Pick;
use crate::progress::Progress;
use crate::values::{Sampler, Values, with_sampler};
use crate::variate::Variate;
use crate::{console, kernels, number, threads};
use encode::{Encoder, Format};
use load::Load;
pub use seed::Seeds;

/// Write an engine's numbers
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The engine: `name` or `name:key=value,…`, as `luxrand list` shows them; a file for --load may tell it
    #[arg(value_name = "SPEC", required_unless_present = "load")]
    spec: Option<String>,
    /// The seed, a list for engines that take one, or `random` [default: the stream's own]
    #[arg(long, value_name = "S[,S…]", allow_hyphen_values = true)]
    seed: Option<Seeds>,
    /// The stream number, for Luxrand's own engines [default: 0]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = number::within(0..=u64::MAX))]
    stream: Option<u64>,
    /// The luxury level; short for `luxury=L` in the spec
    #[arg(long, value_name = "L", allow_negative_numbers = true, value_parser = luxury)]
    luxury: Option<i64>,
    /// How many values to pass over first, such as 1e9, 1_000_000 or 2^40
    #[arg(long, value_name = "N", default_value = "0", allow_negative_numbers = true, value_parser = number::whole)]
    skip: u128,
    /// How many values to write [default: 10; endless for --format raw]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = number::whole)]
    count: Option<u128>,
    /// Write a variate: normal, exponential, direction, below:n=N or poisson:mean=M
    #[arg(long)]
    variate: Option<Variate>,
    /// The type of the values; f32 narrows a normal or an exponential [default: f64; u64 for below and poisson]
    #[arg(long = "type", value_name = "TYPE", value_parser = draw::parser())]
    draw: Option<DrawKind>,
    /// How they are written
    #[arg(long, default_value = "text")]
    format: Format,
    /// Write to a file, which is replaced only once it is complete
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
    /// The kernel; one that this CPU lacks is an error
    #[arg(long, default_value = "auto", value_parser = kernels::parser())]
    kernel: kernels::Choice,
    /// How many threads make the numbers, which stay the same
    #[arg(long, value_name = "T", default_value = "1", allow_negative_numbers = true,
          value_parser = threads::parser())]
    threads: usize,
    /// Continue from a checkpoint, from a state that the upstream library saved, or from one in a log
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "stream"])]
    load: Option<PathBuf>,
    /// Which state to load from a file with several: its number from 0, its name, or `last`
    #[arg(long, value_name = "WHICH", requires = "load")]
    state: Option<Pick>,
    /// Save the state after the last value, atomically
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Save in one of upstream's formats, which `luxrand info SPEC` lists [default: luxrand]
    #[arg(long, value_name = "NAME", requires = "save")]
    save_format: Option<String>,
}

const EXAMPLES: &str = "\
Examples:
  luxrand gen ranluxpp --seed 7 --count 5
  luxrand gen ranluxpp --seed 7 --variate poisson:mean=3.5
  luxrand gen mixmax:n=17 --seed 7 --stream 3 --count 1e8 --format npy -o numbers.npy
  luxrand gen --load event.rndm --count 1000 --save after.rndm --save-format rndm
  luxrand gen cascade --type u64 --format raw | dieharder -a -g 200";

/// The longest skip for an engine that cannot jump: tens of minutes.
const MOST_STEPS: u128 = 100_000_000_000;

fn luxury(text: &str) -> std::result::Result<i64, &'static str> {
    let level = number::signed(text).and_then(|level| level.try_into().ok());
    level.ok_or("expected a whole number; `luxrand info SPEC` gives an engine's levels")
}

impl Args {
    pub fn run(self) -> Result {
        let count = self.count.or((self.format != Format::Raw).then_some(10));
        let values = Values::new(self.variate, self.draw)?;
        self.check_files(count)?;
        let mut engine = self.engine()?;
        self.check_engine(&engine)?;
        let mut output = Output::open(&self.output)?;
        self.check_output(&output, count)?;
        let save = self.save.as_deref().map(Output::open).transpose()?;

        let delivered =
            with_sampler!(values, sampler => self.deliver(sampler, &mut engine, count, &mut output));
        let Some(mut save) = save else { return delivered.and_then(|()| output.commit()) };
        let saved = delivered.and_then(|()| {
            let state = self.saved(&engine)?;
            output.sync()?;
            save.write(&state)?;
            output.commit()?;
            save.commit()
        });
        saved.map_err(|failure| match failure {
            Failure::ClosedPipe => Failure::failed("the reader closed the pipe, so the state was not saved"),
            other => other,
        })
    }

    fn check_files(&self, count: Option<u128>) -> Result {
        if count.is_none() && self.save.is_some() {
            return Err(Failure::wrong_call("--save needs --count: endless output has no last value"));
        }
        let load = self.load.as_ref().filter(|load| files::collide(load, &self.output));
        let save = self.save.as_ref().filter(|save| files::outputs_collide(save, &self.output));
        if let Some((flag, state)) = load.map(|load| ("--load", load)).or(save.map(|save| ("--save", save))) {
            let path = if files::is_standard(state) { &self.output } else { state }.display();
            return Err(Failure::wrong_call(format!(
                "the output and {flag} both name {path}; give two files"
            )));
        }
        Ok(())
    }

    fn check_engine(&self, engine: &Engine) -> Result {
        let (name, skip) = (engine.entry().name, self.skip);
        match engine.skipping() {
            Skipping::Steps if skip > MOST_STEPS => {
                return Err(Failure::wrong_call(format!(
                    "--skip {skip}: {name} cannot jump and computes every value, so it skips {MOST_STEPS:e} \
                     at most; go further in stages, with --save and --load"
                )));
            }
            Skipping::Impossible if skip > 0 || self.save.is_some() => {
                let flag = if skip > 0 { "--skip" } else { "--save" };
                return Err(Failure::wrong_call(format!("{flag}: {name} has no position to skip or save")));
            }
            _ => {}
        }
        match self.upstream_format() {
            // The library's refusal lists the formats.
            Some(format) if !engine.entry().formats.contains(&format) => {
                Ok(engine.export(format).map(drop)?)
            }
            _ => Ok(()),
        }
    }

    fn check_output(&self, output: &Output, count: Option<u128>) -> Result {
        if output.is_terminal() && self.format != Format::Text {
            return Err(Failure::wrong_call(
                "binary output is not for a terminal: redirect it, use -o FILE, or use --format text",
            ));
        }
        if output.is_replacement() && count.is_none() {
            let path = self.output.display();
            return Err(Failure::wrong_call(format!(
                "-o {path} needs --count: raw output is endless without"
            )));
        }
        Ok(())
    }

    fn builder<'a>(&self, spec: &'a str) -> Builder<'a> {
        let mut builder = Builder::new(spec);
        if let Some(luxury) = self.luxury {
            builder = builder.luxury(luxury);
        }
        if let Some(kernel) = self.kernel {
            builder = builder.kernel(kernel);
        }
        builder
    }

    fn engine(&self) -> Result<Engine> {
        let (spec, stream) = (self.spec.as_deref(), self.stream.unwrap_or(0));
        let builder = self.builder(spec.unwrap_or_default());
        let engine = match (&self.load, &self.seed) {
            (Some(path), _) => {
                let build = &|spec: &str, state: &[u8]| self.builder(spec).load(state);
                Load { path, spec, pick: self.state.as_ref(), build }.engine()?
            }
            (None, Some(seeds)) => seeds.open(&builder, stream)?,
            (None, None) => builder.open(Seed::default().stream(stream))?,
        };
        engine.seed_warning().inspect(|warning| console::warn(warning));
        if self.chooses_luxury() {
            let weaknesses = engine.facts().into_iter().filter(|fact| fact.label == "warning");
            weaknesses.for_each(|fact| console::warn(fact.value));
        }
        Ok(engine)
    }

    /// A luxury that comes with another library's stream, or with a saved state, is not the caller's to change.
    fn chooses_luxury(&self) -> bool {
        let parameters = self.spec.iter().flat_map(|spec| spec.split([':', ',']).skip(1));
        let mut keys = parameters.filter_map(|parameter| parameter.split('=').next());
        self.luxury.is_some() || keys.any(|key| key.trim() == "luxury")
    }

    fn upstream_format(&self) -> Option<&str> {
        self.save_format.as_deref().filter(|&format| format != "luxrand")
    }

    fn saved(&self, engine: &Engine) -> Result<Vec<u8>> {
        let state = match self.upstream_format() {
            Some(format) => engine.export(format),
            None => engine.checkpoint().map(String::into_bytes),
        };
        state.map_err(|error| Failure::failed(format!("cannot save the state: {error}")))
    }

    fn deliver<S: Sampler>(
        &self,
        sampler: S,
        engine: &mut Engine,
        count: Option<u128>,
        output: &mut Output,
    ) -> Result {
        // One thread's values stay in its cache until they are written.
        let batch = if self.threads == 1 { 1 << 14 } else { threads::batch(self.threads) };
        let batch = batch / S::Value::COORDINATES;
        let mut left = count.unwrap_or(u128::MAX);
        let mut values = vec![S::Value::default(); left.min(batch as u128) as usize];
        threads::start(self.threads)?;
        skip(sampler, engine, self.skip);

        let progress = match count.map(u64::try_from) {
            Some(Ok(count)) if !output.is_terminal() => Progress::new("generating", count),
            _ => Progress::hidden(),
        };
        let mut encoder = Encoder::start::<S::Value>(self.format, left, self.threads, output)?;
        while left > 0 {
            let values = &mut values[..left.min(batch as u128) as usize];
            match self.threads {
                1 => sampler.fill(engine, values),
                _ => sampler.par_fill(engine, values),
            }
            encoder.write(values)?;
            left -= values.len() as u128;
            progress.advance(values.len() as u64);
        }
        Ok(())
    }
}

fn skip(sampler: impl Sampler, engine: &mut Engine, mut left: u128) {
    let stride = if engine.skipping() == Skipping::Steps { 1 << 20 } else { left };
    let progress = Progress::new("skipping", left as u64);
    while left > 0 {
        let step = left.min(stride);
        sampler.discard(engine, step);
        left -= step;
        progress.advance(step as u64);
    }
}

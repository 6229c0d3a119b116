//! The value of `--seed`.

use std::str::FromStr;

use luxrand::{Builder, Engine, Seed};

use crate::failure::{Failure, Result};
use crate::{console, number};

#[derive(Clone)]
pub enum Seeds {
    Given(Vec<i128>),
    /// From the operating system, and printed so that the run can be repeated.
    Random,
}

impl FromStr for Seeds {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        if text == "random" {
            return Ok(Self::Random);
        }
        let values = text.split(',').map(number::signed).collect::<Option<_>>();
        values.map(Self::Given).ok_or("expected a whole number, several with commas between, or `random`")
    }
}

impl Seeds {
    pub fn open(&self, builder: &Builder, stream: u64) -> Result<Engine> {
        match self {
            Self::Given(values) => Ok(builder.open(Seed::list(values.iter().copied()).stream(stream))?),
            Self::Random => {
                let mut engine = builder.open(Seed::default().stream(stream))?;
                let values: Vec<String> =
                    reseed_at_random(&mut engine, stream)?.iter().map(u64::to_string).collect();
                console::note(format_args!("repeat this run with --seed {}", values.join(",")));
                Ok(engine)
            }
        }
    }
}

/// Finds the widest random seed that the engine takes and does not call degenerate. Engines differ in the range
/// and the number of their seeds, and a refusal is cheap, so this asks.
fn reseed_at_random(engine: &mut Engine, stream: u64) -> Result<Vec<u64>> {
    const LONGEST_LIST: usize = 16;
    const TRIES: usize = 4;
    let (mut refusal, mut degenerate) = (None, None);
    for length in 1..=LONGEST_LIST {
        for surplus in (0..64).flat_map(|surplus| [surplus; TRIES]) {
            let values = (0..length).map(|_| getrandom::u64().map(|value| value >> surplus));
            let values = values.collect::<std::result::Result<Vec<_>, _>>();
            let values = values.map_err(|error| Failure::failed(format!("--seed random: {error}")))?;
            match engine.reseed(Seed::list(values.clone()).stream(stream)) {
                Ok(()) if engine.seed_warning().is_none() => return Ok(values),
                Ok(()) => _ = degenerate.get_or_insert(values),
                Err(error) => _ = refusal.get_or_insert(error),
            }
        }
    }
    match (degenerate, refusal) {
        (None, Some(refusal)) => Err(Failure::wrong_call(format!("--seed random: {refusal}"))),
        (values, _) => {
            let values = values.unwrap_or_default();
            engine.reseed(Seed::list(values.clone()).stream(stream))?;
            Ok(values)
        }
    }
}

//! A kernel against the reference, over one fixed mix of calls.

use luxrand::DrawKind::{F32, F64, Native, Open, U32, U64};
use luxrand::{Builder, Engine, Kernel, Seed, Skipping};

use crate::draw;
use crate::failure::Result;
use crate::values::Values::{self, Uniform, Variate};
use crate::values::{Sampler, with_sampler};
use crate::variate::Variate::{Below, Direction, Exponential, Normal, Poisson};

/// A kernel that gave wrong numbers.
#[derive(Debug)]
pub struct Fault {
    pub kernel: Kernel,
    pub what: String,
}

#[derive(Clone, Copy, Debug)]
enum Call {
    Draws(Values, usize),
    Fill(Values, usize),
    Skip(u128),
    /// Save a checkpoint, and go on from it.
    Resume,
}

/// Short calls, then a fill long enough for the widest lanes, then every type and variate from odd positions.
const CALLS: [Call; 27] = [
    Call::Draws(Uniform(F64), 37),
    Call::Fill(Uniform(F64), 20_011),
    Call::Fill(Uniform(F64), 4096),
    Call::Draws(Uniform(U32), 101),
    Call::Fill(Uniform(U64), 1001),
    Call::Skip(5),
    Call::Fill(Uniform(F32), 1003),
    Call::Resume,
    Call::Fill(Uniform(Open), 509),
    Call::Skip(10_007),
    Call::Fill(Uniform(U32), 251),
    Call::Draws(Uniform(U64), 3),
    Call::Fill(Uniform(Native), 1009),
    Call::Fill(Variate(Normal, F64), 1013),
    Call::Draws(Variate(Normal, F64), 7),
    Call::Fill(Variate(Normal, F32), 61),
    Call::Fill(Variate(Exponential, F64), 1013),
    Call::Draws(Variate(Exponential, F32), 7),
    Call::Fill(Variate(Direction, F64), 257),
    Call::Draws(Variate(Direction, F64), 7),
    Call::Fill(Variate(Below { n: 6 }, U64), 127),
    Call::Fill(Variate(Below { n: u64::MAX }, U64), 61),
    Call::Draws(Variate(Below { n: 1_000_003 }, U64), 7),
    Call::Fill(Variate(Poisson { mean: 3.5 }, U64), 257),
    Call::Fill(Variate(Poisson { mean: 123.4 }, U64), 31),
    Call::Draws(Variate(Poisson { mean: 0.7 }, U64), 7),
    Call::Draws(Variate(Poisson { mean: 1234.5 }, U64), 3),
];

/// The kernels that differ from the reference on this spec. A physical source has no numbers to compare.
pub fn check(spec: &str, kernels: &[Kernel]) -> Result<Vec<Fault>> {
    let open = |kernel| Builder::new(spec).kernel(kernel).open(Seed::default());
    let engines = kernels.iter().map(|&kernel| open(kernel)).collect::<std::result::Result<Vec<_>, _>>()?;
    let reference = open(Kernel::Reference)?;
    if reference.skipping() == Skipping::Impossible {
        return Ok(Vec::new());
    }
    let expected = transcript(reference);
    Ok(engines.into_iter().filter_map(|engine| compare(spec, engine, &expected)).collect())
}

fn compare(spec: &str, engine: Engine, expected: &[Outcome]) -> Option<Fault> {
    let kernel = engine.kernel();
    let found = transcript(engine);
    let at = found.iter().zip(expected).position(|(found, expected)| found.is_err() || found != expected)?;
    let how = found[at].as_ref().err().map_or("differs from the reference".into(), luxrand::Error::to_string);
    Some(Fault { kernel, what: format!("{spec}: call {}, {:?}: {how}", at + 1, CALLS[at]) })
}

type Outcome = std::result::Result<Vec<u8>, luxrand::Error>;

fn transcript(mut engine: Engine) -> Vec<Outcome> {
    let outcome = |call| match call {
        Call::Draws(draw, count) => Ok(with_sampler!(draw, sampler => drawn(sampler, &mut engine, count))),
        Call::Fill(draw, count) => Ok(with_sampler!(draw, sampler => filled(sampler, &mut engine, count))),
        Call::Skip(count) => {
            engine.skip(count);
            Ok(Vec::new())
        }
        Call::Resume => {
            let checkpoint = engine.checkpoint()?;
            engine.load(&checkpoint).map(|()| checkpoint.into_bytes())
        }
    };
    CALLS.map(outcome).into()
}

fn drawn(sampler: impl Sampler, engine: &mut Engine, count: usize) -> Vec<u8> {
    draw::le_bytes(&mut (0..count).map(|_| sampler.draw(engine)).collect::<Vec<_>>()).into()
}

fn filled(sampler: impl Sampler, engine: &mut Engine, count: usize) -> Vec<u8> {
    let mut values = vec![Default::default(); count];
    sampler.fill(engine, &mut values);
    draw::le_bytes(&mut values).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn other_numbers_are_a_fault() {
        let engine = |seed| luxrand::open("ranluxpp", seed).unwrap();
        let expected = transcript(engine(1));
        assert!(compare("ranluxpp", engine(1), &expected).is_none());
        assert!(compare("ranluxpp", engine(2), &expected).unwrap().what.contains("call 1"));
    }
}

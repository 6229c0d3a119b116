//! A kernel against the reference, over one fixed mix of calls.

use luxrand::DrawKind::{F32, F64, Native, Open, U32, U64};
use luxrand::{Builder, Draw, DrawKind, Engine, Kernel, Seed, Skipping, with_draw};

use crate::draw::{self, Number};
use crate::failure::Result;

/// A kernel that gave wrong numbers.
#[derive(Debug)]
pub struct Fault {
    pub kernel: Kernel,
    pub what: String,
}

#[derive(Clone, Copy, Debug)]
enum Call {
    Draws(DrawKind, usize),
    Fill(DrawKind, usize),
    Skip(u128),
    /// Save a checkpoint, and go on from it.
    Resume,
}

/// Short calls, then a fill long enough for the widest lanes, then every type from odd positions.
const CALLS: [Call; 13] = [
    Call::Draws(F64, 37),
    Call::Fill(F64, 20_011),
    Call::Fill(F64, 4096),
    Call::Draws(U32, 101),
    Call::Fill(U64, 1001),
    Call::Skip(5),
    Call::Fill(F32, 1003),
    Call::Resume,
    Call::Fill(Open, 509),
    Call::Skip(10_007),
    Call::Fill(U32, 251),
    Call::Draws(U64, 3),
    Call::Fill(Native, 1009),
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
        Call::Draws(draw, count) => Ok(with_draw!(draw, D => drawn::<D>(&mut engine, count))),
        Call::Fill(draw, count) => Ok(with_draw!(draw, D => filled::<D>(&mut engine, count))),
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

fn drawn<D: Draw<Value: Number>>(engine: &mut Engine, count: usize) -> Vec<u8> {
    draw::le_bytes(&mut (0..count).map(|_| engine.draw::<D>()).collect::<Vec<_>>()).into()
}

fn filled<D: Draw<Value: Number>>(engine: &mut Engine, count: usize) -> Vec<u8> {
    let mut values = vec![D::Value::default(); count];
    engine.fill_as::<D>(&mut values);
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

//! The luxury levels of an engine that are worth a profile, and which of them reach 2-mixing.
//!
//! Blocks are 2-mixing when trajectories that start one bit apart are, one block later, as far apart as
//! independent points (James, on RANLUX and MIXMAX). `luxrand analyze separation` measures that.

use luxrand::family::Method;
use luxrand::{Builder, Engine, ErrorKind, Kernel, Seed};

use crate::failure::{Failure, Result};

/// The digits from block to block at which James calls RANLUX fully 2-mixing.
const RANLUX_MIXING: u64 = 389;

/// Trajectories part gradually, so the mark depends on the criterion.
pub const RANLUX_MIXING_NOTE: &str = "RANLUX is marked 2-mixing from p = 389, as James has it. Mixing sets in gradually:\n\
    `luxrand analyze separation` has a stricter test, which is first met at p = 408.";

pub struct Level {
    pub luxury: i64,
    /// `None` where the theory does not say, as for MIXMAX with m > 1.
    pub two_mixing: Option<bool>,
    pub engine: Engine,
}

/// Those of the family's levels that this engine takes.
pub fn of(spec: &str, kernel: Kernel) -> Result<Vec<Level>> {
    let builder = Builder::new(spec).kernel(kernel);
    let engine = builder.open(Seed::default())?;
    let name = engine.entry().name;
    if !has_luxury(engine.entry()) {
        let names: Vec<&str> =
            luxrand::catalog().filter(|entry| has_luxury(entry)).map(|entry| entry.name).collect();
        return Err(Failure::wrong_call(format!(
            "{name} has no luxury levels, so time it with `luxrand bench`; those that have are {}",
            names.join(", ")
        )));
    }
    let level = |luxury| match builder.clone().luxury(luxury).open(Seed::default()) {
        Ok(engine) => Ok(Level { luxury, two_mixing: two_mixing(&engine), engine }),
        // The engine takes this level, so the spec is refused only for having one already.
        Err(error) if error.kind() == ErrorKind::Spec => {
            Err(Failure::wrong_call(format!("{spec}: leave out luxury=, which the profile varies")))
        }
        Err(error) => Err(error.into()),
    };
    engine.luxury_levels().into_iter().map(level).collect()
}

fn two_mixing(engine: &Engine) -> Option<bool> {
    match engine.method() {
        Method::Ranlux { p, .. } | Method::Ranlux64 { p, .. } => Some(p >= RANLUX_MIXING),
        Method::Mixmax { luxury, mixing_luxury, .. } => Some(luxury >= mixing_luxury?),
        _ => None,
    }
}

fn has_luxury(entry: &luxrand::Entry) -> bool {
    entry.parameters.iter().any(|&(key, _)| key == "luxury")
}

#[cfg(test)]
mod tests {
    use luxrand_analysis::{System, separation};

    use super::*;

    fn mixing(spec: &str) -> Vec<(i64, Option<bool>)> {
        of(spec, Kernel::Portable).unwrap().iter().map(|level| (level.luxury, level.two_mixing)).collect()
    }

    #[test]
    fn marks_the_levels_that_james_names() {
        assert_eq!(mixing("ranluxpp")[3..5], [(223, Some(false)), (389, Some(true))]);
        assert_eq!(mixing("mixmax")[4..6], [(4, Some(false)), (5, Some(true))]);
        assert_eq!(
            mixing("root-mixmax256"),
            [(0, Some(false)), (2, Some(false)), (4, Some(false)), (5, Some(true))]
        );
        assert_eq!(mixing("luscher-ranlxd"), [(1, Some(true)), (2, Some(true))]);
        assert!(mixing("mixmax:n=17").iter().all(|(_, mixing)| mixing.is_none()));
    }

    #[test]
    fn the_note_gives_the_luxury_that_the_analysis_finds() {
        let measured = separation(&System::from_spec("ranluxpp").unwrap()).luxury.unwrap() as u64;
        assert!(measured > RANLUX_MIXING);
        assert!([RANLUX_MIXING, measured].iter().all(|p| RANLUX_MIXING_NOTE.contains(&format!("p = {p}"))));
    }

    #[test]
    fn every_engine_with_a_luxury_has_levels() {
        for entry in luxrand::catalog().filter(|entry| has_luxury(entry)) {
            assert!(!mixing(entry.name).is_empty(), "{}", entry.name);
        }
    }
}

//! The luxury levels of an engine that are worth a profile, and which of them reach 2-mixing.
//!
//! Blocks are 2-mixing when trajectories that start one bit apart are, one block later, as far apart as
//! independent points (James, on RANLUX and MIXMAX). `luxrand analyze separation` measures that.

use luxrand::{Builder, Engine, ErrorKind, Kernel, Seed};

use crate::failure::{Failure, Result};

const RANLUX_LEVELS: [i64; 7] = [24, 48, 97, 223, 389, 1024, 2048];
/// The steps of 24 bits from block to block that RANLUX needs.
const RANLUX_MIXING: i64 = 389;
/// The word steps of levels 0, 1 and 2 in Lüscher's later generators.
const LUSCHER_LEVELS: [i64; 3] = [109, 202, 397];
const MIXMAX_LEVELS: [i64; 7] = [0, 1, 2, 3, 4, 5, 8];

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
    if spec.split([':', ',']).any(|item| item.trim().starts_with("luxury")) {
        return Err(Failure::wrong_call(format!("{spec}: leave out luxury=, which the profile varies")));
    }

    let candidates: Vec<(i64, Option<bool>)> = if is_mixmax(name) {
        let needed = mixmax_mixing(&engine);
        let mut levels: Vec<i64> = MIXMAX_LEVELS.into_iter().chain(needed).collect();
        levels.sort();
        levels.dedup();
        levels.into_iter().map(|level| (level, needed.map(|needed| level >= needed))).collect()
    } else if name.starts_with("luscher-") || name == "clhep-ranlux64" {
        (0..).zip(LUSCHER_LEVELS).map(|(level, words)| (level, Some(2 * words >= RANLUX_MIXING))).collect()
    } else {
        RANLUX_LEVELS.map(|p| (p, Some(p >= RANLUX_MIXING))).into()
    };
    let mut levels = Vec::new();
    for (luxury, two_mixing) in candidates {
        match builder.clone().luxury(luxury).open(Seed::default()) {
            Ok(engine) => levels.push(Level { luxury, two_mixing, engine }),
            Err(error) if error.kind() == ErrorKind::Spec => {}
            Err(error) => return Err(error.into()),
        }
    }
    Ok(levels)
}

pub fn is_mixmax(spec: &str) -> bool {
    spec.contains("mixmax")
}

fn has_luxury(entry: &luxrand::Entry) -> bool {
    entry.parameters.iter().any(|&(key, _)| key == "luxury")
}

/// The least level that mixes. For m = 1, that is the default of Luxrand's own MIXMAX of the same size.
fn mixmax_mixing(engine: &Engine) -> Option<i64> {
    let fact =
        |engine: &Engine, label| Some(engine.facts().into_iter().find(|fact| fact.label == label)?.value);
    let (n, s) = (fact(engine, "n")?, fact(engine, "s")?);
    fact(engine, "m").filter(|m| m == "1")?;
    fact(&luxrand::open(&format!("mixmax:n={n},m=1,s={s}"), 1).ok()?, "luxury")?.parse().ok()
}

#[cfg(test)]
mod tests {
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
    fn every_engine_with_a_luxury_has_levels() {
        for entry in luxrand::catalog().filter(|entry| has_luxury(entry)) {
            assert!(!mixing(entry.name).is_empty(), "{}", entry.name);
        }
    }
}

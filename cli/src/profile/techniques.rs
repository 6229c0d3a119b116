//! The ways in which RANLUX gets from one block to the next, each timed whether the engine chooses it or not.
//!
//! Stepping really computes the p − 24 digits that are thrown away, so its cost grows with the luxury p.
//! Multiplying leaps over them, at the same cost whatever p is.

use luxrand::Kernel;
use luxrand::ranlux_techniques::{Forced, Technique};
use luxrand_measure::timing::Contender;

use super::levels::Level;
use crate::bench::SIZE;
use crate::failure::{Failure, Result};

/// The engine whose numbers every technique gives.
pub const ENGINE: &str = "ranluxpp";

/// As many doubles of a fill as give each of eight lanes the same number of blocks.
const VALUES: usize = SIZE - SIZE % (8 * Forced::BLOCK);

pub fn name(technique: Technique) -> &'static str {
    match technique {
        Technique::ScalarStepping => "scalar stepping",
        Technique::ScalarMultiplying => "scalar multiplying",
        Technique::LaneStepping => "vector stepping",
        Technique::LaneMultiplying => "vector multiplying",
    }
}

/// What the engine uses for a fill at this level. The reference kernel has a way of its own.
pub fn chosen(kernel: Kernel, level: &Level) -> Result<Option<Technique>> {
    let technique = luxrand::ranlux_techniques::chosen(kernel, level.luxury as u64, VALUES / Forced::BLOCK)?;
    Ok((kernel != Kernel::Reference).then_some(technique))
}

/// Fills by `technique`, once that has been seen to give the numbers of the level's engine.
pub fn contender(technique: Technique, kernel: Kernel, level: &Level) -> Result<Contender<'static>> {
    let mut forced = Forced::new(technique, kernel, level.luxury as u32)?;
    let (mut found, mut expected) = (vec![0.0; VALUES], vec![0.0; Forced::BLOCK + VALUES]);
    forced.fill(&mut found);
    level.engine.clone().fill(&mut expected);
    if found != expected[Forced::BLOCK..] {
        let (luxury, name) = (level.luxury, name(technique));
        return Err(Failure::failed(format!("{ENGINE} at luxury {luxury} differs from {name}")));
    }
    Ok(Contender::new(VALUES, move |buffer| forced.fill(bytemuck::cast_slice_mut(&mut buffer[..VALUES]))))
}

/// The luxury from which multiplying stays the cheaper, given each level's `(luxury, stepping, multiplying)` in
/// rising order. Both costs are straight lines between two levels. `None` if stepping wins at the highest.
pub fn crossing(levels: &[(f64, f64, f64)]) -> Option<f64> {
    let lead = |&(luxury, stepping, multiplying): &(f64, f64, f64)| (luxury, multiplying - stepping);
    let Some(last) = levels.iter().rposition(|level| lead(level).1 > 0.0) else {
        return levels.first().map(|level| level.0);
    };
    let ((low, ahead), (high, behind)) = (lead(&levels[last]), lead(levels.get(last + 1)?));
    Some((low + (high - low) * ahead / (ahead - behind)).round())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::levels;

    #[test]
    fn every_technique_gives_the_numbers_of_the_engine_at_its_luxury_only() {
        for kernel in Kernel::available().filter(|&kernel| kernel != Kernel::Reference) {
            for mut level in levels::of(ENGINE, kernel).unwrap() {
                for technique in
                    [Technique::ScalarStepping, Technique::LaneStepping, Technique::LaneMultiplying]
                {
                    assert!(contender(technique, kernel, &level).is_ok(), "{technique:?} on {kernel}");
                }
                level.luxury += 1;
                assert!(contender(Technique::LaneStepping, kernel, &level).is_err());
            }
        }
    }

    #[test]
    fn the_crossing_lies_after_the_last_level_at_which_stepping_wins() {
        let rising = [(100.0, 1.0, 3.0), (200.0, 2.0, 3.0), (600.0, 6.0, 3.0)];
        assert_eq!(crossing(&rising), Some(300.0));
        assert_eq!(crossing(&[(24.0, 4.0, 3.0), rising[1], rising[2]]), Some(300.0));
        assert_eq!(crossing(&rising[..2]), None);
        assert_eq!(crossing(&rising[2..]), Some(600.0));
    }
}

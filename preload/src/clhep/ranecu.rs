//! `RanecuEngine`. It has no blocks, and gains by a step of two products where CLHEP's has a chain of five.

use luxrand::stand_ins::ranecu_ranmar::{ranecu_draw, ranecu_flat};

use super::engine::{Engine, Names};

#[repr(C)]
pub struct RanecuEngine {
    pairs: [[u64; 2]; 215],
    /// The pair in use.
    index: u32,
}

impl Engine for RanecuEngine {
    /// CLHEP's `flatArray` is a loop of its own, which does not call `flat`.
    const NAMES: Names = Names {
        class: "RanecuEngine",
        constructor: c"_ZN5CLHEP12RanecuEngineC1Ei",
        destructor: c"_ZN5CLHEP12RanecuEngineD1Ev",
        flat: c"_ZN5CLHEP12RanecuEngine4flatEv",
        flat_array: None,
        set_seed: None,
    };

    /// A restored pair can be negative or too wide. The host then makes the draw.
    #[inline(always)]
    fn within_block(&mut self) -> Option<f64> {
        let [u, v] = self.pairs.get_mut(self.index as usize).filter(|[u, v]| u | v < 1 << 31)?;
        let mut pair = [*u as u32, *v as u32];
        let output = ranecu_draw(&mut pair);
        *u = pair[0].into();
        *v = pair[1].into();
        Some(ranecu_flat(output))
    }
}

//! ROOT's `TRandom1`, which is a copy of CLHEP's `RanluxEngine` with unsigned seeds and no saved format.

use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Purpose};
use crate::ranlux::sequence::Sequence;
use crate::ranlux::variant::{Variant, source};
use crate::seed::{INT, Seed};
use crate::upstream::clhep::ranlux::LUXURY;
use crate::upstream::clhep::ranlux::signed::{SignedWindow, layout, stride};
use crate::upstream::clhep::seed_list::list;
use crate::upstream::james::luxury::level;
use crate::upstream::james::padded::Padded;

pub(crate) const ENTRY: Entry = Entry {
    name: "root-trandom1",
    summary: "ROOT's TRandom1",
    purpose: Purpose::Upstream,
    origin: "ROOT 6.40.00",
    parameters: &[LUXURY],
    seeds: "a positive seed or a list, default 9876, of which only the low 24 bits count; ROOT's \
            unrepeatable seed 0 is refused",
    flaws: &["values have 24 bits"],
    formats: &[],
    examples: &["root-trandom1"],
    build: |spec, cpu| {
        let lux = spec.integer("luxury", INT)?.unwrap_or(3);
        source(Trandom1, Sequence::new(cpu, layout(stride(lux as i32))))
    },
};

#[derive(Clone)]
struct Trandom1;

impl Variant for Trandom1 {
    const RINGED: bool = false;

    fn format(&self) -> &dyn Convert {
        &Padded::<false>
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        format!("luxury={}", level(sequence.layout.p))
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let list = list(seed.values(Seed::UNSIGNED_64_BITS)?, |seed| (seed as u32).into());
        if list == [0] {
            return Err(Error::seed("seed 0 asks ROOT for an unrepeatable stream; use another"));
        }
        Ok(sequence.start([SignedWindow::of_list(&list).window], 0))
    }
}

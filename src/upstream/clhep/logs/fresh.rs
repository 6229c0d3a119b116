//! The exact table of an engine that `showStatus` printed before its first draw.
//!
//! Programs usually show their engine at the start of a run. Six digits do not fix the table's words, but the seed
//! that is printed above them does. So each way of seeding is tried, and is right if its table agrees with every
//! printed digit.

use crate::generator::Entry;
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::{Tokens, decode, integer};
use crate::upstream::clhep::{james, ranlux, ranlux64};

/// A table of fractions as it was printed.
pub(super) struct PrintedTable {
    /// The nearest multiples of 2^−`bits`.
    pub words: Vec<u64>,
    pub bits: u32,
    /// How many digits were printed after the point.
    pub digits: usize,
    /// The seed that was printed with it.
    pub seed: Option<i128>,
}

impl PrintedTable {
    /// The exact table of `RanluxEngine`.
    pub fn of_fresh_ranlux(&self) -> Option<Vec<u64>> {
        /// Beyond this, trying every second seed would slow the search down.
        const MOST_UNCERTAINTY: u64 = 100;
        let seed = self.seed?;
        let table = |spec: &str, seeds: &[i128]| self.matching(vector(&ranlux::ENTRY, spec, seeds)?);
        // Geant4 gives `setSeeds` two seeds. Only the first is printed, but the second is the table's second word.
        let with_second_seed = || {
            let reach = Some(self.uncertainty()).filter(|&reach| reach <= MOST_UNCERTAINTY)?;
            let mut seconds = self.words[1].saturating_sub(reach)..=self.words[1] + reach;
            seconds.find_map(|second| table("", &[seed, second.into()]))
        };
        table("", &[seed]).or_else(|| table(":seeding=set-seed", &[seed])).or_else(with_second_seed)
    }

    /// The exact table of `Ranlux64Engine`, whose seeding depends on its luxury.
    pub fn of_fresh_ranlux64(&self, luxury: u64) -> Option<Vec<u64>> {
        ["constructor", "set-seed", "set-seeds", "default-constructor"].into_iter().find_map(|seeding| {
            let spec = format!(":luxury={},seeding={seeding}", luxury as i64);
            self.matching(self.words_of_doubles(&vector(&ranlux64::ENTRY, &spec, &[self.seed?])?))
        })
    }

    /// The exact table of `HepJamesRandom`, with c and its two constants.
    pub fn of_fresh_james(&self) -> Option<Vec<u64>> {
        self.matching(self.words_of_doubles(&vector(&james::ENTRY, "", &[self.seed?])?))
    }

    /// How far a true word may be from the one that its digits suggest.
    fn uncertainty(&self) -> u64 {
        (1 << self.bits) / 10u64.pow(self.digits as u32) / 2 + 1
    }

    /// The start of `words`, if that would have been printed as this table was.
    fn matching(&self, mut words: Vec<u64>) -> Option<Vec<u64>> {
        /// With fewer digits, a wrong table might agree by chance.
        const FEWEST_DIGITS: usize = 2;
        words.truncate(self.words.len());
        let agree = words.iter().zip(&self.words).all(|(a, b)| a.abs_diff(*b) <= self.uncertainty());
        (agree && self.digits >= FEWEST_DIGITS).then_some(words)
    }

    /// A vector holds each double as two halves.
    fn words_of_doubles(&self, vector: &[u64]) -> Vec<u64> {
        let word = |&[high, low]: &[u64; 2]| f64::from_bits(high << 32 | low) * (1u64 << self.bits) as f64;
        vector.as_chunks().0.iter().take(self.words.len()).map(|halves| word(halves) as u64).collect()
    }
}

/// The numbers that follow the tag in the state of a freshly seeded engine. `parameters` is its spec, less the name.
fn vector(entry: &Entry, parameters: &str, seeds: &[i128]) -> Option<Vec<u64>> {
    let mut source = entry.source(&Spec::parse(parameters).ok()?, Cpu::Portable).ok()?;
    source.seed(&Seed::list(seeds.iter().copied())).ok()?;
    let status = source.export("status").ok()?;
    Some(Tokens::new(&decode(&status)).filter_map(integer).skip(1).map(|number| number as u64).collect())
}

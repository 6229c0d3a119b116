//! CLHEP's engine classes, and the tags by which their saved states are known.

use crate::text::found::Owner;

#[derive(PartialEq)]
pub(crate) struct Class {
    pub name: &'static str,
    /// The first word of the vector that `put()` returns.
    pub(super) tag: u32,
    /// The engines that read its states. Luxrand lacks the class if there are none.
    engines: &'static [&'static str],
    /// How many numbers follow the tag in that vector.
    pub numbers: usize,
    pub(super) heading: Heading,
}

/// What a class writes before its tag in a file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Heading {
    Nothing,
    /// `NAME-begin`.
    Marker,
    /// `Uvec`.
    Keyword,
    /// `Uvec`. Luxrand also reads what the class wrote before 2005, which has neither that nor a tag.
    KeywordOrOld,
}

const fn ours(
    name: &'static str,
    engines: &'static [&'static str],
    numbers: usize,
    heading: Heading,
) -> Class {
    Class { name, tag: checksum(name), engines, numbers, heading }
}

/// One number after the tag is enough to name such a state.
const fn foreign(name: &'static str) -> Class {
    ours(name, &[], 1, Heading::Nothing)
}

pub(super) const MIXMAX: Class = ours("MixMaxRng", &["clhep-mixmax"], 37, Heading::Nothing);
pub(super) const RANECU: Class = ours("RanecuEngine", &["clhep-ranecu"], 3, Heading::KeywordOrOld);
pub(super) const JAMES: Class = ours("HepJamesRandom", &["clhep-james"], 201, Heading::KeywordOrOld);
pub(super) const RANLUX: Class = ours("RanluxEngine", &["clhep-ranlux"], 30, Heading::Keyword);
pub(super) const RANLUX64: Class = ours("Ranlux64Engine", &["clhep-ranlux64"], 29, Heading::Keyword);
pub(super) const RANLUXPP: Class = ours("RanluxppEngine", &["clhep-ranluxpp"], 20, Heading::Marker);

static CLASSES: [Class; 15] = [
    MIXMAX,
    RANECU,
    JAMES,
    RANLUX,
    RANLUX64,
    RANLUXPP,
    foreign("MTwistEngine"),
    foreign("DualRand"),
    foreign("TripleRand"),
    foreign("RanshiEngine"),
    foreign("Hurd160Engine"),
    foreign("Hurd288Engine"),
    foreign("DRand48Engine"),
    foreign("RandEngine"),
    foreign("NonRandomEngine"),
];

/// A class's tag: the CRC-32 of its name, most significant bit first, with no inversion.
const fn checksum(name: &str) -> u32 {
    const POLYNOMIAL: u32 = 0x04c1_1db7;
    let mut crc = 0u32;
    let mut bit = 0;
    while bit < 8 * name.len() {
        if bit % 8 == 0 {
            crc ^= (name.as_bytes()[bit / 8] as u32) << 24;
        }
        crc = (crc << 1) ^ (POLYNOMIAL * (crc >> 31));
        bit += 1;
    }
    crc
}

impl Class {
    /// Some 64-bit builds did not cut the checksum to 32 bits, so only the low half of a tag counts.
    pub fn tagged(tag: u64) -> Option<&'static Self> {
        CLASSES.iter().find(|class| class.tag == tag as u32)
    }

    pub fn tagged_by(word: &str) -> Option<&'static Self> {
        Self::tagged(word.parse().ok()?)
    }

    /// Markers and titles shorten some names, as in `JamesRandom-begin` and `Ranecu engine status`.
    pub fn named(word: &str) -> Option<&'static Self> {
        let short = |name: &'static str| name.trim_start_matches("Hep").trim_end_matches("Engine");
        CLASSES.iter().find(|class| class.name == word || short(class.name) == word)
    }

    pub fn is_foreign(&self) -> bool {
        self.engines.is_empty()
    }

    pub fn owner(&self) -> Owner {
        if self.is_foreign() {
            Owner::Foreign(format!("CLHEP's {}", self.name))
        } else {
            Owner::Engines(self.engines)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_are_those_that_clhep_writes() {
        for (tag, name) in [
            (2888826676, "MixMaxRng"),
            (7235154191909852471, "RanecuEngine"),
            (7810769454479146490, "HepJamesRandom"),
            (7307775824659873365, "Ranlux64Engine"),
            (1721393824, "RanluxEngine"),
            (569952518, "RanluxppEngine"),
            (3630501711, "MTwistEngine"),
            (3100601359, "DualRand"),
            (3330949481, "RanshiEngine"),
        ] {
            assert_eq!(Class::tagged(tag).map(|class| class.name), Some(name));
        }
    }
}

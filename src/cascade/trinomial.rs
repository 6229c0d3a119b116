//! The primitive trinomials of Mersenne degree, and a spec's choice among them.

use std::fmt;

use crate::error::{Error, Result, quoted};
use crate::spec::Spec;
use crate::text::{integer, join};

/// The most registers in a cascade: Compagner's three levels.
pub(super) const MAX_REGISTERS: usize = 8;

/// Each degree n with its taps k ≤ n / 2. Their mirrors n − k are primitive too.
pub(super) const TABLE: [(usize, &[usize]); 20] = [
    (2, &[1]),
    (3, &[1]),
    (5, &[2]),
    (7, &[1, 3]),
    (17, &[3, 5, 6]),
    (31, &[3, 6, 7, 13]),
    (89, &[38]),
    (127, &[1, 7, 15, 30, 63]),
    (521, &[32, 48, 158, 168]),
    (607, &[105, 147, 273]),
    (1279, &[216, 418]),
    (2281, &[715, 915, 1029]),
    (3217, &[67, 576]),
    (4423, &[271, 369, 370, 649, 1393, 1419, 2098]),
    (9689, &[84, 471, 1836, 2444, 4187]),
    (19937, &[881, 7083, 9842]),
    (23209, &[1530, 6619, 9739]),
    (44497, &[8575, 21034]),
    (110503, &[25230, 53719]),
    (132049, &[7000, 33912, 41469, 52549, 54454]),
];

const DEFAULT: [(usize, usize); MAX_REGISTERS] = [
    (127, 30),
    (521, 168),
    (1279, 418),
    (4423, 1393),
    (9689, 4187),
    (19937, 7083),
    (44497, 8575),
    (132049, 33912),
];

/// 1 + x^k + x^n, the rule a[i + n] = a[i] xor a[i + k] of a register with degree n and tap k.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Trinomial {
    pub degree: usize,
    pub tap: usize,
}

impl Trinomial {
    /// The registers that a spec lists, by rising degree.
    pub fn chosen(spec: &Spec) -> Result<Vec<Self>> {
        let mut chosen = match spec.parameters.len() {
            0 => DEFAULT.map(|(degree, tap)| Self { degree, tap }).to_vec(),
            1..=MAX_REGISTERS => {
                spec.parameters.iter().map(|(degree, tap)| Self::parse(degree, tap)).collect::<Result<_>>()?
            }
            count => {
                let message =
                    format!("cascade: {count} registers were given, and it takes 1 to {MAX_REGISTERS}");
                return Err(Error::spec(message));
            }
        };
        chosen.sort();
        match chosen.windows(2).find(|pair| pair[0].degree == pair[1].degree) {
            Some(&[Self { degree, .. }, _]) => Err(Error::spec(format!(
                "cascade: degree {degree} is given twice; each degree may appear once, this one with a tap of {}",
                join(Self::of_degree(degree).map(|valid| valid.tap), ", ")
            ))),
            _ => Ok(chosen),
        }
    }

    fn parse(degree: &str, tap: &str) -> Result<Self> {
        let number = |text| integer(text).and_then(|n| usize::try_from(n).ok());
        let Some(&(degree, _)) = TABLE.iter().find(|&&(n, _)| Some(n) == number(degree)) else {
            return Err(Error::spec(format!(
                "cascade: {} is not the degree of a primitive Mersenne trinomial; the degrees are {}",
                quoted(degree),
                join(TABLE.map(|(degree, _)| degree), ", ")
            )));
        };
        Self::of_degree(degree).find(|valid| Some(valid.tap) == number(tap)).ok_or_else(|| {
            Error::spec(format!(
                "cascade: tap {} makes no primitive trinomial of degree {degree}; the valid taps are {}",
                quoted(tap),
                join(Self::of_degree(degree).map(|valid| valid.tap), ", ")
            ))
        })
    }

    /// The table's trinomials of one degree and their mirrors, by rising tap.
    pub fn of_degree(degree: usize) -> impl Iterator<Item = Self> {
        let taps = TABLE.iter().find(|&&(n, _)| n == degree).map_or(&[][..], |&(_, taps)| taps);
        let mirrors = taps.iter().rev().filter(move |&tap| 2 * tap != degree).map(move |tap| degree - tap);
        taps.iter().copied().chain(mirrors).map(move |tap| Self { degree, tap })
    }

    /// n − k: a new bit is the exclusive or of those n and n − k places back.
    pub fn lag(self) -> usize {
        self.degree - self.tap
    }

    /// How many words hold n bits.
    pub fn words(self) -> usize {
        self.degree.div_ceil(64)
    }

    /// The bits of the last of those words that are in use.
    pub fn last_word_mask(self) -> u64 {
        u64::MAX >> (64 * self.words() - self.degree)
    }
}

impl fmt::Display for Trinomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.degree, self.tap)
    }
}

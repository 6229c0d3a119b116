//! The multiplier from one block to the next, with the tables that all engines of one luxury level share.

use once_cell::race::OnceBox;

use super::costs::Scalar;
use super::jump;
use super::lanes::product::Tables;
use super::residue::{Field, Residue};
use super::window::{DIGITS, Window};
use crate::cache::{Cache, Shared};
use crate::kernel::{Cpu, Kernel};

/// How far apart the blocks are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stride {
    /// p digits: the multiplier is a^p.
    Steps(u64),
    /// Sibidanov's multiplier a^2048 + 13, a primitive root of m.
    Primitive,
}

impl Stride {
    pub fn digits(self) -> Option<u64> {
        if let Self::Steps(p) = self { Some(p) } else { None }
    }

    /// The digits in so many `blocks` and `steps`, or the greatest number if they are more or not known.
    pub fn distance(self, blocks: u128, steps: u64) -> u128 {
        let p = self.digits().map_or(u128::MAX, u128::from);
        blocks.saturating_mul(p).saturating_add(steps.into())
    }
}

/// The most blocks that a lane steps through before it is started anew.
pub(super) const LONGEST_PART: usize = 128;

pub(super) struct Multiplier {
    pub stride: Stride,
    /// A
    pub value: Residue,
    /// a^(p − 24), which throws away the digits between two blocks.
    discard: OnceBox<Residue>,
    /// A, A^2, … A^[`LONGEST_PART`], which start the stepping lanes.
    powers: OnceBox<Vec<Residue>>,
    /// Powers of A^(2^96) and of A^(2^192).
    index_powers: [OnceBox<Powers>; 2],
    /// By kernel, and last for AVX-512 with IFMA.
    tables: [OnceBox<Tables>; Kernel::ALL.len() + 1],
}

impl Multiplier {
    pub fn shared(stride: Stride, field: Field) -> Shared<Self> {
        static CACHE: Cache<Stride, Multiplier> = Cache::new();
        let steps = |p: u64| jump::multiplier(field, p.into());
        CACHE.get(&stride, || {
            let value = match stride {
                Stride::Steps(p) => steps(p),
                Stride::Primitive => {
                    let mut value = steps(2048);
                    value.0[0] += 13;
                    value
                }
            };
            Self {
                stride,
                value,
                powers: OnceBox::new(),
                discard: OnceBox::new(),
                index_powers: Default::default(),
                tables: Default::default(),
            }
        })
    }

    /// The window that comes `blocks` strides and `steps` digits after `from`.
    pub fn after(&self, cpu: Cpu, from: &Window, blocks: u128, steps: u64) -> Window {
        let field = Field::new(cpu);
        let near = |digits: u128| Scalar::of(cpu).steps_beat(digits, 1);
        let distance = self.stride.distance(blocks, steps);
        if near(distance) {
            return jump::advanced(cpu, from, distance);
        }
        let mut x = from.residue();
        let mut left = steps;
        if blocks > 0 {
            x = field.product(&x, &field.power(&self.value, blocks));
        }
        let discarded = self.stride.digits().and_then(|p| p.checked_sub(DIGITS as u64));
        match discarded.and_then(|discarded| steps.checked_sub(discarded)) {
            _ if near(steps.into()) => {}
            Some(rest) if near(rest.into()) => (x, left) = (field.product(&x, self.discard(field)), rest),
            _ => (x, left) = (field.product(&x, &jump::multiplier(field, steps.into())), 0),
        }
        jump::advanced(cpu, &Window::of(&x), left.into())
    }

    /// A^`blocks`, for 1 to [`LONGEST_PART`].
    pub fn power(&self, field: Field, blocks: usize) -> &Residue {
        &self.powers.get_or_init(|| Box::new(field.powers(self.value).take(LONGEST_PART).collect()))
            [blocks - 1]
    }

    fn discard(&self, field: Field) -> &Residue {
        self.discard.get_or_init(|| {
            let back = field.power(&Residue::small(1 << 24), DIGITS as u128);
            Box::new(field.product(&self.value, &back))
        })
    }

    /// A^(2^96 · n) for the index n = `seed` + 2^96 · `stream`, where `seed` is at most 2^64.
    pub fn start(&self, field: Field, seed: u128, stream: u64) -> Residue {
        let terms = [seed, stream.into()].into_iter().enumerate().filter(|&(_, term)| term != 0);
        let factors = terms.flat_map(|(i, term)| {
            let base = || (0..=i).fold(self.value, |base, _| field.power(&base, 1 << 96));
            self.index_powers[i].get_or_init(|| Box::new(Powers::new(field, base()))).factors(term)
        });
        factors.copied().reduce(|product, factor| field.product(&product, &factor)).unwrap_or(Residue::ONE)
    }

    pub fn tables(&self, cpu: Cpu) -> &Tables {
        self.tables[cpu.kernel() as usize + usize::from(cpu.has_ifma())]
            .get_or_init(|| Box::new(Tables::new(cpu, &self.value)))
    }
}

/// base^(d · 64^i) for every digit d and place i of a 66-bit exponent: a seed costs ten products.
struct Powers(Vec<Residue>);

impl Powers {
    const BITS: usize = 6;
    const RADIX: usize = 1 << Self::BITS;
    const PLACES: usize = 11;

    fn new(field: Field, mut base: Residue) -> Self {
        let mut powers = Vec::with_capacity(Self::PLACES * Self::RADIX);
        for _ in 0..Self::PLACES {
            let mut power = Residue::ONE;
            for _ in 0..Self::RADIX {
                powers.push(power);
                power = field.product(&power, &base);
            }
            base = power;
        }
        Self(powers)
    }

    fn factors(&self, exponent: u128) -> impl Iterator<Item = &Residue> {
        self.0.chunks(Self::RADIX).enumerate().filter_map(move |(place, row)| {
            let digit = (exponent >> (Self::BITS * place)) as usize % Self::RADIX;
            (digit != 0).then(|| &row[digit])
        })
    }
}

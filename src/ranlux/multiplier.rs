//! The multiplier from one block to the next, with the tables that all engines of one luxury level share.

use once_cell::race::OnceBox;

use super::jump;
use super::lanes::Tables;
use super::residue::{Field, Residue};
use super::window::DIGITS;
use crate::cache::{Cache, Shared};
use crate::kernel::{Cpu, Kernel};

/// How far apart the blocks are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stride {
    /// p digits: the multiplier is a^p.
    Steps(u64),
    /// Sibidanov's multiplier a^2048 + 13, a primitive root of m.
    Primitive,
}

pub(super) struct Multiplier {
    /// A
    pub value: Residue,
    /// a^(p − 24), which throws away the digits between two blocks.
    discard: OnceBox<Residue>,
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
                value,
                discard: OnceBox::new(),
                index_powers: Default::default(),
                tables: Default::default(),
            }
        })
    }

    pub fn discard(&self, field: Field) -> &Residue {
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
        self.tables[cpu.kernel() as usize + usize::from(cpu.has_ifma())].get_or_init(|| {
            Box::new(Tables::new(cpu, &Field::new(cpu).power(&self.value, cpu.lanes() as u128)))
        })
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

//! The multiplier from one block to the next, with the tables that all engines of one luxury level share.

use once_cell::race::OnceBox;

use super::costs::Scalar;
use super::jump;
use super::lanes::product::Tables;
use super::origin::Origins;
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
    pub(super) origins: Origins,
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
                origins: Origins::new(value, stride.digits().unwrap_or(0)),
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
            Some(rest) if near(rest.into()) => {
                x = field.product(&x, self.discard(field));
                left = rest;
            }
            _ => {
                x = field.product(&x, &jump::multiplier(field, steps.into()));
                left = 0;
            }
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

    /// Builds all that a run of products can need on this CPU, after which such a run does not allocate.
    pub fn prepare(&self, cpu: Cpu) {
        self.origins.prepare(Field::new(cpu));
        self.tables(cpu.widest());
        self.tables(cpu.at_most_256_bits());
    }

    pub fn tables(&self, cpu: Cpu) -> &Tables {
        self.tables[cpu.kernel() as usize + usize::from(cpu.has_ifma())]
            .get_or_init(|| Box::new(Tables::new(cpu, &self.value)))
    }
}

//! Compagner's cascade as his paper has it: shift registers that move one bit at a time.

use std::collections::VecDeque;

use super::registers::Registers;
use super::trinomial::Trinomial;
use crate::generator::Sizes;
use crate::kernel::Cpu;

#[derive(Clone)]
pub(super) struct Reference(Vec<Register>);

/// The bits a[i], …, a[i + n − 1].
#[derive(Clone)]
struct Register {
    tap: usize,
    bits: VecDeque<bool>,
}

impl Register {
    fn step(&mut self) -> bool {
        self.bits.push_back(self.bits[0] ^ self.bits[self.tap]);
        self.bits.pop_front() == Some(true)
    }

    fn step_back(&mut self) {
        let last = self.bits.pop_back() == Some(true);
        self.bits.push_front(last ^ self.bits[self.tap - 1]);
    }

    fn take(&mut self, count: usize) -> Vec<bool> {
        (0..count).map(|_| self.step()).collect()
    }

    /// Takes `count · 2^doublings` steps.
    ///
    /// The square of the trinomial is the same trinomial in x², so every second bit obeys the same rule, and
    /// in that sequence the distance is half as long. The rule then gives back the bits in between.
    fn jump(&mut self, count: u128, doublings: u32) {
        let n = self.bits.len();
        let k = self.tap;
        if count <= (8 * n as u128) >> doublings {
            return drop(self.take((count << doublings) as usize));
        }
        self.bits = self.take(2 * n).into_iter().step_by(2).collect();
        match doublings {
            0 => self.jump(count / 2, 0),
            _ => self.jump(count, doublings - 1),
        }
        // Of the offsets 0, k and n, one differs in parity from the other two.
        let [odd, p, q] = if k % 2 == n % 2 {
            [0, k, n]
        } else if k % 2 == 1 {
            [k, 0, n]
        } else {
            [n, 0, k]
        };
        let even = self.take(2 * n);
        let bit = |i: usize| match i % 2 {
            0 => even[i / 2],
            _ => even[(i - odd + p) / 2] ^ even[(i - odd + q) / 2],
        };
        self.bits = (n..2 * n).map(bit).collect();
        (0..n).for_each(|_| self.step_back());
        if doublings == 0 && count % 2 == 1 {
            self.step();
        }
    }
}

impl Registers for Reference {
    const SIZES: Sizes = Sizes { clone: 1024, jump: 1 << 20, ..Sizes::ANY };

    fn new(_: Cpu, states: impl Iterator<Item = (Trinomial, Vec<u64>)>) -> Self {
        let register = |(Trinomial { degree, tap }, words): (_, Vec<u64>)| Register {
            tap,
            bits: (0..degree).map(|i| words[i / 64] >> (i % 64) & 1 == 1).collect(),
        };
        Self(states.map(register).collect())
    }

    fn states(&self) -> Vec<Vec<u64>> {
        let pack = |Register { bits, .. }: &Register| {
            let mut words = vec![0; bits.len().div_ceil(64)];
            bits.iter().enumerate().for_each(|(i, &bit)| words[i / 64] |= u64::from(bit) << (i % 64));
            words
        };
        self.0.iter().map(pack).collect()
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let mut bit = || self.0.iter_mut().fold(false, |sum, register| sum ^ register.step());
        out.fill_with(|| (0..64).fold(0, |word, i| word | u64::from(bit()) << i));
        out.len()
    }

    fn skip(&mut self, outputs: u128) {
        self.0.iter_mut().for_each(|register| register.jump(outputs, u64::BITS.ilog2()));
    }
}

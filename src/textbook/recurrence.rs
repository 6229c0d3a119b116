//! The recurrence X ← (a · X + c) mod m, which `lcg`, `minstd`, `combined-lcg` and `normal-hybrid` share.
//!
//! Any number of its steps is again such a map. A fill takes its first [`LANES`] values one by one, and each
//! later one from the value [`LANES`] places back, so the lanes do not wait for each other.

use crate::error::{Error, Result};
use crate::kernel::Cpu;
use crate::modular::{Modulus, power, primes};
use crate::text::checkpoint::Reader;

const LANES: usize = 16;

/// A congruential generator and its value `x`.
#[derive(Clone)]
pub(super) struct Congruence {
    pub a: u64,
    pub c: u64,
    pub m: Modulus,
    pub x: u64,
    cpu: Cpu,
    /// The a and c of [`LANES`] steps.
    leap: (u64, u64),
}

impl Congruence {
    pub fn new(a: u64, c: u64, m: Modulus, cpu: Cpu) -> Self {
        let single = Self { a, c, m, x: 1, cpu, leap: (a, c) };
        Self { leap: single.steps(LANES as u128), ..single }
    }

    #[inline(always)]
    fn mul_add(&self, a: u64, x: u64, c: u64) -> u64 {
        if self.cpu.is_reference() {
            return ((u128::from(a) * u128::from(x) + u128::from(c)) % self.m.get()) as u64;
        }
        self.m.mul_add(a, x, c)
    }

    /// The a and c of `n` steps.
    fn steps(&self, n: u128) -> (u64, u64) {
        power((1, 0), &(self.a, self.c), n, |f, g| (self.mul_add(f.0, g.0, 0), self.mul_add(f.0, g.1, f.1)))
    }

    pub fn next(&self) -> u64 {
        self.mul_add(self.a, self.x, self.c)
    }

    pub fn skip(&mut self, n: u128) {
        let (a, c) = self.steps(n);
        self.x = self.mul_add(a, self.x, c);
    }

    /// Writes the values that follow `x`, and moves to the last.
    pub fn fill(&mut self, out: &mut [u64]) {
        let singly = if self.cpu.is_reference() { out.len() } else { out.len().min(LANES) };
        for value in &mut out[..singly] {
            self.x = self.next();
            *value = self.x;
        }
        if singly == out.len() {
            return;
        }
        let m = self.m;
        let (a, c) = self.leap;
        if m.is_power_of_two() {
            leapfrog(self.cpu, out, move |x| a.wrapping_mul(x).wrapping_add(c) & m.most());
        } else if m.bits() <= 32 {
            // Shoup's product, in 32 × 32-bit multiplications. With a / m and c / m known to 32 binary
            // places, the quotient is short by less than (x + 1) / 2^32 < 1, so the rest is under 2m.
            let size = m.most() + 1;
            let low = |word: u64| u64::from(word as u32);
            let a_over_m = (a << 32) / size;
            let c_over_m = (c << 32) / size;
            leapfrog(self.cpu, out, move |x| {
                let quotient = (low(x) * low(a_over_m) + c_over_m) >> 32;
                let rest = low(x) * low(a) + c - quotient * low(size);
                if (rest as i64) < size as i64 { rest } else { rest - size }
            });
        } else {
            leapfrog(self.cpu, out, move |x| m.mul_add(a, x, c));
        }
        self.x = out[out.len() - 1];
    }

    /// Reads `x` from a checkpoint.
    pub fn restore(&mut self, field: &str, fields: &mut Reader) -> Result<()> {
        self.x = fields.number(field, 0..=self.m.most())?;
        if self.x == 0 && self.c == 0 && self.m.is_unit(self.a) {
            return Err(Error::state(field, "0 is a fixed point that no seed leads to"));
        }
        Ok(())
    }

    /// The first of Hull and Dobell's conditions for period m that fails.
    pub fn short_of_full_period(&self) -> Option<String> {
        let m = self.m.get();
        let a_less_1 = u128::from(self.a - 1);
        if !self.m.is_unit(self.c) {
            return Some(format!("c and m have the common factor {}", primes::gcd(self.c.into(), m)));
        }
        let mut divisors = primes::word_factors(m).into_iter().chain(m.is_multiple_of(4).then_some(4));
        divisors.find(|&d| !a_less_1.is_multiple_of(d)).map(|d| format!("{d} divides m but not a − 1"))
    }
}

fn leapfrog(cpu: Cpu, out: &mut [u64], leap: impl Fn(u64) -> u64) {
    cpu.vectorize(
        #[inline(always)]
        move || {
            for i in 0..out.len().saturating_sub(LANES) {
                out[i + LANES] = leap(out[i]);
            }
        },
    );
}

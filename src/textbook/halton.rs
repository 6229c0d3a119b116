//! Halton's quasi-random points: the radical inverses of 1, 2, 3, … in the first primes.
//!
//! An output is the bit pattern of the double nearest to the exact fraction.

use std::sync::Arc;

use crate::error::Result;
use crate::generator::{Convert, Degenerate, Entry, Fact, Format, Method, Purpose, Sizes, Source};
use crate::kernel::Cpu;
use crate::modular::{nearest_ratio, rounds_to_nearest};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};

const MOST_DIMENSIONS: i128 = 100_000;

pub(crate) const ENTRY: Entry = Entry {
    name: "halton",
    summary: "Halton's quasi-random points, coordinate after coordinate",
    purpose: Purpose::Special,
    origin: "Halton (1960), as in Warnock, Random-Number Generators (1987)",
    parameters: &[("dim", "the number of coordinates of a point, from 1 (the default) to 100000")],
    seeds: "the number N of the first point; by default 1, and 0 starts at the origin as SciPy does",
    flaws: &["evenly spread by design, and so not random: use the points whole, for integration"],
    formats: &[],
    examples: &["halton:dim=2", "halton", "halton:dim=37"],
    build,
};

fn build(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let dim = spec.integer("dim", 1..=MOST_DIMENSIONS)?.unwrap_or(1) as usize;
    let mut bases: Vec<u32> = Vec::with_capacity(dim);
    for n in 2u32.. {
        if bases.len() == dim {
            break;
        }
        if bases.iter().take_while(|&&p| p * p <= n).all(|&p| !n.is_multiple_of(p)) {
            bases.push(n);
        }
    }
    Ok(Box::new(Halton { bases: bases.into(), point: 1, used: 0, cpu }))
}

/// Every type takes one coordinate: the integers are the first 64 binary digits of the double.
#[derive(Clone, Copy)]
struct Coordinate;

impl Format for Coordinate {
    #[inline(always)]
    fn width(self) -> u32 {
        64
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        // A cast would raise the invalid-operation flag for half of all values, and some programs trap that.
        let significand = 1 << 63 | output << 11;
        let halvings = (0.5f64.to_bits() >> 52).wrapping_sub(output >> 52);
        significand.checked_shr(halvings as u32).unwrap_or(0)
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        f64::from_bits(output)
    }
}

/// φ(n, base) as a numerator and a denominator: the digits of n, reversed behind the point.
fn radical_inverse(mut n: u64, base: u64) -> (u128, u128) {
    let mut reversed = 0;
    let mut scale = 1;
    while n > 0 {
        reversed = reversed * u128::from(base) + u128::from(n % base);
        n /= base;
        scale *= u128::from(base);
    }
    (reversed, scale)
}

/// Writes φ(n, base), φ(n + 1, base), …, by counting in the reversed numeral: its carries run downward.
fn count_from<'a>(mut n: u64, base: u64, out: impl Iterator<Item = &'a mut u64>) {
    // The numerator, the denominator and the weight of the first digit, while doubles hold them exactly.
    let mut reversed = 0;
    let mut scale = 0;
    let mut first = 0;
    for value in out {
        if reversed + 1 >= scale {
            let exact = radical_inverse(n, base);
            *value = nearest_ratio(exact.0, exact.1).to_bits();
            if exact.1 <= 1 << 53 {
                reversed = exact.0 as u64;
                scale = exact.1 as u64;
                first = scale / base;
            }
        } else {
            let mut weight = first;
            let mut above = scale;
            while reversed + weight >= above {
                reversed = reversed + weight - above;
                above = weight;
                weight /= base;
            }
            reversed += weight;
            *value = (reversed as i64 as f64 / scale as i64 as f64).to_bits();
        }
        n = n.wrapping_add(1);
    }
}

#[derive(Clone)]
struct Halton {
    bases: Arc<[u32]>,
    /// N, modulo 2^64.
    point: u64,
    /// How many of its coordinates have been delivered.
    used: usize,
    cpu: Cpu,
}

impl Source for Halton {
    fn format(&self) -> &dyn Convert {
        &Coordinate
    }

    fn sizes(&self) -> Sizes {
        Sizes::ANY
    }

    fn parameters(&self) -> String {
        format!("dim={}", self.bases.len())
    }

    fn method(&self) -> Method {
        Method::Halton
    }

    fn facts(&self) -> Vec<Fact> {
        let dim = self.bases.len();
        let largest = self.bases[dim - 1];
        let mut facts = vec![
            Fact::new("bases", format!("the primes up to {largest}")),
            Fact::new("period", "the sequence has none; its points are counted modulo 2^64"),
        ];
        if dim > 10 {
            let points = u64::from(largest).pow(2);
            let warning =
                format!("the last coordinates are correlated over fewer than about {points} points");
            facts.push(Fact::new("warning", warning));
        }
        facts
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        self.point = seed.one(1, Seed::UNSIGNED_64_BITS)? as u64;
        self.used = 0;
        Ok(None)
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let dim = self.bases.len();
        let place = |i: usize| {
            (
                self.point.wrapping_add(((self.used + i) / dim) as u64),
                self.bases[(self.used + i) % dim].into(),
            )
        };
        // The fast way divides doubles, which gives the nearest one only in the usual rounding mode.
        if self.cpu.is_reference() || !rounds_to_nearest() {
            for (i, value) in out.iter_mut().enumerate() {
                let (n, base) = place(i);
                let (reversed, scale) = radical_inverse(n, base);
                *value = nearest_ratio(reversed, scale).to_bits();
            }
        } else {
            for i in 0..dim.min(out.len()) {
                let (n, base) = place(i);
                count_from(n, base, out[i..].iter_mut().step_by(dim));
            }
        }
        self.skip(out.len() as u128);
        out.len()
    }

    fn skip(&mut self, n: u128) {
        let dim = self.bases.len() as u128;
        let used = self.used as u128 + n % dim;
        self.point = self.point.wrapping_add((n / dim + used / dim) as u64);
        self.used = (used % dim) as usize;
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("point", self.point);
        fields.number("used", self.used as u64);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.point = fields.number("point", 0..=u64::MAX)?;
        self.used = fields.number("used", 0..=self.bases.len() as u64 - 1)? as usize;
        Ok(())
    }
}

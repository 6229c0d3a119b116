//! Warnock's hybrid: a congruential generator, xor the blocks of the normal number 1 10 11 100 101 ….

use super::recurrence::Congruence;
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Fact, Purpose, Sizes, Source, Width};
use crate::kernel::Cpu;
use crate::modular::Modulus;
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};

/// Blocks are counted modulo 2^120, so that the position of a bit fits 128 bits.
const LAST_BLOCK: u128 = (1 << 120) - 1;

pub(crate) const ENTRY: Entry = Entry {
    name: "normal-hybrid",
    summary: "a congruential generator xor the blocks of a normal number",
    purpose: Purpose::Teaching,
    origin: "Warnock, Random-Number Generators (1987)",
    parameters: &[
        ("bits", "the width of a block, from 1 to 64; by default 32"),
        ("a", "the multiplier modulo 2^bits; by default 69069"),
        ("c", "the increment; by default 1"),
    ],
    seeds: "X_0, below 2^bits; by default 1",
    flaws: &["both parts are simple patterns, and tests that are not linear find them"],
    formats: &[],
    examples: &[
        "normal-hybrid",
        "normal-hybrid:bits=5,a=21,c=1",
        "normal-hybrid:bits=64,a=6364136223846793005,c=1442695040888963407",
    ],
    build,
};

fn build(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let bits = spec.integer("bits", 1..=64)?.unwrap_or(32) as u32;
    let most = (1 << bits) - 1;
    let a = spec.integer("a", 1..=most)?.unwrap_or(69069);
    let c = spec.integer("c", 0..=most)?.unwrap_or(1);
    if a > most {
        let message = format!("normal-hybrid: the default a = {a} does not fit; give one from 1 to {most}");
        return Err(Error::spec(message));
    }
    let rule = Congruence::new(a as u64, c as u64, Modulus::new(1 << bits), cpu);
    Ok(Box::new(Hybrid { rule, format: Width(bits), block: 0, cpu }))
}

/// A place in the normal number: the last `left` bits of `numeral` come next.
struct Numerals {
    numeral: u128,
    left: u32,
}

impl Numerals {
    fn at(mut bit: u128) -> Self {
        // There are 2^(length − 1) numerals of each length.
        let mut length = 1;
        while bit >= length << (length - 1) {
            bit -= length << (length - 1);
            length += 1;
        }
        Self { numeral: (1 << (length - 1)) + bit / length, left: (length - bit % length) as u32 }
    }

    fn take(&mut self, mut wanted: u32) -> u64 {
        let mut block = 0u128;
        while wanted > 0 {
            let count = wanted.min(self.left);
            wanted -= count;
            self.left -= count;
            block = block << count | (self.numeral >> self.left) & ((1 << count) - 1);
            if self.left == 0 {
                self.numeral += 1;
                self.left = self.numeral.ilog2() + 1;
            }
        }
        block as u64
    }
}

#[derive(Clone)]
struct Hybrid {
    /// Its value goes into the next output.
    rule: Congruence,
    format: Width,
    block: u128,
    cpu: Cpu,
}

impl Hybrid {
    /// Writes the numerals out as text, end to end.
    fn reference(&mut self, Numerals { numeral, left }: Numerals, out: &mut [u64]) {
        let digits = (numeral..).flat_map(|n| format!("{n:b}").into_bytes());
        let mut digits = digits.skip(format!("{numeral:b}").len() - left as usize);
        for value in out {
            let block = digits.by_ref().take(self.format.0 as usize);
            *value = self.rule.x ^ block.fold(0, |block, digit| 2 * block + u64::from(digit == b'1'));
            self.rule.x = self.rule.next();
        }
    }
}

impl Source for Hybrid {
    fn format(&self) -> &dyn Convert {
        &self.format
    }

    fn sizes(&self) -> Sizes {
        Sizes::ANY
    }

    fn parameters(&self) -> String {
        format!("bits={},a={},c={}", self.format.0, self.rule.a, self.rule.c)
    }

    fn facts(&self) -> Vec<Fact> {
        let period = Fact::new("period", "a normal number has none; its blocks are counted modulo 2^120");
        let short = self.rule.short_of_full_period();
        let warning = short.map(|why| Fact::new("warning", format!("the LCG is not full period: {why}")));
        [period].into_iter().chain(warning).collect()
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        self.rule.x = seed.one(1, 0..=self.rule.m.most().into())? as u64;
        self.block = 0;
        Ok((self.rule.next() == self.rule.x).then_some("the seed is a fixed point of the congruential part"))
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let count = (out.len() as u128).min(LAST_BLOCK - self.block + 1) as usize;
        let out = &mut out[..count];
        let Width(bits) = self.format;
        let mut numerals = Numerals::at(self.block * u128::from(bits));
        if self.cpu.is_reference() {
            self.reference(numerals, out);
        } else {
            let mut earlier = self.rule.x;
            self.rule.fill(out);
            out.iter_mut()
                .for_each(|value| *value = std::mem::replace(&mut earlier, *value) ^ numerals.take(bits));
        }
        self.block = (self.block + count as u128) & LAST_BLOCK;
        count
    }

    fn skip(&mut self, n: u128) {
        self.rule.skip(n);
        self.block = self.block.wrapping_add(n) & LAST_BLOCK;
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("x", self.rule.x);
        fields.number("block-high", (self.block >> 64) as u64);
        fields.number("block-low", self.block as u64);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.rule.x = fields.number("x", 0..=self.rule.m.most())?;
        let high = fields.number("block-high", 0..=(LAST_BLOCK >> 64) as u64)?;
        self.block = u128::from(high) << 64 | u128::from(fields.number("block-low", 0..=u64::MAX)?);
        Ok(())
    }
}

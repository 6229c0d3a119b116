//! Lehmer's linear congruential method.

use super::recurrence::Congruence;
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Fact, Purpose, Sizes, Source};
use crate::kernel::Cpu;
use crate::modular::{Modulus, Residues, primes};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};

pub(super) const LATTICE: &str = "successive values lie on a coarse lattice";

pub(crate) const LCG: Entry = Entry {
    name: "lcg",
    summary: "linear congruential generator, X ← (a·X + c) mod m",
    purpose: Purpose::Teaching,
    origin: "Lehmer (1951); plain `lcg` has the constants of Knuth's MMIX",
    parameters: &[
        ("a", "the multiplier, from 1 to m − 1"),
        ("c", "the increment, from 0 (the default when a and m are given) to m − 1"),
        ("m", "the modulus, from 2 to 2^64"),
    ],
    seeds: "X_0, below m, and not 0 if c is 0; by default 1",
    flaws: &[LATTICE, "when m is a power of two, bit j repeats after at most 2^(j+1) values"],
    formats: &[],
    examples: &[
        "lcg",
        "lcg:a=65539,c=0,m=2147483648",
        "lcg:a=17,c=43,m=100",
        "lcg:a=4294967290,c=4294967289,m=4294967291",
        "lcg:a=13891176665706064842,c=1,m=18446744073709551557",
    ],
    build: |spec, cpu| Ok(Lcg::boxed(parse(spec, cpu)?, true)),
};

pub(crate) const MINSTD: Entry = Entry {
    name: "minstd",
    summary: "the minimal standard, X ← 16807·X mod (2^31 − 1)",
    purpose: Purpose::Teaching,
    origin: "Lewis, Goodman and Miller (1969); Park and Miller (1988); C++'s minstd_rand0",
    parameters: &[],
    seeds: "X_0, from 1 (the default) to 2147483646",
    flaws: &[LATTICE, "the period is used up in seconds", "a small value is followed by a small value"],
    formats: &[],
    examples: &["minstd"],
    build: |_, cpu| Ok(Lcg::boxed(Congruence::new(16807, 0, Modulus::new((1 << 31) - 1), cpu), false)),
};

fn parse(spec: &Spec, cpu: Cpu) -> Result<Congruence> {
    if spec.parameters.is_empty() {
        return Ok(Congruence::new(6364136223846793005, 1442695040888963407, Modulus::new(1 << 64), cpu));
    }
    let missing =
        |key| Error::spec(format!("lcg: {key} is missing; give a and m, as in lcg:a=17,c=43,m=100"));
    let m = spec.integer("m", Modulus::RANGE)?.ok_or_else(|| missing("m"))?;
    let a = spec.integer("a", 1..=m - 1)?.ok_or_else(|| missing("a"))?;
    let c = spec.integer("c", 0..=m - 1)?.unwrap_or(0);
    Ok(Congruence::new(a as u64, c as u64, Modulus::new(m as u128), cpu))
}

#[derive(Clone)]
struct Lcg {
    rule: Congruence,
    format: Residues,
    has_parameters: bool,
}

impl Lcg {
    fn boxed(rule: Congruence, has_parameters: bool) -> Box<dyn Source> {
        Box::new(Self { format: Residues(rule.m), rule, has_parameters })
    }

    /// The period, and what keeps it from being the longest that this form and modulus allow.
    fn period(&self) -> (String, Option<String>) {
        let Congruence { a, c, m, .. } = self.rule;
        let size = m.get();
        if c != 0 {
            return match self.rule.short_of_full_period() {
                None => (format!("{size}: full period, since Hull and Dobell's conditions hold"), None),
                Some(reason) => (format!("less than {size}"), Some(format!("not full period: {reason}"))),
            };
        }
        if !m.is_unit(a) {
            let warning = "a and m have a common factor, so the sequence need not come back to its seed";
            return (format!("less than {size}"), Some(warning.into()));
        }
        let order = primes::order(a.into(), size);
        let longest = carmichael(size);
        let period = format!("{order} from a seed that has no factor in common with m");
        if order == longest {
            return (format!("{period}, the longest that c = 0 allows"), None);
        }
        (period, Some(format!("not full period: another multiplier would reach {longest}")))
    }
}

/// The greatest multiplicative order modulo `m`.
fn carmichael(m: u128) -> u128 {
    primes::word_factors(m).into_iter().fold(1, |lcm, p| {
        let mut power = p;
        while (m / power).is_multiple_of(p) {
            power *= p;
        }
        let order = if power.is_multiple_of(8) { power / 4 } else { power / p * (p - 1) };
        lcm / primes::gcd(lcm, order) * order
    })
}

impl Source for Lcg {
    fn format(&self) -> &dyn Convert {
        &self.format
    }

    fn sizes(&self) -> Sizes {
        Sizes::ANY
    }

    fn parameters(&self) -> String {
        let Congruence { a, c, m, .. } = self.rule;
        if self.has_parameters { format!("a={a},c={c},m={}", m.get()) } else { String::new() }
    }

    fn facts(&self) -> Vec<Fact> {
        let form = match (self.rule.a, self.rule.c) {
            (_, 0) => "multiplicative",
            (1, _) => "additive",
            _ => "mixed",
        };
        let (period, warning) = self.period();
        let warning = warning.map(|warning| Fact::new("warning", warning));
        [Fact::new("form", form), Fact::new("period", period)].into_iter().chain(warning).collect()
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        self.rule.x = seed.one(1, (self.rule.c == 0).into()..=self.rule.m.most().into())? as u64;
        Ok(if self.rule.next() == self.rule.x {
            Some("the seed is a fixed point, so every output is the same")
        } else if self.rule.c == 0 && !self.rule.m.is_unit(self.rule.x) {
            Some("the seed has a factor in common with m, and so has every output")
        } else {
            None
        })
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        self.rule.fill(out);
        out.len()
    }

    fn skip(&mut self, n: u128) {
        self.rule.skip(n);
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("x", self.rule.x);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.rule.restore("x", fields)
    }
}

//! The digital inversive method: γ ← α·γ⁻¹ + β in GF(2^k), with 0⁻¹ = 0.
//!
//! The step is a Möbius map, except that it goes from 0 straight to β, where the map goes by way of ∞. So a
//! skip is a power of the map, with one step more if it passes 0.

mod batch;
mod field;
mod group;
mod logarithm;
mod parameters;
mod reference;
#[cfg(test)]
mod tests;

use std::mem::{Discriminant, discriminant};

use batch::Batches;
use field::Field;
use group::{Element, Group, Order};
use once_cell::race::OnceBox;
use parameters::{PRESET, Parameters};

use crate::cache::{Cache, Shared};
use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Fact, Purpose, Sizes, Source, Width};
use crate::kernel::Cpu;
use crate::kernel::clmul::Clmul;
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};

pub(crate) const ENTRY: Entry = Entry {
    name: "inversive",
    summary: "The digital inversive method in GF(2^k), a nonlinear generator; by default k = 64",
    purpose: Purpose::General,
    origin: "J. Eichenauer-Herrmann and H. Niederreiter, Digital inversive pseudorandom numbers (1994)",
    parameters: &[
        ("poly", "an irreducible polynomial of degree k from 1 to 64; bit i is the coefficient of x^i"),
        ("alpha", "the multiplier of the inverse, from 1 to 2^k − 1"),
        ("beta", "the addend, from 0 to 2^k − 1; give all three parameters or none"),
    ],
    seeds: "With no parameters, any unsigned 64-bit seed and stream, which pick a place on the one cycle. With \
            parameters, the starting value below 2^k, and no stream.",
    flaws: &[
        "The output is the whole state, so none repeats within a period: a birthday test on 2^(k/2) or more \
         outputs detects it.",
        "All seeds and streams share one cycle of at most 2^64 outputs, so s runs of n outputs overlap with a \
         chance of about s²·n / 2^64.",
    ],
    formats: &[],
    examples: &[
        "inversive",
        "inversive:poly=0x11b,alpha=0x9,beta=0xf4",
        "inversive:poly=0x2,alpha=1,beta=1",
        "inversive:poly=0x805,alpha=0x2,beta=0x1",
        "inversive:poly=0x25,alpha=0x7,beta=0",
        "inversive:poly=0x80000009,alpha=0x644bf41e,beta=0x45d48dae",
    ],
    build,
};

/// The longest skip that steps.
const STEPPED: u128 = 512;

/// What engines with the same parameters share.
struct Tables {
    batches: Batches,
    order: OnceBox<Order>,
}

#[derive(Clone)]
struct Inversive {
    cpu: Cpu,
    parameters: Parameters,
    /// Whether the spec has no parameters. The index is then always known.
    preset: bool,
    format: Width,
    tables: Shared<Tables>,
    /// The last output.
    gamma: u64,
    /// A number of steps that leads from 0 to `gamma`, if one is known.
    index: Option<u128>,
}

fn build(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let preset = spec.parameters.is_empty();
    let clmul = Clmul::new(cpu);
    let parameters = if preset { PRESET } else { Parameters::given(spec, clmul)? };
    Ok(Box::new(Inversive { preset, ..Inversive::new(cpu, clmul, parameters) }))
}

impl Inversive {
    fn new(cpu: Cpu, clmul: Clmul, parameters: Parameters) -> Self {
        static TABLES: Cache<(Parameters, Discriminant<Clmul>), Tables> = Cache::new();
        let tables = TABLES.get(&(parameters, discriminant(&clmul)), || Tables {
            batches: Batches::new(Field::new(clmul, parameters.poly), parameters),
            order: OnceBox::new(),
        });
        let format = Width(parameters.poly.ilog2());
        Self { cpu, parameters, preset: false, format, tables, gamma: 0, index: None }
    }

    fn group(&self) -> Group<'_> {
        Group::new(&self.tables.batches.field, self.parameters)
    }

    fn order(&self) -> &Order {
        self.tables.order.get_or_init(|| {
            Box::new(match self.parameters.beta {
                0 => Order { value: 2, primes: vec![2] },
                _ => self.group().order(),
            })
        })
    }

    fn largest(&self) -> u64 {
        u64::MAX >> self.tables.batches.field.slack()
    }

    fn is_fixed(&self) -> bool {
        let Parameters { alpha, beta, .. } = self.parameters;
        let fixed_by_the_map = self.tables.batches.field.mul(self.gamma, self.gamma ^ beta) == alpha;
        fixed_by_the_map || (self.gamma, beta) == (0, 0)
    }

    fn mobius(&self, gamma: u64, steps: u128) -> u64 {
        match self.cpu {
            Cpu::Reference => reference::mobius(self.parameters, gamma, steps),
            _ => self.group().mobius(gamma, steps),
        }
    }

    /// Goes to a place on the cycle through 0, where `index` is below its length.
    fn go_to(&mut self, index: u128) {
        self.gamma = if index == 0 { 0 } else { self.mobius(0, index + 1) };
        self.index = Some(index);
    }

    fn jump(&mut self, n: u128) {
        let order = self.order();
        let cycle = self.order().value - 1;
        if let Some(index) = self.index {
            return self.go_to((index % cycle + n % cycle) % cycle);
        }
        let group = self.group();
        let point = group.point(self.gamma);
        if group.power(point, order.value) != Element::ONE {
            self.gamma = self.mobius(self.gamma, n % order.value);
            return;
        }
        let n = n % cycle;
        match logarithm::logarithm(&group, order, group.step(), point.inverse(), n) {
            Some(steps_to_zero) => self.go_to((cycle - steps_to_zero + n) % cycle),
            None => self.gamma = self.mobius(self.gamma, n),
        }
    }
}

impl Source for Inversive {
    fn format(&self) -> &dyn Convert {
        &self.format
    }

    fn sizes(&self) -> Sizes {
        let block = 64;
        let batch = batch::LONGEST;
        Sizes { block, batch, buffer: batch, piece: batch, clone: 0, jump: 1 << 16 }
    }

    fn parameters(&self) -> String {
        if self.preset { String::new() } else { self.parameters.to_string() }
    }

    fn facts(&self) -> Vec<Fact> {
        let k = self.format.0;
        let order = self.order().value;
        let mut facts =
            vec![Fact::new("field", format!("GF(2^{k})")), Fact::new("parameters", self.parameters)];
        if order == (1 << k) + 1 {
            facts.push(Fact::new("period", format!("2^{k}, the full period, from every seed")));
        } else {
            let fixed = if (1u128 << k) % order == order - 1 { "" } else { ", but 1 at a fixed point" };
            let period = format!("{} on the cycle through 0, and {order} on any other{fixed}", order - 1);
            facts.push(Fact::new("period", period));
            facts.push(Fact::new("warning", format!("these parameters do not have the full period 2^{k}")));
        }
        facts
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        if self.preset {
            self.go_to(crate::ranlux::seeder(seed, self.cpu)?.draw::<u64>().into());
            return Ok(None);
        }
        self.gamma = seed.one(1, 0..=self.largest().into())? as u64;
        self.index = None;
        Ok(self.is_fixed().then_some("the seed is a fixed point, so every output is the same"))
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let count = match self.cpu {
            _ if out.is_empty() => return 0,
            Cpu::Reference => {
                out[0] = reference::step(self.parameters, self.gamma);
                1
            }
            _ => self.tables.batches.generate(self.gamma, out),
        };
        self.gamma = out[count - 1];
        self.index = self.index.map(|index| index + count as u128);
        count
    }

    fn skip(&mut self, n: u128) {
        // With β = 0 the step is its own inverse.
        let n = if self.parameters.beta == 0 || self.is_fixed() { n % 2 } else { n };
        if n > STEPPED || (n > 0 && self.index.is_some()) {
            return self.jump(n);
        }
        let mut unused = [0; STEPPED as usize];
        let mut left = n as usize;
        while left > 0 {
            left -= self.generate(&mut unused[..left]);
        }
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("gamma", self.gamma);
        if let Some(index) = self.index.filter(|_| self.preset) {
            fields.number("index", index as u64);
        }
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        let gamma = fields.number("gamma", 0..=self.largest())?;
        self.gamma = gamma;
        self.index = None;
        if self.preset {
            let index = fields.number("index", 0..=u64::MAX)?;
            self.go_to(index.into());
            if self.gamma != gamma {
                return Err(Error::state(
                    "gamma",
                    format!("found {gamma}, but index {index} holds {}", self.gamma),
                ));
            }
        }
        Ok(())
    }
}

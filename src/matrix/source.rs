//! The engine: a window of k vectors, of which the first is being delivered.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::definition::{Definition, FIELDS, is_zero};
use super::fraction::Fractions;
use super::lanes::Unrolled;
use super::rows::Rows;
use super::step::Step;
use super::{inline, jump, period, reference};
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Fact, Format, Sizes, Source};
use crate::kernel::Cpu;
use crate::modular::Residues;
use crate::ranlux::seeder;
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};

/// The longest definition, spelled out. A checkpoint's spec has to hold it.
const MAX_SPELLED: usize = 8_000_000;
/// How many words of new vectors are made at a time, unless the window is longer.
const BATCH: usize = 2048;
/// The fewest new words for which the lanes' table is built. A short stream would not repay it.
const LONG_BATCH: usize = 768;

pub(super) fn build(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let vectors = spec.choice("output", &[("numbers", false), ("vectors", true)])?;
    let definition = match (spec.get("file"), FIELDS.into_iter().find(|key| spec.get(key).is_some())) {
        (None, None) => Definition::preset(),
        (None, Some(_)) => inline::read(spec)?,
        (Some(_), Some(key)) => return Err(Error::spec(format!("matrix: give {key} or a file, not both"))),
        #[cfg(feature = "json")]
        (Some(path), None) => super::json::read(path)?,
        #[cfg(not(feature = "json"))]
        (Some(_), None) => return Err(Error::unsupported("matrix: files need Luxrand's feature `json`")),
    };
    let Definition { modulus, order, size, .. } = definition;
    // Residues take up to 21 bytes each, so a small definition need not be spelled out to be sure.
    if 21 * (order + 1) * size * (size + 1) > MAX_SPELLED && inline::write(&definition).len() > MAX_SPELLED {
        return Err(Error::spec(format!(
            "matrix: the parameters take over {MAX_SPELLED} bytes to write out"
        )));
    }
    let states = modulus.get().checked_pow(size as u32).map(|states| states - 1);
    let fraction = Fraction(states.map_or(64, |most| most.ilog2() + 1).min(64));
    let step = Step::new(Rows::new(modulus, size), &definition.matrices, &definition.offset);
    let window = vec![0; order * step.rows.words];
    let output = if vectors { Output::Vectors(Residues(modulus)) } else { Output::Numbers(fraction) };
    let shared = Shared { definition, fractions: Fractions::new(step.rows), step, unrolled: OnceBox::new() };
    Ok(Box::new(Matrix { shared: Arc::new(shared), output, window, used: 0, cpu }))
}

/// An output is the first 64 binary digits of Σ z_j·M^−j. Its width is ⌈log2 M^m⌉, up to 64.
#[derive(Clone, Copy)]
struct Fraction(u32);

impl Format for Fraction {
    #[inline(always)]
    fn width(self) -> u32 {
        self.0
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        output >> (64 - self.0)
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        Bits::<64>.f64(output)
    }
}

#[derive(Clone, Copy)]
enum Output {
    Numbers(Fraction),
    Vectors(Residues),
}

struct Shared {
    definition: Definition,
    step: Step,
    fractions: Fractions,
    unrolled: OnceBox<Unrolled>,
}

impl Shared {
    /// Appends `steps` rows to a window of k.
    fn extend(&self, cpu: Cpu, window: &mut Vec<u64>, steps: usize) {
        let count = steps * self.step.rows.words;
        if self.unrolled.get().is_some() || count >= LONG_BATCH && Unrolled::serves(&self.step) {
            self.unrolled.get_or_init(|| Box::new(Unrolled::new(&self.step))).extend(cpu, window, count);
        } else {
            self.step.extend(window, steps);
        }
    }
}

#[derive(Clone)]
struct Matrix {
    shared: Arc<Shared>,
    output: Output,
    /// z[n], …, z[n + k − 1], in the form of [`Rows`].
    window: Vec<u64>,
    /// How many components of z[n] have been delivered.
    used: usize,
    cpu: Cpu,
}

impl Matrix {
    fn rows(&self) -> Rows {
        self.shared.step.rows
    }

    fn outputs_a_step(&self) -> usize {
        if let Output::Vectors(_) = self.output { self.rows().size } else { 1 }
    }

    fn most_steps(&self) -> usize {
        BATCH.max(self.window.len()) / self.rows().words
    }

    /// Takes `steps` steps, and writes the outputs from the cursor on. `out` may reach into the next vector.
    fn advance(&mut self, steps: usize, out: &mut [u64]) {
        let Shared { definition, fractions, .. } = &*self.shared;
        let rows = self.rows();
        if self.cpu.is_reference() {
            let mut z = rows.unpack(&self.window);
            reference::extend(definition, &mut z, steps);
            for (i, value) in out.iter_mut().enumerate() {
                *value = match self.output {
                    Output::Numbers(_) => {
                        reference::fraction(&z[i * rows.size..][..rows.size], rows.modulus.get())
                    }
                    Output::Vectors(_) => z[self.used + i],
                };
            }
            self.window = rows.pack(&z[steps * rows.size..]);
            return;
        }
        self.shared.extend(self.cpu, &mut self.window, steps);
        match self.output {
            Output::Numbers(_) => fractions.write(&self.window, out),
            Output::Vectors(_) if !rows.is_packed() => {
                out.copy_from_slice(&self.window[self.used..][..out.len()])
            }
            Output::Vectors(_) => {
                out.iter_mut().zip(rows.components(&self.window).skip(self.used)).for_each(|(to, z)| *to = z);
            }
        }
        self.window.drain(..steps * rows.words);
    }

    /// Each component is ⌊M·u / 2^64⌋ for a `u64` draw u of `ranluxpp`.
    fn seeded_start(&self, seed: &Seed) -> Result<Vec<u64>> {
        let Definition { modulus, order, size, .. } = self.shared.definition;
        let mut start = vec![0; order * size];
        seeder(seed, self.cpu)?.fill(&mut start);
        start.iter_mut().for_each(|z| *z = ((u128::from(*z) * modulus.get()) >> 64) as u64);
        if is_zero(&start) {
            start[0] = 1;
        }
        Ok(start)
    }
}

impl Source for Matrix {
    fn format(&self) -> &dyn Convert {
        match &self.output {
            Output::Numbers(format) => format,
            Output::Vectors(format) => format,
        }
    }

    fn sizes(&self) -> Sizes {
        let step = &self.shared.step;
        let steps = jump::cost(step, 1 << 32) / step.cost() as u128;
        let jump = (steps * self.outputs_a_step() as u128).clamp(1 << 13, 1 << 30) as usize;
        Sizes { clone: self.window.len(), jump, ..Sizes::ANY }
    }

    fn parameters(&self) -> String {
        let output = if let Output::Vectors(_) = self.output { "vectors" } else { "numbers" };
        format!("{},output={output}", inline::write(&self.shared.definition))
    }

    fn facts(&self) -> Vec<Fact> {
        let Definition { order, size, .. } = self.shared.definition;
        let shape = Fact::new("recursion", format!("order k = {order}, on vectors of m = {size} components"));
        [shape].into_iter().chain(period::facts(&self.shared.definition)).collect()
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        let mut warning = None;
        let start = match (&self.shared.definition.start, seed.with_stream()?) {
            (None, _) => self.seeded_start(seed)?,
            (Some(start), (seed, 0)) => {
                warning = (seed != 1).then_some("the parameters give the start, so the seed is not used");
                start.clone()
            }
            (Some(_), (_, stream)) => {
                let problem = "the parameters give the start; leave it out to have seeds and streams";
                return Err(Error::seed(format!("stream {stream}: {problem}")));
            }
        };
        self.window = self.rows().pack(&start);
        self.used = 0;
        let mut next = self.clone();
        next.advance(1, &mut []);
        Ok(if next.window == self.window {
            Some("the start is a fixed point of the recursion")
        } else {
            warning
        })
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let each = self.outputs_a_step();
        let count = out.len().min(self.most_steps() * each);
        self.advance((self.used + count) / each, &mut out[..count]);
        self.used = (self.used + count) % each;
        count
    }

    fn skip(&mut self, n: u128) {
        let each = self.outputs_a_step() as u128;
        let step = &self.shared.step;
        let used = self.used as u128 + n % each;
        let mut steps = n / each + used / each;
        self.used = (used % each) as usize;
        if steps > jump::cost(step, steps) / step.cost() as u128 {
            return jump::jump(step, &mut self.window, steps);
        }
        while steps > 0 {
            let some = steps.min(self.most_steps() as u128);
            self.advance(some as usize, &mut []);
            steps -= some;
        }
    }

    fn save(&self, fields: &mut Writer) {
        fields.numbers("window", &self.rows().unpack(&self.window));
        fields.number("used", self.used as u64);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        let definition = &self.shared.definition;
        let mut window = vec![0; definition.order * definition.size];
        fields.numbers("window", definition.modulus.most(), &mut window)?;
        if is_zero(&window) && is_zero(&definition.offset) && definition.is_reversible() {
            return Err(Error::state("window", "all zero is a fixed point that no start leads to"));
        }
        self.window = self.rows().pack(&window);
        self.used = fields.number("used", 0..=self.outputs_a_step() as u64 - 1)? as usize;
        Ok(())
    }
}

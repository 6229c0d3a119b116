//! What sets one RANMAR stream apart from another, and the one [`Source`] that they share.

use super::jump::skip;
use super::lanes::{Fractions, GRAIN, Outputs, fill};
use super::ring::Ring;
use super::window::{BYTE_SHIFT, Q, WORDS, Window};
use super::{reference, seeding};
use crate::error::Result;
use crate::generator::{Convert, Degenerate, Fact, Sizes, Skipping, Source};
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::text::checkpoint::{Reader, Writer};

/// What sets one library's stream apart. An output is r at the top of a word.
pub(crate) trait Variant: Clone + Send + Sync + 'static {
    /// The bits of a word.
    const WIDTH: u32;
    /// The bits of an output that come from the oldest word.
    const SPARE: u64 = 0;

    /// Its `f64` must be r, which the lanes make themselves.
    fn format(&self) -> &dyn Convert;

    fn parameters(&self) -> String {
        String::new()
    }

    /// The number that RANMAR's own seeding starts from.
    fn seed(&mut self, seed: &Seed) -> Result<u64>;

    /// Takes note of `draws` more.
    fn count(&mut self, _draws: u128) {}

    fn export(&self, ring: &Ring, format: &str) -> Vec<u8>;

    fn import(&mut self, state: &[u8]) -> Result<Ring>;

    /// Writes what upstream's formats record, though it has no effect on the numbers.
    fn save(&self, _fields: &mut Writer) {}

    fn restore(&mut self, _fields: &mut Reader) -> Result<()> {
        Ok(())
    }
}

#[derive(Clone)]
struct Ranmar<U> {
    upstream: U,
    cpu: Cpu,
    window: Window,
}

pub(crate) fn source(upstream: impl Variant, cpu: Cpu) -> Result<Box<dyn Source>> {
    Ok(Box::new(Ranmar { upstream, cpu, window: Window::new([0; WORDS]) }))
}

impl<U: Variant> Ranmar<U> {
    /// Lets the reference make `count` outputs, and hands each to `take`.
    fn by_reference(&mut self, count: u128, mut take: impl FnMut(u64)) {
        let word = |fraction: f64| (fraction * 2f64.powi(64)) as u64;
        let mut ring = Ring::of(&self.window);
        for _ in 0..count {
            let r = word(reference::draw(&mut ring));
            take(r | (word(ring.u[ring.i()]) >> BYTE_SHIFT & U::SPARE));
        }
        self.set_by_reference(&ring);
    }

    fn set_by_reference(&mut self, ring: &Ring) {
        self.window = ring.window(U::WIDTH).expect("the reference's arithmetic is exact");
    }

    /// The front of `out` that the vectors fill with nothing left over. It counts as drawn.
    fn claim<'a>(&mut self, out: &'a mut [u64]) -> &'a mut [u64] {
        let count = out.len() - out.len() % GRAIN;
        self.upstream.count(count as u128);
        &mut out[..count]
    }
}

impl<U: Variant> Source for Ranmar<U> {
    fn format(&self) -> &dyn Convert {
        self.upstream.format()
    }

    fn sizes(&self) -> Sizes {
        // Each call copies the window in and out, which costs as much as a hundred outputs.
        Sizes { block: 8 * GRAIN, batch: 256, ..Sizes::ANY }
    }

    fn parameters(&self) -> String {
        self.upstream.parameters()
    }

    fn facts(&self) -> Vec<Fact> {
        let mut facts = vec![
            Fact::new("period", format!("about 2^{} steps", 120 + U::WIDTH)),
            Fact::new("state", format!("{WORDS} words of {} bits, and a number of 24 bits", U::WIDTH)),
        ];
        if self.window.words.iter().all(|word| word >> (64 - U::WIDTH) & 1 == 0) {
            facts.push(Fact::new("warning", "every word of this state is even, so its period is shorter"));
        }
        facts
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        let seed = self.upstream.seed(seed)?;
        if self.cpu.is_reference() {
            self.set_by_reference(&reference::seeded(seed, U::WIDTH));
        } else {
            self.window = seeding::seeded(seed, U::WIDTH);
        }
        Ok(None)
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let out = self.claim(out);
        if self.cpu.is_reference() {
            let (count, mut places) = (out.len(), out.iter_mut());
            self.by_reference(count as u128, |output| *places.next().expect("one for each") = output);
        } else {
            fill(self.cpu, &mut self.window, Outputs { spare: U::SPARE }, out);
        }
        out.len()
    }

    fn generate_f64(&mut self, out: &mut [u64]) -> Option<usize> {
        (!self.cpu.is_reference()).then(|| {
            let out = self.claim(out);
            fill(self.cpu, &mut self.window, Fractions, out);
            out.len()
        })
    }

    fn skip(&mut self, n: u128) {
        self.upstream.count(n);
        if self.cpu.is_reference() {
            self.by_reference(n, drop);
        } else {
            skip(self.cpu, &mut self.window, n);
        }
    }

    fn skipping(&self) -> Skipping {
        Skipping::Steps
    }

    fn save(&self, fields: &mut Writer) {
        fields.numbers("window", &self.window.words.map(|word| word >> (64 - U::WIDTH)));
        fields.number("c", self.window.c.into());
        fields.number("j", self.window.j.into());
        self.upstream.save(fields);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        let mut words = [0; WORDS];
        fields.numbers("window", (1 << U::WIDTH) - 1, &mut words)?;
        self.window = Window {
            words: words.map(|word| word << (64 - U::WIDTH)),
            c: fields.number("c", 0..=u64::from(Q - 1))? as u32,
            j: fields.number("j", 0..=WORDS as u64 - 1)? as u32,
        };
        self.upstream.restore(fields)
    }

    fn export(&self, format: &str) -> Result<Vec<u8>> {
        Ok(self.upstream.export(&Ring::of(&self.window), format))
    }

    fn import(&mut self, state: &[u8]) -> Result<()> {
        self.window = self.upstream.import(state)?.window(U::WIDTH)?;
        Ok(())
    }
}

//! What sets one RANMAR stream apart from another, and the one [`Source`] that they share.

use super::jump::{SHORTEST_JUMP, advance, jump, skip};
use super::lanes::{Delivery, Fractions, GRAIN, Outputs, UnsignedFractions, ZeroAsOne, fill, fill_steps};
use super::ring::Ring;
use super::window::{BYTE_SHIFT, Q, WORDS, Window};
use super::{reference, seeding};
use crate::error::Result;
use crate::generator::{Convert, Degenerate, Fact, Format, Sizes, Skipping, Source, no_format};
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::text::checkpoint::{Reader, Writer};

/// What a library does with a step whose r is 0.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Zeros {
    /// It steps again. Draws then no longer count steps, so the stream cannot jump.
    Dropped,
    /// It delivers the 0 as a difference of doubles, which has a sign if the CPU rounds downward.
    Kept,
    /// It delivers the 0 as a converted integer, which never has a sign.
    Unsigned,
    /// It delivers the word 1 instead.
    BecomeOne,
}

/// Luxrand's usual draws, from the top `WIDTH` bits of an output, which are never less than `LEAST`.
#[derive(Clone, Copy)]
pub(crate) struct TopBits<const WIDTH: u32, const LEAST: u64 = 0>;

impl<const WIDTH: u32, const LEAST: u64> Format for TopBits<WIDTH, LEAST> {
    #[inline(always)]
    fn width(self) -> u32 {
        WIDTH
    }

    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        output >> (64 - WIDTH)
    }

    fn range(self) -> [u64; 2] {
        [LEAST, (1 << WIDTH) - 1]
    }
}

/// What sets one library's stream apart. An output is r at the top of a word.
pub(crate) trait Variant: Clone + Send + Sync + 'static {
    /// The bits of a word.
    const WIDTH: u32;
    /// The bits of an output that come from the oldest word.
    const SPARE: u64 = 0;
    const ZEROS: Zeros = Zeros::Dropped;

    /// Its `f64` must be r, which the lanes make themselves.
    fn format(&self) -> &dyn Convert;

    fn parameters(&self) -> String {
        String::new()
    }

    /// The number that RANMAR's own seeding starts from.
    fn seed(&mut self, seed: &Seed) -> Result<u64>;

    /// How many steps lie between the last seeding and the stream's first output.
    fn steps_after_seeding(&self) -> u128 {
        0
    }

    /// Why the last seed was a bad one, if it was.
    fn seed_warning(&self) -> Degenerate {
        None
    }

    /// Notes that `draws` more were made, for a library whose saved states count them.
    fn count(&mut self, _draws: u128) {}

    /// Writes the state in `format`, which is one that the stream's entry lists.
    fn export(&self, _ring: &Ring, format: &str) -> Vec<u8> {
        unreachable!("this stream lists no format {format}")
    }

    fn import(&mut self, _state: &[u8]) -> Result<Ring> {
        no_format()
    }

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
    /// The least word that is not 0.
    const ONE: u64 = 1 << (64 - U::WIDTH);

    /// Lets the reference make `count` outputs, and hands each to `take`.
    fn by_reference(&mut self, count: u128, mut take: impl FnMut(u64)) {
        // Casting a double of 2^63 or more would raise the invalid-operation flag, which some programs trap.
        let word = |fraction: f64| (fraction * (1u64 << U::WIDTH) as f64) as u64 * Self::ONE;
        let mut ring = Ring::of(&self.window);
        for _ in 0..count {
            let r = match U::ZEROS {
                Zeros::Dropped => word(reference::draw(&mut ring)),
                Zeros::Kept | Zeros::Unsigned => word(reference::step(&mut ring)),
                Zeros::BecomeOne => word(reference::step(&mut ring)).max(Self::ONE),
            };
            take(r | (word(ring.u[ring.i()]) >> BYTE_SHIFT & U::SPARE));
        }
        self.set_by_reference(&ring);
    }

    fn set_by_reference(&mut self, ring: &Ring) {
        self.window = ring.window(U::WIDTH).expect("the reference's arithmetic is exact");
    }

    #[inline(always)]
    fn by_lanes(&mut self, delivery: impl Delivery, out: &mut [u64]) {
        let Self { cpu, window, .. } = self;
        match U::ZEROS {
            Zeros::Dropped => fill(*cpu, window, delivery, out),
            Zeros::Kept | Zeros::Unsigned => fill_steps(*cpu, window, delivery, out),
            Zeros::BecomeOne => fill_steps(*cpu, window, ZeroAsOne { one: Self::ONE, then: delivery }, out),
        }
    }

    /// Goes `steps` on, in a stream where each of them is an output.
    fn advance(&mut self, steps: u128) {
        if !self.cpu.is_reference() {
            advance(self.cpu, &mut self.window, steps);
        } else if steps < SHORTEST_JUMP as u128 {
            self.by_reference(steps, drop);
        } else {
            jump(&mut self.window, steps);
        }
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
        Sizes { block: 8 * GRAIN, batch: 256, jump: 2 * SHORTEST_JUMP, ..Sizes::ANY }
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
        self.advance(self.upstream.steps_after_seeding());
        Ok(self.upstream.seed_warning())
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let out = self.claim(out);
        if self.cpu.is_reference() {
            let count = out.len();
            let mut places = out.iter_mut();
            self.by_reference(count as u128, |output| *places.next().expect("one for each") = output);
        } else {
            self.by_lanes(Outputs { spare: U::SPARE }, out);
        }
        out.len()
    }

    fn generate_f64(&mut self, out: &mut [u64]) -> Option<usize> {
        (!self.cpu.is_reference()).then(|| {
            let out = self.claim(out);
            if U::ZEROS == Zeros::Unsigned {
                self.by_lanes(UnsignedFractions, out);
            } else {
                self.by_lanes(Fractions, out);
            }
            out.len()
        })
    }

    fn skip(&mut self, n: u128) {
        self.upstream.count(n);
        if U::ZEROS != Zeros::Dropped {
            self.advance(n);
        } else if self.cpu.is_reference() {
            self.by_reference(n, drop);
        } else {
            skip(self.cpu, &mut self.window, n);
        }
    }

    fn skipping(&self) -> Skipping {
        if U::ZEROS == Zeros::Dropped { Skipping::Steps } else { Skipping::Jumps }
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

//! Sibidanov's own RANLUX++. It delivers the bits of X itself, and keeps one block for floats and another for doubles.

use crate::error::Result;
use crate::generator::{Bits, Convert, Degenerate, Entry, Fact, Kind, Method, Purpose, Sizes, Source};
use crate::kernel::Portable;
use crate::ranlux::checkpoint::{read_window, save_window};
use crate::ranlux::degeneracy::degenerate;
use crate::ranlux::encoding::{self, Encoding};
use crate::ranlux::multiplier::Stride;
use crate::ranlux::native::LUXURY;
use crate::ranlux::recurrence::Recurrence;
use crate::ranlux::scratch::SCRATCH;
use crate::ranlux::sequence::cursor_after;
use crate::ranlux::variant::{LUXURIES, facts};
use crate::ranlux::window::{Block, DIGITS, WORD_MASK, WORDS, Window};
use crate::seed::Seed;
use crate::text::checkpoint::{Reader, Writer};

pub(crate) const ENTRY: Entry = Entry {
    name: "sibidanov-ranluxpp",
    summary: "Sibidanov's class ranluxpp, which delivers the bits of the congruential state",
    purpose: Purpose::Upstream,
    origin: "sibidanov/ranluxpp, commit e911461",
    parameters: &[
        ("luxury", "p, default 2048"),
        ("jump", "the argument of a call to jump after seeding, in 24-bit steps; default 0"),
        ("multiplier", "power (a^p, the default), or primitive for a call to primitive after seeding"),
    ],
    seeds: "any unsigned 64-bit seed, default 1",
    flaws: &[
        "these are raw congruential bits, which Lüscher's theory does not cover",
        "seed 0 with a small p begins with regular values",
    ],
    formats: &[],
    examples: &[
        "sibidanov-ranluxpp",
        "sibidanov-ranluxpp:luxury=17,jump=5",
        "sibidanov-ranluxpp:multiplier=primitive",
    ],
    build: |spec, cpu| {
        let p = spec.integer("luxury", 1..=u64::MAX.into())?.map_or(LUXURY, |p| p as u64);
        let jump = spec.integer("jump", Seed::UNSIGNED_64_BITS)?.unwrap_or(0) as u64;
        let stride =
            spec.choice("multiplier", &[("power", Stride::Steps(p)), ("primitive", Stride::Primitive)])?;
        let generator = Recurrence::new(cpu, stride);
        Ok(Box::new(Sibidanov { p, jump, stride, generator, held: EMPTY, singles: false }))
    },
};

/// The values in a block, of doubles and of floats.
const FIELDS: [usize; 2] = [encoding::FIELDS, DIGITS];

/// The block that one type is being drawn from.
#[derive(Clone, Copy)]
struct Held {
    x: Block,
    used: usize,
}

const EMPTY: [Held; 2] = [Held { x: [0; WORDS], used: FIELDS[0] }, Held { x: [0; WORDS], used: FIELDS[1] }];

#[derive(Clone)]
struct Sibidanov {
    p: u64,
    jump: u64,
    stride: Stride,
    generator: Recurrence,
    held: [Held; 2],
    /// Whether outputs are now the floats' fields. It indexes `held`.
    singles: bool,
}

impl Sibidanov {
    /// Delivers what is left of the held block, and then whole blocks.
    fn outputs(&mut self, encoding: Encoding, out: &mut [u64]) -> usize {
        let held = &mut self.held[usize::from(self.singles)];
        let all = encoding.outputs();
        let Some((rest, out)) = out.split_at_mut_checked(all - held.used) else { return 0 };
        let bits = if self.singles { 24 } else { 52 };
        let fractions = encoding == Encoding::LcgFractions;
        for (output, i) in rest.iter_mut().zip(held.used..) {
            *output = encoding::unit(Portable::<1>, &held.x.map(Into::into), i, bits, fractions).into();
        }
        encoding.mend_zeros(rest);
        held.used = all;
        let whole = all * self.generator.convenient(out.len() / all);
        self.generator.outputs(encoding, &mut out[..whole]);
        rest.len() + whole
    }
}

impl Source for Sibidanov {
    fn format(&self) -> &dyn Convert {
        if self.singles { &Bits::<24> } else { &Bits::<52> }
    }

    fn sizes(&self) -> Sizes {
        let block = FIELDS[usize::from(self.singles)];
        let batch = block * self.generator.cpu().lanes();
        Sizes { block, batch, buffer: block * SCRATCH, piece: 3 * block * SCRATCH, ..Sizes::ANY }
    }

    fn parameters(&self) -> String {
        let multiplier = if self.stride == Stride::Primitive { "primitive" } else { "power" };
        format!("luxury={},jump={},multiplier={multiplier}", self.p, self.jump)
    }

    fn method(&self) -> Method {
        Method::Ranlux { p: self.p }
    }

    fn luxury_levels(&self) -> Vec<i64> {
        LUXURIES.into()
    }

    fn facts(&self) -> Vec<Fact> {
        match self.stride {
            Stride::Steps(p) => facts(p, DIGITS),
            Stride::Primitive => vec![Fact::new("period", "m − 1 ≈ 2 × 10^173 blocks, by the author")],
        }
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        let seed = seed.one(1, Seed::UNSIGNED_64_BITS)? as u128;
        let seeder = Recurrence::new(self.generator.cpu(), Stride::Steps(self.p));
        let window = seeder.after(&seeder.start(seed, 0), 0, self.jump);
        self.generator.set(window);
        self.held = EMPTY;
        // The first block comes one multiplication after the seeded state, so a bad start shows only if p is small.
        Ok(degenerate(&window).filter(|_| self.p < 1024 && self.stride != Stride::Primitive))
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        self.outputs(if self.singles { Encoding::LcgDigits } else { Encoding::LcgFields }, out)
    }

    fn generate_f64(&mut self, out: &mut [u64]) -> Option<usize> {
        let direct = !self.singles && !self.generator.cpu().is_reference();
        direct.then(|| self.outputs(Encoding::LcgFractions, out))
    }

    fn skip(&mut self, n: u128) {
        let held = &mut self.held[usize::from(self.singles)];
        let (blocks, used) = cursor_after(held.used, FIELDS[usize::from(self.singles)], n);
        if blocks > 0 {
            self.generator.advance(blocks, 0);
            held.x = self.generator.window().lcg();
        }
        held.used = used;
    }

    fn save(&self, fields: &mut Writer) {
        save_window(fields, self.generator.window());
        for (held, all) in self.held.iter().zip(FIELDS) {
            fields.numbers("block", if held.used < all { &held.x } else { &[0; WORDS] });
            fields.number("used", held.used as u64);
        }
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        // This stream shows only X, so any window with the same X will do. The kernels need a derived carry.
        self.generator.set(Window::of(&read_window(fields, false)?.residue()));
        for (held, all) in self.held.iter_mut().zip(FIELDS) {
            fields.numbers("block", WORD_MASK, &mut held.x)?;
            held.used = fields.number("used", 1..=all as u64)? as usize;
        }
        Ok(())
    }

    fn serves(&self, kind: Kind) -> bool {
        self.singles == (kind == Kind::F32)
    }

    fn select(&mut self, kind: Kind) {
        self.singles = kind == Kind::F32;
    }
}

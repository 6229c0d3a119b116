//! CLHEP's `RanluxEngine`: James's generator, with seeding and saved states of its own.

pub(crate) mod plain;
pub(crate) mod signed;

use self::signed::{SignedWindow, byte_of, layout, stride};
use super::classes::RANLUX;
use super::seed_list::{DEFAULT_SEED, list};
use crate::error::Result;
use crate::generator::{Convert, Degenerate, Entry, Purpose};
use crate::ranlux::sequence::{LONG_AGO, Sequence};
use crate::ranlux::variant::{Variant, source};
use crate::ranlux::window::{DIGIT_MASK, DIGITS};
use crate::seed::{INT, Seed};
use crate::spec::seeding_parameter;
use crate::text::checkpoint::{Reader, Writer};
use crate::text::decode;
use crate::upstream::james::luxury::level;
use crate::upstream::james::padded::Padded;

pub(crate) const LUXURY: (&str, &str) = (
    "luxury",
    "a level from 0 to 4 (default 3), or p from 24 up; as upstream, any other value means level 3",
);

pub(crate) const ENTRY: Entry = Entry {
    name: "clhep-ranlux",
    summary: "CLHEP's and Geant4's RanluxEngine",
    purpose: Purpose::Upstream,
    origin: "CLHEP 2.4.7, as in Geant4 11.4.0",
    parameters: &[
        LUXURY,
        ("seeding", "constructor (default) or set-seeds, which agree; or set-seed, which differs"),
    ],
    seeds: "a 64-bit seed or a list, default 9876, of which only the sign and the low 24 bits count; with \
            seeding=set-seed, one seed, confused modulo 2147483563",
    flaws: &[
        "values have 24 bits",
        "the constructor and setSeed give different streams for one seed",
        "CLHEP has no valid stream for a list that begins with 0, or for two in three negative seeds; \
         there the stream is Luxrand's own",
    ],
    formats: &["status", "put"],
    examples: &["clhep-ranlux", "clhep-ranlux:luxury=0", "clhep-ranlux:luxury=4,seeding=set-seed"],
    build: |spec, cpu| {
        let lux = spec.integer("luxury", INT)?.unwrap_or(3);
        let set_seed = spec.choice("seeding", &SEEDINGS)?;
        source(
            Clhep { lux: lux as i32, set_seed, negative: 0 },
            Sequence::new(cpu, layout(stride(lux as i32))),
        )
    },
};

/// Whether each seeding is `setSeed`.
const SEEDINGS: [(&str, bool); 3] = [("constructor", false), ("set-seed", true), ("set-seeds", false)];

#[derive(Clone)]
struct Clhep {
    /// The luxury field of saved states: the value as it was given, which may be stale.
    lux: i32,
    set_seed: bool,
    /// [`SignedWindow::negative`] for the sequence's window. Until it is 0, the sequence cannot make the outputs.
    negative: u32,
}

impl Clhep {
    fn signed(&self, sequence: &Sequence<1>) -> SignedWindow {
        SignedWindow {
            window: *sequence.window(),
            negative: self.negative,
            slot: sequence.slot,
            used: sequence.used,
        }
    }

    fn set(&mut self, sequence: &mut Sequence<1>, signed: SignedWindow, elapsed: u64) -> Degenerate {
        let degenerate = sequence.start([signed.window], signed.used);
        sequence.slot = signed.slot;
        sequence.elapsed = elapsed;
        self.negative = signed.negative;
        degenerate
    }

    /// One padded output with its byte, from a window with negative digits.
    fn draw(&mut self, sequence: &mut Sequence<1>) -> u64 {
        let mut signed = self.signed(sequence);
        // Only a forged checkpoint has negative digits that outlast their block.
        signed.used = signed.used.min(DIGITS - 1);
        let output = signed.draw();
        self.set(sequence, signed, sequence.elapsed.saturating_add(1));
        let oldest =
            if signed.used < DIGITS { signed.window.words[0] } else { sequence.eager().window().words[0] };
        output | byte_of(oldest) << 48
    }
}

impl Variant for Clhep {
    const U32_TAKES_BYTE: bool = true;

    fn format(&self) -> &dyn Convert {
        &Padded::<true>
    }

    fn parameters(&self, sequence: &Sequence<1>) -> String {
        let seeding = seeding_parameter(&SEEDINGS[..2], self.set_seed).map(|seeding| format!(",{seeding}"));
        format!("luxury={}{}", level(sequence.layout.p), seeding.unwrap_or_default())
    }

    fn seed(&mut self, sequence: &mut Sequence<1>, seed: &Seed) -> Result<Degenerate> {
        let signed = if self.set_seed {
            SignedWindow::of_seed(seed.one(DEFAULT_SEED.into(), Seed::ANY_64_BITS)? as i64)
        } else {
            SignedWindow::of_list(&list(seed.values(Seed::ANY_64_BITS)?, |seed| seed as i64))
        };
        Ok(self.set(sequence, signed, 0))
    }

    fn generate(&mut self, sequence: &mut Sequence<1>, out: &mut [u64]) -> usize {
        let mut made = 0;
        while self.negative != 0 && made < out.len() {
            out[made] = self.draw(sequence);
            made += 1;
        }
        if made > 0 { made } else { sequence.generate(out) }
    }

    fn skip(&mut self, sequence: &mut Sequence<1>, mut n: u128) {
        while self.negative != 0 && n > 0 {
            self.draw(sequence);
            n -= 1;
        }
        sequence.skip(n);
    }

    fn export(&self, sequence: &Sequence<1>, format: &str) -> Result<Vec<u8>> {
        let saved = self.signed(&sequence.eager()).saved(self.lux, sequence.layout.p);
        Ok(RANLUX.write(format, saved).into())
    }

    fn import(&mut self, sequence: &mut Sequence<1>, state: &[u8]) -> Result<()> {
        let (signed, lux, p) = SignedWindow::read_text(&decode(state))?;
        self.lux = lux;
        sequence.set_stride(p);
        self.set(sequence, signed, LONG_AGO);
        Ok(())
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("lux", (self.lux as u32).into());
        if self.negative != 0 {
            fields.number("negative", self.negative.into());
        }
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.lux = fields.number("lux", 0..=u32::MAX.into())? as i32;
        if fields.has("negative") {
            self.negative = fields.number("negative", 1..=DIGIT_MASK)? as u32;
        }
        Ok(())
    }
}

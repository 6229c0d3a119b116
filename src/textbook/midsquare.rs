//! Von Neumann and Metropolis's middle of the square.

use crate::error::{Error, Result};
use crate::generator::{Convert, Degenerate, Entry, Fact, Purpose, Sizes, Skipping, Source};
use crate::kernel::Cpu;
use crate::modular::{Modulus, Residues};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};

const MOST_DIGITS: u32 = 18;
/// The first decimals of e. The default seed is as many as fit, since 1 would give nothing but zeros.
const DECIMALS_OF_E: u64 = 718_281_828_459_045_235;

pub(crate) const ENTRY: Entry = Entry {
    name: "midsquare",
    summary: "the middle digits of the square, the first arithmetic generator",
    purpose: Purpose::Teaching,
    origin: "von Neumann and Metropolis (1940s)",
    parameters: &[("digits", "the number of decimal digits: even, from 2 to 18; by default 4")],
    seeds: "Z_0, of at most that many digits; by default the decimals of e, 7182…",
    flaws: &["every sequence soon falls to 0 or into a short cycle"],
    formats: &[],
    examples: &["midsquare", "midsquare:digits=10", "midsquare:digits=18"],
    build,
};

fn build(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let digits = spec.integer("digits", 2..=MOST_DIGITS.into())?.unwrap_or(4) as u32;
    if digits % 2 == 1 {
        let message =
            format!("midsquare: digits is {digits}, and must be even for the square to have a middle");
        return Err(Error::spec(message));
    }
    let [root, whole] = [digits / 2, digits].map(|n| Modulus::new(10u128.pow(n)));
    Ok(Box::new(Midsquare { digits, root, format: Residues(whole), z: 0, cpu }))
}

#[derive(Clone)]
struct Midsquare {
    digits: u32,
    /// 10^(digits / 2).
    root: Modulus,
    format: Residues,
    z: u64,
    cpu: Cpu,
}

impl Midsquare {
    #[inline]
    fn after(&self, z: u64) -> u64 {
        let square = u128::from(z).pow(2);
        let Residues(whole) = self.format;
        if self.cpu.is_reference() {
            return (square / self.root.get() % whole.get()) as u64;
        }
        let (high, low) = whole.divide(square);
        self.root.divide(high.into()).1 * self.root.get() as u64 + self.root.divide(low.into()).0
    }
}

impl Source for Midsquare {
    fn format(&self) -> &dyn Convert {
        &self.format
    }

    fn sizes(&self) -> Sizes {
        Sizes::ANY
    }

    fn parameters(&self) -> String {
        format!("digits={}", self.digits)
    }

    fn facts(&self) -> Vec<Fact> {
        let period = format!("depends on the seed; a cycle comes within about 10^{} steps", self.digits / 2);
        vec![Fact::new("period", period)]
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        let default = DECIMALS_OF_E / 10u64.pow(MOST_DIGITS - self.digits);
        self.z = seed.one(default.into(), 0..=self.format.0.most().into())? as u64;
        Ok(if self.after(self.z) == self.z {
            Some("the seed is a fixed point, so every output is the same")
        } else {
            (self.z <= self.root.most()).then_some("the seed's upper half is zeros, so the outputs fall to 0")
        })
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        out.fill_with(|| {
            self.z = self.after(self.z);
            self.z
        });
        out.len()
    }

    /// Steps, but watches for the cycle by Brent's method, and leaves out its whole turns.
    fn skip(&mut self, mut n: u128) {
        // A value is kept until twice as many steps have passed as the one before it was kept for. Once it lies on
        // the cycle and is kept for long enough, it comes round again.
        let mut kept = self.z;
        let mut steps_since = 0;
        let mut steps_to_keep = 1;
        while n > 0 {
            self.z = self.after(self.z);
            n -= 1;
            steps_since += 1;
            if self.z == kept {
                n %= steps_since;
            } else if steps_since == steps_to_keep {
                kept = self.z;
                steps_since = 0;
                steps_to_keep *= 2;
            }
        }
    }

    fn skipping(&self) -> Skipping {
        Skipping::Steps
    }

    fn save(&self, fields: &mut Writer) {
        fields.number("z", self.z);
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.z = fields.number("z", 0..=self.format.0.most())?;
        Ok(())
    }
}

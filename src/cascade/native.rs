//! Luxrand's own cascade: its seeding and its checkpoint.

use super::facts;
use super::lanes::WordParallel;
use super::reference::Reference;
use super::registers::Registers;
use super::trinomial::Trinomial;
use crate::error::{Error, Result};
use crate::generator::{Bits, Convert, Degenerate, Entry, Fact, Method, Purpose, Sizes, Source};
use crate::kernel::Cpu;
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};
use crate::text::join;

pub(crate) const ENTRY: Entry = Entry {
    name: "cascade",
    summary: "The exclusive or of up to eight trinomial shift registers of Mersenne degree",
    purpose: Purpose::General,
    origin: "A. Compagner, Fast and reliable random-number generation (1992)",
    parameters: &[(
        "DEGREE",
        "a register of that degree, with its tap as the value, as in 521=168; 1 to 8 distinct degrees, by \
         default 127, 521, 1279, 4423, 9689, 19937, 44497 and 132049",
    )],
    seeds: "Any unsigned 64-bit seed and stream. They fill the registers through ranluxpp.",
    flaws: &[
        "It is linear over GF(2): tests of linear complexity or binary rank that span more bits than its \
         degree detect it.",
    ],
    formats: &[],
    examples: &[
        "cascade",
        "cascade:2=1",
        "cascade:3=1,5=2,17=14,31=13",
        "cascade:89=51,127=126,3217=3150,9689=9605",
        "cascade:127=1,607=105,19937=19056,23209=9739",
    ],
    build,
};

fn build(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let trinomials = Trinomial::chosen(spec)?;
    Ok(match cpu {
        Cpu::Reference => Box::new(Cascade::<Reference>::unseeded(cpu, trinomials)),
        _ => Box::new(Cascade::<WordParallel>::unseeded(cpu, trinomials)),
    })
}

#[derive(Clone)]
struct Cascade<R> {
    cpu: Cpu,
    trinomials: Vec<Trinomial>,
    registers: R,
}

impl<R: Registers> Cascade<R> {
    fn unseeded(cpu: Cpu, trinomials: Vec<Trinomial>) -> Self {
        Self { cpu, trinomials, registers: R::new(cpu, std::iter::empty()) }
    }

    /// Gives each register the words that `fill` writes.
    fn start(&mut self, mut fill: impl FnMut(Trinomial, &mut [u64]) -> Result<()>) -> Result<()> {
        let state = |&trinomial: &Trinomial| {
            let mut words = vec![0; trinomial.words()];
            fill(trinomial, &mut words).map(|()| (trinomial, words))
        };
        let states: Vec<_> = self.trinomials.iter().map(state).collect::<Result<_>>()?;
        self.registers = R::new(self.cpu, states.into_iter());
        Ok(())
    }
}

fn field(trinomial: Trinomial) -> String {
    format!("register{}", trinomial.degree)
}

fn is_zero(words: &[u64]) -> bool {
    words.iter().all(|&word| word == 0)
}

impl<R: Registers> Source for Cascade<R> {
    fn format(&self) -> &dyn Convert {
        &Bits::<64>
    }

    fn sizes(&self) -> Sizes {
        R::SIZES
    }

    fn parameters(&self) -> String {
        join(&self.trinomials, ",")
    }

    fn method(&self) -> Method {
        Method::Cascade { registers: self.trinomials.iter().map(|t| (t.degree, t.tap)).collect() }
    }

    fn facts(&self) -> Vec<Fact> {
        facts::facts(&self.trinomials)
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        let mut seeder = crate::ranlux::seeder(seed, self.cpu)?;
        self.start(|trinomial, words| {
            seeder.fill(words);
            words[words.len() - 1] &= trinomial.last_word_mask();
            words[0] |= u64::from(is_zero(words));
            Ok(())
        })?;
        Ok(None)
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        self.registers.generate(out)
    }

    fn generate_f64(&mut self, out: &mut [u64]) -> Option<usize> {
        self.registers.generate_f64(out)
    }

    fn skip(&mut self, n: u128) {
        self.registers.skip(n);
    }

    fn save(&self, fields: &mut Writer) {
        for (&trinomial, words) in self.trinomials.iter().zip(self.registers.states()) {
            fields.numbers(&field(trinomial), &words);
        }
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.start(|trinomial, words| {
            let field = field(trinomial);
            fields.numbers(&field, u64::MAX, words)?;
            let last = words[words.len() - 1];
            let most = trinomial.last_word_mask();
            if last > most {
                let problem = format!("the last word is {last}, and at most {most} fits in the register");
                return Err(Error::state(&field, problem));
            }
            if is_zero(words) {
                return Err(Error::state(&field, "every bit is zero, so it would never change"));
            }
            Ok(())
        })
    }
}

//! Integer draws that are made of several outputs side by side.

use super::format::Convert;
use super::kind::Kind;
use super::value::Word;
use crate::kernel::Cpu;

/// It takes outputs as [`Convert::convert`] leaves them, with their bits at the top of the word.
#[derive(Clone, Copy)]
pub(super) struct Gather {
    cpu: Cpu,
    width: u32,
    span: usize,
    /// The low bits of a word that the draw does not have.
    surplus: u32,
}

impl Gather {
    pub fn new(cpu: Cpu, format: &dyn Convert, kind: Kind) -> Self {
        let surplus = kind.gathers().map_or(0, |bits| 64 - bits);
        Self { cpu, width: format.output_bits(), span: format.span(kind), surplus }
    }

    #[inline(always)]
    fn draw(self, outputs: &[u64]) -> u64 {
        outputs.iter().zip(0..).fold(0, |draw, (output, i)| draw | output >> (i * self.width)) >> self.surplus
    }

    /// Runs `work` with the span, which for the usual ones is a constant that lets it vectorize.
    #[inline(always)]
    fn with_span(self, mut work: impl FnMut(usize)) {
        self.cpu.vectorize(
            #[inline(always)]
            move || match self.span {
                2 => work(2),
                3 => work(3),
                span => work(span),
            },
        );
    }

    /// Replaces each output by the draw that starts there. The last `span − 1` have none.
    pub fn at_every_output(self, words: &mut [u64]) {
        self.with_span(
            #[inline(always)]
            move |span| {
                for at in 0..(words.len() + 1).saturating_sub(span) {
                    words[at] = self.draw(&words[at..at + span]);
                }
            },
        );
    }

    /// Makes successive draws.
    pub fn successive<V: Word>(self, outputs: &[u64], out: &mut [V]) {
        self.with_span(
            #[inline(always)]
            move |span| {
                for (value, outputs) in out.iter_mut().zip(outputs.chunks_exact(span)) {
                    *value = V::from_word(self.draw(outputs));
                }
            },
        );
    }
}

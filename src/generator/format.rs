//! From outputs to draws.
//!
//! The rules are scalar functions of one output. They are written so that the compiler can vectorize them,
//! and [`Convert`] compiles a loop over each for every instruction set.

use super::kind::Kind;
use crate::kernel::Cpu;

/// The rules of one stream. The defaults are Luxrand's; an upstream overrides the types that it defines.
/// Mark every override `#[inline(always)]`, or its loop will not be vectorized.
pub(crate) trait Format: Copy + Send + Sync {
    /// The width b, from 1 to 64.
    fn width(self) -> u32;

    /// The b bits that the default rules use. An output may carry more, for the rules that are overridden.
    #[inline(always)]
    fn bits(self, output: u64) -> u64 {
        output
    }

    /// The least and the greatest value of those bits.
    fn range(self) -> [u64; 2] {
        [0, u64::MAX >> (64 - self.width())]
    }

    #[inline(always)]
    fn native(self, output: u64) -> u64 {
        self.bits(output)
    }

    #[inline(always)]
    fn f64(self, output: u64) -> f64 {
        let aligned = aligned(self, output);
        let last_bit = if self.width() > 52 && aligned & (1 << 11) != 0 { f64::EPSILON / 2.0 } else { 0.0 };
        let value = one_and(aligned) - (1.0 - last_bit);
        // Rounding downward would give a zero a sign. Wider outputs are never 0 in practice.
        if self.width() <= 48 { value.abs() } else { value }
    }

    #[inline(always)]
    fn f32(self, output: u64) -> f32 {
        (aligned(self, output) >> 40) as i32 as f32 / (1 << 24) as f32
    }

    #[inline(always)]
    fn open(self, output: u64) -> f64 {
        let half = 0.5 / (1u64 << self.width().min(52)) as f64;
        one_and(aligned(self, output)) - (1.0 - half)
    }

    /// Whether [`Format::u32`] makes the draw from one output, even where b is under 32.
    const OWN_U32: bool = false;

    #[inline(always)]
    fn u32(self, output: u64) -> u32 {
        (aligned(self, output) >> 32) as u32
    }

    /// Whether [`Format::rejects`] is ever true.
    const REJECTS: bool = false;

    /// Whether a draw of this kind throws the output away and takes the next. Only for floating kinds.
    #[inline(always)]
    fn rejects(self, _kind: Kind, _output: u64) -> bool {
        false
    }
}

/// The output's b bits at the top of a word.
#[inline(always)]
fn aligned(format: impl Format, output: u64) -> u64 {
    format.bits(output) << (64 - format.width())
}

/// 1 plus the top 52 bits as a fraction. Unlike a cast, this is cheap on every vector unit.
#[inline(always)]
pub(crate) fn one_and(aligned: u64) -> f64 {
    f64::from_bits(1f64.to_bits() | aligned >> 12)
}

/// Outputs of `WIDTH` bits under the default rules.
#[derive(Clone, Copy)]
pub(crate) struct Bits<const WIDTH: u32>;

impl<const WIDTH: u32> Format for Bits<WIDTH> {
    #[inline(always)]
    fn width(self) -> u32 {
        WIDTH
    }
}

/// [`Bits`] for a width that the spec gives.
#[derive(Clone, Copy)]
pub(crate) struct Width(pub u32);

impl Format for Width {
    #[inline(always)]
    fn width(self) -> u32 {
        self.0
    }
}

/// A [`Format`] applied in bulk.
pub(crate) trait Convert {
    fn output_bits(&self) -> u32;

    /// The least and the greatest `Open` draw.
    fn open_range(&self) -> [f64; 2];

    /// The number of outputs that a draw uses.
    fn span(&self, kind: Kind) -> usize;

    fn may_reject(&self) -> bool;

    /// The position of the first output that this kind of draw throws away.
    fn first_rejected(&self, cpu: Cpu, kind: Kind, outputs: &[u64]) -> Option<usize>;

    /// Replaces each output by its draw. For a draw that spans several, that is its bits at the top of the word.
    fn convert(&self, cpu: Cpu, kind: Kind, words: &mut [u64]);

    /// [`Convert::convert`] from one slice to another.
    fn convert_into(&self, cpu: Cpu, kind: Kind, outputs: &[u64], words: &mut [u64]);

    /// Writes an `f32` or a `u32` for each output. Only for draws that use one output each.
    fn convert_to_halves(&self, cpu: Cpu, kind: Kind, outputs: &[u64], halves: &mut [u32]);
}

impl<F: Format> Convert for F {
    fn output_bits(&self) -> u32 {
        self.width()
    }

    fn open_range(&self) -> [f64; 2] {
        self.range().map(|bits| Width(self.width()).open(bits))
    }

    fn span(&self, kind: Kind) -> usize {
        match kind.gathers() {
            Some(32) if F::OWN_U32 => 1,
            Some(bits) => bits.div_ceil(self.width()) as usize,
            None => 1,
        }
    }

    fn may_reject(&self) -> bool {
        F::REJECTS
    }

    fn first_rejected(&self, cpu: Cpu, kind: Kind, outputs: &[u64]) -> Option<usize> {
        let format = *self;
        match kind {
            Kind::F64 if F::REJECTS => find(cpu, outputs, move |output| format.rejects(Kind::F64, output)),
            Kind::F32 if F::REJECTS => find(cpu, outputs, move |output| format.rejects(Kind::F32, output)),
            Kind::Open if F::REJECTS => find(cpu, outputs, move |output| format.rejects(Kind::Open, output)),
            _ => None,
        }
    }

    fn convert(&self, cpu: Cpu, kind: Kind, words: &mut [u64]) {
        let (format, span) = (*self, self.span(kind));
        match kind {
            Kind::F64 => map(cpu, words, move |output| format.f64(output).to_bits()),
            Kind::F32 => map(cpu, words, move |output| format.f32(output).to_bits().into()),
            Kind::Open => map(cpu, words, move |output| format.open(output).to_bits()),
            Kind::Native => map(cpu, words, move |output| format.native(output)),
            Kind::U32 if span == 1 => map(cpu, words, move |output| format.u32(output).into()),
            Kind::U32 | Kind::U64 => map(cpu, words, move |output| aligned(format, output)),
        }
    }

    fn convert_into(&self, cpu: Cpu, kind: Kind, outputs: &[u64], words: &mut [u64]) {
        let format = *self;
        // Most single draws are doubles. The other kinds do not repay a loop of their own.
        if kind == Kind::F64 {
            return map_into(cpu, outputs, words, move |output| format.f64(output).to_bits());
        }
        copy(outputs, words);
        self.convert(cpu, kind, words);
    }

    fn convert_to_halves(&self, cpu: Cpu, kind: Kind, outputs: &[u64], halves: &mut [u32]) {
        let format = *self;
        match kind {
            Kind::F32 => map_into(cpu, outputs, halves, move |output| format.f32(output).to_bits()),
            _ => map_into(cpu, outputs, halves, move |output| format.u32(output)),
        }
    }
}

/// Copies in pieces. From 2112 bytes on glibc uses `rep movsb`, which on Zen 3 takes several nanoseconds a word
/// when source and target lie at nearly the same place in their pages.
fn copy(from: &[u64], to: &mut [u64]) {
    to.chunks_mut(256).zip(from.chunks(256)).for_each(|(to, from)| to.copy_from_slice(from));
}

fn map_into<T>(cpu: Cpu, outputs: &[u64], values: &mut [T], rule: impl Fn(u64) -> T) {
    cpu.vectorize(
        #[inline(always)]
        move || {
            for (value, &output) in values.iter_mut().zip(outputs) {
                *value = rule(output);
            }
        },
    );
}

/// The first of `words` to obey a rule that nearly none do.
fn find(cpu: Cpu, words: &[u64], rule: impl Fn(u64) -> bool + Copy) -> Option<usize> {
    let any = cpu.vectorize(
        #[inline(always)]
        move || words.iter().fold(0, |any, &word| any | u64::from(rule(word))),
    );
    if any == 0 { None } else { words.iter().position(|&word| rule(word)) }
}

fn map(cpu: Cpu, words: &mut [u64], rule: impl Fn(u64) -> u64) {
    cpu.vectorize(
        #[inline(always)]
        move || {
            for word in words {
                *word = rule(*word);
            }
        },
    );
}

//! The forms in which the buffer can hand out its outputs.

use crate::generator::format::Convert;
use crate::generator::kind::Kind;
use crate::kernel::Cpu;
use crate::variate::{exponential, normal};

/// What the buffer converts outputs to, in bulk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Uniform(Kind),
    Normal,
    Exponential,
    /// The bits of one output, at the top of a word. Integers below n are made of these.
    Bits,
}

impl Form {
    pub(super) const COUNT: usize = Kind::COUNT + 3;

    /// A number below [`Self::COUNT`] that is this form's own.
    #[inline(always)]
    pub(super) fn index(self) -> usize {
        match self {
            Self::Uniform(kind) => kind as usize,
            Self::Normal => Kind::COUNT,
            Self::Exponential => Kind::COUNT + 1,
            Self::Bits => Kind::COUNT + 2,
        }
    }

    /// The kind of draw that the stream's format makes first.
    #[inline(always)]
    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Uniform(kind) => kind,
            Self::Normal | Self::Exponential => Kind::Open,
            // The format leaves the parts of an integer at the top of their words, for `Gather` to join.
            Self::Bits => Kind::U64,
        }
    }

    /// Whether a value may join several outputs, as integers do on a narrow engine.
    #[inline(always)]
    pub(super) fn may_gather(self) -> bool {
        matches!(self, Self::Uniform(kind) if kind.gathers().is_some())
    }

    /// The number of outputs that a value uses.
    pub(super) fn span(self, format: &dyn Convert) -> usize {
        if self.may_gather() { format.span(self.kind()) } else { 1 }
    }

    /// Turns draws of [`Self::kind`] into values of this form.
    #[inline(always)]
    pub(super) fn finish(self, cpu: Cpu, words: &mut [u64]) {
        match self {
            Self::Normal => normal::transform(cpu, words),
            Self::Exponential => exponential::transform(cpu, words),
            Self::Uniform(_) | Self::Bits => {}
        }
    }
}

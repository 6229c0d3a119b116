//! The types that can be drawn.

use std::fmt;
use std::marker::PhantomData;

use super::buffer::{Buffer, Form};
use super::sampler::Sampler;
use crate::kernel::cast;

/// A type of draw: `f64`, `f32`, `u64`, `u32`, [`Open`] or [`Native`], or a variate that has no parameters. It cannot
/// be implemented elsewhere.
///
/// An engine yields outputs of a fixed width b, and a draw uses whole outputs, so types mix freely.
///
/// | type | value | outputs used |
/// |---|---|---|
/// | `f64`, `f32` | the output's top 53 or 24 bits, as a fraction in [0, 1) | 1 |
/// | [`Open`] | its top 52 bits and a half, as a fraction in (0, 1) | 1 |
/// | `u64`, `u32` | the top bits of outputs side by side, the first most significant | ⌈64 / b⌉, ⌈32 / b⌉ |
/// | [`Native`] | the output | 1 |
/// | [`Normal`](crate::Normal), [`Exponential`](crate::Exponential) | the quantile of an `Open` draw | 1 |
/// | [`Direction`](crate::Direction) | a unit vector, from two `Open` draws | 2 |
///
/// Where another library's engine defines a type, the draw is that library's, and may be 1.0.
pub trait Draw: Sealed<<Self as Draw>::Value> {
    /// What a draw of this type returns.
    type Value: Value;
}

/// An `f64` in the open interval (0, 1), which is safe under `ln`.
#[derive(Debug)]
pub enum Open {}

/// The engine's own integer output, as a `u64`.
#[derive(Debug)]
pub enum Native {}

/// A uniform [`Draw`] as a value, for a program that chooses the type at run time. [`with_draw!`](crate::with_draw) leads
/// back to the type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `f64`
    F64,
    /// `f32`
    F32,
    /// [`Open`]
    Open,
    /// `u64`
    U64,
    /// `u32`
    U32,
    /// [`Native`]
    Native,
}

impl Kind {
    /// Every kind, in the order of their numbers.
    pub const ALL: [Self; 6] = [Self::F64, Self::F32, Self::Open, Self::U64, Self::U32, Self::Native];
    pub(super) const COUNT: usize = Self::ALL.len();

    /// Its name in the command, in Python and in files of known answers.
    pub const fn name(self) -> &'static str {
        match self {
            Self::F64 => "f64",
            Self::F32 => "f32",
            Self::Open => "open",
            Self::U64 => "u64",
            Self::U32 => "u32",
            Self::Native => "native",
        }
    }

    /// The kind that has this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// The number of bits that an integer draw gathers from successive outputs.
    pub(super) const fn gathers(self) -> Option<u32> {
        match self {
            Self::U64 => Some(64),
            Self::U32 => Some(32),
            _ => None,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Evaluates an expression with a name standing for the [`Draw`] of a [`DrawKind`](crate::DrawKind).
///
/// ```
/// let (mut rng, kind) = (luxrand::Ranluxpp::new(1, 0), luxrand::DrawKind::named("u32").unwrap());
/// let text = luxrand::with_draw!(kind, D => rng.draw::<D>().to_string());
/// assert!(text.parse::<u32>().is_ok());
/// ```
#[macro_export]
macro_rules! with_draw {
    ($kind:expr, $D:ident => $body:expr) => {
        $crate::with_draw!(@arms $kind, $D, $body;
            F64 f64, F32 f32, Open $crate::Open, U64 u64, U32 u32, Native $crate::Native)
    };
    (@arms $kind:expr, $D:ident, $body:expr; $($name:ident $draw:ty),*) => {
        match $kind {
            $($crate::DrawKind::$name => {
                type $D = $draw;
                $body
            })*
        }
    };
}

/// Keeps [`Draw`] closed, and says how its values are made.
pub trait Sealed<V> {
    fn sampler() -> impl Sampler<V>;
}

/// What a draw can return.
pub trait Value: cast::AnyBits + Default + Send + Sync + 'static {}

impl Value for [f64; 3] {}

/// A value that the buffer holds as its bit pattern in a `u64`.
pub(super) trait Word: Value {
    fn from_word(word: u64) -> Self;

    fn as_memory(values: &mut [Self]) -> Memory<'_>;
}

/// A slice of values as their bit patterns.
pub(super) enum Memory<'a> {
    Words(&'a mut [u64]),
    Halves(&'a mut [u32]),
}

macro_rules! values {
    ($($value:ty: |$word:ident| $from_word:expr, |$values:ident| $memory:expr;)*) => {$(
        impl Value for $value {}

        impl Word for $value {
            #[inline(always)]
            fn from_word($word: u64) -> Self {
                $from_word
            }

            fn as_memory($values: &mut [Self]) -> Memory<'_> {
                $memory
            }
        }
    )*};
}
values! {
    u64: |word| word, |values| Memory::Words(values);
    f64: |word| Self::from_bits(word), |values| Memory::Words(cast::floats_as_words(values));
    u32: |word| word as u32, |values| Memory::Halves(values);
    f32: |word| Self::from_bits(word as u32), |values| Memory::Halves(cast::singles_as_halves(values));
}

/// The sampler of the uniform draw `D`.
struct Uniform<D>(PhantomData<fn() -> D>);

macro_rules! draws {
    ($($draw:ty: $kind:ident as $value:ty),*) => {$(
        impl Draw for $draw {
            type Value = $value;
        }

        impl Sealed<$value> for $draw {
            #[inline(always)]
            fn sampler() -> impl Sampler<$value> {
                Uniform::<Self>(PhantomData)
            }
        }

        impl Sampler<$value> for Uniform<$draw> {
            const KIND: Kind = Kind::$kind;

            #[inline(always)]
            fn draw(&self, buffer: &mut Buffer) -> $value {
                Word::from_word(buffer.draw(Form::Uniform(Kind::$kind)))
            }

            #[inline]
            fn fill(&self, buffer: &mut Buffer, out: &mut [$value]) {
                buffer.fill(Form::Uniform(Kind::$kind), out);
            }
        }
    )*};
}
draws!(f64: F64 as f64, f32: F32 as f32, Open: Open as f64, u64: U64 as u64, u32: U32 as u32, Native: Native as u64);

//! The types that can be drawn.

use std::marker::PhantomData;

use super::buffer::{Buffer, Form};
use super::kind::Kind;
use super::sampler::Sampler;
use super::value::{Value, Word};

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

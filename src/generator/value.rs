//! The types that draws return, and how the buffer holds them.

use crate::kernel::cast;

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

//! The types of draw, as `--type` names them.

use std::fmt;

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, ValueEnum)]
pub enum Type {
    /// A double in [0, 1)
    F64,
    /// A float in [0, 1)
    F32,
    /// A double in (0, 1), which is safe under a logarithm
    Open,
    /// 64 random bits
    U64,
    /// 32 random bits
    U32,
    /// The engine's own integer output, in 8 bytes
    Native,
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.to_possible_value().unwrap_or_default().get_name())
    }
}

/// Evaluates an expression with `$D` standing for the [`luxrand::Draw`] that a [`Type`] names.
macro_rules! with_draw {
    ($type:expr, $D:ident => $body:expr) => {
        $crate::draw::with_draw!(@arms $type, $D, $body;
            F64 f64, F32 f32, Open luxrand::Open, U64 u64, U32 u32, Native luxrand::Native)
    };
    (@arms $type:expr, $D:ident, $body:expr; $($name:ident $draw:ty),*) => {
        match $type {
            $($crate::draw::Type::$name => {
                type $D = $draw;
                $body
            })*
        }
    };
}
pub(crate) use with_draw;

/// What a draw returns, and how it is written.
pub trait Number: bytemuck::Pod + Default + Send + Sync {
    /// NumPy's name for the little-endian type.
    const DTYPE: &str;

    /// The value whose bytes in memory are this one's, little-endian.
    fn to_le(self) -> Self;

    /// Appends the shortest decimal that reads back exactly.
    fn push_text(self, text: &mut Vec<u8>);
}

macro_rules! numbers {
    ($($number:ty: $dtype:literal by $printer:ident),*) => {$(
        impl Number for $number {
            const DTYPE: &str = $dtype;

            fn to_le(self) -> Self {
                Self::from_ne_bytes(self.to_le_bytes())
            }

            fn push_text(self, text: &mut Vec<u8>) {
                text.extend_from_slice($printer::Buffer::new().format(self).as_bytes());
            }
        }
    )*};
}
numbers!(f64: "<f8" by zmij, f32: "<f4" by zmij, u64: "<u8" by itoa, u32: "<u4" by itoa);

/// The values as little-endian bytes, in place.
pub fn le_bytes<N: Number>(values: &mut [N]) -> &[u8] {
    if cfg!(target_endian = "big") {
        values.iter_mut().for_each(|value| *value = value.to_le());
    }
    bytemuck::cast_slice(values)
}

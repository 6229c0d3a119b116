//! The types of draw, as `--type` names them.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use luxrand::DrawKind;

pub fn parser() -> impl TypedValueParser<Value = DrawKind> {
    let values = DrawKind::ALL.map(|kind| PossibleValue::new(kind.name()).help(meaning(kind)));
    PossibleValuesParser::new(values).map(|name| DrawKind::named(&name).expect("clap has checked the name"))
}

fn meaning(kind: DrawKind) -> &'static str {
    match kind {
        DrawKind::F64 => "A double in [0, 1); some other libraries' streams can give 1",
        DrawKind::F32 => "A float in [0, 1); some other libraries' streams can give 1",
        DrawKind::Open => "A double in (0, 1), which is safe under a logarithm",
        DrawKind::U64 => "64 random bits",
        DrawKind::U32 => "32 random bits",
        DrawKind::Native => "The engine's own integer output, in 8 bytes",
    }
}

/// The usual double of a generator that gives 64 bits: the top 53, as a fraction.
#[inline(always)]
pub fn fraction_of_u64(bits: u64) -> f64 {
    (bits >> 11) as f64 * (f64::EPSILON / 2.0)
}

/// What a draw returns, and how it is written.
pub trait Number: bytemuck::Pod + Default + Send + Sync {
    /// NumPy's name for the little-endian type.
    const DTYPE: &str;
    /// How many numbers of that type make one value.
    const COORDINATES: usize = 1;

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

/// A direction. Its text is three numbers on one line.
impl Number for [f64; 3] {
    const DTYPE: &str = f64::DTYPE;
    const COORDINATES: usize = 3;

    fn to_le(self) -> Self {
        self.map(Number::to_le)
    }

    fn push_text(self, text: &mut Vec<u8>) {
        for coordinate in self {
            coordinate.push_text(text);
            text.push(b' ');
        }
        text.pop();
    }
}

/// The values as little-endian bytes, in place.
pub fn le_bytes<N: Number>(values: &mut [N]) -> &[u8] {
    if cfg!(target_endian = "big") {
        values.iter_mut().for_each(|value| *value = value.to_le());
    }
    bytemuck::cast_slice(values)
}

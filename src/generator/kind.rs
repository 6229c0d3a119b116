//! The uniform types of draw, as values.

use std::fmt;

/// A uniform [`Draw`](crate::Draw) as a value, for a program that chooses the type at run time. [`with_draw!`](crate::with_draw) leads
/// back to the type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `f64`
    F64,
    /// `f32`
    F32,
    /// [`Open`](crate::Open)
    Open,
    /// `u64`
    U64,
    /// `u32`
    U32,
    /// [`Native`](crate::Native)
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

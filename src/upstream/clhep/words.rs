//! CLHEP's engines as plain states, and the vector of words in which each saves itself.
//!
//! The same numbers stand in CLHEP's files. So each engine reads its [`Fields`] once, whether they come as text
//! or as words.

use std::ffi::c_ulong;
use std::fmt::{self, Display};
use std::ops::RangeInclusive;

use super::text::int_field;
use crate::error::{Error, Result, quoted};
use crate::generator::{Convert, Kind};
use crate::kernel::Cpu;
use crate::spec::Spec;
use crate::text::Tokens;
use crate::text::checkpoint::Reader;

/// The calls that seed an engine. In most of CLHEP's classes, each gives another stream.
#[derive(Clone, Copy, PartialEq)]
pub enum SeedingCall {
    /// The constructor that takes a seed.
    Constructor,
    /// `setSeed`.
    SetSeed,
    /// `setSeeds`.
    SetSeeds,
    /// The constructor without arguments, which takes its seed from CLHEP's table.
    DefaultConstructor,
}

/// The plain state of one of CLHEP's classes. Single draws are not here, since the class inlines them.
pub trait StandIn {
    /// Starts afresh from one seed or more, and returns a warning if they are degenerate. No seed is refused.
    fn seed(&mut self, seeding: SeedingCall, seeds: &[i64], lux: i32) -> Option<&'static str>;

    /// Goes where `n` outputs would lead.
    fn skip(&mut self, n: u64);

    /// Writes the bits of the next `flat()`s to the front of a long array, and returns how many. They come
    /// straight from the vector lanes, which take about a microsecond to start.
    fn fill(&mut self, _out: &mut [u64]) -> usize {
        0
    }

    /// Writes what the original's `put()` returns, as far as there is room.
    fn put(&self, words: &mut [c_ulong]);

    /// Goes on from the words of [`put`](Self::put). A refused state changes nothing.
    fn get(&mut self, words: &[c_ulong]) -> Result<()>;

    /// The same from the text of the original's `saveStatus`.
    fn import(&mut self, text: &str) -> Result<()>;
}

/// [`StandIn::fill`] from a source of outputs. Each piece is converted while it is still in the cache.
pub(crate) fn fill_doubles(
    cpu: Cpu,
    format: &dyn Convert,
    out: &mut [u64],
    mut generate: impl FnMut(&mut [u64]) -> usize,
) -> usize {
    const PIECE: usize = 4608;
    let mut made = 0;
    loop {
        let room = PIECE.min(out.len() - made);
        let piece = &mut out[made..][..room];
        let count = generate(piece);
        if count == 0 {
            return made;
        }
        format.convert(cpu, Kind::F64, &mut piece[..count]);
        made += count;
    }
}

/// A [`StandIn`] that also serves a class of ROOT's, whose only saved state is Luxrand's checkpoint.
pub trait RootStandIn {
    /// The checkpoint of ROOT's stream at this position.
    fn checkpoint(&self) -> String;

    /// Goes on from such a checkpoint. A refused one changes nothing.
    fn restore(&mut self, checkpoint: &str) -> Result<()>;
}

/// The spec and the fields of a checkpoint, which must be of the engine with this name.
pub(crate) fn open_checkpoint<'a>(text: &'a str, name: &str) -> Result<(Spec<'a>, Reader<'a>)> {
    let (spec, fields) = Reader::open(text)?;
    match Spec::parse(spec)? {
        spec if spec.name == name => Ok((spec, fields)),
        spec => Err(Error::state("spec", format!("the state is of {}, not {name}", quoted(spec.name)))),
    }
}

/// The name of an array's element, which is spelt out only for a message.
#[derive(Clone, Copy)]
pub(crate) struct Element(pub &'static str, pub usize);

impl Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]", self.0, self.1)
    }
}

/// The numbers of a saved state that follow its tag. An error names the field.
pub(crate) trait Fields {
    fn unsigned(&mut self, field: impl Display + Copy, most: u64) -> Result<u64>;

    /// An `int`, which CLHEP writes as an `unsigned long`, and which frameworks then cut to 32 bits.
    fn int(&mut self, field: impl Display + Copy, range: RangeInclusive<i32>) -> Result<i32>;

    /// A number of 32 bits.
    #[inline(always)]
    fn half(&mut self, field: impl Display + Copy) -> Result<u64> {
        self.unsigned(field, u32::MAX.into())
    }

    /// The next `M` numbers, if it is quickly seen that none has a bit outside `mask`. Otherwise none is taken.
    fn within_mask<const M: usize>(&mut self, _mask: u64) -> Option<[u64; M]> {
        None
    }

    /// An array of `M` numbers of 32 bits, of which `each` make one element.
    #[inline(always)]
    fn halves<const M: usize>(&mut self, array: &'static str, each: usize) -> Result<[u64; M]> {
        let mut halves = [0; M];
        for (i, half) in halves.iter_mut().enumerate() {
            *half = self.half(Element(array, i / each))?;
        }
        Ok(halves)
    }
}

#[cold]
#[inline(never)]
fn out_of_range(field: impl Display, found: i128, least: i128, most: i128) -> Error {
    Error::state(&field.to_string(), format!("found {found}, expected an integer from {least} to {most}"))
}

#[inline(always)]
fn within(field: impl Display, value: i32, range: RangeInclusive<i32>) -> Result<i32> {
    if range.contains(&value) {
        return Ok(value);
    }
    Err(out_of_range(field, value.into(), (*range.start()).into(), (*range.end()).into()))
}

impl Fields for Tokens<'_> {
    fn unsigned(&mut self, field: impl Display + Copy, most: u64) -> Result<u64> {
        let mut again = self.clone();
        self.number("", 0..=most).or_else(|_| again.number(&field.to_string(), 0..=most))
    }

    fn int(&mut self, field: impl Display + Copy, range: RangeInclusive<i32>) -> Result<i32> {
        let mut again = self.clone();
        within(field, int_field(self, "").or_else(|_| int_field(&mut again, &field.to_string()))?, range)
    }
}

/// The `N` words that follow the tag in a vector.
pub(crate) struct Words<'a, const N: usize> {
    words: &'a [c_ulong; N],
    next: usize,
}

// An `unsigned long` has 32 bits on some targets.
#[allow(clippy::useless_conversion)]
impl<'a, const N: usize> Words<'a, N> {
    /// As in CLHEP, only the tag's low 32 bits count.
    #[inline(always)]
    pub fn after(tag: u64, vector: &'a [c_ulong]) -> Result<Self> {
        match vector.split_first().map(|(&first, rest)| (first as u32, rest.try_into())) {
            Some((first, Ok(words))) if first == tag as u32 => Ok(Self { words, next: 0 }),
            Some((first, _)) if first != tag as u32 => {
                Err(Error::state("engine tag", format!("found {first}, expected {tag}")))
            }
            _ => Err(Error::state("size", format!("found {} words, expected {}", vector.len(), N + 1))),
        }
    }

    #[inline(always)]
    pub fn write(tag: u64, words: [u64; N], vector: &mut [c_ulong]) {
        if let Some((first, rest)) = vector.split_first_mut() {
            *first = tag as c_ulong;
            rest.iter_mut().zip(words).for_each(|(to, word)| *to = word as c_ulong);
        }
    }

    #[inline(always)]
    fn word(&self, i: usize) -> u64 {
        self.words[i].into()
    }

    #[inline(always)]
    fn take(&mut self) -> u64 {
        self.next += 1;
        self.word(self.next - 1)
    }
}

impl<const N: usize> Fields for Words<'_, N> {
    #[inline(always)]
    fn within_mask<const M: usize>(&mut self, mask: u64) -> Option<[u64; M]> {
        let numbers: [u64; M] = std::array::from_fn(|i| self.word(self.next + i));
        (numbers.iter().fold(0, |bits, number| bits | number) & !mask == 0).then(|| {
            self.next += M;
            numbers
        })
    }

    #[inline(always)]
    fn halves<const M: usize>(&mut self, array: &'static str, each: usize) -> Result<[u64; M]> {
        #[cold]
        #[inline(never)]
        fn too_wide(words: &[c_ulong], array: &'static str, each: usize) -> Error {
            let i = words.iter().position(|&word| u32::try_from(word).is_err()).unwrap_or(0);
            out_of_range(Element(array, i / each), words[i].into(), 0, u32::MAX.into())
        }
        match self.within_mask(u32::MAX.into()) {
            Some(halves) => Ok(halves),
            None => Err(too_wide(&self.words[self.next..], array, each)),
        }
    }

    #[inline(always)]
    fn unsigned(&mut self, field: impl Display + Copy, most: u64) -> Result<u64> {
        match self.take() {
            word if word <= most => Ok(word),
            word => Err(out_of_range(field, word.into(), 0, most.into())),
        }
    }

    #[inline(always)]
    fn int(&mut self, field: impl Display + Copy, range: RangeInclusive<i32>) -> Result<i32> {
        match self.take() {
            word if word >> 32 == 0 || word as i32 as u64 == word => within(field, word as i32, range),
            word => Err(out_of_range(field, word.into(), (*range.start()).into(), (*range.end()).into())),
        }
    }
}

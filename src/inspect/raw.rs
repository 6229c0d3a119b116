//! Arrays of integers that were written as they lay in memory, in either byte order.

use super::lists::{THREAD, luscher_length, thread};
use crate::text::found::{Found, Owner};
use crate::text::join;
use crate::upstream::clhep::classes::Class;

/// The largest number in an array of Lüscher's.
const DIGIT: u64 = (1 << 24) - 1;
/// The length of the array that James's `RLUXUT` fills.
const RLUXUT: usize = 25;

/// How a file's bytes make integers.
#[derive(Clone, Copy)]
struct Words {
    width: usize,
    big_endian: bool,
    /// The bytes at each end that hold the length of a Fortran record.
    margin: usize,
}

impl Words {
    fn bytes(self, file: &[u8]) -> &[u8] {
        &file[self.margin..file.len() - self.margin]
    }

    /// The integers from the `first` on. A partial last one is left out.
    fn read(self, file: &[u8], first: usize) -> impl ExactSizeIterator<Item = u64> {
        let push = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        self.bytes(file).chunks_exact(self.width).skip(first).map(move |bytes| match self.big_endian {
            true => bytes.iter().fold(0, push),
            false => bytes.iter().rev().fold(0, push),
        })
    }
}

#[derive(Clone, Copy)]
enum Kind {
    /// CLHEP's vectors, one after another.
    Clhep(&'static Class),
    /// Lüscher's arrays of this length, one for each rank.
    Luscher(usize),
    /// openQCD 2.4's array for several threads.
    Threads,
    /// The number of ranks, the length 105, and an array of `ranlxd` for each rank.
    HiRep,
    James,
}

#[derive(Clone, Copy)]
pub(super) struct Layout {
    words: Words,
    kind: Kind,
    /// How many states there are.
    pub count: usize,
}

impl Layout {
    pub fn of(file: &[u8]) -> Option<Self> {
        let is_record = |big_endian| {
            let marks = file.first_chunk().zip(file.last_chunk()).filter(|(first, last)| first == last);
            let length =
                marks.map(
                    |(&mark, _)| if big_endian { u32::from_be_bytes(mark) } else { u32::from_le_bytes(mark) },
                );
            length.is_some_and(|length| length as usize + 8 == file.len())
        };
        let readings = [(8, false), (8, true), (4, false), (4, true)].into_iter();
        readings
            .map(|(width, big_endian)| Words {
                width,
                big_endian,
                margin: if is_record(big_endian) { 4 } else { 0 },
            })
            .find_map(|words| Self::read_as(words, file))
    }

    fn read_as(words: Words, file: &[u8]) -> Option<Self> {
        let total = words.read(file, 0).len();
        let head: Vec<u64> = words.read(file, 0).take(RLUXUT).collect();
        let small = |numbers: &[u64], most: u64| numbers.iter().all(|&number| number <= most);
        if let Some(class) = Class::tagged(*head.first()?)
            && small(head.get(1..4)?, u32::MAX.into())
        {
            let count = if class.is_foreign() { 1 } else { total.div_ceil(1 + class.numbers) };
            return Some(Self { words, kind: Kind::Clhep(class), count });
        }
        let (kind, count) = match head[..] {
            _ if words.width == 8 || head.len() < RLUXUT || !small(&head[..RLUXUT - 1], DIGIT) => {
                return None;
            }
            // A file that is cut short has one damaged record, whatever its header promises.
            [ranks @ (1..), 105, 105, ..] => (Kind::HiRep, (ranks as usize).min((total - 2) / 105 + 1)),
            // UTF-16 also makes numbers below 2^24, but their second byte is always 0.
            _ if total == RLUXUT && head.iter().any(|word| word & 0xff00 != 0) && head[0] != 105 => {
                (Kind::James, 1)
            }
            [first, ..] => match luscher_length(first)? {
                length @ (104 | 105) => (Kind::Luscher(length), total.div_ceil(length)),
                length if length == total => (Kind::Threads, length / THREAD),
                _ => return None,
            },
            [] => return None,
        };
        Some(Self { words, kind, count })
    }

    /// The state with this index. The last one takes a number too many if there is one, to be refused for it.
    pub fn state(&self, file: &[u8], index: usize) -> Found {
        let record = |header: usize, length: usize| {
            self.words.read(file, header + index * length).take(length + usize::from(index + 1 == self.count))
        };
        let found = match self.kind {
            Kind::Clhep(class) => class.vector(record(0, 1 + class.numbers).skip(1)).written_as("raw"),
            Kind::Luscher(length) => {
                Found::new(Owner::Unknown, join(record(0, length), "\n") + "\n").written_as("raw")
            }
            Kind::HiRep => {
                let found =
                    Found::new(Owner::Engines(&["luscher-ranlxd"]), join(record(2, 105), "\n") + "\n");
                return found.written_as("hirep").record_of("rank", index);
            }
            Kind::Threads => {
                let luxury = self.words.read(file, 1).next().unwrap_or_default();
                return thread(index, luxury, &Vec::from_iter(record(2, THREAD))).written_as("raw");
            }
            Kind::James => {
                Found::new(Owner::Unknown, join(record(0, RLUXUT).map(|word| word as i32), "\n") + "\n")
                    .written_as("raw")
            }
        };
        if self.count > 1 { found.record_of("rank", index) } else { found }
    }
}

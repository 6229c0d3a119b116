//! `RanluxEngine`'s state as CLHEP holds it, in which a seed can leave negative digits.
//!
//! CLHEP reduces a seed with C's `%`, which keeps its sign. A negative digit stays in the ring for at most 24
//! steps. If the two digits that are made from it fall in range, the stream is as good as any other, though no
//! window of proper digits begins it. If not, CLHEP's values leave (0, 1), and most such streams end in NaN.
//! So here each new digit is CLHEP's, reduced modulo 2^24. That changes nothing in the first case, and gives a
//! good stream in the second.

use crate::error::{Error, Result};
use crate::ranlux::degeneracy::refuse_fixed_point;
use crate::ranlux::layout::{Layout, Unit};
use crate::ranlux::variant::LEVELS;
use crate::ranlux::window::{DIGIT_MASK, DIGITS, Window, digit};
use crate::upstream::clhep::classes::RANLUX;
use crate::upstream::clhep::seed_list::table_from_list;
use crate::upstream::clhep::words::{Element, Fields};
use crate::upstream::james::padded::SHORT;
use crate::upstream::james::seeding::{congruential, james_window, table};
use crate::upstream::rings::Falling;

const BASE: i64 = 1 << 24;

/// The p that a luxury argument selects.
pub(crate) fn stride(lux: i32) -> u64 {
    match lux {
        0..=4 => LEVELS[lux as usize],
        24.. => lux as u64,
        _ => LEVELS[3],
    }
}

pub(crate) fn layout(p: u64) -> Layout {
    Layout::running(p, Unit::Padded, DIGITS)
}

/// The byte of the oldest digit that a draw of an `unsigned int` takes.
pub(super) fn byte_of(oldest: u64) -> u64 {
    oldest >> 8 & 0xff
}

/// The numbers of a saved state, after its tag.
pub(super) const SAVED: usize = RANLUX.numbers;

/// The window that CLHEP holds, which ends at the last draw.
#[derive(Clone, Copy)]
pub(crate) struct SignedWindow {
    /// The last 24 digits, modulo 2^24.
    pub window: Window,
    /// Bit i is set if digit i of the window stands for itself less 2^24.
    pub negative: u32,
    /// Where a rising ring would hold the oldest digit.
    pub slot: usize,
    /// The draws from the current block.
    pub used: usize,
}

impl SignedWindow {
    pub fn of_seed(seed: i64) -> Self {
        Self::of_table(table(congruential(seed)))
    }

    pub fn of_list(list: &[i64]) -> Self {
        Self::of_table(table_from_list(list, |seed| seed % BASE))
    }

    fn of_table(table: [u64; DIGITS]) -> Self {
        let is_negative = |&value: &u64| u32::from((value as i64) < 0 && value & DIGIT_MASK != 0);
        let negative = match table.iter().fold(0, |bits, value| bits | value) >> 63 {
            0 => 0,
            _ => table.iter().fold(0, |bits, value| bits << 1 | is_negative(value)),
        };
        Self { window: james_window(table), negative, slot: 0, used: 0 }
    }

    fn signed(&self, i: usize) -> i64 {
        digit(&self.window.words, i) as i64 - BASE * i64::from(self.negative >> i & 1)
    }

    /// Makes one digit, and returns it padded. Only a window with negative digits needs this.
    pub fn draw(&mut self) -> u64 {
        // CLHEP subtracts in single precision, which rounds what lies just out of range into it.
        let carry = f32::from(u8::from(self.window.carry));
        let difference = (self.signed(DIGITS - 10) as f32 - self.signed(0) as f32 - carry) as i64;
        let new = difference.rem_euclid(BASE);
        let older = self.signed(DIGITS - 9);

        let words = self.window.words;
        let next = |i: usize| words.get(i + 1).map_or(new as u64, |word| word & DIGIT_MASK);
        self.window.words = std::array::from_fn(|i| words[i] >> 24 | next(i) << 24);
        self.window.carry = difference < 0;
        self.negative >>= 1;
        self.slot = (self.slot + 1) % DIGITS;
        self.used += 1;

        let padding = if new < SHORT as i64 { older } else { 0 };
        let value = (new * BASE + padding).unsigned_abs();
        value >> 24 | (value & DIGIT_MASK) << 24
    }

    /// Refuses a negative digit that no seed can have left, since it was made in the current block.
    fn check(&self, field: &str) -> Result<()> {
        if self.negative >> (DIGITS - self.used) != 0 {
            return Err(Error::state(field, "a digit is negative, though it is newer than the seed"));
        }
        refuse_fixed_point(field, &self.window)
    }

    /// The slot of CLHEP's table that holds digit `i` of the window.
    fn place(&self, i: usize) -> usize {
        DIGITS - 1 - (self.slot + i) % DIGITS
    }

    /// A negative digit is written as CLHEP writes it on x86-64, in two's complement.
    pub fn saved(&self, lux: i32, p: u64) -> [u64; SAVED] {
        let Falling { ring, i, j, carry } = Falling::of(&self.window, self.slot);
        let mut saved = [0; SAVED];
        saved[..DIGITS].copy_from_slice(&ring);
        saved[DIGITS..].copy_from_slice(&[
            i,
            j,
            carry.into(),
            self.used as u64,
            lux as u64,
            p - DIGITS as u64,
        ]);
        if self.negative != 0 {
            (0..DIGITS).for_each(|i| saved[self.place(i)] = self.signed(i) as u64);
        }
        saved
    }

    /// [`Self::read`] from a file. Its last number gives p, which is hardly cut short if the luxury field or the
    /// default level explains it. In a whole file they need not agree: `setSeed(seed, 43)` changes only p.
    pub(super) fn read_text(text: &str) -> Result<(Self, i32, u64)> {
        let is_unexplained = |&(_, lux, p): &(Self, i32, u64)| ![lux, 3].map(stride).contains(&p);
        RANLUX.read_unless_cut(text, |tokens, _| Self::read(tokens), is_unexplained)
    }

    /// The window, the luxury field and p.
    #[inline(always)]
    pub(super) fn read(fields: &mut impl Fields) -> Result<(Self, i32, u64)> {
        let (ring, signs) = match fields.within_mask(DIGIT_MASK) {
            Some(ring) => (ring, 0),
            None => signed_table(fields)?,
        };
        let i = fields.unsigned("i_lag", 23)?;
        let j = fields.unsigned("j_lag", 23)?;
        let (window, slot) = Falling { ring, i, j, carry: fields.unsigned("carry", 1)? == 1 }.window()?;
        let mut signed = Self { window, negative: 0, slot, used: fields.unsigned("count24", 23)? as usize };
        if signs != 0 {
            signed.negative = (0..DIGITS).fold(0, |bits, i| bits | (signs >> signed.place(i) & 1) << i);
        }
        let lux = fields.int("luxury", i32::MIN..=i32::MAX)?;
        let p = fields.unsigned("nskip", i32::MAX as u64 - 24)? + DIGITS as u64;
        signed.check("table").map(|()| (signed, lux, p))
    }
}

/// The saved digits modulo 2^24, and a bit for each that is negative.
fn signed_table(fields: &mut impl Fields) -> Result<([u64; DIGITS], u32)> {
    let mut ring = [0; DIGITS];
    let mut signs = 0;
    let most = DIGIT_MASK as i32;
    for (place, to) in ring.iter_mut().enumerate() {
        let value = fields.int(Element("table", place), -most..=most)?;
        *to = value as u64 & DIGIT_MASK;
        signs |= u32::from(value < 0) << place;
    }
    Ok((ring, signs))
}

//! The generator's record in a restart file of EGSnrc, where it stands amid the tallies with no tag.
//!
//! A program may have written one of three records. Each is known by its shape, around a key word:
//!
//! | generator | record | key word |
//! |---|---|---|
//! | ranmar | 231 integers | the first of its two constants |
//! | ranlux | 25 integers, 24 fractions and an integer | the 25th integer, which packs two places and the luxury |
//! | egs++ | a batch of fractions, and then the ring | the length of the batch |

use super::{BATCH, ENTRY};
use crate::error::Error;
use crate::ranmar::window::{Q, TAP, WORDS};
use crate::text::cursor::{Cursor, is_integer};
use crate::text::found::{Found, Owner};
use crate::text::join;
use crate::text::key_word::{KeyWord, Located};
use crate::text::prefix::Prefix;

const FIRST_CONSTANT: &str = "7654321";
const BATCH_LENGTH: &str = "128";
/// The digits in ranlux's ring, and the fractions in its batch.
const RANLUX_DIGITS: usize = 24;

#[inline]
pub(crate) fn is_key(word: &[u8]) -> bool {
    word == FIRST_CONSTANT.as_bytes() || word == BATCH_LENGTH.as_bytes() || ends_ranlux_state(word)
}

pub(crate) fn read(key: KeyWord) -> Option<Located> {
    match key.word {
        FIRST_CONSTANT => ranmar(key),
        BATCH_LENGTH => egspp(key),
        _ => ranlux(key),
    }
}

/// Whether a word is i + 100 · j + 10^4 · (p − 24), for ranlux's two places in its ring and one of its levels.
#[inline]
fn ends_ranlux_state(word: &[u8]) -> bool {
    if word.len() > 7 || !word.iter().all(u8::is_ascii_digit) {
        return false;
    }
    let packed = word.iter().fold(0, |number, digit| 10 * number + u32::from(digit - b'0'));
    let [i, j] = [packed % 100, packed / 100 % 100];
    let are_places = (1..=24).contains(&i) && (1..=24).contains(&j) && (i + 24 - j) % 24 == 14;
    are_places && matches!(packed / 10_000, 0 | 24 | 73 | 199 | 365)
}

pub(crate) fn ranlux_owner() -> Owner {
    Owner::Foreign("EGSnrc's ranlux (which continues inside EGSnrc, with -lluxrand_egsnrc)".into())
}

fn ranmar(key: KeyWord) -> Option<Located> {
    // The ring and c come before the constants. Three places and the batch come after them.
    const BEFORE: usize = WORDS + 1;
    const AFTER: usize = 3 + BATCH;
    /// With fewer integers around them, the constants are only being quoted.
    const FEWEST: usize = 13;

    let same_line = Cursor::new(key.after);
    if !same_line.at_line_end() && same_line.peek()?.parse() != Ok(Q) {
        return None;
    }
    let prefix = key.prefix();
    let mut after = Cursor { rest: key.after, prefix: &prefix };
    after.next_if(|word| word.parse() == Ok(Q))?;
    let later: Vec<&str> = std::iter::from_fn(|| after.next_if(is_integer)).take(AFTER).collect();
    let earlier = key.words_before(&prefix).take_while(|(_, word)| is_integer(word)).take(BEFORE);
    let earlier: Vec<(usize, &str)> = earlier.collect();
    if earlier.len() + later.len() < FEWEST {
        return None;
    }

    let ring = join(earlier.iter().rev().map(|(_, word)| word), " ");
    let record = format!("{ring} {FIRST_CONSTANT} {Q} {}\n", join(later, " "));
    let mut found = Found::new(Owner::Engines(&[ENTRY.name]), record).written_as("egsdat");
    if earlier.len() < BEFORE {
        let problem =
            format!("found {} integers before ranmar's constants, expected {BEFORE}", earlier.len());
        found.fault = Some(Error::state("urndm", problem));
    }
    let start = earlier.last().map_or(key.before.len(), |&(start, _)| start);
    Some(key.locate(found, start, &after))
}

fn ranlux(key: KeyWord) -> Option<Located> {
    let mut after = Cursor::new(key.after);
    let is_fraction = |word: &str| !is_integer(word) && word.parse().is_ok_and(|x| (0.0..=1.0).contains(&x));
    for _ in 0..RANLUX_DIGITS {
        after.next_if(is_fraction)?;
    }
    after.next_if(is_integer)?;
    // A minus sign before the key word records the carry.
    let unsigned = KeyWord { before: key.before.strip_suffix('-').unwrap_or(key.before), ..key };
    let mut digits = unsigned.words_before(Prefix::NONE).take_while(|(_, word)| is_integer(word));
    let (start, _) = digits.nth(RANLUX_DIGITS - 1)?;
    Some(key.locate(Found::new(ranlux_owner(), ""), start, &after))
}

/// After the batch's length come the place in it, its fractions, and ranmar's two places in its ring.
fn egspp(key: KeyWord) -> Option<Located> {
    let mut after = Cursor::new(key.after);
    after.next_if(|word| word.parse().is_ok_and(|place: usize| place <= BATCH))?;
    let mut has_fractions = false;
    for _ in 0..BATCH {
        let value: f64 = after.read(|word| word.parse().ok().filter(|x| (0.0..=1.0).contains(x)))?;
        has_fractions |= value.fract() != 0.0;
    }
    let mut place = || after.read(|word| word.parse().ok().filter(|&place: &usize| place < WORDS));
    let oldest = place()?;
    let tap = place()?;
    if !has_fractions || oldest != (tap + TAP) % WORDS {
        return None;
    }
    let mut found = Found::new(Owner::Foreign("egs++".into()), "");
    found.fault = Some(Error::unsupported(
        "the state is of an egs++ program, which saves its next outputs rounded to 6 digits, so it cannot be \
         continued exactly; egsnrc-ranmar gives its stream from the seeds, unless it has `high resolution = yes`",
    ));
    Some(key.locate(found, key.before.len(), &after))
}

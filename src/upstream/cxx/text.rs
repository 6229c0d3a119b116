//! The text in which the standard's RANLUX engines, and Boost's, save themselves.

use crate::error::Result;
use crate::ranlux::layout::Unit;
use crate::ranlux::sequence::Sequence;
use crate::ranlux::window::{DIGIT_MASK, DIGITS, WORD_MASK, WORDS, Window};
use crate::text::{Tokens, decode, join};
use crate::upstream::rings::{from_rising, to_rising};

/// What `operator<<` writes. A `ringed` text is libstdc++'s, which has one number more than the others: the
/// slot of the oldest value.
pub(crate) fn write_text(sequence: &Sequence<1>, ringed: bool) -> Vec<u8> {
    let window = sequence.window();
    let slot = if ringed { sequence.slot / sequence.layout.step() } else { 0 };
    let mut numbers = if wide(sequence) {
        to_rising(window.words, slot).to_vec()
    } else {
        to_rising(window.digits(), slot).to_vec()
    };
    numbers.push(window.carry.into());
    numbers.extend(ringed.then_some(slot as u64));
    numbers.extend(discards(sequence).then_some(sequence.used as u64));
    join(numbers, " ").into_bytes()
}

/// What `operator>>` reads. Only the count of its numbers tells one library's text from another's.
pub(crate) fn read_text(sequence: &mut Sequence<1>, state: &[u8], may_be_ringed: bool) -> Result<()> {
    let text = decode(state);
    let mut tokens = Tokens::new(&text);
    let mut words = [0; WORDS];
    let mut digits = [0; DIGITS];
    let (values, most) =
        if wide(sequence) { (&mut words[..], WORD_MASK) } else { (&mut digits[..], DIGIT_MASK) };
    // Before Visual Studio 2022 17.1, MSVC wrote each 48-bit value as two 32-bit halves, the high one first.
    let halved = wide(sequence) && tokens.clone().nth(2 * WORDS).is_some();
    if halved {
        for value in values.iter_mut() {
            let high = tokens.number("values", 0..=WORD_MASK >> 32)?;
            let low = tokens.number("values", 0..=u32::MAX.into())?;
            *value = high << 32 | low;
        }
    } else {
        tokens.numbers("values", most, values)?;
    }
    let carry = tokens.number("carry", 0..=1)? == 1;
    let ringed = may_be_ringed && !halved && tokens.clone().nth(discards(sequence).into()).is_some();
    let slot = if ringed { tokens.number("slot", 0..=values.len() as u64 - 1)? as usize } else { 0 };
    let used =
        if discards(sequence) { tokens.number("used", 0..=sequence.block() as u64)? as usize } else { 0 };
    tokens.end()?;
    let window = match wide(sequence) {
        true => Window { words: from_rising(words, slot), carry },
        false => Window::from_digits(&from_rising(digits, slot), carry),
    };
    sequence.resume("values", [window], slot * sequence.layout.step(), used)
}

/// Whether the values have 48 bits.
fn wide(sequence: &Sequence<1>) -> bool {
    sequence.layout.unit == Unit::Words
}

/// Whether the engine is a `discard_block_engine`, which also saves how much of its block is used.
fn discards(sequence: &Sequence<1>) -> bool {
    sequence.layout.p > DIGITS as u64
}

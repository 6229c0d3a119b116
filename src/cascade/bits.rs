//! Strings of bits, packed in words with the first bit lowest, at any offset.

use super::trinomial::Trinomial;

/// `count` bits from bit `from` on, where `count` is 1 to 64.
#[inline(always)]
fn read(words: &[u64], from: usize, count: usize) -> u64 {
    let first = words[from / 64];
    let last = words[(from + count - 1) / 64];
    ((u128::from(last) << 64 | u128::from(first)) >> (from % 64)) as u64 & u64::MAX >> (64 - count)
}

/// A copy of `count` bits from bit `from` on.
#[inline(always)]
pub(super) fn window(words: &[u64], from: usize, count: usize) -> Vec<u64> {
    let mut window = vec![0; count.div_ceil(64)];
    let (whole, part) = window.split_at_mut(count / 64);
    add_words(whole, words, from);
    part.fill_with(|| read(words, from + count / 64 * 64, count % 64));
    window
}

/// Adds the bits of `words` from bit `from` on to all of `sums`.
#[inline(always)]
fn add_words(sums: &mut [u64], words: &[u64], from: usize) {
    let shift = from % 64;
    let words = &words[from / 64..];
    if shift == 0 {
        sums.iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word);
    } else {
        let pairs = words.iter().zip(&words[1..]);
        sums.iter_mut().zip(pairs).for_each(|(sum, (low, high))| *sum ^= low >> shift | high << (64 - shift));
    }
}

/// Adds `count` bits from bit `from` on to those from bit `to` on. The two ranges must not overlap.
#[inline(always)]
fn add(words: &mut [u64], from: usize, to: usize, count: usize) {
    let head = count.min(to.next_multiple_of(64) - to);
    let first = to.div_ceil(64);
    let whole = (count - head) / 64;
    let tail = (count - head) % 64;
    if head > 0 {
        words[to / 64] ^= read(words, from, head) << (to % 64);
    }
    if tail > 0 {
        words[first + whole] ^= read(words, from + count - tail, tail);
    }
    if whole > 0 && from < to {
        let (earlier, later) = words.split_at_mut(first);
        add_words(&mut later[..whole], earlier, from + head);
    } else if whole > 0 {
        let (earlier, later) = words.split_at_mut(first + whole);
        add_words(&mut earlier[first..], later, from + head - 64 * (first + whole));
    }
}

/// Fills `words[..length]`, which are zero, with the part of a register's sequence that leads up to the n or
/// more bits that follow them.
///
/// Each squaring of the trinomial doubles its lags, and so the number of bits that one step makes.
pub(super) fn before(Trinomial { degree, tap }: Trinomial, words: &mut [u64], length: usize) {
    let mut start = 64 * length;
    while start > 0 {
        let squarings = ((64 * length - start + degree) / degree).ilog2();
        let count = start.min(tap << squarings);
        start -= count;
        for distance in [tap, degree] {
            add(words, start + (distance << squarings), start, count);
        }
    }
}

/// The state that stands `gap` words after `words`, which are at least n bits of a register's sequence.
pub(super) fn after(trinomial: Trinomial, mut words: Vec<u64>, gap: usize) -> Vec<u64> {
    let mut known = 64 * words.len();
    let start = 64 * (words.len() + gap);
    words.resize(words.len() + gap + trinomial.words(), 0);
    while known < start + trinomial.degree {
        let squarings = (known / trinomial.degree).ilog2();
        let count = (trinomial.lag() << squarings).min(start + trinomial.degree - known);
        for distance in [trinomial.lag(), trinomial.degree] {
            add(&mut words, known - (distance << squarings), known, count);
        }
        known += count;
    }
    words.split_off(start / 64)
}

/// The terms below z^n of the product of n bits and 1 + z^(n − k) + z^n.
pub(super) fn numerator(trinomial: Trinomial, state: &[u64]) -> Vec<u64> {
    let mut twice = [state, state].concat();
    add(&mut twice, 0, 64 * state.len() + trinomial.lag(), trinomial.tap);
    twice.split_off(state.len())
}

/// Divides a power series by 1 + z^(n − k) + z^n, in place. The first `count` bits become the quotient, and
/// the rest the remainder, divided by z^`count`. There must be room for `count + n` bits.
#[inline(always)]
pub(super) fn divide(trinomial: Trinomial, words: &mut [u64], count: usize) {
    let lag = trinomial.lag();
    for from in (0..count).step_by(lag) {
        for distance in [lag, trinomial.degree] {
            add(words, from, from + distance, lag.min(count - from));
        }
    }
}

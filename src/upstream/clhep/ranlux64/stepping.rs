//! The steps of `Ranlux64Engine`, whose carry sticks at 1 from one dozen of words to the next.
//!
//! About every second dozen thus starts with a false borrow, which depends on all that came before. So no lane can start
//! ahead of another, and the steps are scalar. On x86-64, `asm/sticky-x86_64.S` makes the blocks of the three luxury
//! levels. The Rust here makes all others, and those that the assembly leaves in doubt.
//!
//! A dozen maps the 576-bit window W to a linear function of W, of its top five words and of the carry, modulo 2^576.
//! So most carries can wait, as they do in `lanes::carry_free`. Only two cannot: the one that enters those top words,
//! and the one that leaves the window. Each is read off one word, which is right unless that word is so near the end
//! of its range that the carry it is owed could change it. Then the dozens are redone exactly.

use crate::kernel::Cpu;
use crate::ranlux::reference;
use crate::ranlux::window::{Block, DIGITS, TAP, WORD_MASK, WORDS, Window};

/// The dozens that may leave their carries to a later one. A test derives that the words then fit 64 bits.
const FREE_DOZENS: u64 = 8;
/// More than any carry that a word can be owed.
const MARGIN: i64 = 1 << 16;

/// Makes `q` word steps on words that are in range: all the dozens, and then the rest one by one. Returns the new carry.
#[inline(always)]
pub(super) fn next_block(cpu: Cpu, words: &mut Block, carry: bool, q: u64) -> bool {
    if cpu.is_reference() {
        return by_reference(words, carry, q);
    }
    let by_assembly = cpu.stepping_assembly().and_then(|assembly| assembly.sticky_steps(words, carry, q));
    by_assembly.unwrap_or_else(|| in_rust(words, carry, q))
}

#[cold]
fn by_reference(words: &mut Block, carry: bool, q: u64) -> bool {
    let mut window = Window { words: *words, carry };
    for _ in 0..q / WORDS as u64 {
        let stuck = window.carry;
        window = reference::step(&window, DIGITS as u64);
        window.carry |= stuck;
    }
    window = reference::step(&window, 2 * (q % WORDS as u64));
    *words = window.words;
    window.carry
}

#[inline(never)]
fn in_rust(block: &mut Block, carry: bool, q: u64) -> bool {
    let mut stepped = Window { words: *block, carry };
    let mut left = q / WORDS as u64;
    while left > 0 {
        let count = left.min(FREE_DOZENS + 1);
        stepped = free_dozens(stepped, count).unwrap_or_else(|| exact_dozens(stepped, count));
        left -= count;
    }
    let Window { mut words, carry } = stepped;
    let rest = (q % WORDS as u64) as usize;
    let mut borrow = -i64::from(carry);
    for i in 0..WORDS {
        if i < rest {
            let difference = words[(i + TAP) % WORDS] as i64 - words[i] as i64 + borrow;
            words[i] = difference as u64 & WORD_MASK;
            borrow = difference >> 63;
        }
        block[if i < rest { i + WORDS - rest } else { i - rest }] = words[i];
    }
    borrow != 0
}

/// Makes `count` dozens as CLHEP does, with every borrow in its turn.
#[cold]
fn exact_dozens(mut window: Window, count: u64) -> Window {
    for _ in 0..count {
        let stuck = window.carry;
        window.twelve_steps();
        window.carry |= stuck;
    }
    window
}

/// [`exact_dozens`] with the carries made in the last dozen only, or `None` if that may be wrong.
#[inline(always)]
fn free_dozens(window: Window, count: u64) -> Option<Window> {
    const MASK: i64 = WORD_MASK as i64;
    let near_an_end = |word: i64| (word + MARGIN) & MASK < 2 * MARGIN;
    let mut x = window.words.map(|word| word as i64);
    let mut stuck = i64::from(window.carry);
    for _ in 1..count {
        x[0] += stuck;
        for i in 0..WORDS {
            x[i] = x[(i + TAP) % WORDS] - x[i];
        }
        if near_an_end(x[TAP - 1]) || near_an_end(x[WORDS - 1]) {
            return None;
        }
        // The newest word was made from the one below the tap, so it has that one's excess, less the true borrow.
        let excess = x[TAP - 1] >> 48;
        stuck |= excess - (x[WORDS - 1] >> 48);
        x[TAP] += excess;
        x[TAP - 1] &= MASK;
        x[WORDS - 1] &= MASK;
    }
    let mut carry = -stuck;
    for i in 0..WORDS {
        let difference = x[(i + TAP) % WORDS] - x[i] + carry;
        x[i] = difference & MASK;
        carry = difference >> 48;
    }
    Some(Window { words: x.map(|word| word as u64), carry: stuck | carry != 0 })
}

#[cfg(test)]
mod tests {
    use rand::{Rng, RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::ranlux::tests::nasty;
    use crate::upstream::luscher::saved::WORD_STEPS;

    #[test]
    fn free_dozens_are_exact_or_in_doubt() {
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(64);
        let mut doubts = 0;
        for count in (1..=FREE_DOZENS + 1).cycle().take(20_000) {
            let carry = dice.random();
            let window = Window { words: std::array::from_fn(|_| dice.next_u64() & WORD_MASK), carry };
            assert_eq!(free_dozens(window, count), Some(exact_dozens(window, count)));

            let mut window = Window { words: std::array::from_fn(|_| nasty(&mut dice, WORD_MASK)), carry };
            let rest = dice.random_range(0..WORDS as u64);
            let expected = exact_dozens(window, count).stepped(2 * rest);
            doubts += usize::from(free_dozens(window, count).is_none());
            window.carry = in_rust(&mut window.words, carry, count * WORDS as u64 + rest);
            assert_eq!(window, expected);
        }
        assert!(doubts > 1000);
    }

    /// The words that a dozen with a stuck carry turns into these, if there are any.
    fn dozen_before(after: Block) -> Option<Block> {
        // The steps from the sixth on have a new word as their tap, so they can be undone first. The borrow that
        // enters the sixth is not known yet, and both values are tried.
        let undone = |mut borrow: i64| {
            let mut before = after;
            for i in (WORDS - TAP..WORDS).chain(0..WORDS - TAP) {
                let tap = if i + TAP < WORDS { before[i + TAP] } else { after[i + TAP - WORDS] };
                let difference = tap as i64 - after[i] as i64 - if i == 0 { 1 } else { borrow };
                before[i] = difference as u64 & WORD_MASK;
                borrow = (difference < 0).into();
            }
            before
        };
        [0, 1]
            .map(undone)
            .into_iter()
            .find(|&words| exact_dozens(Window { words, carry: true }, 1).words == after)
    }

    /// Holds every kernel to the reference on one block, and tells whether the assembly could make it.
    fn check_block(start: Window, q: u64) -> bool {
        let next = |cpu| {
            let mut words = start.words;
            (next_block(cpu, &mut words, start.carry, q), words)
        };
        let expected = next(Cpu::Reference);
        Cpu::fast()
            .for_each(|cpu| assert_eq!(next(cpu), expected, "q = {q} from {start:x?} on {}", cpu.kernel()));
        let mut words = start.words;
        let assembly = Cpu::fast().find_map(Cpu::stepping_assembly);
        assembly.and_then(|assembly| assembly.sticky_steps(&mut words, start.carry, q)).is_some()
    }

    #[test]
    fn ordinary_blocks_are_exact_and_seldom_in_doubt() {
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(65);
        let mut check = |q| {
            let words = std::array::from_fn(|_| dice.next_u64() & WORD_MASK);
            check_block(Window { words, carry: dice.random() }, q)
        };
        (0..450).for_each(|q| _ = check(q));
        let by_assembly = WORD_STEPS.into_iter().cycle().take(900).filter(|&q| check(q)).count();
        if cfg!(all(luxrand_asm, target_arch = "x86_64")) {
            assert!(by_assembly > 890, "{by_assembly}");
        } else {
            eprintln!("skipped: this build has no assembly for the sticky carry");
        }
    }

    /// Plants words at the ends of their range after each dozen in turn, and steps back to the start of the block.
    #[test]
    fn a_close_call_after_any_dozen_is_exact() {
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(66);
        for q in WORD_STEPS {
            for dozens in 0..=q / WORDS as u64 + 1 {
                let mut planted = || {
                    let mut words: Block = std::array::from_fn(|_| dice.next_u64() & WORD_MASK);
                    let newest = dice.random_range(0..WORDS);
                    let count = dice.random_range(1..=newest + 1);
                    // The newest word and the one below the tap decide the borrow, so they come up most often.
                    words[[newest, TAP - 1, WORDS - 1][dice.random_range(0..3)]] =
                        nasty(&mut dice, WORD_MASK);
                    words[newest + 1 - count..newest].fill([0, WORD_MASK][dice.random_range(0..2)]);
                    (0..dozens).try_fold(words, |words, _| dozen_before(words))
                };
                let starts: Vec<Block> = (0..60).filter_map(|_| planted()).collect();
                assert!(starts.len() > 50, "only {} of the planted windows can be reached", starts.len());
                for words in starts {
                    check_block(Window { words, carry: true }, q);
                }
            }
        }
    }

    /// Follows each word as a sum of fixed multiples of numbers from 0 to 2^48: the first twelve words, and those that
    /// are masked to 48 bits on the way. The carries and the ones that are added are far smaller, and one unit covers them.
    #[test]
    fn no_word_outgrows_64_bits() {
        const TERMS: usize = WORDS + 2 * (FREE_DOZENS as usize + 1);
        let mut units = (0..TERMS).map(|i| std::array::from_fn::<i64, TERMS, _>(|j| (i == j).into()));
        let mut x: Vec<_> = units.by_ref().take(WORDS).collect();
        for _ in 0..=FREE_DOZENS {
            for i in 0..WORDS {
                x[i] = std::array::from_fn(|j| x[(i + TAP) % WORDS][j] - x[i][j]);
                let furthest = |sign: i64| x[i].iter().map(|factor| (sign * factor).max(0)).sum::<i64>();
                assert!(furthest(1).max(furthest(-1)) + 1 < 1 << 15);
            }
            x[TAP - 1] = units.next().unwrap();
            x[WORDS - 1] = units.next().unwrap();
        }
    }
}

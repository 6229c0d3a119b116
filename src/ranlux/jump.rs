//! Moves one window by any distance, in scalar code: by steps where those are few, and otherwise by a product.
//!
//! Nothing here allocates, locks or panics, so the plain states may call it in a signal handler.

use super::costs::{FEW_DIGITS, Scalar};
use super::lanes::batch::Windows;
use super::lanes::carry_free::Schedule;
use super::residue::{Field, Residue};
use super::window::{Block, DIGITS, WORD_MASK, Window};
use crate::kernel::{Cpu, Portable, Words};

/// The luxuries of the upstream libraries.
const USUAL: [u64; 10] = [48, 97, 218, 223, 389, 404, 778, 794, 1024, 2048];

/// a^p and a^(p − 24) for each of those: from block to block, and over the digits between two blocks.
static MULTIPLIERS: [[Residue; 2]; USUAL.len()] = {
    let mut multipliers = [[Residue::ONE; 2]; USUAL.len()];
    let mut i = 0;
    while i < USUAL.len() {
        multipliers[i] = [Residue::steps(USUAL[i]), Residue::steps(USUAL[i] - DIGITS as u64)];
        i += 1;
    }
    multipliers
};

fn usual_multiplier(digits: u128) -> Option<&'static Residue> {
    let digits = u64::try_from(digits).ok()?;
    USUAL.iter().zip(&MULTIPLIERS).rev().find_map(|(&p, [stride, discard])| {
        (digits == p).then_some(stride).or((digits == p - DIGITS as u64).then_some(discard))
    })
}

/// RANLUX++ skips whole blocks of this many digits. A power of their multiplier needs eleven squarings fewer.
const BLOCK: u128 = 2048;

/// a^`digits`
pub(super) fn multiplier(field: Field, digits: u128) -> Residue {
    match usual_multiplier(digits) {
        Some(usual) => *usual,
        None if digits.is_multiple_of(BLOCK) => {
            field.power(&const { Residue::steps(BLOCK as u64) }, digits / BLOCK)
        }
        None => field.power(&Residue::STEP, digits),
    }
}

/// The window `digits` on, by the fastest means.
#[inline]
pub(super) fn advanced(cpu: Cpu, window: &Window, digits: u128) -> Window {
    let mut words = window.words;
    let carry = advance(cpu, &mut words, window.carry, digits);
    Window { words, carry }
}

/// [`advanced`] in place, which returns the new carry. Only the low 48 bits of a word count.
///
/// To copy words that were just written one by one stalls the CPU, so a hot path should call this one.
#[inline]
pub(super) fn advance(cpu: Cpu, words: &mut Block, carry: bool, digits: u128) -> bool {
    /// About the products that it takes to raise a to a power of some thousands.
    const POWER: usize = 10;
    let costs = Scalar::of(cpu);
    let has_cheap_multiplier = || digits.is_multiple_of(BLOCK) || usual_multiplier(digits).is_some();
    if costs.steps_beat(digits, 1) || !has_cheap_multiplier() && costs.steps_beat(digits, POWER) {
        step(cpu, words, carry, digits as usize)
    } else {
        multiply(Field::new(cpu), words, carry, digits)
    }
}

/// [`advance`] by one product, for a move of 24 digits or more.
///
/// Two windows can have the same X, if a seed has set the carry of one. They make the same new digits, so the
/// result is right once all the old digits have left the window.
fn multiply(field: Field, words: &mut Block, carry: bool, digits: u128) -> bool {
    change(words, carry, |window| match window.is_fixed_point() {
        // The two fixed points are one number modulo m.
        true => window,
        false => {
            let mut x = window.residue();
            match usual_multiplier(digits) {
                Some(usual) => field.multiply(&mut x, usual),
                None => field.multiply(&mut x, &multiplier(field, digits)),
            }
            Window::of(&x)
        }
    })
}

/// [`advance`] by steps.
#[inline(always)]
pub(super) fn step(cpu: Cpu, words: &mut Block, carry: bool, digits: usize) -> bool {
    let freely = if digits > FEW_DIGITS { step_freely(cpu, words, carry, digits) } else { None };
    freely.unwrap_or_else(|| step_with_borrows(words, carry, digits))
}

fn step_with_borrows(words: &mut Block, carry: bool, digits: usize) -> bool {
    change(words, carry, |window| window.stepped(digits as u64))
}

/// `None` if the block is in doubt, and then the words are as they were.
#[inline(always)]
pub(super) fn step_freely(cpu: Cpu, words: &mut Block, carry: bool, digits: usize) -> Option<bool> {
    let schedule = Schedule::new(digits);
    match cpu.stepping_assembly() {
        Some(assembly) => {
            assembly.free_steps(words, carry, [schedule.digits, schedule.rounds, schedule.runs])
        }
        None => step_freely_in_rust(words, carry, schedule),
    }
}

fn step_freely_in_rust(words: &mut Block, carry: bool, schedule: Schedule) -> Option<bool> {
    let lane = Portable::<1>;
    let (next, doubt) = schedule.moved(lane, Windows::splat(lane, &window(words, carry)));
    (!doubt.any_negative()).then(|| {
        *words = next.words.map(Into::into);
        u64::from(next.carry) == 1
    })
}

#[inline(always)]
fn window(words: &Block, carry: bool) -> Window {
    Window { words: words.map(|word| word & WORD_MASK), carry }
}

#[inline(always)]
fn change(words: &mut Block, carry: bool, to: impl FnOnce(Window) -> Window) -> bool {
    let next = to(window(words, carry));
    *words = next.words;
    next.carry
}

//! Moves one window by any distance, in scalar code: by steps where those are few, and otherwise by a product.
//!
//! Nothing here allocates, locks or panics, so the plain states may call it in a signal handler.

use super::costs::{FEW_DIGITS, Scalar};
use super::lanes::batch::Windows;
use super::lanes::carry_free::{self, Schedule};
use super::residue::{Field, Residue};
use super::window::{DIGITS, Window};
use crate::kernel::stepping::Assembly;
use crate::kernel::{Cpu, Portable, Words};

/// The luxuries of the upstream libraries.
const USUAL: [u64; 10] = [48, 97, 218, 223, 389, 404, 778, 794, 1024, 2048];

/// a^p and a^(p − 24) for each of those: from block to block, and over the digits between two blocks.
static MULTIPLIERS: [[Residue; 2]; USUAL.len()] = {
    let (mut multipliers, mut i) = ([[Residue::ONE; 2]; USUAL.len()], 0);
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

/// a^`digits`
pub(super) fn multiplier(field: Field, digits: u128) -> Residue {
    usual_multiplier(digits).copied().unwrap_or_else(|| field.power(&Residue::STEP, digits))
}

/// The window `digits` on, by the fastest means. `window` may be any whose words have 48 bits.
#[inline]
pub(super) fn advanced(cpu: Cpu, window: &Window, digits: u128) -> Window {
    /// About what it takes to raise a to a power of four decimal digits.
    const POWER: u32 = 12;
    let costs = Scalar::of(cpu);
    if costs.steps_beat(digits, 1) || usual_multiplier(digits).is_none() && costs.steps_beat(digits, POWER) {
        stepped(cpu, window, digits as usize)
    } else {
        multiplied(Field::new(cpu), window, digits)
    }
}

/// X does not tell a seeded window from its twin, but both have the same future. So this is right only for a move
/// of 24 digits or more, which leaves none of `window` in sight.
fn multiplied(field: Field, window: &Window, digits: u128) -> Window {
    // The two fixed points are one number modulo m.
    if window.is_fixed_point() {
        return *window;
    }
    Window::of(&field.product(&window.residue(), &multiplier(field, digits)))
}

/// The window `digits` on, by steps.
#[inline(always)]
pub(super) fn stepped(cpu: Cpu, window: &Window, digits: usize) -> Window {
    if digits <= FEW_DIGITS { window.stepped(digits as u64) } else { stepped_far(cpu, window, digits) }
}

fn stepped_far(cpu: Cpu, window: &Window, digits: usize) -> Window {
    #[cold]
    fn exactly(window: &Window, digits: usize) -> Window {
        window.stepped(digits as u64)
    }
    stepped_freely(cpu, window, Schedule::new(digits)).unwrap_or_else(|| exactly(window, digits))
}

/// `None` if the block is in doubt.
#[inline(always)]
pub(super) fn stepped_freely(cpu: Cpu, window: &Window, schedule: Schedule) -> Option<Window> {
    let lane = Portable::<1>;
    let from = Windows::splat(lane, window);
    let (Windows { words, carry }, doubt) = match Assembly::new(cpu) {
        Some(assembly) => {
            let mut words = schedule.begin(lane, from).map(Into::into);
            assembly.free_steps(&mut words, schedule.rounds, schedule.runs);
            carry_free::windows(lane, words.map(Into::into))
        }
        None => schedule.moved(lane, from),
    };
    (!doubt.any_negative()).then(|| Window { words: words.map(Into::into), carry: u64::from(carry) == 1 })
}

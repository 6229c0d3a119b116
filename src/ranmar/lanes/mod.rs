//! Many draws at once. The vectors make all but the last few, and those near a zero that has to be dropped.

mod consecutive;
mod delivery;

use consecutive::{Consecutive, STRETCH};
pub(crate) use delivery::{Delivery, Fractions, Outputs, UnsignedFractions, ZeroAsOne};

use super::window::Window;
use crate::kernel::{Cpu, Lanes, Portable, Words};

/// A number of draws that is a whole number of vectors on every kernel.
pub(crate) const GRAIN: usize = 8;

/// Fills `out` with the outputs of the next steps, zeros included.
pub(crate) fn fill_steps(cpu: Cpu, window: &mut Window, delivery: impl Delivery, out: &mut [u64]) {
    let (whole, rest) = out.split_at_mut(out.len() - out.len() % GRAIN);
    if !whole.is_empty() {
        cpu.run(Consecutive::<_, false> { window, delivery, out: whole });
    }
    for output in rest {
        let r = window.step();
        *output = deliver_one(delivery, r, window);
    }
}

/// Fills `out` with the next draws of a stream that drops its zeros.
pub(crate) fn fill(cpu: Cpu, window: &mut Window, delivery: impl Delivery, mut out: &mut [u64]) {
    while !out.is_empty() {
        let whole = out.len() - out.len() % GRAIN;
        let made = until_a_zero(cpu, window, delivery, &mut out[..whole]);
        let count = (out.len() - made).min(STRETCH);
        let (singly, rest) = out[made..].split_at_mut(count);
        singly.fill_with(|| draw(window, delivery));
        out = rest;
    }
}

/// Fills `out`, a multiple of [`GRAIN`], with the outputs of as many steps, and returns their number. If one of
/// the steps gives a zero, it stops somewhere before that step.
pub(crate) fn until_a_zero(cpu: Cpu, window: &mut Window, delivery: impl Delivery, out: &mut [u64]) -> usize {
    if out.is_empty() { 0 } else { cpu.run(Consecutive::<_, true> { window, delivery, out }) }
}

/// The next draw of a stream that drops its zeros.
pub(crate) fn draw(window: &mut Window, delivery: impl Delivery) -> u64 {
    loop {
        let r = window.step();
        if r != 0 {
            return deliver_one(delivery, r, window);
        }
    }
}

/// What is written for a single step, which gave `r` and left `window`.
fn deliver_one(delivery: impl Delivery, r: u64, window: &Window) -> u64 {
    let lane = Portable::<1>;
    let mut out = [0];
    delivery.deliver(lane, lane.splat(r), lane.splat(window.words[0])).store(&mut out);
    out[0]
}

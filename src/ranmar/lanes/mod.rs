//! Many draws at once. The vectors make all but those near a zero and the last few, which are single steps.

mod consecutive;

use consecutive::{Consecutive, STRETCH};
pub(crate) use consecutive::{Delivery, Fractions, Outputs};

use super::window::Window;
use crate::kernel::{Cpu, Lanes, Portable, Words};

/// A number of draws that is a whole number of vectors on every kernel.
pub(crate) const GRAIN: usize = 8;

/// Fills `out` with the next draws.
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

/// Fills `out`, a multiple of [`GRAIN`], with the draws of as many steps, and returns their number. It stops
/// short, somewhere before it, if one of the steps gives no draw.
pub(crate) fn until_a_zero(cpu: Cpu, window: &mut Window, delivery: impl Delivery, out: &mut [u64]) -> usize {
    if out.is_empty() { 0 } else { cpu.run(Consecutive { window, delivery, out }) }
}

/// The next draw.
pub(crate) fn draw(window: &mut Window, delivery: impl Delivery) -> u64 {
    let (lane, mut out) = (Portable::<1>, [0]);
    let r = lane.splat(window.draw());
    delivery.deliver(lane, r, lane.splat(window.words[0])).store(&mut out);
    out[0]
}

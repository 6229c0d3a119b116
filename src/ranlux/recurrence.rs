//! One RANLUX generator on one kernel, which makes each run of blocks in the way that costs least.

use super::costs::{Costs, Technique};
use super::encoding::Encoding;
use super::jump;
use super::lanes::batch::{Batch, MAX_LANES};
use super::lanes::stepping::{self, Doubt};
use super::multiplier::{LONGEST_PART, Multiplier, Stride};
use super::reference;
use super::residue::Field;
use super::window::{Block, DIGITS, Window};
use crate::cache::Shared;
use crate::kernel::Cpu;

/// A run of this many blocks is likely to be followed by another.
const LONG_RUN: usize = 32;

pub(crate) struct Recurrence {
    cpu: Cpu,
    field: Field,
    multiplier: Shared<Multiplier>,
    window: Window,
    /// Starting the lanes costs a batch of products, so their last batch is kept after a long run, with the number
    /// of lanes. The next run goes on from it if `window` has not moved meanwhile. A short stream never has one.
    recent: Option<Box<(Batch, usize)>>,
    /// Whether it serves one call only, and so keeps no batch.
    is_transient: bool,
}

/// A clone does not get `recent`, because a buffer clones its source at every refill, and an aligned allocation
/// is slow.
impl Clone for Recurrence {
    fn clone(&self) -> Self {
        Self { multiplier: self.multiplier.clone(), recent: None, ..*self }
    }
}

impl Recurrence {
    pub fn new(cpu: Cpu, stride: Stride) -> Self {
        let field = Field::new(cpu);
        let multiplier = Multiplier::shared(stride, field);
        Self { cpu, field, multiplier, window: Window::UNIT, recent: None, is_transient: false }
    }

    /// A generator for one call, which allocates nothing if `multiplier` is [prepared](Multiplier::prepare) and its
    /// luxury is so high that it always multiplies.
    #[inline]
    pub(super) fn transient(cpu: Cpu, multiplier: Shared<Multiplier>) -> Self {
        Self {
            cpu,
            field: Field::new(cpu),
            multiplier,
            window: Window::UNIT,
            recent: None,
            is_transient: true,
        }
    }

    /// A generator whose blocks are `p` digits apart.
    pub fn stepping(cpu: Cpu, p: u64) -> Self {
        Self::new(cpu, Stride::Steps(p))
    }

    pub fn cpu(&self) -> Cpu {
        self.cpu
    }

    pub fn window(&self) -> &Window {
        &self.window
    }

    /// Whether the lanes have multiplied a long run, so that the next is likely to need no start.
    pub fn has_started(&self) -> bool {
        self.recent.is_some()
    }

    pub fn set(&mut self, window: Window) {
        self.window = window;
    }

    /// The window at X = A^(2^96 · n), for the index n = `seed` + 2^96 · `stream`.
    pub fn start(&self, seed: u128, stream: u64) -> Window {
        self.start_after(seed, stream, 0)
    }

    /// The window that comes so many `blocks` after that one.
    pub(super) fn start_after(&self, seed: u128, stream: u64, blocks: u64) -> Window {
        if self.cpu.is_reference() {
            let start = reference::start(self.multiplier.stride, seed, stream);
            return if blocks == 0 { start } else { self.after(&start, blocks.into(), 0) };
        }
        Window::of(&self.multiplier.origins.state(self.field, seed, stream, blocks))
    }

    /// The window that comes `blocks` strides and `steps` digits after `from`.
    pub fn after(&self, from: &Window, blocks: u128, steps: u64) -> Window {
        if self.cpu.is_reference() {
            return reference::after(self.multiplier.stride, from, blocks, steps);
        }
        self.multiplier.after(self.cpu, from, blocks, steps)
    }

    pub fn advance(&mut self, blocks: u128, steps: u64) {
        if blocks > 0 || steps > 0 {
            self.window = self.after(&self.window, blocks, steps);
        }
    }

    /// Starts each of `lanes` on its own part of the blocks to come, which have `part` blocks each.
    #[inline]
    pub fn split(&self, part: usize, mut lanes: impl Iterator<Item = usize>, batch: &mut Batch) {
        if let Some(first) = lanes.next() {
            batch.set(first, &self.window);
        }
        let mut x = None;
        for lane in lanes {
            let x = x.get_or_insert_with(|| self.window.residue());
            self.field.multiply(x, self.multiplier.power(self.field, part));
            batch.set(lane, &Window::of(x));
        }
    }

    /// How many of `room` blocks to ask for: whole batches, if there is room for one.
    pub fn convenient(&self, room: usize) -> usize {
        let lanes = self.cpu.lanes();
        if room < lanes { room } else { room - room % lanes }
    }

    /// Makes the next blocks, a stride apart, and leaves the window at the last.
    pub fn blocks(&mut self, out: &mut [Block]) {
        self.outputs(Encoding::Words, out.as_flattened_mut());
    }

    /// [`Self::blocks`] in any encoding. `out` holds a whole number of them.
    pub fn outputs(&mut self, encoding: Encoding, out: &mut [u64]) {
        if self.cpu.is_reference() {
            self.one_by_one(encoding, out, |this, window| this.after(window, 1, 0));
            return encoding.mend_zeros(out);
        }
        let mut done = 0;
        while done < out.len() {
            let blocks = (out.len() - done) / encoding.outputs();
            let (technique, lanes) =
                Costs::choose(self.cpu, self.multiplier.stride.digits(), blocks, self.has_started());
            done += self.make(technique, lanes, encoding, &mut out[done..]);
        }
        encoding.mend_zeros(out);
    }

    /// Makes as many of the next blocks as suit `technique` on these `lanes`, and returns the outputs written.
    pub fn make(&mut self, technique: Technique, lanes: Cpu, encoding: Encoding, out: &mut [u64]) -> usize {
        match (technique, self.multiplier.stride) {
            (Technique::LaneMultiplying, _) => return self.multiply_on_lanes(lanes, encoding, out),
            (Technique::LaneStepping, Stride::Steps(p))
                if out.len() >= lanes.lanes() * encoding.outputs() =>
            {
                return self.step_on_lanes(lanes, p as usize, encoding, out);
            }
            (Technique::LaneStepping | Technique::ScalarStepping, Stride::Steps(p)) => {
                self.step(p as usize, encoding, out)
            }
            _ => self.multiply(encoding, out),
        }
        out.len()
    }

    #[inline(always)]
    fn one_by_one(
        &mut self,
        encoding: Encoding,
        out: &mut [u64],
        mut next: impl FnMut(&Self, &Window) -> Window,
    ) {
        let mut window = self.window;
        for to in out.chunks_mut(encoding.outputs()) {
            window = next(self, &window);
            encoding.store_one(&window, to);
        }
        self.window = window;
    }

    fn step(&mut self, p: usize, encoding: Encoding, out: &mut [u64]) {
        if p == DIGITS {
            return self.one_by_one(encoding, out, |_, window| window.stepped(DIGITS as u64));
        }
        for to in out.chunks_mut(encoding.outputs()) {
            self.window.carry = jump::step(self.cpu, &mut self.window.words, self.window.carry, p);
            encoding.store_one(&self.window, to);
        }
    }

    fn multiply(&mut self, encoding: Encoding, out: &mut [u64]) {
        let mut x = self.window.residue();
        self.one_by_one(encoding, out, |this, _| {
            this.field.multiply(&mut x, &this.multiplier.value);
            Window::of(&x)
        });
    }

    fn step_on_lanes(&mut self, cpu: Cpu, p: usize, encoding: Encoding, out: &mut [u64]) -> usize {
        let batch = cpu.lanes() * encoding.outputs();
        let part = LONGEST_PART.min(out.len() / batch);
        let mut windows = Batch::EMPTY;
        let out = &mut out[..part * batch];
        self.split(part, 0..cpu.lanes(), &mut windows);
        match stepping::consecutive(cpu, p, &mut windows, encoding, out) {
            Ok(()) => self.window = windows.window(cpu.lanes() - 1),
            Err(Doubt) => self.multiply(encoding, out),
        }
        out.len()
    }

    fn multiply_on_lanes(&mut self, cpu: Cpu, encoding: Encoding, out: &mut [u64]) -> usize {
        let lanes = cpu.lanes();
        let outputs = encoding.outputs();
        let wanted = out.len() / outputs;
        let tables = self.multiplier.tables(cpu);
        let blocks = if wanted < lanes { wanted } else { wanted / lanes * lanes };
        let mut fresh;
        if blocks >= LONG_RUN && !self.is_transient {
            self.recent.get_or_insert_with(|| Box::new((Batch::EMPTY, 0)));
        }
        let (batch, filled) = match self.recent.as_deref_mut() {
            Some(recent) => recent,
            None => {
                fresh = (Batch::EMPTY, 0);
                &mut fresh
            }
        };
        let goes_on = *filled == lanes && batch.window(lanes - 1) == self.window;
        let start = (!goes_on).then_some(&self.window);
        let outcome = if blocks < lanes {
            let whole = &mut [0; MAX_LANES * DIGITS][..lanes * outputs];
            tables.run(cpu, start, batch, encoding, whole).map(|()| out.copy_from_slice(&whole[..out.len()]))
        } else {
            tables.run(cpu, start, batch, encoding, &mut out[..blocks * outputs])
        };
        let Err(sure) = outcome else {
            self.window = batch.window(blocks.min(lanes) - 1);
            *filled = lanes;
            return blocks * outputs;
        };
        *filled = 0;
        let end = blocks.min(sure + lanes) * outputs;
        self.advance(sure as u128, 0);
        self.multiply(encoding, &mut out[sure * outputs..end]);
        end
    }
}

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

#[derive(Clone)]
pub(super) struct Recurrence {
    cpu: Cpu,
    field: Field,
    multiplier: Shared<Multiplier>,
    window: Window,
}

impl Recurrence {
    pub fn new(cpu: Cpu, stride: Stride) -> Self {
        let field = Field::new(cpu);
        Self { cpu, field, multiplier: Multiplier::shared(stride, field), window: Window::UNIT }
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

    pub fn set(&mut self, window: Window) {
        self.window = window;
    }

    /// The window at X = A^(2^96 · n), for the index n = `seed` + 2^96 · `stream`.
    pub fn start(&self, seed: u128, stream: u64) -> Window {
        if self.cpu.is_reference() {
            return reference::start(self.multiplier.stride, seed, stream);
        }
        Window::of(&self.multiplier.start(self.field, seed, stream))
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

    /// The windows from which successive parts of `blocks` each go on, beginning with this generator's own.
    pub fn starts(&self, blocks: usize) -> impl Iterator<Item = Window> {
        let (leap, mut x) = (self.multiplier.power(self.field, blocks), self.window.residue());
        let later = std::iter::repeat_with(move || {
            x = self.field.product(&x, leap);
            Window::of(&x)
        });
        std::iter::once(self.window).chain(later)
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
    pub fn outputs(&mut self, encoding: Encoding, mut out: &mut [u64]) {
        if self.cpu.is_reference() {
            return self.one_by_one(encoding, out, |this, window| this.after(window, 1, 0));
        }
        while !out.is_empty() {
            let blocks = out.len() / encoding.outputs();
            let (technique, lanes) = Costs::choose(self.cpu, self.multiplier.stride.digits(), blocks);
            let made = self.make(technique, lanes, encoding, out);
            out = &mut out[made..];
        }
    }

    /// Makes as many of the next blocks as suit `technique` on these `lanes`, and returns the outputs written.
    pub fn make(&mut self, technique: Technique, lanes: Cpu, encoding: Encoding, out: &mut [u64]) -> usize {
        match (technique, self.multiplier.stride) {
            (Technique::LaneMultiplying, _) => return self.multiply_on_lanes(lanes, encoding, out),
            (Technique::LaneStepping, Stride::Steps(p)) if out.len() >= lanes.lanes() * encoding.outputs() => {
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
    fn one_by_one(&mut self, encoding: Encoding, out: &mut [u64], mut next: impl FnMut(&Self, &Window) -> Window) {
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
            x = this.field.product(&x, &this.multiplier.value);
            Window::of(&x)
        });
    }

    fn step_on_lanes(&mut self, cpu: Cpu, p: usize, encoding: Encoding, out: &mut [u64]) -> usize {
        let batch = cpu.lanes() * encoding.outputs();
        let part = LONGEST_PART.min(out.len() / batch);
        let (mut windows, out) = (Batch::new(self.starts(part).take(cpu.lanes())), &mut out[..part * batch]);
        match stepping::consecutive(cpu, p, &mut windows, encoding, out) {
            Ok(()) => self.window = windows.window(cpu.lanes() - 1),
            Err(Doubt) => self.multiply(encoding, out),
        }
        out.len()
    }

    fn multiply_on_lanes(&mut self, cpu: Cpu, encoding: Encoding, out: &mut [u64]) -> usize {
        let (tables, batch) = (self.multiplier.tables(cpu), cpu.lanes() * encoding.outputs());
        let length = if out.len() < batch { out.len() } else { out.len() - out.len() % batch };
        let outcome = if length < batch {
            let whole = &mut [0; MAX_LANES * DIGITS][..batch];
            tables.run(cpu, &self.window, encoding, whole).inspect(|_| out.copy_from_slice(&whole[..length]))
        } else {
            tables.run(cpu, &self.window, encoding, &mut out[..length])
        };
        match outcome {
            Ok(last) => {
                self.window = last.window((length.min(batch) / encoding.outputs()) - 1);
                length
            }
            Err(sure) => {
                let (from, to) = (sure * encoding.outputs(), length.min(sure * encoding.outputs() + batch));
                self.advance(sure as u128, 0);
                self.multiply(encoding, &mut out[from..to]);
                to
            }
        }
    }
}

//! One RANLUX generator on one kernel: it makes blocks and jumps by whichever means is fastest.

use super::encoding::Encoding;
use super::multiplier::{Multiplier, Stride};
use super::reference::{self, Number};
use super::residue::{Field, Residue};
use super::window::{Block, DIGITS, Window};
use crate::cache::Shared;
use crate::kernel::Cpu;

/// Up to this many digits, stepping beats a scalar product.
const FEW_STEPS: u64 = 144;
/// The reference really throws away up to this many digits, and multiplies for more.
const REFERENCE_STEPS: u128 = 1 << 20;
/// A run of this many blocks repays starting the lanes.
const LONG_RUN: usize = 12;

#[derive(Clone)]
pub(super) struct Recurrence {
    cpu: Cpu,
    field: Field,
    stride: Stride,
    multiplier: Shared<Multiplier>,
    /// The longest stride that a long run makes by stepping.
    most_steps: u64,
    window: Window,
    /// How many blocks were made since the window was set, up to [`LONG_RUN`].
    run: usize,
    /// The latest blocks, one for each lane to go on from. A short stream never has them.
    recent: Vec<Block>,
}

impl Recurrence {
    /// A generator whose long runs multiply at every stride, so that their cost does not depend on the luxury.
    pub fn new(cpu: Cpu, stride: Stride) -> Self {
        let field = Field::new(cpu);
        let multiplier = Multiplier::shared(stride, field);
        Self {
            cpu,
            field,
            stride,
            multiplier,
            most_steps: 0,
            window: Window::UNIT,
            run: 0,
            recent: Vec::new(),
        }
    }

    /// A generator that steps where that is faster than its lanes.
    pub fn stepping(cpu: Cpu, p: u64) -> Self {
        Self { most_steps: [96, 24, 0][cpu.lanes().ilog2() as usize - 1], ..Self::new(cpu, Stride::Steps(p)) }
    }

    pub fn cpu(&self) -> Cpu {
        self.cpu
    }

    pub fn window(&self) -> &Window {
        &self.window
    }

    pub fn set(&mut self, window: Window) {
        (self.window, self.run) = (window, 0);
        self.recent.clear();
    }

    fn reference_multiplier(&self) -> Number {
        match self.stride {
            Stride::Steps(p) => Number::multiplier().power(p.into()),
            Stride::Primitive => Number::multiplier().power(2048).plus(1, &Number::small(13)),
        }
    }

    /// The window at X = A^(2^96 · n), for the index n = `seed` + 2^96 · `stream`.
    pub fn start(&self, seed: u128, stream: u64) -> Window {
        if self.cpu.is_reference() {
            let base = self.reference_multiplier().power(1 << 96);
            let streams =
                if stream == 0 { Number::small(1) } else { base.power(1 << 96).power(stream.into()) };
            return base.power(seed).times(&streams).window();
        }
        Window::of(&self.multiplier.start(self.field, seed, stream))
    }

    /// The window that comes `blocks` strides and `steps` digits after `from`.
    ///
    /// X does not tell a seeded window from its twin, but both have the same future. So a move of under 24
    /// digits, which leaves some of `from` in sight, is always stepped.
    pub fn after(&self, from: &Window, blocks: u128, steps: u64) -> Window {
        let p = if let Stride::Steps(p) = self.stride { Some(p) } else { None };
        let strides = if blocks == 0 { Some(0) } else { p.and_then(|p| blocks.checked_mul(p.into())) };
        let total = strides.and_then(|digits| digits.checked_add(steps.into())).unwrap_or(u128::MAX);

        if self.cpu.is_reference() {
            if total <= REFERENCE_STEPS {
                return reference::step(from, total as u64);
            }
            let jump =
                self.reference_multiplier().power(blocks).times(&Number::multiplier().power(steps.into()));
            return jump.times(&Number::of(from)).window();
        }
        if total <= FEW_STEPS.into() {
            return from.stepped(total as u64);
        }
        let (field, mut x, mut stepped) = (self.field, from.residue(), 0);
        if blocks > 0 {
            x = field.product(&x, &field.power(&self.multiplier.value, blocks));
        }
        match p.and_then(|p| steps.checked_sub(p.checked_sub(DIGITS as u64)?)) {
            _ if steps <= FEW_STEPS => stepped = steps,
            Some(rest @ ..=FEW_STEPS) => {
                (x, stepped) = (field.product(&x, self.multiplier.discard(field)), rest)
            }
            _ => x = field.product(&x, &field.power(&Residue::STEP, steps.into())),
        }
        Window::of(&x).stepped(stepped)
    }

    pub fn advance(&mut self, blocks: u128, steps: u64) {
        if blocks > 0 || steps > 0 {
            self.set(self.after(&self.window, blocks, steps));
        }
    }

    /// How many of `room` blocks to ask for: whole batches, unless the stream is still short.
    pub fn convenient(&self, room: usize) -> usize {
        let lanes = self.cpu.lanes();
        if room < lanes || self.run + room < LONG_RUN { room } else { room - room % lanes }
    }

    /// Makes the next blocks, a stride apart, and leaves the window at the last.
    pub fn blocks(&mut self, out: &mut [Block]) {
        self.outputs(Encoding::Words, out.as_flattened_mut());
    }

    /// [`Self::blocks`] in any form. `out` holds a whole number of them.
    pub fn outputs(&mut self, encoding: Encoding, out: &mut [u64]) {
        self.run = LONG_RUN.min(self.run + out.len() / encoding.outputs());
        let long = self.run == LONG_RUN;
        match self.stride {
            _ if self.cpu.is_reference() => self.by_reference(encoding, out),
            Stride::Steps(p) if p <= if long { self.most_steps } else { FEW_STEPS } => {
                self.by_steps(p, encoding, out)
            }
            _ if long => self.by_lanes(encoding, out),
            _ => self.by_products(encoding, out),
        }
    }

    fn by_reference(&mut self, encoding: Encoding, out: &mut [u64]) {
        for to in out.chunks_mut(encoding.outputs()) {
            self.window = self.after(&self.window, 1, 0);
            encoding.store_one(&self.window.words, to);
        }
    }

    fn by_steps(&mut self, p: u64, encoding: Encoding, out: &mut [u64]) {
        let mut window = self.window;
        for to in out.chunks_mut(encoding.outputs()) {
            window = window.stepped(p);
            encoding.store_one(&window.words, to);
        }
        self.window = window;
    }

    fn by_products(&mut self, encoding: Encoding, out: &mut [u64]) {
        let mut x = self.window.residue();
        for to in out.chunks_mut(encoding.outputs()) {
            x = self.field.product(&x, &self.multiplier.value);
            self.window = Window::of(&x);
            encoding.store_one(&self.window.words, to);
            if self.run == LONG_RUN {
                self.recent.drain(..usize::from(self.recent.len() == self.cpu.lanes()));
                self.recent.push(self.window.words);
            }
        }
    }

    /// Scalar products make the first batch, any batch that the lanes are in doubt of, and a partial last one.
    fn by_lanes(&mut self, encoding: Encoding, mut out: &mut [u64]) {
        let lanes = self.cpu.lanes();
        let batch = lanes * encoding.outputs();
        while !out.is_empty() {
            let mut made = out.len() / batch * batch;
            if self.recent.len() < lanes || made == 0 {
                made = batch.min(out.len());
                self.by_products(encoding, &mut out[..made]);
            } else if let Err(blocks) =
                self.multiplier.tables(self.cpu).run(self.cpu, &mut self.recent, encoding, &mut out[..made])
            {
                made = blocks * encoding.outputs();
                self.window = self.after(&self.window, blocks as u128, 0);
                self.recent.clear();
            } else {
                self.window = Window::settled(self.recent[lanes - 1]);
            }
            out = &mut out[made..];
        }
    }
}

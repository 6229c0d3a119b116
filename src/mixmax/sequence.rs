//! The sequence of outputs: a vector, a cursor in it, and the steps that are thrown away between blocks.

use super::jump::{Index, Jumps};
use super::lanes::block_splitting::JumpMatrices;
use super::lanes::delivery::Doubles;
use super::lanes::{Method, Plan, prefix_sum};
use super::matrix::{AMBIGUOUS, Matrix, Vector, is_ambiguous};
use super::reference;
use super::residue::{P, positive, positive_sum, reduce};
use crate::cache::Shared;
use crate::error::{Error, Result};
use crate::generator::Sizes;
use crate::kernel::Cpu;

/// Which word represents a residue. One below [`AMBIGUOUS`] has two candidates, r and p + r, because upstream does
/// not reduce fully, and its outputs show which it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Representative {
    /// The residue itself.
    Canonical,
    /// The one that upstream's arithmetic leaves.
    Upstream,
}

#[derive(Clone)]
pub struct Sequence {
    pub cpu: Cpu,
    jumps: Shared<Jumps>,
    jump_matrices: Option<Shared<JumpMatrices>>,
    representative: Representative,
    pub luxury: u32,
    pub vector: Vector,
    /// The index of the next output. At N the block is used up, and the next draw steps first.
    pub cursor: usize,
}

impl Sequence {
    pub fn new(cpu: Cpu, jumps: Shared<Jumps>, luxury: u32, representative: Representative) -> Self {
        Self {
            cpu,
            vector: Vector::unit(jumps.matrix.n, 0),
            jumps,
            jump_matrices: None,
            representative,
            luxury,
            cursor: 1,
        }
    }

    pub fn matrix(&self) -> Matrix {
        self.jumps.matrix
    }

    pub fn sizes(&self) -> Sizes {
        let Matrix { n, .. } = self.matrix();
        Sizes { block: 16, batch: 2048, buffer: 4096, piece: 4096, clone: 256, jump: 1024 * n }
    }

    /// The largest word that a vector can hold.
    pub fn largest_word(&self) -> u64 {
        match (self.representative, self.matrix().k) {
            (Representative::Canonical, _) => P - 1,
            (Representative::Upstream, None) => P,
            (Representative::Upstream, Some(_)) => P + AMBIGUOUS - 1,
        }
    }

    /// Takes on a saved state whose numbers are each in range, if they agree with each other.
    pub fn set(&mut self, vector: Vector, cursor: u64, [vector_field, sum_field]: [&str; 2]) -> Result<()> {
        let sum = positive_sum(&vector.words);
        if reduce(vector.sum) != reduce(sum) {
            let problem = format!("found {}, but the sum of {vector_field} is {sum}", vector.sum);
            return Err(Error::state(sum_field, problem));
        }
        if vector.words.iter().all(|&word| reduce(word) == 0) {
            return Err(Error::state(vector_field, "every element is 0 modulo 2^61 - 1, and would stay so"));
        }
        self.vector = vector;
        self.cursor = cursor as usize;
        Ok(())
    }

    fn reference(&self) -> reference::Powers<'_> {
        reference::Powers { matrix: self.matrix(), characteristic: &self.jumps.ring().modulus }
    }

    /// Starts at A^(D · 2^e) · (1, 0, …, 0), which is itself the first block.
    pub fn seed(&mut self, index: &Index) {
        if self.cpu.is_reference() {
            self.vector = self.reference().seed(index);
        } else {
            self.jumps.seed(self.cpu, index, &mut self.vector);
        }
        if self.representative == Representative::Upstream && *index != Index::default() {
            self.vector.words.iter_mut().for_each(|word| *word = positive(*word));
        }
        self.cursor = 1;
    }

    /// Moves the vector on by whole blocks, a step at a time.
    pub fn step(&mut self, blocks: usize) {
        let matrix = self.matrix();
        for _ in 0..blocks * (self.luxury as usize + 1) {
            match (self.cpu.is_reference(), self.representative) {
                (true, Representative::Canonical) => self.vector = reference::multiply(matrix, &self.vector),
                (true, Representative::Upstream) => {
                    self.vector = reference::multiply_as_upstream(matrix, &self.vector)
                }
                (false, _) => matrix.step(&mut self.vector),
            }
        }
        if self.representative == Representative::Canonical {
            self.vector.reduce();
        }
    }

    /// Fills all of `out`.
    pub fn generate(&mut self, mut out: &mut [u64]) {
        loop {
            let unread = &self.vector.words[self.cursor..];
            let count = unread.len().min(out.len());
            out[..count].copy_from_slice(&unread[..count]);
            self.cursor += count;
            out = &mut out[count..];
            if out.is_empty() {
                return;
            }
            let plan = self.plan(out.len());
            let block = self.matrix().block();
            let written = plan.map_or(out.len() / block, |plan| plan.blocks) * block;
            let (blocks, rest) = out.split_at_mut(written);
            if !plan.is_some_and(|plan| self.run(plan, blocks, None)) {
                self.step_through(blocks, !rest.is_empty());
            }
            out = rest;
        }
    }

    /// Once the block is used up, writes one batch of whole blocks as doubles, and returns their number of
    /// outputs. That is 0 where block splitting does not do it, and never includes a double of 1.0.
    pub fn generate_doubles(&mut self, doubles: Doubles, out: &mut [u64]) -> usize {
        debug_assert!(Doubles::suit(self.cpu) && (out.is_empty() || self.cursor == self.matrix().n));
        let Some(plan) = self.plan(out.len()).filter(|plan| plan.method == Method::BlockSplitting) else {
            return 0;
        };
        let written = plan.blocks * self.matrix().block();
        if self.run(plan, &mut out[..written], Some(doubles)) { written } else { 0 }
    }

    fn plan(&self, room: usize) -> Option<Plan> {
        Plan::new(self.cpu, self.matrix(), self.luxury + 1, room)
    }

    /// Has the lanes fill `out`. Where they meet a word that is in doubt, this changes nothing and returns false.
    fn run(&mut self, plan: Plan, out: &mut [u64], doubles: Option<Doubles>) -> bool {
        let matrix = self.matrix();
        let steps = self.luxury + 1;
        match plan.method {
            Method::BlockSplitting => {
                let matrices = self.jump_matrices.get_or_insert_with(|| JumpMatrices::of(&self.jumps, steps));
                matrices.run([self.cpu, plan.stepper], &mut self.vector, out, doubles)
            }
            Method::PrefixSum => {
                let exact = prefix_sum::run(plan.stepper, matrix, steps, &mut self.vector, out);
                self.cursor = if exact { 1 } else { matrix.n };
                exact
            }
        }
    }

    /// Fills `blocks` by the scalar step, and then opens the next block if `more` outputs are wanted.
    fn step_through(&mut self, blocks: &mut [u64], more: bool) {
        for block in blocks.chunks_exact_mut(self.matrix().block()) {
            self.step(1);
            block.copy_from_slice(&self.vector.words[1..]);
        }
        if more {
            self.step(1);
            self.cursor = 1;
        }
    }

    pub fn skip(&mut self, outputs: u128) {
        let block = self.matrix().block() as u128;
        let unread = (self.matrix().n - self.cursor) as u128;
        if outputs <= unread {
            self.cursor += outputs as usize;
        } else {
            // The last output skipped decides the block, as stepping waits until a draw needs it.
            let last = outputs - unread - 1;
            self.advance(last / block + 1);
            self.cursor = (last % block) as usize + 2;
        }
    }

    /// Moves the vector on by whole blocks.
    ///
    /// A jump gives only residues, and a very small one does not tell which word upstream would hold. In that rare
    /// case the jump is made shorter, and steps cover the rest.
    fn advance(&mut self, blocks: u128) {
        let stride = self.luxury + 1;
        let near =
            if self.cpu.is_reference() { 16 } else { 4 * self.matrix().n as u128 / u128::from(stride) };
        let mut stepped = 0;
        while blocks > stepped + near {
            let landed = if self.cpu.is_reference() {
                self.reference().advance(&self.vector, blocks - stepped, stride)
            } else {
                self.jumps.apply(&self.jumps.power(blocks - stepped, stride), &self.vector)
            };
            if self.representative == Representative::Canonical || !is_ambiguous(&landed.words) {
                self.vector = landed;
                return self.step(stepped as usize);
            }
            stepped = 2 * stepped + 1;
        }
        self.step(blocks as usize);
    }
}

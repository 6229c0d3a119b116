//! The sequence of outputs: a vector, a cursor in it, and the steps that are thrown away between blocks.

use super::jump::{Index, Jumps};
use super::lanes::block_splitting::{self, Leaps};
use super::lanes::{self, prefix_sum};
use super::matrix::{AMBIGUOUS, Matrix, Vector};
use super::reference;
use super::residue::{P, positive, positive_sum, reduce};
use crate::cache::Shared;
use crate::error::{Error, Result};
use crate::generator::Sizes;
use crate::kernel::Cpu;

/// Which word stands for a residue below [`AMBIGUOUS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Words {
    /// The residue itself.
    Canonical,
    /// The one that upstream's arithmetic leaves.
    Upstream,
}

#[derive(Clone)]
pub struct Sequence {
    cpu: Cpu,
    jumps: Shared<Jumps>,
    leaps: Option<Shared<Leaps>>,
    words: Words,
    pub luxury: u32,
    pub vector: Vector,
    /// The index of the next output. At N the block is used up, and the next draw steps first.
    pub cursor: usize,
}

impl Sequence {
    pub fn new(cpu: Cpu, jumps: Shared<Jumps>, luxury: u32, words: Words) -> Self {
        Self { cpu, vector: Vector::unit(jumps.matrix.n, 0), jumps, leaps: None, words, luxury, cursor: 1 }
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
        match (self.words, self.matrix().k) {
            (Words::Canonical, _) => P - 1,
            (Words::Upstream, None) => P,
            (Words::Upstream, Some(_)) => P + AMBIGUOUS - 1,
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
        (self.vector, self.cursor) = (vector, cursor as usize);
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
        if self.words == Words::Upstream && *index != Index::default() {
            self.vector.words.iter_mut().for_each(|word| *word = positive(*word));
        }
        self.cursor = 1;
    }

    /// Moves the vector on by whole blocks, a step at a time.
    pub fn step(&mut self, blocks: usize) {
        let matrix = self.matrix();
        for _ in 0..blocks * (self.luxury as usize + 1) {
            match (self.cpu.is_reference(), self.words) {
                (true, Words::Canonical) => self.vector = reference::multiply(matrix, &self.vector),
                (true, Words::Upstream) => {
                    self.vector = reference::multiply_as_upstream(matrix, &self.vector)
                }
                (false, _) => matrix.step(&mut self.vector),
            }
        }
        if self.words == Words::Canonical {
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
            let written = self.next_blocks(out);
            out = &mut out[written..];
            self.cursor = 1;
        }
    }

    /// Writes some whole blocks, perhaps none, and moves the vector to the block after them, for which `out`
    /// has at least one place left. Returns the number of outputs written.
    fn next_blocks(&mut self, out: &mut [u64]) -> usize {
        let (matrix, steps) = (self.matrix(), self.luxury + 1);
        let (written, made) = if self.cpu.is_reference() || !lanes::serves(matrix) {
            (0, None)
        } else if matrix.n >= prefix_sum::LEAST_N {
            let written = (out.len() - 1) / matrix.block() * matrix.block();
            (written, prefix_sum::run(self.cpu, matrix, steps, &self.vector, &mut out[..written]))
        } else if let Some(length) = block_splitting::worthwhile(self.cpu, matrix, steps, out.len()) {
            let leaps = self.leaps.get_or_insert_with(|| Leaps::of(&self.jumps, steps));
            (length - matrix.block(), leaps.run(self.cpu, &self.vector, &mut out[..length]))
        } else {
            (0, None)
        };
        // The lanes give up where they meet an ambiguous residue.
        if let Some(vector) = made {
            self.vector = vector;
        } else {
            for block in out[..written].chunks_exact_mut(matrix.block()) {
                self.step(1);
                block.copy_from_slice(&self.vector.words[1..]);
            }
            self.step(1);
        }
        written
    }

    pub fn skip(&mut self, outputs: u128) {
        let (block, unread) = (self.matrix().block() as u128, (self.matrix().n - self.cursor) as u128);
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
    /// A jump yields residues. Where they leave upstream's words open, it lands earlier and steps from there.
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
            if self.words == Words::Canonical || !landed.is_ambiguous() {
                self.vector = landed;
                return self.step(stepped as usize);
            }
            stepped = 2 * stepped + 1;
        }
        self.step(blocks as usize);
    }
}

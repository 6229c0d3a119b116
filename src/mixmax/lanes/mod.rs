//! The vector kernels, and the choice between them.
//!
//! A step is a chain of sums, each of which waits for the one before, so lanes need several chains to work on.
//! [`block_splitting`] gives each lane a vector of its own, and pays for a jump at the start of a batch.
//! [`prefix_sum`] gives each lane a chunk of one vector, and pays for some scalar work at every step. Both make
//! their words by [`step`], and hand them over by [`delivery`]. A [`Plan`] picks the cheaper, and its width.

pub mod block_splitting;
pub mod delivery;
pub mod prefix_sum;
pub mod step;

use crate::kernel::Cpu;
use crate::mixmax::jump::dense;
use crate::mixmax::matrix::Matrix;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    BlockSplitting,
    PrefixSum,
}

/// The way to make the next batch of blocks.
#[derive(Clone, Copy)]
pub struct Plan {
    pub method: Method,
    /// The kernel whose lanes take the steps.
    pub stepper: Cpu,
    /// The blocks that are written. The prefix sum leaves one more in the vector.
    pub blocks: usize,
}

impl Plan {
    /// The fastest plan for a batch within `room` outputs, unless the scalar step is faster still.
    ///
    /// The costs are rough counts of cycles, whose proportions were fitted on Zen 3. Eight lanes are charged as on
    /// Intel's CPUs, where 512-bit vectors have two ports and narrower ones three, so that they are chosen only
    /// where they win there too.
    pub fn new(cpu: Cpu, matrix: Matrix, steps: u32, room: usize) -> Option<Self> {
        let n = matrix.n;
        let block = matrix.block();
        let steps = steps as usize;
        if cpu.is_reference() || block < step::SHORTEST || room == 0 {
            return None;
        }
        let jump = if cpu.has_ifma() { n * n / 2 + 60 } else { 7 * n * n / 4 };
        // The best plan so far, its cycles, and the blocks that they buy.
        let mut best = (None, (6 * steps + 2) * n, 1);
        let mut consider = |method, stepper, blocks, cycles, made| {
            if cycles * best.2 < best.1 * made {
                best = (Some(Self { method, stepper, blocks }), cycles, made);
            }
        };
        for stepper in [cpu.at_most_256_bits(), cpu] {
            let lanes = step::lanes(stepper);
            // A word costs this much in all steps of a block, with its delivery, in thirds of a cycle.
            let thirds = match stepper.lanes() {
                8 => 4,
                4 => 3,
                _ => 6,
            };
            let word = (steps * if matrix.k.is_some() { 5 } else { 4 } + 3) * thirds;
            let each = (room / (lanes * block)).min(block_splitting::LONGEST);
            if n <= dense::LARGEST && each > 0 {
                let cycles = (lanes - 1) * jump + each * block * word / 3 + 8 * n;
                consider(Method::BlockSplitting, stepper, each * lanes, cycles, each * lanes);
            }
            let chunk = prefix_sum::chunk(matrix, lanes);
            let blocks = (room - 1) / block;
            if chunk >= step::SHORTEST {
                let between_passes = lanes * if matrix.k.is_some() { 24 } else { 16 };
                let cycles = (blocks + 1) * (chunk * word / 3 + steps * between_passes) + 2 * n + 100;
                consider(Method::PrefixSum, stepper, blocks, cycles, blocks + 1);
            }
        }
        best.0
    }
}

//! What each way of making blocks costs, and so which of them runs.
//!
//! The figures are nanoseconds on an AMD Zen 5, but only their ratios matter. Those for NEON are llvm-mca's
//! estimates. `luxrand profile` shows how well they fit another CPU. No choice here changes a number.

use super::window::DIGITS;
use crate::kernel::{Cpu, Kernel, product, stepping};

/// A way to make RANLUX blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technique {
    /// One generator makes every word between its blocks.
    ScalarStepping,
    /// One generator leaps from block to block by a 576-bit product.
    ScalarMultiplying,
    /// Each lane of a vector steps through its own part of a run.
    LaneStepping,
    /// Each lane of a vector leaps by a product.
    LaneMultiplying,
}

/// The cost of steps, which grows with the digits stepped.
#[derive(Clone, Copy)]
struct Steps {
    fixed: f32,
    digit: f32,
}

impl Steps {
    #[inline]
    fn over(self, digits: u64) -> f32 {
        self.fixed + self.digit * digits as f32
    }
}

/// Up to this many digits, scalar steps keep their borrows, since a pass of carries would cost more.
pub(super) const FEW_DIGITS: usize = DIGITS;

/// The scalar costs of a block.
#[derive(Clone, Copy)]
pub(super) struct Scalar {
    steps: Steps,
    product: f32,
}

impl Scalar {
    const WITH_BORROWS: Steps = Steps { fixed: 0.0, digit: 0.2 };
    const RUST: Self = Self { steps: Steps { fixed: 14.0, digit: 0.045 }, product: 65.0 };
    const ASSEMBLY: Self = Self { steps: Steps { fixed: 14.0, digit: 0.035 }, product: 45.0 };

    #[inline]
    pub fn of(cpu: Cpu) -> Self {
        let column = |assembly: bool| if assembly { Self::ASSEMBLY } else { Self::RUST };
        Self {
            steps: column(stepping::Assembly::new(cpu).is_some()).steps,
            product: column(product::Assembly::new(cpu).is_some()).product,
        }
    }

    #[inline]
    fn steps(self, digits: u64) -> f32 {
        if digits <= FEW_DIGITS as u64 { Self::WITH_BORROWS } else { self.steps }.over(digits)
    }

    /// Whether stepping through `digits` costs less than so many `products`.
    #[inline]
    pub fn steps_beat(self, digits: u128, products: u32) -> bool {
        u32::try_from(digits).is_ok_and(|digits| self.steps(digits.into()) < products as f32 * self.product)
    }
}

/// The costs of a batch, which is a block in each lane.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    steps: Steps,
    product: f32,
    /// What the first batch of products costs besides.
    start: f32,
}

/// Skylake and Cascade Lake lower their clock for a while after they multiply 512-bit floats. That is worth it only
/// for a run of this many blocks, which is more than any buffer asks for.
const LARGE_FILL: usize = 256;

impl Costs {
    const PORTABLE: Self = Self { steps: Steps { fixed: 12.0, digit: 0.06 }, product: 60.0, start: 30.0 };
    const NEON: Self = Self { steps: Steps { fixed: 14.0, digit: 0.07 }, product: 55.0, start: 30.0 };
    const AVX2: Self = Self { steps: Steps { fixed: 14.0, digit: 0.06 }, product: 48.0, start: 30.0 };
    const AVX512: Self = Self { steps: Steps { fixed: 16.0, digit: 0.06 }, product: 48.0, start: 30.0 };
    const IFMA: Self = Self { product: 36.0, ..Self::AVX512 };

    fn of(cpu: Cpu) -> Self {
        match cpu.kernel() {
            Kernel::Reference | Kernel::Portable => Self::PORTABLE,
            Kernel::Neon => Self::NEON,
            Kernel::Avx2 => Self::AVX2,
            Kernel::Avx512 if cpu.has_ifma() => Self::IFMA,
            Kernel::Avx512 => Self::AVX512,
        }
    }

    /// The cheapest way to make the next `blocks`, and the lanes that it takes. `p` is their distance in digits, if
    /// they can be stepped to.
    pub fn choose(cpu: Cpu, p: Option<u64>, blocks: usize) -> (Technique, Cpu) {
        Self::cheapest(cpu, p, blocks).1
    }

    #[inline]
    fn cheapest(cpu: Cpu, p: Option<u64>, blocks: usize) -> (f32, (Technique, Cpu)) {
        let (scalar, narrow) = (Scalar::of(cpu), cpu.at_most_256_bits());
        let mut best = (blocks as f32 * scalar.product, (Technique::ScalarMultiplying, cpu));
        let mut offer = |cost: f32, technique, cpu| {
            if cost < best.0 {
                best = (cost, (technique, cpu));
            }
        };
        let multiplying = if cpu.has_ifma() || blocks >= LARGE_FILL { cpu } else { narrow };
        let (costs, batches) = (Self::of(multiplying), blocks.div_ceil(multiplying.lanes()) as f32);
        offer(costs.start + batches * costs.product, Technique::LaneMultiplying, multiplying);
        let Some(p) = p else { return best };
        offer(blocks as f32 * scalar.steps(p), Technique::ScalarStepping, cpu);
        for cpu in [narrow, cpu]
            .into_iter()
            .filter(|cpu| cpu.has_vectors() && p >= DIGITS as u64 && blocks >= cpu.lanes())
        {
            let (start, batches) = ((cpu.lanes() - 1) as f32 * scalar.product, (blocks / cpu.lanes()) as f32);
            let left_over = (blocks % cpu.lanes()) as f32 * scalar.steps(p).min(scalar.product);
            offer(start + batches * Self::of(cpu).steps.over(p) + left_over, Technique::LaneStepping, cpu);
        }
        best
    }

    /// The lanes on which Lüscher's four generators step side by side through `blocks` each, if that is the cheapest.
    pub fn stepping_four(cpu: Cpu, p: u64, blocks: usize) -> Option<Cpu> {
        /// Interleaving four finished blocks.
        const INTERLEAVE: f32 = 5.0;
        let together = |cpu: Cpu| {
            let start = if cpu.lanes() == 8 { 4.0 * Scalar::of(cpu).product } else { 0.0 };
            start + (4 * blocks / cpu.lanes()) as f32 * Self::of(cpu).steps.over(p)
        };
        let narrow = cpu.at_most_256_bits();
        let lanes = if blocks % 2 == 0 && together(cpu) < together(narrow) { cpu } else { narrow };
        let apart = 4.0 * Self::cheapest(cpu, Some(p), blocks).0 + blocks as f32 * INTERLEAVE;
        (!cpu.is_reference()
            && cpu.has_vectors()
            && 4 * blocks % lanes.lanes() == 0
            && together(lanes) < apart)
            .then_some(lanes)
    }
}

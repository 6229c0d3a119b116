//! What each way of making blocks costs, and so which of them runs.
//!
//! The figures are nanoseconds, but only their ratios matter. Those of the scalar code, the portable kernel and AVX2
//! were measured on an AMD Zen 3. The others are on the same scale, and each says what it rests on.
//! `luxrand profile` shows how well they fit another CPU. No choice here changes a number.

use super::lanes::product::FIRST_ROUND;
use super::window::DIGITS;
use crate::kernel::{Cpu, Kernel};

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

/// What scalar products cost besides, once: from a window to its congruential state, and back.
const CONVERSION: f32 = 20.0;

/// The scalar costs of a block.
#[derive(Clone, Copy)]
pub(super) struct Scalar {
    steps: Steps,
    product: f32,
}

impl Scalar {
    const WITH_BORROWS: Steps = Steps { fixed: 0.0, digit: 0.5 };
    const RUST: Self = Self { steps: Steps { fixed: 20.0, digit: 0.063 }, product: 108.0 };
    const ASSEMBLY: Self = Self { steps: Steps { fixed: 21.0, digit: 0.053 }, product: 60.0 };

    #[inline]
    pub fn of(cpu: Cpu) -> Self {
        let column = |assembly: bool| if assembly { Self::ASSEMBLY } else { Self::RUST };
        Self {
            steps: column(cpu.stepping_assembly().is_some()).steps,
            product: column(cpu.product_assembly().is_some()).product,
        }
    }

    #[inline]
    fn steps(self, digits: u64) -> f32 {
        if digits <= FEW_DIGITS as u64 { Self::WITH_BORROWS } else { self.steps }.over(digits)
    }

    #[inline]
    fn products(self, count: usize) -> f32 {
        CONVERSION + count as f32 * self.product
    }

    /// Whether stepping through `digits` costs less than so many `products`.
    #[inline]
    pub fn steps_beat(self, digits: u128, products: usize) -> bool {
        u32::try_from(digits).is_ok_and(|digits| self.steps(digits.into()) < self.products(products))
    }
}

/// The costs of a batch, which is a block in each lane.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    steps: Steps,
    product: f32,
    /// What each of the first two rounds of products costs besides, since it has limbs of its own to prepare.
    start: f32,
}

/// Skylake and Cascade Lake lower their clock for a while after they multiply 512-bit floats. That is worth it only
/// for a run of this many blocks, which is more than any buffer asks for.
const LARGE_FILL: usize = 256;

impl Costs {
    const PORTABLE: Self = Self { steps: Steps { fixed: 11.0, digit: 0.063 }, product: 89.0, start: 130.0 };
    const AVX2: Self = Self { steps: Steps { fixed: 12.0, digit: 0.07 }, product: 84.0, start: 75.0 };
    /// By llvm-mca for Neoverse V1, against its scalar steps.
    const NEON: Self = Self { steps: Steps { fixed: 10.0, digit: 0.085 }, product: 66.0, start: 60.0 };
    /// Skylake steps 512 bits on two ports, and 256 on three. The product is as it compared with AVX2's on an Ice Lake.
    const AVX512: Self = Self { steps: Steps { fixed: 18.0, digit: 0.1 }, product: 107.0, start: 95.0 };
    /// Measured on an AMD Zen 5, and scaled by AVX2's product there.
    const IFMA: Self = Self { steps: Steps { fixed: 24.0, digit: 0.095 }, product: 58.0, start: 70.0 };

    fn of(cpu: Cpu) -> Self {
        match cpu.kernel() {
            Kernel::Reference | Kernel::Portable => Self::PORTABLE,
            Kernel::Neon => Self::NEON,
            Kernel::Avx2 => Self::AVX2,
            Kernel::Avx512 if cpu.has_ifma() => Self::IFMA,
            Kernel::Avx512 => Self::AVX512,
        }
    }

    /// The cost of a batch of steps on these `lanes` of `cpu`.
    ///
    /// AVX2's costs were measured on a Zen 3, and CPUs with AVX-512 take a third longer for the same 256-bit steps.
    /// Intel's have three vector ports where it has four, and a Zen 5 takes two cycles for a subtraction.
    #[inline]
    fn stepping(cpu: Cpu, lanes: Cpu, p: u64) -> f32 {
        Self::of(lanes).steps.over(p) * if lanes.lanes() < cpu.lanes() { 4.0 / 3.0 } else { 1.0 }
    }

    /// The cheapest way to make the next `blocks`, and the lanes that it takes. `p` is their distance in digits, if
    /// they can be stepped to. Lanes that have `started` to multiply can go on from their last batch.
    pub fn choose(cpu: Cpu, p: Option<u64>, blocks: usize, started: bool) -> (Technique, Cpu) {
        let (technique, lanes) = Self::cheapest(cpu, p, blocks, started).1;
        // This is the one kind of work for which 512 bits were a clear gain on a Cascade Lake.
        let is_large_product = technique == Technique::LaneMultiplying && blocks >= LARGE_FILL;
        (technique, if is_large_product { cpu.widest() } else { lanes })
    }

    #[inline]
    fn cheapest(cpu: Cpu, p: Option<u64>, blocks: usize, started: bool) -> (f32, (Technique, Cpu)) {
        let scalar = Scalar::of(cpu);
        let narrow = cpu.at_most_256_bits();
        let mut best = (scalar.products(blocks), (Technique::ScalarMultiplying, cpu));
        let mut offer = |cost: f32, technique, cpu| {
            if cost < best.0 {
                best = (cost, (technique, cpu));
            }
        };
        let multiplying = if cpu.has_ifma() || blocks >= LARGE_FILL { cpu } else { narrow };
        let costs = Self::of(multiplying);
        let batches = blocks.div_ceil(multiplying.lanes()) as f32;
        let rounds = if blocks > FIRST_ROUND { 2.0 } else { 1.0 };
        let starts = if started { 0.0 } else { rounds };
        offer(starts * costs.start + batches * costs.product, Technique::LaneMultiplying, multiplying);
        let Some(p) = p else { return best };
        offer(blocks as f32 * scalar.steps(p), Technique::ScalarStepping, cpu);
        if !cpu.has_vectors() || p < DIGITS as u64 {
            return best;
        }
        for lanes in [narrow, cpu].into_iter().filter(|lanes| blocks >= lanes.lanes()) {
            let start = CONVERSION + scalar.products(lanes.lanes() - 1);
            let batches = blocks / lanes.lanes();
            let left_over = (blocks % lanes.lanes()) as f32 * scalar.steps(p).min(scalar.product);
            let cost = start + batches as f32 * Self::stepping(cpu, lanes, p) + left_over;
            offer(cost, Technique::LaneStepping, lanes);
        }
        best
    }

    /// The lanes on which Lüscher's four generators step side by side through `blocks` each, if that is the cheapest.
    pub fn stepping_four(cpu: Cpu, p: u64, blocks: usize, started: bool) -> Option<Cpu> {
        /// Interleaving four finished blocks.
        const INTERLEAVE: f32 = 12.0;
        let together = |lanes: Cpu| {
            let start = if lanes.lanes() == 8 { 4.0 * Scalar::of(cpu).products(1) } else { 0.0 };
            start + (4 * blocks / lanes.lanes()) as f32 * Self::stepping(cpu, lanes, p)
        };
        let narrow = cpu.at_most_256_bits();
        let lanes = if blocks.is_multiple_of(2) && together(cpu) < together(narrow) { cpu } else { narrow };
        let apart = 4.0 * Self::cheapest(cpu, Some(p), blocks, started).0 + blocks as f32 * INTERLEAVE;
        let possible = !cpu.is_reference() && cpu.has_vectors() && (4 * blocks).is_multiple_of(lanes.lanes());
        (possible && together(lanes) < apart).then_some(lanes)
    }
}

#[cfg(test)]
mod tests {
    use super::Technique::*;
    use super::*;
    use crate::ranlux::scratch::SCRATCH;

    #[test]
    fn the_usual_luxuries_step_and_the_highest_multiplies() {
        for cpu in Cpu::fast().filter(|cpu| cpu.has_vectors()) {
            let chosen = |p, blocks| Costs::choose(cpu, Some(p), blocks, false).0;
            // Each lane starts with a scalar product. Without the assembly, eight of them need a longer run to pay.
            let long = if cpu.has_ifma() && cpu.product_assembly().is_none() { 1024 } else { 340 };
            let choices = [chosen(223, 1), chosen(2048, 1), chosen(223, long), chosen(2048, long)];
            assert_eq!(choices, [ScalarStepping, ScalarMultiplying, LaneStepping, LaneMultiplying]);
            assert!(Costs::stepping_four(cpu, 404, 84, false).is_some(), "{}", cpu.kernel());
        }
    }

    #[test]
    fn lanes_that_have_started_go_on_multiplying_in_a_short_run() {
        // The model has the costs of IFMA, on every CPU.
        let chosen = |started| Costs::choose(Cpu::Avx512Model, Some(223), 2, started).0;
        assert_eq!([chosen(false), chosen(true)], [ScalarStepping, LaneMultiplying]);
    }

    #[test]
    fn a_cascade_lake_chooses_as_avx2_does_but_for_large_products() {
        let Some(cpu) = Cpu::cascade_lake() else { return };
        let avx2 = Cpu::new(Kernel::Avx2).unwrap();
        let chosen = |cpu, p, blocks| {
            let (technique, lanes) = Costs::choose(cpu, Some(p), blocks, false);
            (technique, lanes.kernel())
        };
        for p in [24, 223, 389, 794, 2048] {
            for blocks in [1, 16, SCRATCH, LARGE_FILL, 4096] {
                let widens = p == 2048 && blocks >= LARGE_FILL;
                let expected =
                    if widens { (LaneMultiplying, Kernel::Avx512) } else { chosen(avx2, p, blocks) };
                assert_eq!(chosen(cpu, p, blocks), expected, "{blocks} blocks at {p}");
                assert_eq!(chosen(avx2, p, blocks).1, Kernel::Avx2);
                assert!(Costs::stepping_four(cpu, p, blocks, false).is_none_or(|lanes| lanes.lanes() == 4));
            }
        }
    }

    #[test]
    fn a_cascade_lake_keeps_the_stream_as_it_changes_between_widths() {
        let Some(cpu) = Cpu::cascade_lake() else { return };
        let [mut found, mut expected] =
            [cpu, Cpu::Portable].map(|cpu| crate::ranlux::seeder(&7.into(), cpu).unwrap());
        assert_eq!(found.kernel(), Kernel::Avx512);
        for length in [5000, 4096, 1, 2000, 20_000, 100] {
            let mut doubles = vec![0.0; length];
            found.fill(&mut doubles);
            assert!(doubles.iter().all(|&double| double == expected.draw::<f64>()), "{length}");
        }
    }

    #[test]
    fn four_generators_fill_every_lane_that_they_are_given() {
        for (cpu, blocks) in Cpu::fast().flat_map(|cpu| (1..=128).map(move |blocks| (cpu, blocks))) {
            for p in [404, 794] {
                let lanes = Costs::stepping_four(cpu, p, blocks, false).map_or(1, Cpu::lanes);
                assert!((4 * blocks).is_multiple_of(lanes), "{blocks} blocks at {p} on {}", cpu.kernel());
            }
        }
    }
}

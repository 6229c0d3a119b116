//! Many outputs for one inversion.
//!
//! Until the orbit meets 0, j steps are one Möbius map, γ_j = A_j + B_j / (γ + C_j). Here A_j is the j-th
//! successor of 0, C_j = A_j + β and B_j = A_j·C_j + α, which depend on the parameters alone and are tabulated.
//! So every lane has its denominator for an exclusive or, and Montgomery's trick inverts them all together:
//! running products on the way out, one inversion, and two products on the way back. With B_j that makes four
//! products an output.
//!
//! A denominator is 0 exactly where the orbit has just reached 0. A batch stops short of that, and single steps
//! take the orbit across.

use super::field::Field;
use super::parameters::Parameters;
use crate::kernel::clmul::{Job, Multiplier};

/// The most outputs that share an inversion.
pub(super) const LONGEST: usize = 1024;

pub(super) struct Batches {
    pub field: Field,
    parameters: Parameters,
    /// C_1, C_2, …, up to the end of the cycle through 0 if that is short.
    poles: Vec<u64>,
    /// B_1, B_2, …, moved up by 64 − k bits.
    residues: Vec<u64>,
}

impl Batches {
    pub fn new(field: Field, parameters: Parameters) -> Self {
        let mut batches = Self { field, parameters, poles: Vec::new(), residues: Vec::new() };
        let mut orbit = [0; LONGEST];
        let mut gamma = 0;
        // What is known of the tables makes the next part of them.
        while batches.poles.len() < LONGEST && (gamma != 0 || batches.poles.is_empty()) {
            let count = batches.generate(gamma, &mut orbit[batches.poles.len()..]);
            for &successor in &orbit[batches.poles.len()..][..count] {
                let field = &batches.field;
                let pole = successor ^ parameters.beta;
                batches.residues.push((field.mul(successor, pole) ^ parameters.alpha) << field.slack());
                batches.poles.push(pole);
                gamma = successor;
            }
        }
        batches
    }

    /// Writes at least one of the successors of `gamma`, and returns their number.
    pub fn generate(&self, gamma: u64, out: &mut [u64]) -> usize {
        match self.field.clmul.run(Batch { batches: self, gamma, out }) {
            0 => {
                out[0] = self.field.div(self.parameters.alpha, gamma) ^ self.parameters.beta;
                1
            }
            count => count,
        }
    }
}

/// As many outputs as can be made in whole pairs of vectors. The two of a pair have separate running
/// products, which hides the latency of one behind the other.
struct Batch<'a> {
    batches: &'a Batches,
    gamma: u64,
    out: &'a mut [u64],
}

impl Job for Batch<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<M: Multiplier>(self, m: M) -> usize {
        let Self { batches: Batches { field, parameters, poles, residues }, gamma, out } = self;
        let modulus = &field.modulus;
        let pair = 2 * M::COUNT;
        let mut count = out.len().min(poles.len());
        // Unlike a search, a fold is vectorized.
        if poles[..count].iter().fold(0, |any, &pole| any | u64::from(pole == gamma)) != 0 {
            count = poles.iter().take_while(|&&pole| pole != gamma).count();
        }
        count -= count % pair;
        if count == 0 {
            return 0;
        }
        let out = &mut out[..count];
        let poles = &poles[..count];
        let residues = &residues[..count];
        let gamma = m.splat(gamma);

        let mut products = [m.splat(1); 2];
        for (out, poles) in out.chunks_exact_mut(pair).zip(poles.chunks_exact(pair)) {
            for (product, at) in products.iter_mut().zip([0, M::COUNT]) {
                m.store(*product, &mut out[at..]);
                *product = m.mul_mod(*product, gamma ^ m.load(&poles[at..]), modulus);
            }
        }

        let both = field.invert(m, m.mul_mod(products[0], products[1], modulus));
        let mut inverses = [m.mul_mod(both, products[1], modulus), m.mul_mod(both, products[0], modulus)];
        let tables = poles.rchunks_exact(pair).zip(residues.rchunks_exact(pair));
        for (out, (poles, residues)) in out.rchunks_exact_mut(pair).zip(tables) {
            for (inverse, at) in inverses.iter_mut().zip([0, M::COUNT]) {
                let numerator = m.mul_mod(m.load(&out[at..]), m.load(&residues[at..]), modulus);
                m.store(m.mul_mod(numerator, *inverse, modulus), &mut out[at..]);
                *inverse = m.mul_mod(*inverse, gamma ^ m.load(&poles[at..]), modulus);
            }
        }

        let slack = field.slack();
        let beta = parameters.beta;
        for (quotient, pole) in out.iter_mut().zip(poles) {
            *quotient = (*quotient >> slack) ^ pole ^ beta;
        }
        count
    }
}

//! Far skips, under any modulus.
//!
//! For every n there are matrices R_h and a vector c with z[t + n] = Σ z[t + h]·R_h + c at all t. Putting
//! that formula into itself doubles n, and the recursion brings its 2k terms back to k. Nothing is divided,
//! so M need not be prime, and a doubling takes at most 2k² products of matrices.

use super::definition::is_zero;
use super::step::Step;

/// The number of word operations, roughly, that a jump of `n` steps takes.
pub(super) fn cost(step: &Step, n: u128) -> u128 {
    let order = step.order() as u128;
    let rows = step.rows;
    let doublings = u128::from((n / order).max(2).ilog2());
    let product = (rows.size * rows.block()) as u128 / if rows.is_packed() { 8 } else { 1 };
    doublings * (order * order * (product + 16) + 100)
}

/// Moves a window of k rows on by `n` steps.
pub(super) fn jump(step: &Step, window: &mut Vec<u64>, n: u128) {
    let rows = step.rows;
    let order = step.order();
    let block = step.rows.block();
    let identity: Vec<u64> = (0..rows.size.pow(2)).map(|i| (i % (rows.size + 1) == 0).into()).collect();
    let mut factors = rows.pack(&identity);
    let mut constant = vec![0; rows.words];
    let recursion = nonzero(&step.matrices, block);

    for bit in (0..128 - n.leading_zeros()).rev() {
        let terms = nonzero(&factors, block);
        let odd = (n >> bit & 1) as usize;
        let mut doubled = vec![0; 2 * order * block];
        let earlier = constant.clone();
        for &(h, outer) in &terms {
            for &(g, inner) in &terms {
                rows.add_product(&mut doubled[(g + h + odd) * block..], inner, outer);
            }
            rows.add_product(&mut constant, &earlier, outer);
        }
        for t in (0..order).rev() {
            let top = doubled.split_off((t + order) * block);
            if !is_zero(&top) {
                for &(h, matrix) in &recursion {
                    rows.add_product(&mut doubled[(t + h) * block..], matrix, &top);
                }
                rows.add_product(&mut constant, &step.offset, &top);
            }
        }
        factors = doubled;
    }

    step.extend(window, order - 1);
    let mut moved = constant.repeat(order);
    for (h, factor) in nonzero(&factors, block) {
        rows.add_product(&mut moved, &window[h * rows.words..], factor);
    }
    *window = moved;
}

/// The matrices that are not zero, each with its index.
fn nonzero(matrices: &[u64], block: usize) -> Vec<(usize, &[u64])> {
    matrices.chunks(block).enumerate().filter(|(_, matrix)| !is_zero(matrix)).collect()
}

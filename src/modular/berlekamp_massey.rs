//! Berlekamp and Massey's algorithm, which finds the shortest linear recurrence that a sequence obeys.

/// Arithmetic on the residues of a prime.
pub(crate) trait Field: Copy {
    /// Σ a_i · b_i, as far as both reach.
    fn dot(self, a: &[u64], b: &[u64]) -> u64;

    /// a · x + c.
    fn mul_add(self, a: u64, x: u64, c: u64) -> u64;

    /// −1 / x, for an x that is not 0.
    fn negative_inverse(self, x: u64) -> u64;
}

/// The monic polynomial c of least degree with Σ c_i · s_(n + i) = 0 throughout `sequence`, constant term first.
pub(crate) fn minimal_polynomial(field: impl Field, mut sequence: Vec<u64>) -> Vec<u64> {
    // Both the sequence and the polynomials are held backward, so that the terms before each one follow it.
    sequence.reverse();
    let mut recurrence = vec![1];
    let mut earlier = vec![1];
    let mut gap = 0;
    let mut earlier_scale = field.negative_inverse(1);
    for latest in (0..sequence.len()).rev() {
        gap += 1;
        let discrepancy = field.dot(&recurrence, &sequence[latest..]);
        if discrepancy == 0 {
            continue;
        }
        // A multiple of an earlier recurrence, which also failed once, cancels the discrepancy.
        let mut mended = recurrence.clone();
        let factor = field.mul_add(discrepancy, earlier_scale, 0);
        mended.resize(recurrence.len().max(earlier.len() + gap), 0);
        mended[gap..].iter_mut().zip(&earlier).for_each(|(c, &b)| *c = field.mul_add(factor, b, *c));
        if mended.len() > recurrence.len() {
            earlier = recurrence;
            gap = 0;
            earlier_scale = field.negative_inverse(discrepancy);
        }
        recurrence = mended;
    }
    recurrence.reverse();
    recurrence
}

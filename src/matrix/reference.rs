//! The recursion and the fraction as Niederreiter writes them, a component at a time.

use super::definition::Definition;

/// Appends `steps` vectors to the k of `z`.
pub(super) fn extend(definition: &Definition, z: &mut Vec<u64>, steps: usize) {
    let Definition { order: k, size: m, ref matrices, ref offset, .. } = *definition;
    let modulus = definition.modulus.get();
    for n in 0..steps {
        for j in 0..m {
            let mut sum = u128::from(offset[j]);
            for h in 0..k {
                for i in 0..m {
                    let component = z[(n + h) * m + i];
                    let entry = matrices[(h * m + i) * m + j];
                    sum = (sum + u128::from(component) * u128::from(entry)) % modulus;
                }
            }
            z.push(sum as u64);
        }
    }
}

/// The first 64 binary digits of 0.z_1 z_2 … z_m in base M: each is the carry out of a doubling.
pub(super) fn fraction(z: &[u64], modulus: u128) -> u64 {
    let mut digits: Vec<u128> = z.iter().map(|&digit| digit.into()).collect();
    (0..64).fold(0, |fraction, _| {
        let mut carry = false;
        for digit in digits.iter_mut().rev() {
            let doubled = 2 * *digit + u128::from(carry);
            carry = doubled >= modulus;
            *digit = if carry { doubled - modulus } else { doubled };
        }
        fraction << 1 | u64::from(carry)
    })
}

//! The field and the two constants of the step, as a spec gives them.

use super::field;
use crate::error::{Error, Result};
use crate::kernel::clmul::Clmul;
use crate::spec::Spec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Parameters {
    pub poly: u128,
    pub alpha: u64,
    pub beta: u64,
}

/// α is the fraction of the golden ratio, and β the first number from the fraction of √2 on that gives the
/// period 2^64.
pub(super) const PRESET: Parameters =
    Parameters { poly: 0x1_0000_0000_0000_001b, alpha: 0x9e37_79b9_7f4a_7c15, beta: 0x6a09_e667_f3bc_c90d };

impl Parameters {
    pub fn given(spec: &Spec, clmul: Clmul) -> Result<Self> {
        let required = |key, range| {
            spec.integer(key, range)?.ok_or_else(|| {
                Error::spec(format!(
                    "inversive: {key} is missing; give poly, alpha and beta, or none of them"
                ))
            })
        };
        let poly = required("poly", 2..=(1 << 65) - 1)? as u128;
        if let Some(divisor) = field::divisor(clmul, poly) {
            let evidence =
                if divisor == poly { String::new() } else { format!(" (it has the factor {divisor:#x})") };
            return Err(Error::spec(format!(
                "inversive: poly {poly:#x} is reducible{evidence}, and must be irreducible over GF(2), as 0x11b \
                 and {:#x} are",
                PRESET.poly
            )));
        }
        let most = (1 << poly.ilog2()) - 1;
        Ok(Self {
            poly,
            alpha: required("alpha", 1..=most)? as u64,
            beta: required("beta", 0..=most)? as u64,
        })
    }
}

impl std::fmt::Display for Parameters {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "poly={:#x},alpha={:#x},beta={:#x}", self.poly, self.alpha, self.beta)
    }
}

//! RANLUX and MIXMAX as dynamical systems, x ← A·x mod 1.

use std::fmt;

use luxrand::family::Method;

use crate::error::{Error, Result, within};
use crate::spec;

/// The lags of Marsaglia and Zaman's recurrence, x(n) = x(n − 10) − x(n − 24) − carry.
pub(crate) const SHORT_LAG: usize = 10;
pub(crate) const LONG_LAG: usize = 24;

/// MIXMAX's modulus.
pub(crate) const PRIME: u64 = (1 << 61) - 1;
const LARGEST_MATRIX: i128 = 4096;

/// The matrix of a RANLUX or MIXMAX engine, without its decimation.
///
/// One step renews the whole state: 24 digits of RANLUX, or the N residues of MIXMAX.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct System(pub(crate) Matrix);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Matrix {
    Ranlux,
    Savvidy(Savvidy),
}

/// The MIXMAX matrix of size `n`, with the multiplier `m` and the "magic integer" `s`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Savvidy {
    pub n: usize,
    pub m: u64,
    pub s: i64,
}

impl System {
    /// The matrix of the engine that `spec` names, such as `ranluxpp`, `mixmax:n=88` or `clhep-mixmax`.
    ///
    /// `mixmax:n=N,m=M,s=S` may be any such matrix, even one that the library refuses as a generator.
    pub fn from_spec(spec: &str) -> Result<Self> {
        let name = luxrand::lookup(spec)?.name;
        if let Some([n, m, s]) = spec::written_matrix(spec) {
            return Self::savvidy(n, m, s);
        }
        match luxrand::open(spec, luxrand::Seed::default())?.method() {
            Method::Ranlux { .. } => Ok(Self(Matrix::Ranlux)),
            Method::Mixmax { n, m, s, .. } => Ok(Self(Matrix::Savvidy(Savvidy { n, m, s }))),
            _ => {
                Err(Error(format!("{name} is not the RANLUX or MIXMAX matrix; try ranluxpp or mixmax:n=88")))
            }
        }
    }

    /// The number of coordinates, N.
    pub fn dimension(&self) -> usize {
        match self.0 {
            Matrix::Ranlux => LONG_LAG,
            Matrix::Savvidy(matrix) => matrix.n,
        }
    }

    pub(crate) fn savvidy(n: i128, m: i128, s: i128) -> Result<Self> {
        let most = i128::from(PRIME) - 1;
        Ok(Self(Matrix::Savvidy(Savvidy {
            n: within("n", n, 3..=LARGEST_MATRIX)? as usize,
            m: within("m", m, 1..=most)? as u64,
            s: within("s", s, -most..=most)? as i64,
        })))
    }
}

/// A name for tables and legends, such as `MIXMAX N=17 m=2^36+1 s=0`.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Matrix::Ranlux => f.write_str("RANLUX"),
            Matrix::Savvidy(Savvidy { n, m: 1, s }) => write!(f, "MIXMAX N={n} s={s}"),
            Matrix::Savvidy(Savvidy { n, m, s }) if (m - 1).is_power_of_two() => {
                write!(f, "MIXMAX N={n} m=2^{}+1 s={s}", (m - 1).ilog2())
            }
            Matrix::Savvidy(Savvidy { n, m, s }) => write!(f, "MIXMAX N={n} m={m} s={s}"),
        }
    }
}

impl Savvidy {
    /// v ← A·v modulo 2^61 − 1, in O(N).
    pub fn step(&self, v: &mut [u64]) {
        let p = u128::from(PRIME);
        let special = i128::from(self.s).rem_euclid(p as i128) as u128 * u128::from(v[1]);
        let mut row = v.iter().map(|&x| u128::from(x)).sum::<u128>() % p;
        let mut prefix = 0;
        v[0] = row as u64;
        for x in &mut v[1..] {
            row = (row + u128::from(*x) + u128::from(self.m) * prefix) % p;
            prefix = (prefix + u128::from(*x)) % p;
            *x = row as u64;
        }
        v[2] = ((u128::from(v[2]) + special) % p) as u64;
    }
}

#[cfg(test)]
mod tests {
    use luxrand::Native;

    use super::*;

    /// Ties the parameters and the step here to the numbers that each engine really gives.
    #[test]
    fn the_matrix_leads_from_each_block_of_its_engine_to_the_next() {
        let upstream = luxrand::catalog().map(|entry| entry.name).filter(|name| name.contains("-mixmax"));
        let specs = upstream.map(|name| match name.starts_with("root") {
            true => format!("{name}:luxury=0"),
            false => name.into(),
        });
        for spec in specs.chain(["mixmax:luxury=0".into(), "mixmax:n=16,luxury=0".into()]) {
            let Matrix::Savvidy(matrix) = System::from_spec(&spec).unwrap().0 else { panic!("{spec}") };
            let mut rng = luxrand::open(&spec, 5).unwrap();
            let mut block = || (1..matrix.n).map(|_| rng.draw::<Native>()).collect::<Vec<_>>();
            let (first, second) = (block(), block());

            // v_0 is never delivered, but it adds itself to every coordinate of the next block.
            let mut v = [&[0], &first[..]].concat();
            matrix.step(&mut v);
            let hidden = |i: usize| (second[i - 1] + PRIME - v[i]) % PRIME;
            assert!((2..matrix.n).all(|i| hidden(i) == hidden(1)), "{spec}");
        }
    }

    #[test]
    fn other_engines_and_bad_matrices_are_refused() {
        let message = |spec| System::from_spec(spec).unwrap_err().to_string();
        assert!(message("cascade").contains("not the RANLUX or MIXMAX matrix"));
        assert_eq!(message("mixmax:n=2,m=1,s=0"), "n is 2, and must be from 3 to 4096");
        assert!(message("ranluxpp:n=3").contains("no parameter"));
    }
}

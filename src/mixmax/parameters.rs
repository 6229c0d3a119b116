//! The published matrices, a user's own, and what is known of each.

use super::jump::Jumps;
use super::matrix::{Matrix, Vector};
use super::residue::{BITS, P, reduce};
use crate::cache::{Cache, Shared};
use crate::error::{Error, Result};
use crate::generator::Fact;
use crate::spec::Spec;
use crate::text::join;

const LARGEST_N: i128 = 4096;

/// The matrices that K. and G. Savvidy published, the original family first. Beside each is the d for which
/// they give the period as q / d, where they give one.
pub const PUBLISHED: [(Matrix, Option<u32>); 21] = [
    (Matrix::new(10, None, -1), None),
    (Matrix::new(16, None, 6), None),
    (Matrix::new(30, None, 3), None),
    (Matrix::new(40, None, 1), None),
    (Matrix::new(44, None, 0), None),
    (Matrix::new(64, None, 6), None),
    (Matrix::new(88, None, 1), None),
    (Matrix::N256, Some(1)),
    (Matrix::new(508, None, 5), Some(1)),
    (Matrix::new(720, None, 1), None),
    (Matrix::new(1000, None, 0), None),
    (Matrix::new(1260, None, 15), Some(2)),
    (Matrix::new(3150, None, -11), Some(12)),
    (Matrix::new(8, Some(53), 0), Some(1)),
    (Matrix::N17, Some(1)),
    (Matrix::new(40, Some(42), 0), None),
    (Matrix::new(60, Some(52), 0), None),
    (Matrix::new(96, Some(55), 0), None),
    (Matrix::new(120, Some(51), 1), None),
    (Matrix::N240, Some(1)),
    (Matrix::new(256, None, 487013230256099064), None),
];

/// The matrix that the keys `n`, `m` and `s` describe.
pub fn matrix(spec: &Spec) -> Result<Shared<Jumps>> {
    let most = i128::from(P) - 1;
    let n = spec.integer("n", 3..=LARGEST_N)?.map_or(Matrix::N256.n, |n| n as usize);
    let m = spec.integer("m", 1..=(1 << (BITS - 1)) + 1)?;
    let s = spec.integer("s", -most..=most)?;
    let published = PUBLISHED.iter().map(|&(matrix, _)| matrix);
    let base = match published.clone().find(|matrix| matrix.n == n) {
        Some(matrix) => matrix,
        None if m.is_some() || s.is_some() => Matrix::new(n, None, 0),
        None => {
            let mut sizes: Vec<usize> = published.map(|matrix| matrix.n).collect();
            sizes.sort_unstable();
            sizes.dedup();
            let sizes = join(sizes, ", ");
            return Err(Error::spec(format!("mixmax: n is {n}; without m or s it must be one of {sizes}")));
        }
    };
    let k = match m {
        None => base.k,
        Some(1) => None,
        Some(m) if (m - 1).count_ones() == 1 => Some((m - 1).ilog2()),
        Some(m) => return Err(Error::spec(format!("mixmax: m is {m}, and must be 1 or 2^k + 1"))),
    };

    let matrix = Matrix::new(n, k, s.map_or(base.signed_s(), |s| s as i64));
    if published.clone().any(|known| known == matrix) {
        return Ok(Jumps::of(matrix));
    }
    Jumps::if_irreducible(matrix).ok_or_else(|| {
        Error::spec(format!(
            "mixmax: the characteristic polynomial for {} is reducible, so some periods are short; \
             about one s in {n} gives an irreducible one",
            written(matrix)
        ))
    })
}

/// The matrix as the keys of a spec.
pub fn written(matrix: Matrix) -> String {
    format!("n={},m={},s={}", matrix.n, matrix.m(), matrix.signed_s())
}

/// The steps to throw away so that trajectories one bit apart have separated by the next block.
pub fn default_luxury(matrix: Matrix) -> u32 {
    static MEASURED: Cache<Matrix, u32> = Cache::new();
    if matrix.k.is_some() { 0 } else { *MEASURED.get(&matrix, || steps_to_separate(matrix) - 1) }
}

/// [`default_luxury`] where the theory vouches for it, which is for m = 1.
pub fn mixing_luxury(matrix: Matrix) -> Option<u32> {
    matrix.k.is_none().then(|| default_luxury(matrix))
}

/// The map is linear, so the difference of two trajectories is itself a trajectory, from a unit vector.
fn steps_to_separate(matrix: Matrix) -> u32 {
    const STARTS: usize = 64;
    let n = matrix.n;
    let mut differences: Vec<_> = (0..n).step_by(n.div_ceil(STARTS)).map(|j| Vector::unit(n, j)).collect();
    let separated = (differences.len() * n) as u128 * u128::from(P) * 23 / 100;
    let distance = |&word: &u64| u128::from(reduce(word).min(P - reduce(word)));
    let mut steps = 0;
    while differences.iter().flat_map(|vector| &vector.words).map(distance).sum::<u128>() < separated {
        differences.iter_mut().for_each(|vector| matrix.step(vector));
        steps += 1;
    }
    steps
}

pub fn facts(matrix: Matrix, luxury: u32) -> Vec<Fact> {
    let digits = matrix.block() as f64 * (P as f64).log10();
    let q = format!("q = (p^{} - 1)/(p - 1), about 10^{digits:.1}, where p = 2^61 - 1", matrix.n);
    let period = match PUBLISHED.iter().find(|&&(known, _)| known == matrix).and_then(|&(_, divisor)| divisor)
    {
        Some(1) => format!("{q}: the author's figure in steps, not proven here"),
        Some(divisor) => format!("q/{divisor} for {q}: the author's figure in steps, not proven here"),
        None => format!("unproven: in steps, some divisor of {q}"),
    };
    let mut facts = vec![
        Fact::new("n", matrix.n),
        Fact::new("m", matrix.m()),
        Fact::new("s", matrix.signed_s()),
        Fact::new("luxury", luxury),
        Fact::new("period", period),
    ];
    let mut warn = |warning: String| facts.push(Fact::new("warning", warning));
    let needed = default_luxury(matrix);
    if luxury < needed {
        warn(format!(
            "trajectories one bit apart have not separated by the next block below luxury {needed}"
        ));
    }
    if matrix.k.is_some() {
        warn(
            "James found that with a large m nearby trajectories do not separate as a K-system's should"
                .into(),
        );
    }
    if luxury == 0 {
        warn("at luxury 0, a few outputs of two successive blocks obey a short linear relation".into());
    }
    if matrix.block() as u32 * BITS < matrix.seed_spacing() + 160 {
        warn("the period is too short to keep all seeds and streams apart".into());
    }
    facts
}

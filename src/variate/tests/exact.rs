//! The distributions in fixed-point arithmetic with 256 binary places, straight from their series.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::LazyLock;

use num_bigint::BigInt;

const PLACES: i32 = 256;

#[derive(Clone, PartialEq, PartialOrd)]
pub struct Exact(BigInt);

impl Exact {
    pub fn of(x: f64) -> Self {
        if x == 0.0 {
            return Self(BigInt::ZERO);
        }
        let significand = BigInt::from(x.to_bits() & ((1 << 52) - 1) | 1 << 52);
        let shift = (x.abs().to_bits() >> 52) as i32 - 1075 + PLACES;
        let size = Self(if shift >= 0 { significand << shift } else { significand >> -shift });
        if x < 0.0 { -size } else { size }
    }

    /// Its value to about 15 digits.
    pub fn roughly(&self) -> f64 {
        let dropped = self.0.bits().saturating_sub(62);
        i64::try_from(&self.0 >> dropped).unwrap() as f64 * 2f64.powi(dropped as i32 - PLACES)
    }

    pub fn sqrt(&self) -> Self {
        Self((&self.0 << PLACES).sqrt())
    }

    fn over(self, n: u64) -> Self {
        Self(self.0 / n)
    }
}

impl Add<&Exact> for Exact {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        Self(self.0 + &other.0)
    }
}

impl Sub<&Exact> for Exact {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        Self(self.0 - &other.0)
    }
}

impl Mul<&Exact> for Exact {
    type Output = Self;
    fn mul(self, other: &Self) -> Self {
        Self((self.0 * &other.0) >> PLACES)
    }
}

impl Div<&Exact> for Exact {
    type Output = Self;
    fn div(self, other: &Self) -> Self {
        Self((self.0 << PLACES) / &other.0)
    }
}

impl Neg for Exact {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// The sum of a series whose term k is `next` of term k − 1 and of k.
fn series(first: Exact, next: impl Fn(Exact, u64) -> Exact) -> Exact {
    let mut sum = first.clone();
    let mut term = first;
    for k in 1.. {
        term = next(term, k);
        if term.0.bits() < 8 {
            break;
        }
        sum = sum + &term;
    }
    sum
}

/// Euler's series: 2π = 4 (1 + 1/3 + 1·2/(3·5) + …).
static TAU: LazyLock<Exact> =
    LazyLock::new(|| series(Exact::of(4.0), |term, k| Exact(term.0 * k).over(2 * k + 1)));

pub fn exp(x: &Exact) -> Exact {
    series(Exact::of(1.0), |term, k| (term * x).over(k))
}

/// How far z is from Φ⁻¹(u), which is the miss in probability over the density.
pub fn normal_error(u: f64, z: f64) -> f64 {
    let z = Exact::of(z);
    let square = z.clone() * &z;
    let inverse_density = exp(&square.clone().over(2)) * &TAU.sqrt();
    // Φ(z) − ½ is the density times z + z³/3 + z⁵/(3·5) + …
    let sum = series(z, |term, k| (term * &square).over(2 * k + 1));
    (sum - &(inverse_density * &Exact::of(u - 0.5))).roughly()
}

/// The cosine and the sine of 2πu.
pub fn circle(u: f64) -> [Exact; 2] {
    let angle = Exact::of(u) * &TAU;
    let square = angle.clone() * &angle;
    [
        series(Exact::of(1.0), |term, k| -(term * &square).over((2 * k - 1) * 2 * k)),
        series(angle, |term, k| -(term * &square).over(2 * k * (2 * k + 1))),
    ]
}

/// Each count that an engine can give, with P(X ≤ count). The probabilities are found as ratios to the greatest one.
pub fn poisson_steps(mean: f64) -> Vec<(u64, Exact)> {
    let exact_mean = Exact::of(mean);
    let mode = mean as u64;
    let reach = (14.0 * mean.sqrt()) as u64 + 60;
    let least = mode.saturating_sub(reach);

    let mut weights = vec![Exact::of(1.0)];
    for k in (least..mode).rev() {
        weights.push(Exact(&weights[weights.len() - 1].0 * (k + 1)) / &exact_mean);
    }
    weights.reverse();
    for k in mode + 1..mode + reach {
        weights.push((weights[weights.len() - 1].clone() * &exact_mean).over(k));
    }
    let inverse_total = Exact::of(1.0) / &weights.iter().fold(Exact::of(0.0), Add::add);
    let sums = weights.iter().scan(Exact::of(0.0), |sum, weight| {
        sum.0 += &weight.0;
        Some(sum.clone() * &inverse_total)
    });
    (least..).zip(sums).collect()
}

//! The correlations of a cascade, after Compagner, *Fast and Reliable Random-Number Generation*.

mod polynomial;

use luxrand::family::Method;
use luxrand::{Engine, Native};
use polynomial::{Polynomial, Trinomial};

use crate::error::{Error, Result, within};

const GROWTH_SAMPLES: u32 = 32;
const LARGEST_SET: usize = 256;
/// The most bits, over all positions of a set, that are counted one by one.
const COUNTABLE_BITS: u128 = 1 << 34;
const BATCH_WORDS: usize = 4096;

/// The registers of a cascade, and what follows from their trinomials.
///
/// ```
/// let cascade = luxrand_analysis::Trinomials::from_spec("cascade:5=2,7=1")?;
/// assert_eq!(cascade.product(), [0, 1, 2, 3, 5, 6, 7, 9, 12]);
/// assert_eq!(cascade.correlation(&cascade.product())?.coefficient, 1.0);
/// # Ok::<(), luxrand_analysis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trinomials {
    factors: Vec<Trinomial>,
    engine: Engine,
}

/// A set of positions whose bits always have even parity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CorrelatedSet {
    /// s, the span from its first position to its last, both included.
    pub size: u64,
    /// q, the number of its positions.
    pub order: usize,
}

/// Compagner's correlation coefficient of a set: the product of its parities ±1, averaged over the period.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Correlation {
    /// The coefficient, from the algebra. Below the least double it is a zero of the right sign.
    pub coefficient: f64,
    /// log₂ of its magnitude.
    pub log2_magnitude: f64,
    /// The degrees of the registers in which the set is completely correlated.
    pub correlated_degrees: Vec<usize>,
    /// The coefficient counted from the engine's own bits, if the period times the order is at most 2^34.
    pub counted: Option<f64>,
}

impl Trinomials {
    /// The registers that a `cascade` spec names.
    pub fn from_spec(spec: &str) -> Result<Self> {
        let engine = luxrand::open(spec, luxrand::Seed::default())?;
        let Method::Cascade { registers, .. } = engine.method() else {
            let name = engine.entry().name;
            return Err(Error(format!("{name} is not a cascade; try cascade or cascade:127=30,521=168")));
        };
        Ok(Self {
            factors: registers.into_iter().map(|(degree, tap)| Trinomial { degree, tap }).collect(),
            engine,
        })
    }

    /// Each register's degree and tap, with the number of terms in the product of the trinomials so far.
    /// For t registers that is 3^t, less the terms that cancel.
    pub fn registers(&self) -> Vec<(usize, usize, usize)> {
        let terms = |count| Polynomial::product(&self.factors[..count]).terms();
        self.factors
            .iter()
            .zip(1..)
            .map(|(factor, count)| (factor.degree, factor.tap, terms(count)))
            .collect()
    }

    /// n, the sum of the degrees. No set of size n or less is completely correlated.
    pub fn degree(&self) -> usize {
        self.factors.iter().map(|factor| factor.degree).sum()
    }

    /// The exponents of the product of the trinomials, rising: the production rule and first correlated set.
    pub fn product(&self) -> Vec<u64> {
        Polynomial::product(&self.factors).exponents().collect()
    }

    /// The set that ties bit `position` to the first n bits, which is what iterating the production rule gives.
    ///
    /// Its size is counted from bit 0. There is none for a position among the first n.
    pub fn iterated_set(&self, position: u64) -> Option<CorrelatedSet> {
        let size = position.checked_add(1).filter(|&size| size > self.degree() as u64)?;
        Some(CorrelatedSet { size, order: 1 + Polynomial::sum_of_powers(&[position], &self.factors).terms() })
    }

    /// Iterated sets at up to 33 sizes, in geometric progression from n + 1 to n² + 1. In a well-tempered
    /// sequence their order is above √n throughout and soon near n/2.
    pub fn growth(&self) -> Vec<CorrelatedSet> {
        let n = self.degree() as f64;
        let position = |i| n.powf(1.0 + f64::from(i) / f64::from(GROWTH_SAMPLES)).round() as u64;
        let mut positions: Vec<_> = (0..=GROWTH_SAMPLES).map(position).collect();
        positions.dedup();
        positions.into_iter().filter_map(|position| self.iterated_set(position)).collect()
    }

    /// The correlation coefficient of a set of 1 to 256 different bit positions.
    ///
    /// A register gives 1 if its trinomial divides Σ x^position, and otherwise −1 / (2^degree − 1). The
    /// periods are coprime, so the cascade gives the product.
    pub fn correlation(&self, set: &[u64]) -> Result<Correlation> {
        within("the number of positions", set.len(), 1..=LARGEST_SET)?;
        if let Some(i) = (1..set.len()).find(|&i| set[..i].contains(&set[i])) {
            return Err(Error(format!("position {} is given twice; each may appear once", set[i])));
        }
        let (correlated, others): (Vec<&Trinomial>, Vec<_>) =
            self.factors.iter().partition(|&&factor| Polynomial::sum_of_powers(set, &[factor]).terms() == 0);
        let degrees = others.iter().map(|factor| factor.degree as f64);
        Ok(Correlation {
            coefficient: degrees.clone().map(|n| -1.0 / (n.exp2() - 1.0)).product(),
            log2_magnitude: degrees.fold(0.0, |sum, n| sum - n - (1.0 - (-n).exp2()).log2()),
            correlated_degrees: correlated.iter().map(|factor| factor.degree).collect(),
            counted: self.count(set),
        })
    }

    fn count(&self, set: &[u64]) -> Option<f64> {
        if self.degree() >= 64 {
            return None;
        }
        let period: u64 = self.factors.iter().map(|factor| (1 << factor.degree) - 1).product();
        if u128::from(period) * set.len() as u128 > COUNTABLE_BITS {
            return None;
        }
        let mut readers: Vec<_> = set.iter().map(|&position| Bits::at(&self.engine, position)).collect();
        let mut odd = 0;
        for start in (0..period).step_by(64 * BATCH_WORDS) {
            let mut parities = [0; BATCH_WORDS];
            readers.iter_mut().for_each(|reader| reader.xor_into(&mut parities));
            for (word, at) in parities.into_iter().zip((start..period).step_by(64)) {
                odd += u64::from((word << 64u64.saturating_sub(period - at)).count_ones());
            }
        }
        Some((period as f64 - 2.0 * odd as f64) / period as f64)
    }
}

/// A cascade's bits from any position on, 64 at a time.
struct Bits {
    engine: Engine,
    word: u64,
    shift: u64,
}

impl Bits {
    fn at(engine: &Engine, position: u64) -> Self {
        let mut engine = engine.clone();
        engine.skip((position / 64).into());
        Self { word: engine.draw::<Native>(), engine, shift: position % 64 }
    }

    fn xor_into(&mut self, words: &mut [u64]) {
        for word in words {
            let next = self.engine.draw::<Native>();
            *word ^= ((u128::from(next) << 64 | u128::from(self.word)) >> self.shift) as u64;
            self.word = next;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cascade(spec: &str) -> Trinomials {
        Trinomials::from_spec(spec).unwrap()
    }

    #[test]
    fn the_terms_triple_with_each_register_until_some_cancel() {
        let default = cascade("cascade");
        let terms: Vec<_> = default.registers().iter().map(|&(_, _, terms)| terms).collect();
        assert_eq!(terms[..4], [3, 9, 27, 81]);
        assert!((6000..=6561).contains(&terms[7]), "Compagner: about 6000");
        assert_eq!((default.degree(), default.product().last()), (212522, Some(&212522)));
        // (1 + x + x²)(1 + x + x³) = 1 + x⁴ + x⁵
        assert_eq!(cascade("cascade:2=1,3=1").product(), [0, 4, 5]);
    }

    #[test]
    fn the_algebra_gives_the_coefficient_that_the_engine_has_over_its_period() {
        let small = cascade("cascade:5=2,7=1");
        let rule = small.product();
        let cases: [(&[u64], f64); 6] = [
            (&[0], 1.0 / 3937.0),
            (&[0, 2, 5], -1.0 / 127.0),
            (&[100, 101, 107], -1.0 / 31.0),
            (&[3, 3 + 3937], 1.0),
            (&[u64::MAX - 31 * 9, u64::MAX], -1.0 / 127.0),
            (&rule, 1.0),
        ];
        for (set, exact) in cases {
            let correlation = small.correlation(set).unwrap();
            assert!((correlation.coefficient - exact).abs() < 1e-15, "{set:?}");
            assert!((correlation.log2_magnitude - exact.abs().log2()).abs() < 1e-12, "{set:?}");
            assert_eq!(correlation.counted, Some(exact), "{set:?}");
        }
        let longer = cascade("cascade:7=3,17=5").correlation(&[0, 5, 17]).unwrap();
        assert_eq!((longer.counted, longer.correlated_degrees), (Some(-1.0 / 127.0), vec![17]));
    }

    /// Compagner's equation 4, for a sequence whose period is N = 7.
    #[test]
    fn the_mean_square_coefficient_is_one_over_the_period() {
        let register = cascade("cascade:3=1");
        let set = |members: u64| (0..7).filter(|i| members >> i & 1 == 1).collect::<Vec<_>>();
        let squares =
            (1..128).map(|members| register.correlation(&set(members)).unwrap().coefficient.powi(2));
        assert!(((1.0 + squares.sum::<f64>()) / 128.0 - 1.0 / 7.0).abs() < 1e-15);
    }

    #[test]
    fn iterating_the_rule_raises_the_order_to_half_the_degree() {
        let four = cascade("cascade:127=30,521=168,1279=418,4423=1393");
        let (growth, n) = (four.growth(), four.degree() as f64);
        assert_eq!(growth[0], CorrelatedSet { size: 6351, order: 81 });
        // These two are from long division of big integers.
        assert_eq!(growth[1], CorrelatedSet { size: 8350, order: 1145 });
        assert_eq!(growth[32], CorrelatedSet { size: 6350 * 6350 + 1, order: 2728 });
        assert!((four.iterated_set(10u64.pow(18)).unwrap().order as f64 - n / 2.0).abs() < n.sqrt());
        // Squaring a trinomial gives a trinomial.
        assert_eq!(cascade("cascade:127=30").iterated_set(4 * 127).unwrap().order, 3);
        assert_eq!((four.iterated_set(6349), four.iterated_set(u64::MAX)), (None, None));
    }

    #[test]
    fn bad_sets_and_other_engines_are_refused() {
        assert!(cascade("cascade:5=2").correlation(&[]).is_err());
        assert!(cascade("cascade:5=2").correlation(&[1, 4, 1]).unwrap_err().0.contains("1 is given twice"));
        assert!(Trinomials::from_spec("ranluxpp").unwrap_err().0.contains("not a cascade"));
    }
}

//! The digits of the RANLUX++ multiplier, and James's count of their runs.

use num_bigint::BigUint;
use statrs::distribution::{Binomial, DiscreteCDF};

use crate::error::{Result, within};

const DIGITS: usize = 144;

/// a^p mod m, the number by which RANLUX++ multiplies its state to decimate at luxury p.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Multiplier {
    /// p.
    pub luxury: u64,
    /// Its 144 hexadecimal digits, the most significant first.
    pub digits: String,
    /// The places where two adjacent digits are equal. Independent digits have 143/16 on average.
    pub pairs: usize,
    /// The places where three adjacent digits are equal. Independent digits have 142/256 on average.
    pub triples: usize,
    /// The probability that independent digits have this many `pairs` or more.
    pub p_value: f64,
    /// The Shannon entropy of the digits' frequencies, in bits a digit, at most 4.
    pub entropy: f64,
}

/// Works out the multiplier for p = `luxury`, from 24 up. As in a spec, 0 to 4 stand for 24, 48, 97, 223, 389.
///
/// ```
/// let highest = luxrand_analysis::multiplier(2048)?;
/// assert_eq!((highest.pairs, highest.triples), (12, 1));
/// # Ok::<(), luxrand_analysis::Error>(())
/// ```
pub fn multiplier(luxury: u64) -> Result<Multiplier> {
    let luxury = match luxury {
        0..=4 => [24, 48, 97, 223, 389][luxury as usize],
        _ => within("a luxury other than 0 to 4", luxury, 24..=u64::MAX)?,
    };
    let one = BigUint::from(1u8);
    let m = (&one << 576) - (&one << 240) + &one;
    let a: BigUint = &m - ((&m - one) >> 24);
    let digits = format!("{:0DIGITS$x}", a.modpow(&luxury.into(), &m));

    let runs =
        |length| digits.as_bytes().windows(length).filter(|run| run.iter().all(|&d| d == run[0])).count();
    let (pairs, triples) = (runs(2), runs(3));
    // Each independent digit repeats the one before with probability 1/16, whatever the others did.
    let repeats = Binomial::new(1.0 / 16.0, DIGITS as u64 - 1).expect("1/16 is a probability");
    let p_value = pairs.checked_sub(1).map_or(1.0, |fewer| repeats.sf(fewer as u64));
    let frequencies = "0123456789abcdef".chars().map(|d| digits.matches(d).count() as f64 / DIGITS as f64);
    let entropy = frequencies.filter(|&f| f > 0.0).map(|f| -f * f.log2()).sum();
    Ok(Multiplier { luxury, digits, pairs, triples, p_value, entropy })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_runs_are_those_that_james_counted() {
        for (luxury, pairs, triples) in [(24, 137, 133), (389, 68, 53), (1024, 10, 1), (2048, 12, 1)] {
            let multiplier = multiplier(luxury).unwrap();
            assert_eq!(
                (multiplier.digits.len(), multiplier.pairs, multiplier.triples),
                (144, pairs, triples)
            );
            assert_eq!(multiplier.p_value > 0.05, luxury >= 1024);
        }
    }

    #[test]
    fn twenty_four_steps_divide_by_two_to_the_576() {
        let power = BigUint::parse_bytes(multiplier(0).unwrap().digits.as_bytes(), 16).unwrap();
        let two_to = |exponent: u32| BigUint::from(1u8) << exponent;
        assert_eq!((power << 576) % (two_to(576) - two_to(240) + 1u8), two_to(0));
    }

    #[test]
    fn a_luxury_below_a_block_is_refused() {
        assert!(multiplier(23).unwrap_err().to_string().contains("is 23, and must be from 24"));
    }
}

//! The separation of nearby trajectories: figures 1 to 3 of James, *How to Generate Highest Quality Random
//! Numbers*.

use luxrand::Ranluxpp;

use crate::fit;
use crate::system::{LONG_LAG, Matrix, PRIME, SHORT_LAG, Savvidy, System};

/// Steps followed. The slowest matrix in use, RANLUX's, needs 17.
const STEPS: usize = 40;
/// The mean distance of a coordinate at which trajectories count as separated. Its limit is ¼, and this is
/// what James and Moneta's decimation reaches at N = 256.
const SEPARATED: f64 = 0.23;
/// Below this distance no coordinate has yet wrapped round the torus.
const UNWRAPPED: f64 = 0.05;
const RANLUX_PAIRS: usize = 2000;
const DIGIT_BITS: u32 = 24;

/// How two trajectories part when they start out one last bit apart.
///
/// For MIXMAX one coordinate differs, and for RANLUX a random half of them. Distances are taken on the unit
/// torus, and averaged over that choice.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Separation {
    /// Lüscher's distance, that of the farthest coordinate, after 0, 1, … steps.
    pub distance: Vec<f64>,
    /// The mean distance of a coordinate after 0, 1, … steps. For independent points it is ¼.
    pub coordinate_distance: Vec<f64>,
    /// The `distance` of independent points, N / (2N + 2): 12/25 for RANLUX.
    pub limit: f64,
    /// The growth of ln `distance` in a step, which estimates the Lyapunov exponent. There is none if the
    /// trajectories part within two steps, too fast for the discrete state to show an exponential.
    pub growth: Option<f64>,
    /// The steps that 2-mixing needs: the first at which `coordinate_distance` reaches 0.23.
    pub mixing_steps: Option<usize>,
    /// The least `luxury` that puts `mixing_steps` between blocks: p for RANLUX, and for MIXMAX the number of
    /// steps thrown away.
    pub luxury: Option<usize>,
}

/// Follows pairs of trajectories that start one bit apart.
///
/// ```
/// use luxrand_analysis::{System, separation};
///
/// let mixmax = separation(&System::from_spec("mixmax")?);
/// assert_eq!(mixmax.luxury, Some(5)); // James and Moneta's choice for N = 256
/// # Ok::<(), luxrand_analysis::Error>(())
/// ```
pub fn separation(system: &System) -> Separation {
    let (distance, coordinate_distance) = match system.0 {
        Matrix::Ranlux => {
            let mut rng = Ranluxpp::new(1, 0);
            average(RANLUX_PAIRS, |_| ranlux_pair(rng.draw::<u32>(), &mut rng))
        }
        Matrix::Savvidy(matrix) => average(matrix.n, |coordinate| mixmax_pair(matrix, coordinate)),
    };
    // With a large m the distance can wrap round and land near zero again, since 2^61 ≡ 1. The first step's
    // stretch tells when that may have happened.
    let stretch = distance[1] / distance[0];
    let unwrapped =
        (1..=STEPS).take_while(|&step| distance[step].max(distance[step - 1] * stretch) < UNWRAPPED).count();
    // The largest eigenvalue takes some steps to prevail, so the first half are left out.
    let later_half = unwrapped.div_ceil(2).max(1)..=unwrapped;
    let mixing_steps = coordinate_distance.iter().position(|&d| d >= SEPARATED);
    let n = system.dimension() as f64;
    Separation {
        limit: n / (2.0 * n + 2.0),
        growth: fit::slope(later_half.map(|step| (step as f64, distance[step].ln()))),
        mixing_steps,
        luxury: mixing_steps
            .map(|steps| if system.0 == Matrix::Ranlux { LONG_LAG * steps } else { steps - 1 }),
        distance,
        coordinate_distance,
    }
}

/// The farthest and the mean distance of a coordinate, at each step.
type Distances = [(f64, f64); STEPS + 1];

fn average(pairs: usize, mut pair: impl FnMut(usize) -> Distances) -> (Vec<f64>, Vec<f64>) {
    let mut sums = [(0.0, 0.0); STEPS + 1];
    for i in 0..pairs {
        for (sum, (farthest, mean)) in sums.iter_mut().zip(pair(i)) {
            *sum = (sum.0 + farthest, sum.1 + mean);
        }
    }
    sums.iter().map(|(farthest, mean)| (farthest / pairs as f64, mean / pairs as f64)).unzip()
}

/// The farthest and the mean distance from the origin among residues modulo `modulus`.
fn on_torus(differences: &[u64], modulus: u64) -> (f64, f64) {
    let distances = differences.iter().map(|&d| d.min(modulus - d) as f64 / modulus as f64);
    (distances.clone().fold(0.0, f64::max), distances.sum::<f64>() / differences.len() as f64)
}

/// MIXMAX is linear, so the difference of two trajectories is itself one, wherever they start.
fn mixmax_pair(matrix: Savvidy, coordinate: usize) -> Distances {
    let mut difference = vec![0; matrix.n];
    difference[coordinate] = 1;
    std::array::from_fn(|_| {
        let distances = on_torus(&difference, PRIME);
        matrix.step(&mut difference);
        distances
    })
}

/// The carry makes RANLUX slightly nonlinear, so both trajectories are followed, from a random start.
/// Bit i of `flips` changes the last bit of digit i.
fn ranlux_pair(flips: u32, rng: &mut Ranluxpp) -> Distances {
    let base = 1 << DIGIT_BITS;
    let start: [u64; LONG_LAG] = std::array::from_fn(|_| rng.draw::<u64>() % base);
    let neighbour = std::array::from_fn(|i| start[i] ^ u64::from(flips >> i & 1));
    let (x, y) = (subtract_with_borrow(start), subtract_with_borrow(neighbour));
    let differences: Vec<_> = x.iter().zip(y).map(|(x, y)| (x + base - y) % base).collect();
    std::array::from_fn(|step| on_torus(&differences[step * LONG_LAG..][..LONG_LAG], base))
}

/// The digits of `start` and of the `STEPS` states after it.
fn subtract_with_borrow(start: [u64; LONG_LAG]) -> Vec<u64> {
    let (mut digits, mut carry) = (start.to_vec(), 0);
    for n in LONG_LAG..LONG_LAG * (STEPS + 1) {
        let difference = digits[n - SHORT_LAG].wrapping_sub(digits[n - LONG_LAG] + carry);
        carry = difference >> 63;
        digits.push(difference % (1 << DIGIT_BITS));
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spectrum;

    fn savvidy(n: i128, m: i128, s: i128) -> System {
        System::savvidy(n, m, s).unwrap()
    }

    #[test]
    fn ranlux_grows_at_luschers_rate_and_levels_at_twelve_twenty_fifths() {
        let ranlux = separation(&System(Matrix::Ranlux));
        assert_eq!((ranlux.distance[0], ranlux.limit), (2f64.powi(-24), 12.0 / 25.0));
        assert!((ranlux.growth.unwrap() - 1.01027).abs() < 0.02, "{ranlux:?}");
        assert!(ranlux.distance[13] < 0.1 && ranlux.distance[16] > 0.3, "{ranlux:?}");
        assert!(ranlux.distance[18..].iter().all(|d| (d - 0.48).abs() < 0.003), "{ranlux:?}");
        assert_eq!(ranlux.mixing_steps, Some(17));
    }

    /// Both lags are even, so only the carry takes a difference from the even digits to the odd ones.
    #[test]
    fn a_change_in_one_digit_of_ranlux_takes_twice_as_long_to_reach_all() {
        let mut rng = Ranluxpp::new(1, 0);
        let (farthest, mean) = average(20 * LONG_LAG, |pair| ranlux_pair(1 << (pair % LONG_LAG), &mut rng));
        assert!(farthest[18] > 0.45);
        assert_eq!(mean.iter().position(|&d| d >= SEPARATED), Some(34));
    }

    #[test]
    fn mixmax_256_needs_five_steps_thrown_away() {
        let mixmax = separation(&savvidy(256, 1, -1));
        assert_eq!(mixmax.luxury, Some(5));
        assert!((mixmax.coordinate_distance[6] - 0.23).abs() < 0.01, "{mixmax:?}");
        assert!((mixmax.distance[STEPS] - 256.0 / 514.0).abs() < 1e-3);
    }

    #[test]
    fn original_mixmax_grows_at_its_lyapunov_exponent_and_mixes_sooner_when_larger() {
        let systems = [(10, -1), (16, 6), (44, 0), (88, 1), (256, -1)].map(|(n, s)| savvidy(n, 1, s));
        let separations = systems.each_ref().map(separation);
        assert!(separations.is_sorted_by(|small, large| small.mixing_steps > large.mixing_steps));
        for (system, separation) in systems.iter().zip(separations) {
            let ratio = separation.growth.unwrap() / spectrum(system).lyapunov_exponent();
            assert!((ratio - 1.0).abs() < 0.05, "{system}: {ratio}");
        }
    }

    #[test]
    fn the_library_defaults_to_the_luxury_that_is_measured_here() {
        for n in [10, 16, 30, 40, 44, 64, 88, 256, 508] {
            let spec = format!("mixmax:n={n}");
            let luxury = separation(&System::from_spec(&spec).unwrap()).luxury.unwrap();
            assert!(luxrand::open(&spec, 1).unwrap().spec().ends_with(&format!("luxury={luxury}")), "{spec}");
        }
    }

    #[test]
    fn extended_mixmax_shows_no_exponential() {
        for system in [savvidy(8, (1 << 53) + 1, 0), savvidy(17, (1 << 36) + 1, 0)] {
            assert_eq!(separation(&system).growth, None, "{system}");
        }
    }
}

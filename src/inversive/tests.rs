//! Batches, periods and jumps against plain stepping, on every multiplier.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;

fn is_irreducible(poly: u128) -> bool {
    field::divisor(Clmul::Portable, poly).is_none()
}

/// Random parameters with β ≠ 0, and a random element.
fn random(k: u32, dice: &mut Xoshiro256PlusPlus) -> (Parameters, u64) {
    let poly =
        std::iter::repeat_with(|| dice.random_range(1 << k..2 << k)).find(|&poly| is_irreducible(poly));
    let [alpha, beta, gamma] = [1, 1, 0].map(|least| dice.random_range(least..=u64::MAX >> (64 - k)));
    (Parameters { poly: poly.unwrap(), alpha, beta }, gamma)
}

fn engine(clmul: Clmul, parameters: Parameters, gamma: u64) -> Inversive {
    Inversive { gamma, ..Inversive::new(Cpu::Portable, clmul, parameters) }
}

fn best(parameters: Parameters, gamma: u64) -> Inversive {
    engine(Clmul::new(Cpu::auto().unwrap()), parameters, gamma)
}

/// `gamma` and its successors, by the reference.
fn orbit(parameters: Parameters, gamma: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(gamma), move |&gamma| Some(reference::step(parameters, gamma)))
}

fn assert_batches_follow_the_reference(parameters: Parameters, gamma: u64, count: usize) {
    let expected: Vec<u64> = orbit(parameters, gamma).skip(1).take(count).collect();
    for clmul in Clmul::available() {
        let mut engine = engine(clmul, parameters, gamma);
        let mut found = vec![0; count];
        let mut made = 0;
        while made < count {
            made += engine.generate(&mut found[made..]);
        }
        assert!(found == expected, "{parameters} from {gamma}");
    }
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counted() {
    let counts = (1..=10).map(|k| (1 << k..2 << k).filter(|&poly| is_irreducible(poly)).count());
    assert!(counts.eq([2, 1, 2, 3, 6, 9, 18, 30, 56, 99]));
}

#[test]
fn the_preset_has_period_2_to_the_64() {
    const PRIMES: [u128; 2] = [274177, 67280421310721];
    assert!(is_irreducible(PRESET.poly) && PRIMES.into_iter().all(crate::modular::primes::is_prime));
    assert_eq!(PRIMES[0] * PRIMES[1], (1 << 64) + 1);
    // The reference's own powers: the cycle of the map through 1 has 2^64 + 1 points, one of which is ∞.
    assert_eq!(reference::mobius(PRESET, 1, (1 << 64) + 1), 1);
    assert!(PRIMES.iter().all(|&prime| reference::mobius(PRESET, 1, prime) != 1));
    assert_eq!(best(PRESET, 0).order().primes, PRIMES);
}

#[test]
fn batches_follow_the_reference_in_every_field() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
    for k in 1..=64 {
        let (parameters, gamma) = random(k, &mut dice);
        assert_batches_follow_the_reference(parameters, gamma, if k < 13 { 5000 } else { 150 });
    }
}

#[test]
fn zero_may_fall_anywhere_in_a_batch() {
    for distance in (0..40).chain([500, 1007, 1022, 1023, 1024, 1025]) {
        let gamma = reference::mobius(PRESET, 0, (1 << 64) + 1 - distance as u128);
        assert_eq!(orbit(PRESET, gamma).nth(distance), Some(0));
        assert_batches_follow_the_reference(PRESET, gamma, distance + 70);
    }
}

#[test]
fn periods_and_skips_are_right_for_everything_in_small_fields() {
    for poly in [0x2, 0x3, 0x7, 0xb, 0x13] {
        let size = 1 << u128::ilog2(poly);
        for (alpha, beta) in (1..size).flat_map(|alpha| (0..size).map(move |beta| (alpha, beta))) {
            let parameters = Parameters { poly, alpha, beta };
            let start = best(parameters, 0);
            for gamma in 0..size {
                let period = 1 + orbit(parameters, gamma).skip(1).take_while(|&later| later != gamma).count();
                let (cycle, start): (Vec<u64>, _) =
                    (orbit(parameters, gamma).take(period).collect(), Inversive { gamma, ..start.clone() });
                let order = start.order().value as usize - usize::from(cycle.contains(&0));
                assert_eq!(period, if start.is_fixed() { 1 } else { order }, "{parameters} from {gamma}");
                assert_eq!(start.facts().iter().any(|fact| fact.label == "warning"), period as u64 != size);
                for n in (0..period as u128).map(|n| u128::MAX - n) {
                    let mut engine = start.clone();
                    engine.skip(n);
                    assert_eq!(
                        engine.gamma,
                        cycle[(n % period as u128) as usize],
                        "{parameters} from {gamma}"
                    );
                }
            }
        }
    }
}

/// Skips that end just before, at and just after 0, from `distance` steps before it.
fn assert_skips_cross_zero(parameters: Parameters, distance: u128) {
    let order = best(parameters, 0).order().value;
    let before_zero = |steps| reference::mobius(parameters, 0, order - steps);
    for (n, expected) in [(distance - 1, before_zero(1)), (distance, 0), (distance + 1, parameters.beta)] {
        let mut engine = best(parameters, before_zero(distance));
        engine.skip(n);
        assert_eq!(engine.gamma, expected, "{parameters}: {n} of {distance}");
    }
}

#[test]
fn skips_notice_when_they_pass_zero() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(2);
    for k in 5..=64 {
        let (parameters, _) = random(k, &mut dice);
        let order = best(parameters, 0).order().value;
        assert_skips_cross_zero(parameters, dice.random_range(1..order.min(1 << 22) - 1));
    }
    assert_skips_cross_zero(PRESET, 123_456_789_012);
}

#[test]
fn a_skip_finds_zero_by_pollards_method() {
    // 2^47 + 1 = 3 · 283 · 165768537521, which is too much for a search.
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(3);
    let mut candidates = std::iter::repeat_with(|| random(47, &mut dice).0);
    let parameters = candidates.find(|&parameters| best(parameters, 0).order().value == (1 << 47) + 1);
    assert_skips_cross_zero(parameters.unwrap(), 123_456_789_012_345);
}

#[test]
#[ignore = "logarithms in a group of order 2^46"]
fn the_presets_parameters_can_be_skipped_without_an_index() {
    assert_skips_cross_zero(PRESET, 12_345_678_901_234_567_890);
}

#[test]
fn a_checkpoint_whose_fields_disagree_is_refused() {
    let restore = |gamma, index| {
        let mut fields = Writer::new("inversive");
        fields.number("gamma", gamma);
        fields.number("index", index);
        crate::restore(fields.finish()).map(drop)
    };
    assert_eq!(restore(PRESET.beta, 1), Ok(()));
    assert!(restore(PRESET.beta, 2).unwrap_err().to_string().contains("gamma"));
}

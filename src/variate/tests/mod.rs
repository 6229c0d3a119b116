//! Holds every kernel to the reference, and the reference to the exact distributions.

mod exact;

use num_bigint::BigUint;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

use self::exact::Exact;
use super::normal_table::{BITS_WITHIN_ROW, LEAST_TAIL};
use super::{Below, Poisson, direction, exponential, normal};
use crate::kernel::Cpu;

fn rng() -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(27)
}

/// How many random points a test takes. `LUXRAND_TEST_EFFORT` multiplies them, for a closer look at the errors.
fn points(usual: usize) -> usize {
    usual * std::env::var("LUXRAND_TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

/// The `Open` draw of a 52-bit engine that is nearest to x.
fn open_near(x: f64) -> f64 {
    (((x / f64::EPSILON).floor() + 0.5) * f64::EPSILON).clamp(LEAST_TAIL, 1.0 - LEAST_TAIL)
}

/// Both ends of the range of every width, the draws beside ½, and random draws in every octave from either end.
fn draws(per_octave: usize) -> Vec<f64> {
    let mut rng = rng();
    let mut tails = Vec::new();
    for width in 1..=52 {
        let half_step = 0.5f64.powi(width + 1);
        tails.extend([half_step, 0.5 - half_step]);
        for _ in 0..per_octave {
            let small = open_near(half_step * (1.0 + (rng.next_u64() >> 12) as f64 * f64::EPSILON));
            tails.extend([small, 0.5 - small]);
        }
    }
    tails.iter().flat_map(|&tail| [tail, 1.0 - tail]).collect()
}

fn ulp(x: f64) -> f64 {
    x.abs().next_up() - x.abs()
}

/// What the reference makes of these draws, after checking that every kernel makes the same bits.
fn on_every_kernel(draws: &[f64], transform: impl Fn(Cpu, &mut [u64])) -> Vec<u64> {
    let run = |cpu: Cpu, piece: usize| {
        let mut words: Vec<u64> = draws.iter().map(|u| u.to_bits()).collect();
        words.chunks_mut(piece).for_each(|words| transform(cpu, words));
        words
    };
    let expected = run(Cpu::Reference, usize::MAX);
    for cpu in Cpu::fast() {
        for piece in [1, 15, 317] {
            assert!(run(cpu, piece) == expected, "{} in pieces of {piece}", cpu.kernel());
        }
    }
    expected
}

#[test]
fn the_normal_is_within_4_ulp_in_every_row_and_exactly_odd() {
    let mut rng = rng();
    let mut draws = draws(points(2));
    for row in LEAST_TAIL.to_bits() >> BITS_WITHIN_ROW..0.5f64.to_bits() >> BITS_WITHIN_ROW {
        let last = (1 << BITS_WITHIN_ROW) - 1;
        let inside = (0..points(1)).map(|_| rng.next_u64() & last);
        for place in inside.chain([0, last]) {
            // Engines narrower than 52 bits give the even multiples.
            let tail = f64::from_bits(row << BITS_WITHIN_ROW | place);
            draws.push((tail / LEAST_TAIL).floor() * LEAST_TAIL);
        }
    }
    let values = on_every_kernel(&draws, normal::transform);
    let mut worst = 0f64;
    for (&u, z) in draws.iter().zip(values.into_iter().map(f64::from_bits)) {
        assert_eq!(normal::quantile(1.0 - u), -z, "u = {u:e}");
        worst = worst.max(exact::normal_error(u, z).abs() / ulp(z));
    }
    println!("the worst error of {} normals is {worst:.2} ulp", draws.len());
    assert!(worst < 4.0);
}

#[test]
fn the_exponential_is_within_4_ulp_and_never_0() {
    let mut draws = draws(points(8));
    // The logarithm changes its exponent here.
    for octave in 0..50 {
        let seam = 1.0 - std::f64::consts::FRAC_1_SQRT_2 * 0.5f64.powi(octave);
        draws.extend([-1.0, 0.0, 1.0].map(|steps| open_near(seam + steps * f64::EPSILON)));
    }
    let values = on_every_kernel(&draws, exponential::transform);
    let mut worst = 0f64;
    for (&u, x) in draws.iter().zip(values.into_iter().map(f64::from_bits)) {
        assert!(x > 0.0, "u = {u:e}");
        let error = exact::exp(&Exact::of(x)) * &Exact::of(1.0 - u) - &Exact::of(1.0);
        worst = worst.max(error.roughly().abs() / ulp(x));
    }
    println!("the worst error of {} exponentials is {worst:.2} ulp", draws.len());
    assert!(worst < 4.0);
}

#[test]
fn a_direction_is_within_1e_15() {
    let mut rng = rng();
    let ends = draws(1);
    let mut pairs: Vec<[f64; 2]> = ends.iter().flat_map(|&u| [[u, 0.625], [0.375, u]]).collect();
    pairs.extend(ends.iter().filter(|&&u| u < 0.25).flat_map(|u| [[0.625, 0.25 + u], [0.625, 0.75 - u]]));
    pairs.extend(
        (0..points(2000)).map(|_| [0; 2].map(|_| open_near((rng.next_u64() >> 12) as f64 * f64::EPSILON))),
    );

    let words: Vec<u64> = pairs.as_flattened().iter().map(|u| u.to_bits()).collect();
    let run = |cpu: Cpu, piece: usize| {
        let directions = words.chunks(2 * piece).flat_map(|draws| {
            let mut room = [&vec![0; draws.len() / 2], draws].concat();
            direction::transform(cpu, &mut room);
            room
        });
        directions.collect::<Vec<u64>>().as_chunks::<3>().0.to_vec()
    };
    let expected = run(Cpu::Reference, 1);
    for cpu in Cpu::fast() {
        assert!(run(cpu, 7) == expected && run(cpu, 101) == expected, "{}", cpu.kernel());
    }

    let mut worst = 0f64;
    for (&[u1, u2], bits) in pairs.iter().zip(expected) {
        let [x, y, z] = direction::from_pair(u1, u2);
        assert_eq!([x, y, z].map(f64::to_bits), bits);
        assert!(Exact::of(z) == Exact::of(2.0 * u1) - &Exact::of(1.0));
        let radius = (Exact::of(4.0 * u1) * &Exact::of(1.0 - u1)).sqrt();
        for (found, factor) in [x, y].into_iter().zip(exact::circle(u2)) {
            worst = worst.max((factor * &radius - &Exact::of(found)).roughly().abs());
        }
    }
    println!("the worst error of {} directions is {worst:.2e}", pairs.len());
    assert!(worst < 1e-15);
}

#[test]
fn below_is_the_integer_part_of_the_exact_product() {
    let mut rng = rng();
    for width in [1, 7, 24, 31, 47, 48, 61, 64] {
        for n in
            [1, 2, 6, 65_536, 65_537, 1 << 32, (1 << 63) + 1, u64::MAX, rng.next_u64(), rng.next_u64() >> 20]
        {
            let below = Below::new(n).unwrap();
            let log2 = (0..).find(|&bits| 1u128 << bits >= n.into()).unwrap();
            let span = (1..).find(|k| k * width >= log2 + 32).unwrap();
            for case in 0..20 {
                let mut digit = || [0, u64::MAX].get(case).copied().unwrap_or(rng.next_u64()) >> (64 - width);
                let digits: Vec<u64> = (0..span).map(|_| digit()).collect();
                let whole = digits.iter().fold(BigUint::ZERO, |whole, &digit| (whole << width) + digit);
                let expected = u64::try_from((whole * n) >> (span * width)).unwrap();

                let outputs: Vec<u64> = digits.iter().map(|digit| digit << (64 - width)).collect();
                for cpu in [Cpu::Reference, Cpu::Portable] {
                    let mut found = [n];
                    below.of_groups(cpu, &outputs, width, &mut found);
                    assert_eq!(found, [expected], "n = {n} from {width} bits");
                }
            }
        }
    }
}

/// Tries draws just outside the allowed distance on both sides of some steps, and at both ends of the range.
fn check_poisson(mean: f64, most_steps: usize) {
    let steps = exact::poisson_steps(mean);
    let reachable =
        |step: &&(u64, Exact)| step.1 > Exact::of(LEAST_TAIL) && step.1 < Exact::of(1.0 - LEAST_TAIL);
    let reachable: Vec<_> = steps.iter().filter(reachable).collect();

    let mut draws = vec![LEAST_TAIL, 1.0 - LEAST_TAIL, open_near(0.5)];
    let mut on_steps = Vec::new();
    for (_, step) in reachable.iter().step_by(reachable.len().div_ceil(most_steps).max(1)) {
        let p = step.roughly();
        // The promise is 1e-11.
        let distance = 2e-12 * p.min(1.0 - p) + 2.0 * f64::EPSILON;
        draws.extend([-1e4, -1.0, 1.0, 1e4].map(|side| open_near(p + side * distance)));
        on_steps.push(open_near(p));
    }

    let poisson = Poisson::new(mean).unwrap();
    let transform = |cpu: Cpu, words: &mut [u64]| poisson.transform(cpu, words);
    let everything = [&draws[..], &on_steps].concat();
    let counts = on_every_kernel(&everything, transform);
    for (&u, &count) in everything.iter().zip(&counts) {
        assert_eq!(poisson.quantile(u), count, "mean {mean:e}, u = {u:e}");
    }
    for (&u, count) in draws.iter().zip(counts) {
        let exact_u = Exact::of(u);
        let expected = steps[steps.partition_point(|(_, step)| *step < exact_u)].0;
        assert_eq!(count, expected, "mean {mean:e}, u = {u:e}");
    }
}

#[test]
fn poisson_is_exact_beside_every_step_of_a_modest_mean() {
    let mut rng = rng();
    let seams =
        [0.0, 1e-300, 1e-16, 9e-4, 1e-3, 0.1, 1.0, 3.5, 10.0, 15.0, 16f64.next_down(), 16.0, 105.0, 108.0];
    let random = (0..points(12)).map(|_| 2f64.powf((rng.next_u64() >> 12) as f64 * f64::EPSILON * 9.0));
    for mean in seams.into_iter().chain(random) {
        check_poisson(mean, usize::MAX);
    }
}

#[test]
fn poisson_is_exact_up_to_the_greatest_mean() {
    for (mean, steps) in [(1234.5, 200), (1e4, 100), (3.3e6, 12), (Poisson::MAX_MEAN, 4)] {
        check_poisson(mean, points(steps));
    }
}

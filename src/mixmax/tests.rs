//! The arithmetic and the kernels against published values and the reference.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Dice;

use super::jump::dense::{self, Dense};
use super::jump::ring::QuotientRing;
use super::jump::{Index, Jumps, characteristic};
use super::lanes::block_splitting::JumpMatrices;
use super::lanes::delivery::Doubles;
use super::lanes::{Method, Plan, prefix_sum, step};
use super::matrix::{Matrix, Vector, is_ambiguous};
use super::parameters::PUBLISHED;
use super::reference;
use super::residue::{P, dot, inverse, mul, mul_add, positive_sum, reduce};
use super::sequence::{Representative, Sequence};
use super::variant::rounded;
use crate::kernel::{Cpu, Job, Kernel, Lanes};
use crate::text::join;

fn residues(dice: &mut Dice, n: usize) -> Vec<u64> {
    (0..n).map(|_| dice.random_range(0..P)).collect()
}

fn sequence(
    cpu: Cpu,
    matrix: Matrix,
    luxury: u32,
    representative: Representative,
    vector: &Vector,
) -> Sequence {
    let mut sequence = Sequence::new(cpu, Jumps::of(matrix), luxury, representative);
    sequence.vector = vector.clone();
    sequence.cursor = matrix.n;
    sequence
}

/// The vector that comes `steps` before `later`.
fn earlier(matrix: Matrix, later: &Vector, steps: u32) -> Vector {
    let jumps = Jumps::of(matrix);
    let chi = &jumps.ring().modulus;
    let over_x: Vec<u64> = chi[1..].iter().map(|&c| mul(c, inverse(P - chi[0]))).collect();
    jumps.apply(&jumps.ring().power(&over_x, steps), later)
}

#[test]
fn polynomials_have_the_values_of_upstreams_tables() {
    let at_two = |g: &[u64]| g.iter().rev().fold(0, |sum, &c| mul_add(sum, 2, c));
    for (matrix, expected) in [
        (Matrix::N17, [1951074781775978112, 68391512396175422, 1858647619097737691]),
        (Matrix::N240, [194295712068639349, 1210095546932639051, 846702908350774857]),
        (Matrix::N256, [689246354111173349, 1999088098952009004, 2237135359424878444]),
    ] {
        let jumps = Jumps::of(matrix);
        assert_eq!(
            [&jumps.ring().modulus, jumps.polynomial(0, 1), jumps.polynomial(31, 8)].map(at_two),
            expected
        );
    }
}

#[test]
fn ring_products_equal_long_division() {
    let mut dice = Dice::seed_from_u64(1);
    for n in [3, 4, 17, 30, 31, 32, 33, 63, 64, 65, 128, 200] {
        for extreme in [false, true] {
            let mut draw = || if extreme { vec![P - 1; n] } else { residues(&mut dice, n) };
            let mut a = draw();
            let b = draw();
            let modulus = [draw(), vec![1]].concat();
            let slow = reference::Powers { matrix: Matrix::new(n, None, 0), characteristic: &modulus };
            let ring = QuotientRing::new(modulus.clone());
            let product = slow.product(&a, &b);
            ring.mul(&mut a, &b);
            assert_eq!(a, product, "N = {n}");
            ring.square(&mut a, 1);
            assert_eq!(a, slow.product(&product, &product), "N = {n}");
        }
    }
}

#[test]
fn dense_products_hold_at_the_largest_words() {
    struct Product<'a>(&'a Dense, &'a [u64]);
    impl Job for Product<'_> {
        type Output = Vec<u64>;

        const USES_IFMA: bool = true;

        #[inline(always)]
        fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
            let mut out = self.1.to_vec();
            self.0.product(lanes, self.1, &mut out);
            out
        }
    }
    let mut dice = Dice::seed_from_u64(2);
    for n in 3..=dense::LARGEST {
        let random = (residues(&mut dice, n * n), residues(&mut dice, n));
        for (rows, words) in [random, (vec![P - 1; n * n], vec![P + 7; n])] {
            let dense = Dense::from_columns(n, |j| rows.chunks(n).map(|row| row[j]).collect::<Vec<_>>());
            for cpu in Cpu::fast() {
                let found = cpu.run(Product(&dense, &words)).into_iter().map(reduce);
                assert!(found.eq(rows.chunks(n).map(|row| dot(row, &words))), "N = {n} on {}", cpu.kernel());
            }
        }
    }
}

fn check_irreducible(sizes: impl Fn(usize) -> bool) {
    for (matrix, _) in PUBLISHED.into_iter().filter(|(matrix, _)| sizes(matrix.n)) {
        assert!(characteristic::irreducible_ring(matrix).is_some(), "{matrix:?}");
    }
}

#[test]
fn published_matrices_are_irreducible() {
    check_irreducible(|n| n <= 256);
}

#[test]
#[ignore = "takes several seconds"]
fn large_published_matrices_are_irreducible() {
    check_irreducible(|n| n > 256);
}

#[test]
fn a_product_of_two_irreducible_polynomials_is_reducible() {
    // With equal degrees x^(p^N) is x, and only the greatest common divisor tells.
    let chi = |matrix| characteristic::polynomial(matrix).unwrap();
    let first = chi(Matrix::new(40, None, 1));
    for second in [chi(Matrix::new(40, Some(42), 0)), chi(Matrix::N17), first.clone()] {
        let mut product = vec![0; first.len() + second.len() - 1];
        for (i, &a) in first.iter().enumerate() {
            product[i..].iter_mut().zip(&second).for_each(|(sum, &b)| *sum = mul_add(a, b, *sum));
        }
        assert!(!characteristic::is_irreducible(&QuotientRing::new(product)));
    }
}

#[test]
fn the_lanes_evaluate_a_polynomial_as_the_scalar_steps_do() {
    let mut dice = Dice::seed_from_u64(8);
    for (matrix, _) in PUBLISHED.into_iter().filter(|(matrix, _)| (32..=256).contains(&matrix.n)) {
        let first_column = |cpu, g: &[u64]| super::lanes::prefix_sum::first_column(cpu, matrix, g);
        for cpu in Cpu::fast().map(Cpu::at_most_256_bits).filter(|cpu| cpu.lanes() <= 4) {
            for g in [residues(&mut dice, matrix.n), vec![P - 1; matrix.n]] {
                let expected = Jumps::of(matrix).apply(&g, &Vector::unit(matrix.n, 0));
                assert_eq!(first_column(cpu, &g), Some(expected), "{matrix:?} on {}", cpu.kernel());
            }
            // Zeros are in doubt, since the lanes may hold them as p.
            assert_eq!(first_column(cpu, &Vector::unit(matrix.n, 0).words), None);
        }
    }
}

#[test]
fn seeds_equal_the_references() {
    let mut dice = Dice::seed_from_u64(3);
    for (matrix, _) in PUBLISHED.into_iter().filter(|(matrix, _)| matrix.n <= 44) {
        for index in [Index::default(), [u8::MAX; 20], dice.random()] {
            let seeded = |cpu| {
                let mut sequence = Sequence::new(cpu, Jumps::of(matrix), 0, Representative::Upstream);
                sequence.seed(&index);
                sequence.vector
            };
            let expected = seeded(Cpu::Reference);
            assert!(Cpu::fast().all(|cpu| seeded(cpu) == expected), "{matrix:?}");
        }
    }
}

/// Calls the lanes directly, so that the scalar step cannot stand in for them unseen.
#[test]
fn lanes_equal_the_dense_product_at_every_shape() {
    let mut dice = Dice::seed_from_u64(4);
    let sizes = (step::SHORTEST + 1..=68).chain([88, dense::LARGEST]);
    let own = sizes
        .map(|n| Matrix::new(n, [None, Some(60), Some(0), Some(36), None][n % 5], [0, -1, 1 << 60][n % 3]));
    for matrix in own.chain([Matrix::N17, Matrix::N240, Matrix::N256]) {
        let steps = matrix.n as u32 % 2 + 1;
        let block = matrix.block();
        let start = Vector::new(residues(&mut dice, matrix.n));
        let jumps = Jumps::of(matrix);
        let mut outputs = Vec::new();
        let mut vectors = vec![start.clone()];
        let matrices = JumpMatrices::of(&jumps, steps);
        let mut slow = sequence(Cpu::Reference, matrix, steps - 1, Representative::Canonical, &start);
        for _ in 0..17 {
            slow.step(1);
            outputs.extend(&slow.vector.words[1..]);
            vectors.push(slow.vector.clone());
        }
        let double = |(i, &word): (usize, &u64)| {
            rounded(if i % block == 0 { word & !0xf } else { word & !0x1ff }).to_bits()
        };
        let doubles: Vec<u64> = outputs.iter().enumerate().map(double).collect();

        for cpu in Cpu::fast() {
            let rule = Some(Doubles::truncated(57, 52)).filter(|_| Doubles::suit(cpu));
            for (rule, expected) in
                [(None, &outputs), (rule, if rule.is_some() { &doubles } else { &outputs })]
            {
                let blocks = 2 * step::lanes(cpu);
                let context = format!("{matrix:?} on {}", cpu.kernel());
                let expected = &expected[..blocks * block];
                if matrix.n <= dense::LARGEST {
                    let mut vector = start.clone();
                    let mut out = vec![0; expected.len()];
                    assert!(matrices.run([cpu; 2], &mut vector, &mut out, rule), "{context}");
                    assert!(out == expected && vector == vectors[blocks], "block splitting, {context}");
                }
                if rule.is_none() && prefix_sum::chunk(matrix, step::lanes(cpu)) >= step::SHORTEST {
                    let mut vector = start.clone();
                    let mut out = vec![0; expected.len()];
                    assert!(prefix_sum::run(cpu, matrix, steps, &mut vector, &mut out), "{context}");
                    assert!(out == expected && vector == vectors[blocks + 1], "prefix sum, {context}");
                }
            }
        }
    }
}

#[test]
fn long_fills_use_the_lanes_and_short_chunks_avoid_512_bits() {
    for (cpu, (matrix, _)) in Cpu::fast().flat_map(|cpu| PUBLISHED.map(|published| (cpu, published))) {
        for steps in [1, 9] {
            let plan = Plan::new(cpu, matrix, steps, 4096).expect("the lanes beat the scalar step");
            let narrowest = cpu.at_most_256_bits().lanes();
            assert!(
                plan.method == Method::BlockSplitting || matrix.n > 88 || plan.stepper.lanes() == narrowest
            );
        }
    }
}

/// Words near p make every lazy sum as large as it can be.
#[test]
fn the_largest_words_do_not_overflow_the_lanes() {
    for matrix in [
        Matrix::N17,
        Matrix::N256,
        Matrix::new(30, Some(60), -1),
        Matrix::new(100, Some(60), -1),
        Matrix::new(30, None, -1),
    ] {
        let start = earlier(matrix, &Vector::new(vec![P - (1 << 20); matrix.n]), 1);
        let outputs = |cpu| {
            let mut out = vec![0; 4096];
            sequence(cpu, matrix, 0, Representative::Canonical, &start).generate(&mut out);
            out
        };
        let expected = outputs(Cpu::Reference);
        assert!(Cpu::fast().all(|cpu| outputs(cpu) == expected), "{matrix:?}");
    }
}

/// Random seeds never reach a residue below 3, so these states are built backward from one.
#[test]
fn ambiguous_residues_are_exact_in_every_lane_and_after_a_skip() {
    const BLOCKS: usize = 80;
    let mut dice = Dice::seed_from_u64(5);
    let mut unreduced = [0; 3];
    for (matrix, luxury, representative) in [
        (Matrix::N17, 0, Representative::Upstream),
        (Matrix::N17, 1, Representative::Upstream),
        (Matrix::N17, 0, Representative::Canonical),
        (Matrix::new(10, None, -1), 2, Representative::Canonical),
        (Matrix::new(40, None, 1), 1, Representative::Canonical),
        (Matrix::N240, 0, Representative::Upstream),
        (Matrix::N256, 0, Representative::Upstream),
    ] {
        let n = matrix.n;
        let block = matrix.block();
        let blocks = if n > 100 { 3 } else { BLOCKS };
        assert!(Cpu::fast().all(|cpu| Plan::new(cpu, matrix, luxury + 1, blocks * block).is_some()));
        for round in 0..48 {
            let (at, place) = if round < 8 {
                (blocks, round % 4)
            } else {
                (1 + round * 7 % blocks, dice.random_range(0..n))
            };
            let mut target = residues(&mut dice, n);
            target[place] = round as u64 % 3;
            if round % 2 == 1 && place > 0 {
                target[place - 1] = dice.random_range(0..3);
            }
            let start = earlier(matrix, &Vector::new(target), at as u32 * (luxury + 1));

            let mut slow = sequence(Cpu::Reference, matrix, luxury, representative, &start);
            let mut expected = vec![0; blocks * block];
            slow.generate(&mut expected[..at * block]);
            let midway = slow.vector.clone();
            slow.generate(&mut expected[at * block..]);
            assert!(is_ambiguous(&midway.words));
            midway
                .words
                .iter()
                .filter(|&&word| word >= P)
                .for_each(|word| unreduced[(word - P) as usize] += 1);

            for cpu in Cpu::fast() {
                let context = format!("{matrix:?}, block {at}, word {place} on {}", cpu.kernel());
                let mut filled = sequence(cpu, matrix, luxury, representative, &start);
                let mut found = vec![0; expected.len()];
                let mut skipped = filled.clone();
                filled.generate(&mut found);
                skipped.skip((at * block) as u128);
                assert!(found == expected && filled.vector == slow.vector, "{context}");
                assert_eq!(skipped.vector, midway, "{context}");
            }
        }
    }
    assert!(unreduced[0] > 0 && unreduced[1] > 0, "p, p + 1 and p + 2 came up {unreduced:?} times");
}

/// The lanes make the doubles of a fill, but for a few at each end. Boost throws away one that rounds to 1.0.
#[test]
fn a_double_of_one_is_thrown_away_wherever_it_falls_in_a_fill() {
    let mut dice = Dice::seed_from_u64(7);
    for (at, word) in
        [0, 1, 40, 128, 132].into_iter().flat_map(|at| [P - 1, P - 127, P - 128].map(|word| (at, word)))
    {
        let mut target = residues(&mut dice, 17);
        target[9] = word;
        let target = Vector::new(target);
        let start = if at == 0 { target } else { earlier(Matrix::N17, &target, at) };
        let state = format!("17 5 {} {}", start.sum, join(&start.words, " "));
        let open = |kernel| crate::Builder::new("boost-mixmax").kernel(kernel).load(&state).unwrap();
        let mut singly = open(Kernel::Reference);
        let expected: Vec<f64> = (0..2125).map(|_| singly.draw::<f64>()).collect();
        for kernel in Kernel::available() {
            let mut filled = open(kernel);
            let mut found = vec![0.0; expected.len()];
            filled.fill(&mut found);
            assert!(found == expected, "block {at} on {kernel}");
            assert_eq!(filled.checkpoint(), singly.checkpoint());
        }
    }
}

#[test]
fn a_far_skip_lands_on_upstreams_words() {
    const FAR: u32 = 1_000_000_000;
    for matrix in [Matrix::N17, Matrix::N240, Matrix::N256] {
        let mut target = residues(&mut Dice::seed_from_u64(6), matrix.n);
        target[5..8].copy_from_slice(&[1, 0, 2]);
        let target = Vector::new(target);
        let expected = reference::multiply_as_upstream(matrix, &earlier(matrix, &target, 1));
        assert_eq!((expected.words[6], expected.sum), (P, positive_sum(&target.words)));
        let mut far =
            sequence(Cpu::Portable, matrix, 0, Representative::Upstream, &earlier(matrix, &target, FAR));
        far.skip(u128::from(FAR) * matrix.block() as u128);
        assert_eq!(far.vector, expected);
    }
}

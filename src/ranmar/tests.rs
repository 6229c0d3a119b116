//! The fast arithmetic against the reference, with zeros put where seeds would take years to put them.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::jump::{rewind, skip};
use super::lanes::{Fractions, fill};
use super::ring::Ring;
use super::window::{C_BITS, TAP, WORDS, Window};
use super::{reference, seeding};
use crate::kernel::Cpu;

#[test]
fn seeding_by_tables_is_the_papers() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
    let random: Vec<u64> = (0..200).map(|_| dice.random()).collect();
    for seed in [0, 168, 30_081, 942_438_809, 942_438_977, 942_438_978].into_iter().chain(random) {
        for width in [24, 48] {
            assert_eq!(Ok(seeding::seeded(seed, width)), reference::seeded(seed, width).window(width));
        }
    }
}

/// A window from which `count` steps in a row give zero, after `ahead` others.
fn with_zeros(width: u32, ahead: usize, count: usize) -> Window {
    let mut window = seeding::seeded(ahead as u64, width);
    for n in 0..count {
        let mut later = window.clone();
        later.count(n as i32 + 1);
        window.words[n] = window.words[n + TAP].wrapping_add(u64::from(later.c) << (64 - C_BITS));
    }
    (0..ahead).step_by(WORDS).for_each(|done| rewind(&mut window, (ahead - done).min(WORDS)));
    window
}

#[test]
fn zeros_are_passed_over_wherever_they_fall() {
    const DRAWS: usize = 523;
    for (width, zeros) in [(24, 1), (48, 1), (24, 3)] {
        for ahead in (0..20).chain(245..270).chain(505..=DRAWS) {
            let start = with_zeros(width, ahead, zeros);
            let mut ring = Ring::of(&start);
            let expected: [u64; DRAWS] = std::array::from_fn(|_| reference::draw(&mut ring).to_bits());
            let end = ring.window(width).unwrap();
            let steps = if ahead < DRAWS { DRAWS + zeros } else { DRAWS };
            assert_eq!((end.j as usize + steps) % WORDS, start.j as usize);

            for cpu in Cpu::fast() {
                let (mut filled, mut skipped, mut found) = (start.clone(), start.clone(), [0; DRAWS]);
                fill(cpu, &mut filled, Fractions, &mut found);
                skip(cpu, &mut skipped, DRAWS as u128);
                assert!(found == expected, "{zeros} after {ahead} steps on {}", cpu.kernel());
                assert_eq!([&filled, &skipped], [&end; 2]);
            }
        }
    }
}

//! The rings against the reference, for every register of the table and on every shape of vector.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::trinomial::TABLE;
use super::*;
use crate::kernel::clmul::Clmul;

fn every_trinomial() -> impl Iterator<Item = Trinomial> {
    TABLE.into_iter().flat_map(|(degree, _)| Trinomial::of_degree(degree))
}

fn random_state(trinomial: Trinomial, dice: &mut Xoshiro256PlusPlus) -> Vec<u64> {
    let mut words: Vec<u64> = (0..trinomial.words()).map(|_| dice.random()).collect();
    words[0] |= 1;
    words[trinomial.words() - 1] &= trinomial.last_word_mask();
    words
}

fn single<R: Registers>(cpu: Cpu, trinomial: Trinomial, state: &[u64]) -> R {
    R::new(cpu, [(trinomial, state.to_vec())].into_iter())
}

#[test]
fn every_register_follows_the_reference_for_several_laps() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
    for trinomial in every_trinomial() {
        let state = random_state(trinomial, &mut dice);
        let mut reference: Reference = single(Cpu::Reference, trinomial, &state);
        let mut rings: Vec<WordParallel> = Cpu::fast().map(|cpu| single(cpu, trinomial, &state)).collect();
        for room in [32, 1000, 4000, 2500] {
            let skipped = dice.random_range(0..70);
            let mut expected = vec![0; room / 32 * 32 - skipped % 32];
            reference.skip(skipped as u128);
            let before = reference.states();
            reference.generate(&mut expected);
            for rings in &mut rings {
                let mut found = vec![0; room];
                rings.skip(skipped as u128);
                assert!(rings.states() == before, "{trinomial}");
                let count = rings.generate(&mut found);
                assert!(found[..count] == expected, "{trinomial}");
            }
        }
    }
}

#[test]
fn jumps_agree_with_steps_and_with_the_reference() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(2);
    for trinomial in every_trinomial().filter(|trinomial| trinomial.degree < 10_000) {
        let state = random_state(trinomial, &mut dice);
        let mut stepped: Reference = single(Cpu::Reference, trinomial, &state);
        stepped.generate(&mut [0; 1501]);
        for outputs in [0, 1501, dice.random::<u128>() >> dice.random_range(0..128), u128::MAX] {
            let mut reference: Reference = single(Cpu::Reference, trinomial, &state);
            reference.skip(outputs);
            assert!(outputs != 1501 || reference.states() == stepped.states(), "{trinomial}");
            for clmul in Clmul::available() {
                let found = jump::jump(clmul, trinomial, &state, outputs);
                assert!(found == reference.states()[0], "{trinomial} by {outputs}");
            }
        }
    }
}

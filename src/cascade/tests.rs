//! The rings against the reference, for every register of the table and on every shape of vector.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::jump;
use super::lanes::word_parallel::{Past, RingBuffer, Sum, TILE};
use super::lanes::{self, WordParallel};
use super::reference::Reference;
use super::registers::Registers;
use super::trinomial::{TABLE, Trinomial};
use crate::kernel::Cpu;
use crate::kernel::clmul::Clmul;
use crate::text::checkpoint::Writer;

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
fn every_ring_follows_the_reference_for_several_laps() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
    for trinomial in every_trinomial() {
        let least = lanes::least_squarings(trinomial);
        let mut reference: Reference = single(Cpu::Reference, trinomial, &random_state(trinomial, &mut dice));
        let mut words = vec![0; trinomial.words()];
        reference.generate(&mut words);
        let mut expected = vec![[0; TILE]; 3 * RingBuffer::bytes(trinomial, least.max(3)) / (8 * TILE)];
        reference.generate(expected.as_flattened_mut());

        for (cpu, squarings) in Cpu::fast().flat_map(|cpu| (least..=least.max(3)).map(move |s| (cpu, s))) {
            let rings = &mut [RingBuffer::new(Past { trinomial, words: words.clone() }, squarings)];
            let mut found = vec![[0; TILE]; expected.len()];
            for tiles in found.chunks_mut(dice.random_range(1..9)) {
                cpu.run(Sum { rings, tiles, doubles: false });
            }
            assert!(found == expected, "{trinomial}, squared {squarings} times");
            assert!(found.as_flattened().ends_with(&rings[0].past().words), "{trinomial}");
        }
    }
}

#[test]
fn every_register_gives_back_its_state() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(3);
    for trinomial in every_trinomial() {
        let state = random_state(trinomial, &mut dice);
        let mut reference: Reference = single(Cpu::Reference, trinomial, &state);
        let mut fast: WordParallel = single(Cpu::Portable, trinomial, &state);
        for outputs in [0, 1, 30, 1, 77, 500] {
            reference.skip(outputs);
            fast.skip(outputs);
            assert!(fast.states() == reference.states(), "{trinomial}");
        }
    }
}

#[test]
fn jumps_agree_with_steps_and_with_the_reference() {
    let mut dice = Xoshiro256PlusPlus::seed_from_u64(2);
    for trinomial in every_trinomial().filter(|trinomial| trinomial.degree < 3000) {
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

#[test]
fn a_checkpoint_with_an_impossible_register_is_refused() {
    let restore = |words: &[u64]| {
        let mut fields = Writer::new("cascade:89=38");
        fields.numbers("register89", words);
        crate::restore(fields.finish()).map(|mut engine| engine.draw::<u64>())
    };
    assert_eq!(restore(&[7, (1 << 25) - 1]), Ok(7));
    for words in [&[0, 0][..], &[7, 1 << 25], &[7]] {
        assert!(restore(words).unwrap_err().to_string().contains("register89"), "{words:?}");
    }
}

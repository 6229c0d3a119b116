//! The plain states against the references, however a program mixes them.

use luxrand::plain::{Mixmax17, Ranlux};
use luxrand::{Builder, Engine, Kernel, Native, Seed};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Dice;

const WORD: u64 = (1 << 48) - 1;
const P: u64 = (1 << 61) - 1;
const LUXURIES: [u64; 10] = [24, 25, 48, 49, 97, 218, 223, 404, 778, 2048];

/// Subtract with borrow as Marsaglia and Zaman define it: 24 digits, oldest first, and the borrow.
#[derive(Clone, Debug, PartialEq)]
struct Definition(std::collections::VecDeque<i64>, i64);

impl Definition {
    fn of(state: &Ranlux) -> Self {
        let digits = state.words.iter().flat_map(|&word| [word as i64 & 0xff_ffff, word as i64 >> 24]);
        Self(digits.collect(), state.borrow.into())
    }

    fn step(&mut self, digits: u64) {
        for _ in 0..digits {
            let difference = self.0[14] - self.0[0] - self.1;
            self.0.pop_front();
            self.0.push_back(difference.rem_euclid(1 << 24));
            self.1 = (difference < 0).into();
        }
    }
}

/// Many of these have runs of zeros or ones, through which borrows travel far. A few are fixed points.
fn any_window(dice: &mut Dice) -> Ranlux {
    let (plain, rare) = (dice.random_range(0..3), [0.0, 0.1, 0.5][dice.random_range(0..3)]);
    let word = |_| match plain {
        0 if !dice.random_bool(rare) => 0,
        1 if !dice.random_bool(rare) => WORD,
        _ => dice.random::<u64>() & WORD,
    };
    Ranlux::new(std::array::from_fn(word), dice.random())
}

/// A state that a careless comparison would take for this one.
fn look_alike(dice: &mut Dice, mut state: Ranlux) -> Ranlux {
    match dice.random_range(0..3) {
        0 => state.borrow ^= 1,
        1 => state.words[dice.random_range(0..12)] ^= 1 << dice.random_range(0..48),
        // Its twin, which nearly always has the same future.
        _ if state.borrow == 1 => (state.words[0], state.borrow) = (state.words[0] + 1, 0),
        _ => (state.words[0], state.borrow) = (state.words[0].wrapping_sub(1), 1),
    }
    Ranlux::new(state.words, state.borrow == 1)
}

fn draw_blocks(state: &mut Ranlux, p: u64, stepped_by_caller: bool, blocks: usize) {
    let mut definition = Definition::of(state);
    for _ in 0..blocks {
        let slot = state.slot;
        if stepped_by_caller {
            state.advance(24);
            state.discard(p);
        } else {
            state.next_block(p);
        }
        definition.step(p);
        assert_eq!(Definition::of(state), definition, "p = {p}");
        assert_eq!((state.cursor, u64::from(state.slot)), (0, (u64::from(slot) + p) % 24));
    }
}

#[test]
fn ranlux_is_exact_whatever_is_done_between_blocks() {
    let mut dice = Dice::seed_from_u64(18);
    for engines in [1, 2, 8, 9, 30] {
        let mut states: Vec<_> = (0..engines).map(|_| (any_window(&mut dice), 223, false)).collect();
        let mut saved = states.clone();
        for _ in 0..500 {
            let (i, j) = (dice.random_range(0..engines), dice.random_range(0..engines));
            let blocks = [1, 1, 3, 20, 150][dice.random_range(0..5)];
            match dice.random_range(0..16) {
                0 => states[i].0 = any_window(&mut dice),
                1 => states[i] = states[j],
                2 => saved[i] = states[i],
                3 => states[i] = saved[j],
                4 => states[i].1 = LUXURIES[dice.random_range(0..LUXURIES.len())],
                5 => states[i].2 ^= true,
                6 | 7 => states[i] = (look_alike(&mut dice, states[j].0), states[j].1, states[j].2),
                8 => {
                    let (state, p, by_caller) = &mut states[i];
                    std::thread::scope(|scope| {
                        drop(scope.spawn(|| draw_blocks(state, *p, *by_caller, blocks)))
                    });
                }
                _ => {}
            }
            let (state, p, by_caller) = &mut states[i];
            draw_blocks(state, *p, *by_caller, blocks);
        }
    }
}

#[test]
fn rewinding_finds_every_window_that_was_passed() {
    let mut dice = Dice::seed_from_u64(19);
    for _ in 0..1500 {
        let mut state = any_window(&mut dice);
        let mut passed = vec![Definition::of(&state)];
        for _ in 0..4 {
            let digits = [dice.random_range(0..=24), 24, dice.random_range(24..120)][dice.random_range(0..3)];
            if dice.random() {
                state.advance(digits.into())
            } else {
                state.next_block(digits)
            }
            for _ in 0..digits {
                let mut next = passed[passed.len() - 1].clone();
                next.step(1);
                passed.push(next);
            }
            for (back, expected) in passed.iter().rev().take(25).enumerate() {
                let rewound = state.rewound(back);
                assert_eq!(&Definition::of(&rewound), expected, "{back} digits before {state:?}");
                assert_eq!(rewound.slot as usize, (passed.len() - 1 - back) % 24);
            }
        }
    }
}

#[test]
fn ranlux_seeds_and_jumps_as_the_buffered_engines_do() {
    for (mut state, spec, seed) in [
        (Ranlux::seeded(0, 5), "ranluxpp", Seed::from(0).stream(5)),
        (Ranlux::ranluxpp(0), "root-ranluxpp", Seed::from(0)),
    ] {
        let mut engine = luxrand::open(spec, seed).unwrap();
        (0..1000).for_each(|_| assert_eq!(state.next_f64(2048), engine.draw::<f64>()));
        state.advance(2048 << 100);
        engine.skip(12 << 100);
        (0..100).for_each(|_| assert_eq!(state.next_word(2048), engine.draw::<Native>()));
    }
}

fn mixmax_reference(state: &Mixmax17) -> Engine {
    let words = state.words.map(|word| word.to_string()).join(" ");
    let text = format!("MixMaxRng-begin 1 {words} {} {} MixMaxRng-end", state.cursor, state.sum);
    Builder::new("clhep-mixmax").kernel(Kernel::Reference).load(text).unwrap()
}

fn draw_outputs(state: &mut Mixmax17, outputs: usize) {
    let mut reference = mixmax_reference(state);
    (0..outputs).for_each(|_| assert_eq!(state.next_word(), reference.draw::<Native>()));
    assert_eq!(mixmax_reference(state).export("put").unwrap(), reference.export("put").unwrap());
}

#[test]
fn mixmax_is_exact_whatever_is_done_between_blocks() {
    let mut dice = Dice::seed_from_u64(20);
    for engines in [1, 4, 5] {
        let mut states = vec![Mixmax17::seeded([0; 4]); engines];
        let mut saved = states.clone();
        for _ in 0..200 {
            let (i, j) = (dice.random_range(0..engines), dice.random_range(0..engines));
            let outputs = [1, 16, 50, 400, 6000][dice.random_range(0..5)];
            match dice.random_range(0..12) {
                0 => states[i] = Mixmax17::seeded(dice.random()),
                1 => states[i] = states[j],
                2 => saved[i] = states[i],
                3 => states[i] = saved[j],
                // Look-alikes: the same sum of other words, and the same outputs with another sum.
                4 => {
                    states[i] = states[j];
                    states[i].words.swap(dice.random_range(0..17), dice.random_range(0..17));
                }
                5 => {
                    states[i] = states[j];
                    states[i].words[0] = (states[i].words[0] + 1) % P;
                    states[i].sum = states[i].sum % P + 1;
                }
                6 => std::thread::scope(|scope| drop(scope.spawn(|| draw_outputs(&mut states[i], outputs)))),
                _ => {}
            }
            draw_outputs(&mut states[i], outputs);
        }
    }
}

#[test]
fn fields_out_of_range_give_words_in_range() {
    let mut ranlux =
        Ranlux { words: [u64::MAX - 1; 12], borrow: 7, cursor: 99, slot: u32::MAX, history: u32::MAX };
    let mut mixmax = Mixmax17 { words: [u64::MAX; 17], sum: u64::MAX, cursor: 99 };
    assert!(ranlux.rewound(24).words.iter().all(|&word| word <= WORD));
    assert!((0..5000).all(|_| ranlux.next_word(223) <= WORD && mixmax.next_word() <= P + 2));
}

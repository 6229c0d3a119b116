//! The functions without a state give what the engine gives.

use luxrand::rand_core::{Rng, SeedableRng};
use luxrand::{Normal, Ranluxpp, ranluxpp_f64_at, ranluxpp_normal_at};
use rayon::prelude::*;

#[test]
fn they_equal_the_engine_at_any_seed_stream_and_position() {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(28);
    let mut any = || match random.next_u32() % 8 {
        0 => 0,
        1 => u64::MAX - u64::from(random.next_u32() % 30),
        _ => random.next_u64() >> (random.next_u32() % 64),
    };
    let mut place = [0; 3];
    for round in 0..600 {
        // Programs mostly change one of the three at a time.
        place[any() as usize % 3] = any();
        let [seed, stream, position] = place;
        let length = [0, 1, 3, 12, 13, 100, 109, 250, 1201][round % 9];

        let mut rng = Ranluxpp::new(seed, stream);
        rng.skip(position.into());
        let mut twin = rng.clone();
        let mut found = vec![0.0; length];
        ranluxpp_f64_at(seed, stream, position, &mut found);
        assert!(found.iter().all(|&x| x == rng.draw::<f64>()), "{length} at {place:?}");
        ranluxpp_normal_at(seed, stream, position, &mut found);
        assert!(found.iter().all(|&z| z == twin.draw::<Normal>()), "{length} at {place:?}");
    }
}

/// The recipe of `docs/parallel.md`.
#[test]
fn events_on_one_thread_and_on_two_agree() {
    let energies = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let energy = |event| {
            let mut kicks = [0.0; 100];
            ranluxpp_normal_at(7, event, 0, &mut kicks);
            kicks.iter().map(|kick| kick * kick).sum::<f64>()
        };
        pool.install(|| (0..1000u64).into_par_iter().map(energy).collect::<Vec<f64>>())
    };
    assert_eq!(energies(1), energies(2));
}

/// The first fill of a stream takes a way of its own, and may stop within a block.
#[test]
fn a_first_fill_of_any_length_leaves_the_engine_where_draws_would() {
    for spec in ["ranluxpp", "ranluxpp:luxury=0", "ranluxpp:luxury=101"] {
        for length in 0..220 {
            let mut filling = luxrand::open(spec, luxrand::Seed::from(3).stream(300 * length)).unwrap();
            filling.skip((length % 3 * 17).into());
            let mut singly = filling.clone();
            let mut found = vec![0.0f64; length as usize];
            filling.fill(&mut found);
            assert!(found.iter().all(|&x| x == singly.draw::<f64>()), "{length} of {spec}");
            assert_eq!(filling.checkpoint(), singly.checkpoint());
            assert!((0..30).all(|_| filling.draw::<u64>() == singly.draw::<u64>()));
        }
    }
}

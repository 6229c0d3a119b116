//! Variates use up one sequence with all other draws, however a program asks for them.

use std::fmt::Debug;

use luxrand::{
    Below, Builder, Direction, Draw, Engine, ErrorKind, Exponential, Kernel, Normal, Open, Poisson, Ranluxpp,
    Seed, Skipping, Variate,
};

const LENGTHS: [usize; 9] = [0, 1, 4, 5, 17, 97, 515, 1500, 3];

/// The ways to take a variate, whether it has parameters or not.
struct Ways<'a, V> {
    draw: &'a dyn Fn(&mut Engine) -> V,
    fill: &'a dyn Fn(&mut Engine, &mut [V]),
    discard: &'a dyn Fn(&mut Engine, u128),
}

fn agree<V: Copy + Default + PartialEq + Debug>(start: &Engine, ways: Ways<V>) {
    let spec = start.spec();
    let [mut singly, mut filling, mut skipping] = [0; 3].map(|_| start.clone());
    for length in LENGTHS {
        let expected: Vec<V> = (0..length).map(|_| (ways.draw)(&mut singly)).collect();
        let mut found = vec![V::default(); length];
        (ways.fill)(&mut filling, &mut found);
        assert!(found == expected, "{spec}: a fill of {length}");
        (ways.discard)(&mut skipping, length as u128);

        let next = singly.draw::<f32>();
        assert_eq!([filling.draw::<f32>(), skipping.draw::<f32>()], [next; 2], "{spec}: after {length}");
        if length == 97 {
            singly = luxrand::restore(singly.checkpoint().unwrap()).unwrap();
        }
    }
}

fn draws_agree<D: Draw<Value: PartialEq + Debug>>(start: &Engine) {
    agree(
        start,
        Ways { draw: &Engine::draw::<D>, fill: &Engine::fill_as::<D>, discard: &Engine::discard::<D> },
    );
}

fn variates_agree<V: Variate<Value: PartialEq + Debug>>(start: &Engine, variate: V) {
    let ways = Ways {
        draw: &|rng| rng.draw_from(variate),
        fill: &|rng, out| rng.fill_from(variate, out),
        discard: &|rng, n| rng.discard_from(variate, n),
    };
    agree(start, ways);
}

#[test]
fn draws_fills_skips_and_checkpoints_agree_on_every_engine() {
    for entry in luxrand::catalog() {
        let rng = luxrand::open(entry.examples[0], Seed::default()).unwrap();
        if rng.skipping() == Skipping::Impossible {
            continue;
        }
        draws_agree::<Normal>(&rng);
        draws_agree::<Exponential<f32>>(&rng);
        draws_agree::<Direction>(&rng);
        variates_agree(&rng, Normal::<f32>::scaled(-3.0, 0.1).unwrap());
        variates_agree(&rng, Exponential::<f64>::scaled(0.3).unwrap());
        for n in [6, 1 << 20, u64::MAX] {
            variates_agree(&rng, Below::new(n).unwrap());
        }
        for mean in [3.5, 40.0] {
            variates_agree(&rng, Poisson::new(mean).unwrap());
        }
    }
}

#[test]
fn a_long_fill_is_the_same_on_every_kernel() {
    let values = |kernel| {
        let mut rng = Builder::new("ranluxpp").kernel(kernel).open(3).unwrap();
        let mut values = vec![0.0; 20_001];
        rng.draw::<u32>();
        rng.fill_from(Normal::<f64>::scaled(0.1, 0.7).unwrap(), &mut values);
        values
    };
    let mut rng = Ranluxpp::new(3, 0);
    rng.draw::<u32>();
    let expected: Vec<f64> = (0..20_001).map(|_| 0.1 + 0.7 * rng.draw::<Normal>()).collect();
    for kernel in Kernel::available() {
        assert!(values(kernel) == expected, "{kernel}");
    }
}

#[test]
fn each_variate_is_of_the_open_draw_that_it_replaces() {
    // The last two lay their outputs out in a way of their own, or have bits that are not their native value.
    for spec in ["ranluxpp", "halton", "clhep-ranecu", "sibidanov-ranluxpp", "gsl-ranlxd2"] {
        let mut rng = luxrand::open(spec, Seed::default()).unwrap();
        let mut uniform = rng.clone();
        for _ in 0..300 {
            assert_eq!(rng.draw::<f32>(), uniform.draw::<f32>());
            let exact = -(-uniform.draw::<Open>()).ln_1p();
            assert!((rng.draw::<Exponential>() / exact - 1.0).abs() < 1e-15, "{spec}");
            assert_eq!(rng.draw::<Normal<f32>>(), uniform.draw::<Normal>() as f32);

            assert_eq!(rng.draw::<Direction>()[2], 2.0 * uniform.draw::<Open>() - 1.0);
            uniform.draw::<Open>();
            assert_eq!(rng.draw_from(Poisson::new(0.0).unwrap()), 0);
            uniform.draw::<Open>();

            // A power of two takes the leading bits, and 2^20 needs 52 of them.
            let leading = (uniform.draw::<Open>() * f64::from(1 << 20)) as u64;
            uniform.discard::<Open>((52u32.div_ceil(uniform.output_bits()) - 1).into());
            assert_eq!(rng.draw_from(Below::new(1 << 20).unwrap()), leading, "{spec}");
        }
    }
}

#[test]
fn the_tails_end_where_the_width_does() {
    for (spec, tails) in [
        ("std-ranlux24", "[-5.42, 5.42]"),
        ("ranluxpp", "[-7.87, 7.87]"),
        ("mixmax", "[-8.21, 8.21]"),
        ("clhep-ranecu", "[-6.06, 5.37]"),
    ] {
        assert_eq!(format!("{:.2?}", luxrand::open(spec, 1).unwrap().normal_tails()), tails);
    }
}

#[test]
fn bad_parameters_are_named() {
    for (error, says) in [
        (Below::new(0).unwrap_err(), "n is 0"),
        (Poisson::new(-1.0).unwrap_err(), "mean is -1.0"),
        (Poisson::new(f64::NAN).unwrap_err(), "mean is NaN"),
        (Poisson::new(Poisson::MAX_MEAN.next_up()).unwrap_err(), "from 0 to 1e9"),
        (Normal::<f64>::scaled(f64::INFINITY, 1.0).unwrap_err(), "mean is inf"),
        (Normal::<f32>::scaled(0.0, -1.0).unwrap_err(), "width is -1.0"),
        (Exponential::<f64>::scaled(f64::NAN).unwrap_err(), "mean is NaN"),
    ] {
        assert!(error.kind() == ErrorKind::Parameter && error.to_string().contains(says), "{error}");
    }
}

#[cfg(feature = "rayon")]
#[test]
fn threads_give_the_sequential_variates() {
    const COUNT: usize = 100_003;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let [mut one, mut many] = [0; 2].map(|_| Ranluxpp::new(5, 2));

    let [mut expected, mut found] = [0; 2].map(|_| vec![0.0; COUNT]);
    one.fill_as::<Normal>(&mut expected);
    pool.install(|| many.par_fill_as::<Normal>(&mut found));
    assert!(found == expected);

    let [mut expected, mut found] = [0; 2].map(|_| vec![[0.0; 3]; COUNT]);
    one.fill_as::<Direction>(&mut expected);
    pool.install(|| many.par_fill_as::<Direction>(&mut found));
    assert!(found == expected);

    let below = Below::new(1 << 40).unwrap();
    let [mut expected, mut found] = [0; 2].map(|_| vec![0; COUNT]);
    one.fill_from(below, &mut expected);
    pool.install(|| many.par_fill_from(below, &mut found));
    assert!(found == expected);
    assert_eq!(one.checkpoint(), many.checkpoint());
}

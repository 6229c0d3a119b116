//! Long fills on the widest kernel against the portable one.
//!
//! This leaves out the references, so that it suits a slow emulator. `LUXRAND_TEST_KERNEL` insists on a kernel.

use std::fmt::Debug;

use luxrand::{Builder, Draw, Kernel, Native, Open, Seed};

fn widest() -> Kernel {
    std::env::var("LUXRAND_TEST_KERNEL").map_or_else(|_| Kernel::auto(), |name| name.parse()).unwrap()
}

fn agree<D: Draw<Value: PartialEq + Debug>>(count: usize, specs: &[&str]) {
    for spec in specs {
        let [expected, found] = [Kernel::Portable, widest()].map(|kernel| {
            let mut rng = Builder::new(spec).kernel(kernel).open(Seed::default()).unwrap();
            let mut values = vec![D::Value::default(); count];
            rng.skip(100_003);
            rng.fill_as::<D>(&mut values);
            values.extend((0..600).map(|_| rng.draw::<D>()));
            values
        });
        assert_eq!(found.iter().zip(&expected).position(|(a, b)| a != b), None, "{spec} on {}", widest());
    }
}

#[test]
fn ranlux() {
    agree::<f64>(
        8000,
        &["ranluxpp", "clhep-ranluxpp", "sibidanov-ranluxpp", "gsl-ranlxs0", "luscher-ranlxd"],
    );
    agree::<f32>(8000, &["james-ranlux", "luscher-ranlxs"]);
    agree::<Native>(4000, &["std-ranlux24", "std-ranlux48", "gsl-ranlxd2"]);
    agree::<Open>(4000, &["luscher-ranlxd"]);
    agree::<u64>(2000, &["ranluxpp:luxury=0", "gsl-ranlux"]);
}

#[test]
fn mixmax() {
    agree::<f64>(30_000, &["mixmax:n=17", "clhep-mixmax", "clhep-mixmax-legacy", "boost-mixmax"]);
    agree::<u32>(8000, &["mixmax:n=10", "mixmax:n=60", "mixmax:n=88", "mixmax:n=120"]);
}

#[test]
fn registers_and_fields() {
    agree::<u64>(70_000, &["cascade", "cascade:3=1,127=126,521=32"]);
    agree::<Native>(3000, &["inversive", "inversive:poly=0x80000009,alpha=0x644bf41e,beta=0x45d48dae"]);
}

#[test]
fn a_build_without_an_assembler_says_so() {
    if option_env!("CC") == Some("false") {
        assert!(!widest().uses_assembly());
    }
    assert!(!Kernel::Portable.uses_assembly());
}

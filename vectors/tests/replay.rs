//! Every known answer, on every kernel of this CPU.
//!
//! Two variables suit a slow emulator. `LUXRAND_TEST_KERNEL` insists on one kernel, and `LUXRAND_TEST_SAMPLE` keeps only
//! the longest answer of each engine and variate, which is the one that starts the widest lanes.

use std::collections::BTreeMap;
use std::env;

use luxrand::{Kernel, Purpose};
use luxrand_vectors::{Answer, answers};

fn longest_of_each_engine(mut answers: Vec<Answer>) -> Vec<Answer> {
    let subject = |answer: &Answer| {
        let variate = answer.variate().and_then(|variate| variate.split(':').next());
        variate.unwrap_or(answer.name()).to_owned()
    };
    answers.sort_by_key(|answer| answer.count);
    let by_name = answers.into_iter().map(|answer| (subject(&answer), answer));
    by_name.collect::<BTreeMap<_, _>>().into_values().collect()
}

#[test]
fn every_kernel_gives_the_known_answers() {
    let kernels: Vec<Kernel> = match env::var("LUXRAND_TEST_KERNEL") {
        Ok(name) => vec![name.parse().unwrap()],
        Err(_) => Kernel::available().filter(|&kernel| kernel != Kernel::Reference).collect(),
    };
    let answers = if env::var_os("LUXRAND_TEST_SAMPLE").is_some() {
        longest_of_each_engine(answers())
    } else {
        answers()
    };
    println!("replaying {} answers on {kernels:?}, and on no other kernel", answers.len());
    let faults: Vec<_> = answers.iter().flat_map(|answer| answer.replay(&kernels).unwrap()).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_pseudorandom_engine_has_answers() {
    let answers = answers();
    for entry in luxrand::catalog().filter(|entry| entry.purpose != Purpose::Special) {
        assert!(answers.iter().any(|answer| answer.name() == entry.name), "{}", entry.name);
    }
}

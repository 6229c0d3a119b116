//! The comparison of one of the host's types with ours.

use super::abi::Type;
use super::state::State;

/// The seeds that GSL treats specially, among others.
const SEEDS: [u64; 6] = [0, 4357, 0x7654_3210, 0xfedc_ba98, 0x0123_4567_89ab_cdef, u64::MAX];
/// These cross several blocks, but too few to start the look-ahead.
const DRAWS: usize = 60;

pub fn agrees<S: State>(host: &Type, p: u32) -> bool {
    if (host.size, host.min, host.max) != (size_of::<S>(), 0, S::RANGE - 1) {
        return false;
    }
    // The filling shows which bytes a function leaves as they were.
    let [mut theirs, mut ours] = [(); 2].map(|()| vec![0xa5a5_a5a5_a5a5_a5a5_u64; size_of::<S>() / 8]);
    // SAFETY: both have the size and the alignment of the state, whose fields can hold any bits.
    SEEDS.into_iter().all(|seed| unsafe {
        (host.functions.set)(theirs.as_mut_ptr().cast(), seed);
        (*ours.as_mut_ptr().cast::<S>()).set(seed, p);
        theirs == ours
            && (0..DRAWS).all(|n| {
                let state = theirs.as_mut_ptr().cast();
                let value = (*ours.as_mut_ptr().cast::<S>()).draw();
                let same = match n % 5 {
                    0 => value.map(S::integer) == Some((host.functions.get)(state)),
                    _ => value == Some((host.functions.get_double)(state)),
                };
                same && theirs == ours
            })
    })
}

//! What the GSL adapter in `gsl/` needs beyond the public interface.

use std::mem::MaybeUninit;

use luxrand::stand_ins::gsl::ranlux_first_block;

/// The first 24 values of `gsl_rng_ranlux` and `gsl_rng_ranlux389`.
///
/// Nothing is discarded before them, so stock GSL has them sooner than a buffered engine can be seeded.
/// `gsl/state.h` declares this function as hidden, which keeps it out of the shared libraries' exports.
///
/// cbindgen:ignore
#[unsafe(no_mangle)]
extern "C" fn luxrand_gsl_first_block(seed: u64, values: &mut MaybeUninit<[[f64; 2]; 12]>) {
    let fraction = |digit: u64| f64::from(digit as i32 & 0xff_ffff) / f64::from(1 << 24);
    values.write(ranlux_first_block(seed).map(|word| [fraction(word), fraction(word >> 24)]));
}

//! The rivals that a registry ships: those of `rivals.cc`, and a crate.

use luxrand::rand_core::{Rng, SeedableRng};
use luxrand_measure::timing::Contender;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::row::Rival;

macro_rules! foreign {
    ($($rival:ident = $symbol:ident, $name:literal;)*) => {$(
        #[doc = $name]
        pub fn $rival() -> Rival {
            unsafe extern "C" {
                fn $symbol(out: *mut u64, size: usize, calls: u64);
            }
            Rival::new($name, |size| {
                // SAFETY: the function writes `size` values of 8 bytes, for which the slice has room. Its
                // engine is static, and contenders run on one thread.
                Contender::repeating(size, move |buffer, calls| unsafe { $symbol(buffer[..size].as_mut_ptr(), size, calls) })
            })
        }
    )*};
}

foreign! {
    mt19937_64 = rival_mt19937_64, "std::mt19937_64";
    ranlux24 = rival_ranlux24, "libstdc++";
    ranlux48 = rival_ranlux48, "libstdc++";
    ranlux24_base = rival_ranlux24_base, "libstdc++";
    ranlux48_base = rival_ranlux48_base, "libstdc++";
    gsl_ranlux = rival_gsl_ranlux, "GSL";
    gsl_ranlux389 = rival_gsl_ranlux389, "GSL";
    gsl_ranlxs0 = rival_gsl_ranlxs0, "GSL";
    gsl_ranlxs2 = rival_gsl_ranlxs2, "GSL";
    gsl_ranlxd1 = rival_gsl_ranlxd1, "GSL";
    gsl_ranlxd2 = rival_gsl_ranlxd2, "GSL";
    clhep_ranlux0 = rival_clhep_ranlux0, "CLHEP 2.1";
    clhep_ranlux4 = rival_clhep_ranlux4, "CLHEP 2.1";
    clhep_ranlux64 = rival_clhep_ranlux64, "CLHEP 2.1";
    clhep_ranecu = rival_clhep_ranecu, "CLHEP 2.1";
    clhep_james = rival_clhep_james, "CLHEP 2.1";
    boost_ranlux3 = rival_boost_ranlux3, "Boost";
    boost_ranlux4 = rival_boost_ranlux4, "Boost";
    boost_scaled = rival_boost_scaled, "Boost, scaled";
    boost_uniform = rival_boost_uniform, "Boost";
    std_normal = rival_std_normal, "std::normal_distribution";
    gsl_direction = rival_gsl_direction, "gsl_ran_dir_3d on taus2";
    philox_events = rival_philox_events, "Random123's Philox4x32-10";
}

/// Doubles from `rand_xoshiro`.
pub fn xoshiro() -> Rival {
    #[inline(never)]
    fn fill(rng: &mut Xoshiro256PlusPlus, out: &mut [u64]) {
        out.fill_with(|| ((rng.next_u64() >> 11) as f64 * (f64::EPSILON / 2.0)).to_bits());
    }
    Rival::new("xoshiro256++", |size| {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        Contender::new(size, move |buffer| fill(&mut rng, &mut buffer[..size]))
    })
}

//! What Luxrand's own adapters need of each upstream's plain state. It is no part of the stable Rust API.

/// CLHEP's and ROOT's RANLUX and MIXMAX engines. That of MIXMAX is [`Mixmax17`](crate::plain::Mixmax17) itself.
pub mod clhep {
    pub use crate::upstream::clhep::ranlux::plain::RanluxEngine;
    pub use crate::upstream::clhep::ranlux64::engine::{Ranlux64Engine, ranlux64_next_block};
    pub use crate::upstream::clhep::ranluxpp::RanluxppEngine;
    pub use crate::upstream::clhep::stand_in::{SeedingCall, StandIn};
    pub use crate::upstream::root::stand_in::RootStandIn;
}

/// GSL's RANLUX types.
pub mod gsl {
    pub use crate::ranlux::plain::ahead::RanluxAhead;
    pub use crate::upstream::gsl::ranlux::{ranlux_first_block, ranlux_seeded};
    pub use crate::upstream::gsl::ranlx::{ranlxd_seeded, ranlxs_seeded};
}

/// James's RANLUX, as CERNLIB and EGSnrc have it.
pub mod james {
    pub use crate::upstream::james::replacement::{Edition, JamesGenerator};
}

/// The thread's look-ahead, for which the preloaded library has predictors of its own.
pub mod look_ahead {
    pub use crate::look_ahead::{FreeAtExit, HoldsState, LookAhead, Predictor, try_boxed, vectorize};
}

/// Lüscher's ranlxs and ranlxd.
pub mod luscher {
    pub use crate::upstream::luscher::replacement::LuscherGenerator;
}

/// CLHEP's `RanecuEngine` and `HepJamesRandom`.
pub mod ranecu_ranmar {
    pub use crate::ranecu::pair::flat as ranecu_flat;
    pub use crate::ranecu::step::draw as ranecu_draw;
    pub use crate::ranmar::ahead::RanmarAhead;
    pub use crate::upstream::clhep::james::plain::Ranmar;
    pub use crate::upstream::clhep::ranecu::plain::Ranecu;
}

/// The C++ standard's RANLUX engines.
pub mod standard {
    pub use crate::upstream::cxx::plain::seeded;
}

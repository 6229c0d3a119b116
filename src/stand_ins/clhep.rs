//! CLHEP's and ROOT's RANLUX and MIXMAX engines. That of MIXMAX is [`Mixmax17`](crate::plain::Mixmax17) itself.

pub use crate::clhep_words::{RootStandIn, Route, StandIn};
pub use crate::ranlux::upstream::clhep::plain::RanluxEngine;
pub use crate::ranlux::upstream::ranlux64::plain::{Ranlux64Engine, ranlux64_next_block};
pub use crate::ranlux::upstream::ranluxpp::RanluxppEngine;

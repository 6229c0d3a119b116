//! CLHEP's RANLUX, RANMAR and RANECU engines, in CLHEP itself and in Geant4's copy of it.
//!
//! The dynamic linker fills in a class's vtable by name, so member functions that we define under the host's
//! mangled names get the virtual calls as well as the direct ones. capi/cmake/Preload.cmake exports these names.

mod check;
mod classes;
mod engine;
mod host;
mod james;
mod ranecu;
mod ranlux;
mod ranlux64;
mod ranluxpp;

use std::ffi::c_int;

use classes::Classes;
use engine::Object;
use james::HepJamesRandom;
use ranecu::RanecuEngine;
use ranlux::RanluxEngine;
use ranlux64::Ranlux64Engine;
use ranluxpp::RanluxppEngine;

static RANLUX: Classes<RanluxEngine> = Classes::new(ranlux_flat);
static RANLUX64: Classes<Ranlux64Engine> = Classes::new(ranlux64_flat);
static RANLUXPP: Classes<RanluxppEngine> = Classes::new(ranluxpp_flat);
static JAMES: Classes<HepJamesRandom> = Classes::new(james_flat);
static RANECU: Classes<RanecuEngine> = Classes::new(ranecu_engine_flat);

macro_rules! members {
    ($($symbol:literal fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? = $classes:ident.$member:ident;)*) => {$(
        #[unsafe(export_name = $symbol)]
        unsafe extern "C" fn $name($($argument: $type),*) $(-> $result)? {
            // SAFETY: C++ calls a member function with an object of its class.
            unsafe { $classes.$member($($argument),*) }
        }
    )*};
}

members! {
    "_ZN5CLHEP12RanluxEngine4flatEv"
    fn ranlux_flat(this: *mut Object<RanluxEngine>) -> f64 = RANLUX.flat;
    "_ZN5CLHEP12RanluxEngine9flatArrayEiPd"
    fn ranlux_flat_array(this: *mut Object<RanluxEngine>, size: c_int, values: *mut f64) = RANLUX.flat_array;

    "_ZN5CLHEP14Ranlux64Engine4flatEv"
    fn ranlux64_flat(this: *mut Object<Ranlux64Engine>) -> f64 = RANLUX64.flat;

    "_ZN5CLHEP14RanluxppEngine4flatEv"
    fn ranluxpp_flat(this: *mut Object<RanluxppEngine>) -> f64 = RANLUXPP.flat;
    "_ZN5CLHEP14RanluxppEngine9flatArrayEiPd"
    fn ranluxpp_flat_array(this: *mut Object<RanluxppEngine>, size: c_int, values: *mut f64) = RANLUXPP.flat_array;
    "_ZN5CLHEP14RanluxppEngine7setSeedEli"
    fn ranluxpp_set_seed(this: *mut Object<RanluxppEngine>, seed: i64, luxury: c_int) = RANLUXPP.set_seed;

    "_ZN5CLHEP14HepJamesRandom4flatEv"
    fn james_flat(this: *mut Object<HepJamesRandom>) -> f64 = JAMES.flat;
    "_ZN5CLHEP14HepJamesRandom9flatArrayEiPd"
    fn james_flat_array(this: *mut Object<HepJamesRandom>, size: c_int, values: *mut f64) = JAMES.flat_array;

    "_ZN5CLHEP12RanecuEngine4flatEv"
    fn ranecu_engine_flat(this: *mut Object<RanecuEngine>) -> f64 = RANECU.flat;
}

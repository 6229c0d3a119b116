pub use luxrand_measure::table::*;

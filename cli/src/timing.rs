pub use luxrand_measure::timing::*;

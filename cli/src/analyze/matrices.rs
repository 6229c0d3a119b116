//! The matrices that `separation` and `spectrum` measure.

use luxrand_analysis::System;

use crate::failure::Result;
use crate::progress::Progress;

/// The matrices of James's three figures.
pub const MATRICES: [&str; 10] = [
    "ranluxpp",
    "mixmax:n=10,m=1,s=-1",
    "mixmax:n=16,m=1,s=6",
    "mixmax:n=44,m=1,s=0",
    "mixmax:n=88,m=1,s=1",
    "mixmax:n=256,m=1,s=-1",
    "mixmax:n=1000,m=1,s=0",
    "mixmax:n=8,m=0x20000000000001,s=0",
    "mixmax:n=17,m=0x1000000001,s=0",
    "mixmax:n=240,m=0x8000000000001,s=487013230256099140",
];

/// Measures the matrix of each spec, once all of them have been checked.
pub fn each_matrix<T>(specs: &[String], measure: fn(&System) -> T) -> Result<Vec<(System, T)>> {
    let systems = specs.iter().map(|spec| Ok(System::from_spec(spec)?)).collect::<Result<Vec<_>>>()?;
    let work = |system: &System| system.dimension().pow(2) as u64;
    let progress = Progress::new("", systems.iter().map(work).sum());
    let measured = systems.into_iter().map(|system| {
        progress.label(system.to_string());
        let result = measure(&system);
        progress.advance(work(&system));
        (system, result)
    });
    Ok(measured.collect())
}

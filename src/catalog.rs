//! The one list of engines that Rust, the command, C and Python all use.

use crate::error::{Error, Result, quoted};
use crate::generator::Entry;
use crate::spec::Spec;
use crate::text::join;
use crate::{cascade, inversive, matrix, mixmax, ranlux, textbook, upstream};

/// C programs see this order through `luxrand_catalog(i)`, so a new entry goes at the end.
static ENTRIES: &[Entry] = &[
    ranlux::native::ENTRY,
    upstream::root::ranluxpp::ENTRY,
    upstream::clhep::ranluxpp::ENTRY,
    upstream::sibidanov::ENTRY,
    upstream::cxx::RANLUX24,
    upstream::cxx::RANLUX48,
    upstream::cxx::RANLUX24_BASE,
    upstream::cxx::RANLUX48_BASE,
    upstream::boost::ranlux::RANLUX3,
    upstream::boost::ranlux::RANLUX4,
    upstream::gsl::ranlux::RANLUX,
    upstream::gsl::ranlux::RANLUX389,
    upstream::gsl::ranlx::RANLXS0,
    upstream::gsl::ranlx::RANLXS1,
    upstream::gsl::ranlx::RANLXS2,
    upstream::gsl::ranlx::RANLXD1,
    upstream::gsl::ranlx::RANLXD2,
    upstream::james::ENTRY,
    upstream::clhep::ranlux::ENTRY,
    upstream::root::trandom1::ENTRY,
    upstream::clhep::ranlux64::ENTRY,
    upstream::luscher::RANLXS,
    upstream::luscher::RANLXD,
    mixmax::native::ENTRY,
    upstream::clhep::mixmax::ENTRY,
    upstream::clhep::mixmax::LEGACY,
    upstream::boost::mixmax::ENTRY,
    upstream::root::mixmax::N17,
    upstream::root::mixmax::N240,
    upstream::root::mixmax::N256,
    cascade::native::ENTRY,
    upstream::clhep::ranecu::ENTRY,
    upstream::clhep::james::ENTRY,
    upstream::pythia::ENTRY,
    matrix::ENTRY,
    inversive::ENTRY,
    textbook::lcg::LCG,
    textbook::lcg::MINSTD,
    textbook::combined::ENTRY,
    textbook::midsquare::ENTRY,
    textbook::hybrid::ENTRY,
    textbook::halton::ENTRY,
    #[cfg(feature = "entropy")]
    textbook::entropy::ENTRY,
    upstream::lammps::ENTRY,
    upstream::egsnrc::ENTRY,
    upstream::corsika::ENTRY,
    upstream::james::REAL8,
];

/// Every engine. Those that a release adds come after those of earlier releases.
pub fn catalog() -> impl Iterator<Item = &'static Entry> + Clone {
    ENTRIES.iter()
}

/// The engine that a spec names. Its parameters are not checked.
pub fn lookup(spec: &str) -> Result<&'static Entry> {
    named(Spec::parse(spec)?.name)
}

pub(crate) fn named(name: &str) -> Result<&'static Entry> {
    catalog().find(|entry| entry.name == name).ok_or_else(|| {
        let names = join(catalog().map(|entry| entry.name), ", ");
        Error::spec(format!("unknown engine {}; the engines are {names}", quoted(name)))
    })
}

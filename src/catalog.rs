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
        let meant = join(resembling(name), " or ");
        let suggestion = if meant.is_empty() { meant } else { format!(" (did you mean {meant}?)") };
        let names = join(catalog().map(|entry| entry.name), ", ");
        Error::spec(format!("unknown engine {}{suggestion}; the engines are {names}", quoted(name)))
    })
}

/// The names that someone who typed `given` may have meant: those that meet the first of these rules that any meets.
fn resembling(given: &str) -> Vec<&'static str> {
    /// Fewer letters than this are part of too many names.
    const SHORTEST: usize = 4;
    let given = letters(given);
    // `RANLUX++` is `ranluxpp`, but for its spelling.
    let is_same = |name: &str| letters(name) == given;
    // `ranlxd1` lacks the library of `gsl-ranlxd1`, and `RanecuEngine` holds the generator of `clhep-ranecu`.
    let has_generator = |name: &str| {
        let generator = letters(name.split_once('-').map_or(name, |(_, generator)| generator));
        generator.len() >= SHORTEST && given.contains(&generator)
    };
    let is_part = |name: &str| given.len() >= SHORTEST && letters(name).contains(&given);
    let is_related = |name: &str| has_generator(name) || is_part(name);
    let is_mistyped = |name: &str| given.len() >= SHORTEST && differ_in_one_place(&letters(name), &given);

    let rules: [&dyn Fn(&str) -> bool; 3] = [&is_same, &is_related, &is_mistyped];
    let names = catalog().map(|entry| entry.name);
    let mut choices =
        rules.into_iter().map(|rule| names.clone().filter(|name| rule(name)).collect::<Vec<_>>());
    choices.find(|names| !names.is_empty()).unwrap_or_default()
}

/// A name's letters and digits in lower case, with `p` for `+`.
fn letters(name: &str) -> String {
    name.to_ascii_lowercase().replace('+', "p").chars().filter(char::is_ascii_alphanumeric).collect()
}

/// Whether two words agree but for at most two neighbouring letters.
fn differ_in_one_place(a: &str, b: &str) -> bool {
    let same_start = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let same_end = a.bytes().rev().zip(b.bytes().rev()).take_while(|(a, b)| a == b).count();
    same_start + same_end + 2 >= a.len().max(b.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_engines_of_release_0_2_keep_their_places() {
        let released = "ranluxpp root-ranluxpp clhep-ranluxpp sibidanov-ranluxpp std-ranlux24 std-ranlux48 \
            std-ranlux24-base std-ranlux48-base boost-ranlux3 boost-ranlux4 gsl-ranlux gsl-ranlux389 \
            gsl-ranlxs0 gsl-ranlxs1 gsl-ranlxs2 gsl-ranlxd1 gsl-ranlxd2 james-ranlux clhep-ranlux \
            root-trandom1 clhep-ranlux64 luscher-ranlxs luscher-ranlxd mixmax clhep-mixmax \
            clhep-mixmax-legacy boost-mixmax root-mixmax17 root-mixmax240 root-mixmax256 cascade \
            clhep-ranecu clhep-james pythia-ranmar matrix inversive lcg minstd combined-lcg \
            midsquare normal-hybrid halton entropy";
        let released = released.split(' ').filter(|&name| name != "entropy" || cfg!(feature = "entropy"));
        let released: Vec<&str> = released.collect();
        assert_eq!(Vec::from_iter(catalog().map(|entry| entry.name).take(released.len())), released);
    }

    #[test]
    fn an_unknown_name_gets_a_suggestion() {
        for (given, meant) in [
            ("ranlxd1", "gsl-ranlxd1 or luscher-ranlxd"),
            ("gsl_rng_ranlxs0", "gsl-ranlxs0 or luscher-ranlxs"),
            ("RANLUX++", "ranluxpp"),
            ("std::ranlux48", "std-ranlux48"),
            ("RanecuEngine", "clhep-ranecu"),
            ("lammps", "lammps-ranmars"),
            ("casacde", "cascade"),
        ] {
            let message = lookup(given).unwrap_err().to_string();
            assert!(message.contains(&format!("did you mean {meant}?")), "{message}");
        }
        for given in ["", "x", "mt19937", "ранлюкс"] {
            assert!(!lookup(given).unwrap_err().to_string().contains("did you mean"), "{given}");
        }
    }
}

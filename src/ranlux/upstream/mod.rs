//! One file for each library's stream: its seeding, conversions and saved states.

pub(super) mod clhep;
pub(super) mod cxx;
pub(crate) mod gsl;
pub(super) mod james;
pub(super) mod luscher;
pub(crate) mod ranlux64;
pub(super) mod ranluxpp;
mod rings;
mod seeding;
pub(super) mod sibidanov;

/// The values of a C `int`.
const INT: std::ops::RangeInclusive<i128> = i32::MIN as i128..=i32::MAX as i128;

/// `seeding=…`, unless the route is the first, which is the default.
fn seeding_parameter<R: PartialEq>(routes: &[(&str, R)], route: R) -> Option<String> {
    routes[1..].iter().find(|(_, r)| *r == route).map(|(name, _)| format!("seeding={name}"))
}

//! The value of `--kernel`.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use luxrand::Kernel;

use crate::failure::Result;

/// `None` is `auto`. The alias keeps clap from taking the flag as optional.
pub type Choice = Option<Kernel>;

pub fn parser() -> impl TypedValueParser<Value = Choice> {
    let names = ["auto"].into_iter().chain(Kernel::all().map(Kernel::name));
    PossibleValuesParser::new(names).map(|name| name.parse().ok())
}

pub fn one(choice: Choice) -> Result<Kernel> {
    Ok(choice.map_or_else(Kernel::auto, Ok)?)
}

/// The kernels that were named, or else all fast ones of this CPU up to the ceiling; slowest first.
pub fn several(choices: &[Choice]) -> Result<Vec<Kernel>> {
    let mut kernels = choices.iter().map(|&choice| one(choice)).collect::<Result<Vec<_>>>()?;
    if kernels.is_empty() {
        let auto = Kernel::auto()?;
        kernels.extend(
            Kernel::available().filter(|kernel| (Kernel::Portable.min(auto)..=auto).contains(kernel)),
        );
    }
    kernels.sort();
    kernels.dedup();
    Ok(kernels)
}

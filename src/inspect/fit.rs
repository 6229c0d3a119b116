//! Which engines a state fits. Each engine's own reader is the judge.

use once_cell::race::OnceBox;

use crate::catalog::{self, catalog};
use crate::error::{Error, Result};
use crate::generator::{Entry, Generator, Source};
use crate::kernel::{Cpu, Kernel};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::Reader;
use crate::text::cursor::is_integer;
use crate::text::found::{Found, Owner};
use crate::text::{Tokens, decode, join};

/// An engine that can continue from a [`SavedState`](crate::SavedState).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fit {
    /// Its spec, with the parameters that the state holds.
    pub spec: String,
    /// The key `luxury` of that spec, if it has one.
    pub luxury: Option<i64>,
    /// The form in which the state stood: `luxrand` for a checkpoint, one of the engine's
    /// [`formats`](crate::Entry::formats), or one that is only read, such as `show`, `line`, `raw` or `hirep`.
    pub format: &'static str,
    /// Whether this is an earlier release or a rarer build of another fit, with the same saved states but other
    /// numbers.
    pub legacy: bool,
}

/// Engines, each with the spec of an earlier release or a rarer build that writes the same states.
const LEGACY: [(&str, &str); 3] = [
    ("clhep-mixmax", "clhep-mixmax-legacy"),
    ("clhep-ranlux64", "clhep-ranlux64:release=legacy"),
    ("james-ranlux", "james-ranlux-real8"),
];

/// The engine of today that stands for this one.
pub(super) fn current(name: &'static str) -> &'static str {
    LEGACY.iter().find(|&&(_, legacy)| legacy == name).map_or(name, |&(current, _)| current)
}

pub(super) fn all(found: &Found) -> Result<Vec<Fit>> {
    if let Some(fault) = &found.fault {
        return Err(fault.clone());
    }
    let names: Vec<&str> = match found.owner {
        Owner::Luxrand => return Ok(vec![of_checkpoint(&decode(&found.bytes))?]),
        Owner::Foreign(ref generator) => {
            return Err(Error::unsupported(format!(
                "the state is of {generator}, which Luxrand has no engine for"
            )));
        }
        Owner::Engines(names) => names.into(),
        Owner::Unknown => readers().map(|entry| entry.name).collect(),
    };
    let tried: Vec<Result<Fit>> = names.iter().map(|name| of_engine(name, found, false)).collect();
    let fitting = names.iter().zip(&tried).filter(|(_, fit)| fit.is_ok());
    let earlier = fitting.filter_map(|(name, _)| LEGACY.iter().find(|(current, _)| current == name));
    let earlier = earlier.flat_map(|(_, spec)| of_engine(spec, found, true));
    let fits: Vec<Fit> = tried.iter().flatten().cloned().chain(earlier).collect();
    if !fits.is_empty() {
        return Ok(fits);
    }
    // The complaint that helps is that of the engine whose state this was meant to be.
    let meant = if found.owner == Owner::Unknown { lookalike(&found.bytes) } else { Some(names[0]) };
    let complaint =
        names.iter().zip(tried).find(|(name, _)| Some(**name) == meant).and_then(|(_, fit)| fit.err());
    Err(match complaint.zip(meant) {
        Some((complaint, name)) => complaint.advising(format_args!("it was read as {name}")),
        None => Error::state("header", "these numbers are the state of no engine that Luxrand has"),
    })
}

pub(super) fn looks_like_state(found: &Found) -> bool {
    found.record || lookalike(&found.bytes).is_some()
}

/// The engines of today that read an upstream's states.
fn readers() -> impl Iterator<Item = &'static Entry> {
    catalog().filter(|entry| !entry.formats.is_empty() && current(entry.name) == entry.name)
}

/// No numbers are made here, so the kernel that every CPU has will do.
fn cpu() -> Result<Cpu> {
    Cpu::new(Kernel::Portable)
}

fn unseeded(spec: &str) -> Result<(&'static Entry, Box<dyn Source>)> {
    let spec = Spec::parse(spec)?;
    let entry = catalog::named(spec.name)?;
    Ok((entry, entry.source(&spec, cpu()?)?))
}

fn fit(spec: String, format: &'static str, legacy: bool) -> Result<Fit> {
    let luxury = Spec::parse(&spec)?.get("luxury").and_then(|luxury| luxury.parse().ok());
    Ok(Fit { spec, luxury, format, legacy })
}

fn of_checkpoint(text: &str) -> Result<Fit> {
    let entry = catalog::lookup(Reader::open(text)?.0).map_err(|error| Error::state("spec", error))?;
    fit(Generator::<()>::from_checkpoint(entry, cpu()?, text)?.spec(), "luxrand", false)
}

fn of_engine(spec: &str, found: &Found, legacy: bool) -> Result<Fit> {
    let (entry, mut source) = unseeded(spec)?;
    source.import(&found.bytes)?;
    // A state does not show how its run was seeded.
    let parameters = source.parameters();
    let held = join(parameters.split(',').filter(|item| !item.starts_with("seeding=")), ",");
    let spec = if held.is_empty() { entry.name.into() } else { format!("{}:{held}", entry.name) };
    fit(spec, found.format.unwrap_or_else(|| format_of(entry, &*source, &found.bytes)), legacy)
}

/// The format in which the engine writes this state back most nearly as it was.
fn format_of(entry: &Entry, source: &dyn Source, state: &[u8]) -> &'static str {
    if let [only] = entry.formats {
        return only;
    }
    let state = decode(state);
    let agreement = |format: &'static str| {
        let written = source.export(format).ok()?;
        let written = decode(&written);
        let theirs = Tokens::new(&state);
        let ours = Tokens::new(&written);
        (theirs.clone().count() == ours.clone().count())
            .then(|| (theirs.zip(ours).filter(|(a, b)| a == b).count(), format))
    };
    entry.formats.iter().copied().filter_map(agreement).max().map_or("old", |(_, format)| format)
}

/// What is left of a state when its numbers are forgotten.
#[derive(PartialEq)]
enum Shape {
    Bytes(usize),
    Numbers(usize),
}

impl Shape {
    fn of(state: &[u8]) -> Option<Self> {
        // Fewer numbers than this could be anything.
        const FEWEST: usize = 13;
        let text = decode(state);
        if text.contains(|c: char| c.is_control() && !c.is_whitespace()) || state.ends_with(&[0; 2]) {
            return Some(Self::Bytes(state.len()));
        }
        let count = Tokens::new(&text).count();
        let numbers = Tokens::new(&text).filter(|word| word.parse::<f64>().is_ok()).count();
        (numbers >= FEWEST && numbers + 1 >= count).then_some(Self::Numbers(count))
    }
}

/// The first engine whose bare states have the shape of this one, or else Lüscher's if it begins as his do.
fn lookalike(state: &[u8]) -> Option<&'static str> {
    if is_old_ranecu_status(&decode(state)) {
        return Some("clhep-ranecu");
    }
    static SHAPES: OnceBox<Vec<(Shape, &str)>> = OnceBox::new();
    let shapes = |entry: &'static Entry| {
        let (_, mut source) = unseeded(entry.name).ok()?;
        source.seed(&Seed::default()).ok()?;
        let shape = move |format: &&str| Some((Shape::of(&source.export(format).ok()?)?, entry.name));
        // CLHEP's states have key words, so they are never bare.
        Some(
            entry
                .formats
                .iter()
                .filter(|format| !["status", "put", "vec"].contains(format))
                .filter_map(shape),
        )
    };
    let known = SHAPES.get_or_init(|| Box::new(readers().filter_map(shapes).flatten().collect()));
    let shape = Shape::of(state)?;
    let begins_as_luscher = matches!(Tokens::new(&decode(state)).next(), Some("104" | "105"));
    known
        .iter()
        .find(|(known, _)| *known == shape)
        .map(|&(_, name)| name)
        .or(begins_as_luscher.then_some("luscher-ranlxs"))
}

/// Before 2005, `RanecuEngine`'s file had three integers, to which a distribution might append its own state.
fn is_old_ranecu_status(text: &str) -> bool {
    let mut words = Tokens::new(text);
    (0..3).all(|_| words.next().is_some_and(is_integer))
        && words.next().is_none_or(|word| word.starts_with("RAND"))
}

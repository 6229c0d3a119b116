//! `luxrand info`.

use luxrand::family::Method;
use luxrand::{Engine, Entry, ErrorKind, Kernel, Purpose, Seed, Skipping};
use luxrand_measure::table::Table;

use crate::failure::Result;
use crate::host::Host;
use crate::{console, list};

/// Describe this CPU and its kernels, or an engine's parameters, period, origin and known flaws
#[derive(clap::Args)]
pub struct Args {
    /// The engine to describe; without one, this CPU
    #[arg(value_name = "SPEC")]
    spec: Option<String>,
}

impl Args {
    pub fn run(self) -> Result {
        console::print(match &self.spec {
            Some(spec) => engine(spec)?,
            None => machine()?,
        })
    }
}

fn machine() -> Result<Table> {
    let (host, auto) = (Host::detect(), Kernel::auto()?);
    let mut table = Table::plain();
    table.row(["luxrand", &host.luxrand]);
    table.row(["build", &format!("{}, {}, opt-level {}", host.target, host.compiler, host.opt_level)]);
    table.row(["cpu", &format!("{}{}", host.cpu, if host.emulated { ", emulated" } else { "" })]);
    table.row(["cores", &host.cores.to_string()]);
    table.row(["features", &host.features.join(" ")]);
    table.row(["kernels", &host.kernels.join(" ")]);
    let lowered = Kernel::available().any(|kernel| kernel > auto);
    table
        .row(["in use", &format!("{auto}{}", if lowered { " (the ceiling of LUXRAND_KERNEL)" } else { "" })]);
    table.row(match auto.uses_assembly() {
        true => ["assembly", "yes, for scalar 576-bit products"],
        false if host.assembly => ["assembly", "not on this kernel: Rust stands in"],
        false => ["assembly", "none for this CPU or in this build: Rust stands in"],
    });
    Ok(table)
}

fn engine(spec: &str) -> Result<Table> {
    let entry = luxrand::lookup(spec)?;
    let mut table = Table::plain();
    let (word, phrase) = list::purpose(entry);
    labelled(&mut table, "engine", [format!("{}: {}", entry.name, entry.summary)]);
    labelled(&mut table, "purpose", [format!("{word}; {phrase}")]);
    labelled(&mut table, "origin", [entry.origin]);
    match luxrand::open(spec, Seed::default()) {
        Ok(engine) => instance(&mut table, &engine),
        // A bare name is a fair question even where the engine needs parameters: the answer lists them.
        Err(error) if spec == entry.name && error.kind() == ErrorKind::Spec => {}
        Err(error) => return Err(error.into()),
    }
    catalogued(&mut table, entry);
    Ok(table)
}

fn instance(table: &mut Table, engine: &Engine) {
    const LONGEST_SPEC: usize = 300;
    let spec = engine.spec();
    let cut = if spec.len() > LONGEST_SPEC { "…" } else { "" };
    table.row(["spec", &format!("{spec:.LONGEST_SPEC$}{cut}")]);
    table.row(["output", &format!("{} bits", engine.output_bits())]);
    let [least, greatest] = engine.normal_tails();
    table.row([
        "normal",
        &format!("its tails end at {least:+.2} σ and {greatest:+.2} σ, for lack of more bits"),
    ]);
    for fact in engine.facts() {
        labelled(table, fact.label, [fact.value]);
    }
    table.row(match engine.skipping() {
        Skipping::Jumps => ["skip", "jumps, in O(log n)"],
        Skipping::Steps => ["skip", "steps through every value"],
        _ => ["skip", "impossible: it has no position, and cannot be seeded, skipped or saved"],
    });
    let seeds_slowly = matches!(engine.method(), Method::Mixmax { .. } | Method::Cascade { .. });
    if seeds_slowly && engine.entry().purpose == Purpose::General {
        let advice = "It is for long streams, since seeding it costs as much as thousands of draws. \
            For a stream for each event or particle, take ranluxpp.";
        labelled(table, "streams", [advice]);
    }
}

fn catalogued(table: &mut Table, entry: &Entry) {
    labelled(table, "parameters", entry.parameters.iter().map(|(key, meaning)| format!("{key}: {meaning}")));
    labelled(table, "seeds", [entry.seeds]);
    labelled(table, "formats", [entry.formats.join(", ")]);
    labelled(table, "flaws", entry.flaws);
    labelled(table, "examples", entry.examples);
}

/// Adds paragraphs under one label, wrapped for a terminal.
fn labelled(table: &mut Table, mut label: &str, paragraphs: impl IntoIterator<Item: AsRef<str>>) {
    const WIDTH: usize = 84;
    for paragraph in paragraphs {
        let mut lines: Vec<String> = Vec::new();
        for word in paragraph.as_ref().split_whitespace() {
            match lines.last_mut() {
                Some(line) if line.chars().count() + word.chars().count() < WIDTH => line.extend([" ", word]),
                Some(_) => lines.push(format!("  {word}")),
                None => lines.push(word.into()),
            }
        }
        for line in lines {
            table.row([std::mem::take(&mut label), &line]);
        }
    }
}

#[cfg(test)]
mod tests {
    use luxrand::{Builder, Native};

    #[test]
    fn says_that_two_luxuries_of_ranluxpp_can_start_alike() {
        let first_block = |luxury: i64, seed: u64| {
            let mut engine = Builder::new("ranluxpp").luxury(luxury).open(seed).unwrap();
            [(); 12].map(|()| engine.draw::<Native>())
        };
        assert_eq!(first_block(1024, 2), first_block(2048, 1));
        let text = super::engine("ranluxpp").ok().unwrap().to_string();
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(text.contains("luxury 1024 with seed 2 starts where luxury 2048 with seed 1 does"), "{text}");
    }
}

//! The `luxrand` command. Each subcommand is a module with an `Args` that has a `run`.

#![deny(unsafe_code)]

mod analyze;
mod bench;
mod chart;
#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "it places a function where the loader calls it")]
mod closed_output;
mod completions;
mod console;
mod debias;
mod draw;
mod failure;
mod files;
mod generate;
mod host;
mod info;
mod inspect;
mod kernels;
mod list;
mod number;
mod profile;
mod progress;
mod threads;
mod values;
mod variate;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

/// The random number generators of computational physics: the same numbers, bit for bit, many times faster.
#[derive(Parser)]
#[command(name = "luxrand", version, after_help = AFTER_HELP)]
enum Command {
    List(list::Args),
    Info(info::Args),
    Gen(generate::Args),
    Inspect(inspect::Args),
    Verify(verify::Args),
    Bench(bench::Args),
    Profile(profile::Args),
    Compare(bench::compare::Args),
    Debias(debias::Args),
    Analyze(analyze::Args),
    Completions(completions::Args),
}

const AFTER_HELP: &str = "\
A SPEC names an engine: `name` or `name:key=value,key=value`. Start with `luxrand list`.
LUXRAND_KERNEL sets the widest kernel that is picked unless --kernel names one.
The exit status is 2 for a wrong call and 1 for a failure.";

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::List(args) => args.run(),
        Command::Info(args) => args.run(),
        Command::Gen(args) => args.run(),
        Command::Inspect(args) => args.run(),
        Command::Verify(args) => args.run(),
        Command::Bench(args) => args.run(),
        Command::Profile(args) => args.run(),
        Command::Compare(args) => args.run(),
        Command::Debias(args) => args.run(),
        Command::Analyze(args) => args.run(),
        Command::Completions(args) => args.run(Command::command()),
    };
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}

//! `luxrand verify`.

pub mod reference;

use luxrand::{Entry, Kernel, Seed, Skipping};
use luxrand_measure::table::Table;
use luxrand_vectors::Answer;
use rayon::prelude::*;

use crate::failure::{Failure, Result};
use crate::progress::Progress;
use crate::{console, kernels};
use reference::Fault;

/// Check every kernel of this CPU against the reference and the known answers
#[derive(clap::Args)]
pub struct Args {
    /// The engines to check; a bare name stands for all of its examples [default: all]
    #[arg(value_name = "SPEC")]
    specs: Vec<String>,
    /// Check only these kernels [default: all of this CPU but the reference]
    #[arg(long, value_delimiter = ',', value_parser = kernels::parser())]
    kernel: Vec<kernels::Choice>,
    /// Check one spec and three known answers of each engine, which suits an emulator
    #[arg(long)]
    quick: bool,
}

const QUICK_ANSWERS: usize = 3;

/// What is checked of one engine.
struct Subject<'a> {
    name: &'a str,
    specs: Vec<&'a str>,
    answers: Vec<&'a Answer>,
}

impl Args {
    pub fn run(self) -> Result {
        let (kernels, answers) = (kernels::several(&self.kernel)?, luxrand_vectors::answers());
        let names: Vec<&str> = match self.specs.is_empty() {
            true => luxrand::catalog().map(|entry| entry.name).collect(),
            false => self.specs.iter().map(String::as_str).collect(),
        };
        let subjects = names.iter().map(|name| self.subject(name, &answers)).collect::<Result<Vec<_>>>()?;

        let checks: usize = subjects.iter().map(|subject| subject.specs.len() + subject.answers.len()).sum();
        let progress = Progress::new("verifying", checks as u64);
        let faults = subjects
            .par_iter()
            .map(|subject| subject.faults(&kernels, &progress))
            .collect::<Result<Vec<_>>>()?;
        drop(progress);

        let mut table = Table::new(
            ["engine", "specs", "known answers"].into_iter().chain(kernels.iter().map(|k| k.name())),
        );
        for (subject, faults) in subjects.iter().zip(&faults) {
            let counts =
                [subject.name.into(), subject.specs.len().to_string(), subject.answers.len().to_string()];
            let verdict = |kernel: &Kernel| match faults.iter().any(|fault| fault.kernel == *kernel) {
                true => "FAILED",
                false if subject.specs.is_empty() => "no stream",
                false => "ok",
            };
            table.row(counts.into_iter().chain(kernels.iter().map(|kernel| verdict(kernel).into())));
        }
        // A fault must set the exit status even if nobody reads the table.
        let printed = console::print(table);
        refuse(&faults.into_iter().flatten().collect::<Vec<_>>())?;
        printed
    }

    fn subject<'a>(&self, spec: &'a str, answers: &'a [Answer]) -> Result<Subject<'a>> {
        let Entry { name, examples, .. } = luxrand::lookup(spec)?;
        let whole = spec == *name;
        let mut specs = if whole { examples.to_vec() } else { vec![spec] };
        let mut answers: Vec<&Answer> = answers
            .iter()
            .filter(|answer| if whole { answer.name() == *name } else { answer.spec == spec })
            .collect();
        if self.quick {
            specs.truncate(1);
            answers.truncate(QUICK_ANSWERS);
        }
        if luxrand::open(specs[0], Seed::default())?.skipping() == Skipping::Impossible {
            specs.clear();
        }
        Ok(Subject { name: spec, specs, answers })
    }
}

impl Subject<'_> {
    fn faults(&self, kernels: &[Kernel], progress: &Progress) -> Result<Vec<Fault>> {
        let compared = self.specs.par_iter().map(|spec| reference::check(spec, kernels));
        let answered = self.answers.par_iter().map(|answer| replay(answer, kernels));
        let faults: Result<Vec<Vec<Fault>>> =
            compared.chain(answered).inspect(|_| progress.advance(1)).collect();
        Ok(faults?.into_iter().flatten().collect())
    }
}

fn replay(answer: &Answer, kernels: &[Kernel]) -> Result<Vec<Fault>> {
    let no_file = |error| Failure::writing("a temporary file (TMPDIR says where)", error);
    Ok(answer
        .replay(kernels)
        .map_err(no_file)?
        .into_iter()
        .map(|(kernel, what)| Fault { kernel, what })
        .collect())
}

/// Fails if there are faults, and lists them.
pub fn refuse(faults: &[Fault]) -> Result {
    faults.iter().for_each(|Fault { kernel, what }| console::note(format_args!("{kernel}: {what}")));
    match faults.len() {
        0 => Ok(()),
        count => Err(Failure::failed(format!(
            "{count} checks failed; do not use the kernels named above here (LUXRAND_KERNEL sets a ceiling)"
        ))),
    }
}

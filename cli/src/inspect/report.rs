//! What there is to say of one state. The fields are those of the JSON.

use std::path::Path;

use luxrand::{Builder, Engine, ErrorKind, Fit, Purpose, SavedState};
use serde::{Serialize, Serializer};

use crate::failure::Result;

#[derive(Serialize)]
pub struct Report {
    pub state: usize,
    pub line: Option<u64>,
    pub name: Option<String>,
    /// Unknown for a generator that Luxrand lacks.
    pub sound: Option<bool>,
    pub fault: Option<String>,
    pub fits: Vec<Continuation>,
}

/// How one engine would go on.
#[derive(Serialize)]
pub struct Continuation {
    pub spec: String,
    pub format: &'static str,
    pub luxury: Option<i64>,
    pub legacy: bool,
    pub next: [f64; 4],
    pub command: String,
    #[serde(rename = "warnings", serialize_with = "warnings")]
    pub engine: Engine,
}

/// The facts with this label. Only an upstream's are asked for, as some others take seconds to work out.
pub fn facts(engine: &Engine, label: &str) -> impl Iterator<Item = String> {
    let all = if engine.entry().purpose == Purpose::Upstream { engine.facts() } else { Vec::new() };
    all.into_iter().filter(move |fact| fact.label == label).map(|fact| fact.value)
}

fn warnings<S: Serializer>(engine: &Engine, serializer: S) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_seq(facts(engine, "warning"))
}

impl Report {
    /// `picked` says whether the commands need `--state`.
    pub fn new(path: &Path, number: usize, state: &SavedState, picked: bool) -> Result<Self> {
        let pick = if picked { format!(" --state {number}") } else { String::new() };
        let continuation = |fit: &Fit| -> Result<Continuation> {
            let mut engine = Builder::new(spec_to_load(fit)).load(state.bytes())?;
            let file = path.to_string_lossy();
            let flag = if file.starts_with('-') && file != "-" { "--load=" } else { "--load " };
            Ok(Continuation {
                spec: fit.spec.clone(),
                format: fit.format,
                luxury: fit.luxury,
                legacy: fit.legacy,
                next: std::array::from_fn(|_| engine.draw::<f64>()),
                command: format!("luxrand gen {} {flag}{}{pick}", spec_to_load(fit), shell_word(&file)),
                engine,
            })
        };
        let (sound, fault) = match state.fits() {
            Ok(_) => (Some(true), None),
            Err(error) => {
                ((error.kind() != ErrorKind::Unsupported).then_some(false), Some(error.to_string()))
            }
        };
        let fits = state.fits().unwrap_or_default().iter().map(continuation).collect::<Result<_>>()?;
        Ok(Self {
            state: number,
            line: state.line(),
            name: state.name().map(String::from),
            sound,
            fault,
            fits,
        })
    }
}

/// The state supplies its parameters, so the engine's name is enough unless an earlier release is meant.
pub fn spec_to_load(fit: &Fit) -> &str {
    match luxrand::lookup(&fit.spec) {
        Ok(entry) if !fit.legacy => entry.name,
        _ => &fit.spec,
    }
}

/// When a legacy fit is the right one. Nothing in a file tells that.
pub fn legacy_condition(spec: &str) -> &'static str {
    match luxrand::lookup(spec).map(|entry| entry.name) {
        Ok("clhep-mixmax-legacy") => {
            "if an earlier release wrote it (CLHEP up to 2.4.6, as in Geant4 up to 11.1)"
        }
        Ok("clhep-ranlux64") => "if an earlier release wrote it (CLHEP up to 2.4.4, as in Geant4 up to 10.7)",
        Ok("james-ranlux-real8") => "if the program was built with -fdefault-real-8",
        _ => "if an earlier release wrote it",
    }
}

/// The text, quoted if a POSIX shell would otherwise change it.
fn shell_word(text: &str) -> String {
    match text.chars().all(|c| c.is_alphanumeric() || "_-+./:,@%=".contains(c)) {
        true => text.into(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}

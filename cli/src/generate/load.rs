//! `--load`: from a file to an engine. Whatever the file leaves open is asked for or said aloud.

use std::io::Read;
use std::path::Path;

use luxrand::{Engine, ErrorKind, Fit, MAX_STATE_BYTES, SavedState};

use crate::failure::{Failure, Result};
use crate::inspect::pick::{Pick, Several};
use crate::inspect::report::{legacy_condition, spec_to_load};
use crate::{console, files};

type Build<'a> = dyn Fn(&str, &[u8]) -> std::result::Result<Engine, luxrand::Error> + 'a;

pub struct Load<'a> {
    pub path: &'a Path,
    pub spec: Option<&'a str>,
    pub pick: Option<&'a Pick>,
    /// Loads a state under a spec, with the call's luxury and kernel.
    pub build: &'a Build<'a>,
}

impl Load<'_> {
    pub fn engine(&self) -> Result<Engine> {
        // A wrong name is reported before the wait for a file that may be a pipe.
        self.spec.map(luxrand::lookup).transpose()?;
        let unreadable = |error| files::unreadable(self.path, error);
        let mut file = files::open(self.path).map_err(unreadable)?;
        if let Some(pick) = self.pick {
            return self.state(&pick.find(self.path, file)?.1);
        }
        // A file that is known to be long, such as a DOSXYZnrc restart file, is searched without being held.
        let is_long = std::fs::metadata(self.path).is_ok_and(|file| file.len() > MAX_STATE_BYTES as u64);
        let mut head = Vec::new();
        if let Some(spec) = self.spec.filter(|_| !is_long) {
            file.by_ref().take(MAX_STATE_BYTES as u64 + 1).read_to_end(&mut head).map_err(unreadable)?;
            if head.len() <= MAX_STATE_BYTES {
                return self.whole(spec, &head);
            }
        }
        let (_, state) = Several::of(self.path, head.chain(file))?.only(self.path, "")?;
        self.state(&state)
    }

    /// The library is given the whole file, as it knows the key `thread`, and takes what upstream takes.
    fn whole(&self, spec: &str, file: &[u8]) -> Result<Engine> {
        let loaded = (self.build)(spec, file);
        let several =
            Several::of(self.path, file).ok().filter(|all| all.count > 1 && !spec.contains("thread"));
        match (&loaded, several) {
            (Ok(_), Some(Several { count, .. })) => console::warn(format_args!(
                "{} holds {count} states; this is the first that upstream would read, and --state picks another",
                self.path.display()
            )),
            (Err(error), Some(all)) if error.kind() == ErrorKind::State => drop(all.only(self.path, "")?),
            _ => {}
        }
        loaded.map_err(|error| self.refusal(error))
    }

    fn state(&self, state: &SavedState) -> Result<Engine> {
        let fits = state.fits().map_err(|error| self.cannot_load(error))?;
        let (earlier, current): (Vec<&Fit>, Vec<&Fit>) = fits.iter().partition(|fit| fit.legacy);
        let specs = |fits: &[&Fit]| fits.iter().map(|fit| spec_to_load(fit)).collect::<Vec<_>>().join(" or ");
        let file = self.path.display();
        let spec = match (self.spec, &current[..]) {
            (Some(spec), _) => {
                // The numbers alone may suit an engine that the file around them rules out.
                let named = |spec: &str| luxrand::lookup(spec).map(|entry| entry.name).ok();
                if !fits.iter().any(|fit| named(&fit.spec) == named(spec)) {
                    return Err(
                        self.cannot_load(format_args!("this is a state of {}, not {spec}", specs(&current)))
                    );
                }
                spec
            }
            (None, [only]) => spec_to_load(only),
            (None, _) => {
                return Err(Failure::wrong_call(format!(
                    "{file} does not tell which engine wrote it; give {} as the SPEC",
                    specs(&current)
                )));
            }
        };
        let engine = (self.build)(spec, state.bytes()).map_err(|error| self.refusal(error))?;
        if let (None, [other, ..]) = (self.spec, &earlier[..]) {
            console::note(format_args!(
                "note: {file} is read as {spec}; {}, give {} as the SPEC",
                legacy_condition(&other.spec),
                specs(&earlier)
            ));
        }
        Ok(engine)
    }

    fn refusal(&self, error: luxrand::Error) -> Failure {
        if error.kind() == ErrorKind::State { self.cannot_load(error) } else { error.into() }
    }

    fn cannot_load(&self, why: impl std::fmt::Display) -> Failure {
        Failure::failed(format!("cannot load {}: {why}", self.path.display()))
    }
}

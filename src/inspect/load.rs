//! Loading a state in whatever form it was kept. This sits above the catalog, so that a refusal can name
//! the engine that the state does belong to.

use super::fit::current;
use super::{SavedState, inspect};
use crate::error::{Error, ErrorKind, Result};
use crate::generator::Generator;
use crate::spec::Spec;
use crate::text::found::Owner;
use crate::text::join;

impl<F> Generator<F> {
    /// Continues from a checkpoint of this engine, or from a state in any format of its upstream.
    ///
    /// The state may be in any form that [`inspect`] finds, such as a block in a log, if it is the only one
    /// there. Of a file with one for each rank or thread, the key `thread` in the spec picks one. As upstream
    /// does, this takes the first of several status files that were joined.
    ///
    /// A text that is longer than [`MAX_STATE_BYTES`](crate::MAX_STATE_BYTES) is searched for a state in the same way.
    ///
    /// The engine takes on the parameters that the state holds, such as the luxury level. Text may have any
    /// line ends, and be UTF-8 or UTF-16. A refused state changes nothing.
    pub fn load(&mut self, state: impl AsRef<[u8]>) -> Result<()> {
        let file = state.as_ref();
        let refusal = match self.load_ordinary(file) {
            Err(refusal) if refusal.kind() == ErrorKind::State => refusal,
            outcome => return outcome,
        };
        let state =
            self.choose(inspect(file).map(|state| state.map_err(|none| refusal.clone().advising(none))))?;
        let name = self.entry().name;
        let fits = state.fits();
        let refusal = match (&state.found.owner, &fits) {
            (Owner::Foreign(_), Err(foreign)) => return Err(Error::state("engine", foreign)),
            (_, Err(fault)) if state.found.fault.is_some() => return Err(fault.clone()),
            // The numbers of a HiRep file would also pass for single precision.
            (Owner::Engines(names), _) if state.found.record && !names.contains(&current(name)) => {
                Error::state("engine", format!("{name} did not write this file"))
            }
            _ => match self.load_ordinary(state.bytes()) {
                Err(refusal) if state.found.owner != Owner::Luxrand => refusal,
                outcome => return outcome,
            },
        };
        let specs = fits.unwrap_or_default().iter().filter(|fit| !fit.legacy).map(|fit| &fit.spec);
        Err(match join(specs, " or ") {
            specs if specs.is_empty() => refusal,
            specs => refusal.advising(format_args!("this is a state of {specs}")),
        })
    }

    /// The only state of the file, or the record that the spec asks for.
    fn choose(&self, states: impl Iterator<Item = Result<SavedState>>) -> Result<SavedState> {
        let spec = self.spec();
        let thread = Spec::parse(&spec)?.integer("thread", 0..=u32::MAX.into())?;
        let mut count = 0;
        let mut records = false;
        let mut chosen = None;
        for state in states {
            let state = state?;
            records = state.found.record;
            if count == thread.filter(|_| records).unwrap_or(0) {
                chosen = Some(state);
            }
            count += 1;
        }
        let takes_thread = records && self.entry().parameters.iter().any(|&(key, _)| key == "thread");
        match chosen {
            Some(state) if count == 1 || records && thread.is_some() => Ok(state),
            _ if takes_thread => {
                let problem =
                    format!("the file has {count}; choose one with thread=0 to {} in the spec", count - 1);
                Err(Error::state("threads", problem))
            }
            _ => Err(Error::state(
                "states",
                format!("the file holds {count}; inspect it, and load one of them"),
            )),
        }
    }
}

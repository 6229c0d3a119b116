//! What a file of saved states holds.

mod fit;
mod keys;
mod lists;
mod load;
mod log;
mod raw;
mod search;

use std::io::Read;

use once_cell::race::OnceBox;

use crate::error::{Error, ErrorKind, Result};
use crate::text::found::{Found, Owner};
pub use fit::Fit;

/// Finds the saved states in a file, and tells which engines they belong to.
///
/// The file may be a checkpoint, a state in any format of a library that Luxrand reproduces, a log with
/// states amid other lines, or integers in binary. It is read as the states are asked for, in bounded memory:
/// up to 8 GiB of text, or [`MAX_STATE_BYTES`](crate::MAX_STATE_BYTES) of anything else. There is always at
/// least one item, since a file with no state gives an error. An error is the last item.
///
/// ```
/// let log = "Run 7 starts.\n\
///            --------- Ranecu engine status ---------\n \
///            Initial seed (index) = 90\n \
///            Current couple of seeds = 249049701, 585773199\n";
/// for state in luxrand::inspect(log.as_bytes()) {
///     let state = state?;
///     let [fit] = state.fits()? else { panic!("several engines fit") };
///     assert_eq!((fit.spec.as_str(), state.line()), ("clhep-ranecu", Some(2)));
///     let mut rng = luxrand::Builder::new(&fit.spec).load(state.bytes())?;
///     assert_eq!(format!("{:.6}", rng.draw::<f64>()), "0.900458");
/// }
/// # Ok::<(), luxrand::Error>(())
/// ```
pub fn inspect<'a>(file: impl Read + 'a) -> impl Iterator<Item = Result<SavedState>> + 'a {
    let found = search::find(file).unwrap_or_else(|error| Box::new([Err(error)].into_iter()));
    let mut states = found.map(|found| Ok(SavedState { found: found?, fits: OnceBox::new() })).peekable();
    // Numbers that have no key word, fit no engine and resemble no state are not a damaged state, but none at all.
    let none = match states.peek() {
        Some(Ok(first)) => {
            first.found.owner == Owner::Unknown
                && first.fits().is_err()
                && !fit::looks_like_state(&first.found)
        }
        first => first.is_none(),
    };
    let refusal = none.then(|| Err(Error::new(ErrorKind::State, "no saved state was found in the file")));
    refusal.into_iter().chain(states.take_while(move |_| !none))
}

/// One of the states that [`inspect`] found.
#[derive(Clone, Debug)]
pub struct SavedState {
    found: Found,
    /// Trying the engines costs more than finding the state, and is not needed to pass over it.
    fits: OnceBox<Result<Vec<Fit>>>,
}

impl SavedState {
    /// The engines that can continue from this state: at least one that is not [`legacy`](Fit::legacy), and
    /// those first. If there are several such, nothing in the file tells which of them wrote it.
    ///
    /// The error says why there are none. Its kind is [`State`](crate::ErrorKind::State) for a damaged state,
    /// and [`Unsupported`](crate::ErrorKind::Unsupported) for a generator that Luxrand lacks, which it names.
    pub fn fits(&self) -> Result<&[Fit]> {
        self.fits.get_or_init(|| Box::new(fit::all(&self.found))).as_deref().map_err(Error::clone)
    }

    /// This state alone, in a form for [`Builder::load`](crate::Builder::load).
    pub fn bytes(&self) -> &[u8] {
        &self.found.bytes
    }

    /// The line on which it begins, counted from 1, if it was found by its lines.
    pub fn line(&self) -> Option<u64> {
        self.found.line
    }

    /// The word that stands before it on its line, such as the name of one of Athena's streams. In a file with
    /// a state for each rank or thread, this is `rank 3` or `thread 3`.
    pub fn name(&self) -> Option<&str> {
        self.found.name.as_deref()
    }
}

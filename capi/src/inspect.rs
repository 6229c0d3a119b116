//! What a file of saved states holds.

use std::ffi::{CString, c_char, c_int, c_void};
use std::ptr;

use luxrand::{Fit, SavedState};

use crate::boundary::{Result, array, guard, null};

/// A saved state, and one engine that can continue from it. Later releases may add fields at the end.
#[repr(C)]
#[allow(non_camel_case_types)]
pub struct luxrand_fit {
    /// Which state of the file this is, counted from 0.
    pub number: usize,
    /// The line on which it begins, or 0 if it was not found by its lines.
    pub line: u64,
    /// The name that stands before it, or "rank 3" for a record; otherwise "".
    pub name: *const c_char,
    /// This state alone, for luxrand_load().
    pub state: *const c_void,
    /// The size of `state` in bytes.
    pub size: usize,
    /// The engine's spec, with the state's luxury level. It is NULL if no engine fits.
    pub spec: *const c_char,
    /// The form in which the state stood, such as "rndm" or "hirep". It is NULL if no engine fits.
    pub format: *const c_char,
    /// Why no engine fits: the state is damaged, or of a generator that Luxrand lacks. Otherwise NULL.
    pub fault: *const c_char,
    /// How many engines of today fit the state. If there are several, the file does not tell which wrote it.
    pub choices: c_int,
    /// Whether this is an earlier release of one of those, with the same saved states but other numbers.
    pub legacy: c_int,
}

/// Finds the saved states in the contents of a file, which may be a log, and returns how many there are.
/// Contents with none are a failure.
///
/// `visit` is called with `context` for each engine that fits each state, today's before legacy ones, and
/// once for a state that none fits. What it is shown lasts until it returns. It may call Luxrand, but must
/// not throw or jump out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_inspect(
    contents: *const c_void,
    size: usize,
    visit: Option<unsafe extern "C" fn(fit: *const luxrand_fit, context: *mut c_void)>,
    context: *mut c_void,
) -> usize {
    guard(0, || {
        let visit = visit.ok_or_else(|| null("visit"))?;
        // SAFETY: C passes that many bytes.
        let contents = unsafe { array("contents", contents.cast::<u8>(), size) }?;
        let mut count = 0;
        for state in luxrand::inspect(contents) {
            // SAFETY: C passes a function of that type, which knows its own context.
            show(count, &state?, |fit| unsafe { visit(fit, context) })?;
            count += 1;
        }
        Ok(count)
    })
}

fn show(number: usize, state: &SavedState, visit: impl Fn(&luxrand_fit)) -> Result<()> {
    let name = CString::new(state.name().unwrap_or_default())?;
    let fits = state.fits().unwrap_or_default();
    let common = luxrand_fit {
        number,
        line: state.line().unwrap_or(0),
        name: name.as_ptr(),
        state: state.bytes().as_ptr().cast(),
        size: state.bytes().len(),
        spec: ptr::null(),
        format: ptr::null(),
        fault: ptr::null(),
        choices: fits.iter().filter(|fit| !fit.legacy).count() as c_int,
        legacy: 0,
    };
    if let Err(error) = state.fits() {
        let fault = CString::new(error.to_string().replace('\0', " "))?;
        visit(&luxrand_fit { fault: fault.as_ptr(), ..common });
    }
    for Fit { spec, format, legacy, .. } in fits {
        let spec = CString::new(spec.as_str())?;
        let format = CString::new(*format)?;
        visit(&luxrand_fit {
            spec: spec.as_ptr(),
            format: format.as_ptr(),
            legacy: (*legacy).into(),
            ..common
        });
    }
    Ok(())
}

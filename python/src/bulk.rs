//! Fills and skips. They release the GIL, and come back to look for Ctrl-C.

use std::mem::MaybeUninit;
use std::time::{Duration, Instant};

use luxrand::{Draw, DrawKind, Engine, Skipping, with_draw};
use pyo3::buffer::{Element, PyBuffer};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::guarded::Core;

/// How many draws are made between two looks at the clock.
const PIECE: usize = 1 << 16;
/// How long work goes on between two looks for signals. Taking the GIL back may cost 5 ms.
const PATIENCE: Duration = Duration::from_millis(100);
/// An engine that cannot jump skips at most 2 to this power, which takes hours.
const MOST_STEPS: u32 = 40;

/// What can be done with one type of draw.
pub struct Bulk {
    pub fill: fn(&Core, &Bound<PyAny>) -> PyResult<()>,
    pub discard: fn(&Core, Python, u128) -> PyResult<()>,
}

pub fn named(draw: &str) -> PyResult<Bulk> {
    let Some(kind) = DrawKind::named(draw) else {
        let names = DrawKind::ALL.map(DrawKind::name).join(", ");
        return Err(PyValueError::new_err(format!("type is {draw:?}, and must be one of {names}")));
    };
    Ok(with_draw!(kind, D => Bulk { fill: fill::<D>, discard: discard::<D> }))
}

/// Calls `piece` for as long as it says that more is left.
fn interruptibly(core: &Core, py: Python, mut piece: impl FnMut(&mut Engine) -> bool + Send) -> PyResult<()> {
    let mut spell = |engine: &mut Engine| {
        let mut start = None;
        while piece(engine) {
            if start.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
                return true;
            }
        }
        false
    };
    while core.detached(py, &mut spell) {
        py.check_signals()?;
    }
    Ok(())
}

fn fill<D: Draw<Value: Element>>(core: &Core, out: &Bound<PyAny>) -> PyResult<()> {
    let buffer = PyBuffer::<D::Value>::get(out)?;
    let Some(values) = buffer.as_slice_ptr().filter(|_| !buffer.readonly()) else {
        return Err(PyValueError::new_err("out must be writable and contiguous"));
    };
    // SAFETY: the buffer is writable, aligned, and held until the end of this call. As with NumPy's own
    // `out=`, it is for the program not to use the array from another thread meanwhile.
    let mut pieces = unsafe { &mut *(values.as_ptr() as *mut [MaybeUninit<D::Value>]) }.chunks_mut(PIECE);
    interruptibly(core, out.py(), |engine| {
        engine.fill_uninit::<D>(pieces.next().unwrap_or_default());
        pieces.len() > 0
    })
}

fn discard<D: Draw>(core: &Core, py: Python, mut count: u128) -> PyResult<()> {
    let (name, skipping) = core.with(|engine| (engine.entry().name, engine.skipping()));
    match skipping {
        Skipping::Jumps => core.detached(py, |engine| engine.discard::<D>(count)),
        Skipping::Steps if count > 1 << MOST_STEPS => {
            return Err(PyValueError::new_err(format!(
                "{name} cannot jump, and would have to compute all {count} draws; it advances by at most \
                 2**{MOST_STEPS}. For another sequence take another seed"
            )));
        }
        // A copy does the stepping, so that an interrupted call changes nothing.
        Skipping::Steps => {
            let copy = Core(core.with(|engine| engine.clone()).into());
            interruptibly(&copy, py, |engine| {
                let some = count.min(PIECE as u128);
                engine.discard::<D>(some);
                count -= some;
                count > 0
            })?;
            core.with(|engine| *engine = copy.0.into_inner());
        }
        _ => return Err(PyTypeError::new_err(format!("{name} has no position, so it cannot be advanced"))),
    }
    Ok(())
}

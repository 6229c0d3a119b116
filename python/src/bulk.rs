//! Fills and skips. They release the GIL, and come back to look for Ctrl-C.

use std::time::{Duration, Instant};

use luxrand::{Draw, DrawKind, Engine, Skipping, with_draw};
use pyo3::buffer::Element;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::array::with_elements;
use crate::shared::Core;

/// How many draws are made between two looks at the clock.
const PIECE: usize = 1 << 16;
/// So few draws are over too soon to be worth releasing the GIL for.
const FEW: usize = 256;
/// How long work goes on between two looks for signals. Taking the GIL back may cost 5 ms.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(100);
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
    let mut work_for_a_while = |engine: &mut Engine| {
        let mut start = None;
        while piece(engine) {
            if start.get_or_insert_with(Instant::now).elapsed() > SIGNAL_INTERVAL {
                return true;
            }
        }
        false
    };
    while core.detached(py, &mut work_for_a_while) {
        py.check_signals()?;
    }
    Ok(())
}

/// Has `make` write each piece of an array in turn.
pub fn in_pieces<T: Element + Send>(
    core: &Core,
    out: &Bound<PyAny>,
    make: impl Fn(&mut Engine, &mut [T]) + Sync,
) -> PyResult<()> {
    with_elements(out, |values| {
        if values.len() <= FEW {
            core.with(|engine| make(engine, values));
            return Ok(());
        }
        let mut pieces = values.chunks_mut(PIECE);
        interruptibly(core, out.py(), |engine| {
            make(engine, pieces.next().unwrap_or_default());
            pieces.len() > 0
        })
    })
}

pub fn fill<D: Draw<Value: Element>>(core: &Core, out: &Bound<PyAny>) -> PyResult<()> {
    in_pieces(core, out, Engine::fill_as::<D>)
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
            let copy = Core::from(core.with(|engine| engine.clone()));
            interruptibly(&copy, py, |engine| {
                let some = count.min(PIECE as u128);
                engine.discard::<D>(some);
                count -= some;
                count > 0
            })?;
            copy.with(|moved| core.with(|engine| std::mem::swap(engine, moved)));
        }
        _ => return Err(PyTypeError::new_err(format!("{name} has no position, so it cannot be advanced"))),
    }
    Ok(())
}

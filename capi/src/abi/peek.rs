//! How inline code in the headers reads an engine's next draws without calling the library for each.

use std::ffi::c_int;

use luxrand::DrawKind;

use crate::Handle;
use crate::boundary::{engine_mut, null, status};

/// The next doubles of an engine, which the macro luxrand_f64() reads without calling the library.
/// Every engine begins with this. The macro moves `next` forward, and the library sees later how far it got.
#[repr(C)]
pub struct PeekedDoubles {
    pub(crate) next: *const f64,
    pub(crate) end: *const f64,
}

/// The next outputs of an engine, as native draws and as doubles. Both arrays start at the same output, so one index
/// serves both, and luxrand::engine can draw the two types in turn. Their lengths differ, and one may be 0.
#[repr(C)]
pub struct PeekedDraws {
    natives: *const u64,
    native_count: usize,
    doubles: *const f64,
    double_count: usize,
}

/// Goes past the `used` outputs of the last peek, and peeks again. It shows at least one double if `for_double` is not
/// 0, and otherwise at least one native draw. Of the other type it shows only what is already converted.
/// The arrays last as long as that of luxrand_peek_native().
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_peek_draws(
    rng: Option<&mut Handle>,
    used: usize,
    for_double: c_int,
    peeked: Option<&mut PeekedDraws>,
) -> c_int {
    status(|| {
        let engine = engine_mut(rng)?;
        let peeked = peeked.ok_or_else(|| null("peeked"))?;
        engine.use_outputs(used);
        engine.prepare_draws(if for_double != 0 { DrawKind::F64 } else { DrawKind::Native });
        let (natives, _) = engine.ready_draws(DrawKind::Native);
        let (doubles, _) = engine.ready_draws(DrawKind::F64);
        *peeked = PeekedDraws {
            natives: natives.as_ptr(),
            native_count: natives.len(),
            doubles: doubles.as_ptr().cast(),
            double_count: doubles.len(),
        };
        Ok(())
    })
}

//! Draws, fills and skips. cbindgen does not expand macros, so each function is written out.

use std::ffi::{c_int, c_void};
use std::mem::MaybeUninit;
use std::{ptr, slice};

use luxrand::rand_core::Rng;
use luxrand::{Draw, DrawKind, Engine, Native, Open, Skipping, with_draw};

use crate::Handle;
use crate::boundary::{Result, check_array, engine_mut, guard, handle, null, status};

/// The types of draw, for luxrand_discard().
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Type {
    F64,
    F32,
    Open,
    U64,
    U32,
    Native,
}

// `Type` only names the library's kinds for C, where their numbers can never change.
const _: () = assert!(
    Type::F64 as u8 == DrawKind::F64 as u8
        && Type::F32 as u8 == DrawKind::F32 as u8
        && Type::Open as u8 == DrawKind::Open as u8
        && Type::U64 as u8 == DrawKind::U64 as u8
        && Type::U32 as u8 == DrawKind::U32 as u8
        && Type::Native as u8 == DrawKind::Native as u8
);

#[inline(always)]
pub(crate) fn draw<D: Draw>(rng: Option<&mut Handle>, failed: D::Value) -> D::Value {
    guard(failed, || Ok(engine_mut(rng)?.draw::<D>()))
}

/// Writes an array of C's with `many`, or value by value with `one` if it is misaligned or has a single element.
/// `out` must be null or have room for `count` values. That room may be uninitialised.
#[inline(always)]
pub(crate) unsafe fn write_array<T>(
    engine: &mut Engine,
    out: *mut T,
    count: usize,
    one: impl Fn(&mut Engine) -> T,
    many: impl FnOnce(&mut Engine, &mut [MaybeUninit<T>]),
) -> Result<()> {
    check_array("out", out, count)?;
    // SAFETY: the caller's promise; and a slice is made only of an aligned pointer that is not null.
    unsafe {
        if count > 1 && out.is_aligned() {
            many(engine, slice::from_raw_parts_mut(out.cast(), count));
        } else {
            (0..count).for_each(|i| out.add(i).write_unaligned(one(engine)));
        }
    }
    Ok(())
}

/// `out` must be null or have room for `count` values.
#[inline(always)]
pub(crate) unsafe fn fill<D: Draw>(rng: Option<&mut Handle>, out: *mut D::Value, count: usize) {
    // SAFETY: the caller's promise.
    status(|| unsafe {
        write_array(engine_mut(rng)?, out, count, Engine::draw::<D>, |engine, out| {
            _ = engine.fill_uninit::<D>(out)
        })
    });
}

fn peek<T>(rng: Option<&mut Handle>, count: Option<&mut usize>, view: fn(&mut Engine) -> &[T]) -> *const T {
    guard(ptr::null(), || {
        let count = count.ok_or_else(|| null("count"))?;
        *count = 0;
        let values = view(engine_mut(rng)?);
        *count = values.len();
        Ok(values.as_ptr())
    })
}

/// The most draws that a peek of either type can have shown.
fn peekable(engine: &mut Engine) -> usize {
    let natives = engine.peek_native().len();
    let (doubles, _) = engine.ready_draws(DrawKind::F64);
    natives.max(doubles.len())
}

/// The engine, if it can go `n` draws forward.
#[inline(always)]
fn movable(rng: Option<&mut Handle>, n: u128) -> Result<&mut Engine> {
    /// Computing 2 to this power draws would take hours.
    const STEP_LIMIT_BITS: u32 = 40;

    let engine = engine_mut(rng)?;
    let name = engine.entry().name;
    match engine.skipping() {
        Skipping::Steps if n >= 1 << STEP_LIMIT_BITS => Err(format!(
            "{name} cannot jump, and would have to compute all {n} draws; it skips fewer than \
             2^{STEP_LIMIT_BITS} at a time. For another sequence take another seed"
        )
        .into()),
        // An engine without a position can only use up what a peek has shown.
        Skipping::Impossible if n > peekable(engine) as u128 => {
            Err(format!("{name} has no position, so it cannot be skipped").into())
        }
        _ => Ok(engine),
    }
}

/// A double in [0, 1) on Luxrand's own engines. Where another library's engine defines a type, the draw is that
/// library's, and some of those can be exactly 1.
/// As with getc(), a macro of this name inlines the usual case.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_f64(mut rng: Option<&mut Handle>) -> f64 {
    // A function of its own, so that the usual case has no registers to save.
    #[inline(never)]
    extern "C" fn start_peek(rng: Option<&mut Handle>) -> f64 {
        guard(f64::NAN, || Ok(handle(rng)?.start_peek()))
    }
    rng.as_deref_mut().and_then(Handle::ready_double).unwrap_or_else(|| start_peek(rng))
}

/// A float in [0, 1) on Luxrand's own engines. Some other libraries round a double, which can give exactly 1.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_f32(rng: Option<&mut Handle>) -> f32 {
    draw::<f32>(rng, f32::NAN)
}

/// A double in (0, 1), which is safe under log().
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_open(rng: Option<&mut Handle>) -> f64 {
    draw::<Open>(rng, f64::NAN)
}

/// 64 random bits, from as many outputs as that takes.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_u64(rng: Option<&mut Handle>) -> u64 {
    draw::<u64>(rng, 0)
}

/// 32 random bits, from as many outputs as that takes.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_u32(rng: Option<&mut Handle>) -> u32 {
    draw::<u32>(rng, 0)
}

/// One output: the engine's own integer.
/// cbindgen:postfix=LUXRAND_DIRECT
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_native(rng: Option<&mut Handle>) -> u64 {
    draw::<Native>(rng, 0)
}

/// The values that `count` calls of luxrand_f64() would give. Fills are the fast path.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_f64(rng: Option<&mut Handle>, out: *mut f64, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<f64>(rng, out, count) }
}

/// The values that `count` calls of luxrand_f32() would give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_f32(rng: Option<&mut Handle>, out: *mut f32, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<f32>(rng, out, count) }
}

/// The values that `count` calls of luxrand_open() would give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_open(rng: Option<&mut Handle>, out: *mut f64, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<Open>(rng, out, count) }
}

/// The values that `count` calls of luxrand_u64() would give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_u64(rng: Option<&mut Handle>, out: *mut u64, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<u64>(rng, out, count) }
}

/// The values that `count` calls of luxrand_u32() would give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_u32(rng: Option<&mut Handle>, out: *mut u32, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<u32>(rng, out, count) }
}

/// The values that `count` calls of luxrand_native() would give.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_native(rng: Option<&mut Handle>, out: *mut u64, count: usize) {
    // SAFETY: C passes an array of that length.
    unsafe { fill::<Native>(rng, out, count) }
}

/// Random bytes: luxrand_u64() draws, little-endian. A partial last draw is used up.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn luxrand_fill_bytes(rng: Option<&mut Handle>, out: *mut c_void, size: usize) {
    /// A whole number of draws, so that only the last piece can end within one.
    const PIECE: usize = 1024 * size_of::<u64>();
    status(|| {
        let engine = engine_mut(rng)?;
        let out = out.cast::<u8>();
        check_array("out", out, size)?;
        // The memory may be uninitialised, so each piece is cleared first, and is then still in the cache.
        for start in (0..size).step_by(PIECE) {
            let length = PIECE.min(size - start);
            // SAFETY: C passes `size` bytes, the pointer is not null, and the slice is of cleared bytes.
            engine.fill_bytes(unsafe {
                out.add(start).write_bytes(0, length);
                slice::from_raw_parts_mut(out.add(start), length)
            });
        }
        Ok(())
    });
}

/// Goes where `n` calls of luxrand_native() would lead, in O(log n) wherever the engine can jump.
/// One that cannot jump has to compute every draw, and refuses 2^40 or more.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_skip(rng: Option<&mut Handle>, n: u64) -> c_int {
    status(|| movable(rng, n.into()).map(|engine| engine.skip(n.into())))
}

/// Goes where high * 2^64 + low draws of a luxrand_type would lead. It has the limit of luxrand_skip().
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_discard(rng: Option<&mut Handle>, r#type: c_int, high: u64, low: u64) -> c_int {
    status(|| {
        let n = u128::from(high) << 64 | u128::from(low);
        let kind = DrawKind::ALL.into_iter().find(|&kind| kind as c_int == r#type).ok_or_else(|| {
            format!("{type} is not a luxrand_type; those are 0 to {}", DrawKind::ALL.len() - 1)
        })?;
        movable(rng, n).map(|engine| with_draw!(kind, D => engine.discard::<D>(n)))
    })
}

/// Shows some of the next luxrand_native() draws, at least one, without using them up. The array lasts until
/// the next call that takes the engine other than as const. Read from it inline, and then luxrand_skip()
/// what you have read.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_peek_native(rng: Option<&mut Handle>, count: Option<&mut usize>) -> *const u64 {
    peek(rng, count, Engine::peek_native)
}

/// luxrand_peek_native() for luxrand_f64() draws.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_peek_f64(rng: Option<&mut Handle>, count: Option<&mut usize>) -> *const f64 {
    peek(rng, count, Engine::peek_f64)
}

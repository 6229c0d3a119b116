//! What crosses the boundary: errors in place of panics, and C's pointers as Rust's references.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{ptr, slice};

use luxrand::Engine;
use once_cell::race::OnceBox;

use crate::Handle;

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const MESSAGE_BYTES: usize = 2048;

thread_local! {
    // An array needs no destructor, so it still serves `atexit` handlers and C++'s static destructors.
    static MESSAGE: RefCell<[u8; MESSAGE_BYTES]> = const { RefCell::new([0; MESSAGE_BYTES]) };
}

/// The message of this thread's last failure, or "" if it had none. The next failure overwrites it.
#[unsafe(no_mangle)]
pub extern "C" fn luxrand_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// Leaves a message for `luxrand_error`, without allocating.
#[cold]
pub(crate) fn report(problem: &str) {
    let length = (0..MESSAGE_BYTES).rfind(|&end| problem.is_char_boundary(end)).unwrap_or(0);
    MESSAGE.with_borrow_mut(|message| {
        message[..length].copy_from_slice(&problem.as_bytes()[..length]);
        message[length] = 0;
    });
}

/// Runs `body`. If it fails or panics, leaves the message for `luxrand_error` and returns `failed`.
#[inline(always)]
pub(crate) fn guard<T>(failed: T, body: impl FnOnce() -> Result<T>) -> T {
    #[cold]
    #[inline(never)]
    fn report_error(error: Box<dyn std::error::Error>) {
        report(&error.to_string());
    }

    #[cold]
    #[inline(never)]
    fn report_panic(panic: Box<dyn std::any::Any + Send>) {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        report(&format!("internal error in Luxrand: {}", text.unwrap_or("a panic")));
    }

    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(value)) => return value,
        Ok(Err(error)) => report_error(error),
        Err(panic) => report_panic(panic),
    }
    failed
}

/// [`guard`] for a function that returns 0 or -1.
#[inline(always)]
pub(crate) fn status(body: impl FnOnce() -> Result<()>) -> c_int {
    guard(-1, || body().map(|()| 0))
}

#[cold]
#[inline(never)]
pub(crate) fn null(argument: &str) -> Box<dyn std::error::Error> {
    format!("the argument `{argument}` is NULL").into()
}

#[inline(always)]
pub(crate) fn handle<H>(rng: Option<H>) -> Result<H> {
    rng.ok_or_else(|| null("rng"))
}

/// For what does not depend on the engine's position.
pub(crate) fn engine(rng: Option<&Handle>) -> Result<&Engine> {
    handle(rng).map(Handle::engine)
}

#[inline(always)]
pub(crate) fn engine_mut(rng: Option<&mut Handle>) -> Result<&mut Engine> {
    handle(rng).map(Handle::engine_mut)
}

/// `text` must be null or end with a NUL.
pub(crate) unsafe fn string<'a>(argument: &str, text: *const c_char) -> Result<&'a str> {
    if text.is_null() {
        return Err(null(argument));
    }
    // SAFETY: the caller's promise.
    let text = unsafe { CStr::from_ptr(text) };
    text.to_str().map_err(|_| format!("the argument `{argument}` is not UTF-8").into())
}

/// Refuses what cannot be an array, such as a negative count that became a `size_t`.
#[inline(always)]
pub(crate) fn check_array<T>(argument: &str, items: *const T, count: usize) -> Result<()> {
    #[cold]
    #[inline(never)]
    fn too_long(argument: &str, count: usize) -> Box<dyn std::error::Error> {
        format!("the argument `{argument}` cannot have {count} elements; was the count negative?").into()
    }

    match count {
        1.. if items.is_null() => Err(null(argument)),
        _ if count > isize::MAX as usize / size_of::<T>() => Err(too_long(argument, count)),
        _ => Ok(()),
    }
}

/// `items` must be null or point to `count` values.
pub(crate) unsafe fn array<'a, T>(argument: &str, items: *const T, count: usize) -> Result<&'a [T]> {
    check_array(argument, items, count)?;
    match count {
        0 => Ok(&[]),
        _ if !items.is_aligned() => Err(format!("the argument `{argument}` is misaligned").into()),
        // SAFETY: the caller's promise, and the checks above.
        _ => Ok(unsafe { slice::from_raw_parts(items, count) }),
    }
}

/// Copies `bytes` out if they fit, with a NUL if that fits too, and returns their number.
/// `buffer` must be null or point to `capacity` bytes.
pub(crate) unsafe fn deliver(bytes: &[u8], buffer: *mut c_void, capacity: usize) -> Result<usize> {
    let buffer = buffer.cast::<u8>();
    check_array("buffer", buffer, capacity)?;
    // SAFETY: both writes stay below `capacity`, and `bytes` is not the caller's memory.
    unsafe {
        if bytes.len() <= capacity {
            ptr::copy_nonoverlapping(bytes.as_ptr(), buffer, bytes.len());
        }
        if bytes.len() < capacity {
            buffer.add(bytes.len()).write(0);
        }
    }
    Ok(bytes.len())
}

/// One of the library's constant texts, as a C string that lives as long as the program.
pub(crate) fn constant(text: &'static str) -> Result<*const c_char> {
    // A list that only grows needs no lock, which a child of `fork` could inherit closed.
    struct Link(CString, OnceBox<Link>);
    static COPIES: OnceBox<Link> = OnceBox::new();
    let mut next = &COPIES;
    loop {
        let Link(copy, rest) =
            next.get_or_try_init(|| CString::new(text).map(|copy| Box::new(Link(copy, OnceBox::new()))))?;
        if copy.as_bytes() == text.as_bytes() {
            return Ok(copy.as_ptr());
        }
        next = rest;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn message() -> String {
        // SAFETY: the message always ends with a NUL.
        unsafe { string("message", luxrand_error()) }.unwrap().into()
    }

    #[test]
    fn a_panic_becomes_an_error() {
        assert_eq!(status(|| panic!("lane {}", 2 + 1)), -1);
        assert_eq!(message(), "internal error in Luxrand: lane 3");
    }

    #[test]
    fn a_constant_is_copied_once() {
        let [a, b, again] = ["one", "other", "one"].map(|text| constant(text).unwrap());
        assert_eq!(a, again);
        // SAFETY: the copies end with a NUL.
        assert_eq!([a, b].map(|copy| unsafe { string("copy", copy) }.unwrap()), ["one", "other"]);
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        assert_eq!(status(|| Err("é".repeat(MESSAGE_BYTES).into())), -1);
        assert_eq!(message(), "é".repeat(MESSAGE_BYTES / 2 - 1));
    }
}

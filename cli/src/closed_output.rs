//! Makes a write to a closed standard output fail.
//!
//! Before `main`, Rust's runtime opens `/dev/null` in place of a standard stream that is closed. `gen --save`
//! would then move its state past values that went nowhere. So a function that the loader calls even earlier
//! opens `/dev/null` there for reading only. The runtime leaves that alone, and a write to it is an error.

use std::fs::File;
use std::os::fd::AsRawFd;

#[used]
#[unsafe(link_section = ".init_array")]
static BEFORE_THE_RUNTIME: extern "C" fn() = occupy_closed_streams;

extern "C" fn occupy_closed_streams() {
    const STANDARD_OUTPUT: i32 = 1;
    // A new file gets the lowest descriptor that is free.
    while let Ok(file) = File::open("/dev/null")
        && file.as_raw_fd() <= STANDARD_OUTPUT
    {
        std::mem::forget(file);
    }
}

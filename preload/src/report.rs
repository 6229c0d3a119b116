//! What `LUXRAND_REPORT=1` prints when the program ends.

use std::ffi::{CStr, CString};
use std::io::Write;

use luxrand::Kernel;

use crate::chain::Chain;
use crate::loader::{loaded, looks_like_a_host};

#[derive(Clone, Copy)]
pub enum Verdict {
    Replaced,
    /// The program has our engine alone, as it does when it links a static GSL after this library.
    NoHost,
    Differs,
    NoConstructor,
}

struct Note {
    engine: String,
    host: CString,
    verdict: Verdict,
}

static NOTES: Chain<Note> = Chain::new();

pub fn note(engine: String, host: &CStr, verdict: Verdict) {
    NOTES.push(Note { engine, host: host.into(), verdict });
}

impl Note {
    fn line(&self) -> String {
        let (engine, host) = (&self.engine, self.host.to_string_lossy());
        match self.verdict {
            Verdict::Replaced => format!("replaced {engine} of {host}"),
            Verdict::NoHost => format!("supplied {engine}, which no shared library has"),
            Verdict::Differs => {
                format!(
                    "left alone {engine} of {host}: its numbers or its state's bytes differ from Luxrand's"
                )
            }
            Verdict::NoConstructor => {
                format!("left alone {engine} of {host}: it lacks the constructor that the comparison needs")
            }
        }
    }
}

fn lines() -> Vec<String> {
    let hosts = loaded().into_iter().filter(|path| looks_like_a_host(path));
    let idle = hosts.filter(|path| NOTES.iter().all(|note| note.host != *path)).map(|path| {
        let path = path.to_string_lossy();
        format!("left alone {path}: no call to one of its RANLUX engines came through the dynamic linker")
    });
    let mut lines = Vec::new();
    for line in NOTES.iter().map(Note::line).chain(idle) {
        // Threads can check an engine at the same time, and each subclass is checked anew.
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines
}

/// One write, so that the lines of several ranks do not mix.
fn print(lines: &[String]) {
    let process = std::process::id();
    let text: String = lines.iter().map(|line| format!("luxrand_preload[{process}]: {line}\n")).collect();
    _ = std::io::stderr().write_all(text.as_bytes());
}

/// A process with neither GSL nor CLHEP, such as a job's shell, says nothing.
#[unsafe(no_mangle)]
extern "C" fn luxrand_preload_report() {
    if std::env::var_os("LUXRAND_REPORT").is_none_or(|value| value.is_empty() || value == "0") {
        return;
    }
    let mut lines = lines();
    if !lines.is_empty() {
        lines.push(match Kernel::auto() {
            Ok(kernel) => format!("the kernel is {kernel}"),
            Err(error) => format!("the kernel is {}; {error}", Kernel::Portable),
        });
        print(&lines);
    }
}

/// Ends the program where neither we nor the host can make a call. A draw has no way to fail.
#[cold]
pub fn die(problem: String) -> ! {
    print(&[format!("{problem}; run without libluxrand_preload.so")]);
    std::process::abort()
}

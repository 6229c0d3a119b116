//! What `LUXRAND_REPORT=1` prints when the program ends.

use std::ffi::{CStr, CString};
use std::io::Write;

use luxrand::Kernel;

use crate::chain::Chain;
use crate::loader::{HostKind, loaded};

/// The name under which LAMMPS's generator is reported.
pub const RANMARS: &str = "LAMMPS_NS::RanMars";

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
        let engine = &self.engine;
        let host = self.host.to_string_lossy();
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

/// The line for a host that is loaded and has never called us.
fn idle_line(path: &CStr) -> Option<String> {
    let generators = match HostKind::of(path)? {
        HostKind::Gsl => "one of its RANLUX engines",
        HostKind::Clhep => "one of its RANLUX engines, HepJamesRandom or RanecuEngine",
        HostKind::Lammps => "its RanMars",
    };
    let path = path.to_string_lossy();
    Some(format!("left alone {path}: no call to {generators} came through the dynamic linker"))
}

/// The line for a program that is named as LAMMPS's are, `lmp` or `lmp_mpi`, and has no shared LAMMPS.
fn static_lammps_line(libraries: &[CString]) -> Option<String> {
    let program = std::env::current_exe().ok()?;
    let name = program.file_name()?.to_str()?;
    let shared = libraries.iter().any(|path| HostKind::of(path) == Some(HostKind::Lammps));
    let is_static = (name == "lmp" || name.starts_with("lmp_"))
        && !shared
        && NOTES.iter().all(|note| note.engine != RANMARS);
    let advice = "its LAMMPS is linked statically; build it with -D BUILD_SHARED_LIBS=on";
    is_static.then(|| format!("left alone {}: {advice}", program.display()))
}

fn lines() -> Vec<String> {
    let libraries = loaded();
    let unused = libraries.iter().filter(|&path| NOTES.iter().all(|note| note.host != *path));
    let idle = unused.filter_map(|path| idle_line(path)).chain(static_lammps_line(&libraries));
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

/// A process with no host, such as a job's shell, says nothing.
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

/// Ends the program at a function that no host has. Without us, it would have stopped at an undefined symbol.
pub fn missing(name: &CStr) -> ! {
    die(format!("no library defines {}", name.to_string_lossy()))
}

/// Ends the program where neither we nor the host can make a call. A draw has no way to fail.
#[cold]
pub fn die(problem: String) -> ! {
    print(&[format!("{problem}; run without libluxrand_preload.so")]);
    std::process::abort()
}

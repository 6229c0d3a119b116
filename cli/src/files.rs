//! Reading with a limit, and writing so that a file is either as it was or complete.

use std::fmt::Display;
use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::failure::{Failure, Result};

/// Whether the path is `-`, which names standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_standard(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

pub fn unreadable(path: &Path, why: impl Display) -> Failure {
    Failure::failed(format!("cannot read {}: {why}", path.display()))
}

/// Reads a whole file, or standard input for `-`. One that goes on past `limit` bytes is refused.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let input = open(path).map_err(|error| unreadable(path, error))?;
    let mut bytes = Vec::new();
    input.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, error))?;
    if bytes.len() > limit {
        return Err(unreadable(path, format!("it is longer than the limit of {} MiB", limit >> 20)));
    }
    Ok(bytes)
}

/// Somewhere to write, unbuffered. A regular file changes only at [`commit`](Self::commit), and all at once.
///
/// Open it before long work, so that a bad path is reported at once.
pub struct Output {
    name: String,
    sink: Sink,
}

enum Sink {
    /// A pipe, a device or an inherited descriptor, which cannot be replaced.
    Stream(File),
    Replacement(AtomicWriteFile),
}

impl Output {
    /// Opens a path, or standard output for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        let name = if is_standard(path) { "standard output".into() } else { path.display().to_string() };
        let sink = Sink::open(path).map_err(|error| Failure::writing(&name, error))?;
        Ok(Self { name, sink })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(&self.sink, Sink::Stream(file) if file.is_terminal())
    }

    /// Whether nothing will be seen before the commit.
    pub fn is_replacement(&self) -> bool {
        matches!(self.sink, Sink::Replacement(_))
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result {
        let written = match &mut self.sink {
            Sink::Stream(file) => file.write_all(bytes),
            Sink::Replacement(file) => file.write_all(bytes),
        };
        written.map_err(|error| Failure::writing(&self.name, error))
    }

    /// Waits until what was written is on the disk, if that is where it goes.
    pub fn sync(&self) -> Result {
        let file = match &self.sink {
            Sink::Stream(file) => file,
            Sink::Replacement(file) => file.as_file(),
        };
        match file.metadata() {
            Ok(found) if found.is_file() => file.sync_all().map_err(|e| Failure::writing(&self.name, e)),
            _ => Ok(()),
        }
    }

    pub fn commit(self) -> Result {
        match self.sink {
            Sink::Stream(_) => Ok(()),
            Sink::Replacement(file) => file.commit().map_err(|error| Failure::writing(&self.name, error)),
        }
    }
}

impl Sink {
    fn open(path: &Path) -> io::Result<Self> {
        if is_standard(path) || path == Path::new("/dev/stdout") {
            return standard_output().map(Self::Stream);
        }
        // Opening what exists also refuses a directory or a write-protected file, which a rename would not.
        match OpenOptions::new().append(true).open(path) {
            Ok(file) if names_descriptor(path) || !file.metadata()?.is_file() => Ok(Self::Stream(file)),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            Err(error) if path.to_string_lossy().ends_with(std::path::is_separator) => Err(error),
            _ => AtomicWriteFile::open(resolved(path)).map(Self::Replacement),
        }
    }
}

fn names_descriptor(path: &Path) -> bool {
    ["/dev/stdin", "/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"]
        .iter()
        .any(|prefix| path.starts_with(prefix))
}

/// Standard output without the library's line buffer, which would search binary data for newlines.
fn standard_output() -> io::Result<File> {
    #[cfg(not(windows))]
    let owned = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let owned = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    owned.map(File::from)
}

/// Where a path leads after symbolic links, even if no file is there yet.
fn resolved(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    match (path.parent().map(fs::canonicalize), path.file_name()) {
        (Some(Ok(folder)), Some(name)) => folder.join(name),
        _ => path,
    }
}

/// Whether an input and an output are one regular file, so that writing would spoil it.
pub fn collide(input: &Path, output: &Path) -> bool {
    same_file([or_device(input, "/dev/stdin"), or_device(output, "/dev/stdout")])
}

/// Whether two outputs are one regular file, so that one would be lost.
pub fn outputs_collide(a: &Path, b: &Path) -> bool {
    same_file([a, b].map(|path| or_device(path, "/dev/stdout")))
}

fn or_device<'a>(path: &'a Path, device: &'a str) -> &'a Path {
    if is_standard(path) { Path::new(device) } else { path }
}

fn same_file(paths: [&Path; 2]) -> bool {
    let regular = |path: &&Path| fs::metadata(path).map_or(true, |found| found.is_file());
    // What goes through descriptors is appended in order, and nothing is lost.
    !paths.iter().all(|path| names_descriptor(path))
        && paths.iter().all(regular)
        && resolved(paths[0]) == resolved(paths[1])
}

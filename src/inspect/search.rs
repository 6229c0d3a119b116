//! Saved states as users hold them: in logs, on one line, or as raw integers.
//!
//! This layer knows only how states look. It finds them, and rewrites each in the ordinary form of its
//! upstream, so that every engine reads every form with the one reader that it has. That reader then judges
//! the numbers.

use std::io::Read;

use super::log::Log;
use super::{lists, raw};
use crate::error::{Error, ErrorKind, Result};
use crate::text::checkpoint::{MAX_STATE_BYTES, Reader};
use crate::text::found::{Found, Owner};
use crate::text::{self, Encoding};

/// The longest file that is taken for states which have no key word. Those have a few kilobytes.
const MAX_BARE_BYTES: usize = 4 << 20;
/// How much of a long file is looked at to tell what kind it is.
const SAMPLE_BYTES: usize = 4096;
const PYTHIA_BYTES: usize = 820;

pub(crate) type States<'a> = Box<dyn Iterator<Item = Result<Found>> + 'a>;

/// The states of a file, in order. A short file in which none is recognised is itself the one candidate.
pub(crate) fn find<'a>(mut file: impl Read + 'a) -> Result<States<'a>> {
    let mut head = Vec::new();
    read_beyond(MAX_BARE_BYTES, &mut file, &mut head)?;
    // Pythia's state begins with its seed, which may be any four bytes.
    if let Some(tool) = decompressor(&head).filter(|_| head.len() != PYTHIA_BYTES) {
        return Err(Error::new(ErrorKind::State, format!("the file is compressed; unpack it with `{tool}`")));
    }
    if head.len() > MAX_BARE_BYTES {
        // Only a checkpoint or an array in binary has to be held whole. A log is searched piece by piece.
        let (encoding, mark) = Encoding::of(&head);
        let start = encoding.decode(&head[mark..SAMPLE_BYTES]).into_owned();
        let may_be_binary = head[..SAMPLE_BYTES].contains(&0) || !is_text(&start);
        if !may_be_binary && !Reader::recognises(&start) {
            return Ok(Box::new(Log::new(head, file)));
        }
        read_beyond(MAX_STATE_BYTES, &mut file, &mut head)?;
        if head.len() > MAX_STATE_BYTES {
            if !is_text(&start) {
                let problem = format!("not text, and longer than the limit of {} MiB", MAX_STATE_BYTES >> 20);
                return Err(Error::state("size", problem));
            }
            return Ok(Box::new(Log::new(head, file)));
        }
    }
    if let Some(layout) = raw::Layout::of(&head) {
        return Ok(Box::new((0..layout.count).map(move |index| Ok(layout.state(&head, index)))));
    }
    // A checkpoint may be far longer than the reach of the search through a log.
    if is_one_checkpoint(&text::decode(&head)) {
        return Ok(Box::new([Ok(Found::new(Owner::Luxrand, head))].into_iter()));
    }
    let whole = (head.len() <= MAX_BARE_BYTES).then(|| head.clone());
    let mut in_log = Log::new(head, std::io::empty()).peekable();
    Ok(match whole {
        Some(whole) if in_log.peek().is_none() => Box::new(lists::states(whole).into_iter().map(Ok)),
        _ => Box::new(in_log),
    })
}

/// Reads on until `head` is longer than `limit`, or the file ends.
fn read_beyond(limit: usize, file: impl Read, head: &mut Vec<u8>) -> Result<()> {
    file.take((limit + 1 - head.len()) as u64).read_to_end(head).map(drop).map_err(Error::reading)
}

fn decompressor(head: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 4] = [
        (b"\x1f\x8b\x08", "gzip -dc"),
        (b"\xfd7zXZ\0", "xz -dc"),
        (b"\x28\xb5\x2f\xfd", "zstd -dc"),
        (b"BZh91AY", "bzip2 -dc"),
    ];
    SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature)).map(|&(_, tool)| tool)
}

/// Whether at most one character in four is unreadable, and at least one in four is ASCII. Logs in colour or
/// in another alphabet pass, and random bytes do not, in any encoding.
fn is_text(sample: &str) -> bool {
    let unreadable = |&c: &char| c == char::REPLACEMENT_CHARACTER || c.is_control() && !c.is_whitespace();
    let quarter = sample.chars().count() / 4;
    sample.chars().filter(unreadable).count() <= quarter
        && sample.chars().filter(char::is_ascii).count() >= quarter
}

/// Whether the text claims to be a checkpoint, and has nothing after its first checksum.
fn is_one_checkpoint(text: &str) -> bool {
    Reader::recognises(text)
        && text.split_once("crc32").is_none_or(|(_, end)| end.split_whitespace().nth(1).is_none())
}

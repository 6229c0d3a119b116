//! The search through a text of any length, by a window that slides over it.

use std::io::{self, Chain, Read};

use crate::error::{Error, Result};
use crate::text::Encoding;
use crate::text::cursor::{Cursor, line_ends};
use crate::text::found::Found;
use crate::upstream::clhep::logs::announced::{self, Announced};

/// The longest log. This ends the search through a pipe that never closes.
const MAX_BYTES: u64 = 8 << 30;
/// How much is read at a time. It is even, so that it holds whole units of UTF-16.
const PIECE: u64 = 1 << 20;
/// How far a state may reach beyond its key word.
const AHEAD: usize = 1 << 16;
/// How far before its key word a state, with its name, may begin.
const BEHIND: usize = 512;
/// What begins a command to a terminal.
const ESCAPE: &str = "\x1b[";

pub(super) struct Log<R> {
    file: Chain<io::Cursor<Vec<u8>>, R>,
    encoding: Encoding,
    bytes_read: u64,
    ended: bool,
    window: String,
    /// Where in the window the search goes on.
    at: usize,
    /// A place in the window, and the number of its line.
    counted: (usize, u64),
}

impl<R: Read> Log<R> {
    /// `head` is what has already been read of the file.
    pub fn new(head: Vec<u8>, rest: R) -> Self {
        let (encoding, mark) = Encoding::of(&head);
        let mut head = io::Cursor::new(head);
        head.set_position(mark as u64);
        let window = String::new();
        Self { file: head.chain(rest), encoding, bytes_read: 0, ended: false, window, at: 0, counted: (0, 1) }
    }

    /// The next state whose key word lies far enough from the window's end.
    fn search(&mut self) -> Option<Found> {
        let end = self.window.len().saturating_sub(if self.ended { 0 } else { AHEAD });
        while let Some((start, stop)) = next_key(self.window.as_bytes(), &mut self.at, end) {
            let before = &self.window[boundary(&self.window, start.saturating_sub(BEHIND))..start];
            let reach = boundary(&self.window, self.window.len().min(start + AHEAD)).max(stop);
            let mut after = Cursor::new(&self.window[stop..reach]);
            if let Some(Announced { found, lead }) =
                announced::read(before, &self.window[start..stop], &mut after)
            {
                self.at = reach - after.rest.len();
                return Some(Found { line: Some(self.line_at(start - lead)), ..found });
            }
        }
        None
    }

    /// Lines are counted only when one is asked for, and then many at a time.
    fn line_at(&mut self, place: usize) -> u64 {
        let (from, line) = self.counted;
        if place > from {
            self.counted = (place, line + line_ends(&self.window.as_bytes()[from..place]));
        }
        self.counted.1
    }

    fn slide(&mut self) -> Result<()> {
        let mut keep = boundary(&self.window, self.at.saturating_sub(BEHIND));
        keep -= usize::from(self.window[..keep].ends_with('\r'));
        self.line_at(keep);
        self.window.drain(..keep);
        self.at -= keep;
        self.counted.0 -= keep;

        let mut piece = Vec::new();
        let length = self.file.by_ref().take(PIECE).read_to_end(&mut piece).map_err(Error::reading)? as u64;
        self.bytes_read += length;
        if self.bytes_read > MAX_BYTES {
            return Err(Error::state("size", format!("longer than the limit of {} GiB", MAX_BYTES >> 30)));
        }
        self.ended = length < PIECE;
        // A colour code may have begun in the last piece.
        let fresh = boundary(&self.window, self.window.len().saturating_sub(BEHIND)).max(self.at);
        self.window += &self.encoding.decode(&piece);
        if self.window[fresh..].contains(ESCAPE) {
            let coloured = self.window.split_off(fresh);
            push_without_colours(&mut self.window, &coloured);
        }
        Ok(())
    }
}

impl<R: Read> Iterator for Log<R> {
    type Item = Result<Found>;

    fn next(&mut self) -> Option<Result<Found>> {
        loop {
            if let Some(found) = self.search() {
                return Some(Ok(found));
            }
            if self.ended {
                return None;
            }
            if let Err(error) = self.slide() {
                (self.ended, self.at) = (true, self.window.len());
                return Some(Err(error));
            }
        }
    }
}

/// Leaves out the codes, such as `ESC[1;32m`, that would otherwise be read as part of the word beside them.
fn push_without_colours(plain: &mut String, coloured: &str) {
    let mut parts = coloured.split(ESCAPE);
    plain.extend(parts.next());
    for part in parts {
        let letter = part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match letter.strip_prefix(['m', 'K']) {
            Some(text) => plain.push_str(text),
            None => plain.extend([ESCAPE, part]),
        }
    }
}

/// The start of the character that holds this byte.
fn boundary(text: &str, place: usize) -> usize {
    (0..=place).rfind(|&place| text.is_char_boundary(place)).unwrap_or(0)
}

/// The next key word that starts before `end`. `at` moves past it, or else to `end` at least.
fn next_key(text: &[u8], at: &mut usize, end: usize) -> Option<(usize, usize)> {
    const IN_WORD: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    let in_word = |byte: &u8| IN_WORD[usize::from(*byte)];
    while *at < end {
        let Some(gap) = text[*at..end].iter().position(in_word) else {
            *at = end;
            break;
        };
        let start = *at + gap;
        *at =
            text[start..].iter().position(|byte| !in_word(byte)).map_or(text.len(), |length| start + length);
        if announced::is_key(&text[start..*at]) {
            return Some((start, *at));
        }
    }
    None
}

//! The search through a text of any length, by a window that slides over it.

use std::io::{self, Chain, Read};

use super::keys::{Readers, is_key};
use crate::error::{Error, Result};
use crate::text::Encoding;
use crate::text::cursor::line_ends;
use crate::text::found::Found;
use crate::text::key_word::KeyWord;

/// The longest log. This ends the search through a pipe that never closes.
const MAX_BYTES: u64 = 8 << 30;
/// How much is read at a time. It is even, so that it holds whole units of UTF-16.
const PIECE: u64 = 1 << 20;
/// How far a state may reach beyond its key word.
const AHEAD: usize = 1 << 16;
/// How far before its key word a state, with its name, may begin.
const BEHIND: usize = 1 << 13;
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
    /// The place in the window up to which lines have been counted.
    counted_to: usize,
    /// The number of the line there.
    line: u64,
    readers: Readers,
}

impl<R: Read> Log<R> {
    /// `head` is what has already been read of the file.
    pub fn new(head: Vec<u8>, rest: R) -> Self {
        let (encoding, mark) = Encoding::of(&head);
        let mut head = io::Cursor::new(head);
        head.set_position(mark as u64);
        Self {
            file: head.chain(rest),
            encoding,
            bytes_read: 0,
            ended: false,
            window: String::new(),
            at: 0,
            counted_to: 0,
            line: 1,
            readers: Readers::default(),
        }
    }

    /// The next state whose key word lies far enough from the window's end.
    fn search(&mut self) -> Option<Found> {
        let end = self.window.len().saturating_sub(if self.ended { 0 } else { AHEAD });
        while let Some((start, stop)) = next_key(self.window.as_bytes(), &mut self.at, end) {
            let before = &self.window[boundary(&self.window, start.saturating_sub(BEHIND))..start];
            let reach = boundary(&self.window, self.window.len().min(start + AHEAD)).max(stop);
            let key = KeyWord { before, word: &self.window[start..stop], after: &self.window[stop..reach] };
            if let Some(state) = self.readers.read(key) {
                let beginning = start - before.len() + state.start;
                self.at = stop + state.resume;
                return Some(Found { line: Some(self.line_at(beginning)), ..state.found });
            }
        }
        None
    }

    /// Lines are counted only when one is asked for, and then many at a time.
    fn line_at(&mut self, place: usize) -> u64 {
        let text = self.window.as_bytes();
        // Where the lines of two threads are mixed, a state may begin before the one that was found last.
        if place < self.counted_to {
            return self.line - line_ends(&text[place..self.counted_to]);
        }
        self.line += line_ends(&text[self.counted_to..place]);
        self.counted_to = place;
        self.line
    }

    /// Drops the part of the window that has been searched, and reads the next piece of the file.
    fn slide(&mut self) -> Result<()> {
        let mut keep = boundary(&self.window, self.at.saturating_sub(BEHIND));
        keep -= usize::from(self.window[..keep].ends_with('\r'));
        self.line_at(keep);
        self.window.drain(..keep);
        self.at -= keep;
        self.counted_to -= keep;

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
                self.ended = true;
                self.at = self.window.len();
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
        let mut table = [false; 256];
        let mut byte = 0u8;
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
        if is_key(&text[start..*at]) {
            return Some((start, *at));
        }
    }
    None
}

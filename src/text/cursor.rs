//! Reading the words of a log, from a place in it.

use super::prefix::{Prefix, ends_line};

/// Besides blanks and commas, this takes what surrounds a list that Python, JSON or a spreadsheet wrote.
pub(crate) fn parts_words(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '=' | '[' | ']' | '{' | '}' | '(' | ')' | '"' | '\'')
}

pub(crate) fn is_integer(word: &str) -> bool {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The line ends in a text, where `\r\n` is one.
pub(crate) fn line_ends(text: &[u8]) -> u64 {
    let feeds = text.iter().filter(|&&byte| byte == b'\n').count();
    if !text.contains(&b'\r') {
        return feeds as u64;
    }
    let pairs = text.iter().zip(&text[1..]).filter(|&(&first, &second)| (first == b'\r') & (second == b'\n'));
    (feeds + text.iter().filter(|&&byte| byte == b'\r').count() - pairs.count()) as u64
}

/// The last word of `text`, as the name of a state that follows on the same line.
pub(crate) fn name_at_end(text: &str) -> Option<String> {
    let line = text.rsplit(ends_line).next()?;
    let word =
        line.rsplit(|c| parts_words(c) || c == ':').find(|word| word.contains(char::is_alphanumeric))?;
    Some(word.chars().filter(|c| !c.is_control()).collect())
}

/// The last word of a text, and where it starts.
pub(crate) fn last_word(text: &str) -> (usize, &str) {
    let text = text.trim_end_matches(parts_words);
    let start = text.trim_end_matches(|c| !parts_words(c)).len();
    (start, &text[start..])
}

/// The words that are left in a text.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub rest: &'a str,
    /// What is passed over at the start of each further line. A line that lacks it is passed over whole.
    pub prefix: &'a Prefix,
}

impl<'a> Iterator for Cursor<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let text = self.at_next_word();
        // Text with no blanks is taken in parts, or each key word in it would cost a scan of all the rest.
        const LONGEST: usize = 128;
        let end = text.char_indices().find(|&(at, c)| parts_words(c) || at >= LONGEST);
        let (word, rest) = text.split_at(end.map_or(text.len(), |(at, _)| at));
        self.rest = rest;
        (!word.is_empty()).then_some(word)
    }
}

impl<'a> Cursor<'a> {
    pub fn new(rest: &'a str) -> Self {
        Self { rest, prefix: Prefix::NONE }
    }

    /// The rest of the text, from the start of its first word.
    fn at_next_word(&self) -> &'a str {
        let mut text = self.rest;
        loop {
            text = text.trim_start_matches(|c| parts_words(c) && !ends_line(c));
            let Some(next_line) = text.strip_prefix(ends_line) else { return text };
            text = self
                .prefix
                .strip(next_line)
                .unwrap_or_else(|| next_line.trim_start_matches(|c| !ends_line(c)));
        }
    }

    pub fn peek(&self) -> Option<&'a str> {
        { *self }.next()
    }

    /// Takes the next word if `read` makes something of it.
    pub fn read<T>(&mut self, read: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = read(ahead.next()?)?;
        *self = ahead;
        Some(value)
    }

    pub fn next_if(&mut self, wanted: impl FnOnce(&str) -> bool) -> Option<&'a str> {
        self.read(|word| wanted(word).then_some(word))
    }

    /// Whether no word is left on this line.
    pub fn at_line_end(&self) -> bool {
        self.rest.chars().find(|&c| ends_line(c) || !parts_words(c)).is_none_or(ends_line)
    }
}

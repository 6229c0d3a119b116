//! States that announce themselves by a tag or a marker, and so can be found amid other text.
//!
//! A state that is cut short or too long is still handed on, with the word at fault, for its engine's reader
//! to refuse. Passing over it would make another state the only one, or the last.

use super::show;
use crate::text::checkpoint::MAGIC;
use crate::text::cursor::{Cursor, is_integer, name_at_end, parts_words};
use crate::text::found::{Found, Owner};
use crate::text::join;
use crate::upstream::clhep::classes::{Class, MIXMAX};

/// A state, with the part of the text before its key word that belongs to it.
pub(crate) struct Announced {
    pub found: Found,
    /// How many bytes before the key word the state begins.
    pub lead: usize,
}

/// Whether a word is worth a call of [`read`]. Nearly every word of a log ends here.
#[inline]
pub(crate) fn is_key(word: &[u8]) -> bool {
    match word {
        [b'1'..=b'9', ..] if (9..=20).contains(&word.len()) => {
            let push = |n: u32, &byte: &u8| n.wrapping_mul(10).wrapping_add(u32::from(byte & 0xf));
            Class::tagged(word.iter().fold(0, push).into()).is_some()
        }
        _ => matches!(word, b"V" | b"begin" | b"status" | b"luxrand"),
    }
}

/// Reads the state that `key` announces, if it does, and leaves `after` at its end.
pub(crate) fn read(before: &str, key: &str, after: &mut Cursor) -> Option<Announced> {
    let (found, start) = match key {
        "V" => mixmax_status(before, after)?,
        "begin" => between_markers(before, after)?,
        "status" => {
            let (start, title) = last_word(before.strip_suffix(" engine ").unwrap_or(before));
            (show::read(Class::named(title)?, after)?.written_as("show"), start)
        }
        "luxrand" => (checkpoint(after)?, before.len()),
        // The digits of a fraction are no tag.
        _ if before.ends_with('.') => return None,
        _ => vector(Class::tagged_by(key)?, before, after)?,
    };
    Some(Announced { found, lead: before.len() - start })
}

/// The last word of a text, and where it starts.
fn last_word(text: &str) -> (usize, &str) {
    let text = text.trim_end_matches(parts_words);
    let start = text.trim_end_matches(|c| !parts_words(c)).len();
    (start, &text[start..])
}

/// CLHEP's vector: a tag and a fixed count of integers, perhaps after `Uvec`, and that after `NAME-begin`.
fn vector(class: &Class, before: &str, after: &mut Cursor) -> Option<(Found, usize)> {
    let (mut start, mut format) = (before.len(), if after.at_line_end() { "vec" } else { "line" });
    if let (at, "Uvec") = last_word(before) {
        (start, format) = (at, "status");
    }
    if let (at, marker) = last_word(&before[..start])
        && marker.ends_with("-begin")
    {
        (start, format) = (at, "put");
    }

    let mut numbers = after_tag(class, after);
    if numbers.is_empty() && start == before.len() {
        return None;
    }
    // In a log the next line may be any number, but a file that begins with the state should end with it.
    if numbers.len() < class.numbers {
        numbers.extend(after.peek().filter(|word| !is_integer(word)));
    } else if !after.at_line_end() || before[..start].trim().is_empty() && format != "line" {
        numbers.extend(after.next_if(|word| is_integer(word) && Class::tagged_by(word).is_none()));
    }
    let name = name_at_end(&before[..start]);
    Some((Found { name, ..class.vector(numbers).written_as(format) }, start))
}

/// Up to as many integers as the class's vector has. A tag of the same class begins another state.
fn after_tag<'a>(class: &Class, after: &mut Cursor<'a>) -> Vec<&'a str> {
    let is_number = |word: &str| is_integer(word) && Class::tagged_by(word) != Some(class);
    let take_line = |line: &mut Cursor<'a>, numbers: &mut Vec<&'a str>| {
        while numbers.len() < class.numbers && !line.at_line_end() {
            let Some(number) = line.next_if(is_number) else { break };
            numbers.push(number);
        }
    };
    let mut numbers = Vec::new();
    take_line(after, &mut numbers);
    while numbers.len() < class.numbers {
        let (mut line, earlier) = (*after, numbers.len());
        let Some(first) = line.next_if(is_number) else { break };
        numbers.push(first);
        take_line(&mut line, &mut numbers);
        // A line that goes on with words is one of the log's own, though it begins with a number.
        if !line.at_line_end() && line.peek().is_some_and(|word| !is_integer(word) && !word.ends_with("-end"))
        {
            numbers.truncate(earlier);
            break;
        }
        *after = line;
    }
    numbers
}

/// `NAME-begin`, numbers with no tag, and `NAME-end`, as MIXMAX writes now and the others did before 2005.
fn between_markers(before: &str, after: &mut Cursor) -> Option<(Found, usize)> {
    const MOST_NUMBERS: usize = 1024;
    let (start, name) = last_word(before.strip_suffix('-')?);
    let class = Class::named(name);
    let mut ahead = *after;
    ahead.next_if(|word| word == "Uvec");
    if ahead.peek().is_none_or(|word| word.parse::<f64>().is_err() || Class::tagged_by(word).is_some()) {
        return None;
    }
    let owner = match class {
        Some(class) => class.owner(),
        None if name.ends_with("Engine") => Owner::Foreign(name.escape_debug().to_string()),
        None => return None,
    };
    let is_ours = |word: &str| word == "Uvec" || word.parse::<f64>().is_ok();
    let mut words: Vec<&str> = std::iter::from_fn(|| after.next_if(is_ours)).take(MOST_NUMBERS).collect();
    words.extend(after.peek());
    let format =
        if class.is_some_and(|class| *class != MIXMAX && !class.is_foreign()) { "old" } else { "put" };
    let found = Found::new(owner, format!("{name}-begin\n{}\n", join(words, "\n"))).written_as(format);
    Some((Found { name: name_at_end(&before[..start]), ..found }, start))
}

/// `N=17; V[N]={…}; counter=2; sumtot=7593…;`, which `showStatus` prints as `counter= 2sumtot= 7593…`.
fn mixmax_status(before: &str, after: &mut Cursor) -> Option<(Found, usize)> {
    const MOST_WORDS: usize = 512;
    after.rest = after.rest.strip_prefix("[N]")?;
    let (at, size) = last_word(before);
    let (start, size) = match last_word(&before[..at]) {
        (start, "N") => (start, size),
        _ => (before.len(), "17"),
    };
    let words: Vec<&str> = std::iter::from_fn(|| after.next_if(is_integer)).take(MOST_WORDS).collect();
    if words.is_empty() {
        return None;
    }
    let mut text = format!("mixmax state, file version 1.0\nN={size}; V[N]={{{}}};", join(words, ", "));
    let mut format = "rndm";
    if after.next_if(|word| word == "counter").is_some() {
        text += " counter=";
        if let Some(counter) = after.read(|word| word.strip_suffix("sumtot").filter(|n| is_integer(n))) {
            (text, format) = (format!("{text}{counter}; sumtot="), "show");
        } else if let Some(counter) = after.next_if(is_integer) {
            text =
                format!("{text}{counter}; {}=", after.next_if(|word| word == "sumtot").unwrap_or_default());
        }
    }
    text += after.peek().unwrap_or_default();
    Some((Found::new(MIXMAX.owner(), text + ";\n").written_as(format), start))
}

/// Luxrand's checkpoint, up to its checksum or to the next checkpoint.
fn checkpoint(after: &mut Cursor) -> Option<Found> {
    let text = after.rest;
    after.next_if(|word| Some(word) == MAGIC.strip_prefix("luxrand"))?;
    after.next_if(is_integer)?;
    while after.next_if(|word| !word.ends_with(MAGIC)).is_some_and(|word| word != "crc32") {}
    after.next_if(|word| word.starts_with("0x"));
    Some(Found::new(Owner::Luxrand, format!("luxrand{}\n", &text[..text.len() - after.rest.len()])))
}

//! The states that `put` and `saveStatus` write, which a tag or a marker tells from the text around them.
//!
//! A state that is cut short or too long is still handed on, with the word at fault, for its engine's reader
//! to refuse. Passing over it would make another state the only one, or the last.

use crate::text::cursor::{Cursor, is_integer, last_word, name_at_end};
use crate::text::found::{Found, Owner};
use crate::text::join;
use crate::text::key_word::{KeyWord, Located};
use crate::text::prefix::Prefix;
use crate::upstream::clhep::classes::{Class, MIXMAX};

/// CLHEP's vector: a tag and a fixed count of integers, perhaps after `Uvec`, and that after `NAME-begin`.
pub(super) fn vector(class: &Class, key: KeyWord) -> Option<Located> {
    // A log may have millions of vectors of one line each. Those are read without learning a prefix.
    let is_one_line = fits_its_line(class, key);
    let prefix = (!is_one_line).then(|| key.prefix());
    let prefix = prefix.as_ref().unwrap_or(Prefix::NONE);
    let after = &mut Cursor { rest: key.after, prefix };
    let before = key.before;

    let mut start = before.len();
    let mut format = if after.at_line_end() { "vec" } else { "line" };
    let mut words_before = key.words_before(prefix).peekable();
    if let Some((place, _)) = words_before.next_if(|&(_, word)| word == "Uvec") {
        start = place;
        format = "status";
    }
    if let Some((place, _)) = words_before.next_if(|&(_, word)| word.ends_with("-begin")) {
        start = place;
        format = "put";
    }

    let mut numbers = after_tag(class, after);
    if numbers.is_empty() && start == before.len() {
        return None;
    }
    // A later line may be any number. But a file that is nothing but a vector should end where the vector does.
    if numbers.len() < class.numbers {
        numbers.extend(after.peek().filter(|word| !is_integer(word)));
    } else if !after.at_line_end() || before[..start].trim().is_empty() && format == "vec" {
        numbers.extend(after.next_if(|word| is_integer(word) && Class::tagged_by(word).is_none()));
    }
    let name = name_at_end(&before[..start]);
    let mut found = Found { name, ..class.vector(numbers).written_as(format) };
    // A file that stops at its last digit may be cut short. The engine's reader judges that, so it must see it.
    if after.rest.is_empty() && !is_one_line {
        found.bytes.pop();
    }
    Some(key.locate(found, start, after))
}

/// Whether the tag's own line has as many more words as the vector has numbers.
fn fits_its_line(class: &Class, key: KeyWord) -> bool {
    let mut line = Cursor::new(key.after);
    (0..class.numbers).all(|_| !line.at_line_end() && line.next().is_some())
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
        let mut line = *after;
        let earlier = numbers.len();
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
pub(super) fn between_markers(key: KeyWord) -> Option<Located> {
    const MOST_NUMBERS: usize = 1024;
    let (start, name) = last_word(key.before.strip_suffix('-')?);
    // The end of a line's prefix, such as `<stdout>:`, may touch the name.
    let name = name.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next()?;
    let class = Class::named(name);
    let owner = match class {
        Some(class) => class.owner(),
        None if name.ends_with("Engine") => Owner::Foreign(name.escape_debug().to_string()),
        None => return None,
    };
    let prefix = key.prefix();
    let after = &mut Cursor { rest: key.after, prefix: &prefix };
    // A marker with a tag after it is found by that tag.
    let mut ahead = *after;
    ahead.next_if(|word| word == "Uvec");
    if ahead.peek().is_none_or(|word| word.parse::<f64>().is_err() || Class::tagged_by(word).is_some()) {
        return None;
    }
    let is_ours = |word: &str| word == "Uvec" || word.parse::<f64>().is_ok();
    let mut words: Vec<&str> = std::iter::from_fn(|| after.next_if(is_ours)).take(MOST_NUMBERS).collect();
    words.extend(after.peek());
    let format =
        if class.is_some_and(|class| *class != MIXMAX && !class.is_foreign()) { "old" } else { "put" };
    let found = Found::new(owner, format!("{name}-begin\n{}\n", join(words, "\n"))).written_as(format);
    Some(key.locate(Found { name: name_at_end(&key.before[..start]), ..found }, start, after))
}

/// `N=17; V[N]={…}; counter=2; sumtot=7593…;`, which `showStatus` prints as `counter= 2sumtot= 7593…`.
pub(super) fn mixmax_status(key: KeyWord) -> Option<Located> {
    const MOST_WORDS: usize = 512;
    let rest = key.after.strip_prefix("[N]")?;
    let prefix = key.prefix();
    let after = &mut Cursor { rest, prefix: &prefix };
    let before = key.before;
    let (at, size) = last_word(before);
    let (start, size) = match last_word(&before[..at]) {
        (start, label) if label.rsplit([':', '>', '-', '|']).next() == Some("N") => (start, size),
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
            text = format!("{text}{counter}; sumtot=");
            format = "show";
        } else if let Some(counter) = after.next_if(is_integer) {
            text =
                format!("{text}{counter}; {}=", after.next_if(|word| word == "sumtot").unwrap_or_default());
        }
    }
    text += after.peek().unwrap_or_default();
    Some(key.locate(Found::new(MIXMAX.owner(), text + ";\n").written_as(format), start, after))
}

//! States that are bare lists of integers, such as Lüscher's and the C++ standard's.
//!
//! Nothing tells such a list from any other numbers in a log, so it is looked for only where it is all that a
//! file holds: one list, or one a line, with no more than names, titles and comments around.

use std::fmt::Display;

use crate::text::checkpoint::Reader;
use crate::text::cursor::{Cursor, is_integer, name_at_end, parts_words};
use crate::text::cut::stops_at_a_digit;
use crate::text::found::{Found, Owner};
use crate::text::prefix::{Prefix, ends_line};
use crate::text::{decode, join};
use crate::upstream::{corsika, egsnrc};

/// The shortest list that may have words around it: the state of `std::ranlux48_base`. Fewer numbers make
/// a state too easily.
const SHORTEST: usize = 13;
/// What openQCD 2.4 saves for each thread, after its array's length and the luxury.
pub(super) const THREAD: usize = 102;

/// A line that is not blank, as some words and then some integers.
struct Row<'a> {
    line: u64,
    words: &'a str,
    numbers: Vec<&'a str>,
}

pub(super) fn states(file: Vec<u8>) -> Vec<Found> {
    let text = decode(&file).replace("\r\n", "\n");
    let text = without_prefix(&text).unwrap_or(text);
    let lines = (1..).zip(text.split(['\n', '\r'])).filter(|(_, line)| !line.trim_start().starts_with('#'));
    let rows: Vec<Row> = lines.filter_map(|(line, text)| Row::of(line, text)).collect();

    // A title may hold a number, such as a date, but not a state's worth of them.
    let is_prose = |row: &Row| !row.words.is_empty() && row.numbers.len() < SHORTEST;
    let first = rows.iter().position(|row| !is_prose(row)).unwrap_or(rows.len());
    let body = &rows[first..rows.iter().rposition(|row| !is_prose(row)).map_or(first, |last| last + 1)];
    let all: Vec<&str> = body.iter().flat_map(|row| row.numbers.iter().copied()).collect();

    let lists: Vec<&Row> = body.iter().filter(|row| !is_prose(row)).collect();
    let unbroken = body.iter().skip(1).all(|row| row.words.is_empty());
    // One list that is wrapped has short lines, or a shorter last one.
    let one_a_line = lists.iter().all(|row| row.numbers.len() >= SHORTEST)
        && (!unbroken || lists.iter().all(|row| row.numbers.len() == lists[0].numbers.len()));
    let length = all.first().and_then(|first| luscher_length(first.parse().ok()?)).filter(|_| unbroken);
    match length {
        _ if all.len() < SHORTEST => {}
        Some(length @ 106..) if length == all.len() => {
            let parts = all[2..].chunks(THREAD).enumerate();
            return parts.map(|(index, part)| thread(index, all[1], part)).collect();
        }
        Some(length @ ..106) if all.len() > length && all.len().is_multiple_of(length) => {
            let record =
                |(rank, array)| Found::new(Owner::Unknown, join(array, "\n") + "\n").record_of("rank", rank);
            return all.chunks(length).enumerate().map(record).collect();
        }
        None if one_a_line => return lists.iter().map(|row| row.state(&row.numbers)).collect(),
        _ if unbroken => {
            let mut found = lists[0].state(&all);
            // A file that stops at its last digit may be cut short. Loading judges that, so it must see it.
            if stops_at_a_digit(&text) {
                found.bytes.pop();
            }
            return vec![found];
        }
        _ => {}
    }
    let cards = corsika::search::cards(&text);
    if !cards.is_empty() {
        return cards;
    }
    let owner = if Reader::recognises(&text) { Some(Owner::Luxrand) } else { foreign(&text) };
    vec![Found::new(owner.unwrap_or(Owner::Unknown), file)]
}

/// The text less the prefix of its lines, if all have one, and they hold one list between them.
///
/// Lines that each hold a whole list keep their start, which is the list's name or its first number.
fn without_prefix(text: &str) -> Option<String> {
    let first_line = text.split(ends_line).find(|line| !line.trim().is_empty())?;
    let start = first_line.trim_end().trim_end_matches(|c: char| c.is_ascii_digit());
    let prefix = Prefix::at(start, text.trim_start());
    let stripped = text
        .split(ends_line)
        .map(|line| if line.trim().is_empty() { Some(line) } else { prefix.strip(line) });
    let lines: Vec<&str> = stripped.collect::<Option<_>>()?;
    let lengths = lines.iter().map(|line| Cursor::new(line).filter(|word| is_integer(word)).count());
    let is_one_list = lengths.clone().all(|length| length < SHORTEST) && lengths.sum::<usize>() >= SHORTEST;
    // The start that all of CORSIKA's cards or all comments have in common is no prefix.
    let is_card_or_comment = start.trim_start().starts_with('#') || !corsika::search::cards(text).is_empty();
    (!prefix.is_empty() && is_one_list && !is_card_or_comment).then(|| lines.join("\n"))
}

impl<'a> Row<'a> {
    fn of(line: u64, text: &'a str) -> Option<Self> {
        let mut cursor = Cursor::new(text);
        let mut words = "";
        let mut numbers = Vec::new();
        while let Some(word) = cursor.next() {
            if is_integer(word) {
                numbers.push(word);
            } else {
                words = &text[..text.len() - cursor.rest.len()];
                numbers.clear();
            }
        }
        text.contains(|c| !parts_words(c)).then_some(Self { line, words, numbers })
    }

    fn state(&self, numbers: &[&str]) -> Found {
        let list = join(numbers, "\n") + "\n";
        let found = Found::new(foreign(&list).unwrap_or(Owner::Unknown), list);
        Found { line: Some(self.line), name: name_at_end(self.words), ..found }
    }
}

/// The first integer of one of Lüscher's arrays, which is its length.
pub(super) fn luscher_length(first: u64) -> Option<usize> {
    usize::try_from(first).ok().filter(|&length| length == 105 || length > THREAD && length % THREAD == 2)
}

/// One thread's part of openQCD 2.4's array, as the stand-alone array, which has the luxury after the rings.
pub(super) fn thread(index: usize, luxury: impl Display, part: &[impl Display]) -> Found {
    let (rings, positions) = part.split_at(THREAD - 2);
    let array = format!("{}\n{}\n{luxury}\n{}\n", THREAD + 2, join(rings, "\n"), join(positions, "\n"));
    Found::new(Owner::Unknown, array).written_as("openqcd24").record_of("thread", index)
}

/// The lists that can be told by their shape, though no engine reads them.
fn foreign(text: &str) -> Option<Owner> {
    let words: Vec<&str> = Cursor::new(text).take(627).collect();
    // EGSnrc packs the digits to discard where RLUXUT has a count below 24 and a level.
    let packed = words.get(24).and_then(|word| word.parse::<i32>().ok()).map(i32::unsigned_abs);
    Some(Owner::Foreign(match words[..] {
        ["Uvec", tag, ..] if is_integer(tag) => format!("a CLHEP engine with the unknown tag {tag:.20}"),
        _ if !words.iter().take(25).all(|word| is_integer(word)) => return None,
        [..] if words.len() == 626 => "CLHEP's MTwistEngine".into(),
        [..] if matches!(words.len(), 624 | 625) => "a Mersenne twister such as std::mt19937".into(),
        [..] if matches!(words.len(), 25 | 50) && matches!(packed? / 10_000, 24 | 73 | 199 | 365) => {
            return Some(egsnrc::search::ranlux_owner());
        }
        _ => return None,
    }))
}

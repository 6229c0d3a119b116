//! CORSIKA's states where people keep them: the `SEED` cards of an input file, and the lines of a log.
//!
//! A run has several sequences, each with a state of its own. The k-th card starts sequence k. The log reports
//! them all at the start of the run and of some events, under a heading:
//!
//! ```text
//!  AND RANDOM NUMBER GENERATOR AT BEGIN OF EVENT :       7
//!  SEQUENCE =  1  SEED =         1  CALLS =    417209  BILLIONS =         0
//! ```

use super::ENTRY;
use crate::error::Error;
use crate::text::cursor::{Cursor, is_integer};
use crate::text::found::{Found, Owner};
use crate::text::key_word::{KeyWord, Located};
use crate::text::prefix::ends_line;
use crate::text::{Tokens, join};

const SEQUENCE: &str = "SEQUENCE";
const SEED: &str = "SEED";
/// The most sequences that CORSIKA has.
const MOST_SEQUENCES: usize = 10;

#[inline]
pub(crate) fn is_key(word: &[u8]) -> bool {
    word == SEQUENCE.as_bytes() || word.eq_ignore_ascii_case(SEED.as_bytes())
}

fn state(numbers: &[&str], format: &'static str, name: String) -> Found {
    let card = format!("{SEED} {}\n", join(numbers, " "));
    Found { name: Some(name), ..Found::new(Owner::Engines(&[ENTRY.name]), card).written_as(format) }
}

/// The first three words after the keyword, if a line is a `SEED` card. The rest of the line is a comment.
fn card_words(line: &str) -> Option<Vec<&str>> {
    let mut words = Tokens::new(line);
    let is_card = !line.starts_with(char::is_whitespace) && words.next()?.eq_ignore_ascii_case(SEED);
    is_card.then(|| words.take(3).collect())
}

fn is_complete(card: &[&str]) -> bool {
    card.len() == 3 && card.iter().all(|word| is_integer(word))
}

/// The cards of an input file, whose lines end in line feeds. A damaged card keeps its place among the others.
pub(crate) fn cards(text: &str) -> Vec<Found> {
    // A keyword stands in column 1, or in column 2 if the cards were copied from a log.
    for indent in ["", " "] {
        let lines = (1..).zip(text.split(ends_line));
        let cards =
            lines.filter_map(|(number, line)| Some((number, card_words(line.strip_prefix(indent)?)?)));
        let cards: Vec<(u64, Vec<&str>)> = cards.collect();
        if cards.iter().any(|(_, words)| is_complete(words)) {
            let found = |(sequence, (line, words)): (usize, (u64, Vec<&str>))| Found {
                line: Some(line),
                ..state(&words, "card", format!("sequence {sequence}"))
            };
            return (1..).zip(cards).map(found).collect();
        }
    }
    Vec::new()
}

/// What a line of the log needs to know of the lines before it.
#[derive(Default)]
pub(crate) struct LogReader {
    /// The moment that the last heading named, such as `event 7`.
    moment: Option<String>,
    /// The seeds on the cards that the log echoes. The later lines have no room for a seed of ten digits.
    echoed_seeds: Vec<String>,
    /// Whether the echo is over, so that another card belongs to another run.
    is_past_echo: bool,
}

impl LogReader {
    pub fn read(&mut self, key: KeyWord) -> Option<Located> {
        if key.word == SEQUENCE {
            return self.sequence(key);
        }
        self.remember_card(key);
        None
    }

    fn remember_card(&mut self, key: KeyWord) {
        let indent = key.before.rsplit(ends_line).next().unwrap_or_default();
        if !matches!(indent, "" | " ") {
            return;
        }
        if std::mem::take(&mut self.is_past_echo) {
            self.echoed_seeds.clear();
        }
        if self.echoed_seeds.len() < MOST_SEQUENCES {
            self.echoed_seeds.push(Cursor::new(key.after).next().unwrap_or_default().into());
        }
    }

    fn sequence(&mut self, key: KeyWord) -> Option<Located> {
        let mut after = Cursor::new(key.after);
        let sequence: usize = after.read(|word| word.parse().ok())?;
        let mut field = |label: &str| {
            after.next_if(|word| word == label)?;
            if after.at_line_end() { None } else { after.next() }
        };
        let printed_seed = field(SEED)?;
        let counts = field("CALLS").zip(field("BILLIONS"));
        self.is_past_echo = true;

        let line_above = key.before.rsplit(ends_line).skip(1).find(|line| !line.trim().is_empty());
        if !line_above.is_some_and(|line| line.contains(SEQUENCE)) {
            self.moment = line_above.and_then(moment);
        }
        let name = match &self.moment {
            Some(moment) => format!("{moment} sequence {sequence}"),
            None => format!("sequence {sequence}"),
        };

        let seed = if printed_seed.starts_with('*') { self.long_seed(sequence) } else { Some(printed_seed) };
        let found = match (seed, counts) {
            (Some(seed), Some((calls, billions))) => state(&[seed, calls, billions], "log", name),
            (None, Some((calls, billions))) => {
                let problem = format!(
                    "the log prints a seed of ten digits as asterisks; take s from the run's SEED card number \
                     {sequence}, and give corsika-rmmard the seed s,{calls},{billions}"
                );
                Found { fault: Some(Error::state(SEED, problem)), ..state(&[], "log", name) }
            }
            (_, None) => {
                let fault = Error::state("CALLS or BILLIONS", "missing: CORSIKA's line is cut short");
                Found { fault: Some(fault), ..state(&[], "log", name) }
            }
        };
        Some(key.locate(found, key.before.len(), &after))
    }

    /// The seed on a sequence's echoed card, if it is one that would print as asterisks.
    fn long_seed(&self, sequence: usize) -> Option<&str> {
        let seed = self.echoed_seeds.get(sequence.checked_sub(1)?)?;
        seed.parse().is_ok_and(|seed: u64| seed > 999_999_999).then_some(seed)
    }
}

/// The moment that a heading names: `run`, `event 7` or `end of event 7`.
fn moment(heading: &str) -> Option<String> {
    let (title, number) = heading.rsplit_once(':')?;
    let event = number.trim().parse::<u64>();
    match title.trim_end() {
        title if title.ends_with("AT BEGIN OF RUN") => Some("run".into()),
        title if title.ends_with("AT BEGIN OF EVENT") => Some(format!("event {}", event.ok()?)),
        title if title.ends_with("AT END OF EVENT") => Some(format!("end of event {}", event.ok()?)),
        _ => None,
    }
}

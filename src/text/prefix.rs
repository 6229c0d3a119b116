//! The prefix that a thread, a batch system or a pager puts before every line, such as `G4WT0 > `, `[1,3]<stdout>:`,
//! `12:00:01` or a line number.
//!
//! Its numbers must not be read as part of a state. The prefix is learned anew for each state: it is the start of
//! the state's line, as far as the next lines have the same shape. A time or a line number may then change from
//! line to line. Any other number names a thread or a rank, and a line with another value there belongs to another
//! writer, whose lines may be mixed with those of the state.

/// How many of the following lines show how a number behaves.
const MOST_LINES: usize = 256;
/// The most characters of a prefix.
const LONGEST: usize = 160;
/// More bare numbers than this at the start of a line are a list that was written several times.
const MOST_BARE_NUMBERS: usize = 3;

/// The pattern of a prefix. Blanks are no part of it, since padding varies.
pub(crate) struct Prefix {
    parts: Vec<Part>,
}

#[derive(Clone, Copy)]
enum Part {
    Character(char),
    /// A thread or a rank.
    Fixed(u64),
    /// A line number, or a field of a time.
    AnyNumber,
}

/// A character or a run of digits, with the text around it in its line.
struct Piece<'a> {
    before: &'a str,
    text: &'a str,
    after: &'a str,
}

pub(crate) fn ends_line(c: char) -> bool {
    c == '\n' || c == '\r'
}

impl Prefix {
    /// For lines that have no prefix.
    pub const NONE: &Self = &Self { parts: Vec::new() };

    /// Learns the prefix at a place in a text, from what stands before it on its line and from the next lines.
    pub fn at(before: &str, after: &str) -> Self {
        let start_of_line = before.rsplit(ends_line).next().unwrap_or_default();
        let later_lines = after.split(ends_line).skip(1).filter(|line| !line.trim().is_empty());
        let mut prefix = Self { parts: Vec::new() };
        // The next two lines, less the part that has matched so far.
        let mut rests: Vec<&str> = later_lines.clone().take(2).collect();
        // The prefix may stop only at the end of a word.
        let mut whole_length = 0;
        let mut bare_numbers = Vec::new();

        for piece in pieces(start_of_line).take(LONGEST) {
            let shape = piece.shape();
            let shorter: Option<Vec<&str>> = rests.iter().map(|rest| shape.strip(rest)).collect();
            let Some(shorter) = shorter.filter(|shorter| !shorter.is_empty()) else { break };
            rests = shorter;

            let mut part = shape;
            if let Part::AnyNumber = shape {
                let ours = later_lines.clone().take(MOST_LINES).filter_map(|line| prefix.strip(line));
                let Some(number) = piece.number_part(ours.filter_map(leading_number), &rests) else { break };
                part = number;
                if piece.is_bare() {
                    bare_numbers.push(whole_length);
                }
            }
            if bare_numbers.len() > MOST_BARE_NUMBERS {
                whole_length = bare_numbers[0];
                break;
            }
            prefix.parts.push(part);
            if piece.ends_word() {
                whole_length = prefix.parts.len();
            }
        }
        prefix.parts.truncate(whole_length);
        prefix
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// The text after the prefix, unless it begins with another writer's line.
    pub fn strip<'a>(&self, text: &'a str) -> Option<&'a str> {
        self.parts.iter().try_fold(text, |rest, part| part.strip(rest))
    }
}

impl Part {
    fn strip(self, text: &str) -> Option<&str> {
        let text = text.trim_start_matches(is_blank);
        let after_digits = text.trim_start_matches(is_digit);
        match self {
            // `grep -n` has a colon on the line that matches, and a dash on the lines around it.
            Self::Character(':' | '-') => text.strip_prefix([':', '-']),
            Self::Character(c) => text.strip_prefix(c),
            Self::Fixed(value) => (leading_number(text) == Some(value)).then_some(after_digits),
            Self::AnyNumber => (after_digits.len() < text.len()).then_some(after_digits),
        }
    }
}

impl Piece<'_> {
    /// The part that matches whatever looks like this piece.
    fn shape(&self) -> Part {
        self.text.chars().next().filter(|&c| !is_digit(c)).map_or(Part::AnyNumber, Part::Character)
    }

    /// What this number is, judged by the values that the `later` lines have in its place, and by the `rests` of
    /// the next lines after it. It is nothing if it seems to be data.
    fn number_part(&self, later: impl Iterator<Item = u64> + Clone, rests: &[&str]) -> Option<Part> {
        let value = leading_number(self.text)?;
        let next_two = later.clone().take(2);
        // Numbered files that were joined start again from 1, so the form of `cat -n` is known by its tab.
        let is_line_number = || {
            let rises = [value].into_iter().chain(later.clone()).is_sorted_by(|a, b| a < b);
            self.after.starts_with('\t') && next_two.clone().eq(value + 1..=value + 2)
                || rises && later.clone().next().is_some()
        };
        let changes = self.is_in_time() || is_line_number();
        let part = if changes { Part::AnyNumber } else { Part::Fixed(value) };
        if !self.is_bare() {
            return Some(part);
        }
        // The lines of a wrapped list also begin with bare numbers. But those neither repeat nor creep upward.
        let is_near = |other: u64| other.abs_diff(value) <= 1000 + value / 1_000_000;
        let behaves = if changes {
            next_two.clone().all(is_near)
        } else {
            later.clone().filter(|&other| other == value).nth(1).is_some()
        };
        let precedes_something = rests.iter().any(|rest| rest.contains(char::is_alphanumeric));
        (behaves && precedes_something).then_some(part)
    }

    /// Whether this is a field of `2026-03-01T12:00:01,250` or of `17.25`, or a count of seconds since 1970.
    fn is_in_time(&self) -> bool {
        const EPOCH_DIGITS: usize = 10;
        let digits_after = |marks: &[char]| self.after.strip_prefix(marks).map_or(0, leading_digits);
        let follows_digit = |marks: &[char]| {
            self.before.strip_suffix(marks).is_some_and(|earlier| earlier.ends_with(is_digit))
        };
        let length = self.text.len();
        length >= EPOCH_DIGITS
            || digits_after(&[':', '-', '/']) == 2
            || digits_after(&['.']) > 0
            || length == 2 && follows_digit(&[':', '-', '/'])
            || follows_digit(&['.'])
            || length >= 3 && follows_digit(&[',']) && self.before.contains(':')
    }

    /// Whether this stands alone, as the numbers of a list do.
    fn is_bare(&self) -> bool {
        let parts_list = |c: char| is_blank(c) || matches!(c, ',' | ';');
        self.before.chars().next_back().is_none_or(parts_list) && self.after.starts_with(parts_list)
    }

    fn ends_word(&self) -> bool {
        let is_dash_after_number = self.text == "-" && self.before.ends_with(is_digit);
        self.after.chars().next().is_none_or(is_blank)
            || matches!(self.text, ":" | ">" | "]" | ")" | "|" | "," | ";")
            || is_dash_after_number
    }
}

fn pieces(line: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_blank);
        let before = &line[..line.len() - rest.len()];
        let length = leading_digits(rest).max(rest.chars().next()?.len_utf8());
        let (text, after) = rest.split_at(length);
        rest = after;
        Some(Piece { before, text, after })
    })
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() && !ends_line(c)
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The number at the start of a text, after any blanks. Its first 19 digits are enough to compare it with others.
fn leading_number(text: &str) -> Option<u64> {
    let text = text.trim_start_matches(is_blank);
    text[..leading_digits(text).min(19)].parse().ok()
}

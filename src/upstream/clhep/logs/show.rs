//! What CLHEP's `showStatus` prints, after its title. MIXMAX's is the text of its status file, and not here.
//!
//! Three engines print their words as fractions, to the precision that `std::cout` happens to have. The usual
//! six digits lose the state. Only for an engine that has not yet drawn can its seed bring it back.

use super::fresh::PrintedTable;
use crate::error::{Error, Result};
use crate::text::cursor::{Cursor, is_integer, last_word, name_at_end};
use crate::text::found::Found;
use crate::text::integer;
use crate::text::key_word::{KeyWord, Located};
use crate::upstream::clhep::classes::{Class, JAMES, MIXMAX, RANECU, RANLUX, RANLUX64, RANLUXPP};

/// A vector's numbers, or why the block does not give them.
type Numbers = Result<Vec<u64>>;

/// The block under a title such as `--- Ranecu engine status ---`.
pub(super) fn read(key: KeyWord) -> Option<Located> {
    let title = key.before.trim_end();
    let (start, name) = last_word(title.strip_suffix("engine").unwrap_or(title));
    let class = Class::named(name)?;
    let prefix = key.prefix();
    let after = &mut Cursor { rest: key.after, prefix: &prefix };
    // The title ends with dashes, which keeps a sentence about an engine's status from being taken for one.
    after.next_if(|word| word.starts_with("--"))?;
    let found = block(class, after)?.written_as("show");
    // A thread's name, such as `G4WT0`, lets the user pick its block. A line number or a time is no name.
    let name = name_at_end(key.before[..start].trim_end_matches(['-', ' ']));
    let name = name.filter(|name| name.starts_with(char::is_alphabetic));
    Some(key.locate(Found { name, ..found }, start, after))
}

fn block(class: &'static Class, after: &mut Cursor) -> Option<Found> {
    // Ranlux64Engine borrows the title of RanluxEngine.
    let class = if *class == RANLUX && pass(&mut { *after }, "randoms").is_ok() { &RANLUX64 } else { class };
    let numbers = match *class {
        MIXMAX => return None,
        RANECU => ranecu(after),
        JAMES => james(after),
        RANLUX => ranlux(after),
        RANLUX64 => ranlux64(after),
        RANLUXPP => ranluxpp(after),
        _ => return Some(class.vector([0; 0])),
    };
    let fault = match numbers {
        Ok(numbers) if !after.rest.is_empty() => return Some(class.vector(numbers)),
        Ok(_) => Error::state("end", "the file ends at the last number, which may be cut short"),
        Err(fault) => fault,
    };
    Some(Found { fault: Some(fault), ..Found::new(class.owner(), "") })
}

fn ranecu(text: &mut Cursor) -> Numbers {
    let index = field(text, "index")?;
    Ok(vec![index, field(text, "seeds")?, number(text, "seeds")?])
}

fn james(text: &mut Cursor) -> Numbers {
    let mut table = table(text, "u", 97, 24)?;
    for label in ["c", "cd", "cm"] {
        pass(text, label)?;
        table.words.push(fraction(text, label, 24)?.0);
    }
    let words = exact_words(&table, "u", || table.of_fresh_james())?;
    let mut numbers: Vec<u64> = words.into_iter().flat_map(|word| halves(word, 24)).collect();
    numbers.push(field(text, "j97")?);
    Ok(numbers)
}

fn ranlux(text: &mut Cursor) -> Numbers {
    let table = table(text, "float_seed_table", 24, 24)?;
    let mut numbers = exact_words(&table, "float_seed_table", || table.of_fresh_ranlux())?;
    numbers.extend([field(text, "i_lag")?, field(text, "j_lag")?]);
    pass(text, "carry")?;
    numbers.push(fraction(text, "carry", 24)?.0);
    numbers.extend([field(text, "count24")?, field(text, "luxury")?, field(text, "nskip")?]);
    Ok(numbers)
}

fn ranlux64(text: &mut Cursor) -> Numbers {
    let table = table(text, "randoms", 12, 48)?;
    pass(text, "carry")?;
    let (carry, _) = fraction(text, "carry", 48)?;
    let index = field(text, "index")?;
    let luxury = field(text, "luxury")?;
    let mut words = exact_words(&table, "randoms", || table.of_fresh_ranlux64(luxury))?;
    words.push(carry);
    let mut numbers: Vec<u64> = words.into_iter().flat_map(|word| halves(word, 48)).collect();
    numbers.extend([index, luxury, field(text, "pDiscard")?]);
    Ok(numbers)
}

fn ranluxpp(text: &mut Cursor) -> Numbers {
    pass(text, "fState")?;
    let limbs = (0..9).map(|_| number(text, "fState")).collect::<Numbers>()?;
    let mut numbers: Vec<u64> = limbs.into_iter().flat_map(|limb| [limb & 0xffff_ffff, limb >> 32]).collect();
    numbers.extend([field(text, "fCarry")?, field(text, "fPosition")?]);
    Ok(numbers)
}

fn missing(label: &str) -> Error {
    Error::state(label, "missing: the block is cut short, or mixed with other output")
}

/// Goes past a label. A few words may come first, such as the seed. The dashes that close the block may not.
fn pass(text: &mut Cursor, label: &str) -> Result<()> {
    const MOST_WORDS: usize = 16;
    let mut ahead = *text;
    let mut words = ahead.by_ref().take(MOST_WORDS).take_while(|word| !word.starts_with("---"));
    words.find(|&word| word == label).ok_or_else(|| missing(label))?;
    *text = ahead;
    Ok(())
}

/// A negative number becomes what CLHEP's vector would hold.
fn number(text: &mut Cursor, label: &str) -> Result<u64> {
    let in_range = |n: &i128| (i64::MIN.into()..=u64::MAX.into()).contains(n);
    text.read(|word| integer(word).filter(in_range)).map(|n| n as u64).ok_or_else(|| missing(label))
}

fn field(text: &mut Cursor, label: &str) -> Result<u64> {
    pass(text, label)?;
    text.peek().filter(|word| is_integer(word)).ok_or_else(|| missing(label))?;
    number(text, label)
}

/// The nearest multiple of 2^−`bits`, and how many significant digits were printed if it is 0.1 or more.
fn fraction(text: &mut Cursor, label: &str, bits: u32) -> Result<(u64, usize)> {
    let parse = |word: &str| {
        let value = word.parse::<f64>().ok().filter(|value| (0.0..=1.0).contains(value))?;
        let mantissa = word.split(['e', 'E']).next()?.trim_start_matches(['0', '.']);
        let digits = if value < 0.1 { 0 } else { mantissa.bytes().filter(u8::is_ascii_digit).count() };
        Some(((value * (1u64 << bits) as f64).round() as u64, digits))
    };
    text.read(parse).ok_or_else(|| missing(label))
}

/// A table of fractions, with the seed that stands above it.
fn table(text: &mut Cursor, label: &str, count: usize, bits: u32) -> Result<PrintedTable> {
    let mut above = *text;
    let seed = pass(&mut above, "seed").ok().and_then(|()| above.read(integer));
    pass(text, label)?;
    let mut table = PrintedTable { words: Vec::new(), bits, digits: 0, seed };
    for _ in 0..count {
        let (word, digits) = fraction(text, label, bits)?;
        table.words.push(word);
        table.digits = table.digits.max(digits);
    }
    Ok(table)
}

/// The table's words, if its digits tell neighbouring multiples of 2^−bits apart. Otherwise they are those that
/// its seed gives, if `fresh` finds that they were the ones printed.
fn exact_words(table: &PrintedTable, label: &str, fresh: impl FnOnce() -> Option<Vec<u64>>) -> Numbers {
    let needed = (1u64 << table.bits).ilog10() as usize + 1;
    if table.digits >= needed {
        return Ok(table.words.clone());
    }
    fresh().ok_or_else(|| {
        let problem = format!(
            "showStatus printed {} digits, and the state needs {needed}; the printed seed does not give this \
             table, so use the file that saveStatus writes",
            table.digits
        );
        Error::state(label, problem)
    })
}

/// The double `word`·2^−`bits`, as CLHEP's vectors hold it.
fn halves(word: u64, bits: u32) -> [u64; 2] {
    let double = (word as f64 / (1u64 << bits) as f64).to_bits();
    [double >> 32, double & 0xffff_ffff]
}

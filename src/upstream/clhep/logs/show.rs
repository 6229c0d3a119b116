//! What CLHEP's `showStatus` prints, after its title. MIXMAX's is the text of its status file, and not here.
//!
//! Three engines print their words as fractions, to the precision that `std::cout` happens to have. The usual
//! six digits lose the state, and no rounding can bring it back.

use std::fmt::Display;

use crate::text::cursor::{Cursor, is_integer};
use crate::text::found::Found;
use crate::text::integer;
use crate::upstream::clhep::classes::{Class, JAMES, MIXMAX, RANECU, RANLUX, RANLUX64, RANLUXPP};

/// A vector's numbers, or why the block does not give them.
type Numbers = Result<Vec<u64>, String>;

pub(super) fn read(class: &'static Class, after: &mut Cursor) -> Option<Found> {
    // The title ends with dashes, which keeps a sentence about an engine's status from being taken for one.
    after.next_if(|word| word.starts_with("--"))?;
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
    Some(match numbers {
        Ok(_) if after.rest.is_empty() => {
            refused(class, "the file ends at the last number, which may be cut short")
        }
        Ok(numbers) => class.vector(numbers),
        Err(fault) => refused(class, fault),
    })
}

fn refused(class: &Class, fault: impl Display) -> Found {
    Found { fault: Some(fault.to_string()), ..Found::new(class.owner(), "") }
}

fn ranecu(text: &mut Cursor) -> Numbers {
    let index = field(text, "index")?;
    Ok(vec![index, field(text, "seeds")?, number(text, "seeds")?])
}

fn james(text: &mut Cursor) -> Numbers {
    let mut words = fractions(text, "u", 97, 24)?;
    for label in ["c", "cd", "cm"] {
        pass(text, label)?;
        words.push(fraction(text, label, 24)?.0);
    }
    let mut numbers: Vec<u64> = words.into_iter().flat_map(|word| halves(word, 24)).collect();
    numbers.push(field(text, "j97")?);
    Ok(numbers)
}

fn ranlux(text: &mut Cursor) -> Numbers {
    let mut numbers = fractions(text, "float_seed_table", 24, 24)?;
    numbers.extend([field(text, "i_lag")?, field(text, "j_lag")?]);
    pass(text, "carry")?;
    numbers.push(fraction(text, "carry", 24)?.0);
    numbers.extend([field(text, "count24")?, field(text, "luxury")?, field(text, "nskip")?]);
    Ok(numbers)
}

fn ranlux64(text: &mut Cursor) -> Numbers {
    let mut words = fractions(text, "randoms", 12, 48)?;
    pass(text, "carry")?;
    words.push(fraction(text, "carry", 48)?.0);
    let mut numbers: Vec<u64> = words.into_iter().flat_map(|word| halves(word, 48)).collect();
    numbers.extend([field(text, "index")?, field(text, "luxury")?, field(text, "pDiscard")?]);
    Ok(numbers)
}

fn ranluxpp(text: &mut Cursor) -> Numbers {
    pass(text, "fState")?;
    let limbs = (0..9).map(|_| number(text, "fState")).collect::<Numbers>()?;
    let mut numbers: Vec<u64> = limbs.into_iter().flat_map(|limb| [limb & 0xffff_ffff, limb >> 32]).collect();
    numbers.extend([field(text, "fCarry")?, field(text, "fPosition")?]);
    Ok(numbers)
}

fn missing(label: &str) -> String {
    format!("{label}: missing: the block is cut short, or mixed with other output")
}

/// Goes past a label. A few words may come first, such as the seed, or the prefix that a batch system gives
/// every line. The dashes that close the block may not.
fn pass(text: &mut Cursor, label: &str) -> Result<(), String> {
    const MOST_WORDS: usize = 16;
    let mut ahead = *text;
    let mut words = ahead.by_ref().take(MOST_WORDS).take_while(|word| !word.starts_with("---"));
    words.find(|&word| word == label).ok_or_else(|| missing(label))?;
    *text = ahead;
    Ok(())
}

/// A negative number becomes what CLHEP's vector would hold.
fn number(text: &mut Cursor, label: &str) -> Result<u64, String> {
    let in_range = |n: &i128| (i64::MIN.into()..=u64::MAX.into()).contains(n);
    text.read(|word| integer(word).filter(in_range)).map(|n| n as u64).ok_or_else(|| missing(label))
}

fn field(text: &mut Cursor, label: &str) -> Result<u64, String> {
    pass(text, label)?;
    text.peek().filter(|word| is_integer(word)).ok_or_else(|| missing(label))?;
    number(text, label)
}

/// The nearest multiple of 2^−`bits`, and how many significant digits were printed if it is 0.1 or more.
fn fraction(text: &mut Cursor, label: &str, bits: u32) -> Result<(u64, usize), String> {
    let parse = |word: &str| {
        let value = word.parse::<f64>().ok().filter(|value| (0.0..=1.0).contains(value))?;
        let mantissa = word.split(['e', 'E']).next()?.trim_start_matches(['0', '.']);
        let digits = if value < 0.1 { 0 } else { mantissa.bytes().filter(u8::is_ascii_digit).count() };
        Some(((value * (1u64 << bits) as f64).round() as u64, digits))
    };
    text.read(parse).ok_or_else(|| missing(label))
}

/// A table of fractions, if its digits tell neighbouring multiples of 2^−`bits` apart.
fn fractions(text: &mut Cursor, label: &str, count: usize, bits: u32) -> Numbers {
    pass(text, label)?;
    let table = (0..count).map(|_| fraction(text, label, bits)).collect::<Result<Vec<_>, _>>()?;
    let printed = table.iter().map(|&(_, digits)| digits).max().unwrap_or(0);
    let needed = (1u64 << bits).ilog10() as usize + 1;
    if printed < needed {
        return Err(format!(
            "{label}: showStatus printed {printed} digits, and the state needs {needed}; use the file that \
             saveStatus writes"
        ));
    }
    Ok(table.into_iter().map(|(word, _)| word).collect())
}

/// The double `word`·2^−`bits`, as CLHEP's vectors hold it.
fn halves(word: u64, bits: u32) -> [u64; 2] {
    let double = (word as f64 / (1u64 << bits) as f64).to_bits();
    [double >> 32, double & 0xffff_ffff]
}

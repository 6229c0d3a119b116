//! `MixMaxRng`'s three forms of saved state: a file, a stream and a vector.

use crate::error::{Error, Result, quoted};
use crate::mixmax::matrix::{AMBIGUOUS, Matrix};
use crate::mixmax::plain::Mixmax17;
use crate::mixmax::residue::P;
use crate::seed::Seed;
use crate::text::Tokens;
use crate::upstream::clhep::classes::MIXMAX;
use crate::upstream::clhep::words::{Element, Fields};

pub(super) const N: usize = Matrix::N17.n;
pub(super) const BEGIN: &str = "MixMaxRng-begin";
pub(super) const END: &str = "MixMaxRng-end";
/// The numbers of the vector that `put()` returns, after its tag.
pub(super) const SAVED: usize = MIXMAX.numbers;
/// The largest word that upstream's arithmetic leaves.
const LARGEST: u64 = P + AMBIGUOUS - 1;

/// The vector's words, the counter and the sum. All but the counter are in halves, the low one first.
#[inline(always)]
pub(super) fn saved(state: &Mixmax17) -> [u64; SAVED] {
    let mut saved = [0; SAVED];
    let halves = |word: u64| [word & 0xffff_ffff, word >> 32];
    saved.as_chunks_mut().0.iter_mut().zip(state.words).for_each(|(to, word)| *to = halves(word));
    saved[2 * N] = state.cursor.into();
    saved[2 * N + 1..].copy_from_slice(&halves(state.sum));
    saved
}

#[inline(always)]
pub(super) fn read_vector(fields: &mut impl Fields) -> Result<Mixmax17> {
    let halves = fields.halves::<{ 2 * N }>("V", 2)?;
    let words = std::array::from_fn(|i| halves[2 * i] | halves[2 * i + 1] << 32);
    let cursor = fields.half("counter")? as u32;
    let state = Mixmax17 { words, cursor, sum: fields.half("sumtot")? | fields.half("sumtot")? << 32 };
    if words.iter().fold(state.sum, |bits, word| bits | word) > P {
        check_sizes(&state)?;
    }
    Ok(state)
}

#[cold]
fn check_sizes(state: &Mixmax17) -> Result<()> {
    let (field, word) = match state.words.iter().position(|&word| word > LARGEST) {
        Some(i) => (Element("V", i).to_string(), state.words[i]),
        None if state.sum > LARGEST => ("sumtot".into(), state.sum),
        None => return Ok(()),
    };
    Err(Error::state(&field, format!("its halves make {word}, which is more than {LARGEST}")))
}

/// The state in a text of any of the three forms, and the seed if the form has one.
pub(super) fn read_text(text: &str) -> Result<(Mixmax17, Option<i64>)> {
    let mut tokens = Tokens::new(text);
    match tokens.word("header")? {
        BEGIN => {
            let seed = tokens.signed("seed", Seed::ANY_64_BITS)? as i64;
            let state = read_whole_words(&mut tokens, false)?;
            // The states of distributions may follow.
            tokens.expect("end", END).map(|()| (state, Some(seed)))
        }
        // The last number is a part of the sum, so the check of the sum shows whether it is cut short.
        first if MIXMAX.has_tag(first) => Ok((MIXMAX.read(text, |tokens, _| read_vector(tokens))?, None)),
        first if first == "mixmax" || text.contains('{') => Ok((read_status(text)?, None)),
        first => {
            let expected = format!("`mixmax state`, `{BEGIN}`, {} or a Luxrand checkpoint", MIXMAX.tag);
            Err(Error::state("header", format!("found {}, expected {expected}", quoted(first))))
        }
    }
}

/// The vector, counter and sum. In a file, the last two are `labelled`.
fn read_whole_words(tokens: &mut Tokens, labelled: bool) -> Result<Mixmax17> {
    let mut words = [0; N];
    tokens.numbers("V", LARGEST, &mut words)?;
    let mut read = |field, range| {
        if labelled {
            tokens.expect(field, field)?;
        }
        tokens.number(field, range)
    };
    Ok(Mixmax17 { words, cursor: read("counter", 1..=N as u64)? as u32, sum: read("sumtot", 0..=LARGEST)? })
}

/// What `saveStatus` writes. Like CLHEP, this passes over any text before the vector and after the sum.
fn read_status(text: &str) -> Result<Mixmax17> {
    let (header, body) = text.split_once('{').unwrap_or((text, ""));
    let [header, body] = [header, body].map(|part| part.replace(['=', ';', '}'], " "));
    let mut header = Tokens::new(&header);
    if header.any(|word| word == "N") {
        header.expect("N", &N.to_string())?;
    }
    read_whole_words(&mut Tokens::new(&body), true)
}

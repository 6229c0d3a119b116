//! From values to the bytes of `--format`.

use clap::ValueEnum;
use rayon::prelude::*;

use crate::draw::{self, Number};
use crate::failure::Result;
use crate::files::Output;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// One value a line, in the shortest form that reads back exactly
    Text,
    /// Little-endian binary
    Raw,
    /// A NumPy array, for `numpy.load`
    Npy,
}

/// How many values a thread turns into text at a time.
const LINES: usize = 1 << 13;

pub struct Encoder<'a> {
    format: Format,
    output: &'a mut Output,
    /// One text for each thread.
    texts: Vec<Vec<u8>>,
}

impl<'a> Encoder<'a> {
    /// Writes whatever comes before `count` values.
    pub fn start<N: Number>(
        format: Format,
        count: u128,
        threads: usize,
        output: &'a mut Output,
    ) -> Result<Self> {
        if format == Format::Npy {
            output.write(&npy_header::<N>(count))?;
        }
        Ok(Self { format, output, texts: vec![Vec::new(); threads] })
    }

    /// Writes the values, and may spoil them.
    pub fn write<N: Number>(&mut self, values: &mut [N]) -> Result {
        if self.format != Format::Text {
            return self.output.write(draw::le_bytes(values));
        }
        for round in values.chunks(LINES * self.texts.len()) {
            match &mut self.texts[..] {
                [text] => lines(round, text),
                texts => round.par_chunks(LINES).zip(texts).for_each(|(values, text)| lines(values, text)),
            }
            self.texts[..round.len().div_ceil(LINES)].iter().try_for_each(|text| self.output.write(text))?;
        }
        Ok(())
    }
}

fn lines<N: Number>(values: &[N], text: &mut Vec<u8>) {
    // Neighbouring threads' vectors share a cache line, so the length is kept here while it grows.
    let mut local = std::mem::take(text);
    local.clear();
    for value in values {
        value.push_text(&mut local);
        local.push(b'\n');
    }
    *text = local;
}

/// Version 1.0 of the format: a magic string, a length, and a dictionary padded so that the data is aligned.
fn npy_header<N: Number>(count: u128) -> Vec<u8> {
    const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
    const LENGTH: usize = 128 - MAGIC.len() - size_of::<u16>();
    let shape = match N::COORDINATES {
        1 => format!("({count},)"),
        coordinates => format!("({count}, {coordinates})"),
    };
    let dictionary = format!("{{'descr': '{}', 'fortran_order': False, 'shape': {shape}, }}", N::DTYPE);
    let padded = format!("{dictionary:<0$}\n", LENGTH - 1);
    [MAGIC, &(LENGTH as u16).to_le_bytes(), padded.as_bytes()].concat()
}

//! Numbers from standard input, so that a generator that Luxrand lacks can be analyzed too.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read, Stdin};

use clap::ValueEnum;
use luxrand_analysis::any_source::Numbers;

use crate::draw::fraction_of_u64;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Encoding {
    /// Decimal numbers, with spaces, commas or line breaks between
    #[default]
    Text,
    /// Little-endian binary
    Raw,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Type {
    /// Doubles from 0 to 1
    #[default]
    F64,
    /// Floats from 0 to 1
    F32,
    /// 64 random bits, of which the top 53 are used
    U64,
    /// 32 random bits
    U32,
}

impl Type {
    fn expected(self) -> &'static str {
        match self {
            Self::F64 | Self::F32 => "a number from 0 to 1",
            Self::U64 => "a whole number from 0 to 2^64 - 1",
            Self::U32 => "a whole number from 0 to 2^32 - 1",
        }
    }

    fn parse(self, text: &str) -> Option<f64> {
        match self {
            Self::F64 => text.parse().ok(),
            Self::F32 => text.parse::<f32>().ok().map(f64::from),
            Self::U64 => text.parse().ok().map(fraction_of_u64),
            Self::U32 => text.parse().ok().map(fraction_of_u32),
        }
    }

    fn read_raw(self, reader: &mut impl Read) -> io::Result<f64> {
        fn bytes<const N: usize>(reader: &mut impl Read) -> io::Result<[u8; N]> {
            let mut bytes = [0; N];
            reader.read_exact(&mut bytes)?;
            Ok(bytes)
        }
        Ok(match self {
            Self::F64 => f64::from_le_bytes(bytes(reader)?),
            Self::F32 => f32::from_le_bytes(bytes(reader)?).into(),
            Self::U64 => fraction_of_u64(u64::from_le_bytes(bytes(reader)?)),
            Self::U32 => fraction_of_u32(u32::from_le_bytes(bytes(reader)?)),
        })
    }
}

fn fraction_of_u32(bits: u32) -> f64 {
    fraction_of_u64(u64::from(bits) << 32)
}

/// No number is written with more characters. The limit keeps binary input from filling the memory.
const LONGEST_WORD: usize = 400;

pub struct Input {
    reader: BufReader<Stdin>,
    encoding: Encoding,
    number_type: Type,
    /// How many numbers have been read.
    read: u64,
    /// Numbers that were read in order to count them, and are not used yet.
    ahead: VecDeque<f64>,
    word: Vec<u8>,
    /// Whether the input ended too soon, or held something else than numbers.
    pub failed: bool,
}

impl Input {
    pub fn new(encoding: Encoding, number_type: Type) -> Self {
        let reader = BufReader::with_capacity(1 << 16, io::stdin());
        Self {
            reader,
            encoding,
            number_type,
            read: 0,
            ahead: VecDeque::new(),
            word: Vec::new(),
            failed: false,
        }
    }

    /// How many numbers are left, up to `most`. They are kept in memory until they are used.
    pub fn count_ahead(&mut self, most: usize) -> Result<usize, String> {
        while self.ahead.len() < most
            && let Some(number) = self.read_number()?
        {
            self.ahead.push_back(number);
        }
        Ok(self.ahead.len())
    }

    fn next(&mut self) -> Result<f64, String> {
        if let Some(number) = self.ahead.pop_front() {
            return Ok(number);
        }
        let number = self.read_number()?;
        number.ok_or_else(|| format!("standard input ended after {} numbers, which are too few", self.read))
    }

    /// There is none at the end of the input.
    fn read_number(&mut self) -> Result<Option<f64>, String> {
        let number = match self.encoding {
            Encoding::Text => self
                .read_word()
                .map(|()| str::from_utf8(&self.word).ok().and_then(|w| self.number_type.parse(w))),
            Encoding::Raw => self.number_type.read_raw(&mut self.reader).map(Some),
        };
        match number {
            Ok(Some(number)) if (0.0..=1.0).contains(&number) => {
                self.read += 1;
                Ok(Some(number))
            }
            Ok(number) => Err(self.refusal(number)),
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(None),
            Err(error) => Err(format!("cannot read standard input: {error}")),
        }
    }

    fn read_word(&mut self) -> io::Result<()> {
        let separates = |byte: &u8| byte.is_ascii_whitespace() || *byte == b',';
        self.word.clear();
        loop {
            let bytes = self.reader.fill_buf()?;
            if bytes.is_empty() {
                return if self.word.is_empty() { Err(io::ErrorKind::UnexpectedEof.into()) } else { Ok(()) };
            }
            let end = bytes.iter().position(separates);
            self.word.extend_from_slice(&bytes[..end.unwrap_or(bytes.len())]);
            let used = end.map_or(bytes.len(), |end| end + 1);
            self.reader.consume(used);
            if (end.is_some() && !self.word.is_empty()) || self.word.len() > LONGEST_WORD {
                return Ok(());
            }
        }
    }

    fn refusal(&self, number: Option<f64>) -> String {
        let found = match (self.encoding, number) {
            (Encoding::Raw, Some(number)) => format!("{number:e}"),
            _ => format!("{:?}", format!("{:.30}", String::from_utf8_lossy(&self.word))),
        };
        format!(
            "value {} of standard input is {found}, and must be {}; --type and --format say how it is read",
            self.read + 1,
            self.number_type.expected()
        )
    }
}

impl Numbers for Input {
    fn next_doubles(&mut self, out: &mut [f64]) -> Result<(), String> {
        for value in out {
            *value = self.next().inspect_err(|_| self.failed = true)?;
        }
        Ok(())
    }
}

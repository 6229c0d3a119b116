//! Von Neumann's debiasing of a stream of bytes.

use std::fmt;
use std::io::{self, Read};

/// A source that gives this many bytes without one unequal pair is taken to be stuck.
const STUCK: usize = 64 << 20;

/// For each byte, the bits that its four pairs leave, and their number.
const KEPT: [(u8, u8); 256] = {
    let mut table = [(0, 0); 256];
    let mut i = 0;
    while i < 256 * 4 {
        let byte = i / 4;
        let (bits, count) = table[byte];
        if let pair @ (0b01 | 0b10) = byte >> (6 - 2 * (i % 4)) & 3 {
            table[byte] = (bits << 1 | (pair >> 1) as u8, count + 1);
        }
        i += 1;
    }
    table
};

/// Von Neumann's debiasing (1951) of any stream of bytes, such as a noise source or a recording of one.
///
/// The bits are read in pairs, most significant first: 01 gives 0, 10 gives 1, and 00 and 11 give nothing.
/// If the bits that go in are independent and equally biased, those that come out are fair, and at most a
/// quarter as many on average. Dependence between bits is not removed.
///
/// Up to seven bits that do not fill a last byte are dropped. A read fails with
/// [`InvalidData`](io::ErrorKind::InvalidData) once 64 MiB in a row have given nothing.
///
/// ```
/// use std::io::Read;
///
/// let biased: &[u8] = &[0b11_10_11_01, 0b10_10_11_11, 0b01_11_01_11, 0b10_01_00_11];
/// let mut fair = Vec::new();
/// luxrand::Debias::new(biased).read_to_end(&mut fair)?;
/// assert_eq!(fair, [0b1011_0010]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Debias<R> {
    input: R,
    /// The last `count` bits, fewer than 8, wait for the rest of their byte.
    bits: u16,
    count: u8,
}

impl<R: Read> Debias<R> {
    /// Debiases what `input` gives.
    pub fn new(input: R) -> Self {
        Self { input, bits: 0, count: 0 }
    }
}

impl<R: Read> Read for Debias<R> {
    /// Works in place: the input is read into `buffer`, and shrinks there.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut barren = 0;
        while barren < STUCK {
            let length = self.input.read(buffer)?;
            let waiting = self.count;
            let mut made = 0;
            for i in 0..length {
                let (bits, count) = KEPT[usize::from(buffer[i])];
                self.bits = self.bits << count | u16::from(bits);
                self.count += count;
                // The byte is written in any case, and counts only once all its bits have come.
                buffer[made] = (self.bits >> (self.count % 8)) as u8;
                made += usize::from(self.count / 8);
                self.count %= 8;
            }
            if made > 0 || length == 0 {
                return Ok(made);
            }
            barren = if self.count == waiting { barren + length } else { 0 };
        }
        let message =
            format!("the input is stuck: {} MiB in a row held only the pairs 00 and 11", STUCK >> 20);
        Err(io::Error::new(io::ErrorKind::InvalidData, message))
    }
}

impl<R> fmt::Debug for Debias<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Debias").finish_non_exhaustive()
    }
}

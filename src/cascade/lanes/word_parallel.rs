//! The vector kernel, which makes many successive bits of a register at once.
//!
//! A new bit is the exclusive or of those n and n − k places back, the two *taps*. As long as both are more than a
//! vector back, a whole vector of new bits is the exclusive or of two vectors of old ones. Squaring the trinomial
//! s times gives the same rule for n·2^s and (n − k)·2^s places. That moves near taps away, and from s = 3 on it
//! puts both at whole bytes, so that plain loads fetch them. The price is a *ring* of the last n·2^s bits.
//!
//! All rings advance by a *tile* of 32 outputs in turn, and their sum stays in vector registers until it is stored.
//! Stores are aligned. With s below 3, each tap is two loads one byte apart, shifted together. A ring is
//! little-endian, and is preceded by a copy of its last tile, so that no load wraps around.
//!
//! The loads bound the speed: two for each register and vector, of which every second straddles a cache line.
//! Prefetching, other tile sizes and other orders of the rings gain nothing.

#![allow(clippy::needless_range_loop, reason = "iterators unroll too late to keep the sums in registers")]

use std::cell::Cell;
use std::hint::select_unpredictable;

use crate::cascade::bits::before;
use crate::cascade::trinomial::Trinomial;
use crate::kernel::cast::{Line, lines_as_words, words_at};
use crate::kernel::{Job, Lanes, Words};

/// The outputs that are made at a time.
pub const TILE: usize = 32;
const TILE_BYTES: usize = 8 * TILE;

/// A tile's worth of words, at any byte of a ring.
type Tile = [Cell<[u8; 8]>; TILE];

/// The latest words of a register's sequence, as many as hold n bits.
#[derive(Clone)]
pub struct Past {
    pub trinomial: Trinomial,
    pub words: Vec<u64>,
}

pub struct RingBuffer {
    pub trinomial: Trinomial,
    lines: Vec<Line>,
    /// The byte at which the next tile goes.
    next: usize,
    far: Tap,
    near: Tap,
}

/// The bits that stand `8 · back − shift` places before the new ones.
#[derive(Clone, Copy)]
struct Tap {
    back: usize,
    shift: u32,
}

impl Tap {
    fn new(lag: usize) -> Self {
        Self { back: lag.div_ceil(8), shift: (lag.next_multiple_of(8) - lag) as u32 }
    }
}

impl RingBuffer {
    /// The memory that a ring takes.
    pub fn bytes(trinomial: Trinomial, squarings: u32) -> usize {
        TILE_BYTES * ((trinomial.degree << squarings).div_ceil(64 * TILE) + 1)
    }

    pub fn new(Past { trinomial, words: past }: Past, squarings: u32) -> Self {
        let bytes = Self::bytes(trinomial, squarings);
        let mut lines = vec![Line([0; 8]); bytes / size_of::<Line>()];
        let words = &mut lines_as_words(&mut lines)[TILE..];
        let earlier = words.len() - past.len();
        words[earlier..].copy_from_slice(&past);
        before(trinomial, words, earlier);
        words.iter_mut().for_each(|word| *word = word.to_le());

        let [far, near] = [trinomial.degree, trinomial.lag()].map(|lag| Tap::new(lag << squarings));
        Self { trinomial, lines, next: bytes, far, near }
    }

    pub fn past(&self) -> Past {
        let line = |byte: usize| byte / size_of::<Line>();
        let (newer, older) = self.lines[line(TILE_BYTES)..].split_at(line(self.next - TILE_BYTES));
        let count = self.trinomial.words();
        let mut words = Vec::with_capacity(count.next_multiple_of(8));
        for line in older.iter().chain(newer).skip(older.len() + newer.len() - count.div_ceil(8)) {
            words.extend_from_slice(&line.0.map(u64::from_le));
        }
        words.drain(..words.len() - count);
        Past { trinomial: self.trinomial, words }
    }

    /// Makes the register's next tile, and adds it to `sums`.
    #[inline(always)]
    fn advance<L: Lanes, const VECTORS: usize, const SHIFTED: bool>(
        &mut self,
        lanes: L,
        sums: &mut [L::Words; VECTORS],
    ) {
        let Self { mut next, far, near, .. } = *self;
        let ring = Cell::from_mut(lines_as_words(&mut self.lines)).as_slice_of_cells();
        let tile = |at| words_at::<TILE>(ring, at);
        let capacity = size_of_val(ring) - TILE_BYTES;
        if next > capacity {
            let first = tile(0);
            let last = tile(capacity);
            for i in 0..VECTORS {
                store::<L>(load(lanes, last, i), first, i);
            }
            next = TILE_BYTES;
        }
        self.next = next + TILE_BYTES;

        let start = |tap: Tap| {
            next.wrapping_sub(tap.back).wrapping_add(select_unpredictable(next < tap.back, capacity, 0))
        };
        let new = tile(next);
        let far_low = tile(start(far));
        let near_low = tile(start(near));
        let far_high = tile(start(far) + usize::from(SHIFTED));
        let near_high = tile(start(near) + usize::from(SHIFTED));
        for i in 0..VECTORS {
            let mut a = load(lanes, far_low, i);
            let mut b = load(lanes, near_low, i);
            if SHIFTED {
                a = a >> far.shift | load(lanes, far_high, i) << (8 - far.shift);
                b = b >> near.shift | load(lanes, near_high, i) << (8 - near.shift);
            }
            store::<L>(a ^ b, new, i);
            sums[i] = sums[i] ^ (a ^ b);
        }
    }
}

#[inline(always)]
fn load<L: Lanes>(lanes: L, tile: &Tile, vector: usize) -> L::Words {
    let mut words = [0; 8];
    for lane in 0..L::COUNT {
        words[lane] = u64::from_le_bytes(tile[vector * L::COUNT + lane].get());
    }
    lanes.load(&words)
}

#[inline(always)]
fn store<L: Lanes>(new: L::Words, tile: &Tile, vector: usize) {
    let mut words = [0; 8];
    new.store(&mut words);
    for lane in 0..L::COUNT {
        tile[vector * L::COUNT + lane].set(words[lane].to_le_bytes());
    }
}

/// Fills tiles with the sum of the registers.
pub struct Sum<'a> {
    pub rings: &'a mut [RingBuffer],
    pub tiles: &'a mut [[u64; TILE]],
    /// Whether to write the top 53 bits of each output as a double, while it is still in a register.
    pub doubles: bool,
}

impl Sum<'_> {
    #[inline(always)]
    fn by<L: Lanes, const VECTORS: usize>(self, lanes: L) {
        let unshifted = self.rings.iter().take_while(|ring| ring.far.shift | ring.near.shift == 0).count();
        let (unshifted, shifted) = self.rings.split_at_mut(unshifted);
        for tile in self.tiles {
            let mut sums = [lanes.splat(0); VECTORS];
            for ring in &mut *unshifted {
                ring.advance::<L, VECTORS, false>(lanes, &mut sums);
            }
            for ring in &mut *shifted {
                ring.advance::<L, VECTORS, true>(lanes, &mut sums);
            }
            if self.doubles {
                for i in 0..VECTORS {
                    sums[i] = lanes.as_words(
                        lanes.fractions(sums[i] >> (u64::BITS - f64::MANTISSA_DIGITS), f64::MANTISSA_DIGITS),
                    );
                }
            }
            for i in 0..VECTORS {
                sums[i].store(&mut tile[i * L::COUNT..]);
            }
        }
    }
}

impl Job for Sum<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        match L::COUNT {
            2 => self.by::<L, { TILE / 2 }>(lanes),
            4 => self.by::<L, { TILE / 4 }>(lanes),
            8 => self.by::<L, { TILE / 8 }>(lanes),
            _ => unreachable!("a kernel has 2, 4 or 8 lanes"),
        }
    }
}

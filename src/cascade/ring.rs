//! The word-parallel kernel: each register's recent bits in a ring, advanced a vector at a time.
//!
//! A new bit is the exclusive or of those n and n − k places back, and by squaring the trinomial also of those
//! n·2^s and (n − k)·2^s back. Stores are aligned, and the two taps are loads at any byte. From s = 3 on that
//! is all, for a ring of n bytes or more. Long registers keep s = 0 and shift what they load by up to 7 bits,
//! so that the rings fit in the first-level cache.
//!
//! The sum of the registers is held in vector registers, a tile at a time, and stored once.
//!
//! A ring is `capacity` bytes, preceded by a copy of its last tile, so that no load wraps around.

use std::cell::Cell;

use super::Registers;
use super::bits::{after, before};
use super::jump::jump;
use super::trinomial::Trinomial;
use crate::generator::Sizes;
use crate::kernel::cast::{Line, lines_as_bytes, words_at};
use crate::kernel::clmul::Clmul;
use crate::kernel::{Cpu, Job, Lanes, Words};

/// The outputs that are made at a time.
const TILE: usize = 32;
const TILE_BYTES: usize = 8 * TILE;
/// The highest degree whose ring is made eight times as large, to save the shifts.
const UNSHIFTED: usize = 44497;
/// The distance in bytes from which a load no longer waits for the store that it reads.
const SETTLED: usize = 320;
/// The size in bytes past which a ring is not doubled to reach that distance.
const LARGEST: usize = 20_000;

#[derive(Clone)]
pub(super) struct Rings {
    cpu: Cpu,
    /// By rising degree, so those that need no shift come first.
    rings: Vec<Ring>,
    /// How many outputs of the next tile have been skipped.
    skipped: usize,
}

#[derive(Clone)]
struct Ring {
    trinomial: Trinomial,
    lines: Vec<Line>,
    capacity: u32,
    /// Where the next bits go, from `TILE_BYTES` on.
    next: u32,
    taps: [Tap; 2],
}

/// The bits that stand `8 · back − shift` places before the new ones.
#[derive(Clone, Copy)]
struct Tap {
    back: u32,
    shift: u32,
}

impl Tap {
    fn new(lag: usize) -> Self {
        Self { back: lag.div_ceil(8) as u32, shift: (lag.next_multiple_of(8) - lag) as u32 }
    }
}

/// The s for a register.
fn squarings(trinomial: Trinomial) -> usize {
    let mut squarings = if trinomial.degree <= UNSHIFTED { 3 } else { 0 };
    while trinomial.lag() << squarings < 8 * SETTLED && trinomial.degree << (squarings + 1) <= 8 * LARGEST {
        squarings += 1;
    }
    squarings
}

impl Ring {
    fn new(trinomial: Trinomial, state: &[u64]) -> Self {
        let taps = [trinomial.degree, trinomial.lag()].map(|lag| Tap::new(lag << squarings(trinomial)));
        let capacity = (taps[0].back as usize).next_multiple_of(TILE_BYTES);
        let mut lines = vec![Line([0; 64]); (TILE_BYTES + capacity + TILE_BYTES / 2) / 64];
        let words = lines_as_bytes(&mut lines).as_chunks_mut().0;
        for (bytes, word) in words.iter_mut().zip(before(trinomial, state, TILE + capacity / 8)) {
            *bytes = word.to_le_bytes();
        }
        Self { trinomial, lines, capacity: capacity as u32, next: (TILE_BYTES + capacity) as u32, taps }
    }

    /// The register's n bits, `ahead` outputs from now.
    fn state(&self, ahead: usize) -> Vec<u64> {
        let lines = &self.lines[TILE_BYTES / 64..][..self.capacity as usize / 64];
        let mut words = Vec::with_capacity(8 * lines.len());
        for line in lines {
            words.extend(line.0.as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes)));
        }
        words.rotate_left(self.next as usize / 8 - TILE);
        after(self.trinomial, words, ahead)
    }

    /// Makes the register's next `V` vectors, and adds them to `sums`.
    #[inline(always)]
    fn advance<L: Lanes, const V: usize, const SHIFTED: bool>(&mut self, lanes: L, sums: &mut [L::Words; V]) {
        let bytes = Cell::from_mut(lines_as_bytes(&mut self.lines)).as_slice_of_cells();
        let (mut next, capacity, [far, near]) = (self.next, self.capacity, self.taps);
        if next == capacity + TILE_BYTES as u32 {
            let (first, last) = (words_at(bytes, 0), words_at(bytes, capacity as usize));
            for i in 0..TILE / L::COUNT {
                store::<L>(load(lanes, last, i), first, i);
            }
            next = TILE_BYTES as u32;
        }
        self.next = next + (8 * L::COUNT * V) as u32;
        let start = |tap: Tap| next.wrapping_sub(tap.back).min((next + capacity).wrapping_sub(tap.back));
        let (from_far, from_near) = (start(far) as usize, start(near) as usize);
        let (to, far_low, near_low) =
            (words_at(bytes, next as usize), words_at(bytes, from_far), words_at(bytes, from_near));

        if !SHIFTED {
            for i in 0..V {
                let new = load(lanes, far_low, i) ^ load(lanes, near_low, i);
                store::<L>(new, to, i);
                sums[i] = sums[i] ^ new;
            }
        } else {
            let (far_high, near_high) = (words_at(bytes, from_far + 1), words_at(bytes, from_near + 1));
            for i in 0..V {
                let new = (load(lanes, far_low, i) >> far.shift
                    | load(lanes, far_high, i) << (8 - far.shift))
                    ^ (load(lanes, near_low, i) >> near.shift
                        | load(lanes, near_high, i) << (8 - near.shift));
                store::<L>(new, to, i);
                sums[i] = sums[i] ^ new;
            }
        }
    }
}

/// A tile's worth of little-endian words, at any byte of a ring.
type Tile = [Cell<[u8; 8]>; TILE];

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

/// Fills whole tiles with the sum of the registers.
struct Sum<'a> {
    rings: &'a mut [Ring],
    out: &'a mut [u64],
}

impl Sum<'_> {
    #[inline(always)]
    fn in_steps_of<L: Lanes, const V: usize>(self, lanes: L) {
        let (plain, shifted) =
            self.rings.split_at_mut(self.rings.partition_point(|ring| ring.taps[0].shift == 0));
        for out in self.out.chunks_exact_mut(V * L::COUNT) {
            let mut sums = [lanes.splat(0); V];
            for ring in &mut *plain {
                ring.advance::<L, V, false>(lanes, &mut sums);
            }
            for ring in &mut *shifted {
                ring.advance::<L, V, true>(lanes, &mut sums);
            }
            for i in 0..V {
                sums[i].store(&mut out[i * L::COUNT..]);
            }
        }
    }
}

impl Job for Sum<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        match L::COUNT {
            8 => self.in_steps_of::<L, 4>(lanes),
            _ => self.in_steps_of::<L, 8>(lanes),
        }
    }
}

impl Registers for Rings {
    const SIZES: Sizes =
        Sizes { block: TILE, batch: TILE, buffer: 1024, piece: 1024, clone: 1 << 15, jump: 1 << 20 };

    fn new(cpu: Cpu, states: impl Iterator<Item = (Trinomial, Vec<u64>)>) -> Self {
        Self {
            cpu,
            rings: states.map(|(trinomial, words)| Ring::new(trinomial, &words)).collect(),
            skipped: 0,
        }
    }

    fn states(&self) -> Vec<Vec<u64>> {
        self.rings.iter().map(|ring| ring.state(self.skipped)).collect()
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        let count = out.len() / TILE * TILE;
        self.cpu.run(Sum { rings: &mut self.rings, out: &mut out[..count] });
        if self.skipped == 0 || count == 0 {
            return count;
        }
        out.copy_within(self.skipped..count, 0);
        count - std::mem::take(&mut self.skipped)
    }

    fn skip(&mut self, outputs: u128) {
        let words: usize = self.rings.iter().map(|ring| ring.trinomial.words()).sum();
        if outputs > (128 * words + 4096) as u128 {
            for ring in &mut self.rings {
                let state = jump(Clmul::new(self.cpu), ring.trinomial, &ring.state(0), outputs);
                *ring = Ring::new(ring.trinomial, &state);
            }
            return;
        }
        self.skipped += outputs as usize;
        let mut unused = [0; 8 * TILE];
        while self.skipped >= TILE {
            let count = unused.len().min(self.skipped / TILE * TILE);
            self.cpu.run(Sum { rings: &mut self.rings, out: &mut unused[..count] });
            self.skipped -= count;
        }
    }
}

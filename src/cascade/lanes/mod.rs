//! The registers on vector lanes, and how much memory they get.
//!
//! The kernel, [`word_parallel`], keeps each register's recent bits in a ring. Large rings save shifts, but take
//! time to fill. So registers that were just seeded, moved or cloned are only their n bits. They run in compact
//! rings at first, and in wide ones once the stream has proved long. The wide rings do not fit the first cache,
//! and are still a third faster.

pub(super) mod word_parallel;

use self::word_parallel::{Past, RingBuffer, Sum, TILE};
use super::bits::{after, before};
use super::jump::jump;
use super::registers::Registers;
use super::trinomial::Trinomial;
use crate::generator::Sizes;
use crate::kernel::Cpu;
use crate::kernel::clmul::Clmul;

/// The outputs after which wide rings have paid for themselves.
const LONG_STREAM: usize = 1 << 16;
/// The bytes up to which compact and wide rings, with a clone of the registers, are enlarged to save shifts.
const COMPACT: usize = 66 << 10;
const WIDE: usize = 238 << 10;
/// The squarings that make every lag whole bytes.
const UNSHIFTED: u32 = 3;
/// The lag in bits from which a load no longer waits for the store that it reads.
const STALL_FREE_LAG: usize = 2560;
/// The bytes past which a ring is not doubled to reach that lag.
const LARGEST: usize = 20 << 10;

pub(super) struct WordParallel {
    cpu: Cpu,
    storage: Storage,
    /// How many outputs of the next tile have been skipped.
    skipped: usize,
}

enum Storage {
    Bits(Vec<Past>),
    /// The rings, and the outputs that they have made, up to [`LONG_STREAM`].
    Rings(Vec<RingBuffer>, usize),
}

impl Clone for WordParallel {
    fn clone(&self) -> Self {
        Self { storage: Storage::Bits(self.pasts()), ..*self }
    }
}

/// The squarings that move the nearer tap far enough back: always more than a vector, and if the ring allows,
/// beyond the stores that are still under way.
pub(super) fn least_squarings(trinomial: Trinomial) -> u32 {
    let is_short =
        |&s: &u32| trinomial.lag() << s < STALL_FREE_LAG && RingBuffer::bytes(trinomial, s + 1) <= LARGEST;
    (0..).take_while(is_short).count() as u32
}

/// How often each trinomial is squared, if the rings may take `budget` bytes.
///
/// Three squarings save a register its shifts, but make its ring eight times as large. That costs least for the lowest
/// degrees, so they get them first.
fn squarings(trinomials: &[Trinomial], budget: usize) -> Vec<u32> {
    let mut squarings: Vec<u32> = trinomials.iter().map(|&trinomial| least_squarings(trinomial)).collect();
    let mut bytes: usize =
        trinomials.iter().zip(&squarings).map(|(&t, &s)| RingBuffer::bytes(t, s) + 8 * t.words()).sum();
    for (&trinomial, s) in trinomials.iter().zip(&mut squarings).filter(|(_, s)| **s < UNSHIFTED) {
        bytes += RingBuffer::bytes(trinomial, UNSHIFTED) - RingBuffer::bytes(trinomial, *s);
        if bytes <= budget {
            *s = UNSHIFTED;
        }
    }
    squarings
}

impl WordParallel {
    fn pasts(&self) -> Vec<Past> {
        match &self.storage {
            Storage::Bits(pasts) => pasts.clone(),
            Storage::Rings(rings, _) => rings.iter().map(RingBuffer::past).collect(),
        }
    }

    /// Moves the registers to new rings, and frees the old ones first.
    fn lay_out(&mut self, made: usize) {
        let pasts = match std::mem::replace(&mut self.storage, Storage::Bits(Vec::new())) {
            Storage::Bits(pasts) => pasts,
            Storage::Rings(rings, _) => rings.iter().map(RingBuffer::past).collect(),
        };
        let trinomials: Vec<_> = pasts.iter().map(|past| past.trinomial).collect();
        let squarings = squarings(&trinomials, if made < LONG_STREAM { COMPACT } else { WIDE });
        // The largest goes first, so that its bits are freed before the other rings exist.
        let mut rings: Vec<_> =
            pasts.into_iter().zip(squarings).rev().map(|(past, s)| RingBuffer::new(past, s)).collect();
        rings.reverse();
        self.storage = Storage::Rings(rings, made);
    }

    fn run(&mut self, tiles: &mut [[u64; TILE]], doubles: bool) {
        let count = TILE * tiles.len();
        match self.storage {
            Storage::Bits(_) => self.lay_out(0),
            Storage::Rings(_, made) if made < LONG_STREAM && made + count >= LONG_STREAM => {
                self.lay_out(LONG_STREAM)
            }
            Storage::Rings(..) => {}
        }
        if let Storage::Rings(rings, made) = &mut self.storage {
            // The loads straddle cache lines, and with 512 bits all of them do, so that Ice Lake gains nothing.
            self.cpu.at_most_256_bits().run(Sum { rings, tiles, doubles });
            *made = LONG_STREAM.min(*made + count);
        }
    }

    fn fill(&mut self, out: &mut [u64], doubles: bool) -> usize {
        let count = out.len() / TILE * TILE;
        self.run(out.as_chunks_mut().0, doubles);
        if self.skipped == 0 || count == 0 {
            return count;
        }
        out.copy_within(self.skipped..count, 0);
        count - std::mem::take(&mut self.skipped)
    }
}

impl Registers for WordParallel {
    const SIZES: Sizes =
        Sizes { block: TILE, batch: TILE, buffer: 256, piece: 1024, clone: 1 << 15, jump: 1 << 20 };

    fn new(cpu: Cpu, states: impl Iterator<Item = (Trinomial, Vec<u64>)>) -> Self {
        let past = |(trinomial, state): (Trinomial, Vec<u64>)| {
            // The state is the bits to come, and the rings need those that went before.
            let mut words = Vec::with_capacity(2 * state.len());
            words.resize(state.len(), 0);
            words.extend_from_slice(&state);
            before(trinomial, &mut words, state.len());
            words.truncate(state.len());
            words.shrink_to_fit();
            Past { trinomial, words }
        };
        Self { cpu, storage: Storage::Bits(states.map(past).collect()), skipped: 0 }
    }

    fn states(&self) -> Vec<Vec<u64>> {
        self.pasts().into_iter().map(|past| after(past.trinomial, past.words, self.skipped)).collect()
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        self.fill(out, false)
    }

    fn generate_f64(&mut self, out: &mut [u64]) -> Option<usize> {
        Some(self.fill(out, true))
    }

    fn skip(&mut self, outputs: u128) {
        let words: usize = match &self.storage {
            Storage::Bits(pasts) => pasts.iter().map(|past| past.words.len()).sum(),
            Storage::Rings(rings, _) => rings.iter().map(|ring| ring.trinomial.words()).sum(),
        };
        // A jump costs about as much as this many outputs.
        if outputs > 200 * words as u128 + 4096 {
            let cpu = self.cpu;
            let skipped = self.skipped;
            let later = |Past { trinomial, words }| {
                (trinomial, jump(Clmul::new(cpu), trinomial, &after(trinomial, words, skipped), outputs))
            };
            *self = Self::new(cpu, self.pasts().into_iter().map(later));
            return;
        }
        self.skipped += outputs as usize;
        let mut unused = [[0; TILE]; 8];
        while self.skipped >= TILE {
            let tiles = unused.len().min(self.skipped / TILE);
            self.run(&mut unused[..tiles], false);
            self.skipped -= tiles * TILE;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cascade::trinomial::{MAX_REGISTERS, TABLE};
    use crate::spec::Spec;

    #[test]
    fn the_default_ends_with_no_shifts_and_the_largest_choice_stays_in_budget() {
        let default = Trinomial::chosen(&Spec::parse("cascade").unwrap()).unwrap();
        assert!(squarings(&default, WIDE).iter().all(|&s| s >= UNSHIFTED));

        let least_bytes = |t: Trinomial| RingBuffer::bytes(t, least_squarings(t)) + 8 * t.words();
        let mut largest =
            TABLE.map(|(degree, _)| Trinomial::of_degree(degree).map(least_bytes).max().unwrap());
        largest.sort_unstable();
        assert!(largest.iter().rev().take(MAX_REGISTERS).sum::<usize>() <= WIDE);
    }
}

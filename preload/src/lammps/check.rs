//! The comparison of the host's `RanMars` with ours, on objects that the host's constructor has made.
//!
//! The host's functions work on such an object, and ours on a copy of its members. So nothing is written through a
//! layout that has not yet proved right.

use std::ffi::c_void;
use std::mem::offset_of;

use super::host::Host;
use super::members::Members;
use super::pairs::new_pair;
use crate::ranmar::SLOTS;
use crate::scratch::Scratch;

const UNIT: f64 = 1.0 / (1 << 24) as f64;
/// The two constants that end the members, by which they are found.
const CONSTANTS: [f64; 2] = [7_654_321.0 * UNIT, 16_777_213.0 * UNIT];

const SEED: i32 = 123_456_789;
/// These calls go round the ring several times.
const MIXED_CALLS: usize = 400;
/// A host may have a logarithm of its own, linked statically. Even a correctly rounded one gives another pair than
/// glibc's only once in 2,500, so many pairs are needed to tell them apart.
const PAIRS: usize = 20_000;

/// Pairs of outputs that an edited generator may treat in its own way, and that are too rare to meet by chance: a
/// zero, the greatest output, the centre of the circle, its rim, and the points that give the largest Gaussians.
const RARE_OUTPUTS: [[f64; 2]; 6] =
    [[0.0, 0.5], [0.5, 0.0], [1.0 - UNIT, 0.5], [0.5, 0.5], [0.5 + UNIT, 0.5], [0.5, 0.5 - UNIT]];

/// Where the members start in an object, if the host's class has our values and our bytes.
pub fn offset_of_members(host: &Host, lammps: *const c_void) -> Option<usize> {
    let constructor = host.constructor?;
    // SAFETY: there is room for the object, and `lammps` is what a live one was constructed with.
    let theirs = Scratch::new(host.destructor, |this| unsafe { constructor(this, lammps, SEED) });
    let offset = find_members(theirs.bytes())?;
    let bytes_at_start = theirs.bytes().to_vec();
    let mut ring = [0.0; SLOTS + 1];
    // SAFETY: the members were just found, and the ring outlives the comparison.
    let mut both = unsafe { Comparison::new(host, theirs, offset, &raw mut ring) };
    both.run()?;
    // An edited class may have members of its own, such as a count of calls.
    let others = [0..offset, offset + size_of::<Members>()..bytes_at_start.len()];
    others.into_iter().all(|part| both.object.bytes()[part.clone()] == bytes_at_start[part]).then_some(offset)
}

/// The offset of what looks like the members of a newly seeded generator.
fn find_members(object: &[u8]) -> Option<usize> {
    let words: Vec<u64> = object.as_chunks().0.iter().map(|&bytes| u64::from_ne_bytes(bytes)).collect();
    let constants = words.windows(2).position(|pair| pair == CONSTANTS.map(f64::to_bits))?;
    let offset = (8 * (constants + 2)).checked_sub(size_of::<Members>())?;
    // The pointer to the ring is about to be followed. A double of a ring inside the object would have high bits
    // set, and a small number would have none above the lowest page.
    let ring = words[(offset + offset_of!(Members, ring)) / 8];
    let slot = |place: usize| object[offset + place..].first_chunk().copied().map(u32::from_ne_bytes);
    let slots = [slot(offset_of!(Members, oldest))?, slot(offset_of!(Members, tap))?];
    // Seeding starts the slots at 97 and 33, and makes one step.
    ((1 << 16..1 << 56).contains(&ring) && ring.is_multiple_of(8) && slots == [96, 32]).then_some(offset)
}

/// One of the host's objects, and our copy of its members.
struct Comparison<'a> {
    host: &'a Host,
    object: Scratch,
    offset: usize,
    ours: Members,
}

impl<'a> Comparison<'a> {
    /// # Safety
    /// The object has its members at `offset`, and `ring` outlives the result.
    unsafe fn new(host: &'a Host, mut object: Scratch, offset: usize, ring: *mut [f64; SLOTS + 1]) -> Self {
        // SAFETY: the caller's promise.
        let (theirs, ring) = unsafe { (&*object.this().byte_add(offset).cast::<Members>(), &mut *ring) };
        *ring = *theirs.ring;
        let ours = Members { ring, ..*theirs };
        Self { host, object, offset, ours }
    }

    fn theirs(&mut self) -> &mut Members {
        // SAFETY: the object has its members there.
        unsafe { &mut *self.object.this().byte_add(self.offset).cast() }
    }

    fn run(&mut self) -> Option<()> {
        for call in 0..MIXED_CALLS {
            if call % 3 == 0 {
                self.uniform()?
            } else {
                self.gaussian()?
            }
            self.same_members()?;
        }
        for outputs in RARE_OUTPUTS {
            for call in [Self::uniform, Self::gaussian] {
                plant(self.theirs(), outputs);
                plant(&mut self.ours, outputs);
                call(self)?;
                self.same_members()?;
            }
        }
        (0..2 * PAIRS).try_for_each(|_| self.gaussian())?;
        self.same_members()
    }

    fn uniform(&mut self) -> Option<()> {
        let Some(uniform) = self.host.uniform else { return Some(()) };
        // SAFETY: the host made the object.
        let theirs = unsafe { uniform(self.object.this()) };
        (self.ours.uniform()?.to_bits() == theirs.to_bits()).then_some(())
    }

    fn gaussian(&mut self) -> Option<()> {
        let Some(gaussian) = self.host.gaussian else { return Some(()) };
        // SAFETY: the host made the object.
        let theirs = unsafe { gaussian(self.object.this()) };
        let ours = self.ours.take_saved().or_else(|| new_pair(&mut self.ours, self.host.log))?;
        (ours.to_bits() == theirs.to_bits()).then_some(())
    }

    fn same_members(&mut self) -> Option<()> {
        let values = |m: &Members| (m.saved, m.second, *m.ring, m.oldest, m.tap, m.arithmetic);
        (values(self.theirs()) == values(&self.ours)).then_some(())
    }
}

/// Changes the two oldest words so that the next two steps give these outputs, and drops a saved Gaussian.
fn plant(members: &mut Members, outputs: [f64; 2]) {
    let Members { ring, oldest, tap, arithmetic, .. } = members;
    let mut c = arithmetic.c;
    for (steps, output) in outputs.into_iter().enumerate() {
        let later = |slot: u32| (slot as usize - 1 + SLOTS - steps) % SLOTS + 1;
        c = arithmetic.term_after(c);
        let sum = output + c + ring[later(*tap)];
        ring[later(*oldest)] = sum - f64::from(sum as u32);
    }
    members.saved = 0;
}

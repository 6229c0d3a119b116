//! The comparison of the host's class with ours, on objects that the host's constructor has made.

use std::mem::offset_of;

use super::engine::{Engine, Object, Release};
use super::host::{Host, This};

const SEEDS: [i64; 3] = [1, 19_780_503, 0x1234_5678_1a2b_3c4d];
/// The single draws and then the array of each trial. They cross several blocks, but too few to start the
/// look-ahead.
const SINGLES: usize = 40;
const ARRAY: usize = 30;
/// An unknown class may be far larger than the ones that we know.
const ROOM: usize = 32 << 10;

/// The release of CLHEP whose values and bytes the host's class has, if any.
pub fn release_of<E: Engine>(host: &Host) -> Option<Release> {
    E::RELEASES.iter().copied().find(|&release| {
        let mut refused = 0;
        let mut cases = E::LUXURIES.iter().flat_map(|&luxury| SEEDS.map(|seed| (seed, luxury)));
        let same =
            cases.all(|(seed, luxury)| trial::<E>(host, release, seed, luxury, &mut refused).is_some());
        // A draw that we leave to the host agrees, of course, so there must be hardly any.
        same && refused < SEEDS.len()
    })
}

fn trial<E: Engine>(
    host: &Host,
    release: Release,
    seed: i64,
    luxury: i32,
    refused: &mut usize,
) -> Option<()> {
    let (mut theirs, mut ours) = (Scratch::new(host, seed, luxury)?, Scratch::new(host, seed, luxury)?);
    let mut our_flat = |ours: &mut Scratch| {
        ours.object::<E>().flat(release).unwrap_or_else(|| {
            *refused += 1;
            // SAFETY: the host made the object, and we have left in it the bytes that the host would have.
            unsafe { (host.flat)(ours.this()) }
        })
    };
    for _ in 0..SINGLES {
        // SAFETY: the host made the object.
        let value = unsafe { (host.flat)(theirs.this()) };
        (value == our_flat(&mut ours) && theirs.equals(&ours, size_of::<Object<E>>())).then_some(())?;
    }
    if let Some(flat_array) = host.flat_array {
        let mut values = [0.0; ARRAY];
        // SAFETY: the host made the object, and the array has this length.
        unsafe { flat_array(theirs.this(), ARRAY as i32, values.as_mut_ptr()) };
        values.into_iter().all(|value| value == our_flat(&mut ours)).then_some(())?;
    }
    theirs.equals(&ours, ROOM).then_some(())?;
    if let Some(set_seed) = host.set_seed {
        // SAFETY: the host made the object.
        unsafe { set_seed(theirs.this(), -seed, 0) };
        ours.object::<E>().set_seed(-seed)?;
        theirs.equals(&ours, ROOM).then_some(())?;
    }
    Some(())
}

/// An object of the host's class.
struct Scratch<'a> {
    host: &'a Host,
    words: Vec<u128>,
}

impl<'a> Scratch<'a> {
    fn new(host: &'a Host, seed: i64, luxury: i32) -> Option<Self> {
        let mut words = vec![0; ROOM / size_of::<u128>()];
        // SAFETY: there is room for the object, with the alignment of `operator new`.
        unsafe { host.constructor?(words.as_mut_ptr().cast(), seed, luxury) };
        Some(Self { host, words })
    }

    fn this(&mut self) -> This {
        self.words.as_mut_ptr().cast()
    }

    fn object<E: Engine>(&mut self) -> &mut Object<E> {
        // SAFETY: there is room for it, and its fields can hold any bits.
        unsafe { &mut *self.this().cast() }
    }

    /// Compares the first `size` bytes, less the pointer to the seeds, which can point into the object itself.
    fn equals(&self, other: &Self, size: usize) -> bool {
        // SAFETY: the words are `ROOM` initialised bytes.
        let bytes =
            |scratch: &Self| unsafe { std::slice::from_raw_parts(scratch.words.as_ptr().cast::<u8>(), ROOM) };
        let parts = [0..offset_of!(Object<u64>, seeds), offset_of!(Object<u64>, members)..size];
        parts.into_iter().all(|part| bytes(self)[part.clone()] == bytes(other)[part])
    }
}

impl Drop for Scratch<'_> {
    fn drop(&mut self) {
        if let Some(destructor) = self.host.destructor {
            // SAFETY: the host made the object, which is not used again.
            unsafe { destructor(self.this()) };
        }
    }
}

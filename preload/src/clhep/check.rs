//! The comparison of the host's class with ours, on objects that the host's constructor has made.

use std::mem::offset_of;

use super::engine::{Engine, Object, Release};
use super::host::Host;
use crate::scratch::{ROOM, Scratch};

const SEEDS: [i64; 3] = [1, 19_780_503, 0x1234_5678_1a2b_3c4d];
/// The length of the array that follows the single draws.
const ARRAY: usize = 30;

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
    let constructor = host.constructor?;
    // SAFETY: there is room for the object.
    let new_object = || Scratch::new(host.destructor, |this| unsafe { constructor(this, seed, luxury) });
    let mut theirs = new_object();
    let mut ours = new_object();
    let mut our_flat = |ours: &mut Scratch| {
        object::<E>(ours).flat(release).unwrap_or_else(|| {
            *refused += 1;
            // SAFETY: the host made the object, and we have left in it the bytes that the host would have.
            unsafe { (host.flat)(ours.this()) }
        })
    };
    for _ in 0..E::SINGLE_DRAWS {
        // SAFETY: the host made the object.
        let value = unsafe { (host.flat)(theirs.this()) };
        (value == our_flat(&mut ours) && same_bytes(&theirs, &ours, size_of::<Object<E>>())).then_some(())?;
    }
    if let Some(flat_array) = host.flat_array {
        let mut values = [0.0; ARRAY];
        // SAFETY: the host made the object, and the array has this length.
        unsafe { flat_array(theirs.this(), ARRAY as i32, values.as_mut_ptr()) };
        values.into_iter().all(|value| value == our_flat(&mut ours)).then_some(())?;
    }
    same_bytes(&theirs, &ours, ROOM).then_some(())?;
    if let Some(set_seed) = host.set_seed {
        // SAFETY: the host made the object.
        unsafe { set_seed(theirs.this(), -seed, 0) };
        object::<E>(&mut ours).set_seed(-seed)?;
        same_bytes(&theirs, &ours, ROOM).then_some(())?;
    }
    Some(())
}

fn object<E: Engine>(scratch: &mut Scratch) -> &mut Object<E> {
    // SAFETY: there is room for it, and its fields can hold any bits.
    unsafe { &mut *scratch.this().cast() }
}

/// Compares the first `size` bytes, less the pointer to the seeds, which can point into the object itself.
fn same_bytes(a: &Scratch, b: &Scratch, size: usize) -> bool {
    let parts = [0..offset_of!(Object<u64>, seeds), offset_of!(Object<u64>, members)..size];
    parts.into_iter().all(|part| a.bytes()[part.clone()] == b.bytes()[part])
}

//! An object of one of the host's C++ classes, on which its functions are compared with ours.

use std::ffi::c_void;

/// The pointer to an object, which C++ passes to a member function as its first argument.
pub type This = *mut c_void;

pub type Destructor = unsafe extern "C" fn(This);

/// An unknown class may be far larger than the ones that we know.
pub const ROOM: usize = 32 << 10;

pub struct Scratch {
    /// These have the alignment of `operator new`.
    words: Vec<u128>,
    destructor: Option<Destructor>,
}

impl Scratch {
    /// `construct` makes the object in [`ROOM`] bytes that are all zero.
    pub fn new(destructor: Option<Destructor>, construct: impl FnOnce(This)) -> Self {
        let mut words = vec![0; ROOM / size_of::<u128>()];
        construct(words.as_mut_ptr().cast());
        Self { words, destructor }
    }

    pub fn this(&mut self) -> This {
        self.words.as_mut_ptr().cast()
    }

    /// The object, and the rest of its room.
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the words are `ROOM` initialised bytes.
        unsafe { std::slice::from_raw_parts(self.words.as_ptr().cast(), ROOM) }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if let Some(destructor) = self.destructor {
            // SAFETY: the host made the object, which is not used again.
            unsafe { destructor(self.this()) };
        }
    }
}

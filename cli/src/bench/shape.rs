//! The size of a timed fill.

use crate::draw::Number;

#[derive(Clone, Copy)]
pub struct Shape {
    pub size: usize,
    pub threads: usize,
}

/// The front of a race's buffer, as this many values.
pub fn front<N: Number>(buffer: &mut [u64], size: usize) -> &mut [N] {
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(buffer);
    bytemuck::cast_slice_mut(&mut bytes[..size * size_of::<N>()])
}

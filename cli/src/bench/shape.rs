//! The size of a timed fill.

use luxrand::Draw;

use crate::draw::Number;

#[derive(Clone, Copy)]
pub struct Shape {
    pub size: usize,
    pub threads: usize,
}

/// The front of a race's buffer, as values of a draw.
pub fn values<D: Draw<Value: Number>>(buffer: &mut [u64], size: usize) -> &mut [D::Value] {
    &mut bytemuck::cast_slice_mut(buffer)[..size]
}

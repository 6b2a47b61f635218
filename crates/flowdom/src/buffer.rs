//! Sizes reusable buffers, and hints at what will be read from them.

use alloc::vec::Vec;

/// Makes `buffer` hold `len` copies of `value`.
#[inline]
pub(crate) fn filled<T: Clone>(buffer: &mut Vec<T>, len: usize, value: T) -> &mut [T] {
    buffer.clear();
    buffer.reserve_exact(len);
    buffer.resize(len, value);
    buffer
}

/// Lends `len` entries of `buffer` that hold leftovers: for tables written before they are read.
#[inline]
pub(crate) fn unfilled<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) -> &mut [T] {
    if buffer.len() < len {
        grow(buffer, len);
    }
    &mut buffer[..len]
}

#[cold]
fn grow<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) {
    // Free first, to keep the peak low. Zeroed integers then cost no memory until they are used.
    *buffer = Vec::new();
    *buffer = alloc::vec![T::default(); len];
}

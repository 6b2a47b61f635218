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
#[inline(always)]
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

/// How many items ahead a sweep asks for what it will need.
pub(crate) const PREFETCH_DISTANCE: usize = 12;

/// Asks the processor to start loading `table[index]`. Any index is harmless.
///
/// This is the crate's only `unsafe`. It pays on graphs beyond the caches: the search of a random
/// graph of a million vertices took 50 ns an arc with it, and 98 without.
#[inline(always)]
pub(crate) fn prefetch<T>(table: &[T], index: u32) {
    let address = table.as_ptr().wrapping_add(index as usize);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    #[allow(unsafe_code)]
    // SAFETY: a prefetch reads nothing that the program sees and cannot fault, whatever the
    // address. It needs only SSE, which the `cfg` above ensures.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    let _ = address;
}

//! Many strings in one allocation.

use std::hint::black_box;

use super::push;
use crate::Result;

#[derive(Debug, Clone, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.text[start..self.ends[index]]
    }

    /// Draws these strings into the cache. An index out of range is passed over.
    #[inline]
    pub fn warm(&self, indices: impl Iterator<Item = usize> + Clone) {
        let end = |index: usize| self.ends.get(index).copied().unwrap_or(0);
        black_box(
            indices.clone().fold(0, |sum, index| sum ^ end(index) ^ end(index.wrapping_sub(1))),
        );
        let byte = |at: usize| self.text.as_bytes().get(at).copied().unwrap_or(0);
        black_box(
            indices.fold(0, |sum, index| sum ^ byte(end(index)) ^ byte(end(index.wrapping_sub(1)))),
        );
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline]
    pub fn push(&mut self, string: &str) -> Result<()> {
        self.text.try_reserve(string.len())?;
        self.text.push_str(string);
        push(&mut self.ends, self.text.len())
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }
}

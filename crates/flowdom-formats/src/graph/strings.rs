//! Many strings in one allocation.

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

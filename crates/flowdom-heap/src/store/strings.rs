//! The string table.
//!
//! # Invariant
//!
//! Text is WTF-8: UTF-8 that may also encode a lone surrogate. V8 writes those, and two names that
//! differ only in one are different names. They turn into U+FFFD on their way out.

use std::borrow::Cow;

use super::WideColumn;

#[derive(Default)]
pub(crate) struct Strings {
    pub bytes: Vec<u8>,
    pub ends: WideColumn,
    pub count: usize,
}

impl Strings {
    #[inline]
    pub fn get(&self, index: u32) -> &[u8] {
        let start = index.checked_sub(1).map_or(0, |last| self.ends.get(last));
        &self.bytes[start as usize..self.ends.get(index) as usize]
    }
}

/// Turns WTF-8 into text, with U+FFFD for each lone surrogate.
pub(crate) fn decode<'a>(text: impl Into<Cow<'a, [u8]>>) -> Cow<'a, str> {
    let text = text.into();
    if let Cow::Borrowed(bytes) = text
        && let Ok(valid) = str::from_utf8(bytes)
    {
        return valid.into();
    }
    let mut decoded = String::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        decoded.push_str(chunk.valid());
        // A surrogate comes as three invalid chunks, of which only the first is this byte.
        if chunk.invalid() == [0xED] {
            decoded.push(char::REPLACEMENT_CHARACTER);
        }
    }
    decoded.into()
}

/// The length of WTF-8 text as JavaScript counts it.
pub(crate) fn utf16_len(text: &[u8]) -> usize {
    let units = |&byte: &u8| match byte {
        0x80..0xC0 => 0,
        0xF0.. => 2,
        _ => 1,
    };
    text.iter().map(units).sum()
}

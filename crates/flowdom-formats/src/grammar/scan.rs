//! Steps that lexers take through text, where a token may span windows of the [`Source`].

use crate::{Result, Source};

impl Source<'_> {
    /// The offset of the first byte at or past `from` that `belongs` rejects, or of the text's
    /// end. All before it is then at hand.
    #[inline]
    pub fn span(&mut self, mut from: usize, belongs: impl Fn(u8) -> bool) -> Result<usize> {
        loop {
            let rest = &self.at_hand()[from..];
            if let Some(length) = rest.iter().position(|&byte| !belongs(byte)) {
                return Ok(from + length);
            }
            from += rest.len();
            if !self.extend()? {
                return Ok(from);
            }
        }
    }

    /// Consumes white space and comments from `#` to the line's end. Returns the next byte.
    #[inline]
    pub fn skip_blanks(&mut self) -> Result<Option<u8>> {
        loop {
            let length = self.at_hand().len() - self.at_hand().trim_ascii_start().len();
            self.advance(length);
            match self.peek()? {
                Some(b'#') => drop(self.next_line()?),
                Some(byte) if byte.is_ascii_whitespace() => {}
                next => return Ok(next),
            }
        }
    }
}

/// What follows white space and the lines that start with one of `markers`.
pub(crate) fn skip_line_comments<'a>(mut text: &'a str, markers: &[&str]) -> &'a str {
    loop {
        text = text.trim_start();
        if !markers.iter().any(|marker| text.starts_with(marker)) {
            return text;
        }
        text = text.split_once('\n').map_or("", |(_, rest)| rest);
    }
}

//! The fast path for rows that start with two numbers.
//!
//! # Invariant
//!
//! It takes only rows that the general path would read the same way, and stops at any other: a
//! leading zero, a sign, a quote, a doubled separator, another width, or the end of the window.

/// Ends to gather at most: their look-ups overlap, and they stay in the first-level cache.
const BATCH: usize = 2048;

/// Appends the first two numbers of rows of `width` cells, and returns the length of those rows.
/// Either of `signs` separates cells.
#[inline]
pub(super) fn read_rows(text: &[u8], signs: [u8; 2], width: usize, ends: &mut Vec<u64>) -> usize {
    let mut done = 0;
    while ends.len() < BATCH {
        let Some((tail, head, next)) = row(text, done, signs, width) else { break };
        ends.extend([tail, head]);
        done = next;
    }
    done
}

#[inline(always)]
fn row(text: &[u8], start: usize, signs: [u8; 2], width: usize) -> Option<(u64, u64, usize)> {
    let is_sign = |byte| byte == signs[0] || byte == signs[1];
    let (tail, at) = number(text, start)?;
    if !is_sign(*text.get(at)?) {
        return None;
    }
    let (head, mut at) = number(text, at + 1)?;
    for _ in 2..width {
        if !is_sign(*text.get(at)?) {
            return None;
        }
        let is_plain =
            |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'-' | b'+');
        let length = if text[at + 1..].starts_with(b"{}") {
            2
        } else {
            text[at + 1..].iter().take_while(is_plain).count()
        };
        if length == 0 {
            return None;
        }
        at += 1 + length;
    }
    (*text.get(at)? == b'\n').then_some((tail, head, at + 1))
}

/// The number of up to 16 digits at `start`, and where it ends.
#[inline(always)]
fn number(text: &[u8], start: usize) -> Option<(u64, usize)> {
    let (value, length) = eight_digits(text, start)?;
    if length == 0 || (text[start] == b'0' && length > 1) {
        return None;
    }
    if length < 8 {
        return Some((value, start + length));
    }
    let (rest, more) = eight_digits(text, start + 8)?;
    Some((value * 10_u64.pow(more as u32) + rest, start + 8 + more))
}

/// The value and count of the digits that the eight bytes at `start` begin with.
///
/// PERF: all eight are handled at once, since a branch for each digit is mispredicted at the end
/// of most numbers.
#[inline(always)]
fn eight_digits(text: &[u8], start: usize) -> Option<(u64, usize)> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let bytes = u64::from_le_bytes(*text.get(start..)?.first_chunk()?) ^ (EACH * 0x30);
    // A byte is now below 10 if it was a digit. A carry only spoils bytes after the first other one.
    let others = (bytes.wrapping_add(EACH * 0x76) | bytes) & (EACH * 0x80);
    let length = others.trailing_zeros() / 8;
    let digits = bytes.unbounded_shl(64 - 8 * length);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    Some((fours.wrapping_mul(10_000 << 32 | 1) >> 32, length as usize))
}

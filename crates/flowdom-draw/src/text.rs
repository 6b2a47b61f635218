//! Makes any text safe to draw, and measures it. Pictures use a monospaced font, so that a
//! label's width is known without the font at hand.

use unicode_width::UnicodeWidthChar;

/// The width of a column at the pictures' font size, in the widest of the common fonts.
pub(crate) const COLUMN: f64 = 7.25;

/// Tooltips hold more of a label than its box does.
pub(crate) const TOOLTIP_COLUMNS: usize = 400;

/// Spells out control characters, and cuts the text to `columns` with an ellipsis.
pub(crate) fn fit(text: &str, columns: usize) -> String {
    let mut fitted = String::new();
    let (mut used, mut cut) = (0, 0);
    for character in text.chars().flat_map(spelled_out) {
        // Even a combining mark counts, or a flood of them would never be cut.
        used += character.width().unwrap_or(1).max(1);
        if used > columns {
            fitted.truncate(cut);
            fitted.push('…');
            break;
        }
        fitted.push(character);
        if used < columns {
            cut = fitted.len();
        }
    }
    fitted
}

pub(crate) fn columns(fitted: &str) -> usize {
    fitted.chars().filter_map(UnicodeWidthChar::width).sum()
}

pub(crate) fn width(fitted: &str) -> f64 {
    columns(fitted) as f64 * COLUMN
}

pub(crate) fn escape(fitted: &str) -> String {
    fitted.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Writes 1234567 as `1,234,567`.
pub(crate) fn grouped(count: usize) -> String {
    let mut digits = count.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}

fn spelled_out(character: char) -> Vec<char> {
    // XML forbids most of these, and the rest break or reorder a line.
    let is_unsafe = character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}');
    match character {
        '\t' | '\n' | '\r' => character.escape_default().collect(),
        _ if is_unsafe => format!("\\u{:04x}", u32::from(character)).chars().collect(),
        _ => vec![character],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_cut_by_columns() {
        assert_eq!(fit("abcde", 5), "abcde");
        assert_eq!(fit("abcdef", 5), "abcd…");
        assert_eq!(fit("支配木の根", 6), "支配…");
        assert_eq!(fit("a\n\u{1b}\u{202e}", 40), r"a\n\u001b\u202e");
    }

    #[test]
    fn digits_are_grouped() {
        let counts = [0, 999, 1000, 123_456, 1_234_567].map(grouped);
        assert_eq!(counts, ["0", "999", "1,000", "123,456", "1,234,567"]);
    }
}

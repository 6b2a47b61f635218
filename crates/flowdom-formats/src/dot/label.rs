//! Reduces a DOT label, which may be a record or an HTML table, to the line that names its vertex.

use crate::grammar::decode_entities;

/// The first line of text in an ordinary label. `\N` stands for `id`.
pub(super) fn plain_title(label: &str, id: &str) -> String {
    first_line(label, id, false)
}

/// The first line of text in the fields of a record, such as `{name:\l|{<s0>T|<s1>F}}`.
pub(super) fn record_title(label: &str, id: &str) -> String {
    let mut title = first_line(label, id, true);
    // Compilers end a block's name with a colon.
    if title.ends_with(':') {
        title.pop();
    }
    title
}

/// The first line of text in an HTML label. Cells and `<br/>` end lines.
pub(super) fn html_title(label: &str) -> String {
    let mut title = String::new();
    let mut rest = label;
    while let Some((text, markup)) = rest.split_once('<') {
        title.push_str(text);
        let (tag, after) = markup.split_once('>').unwrap_or((markup, ""));
        rest = after;
        let element = tag.split([' ', '/']).find(|word| !word.is_empty());
        let ends_line = |name: &str| ["br", "td"].iter().any(|end| name.eq_ignore_ascii_case(end));
        if element.is_some_and(ends_line) {
            if !title.trim().is_empty() {
                rest = "";
                break;
            }
            title.clear();
        }
    }
    title.push_str(rest);
    let words: Vec<_> = title.split_whitespace().collect();
    decode_entities(&words.join(" ")).into_owned()
}

fn first_line(label: &str, id: &str, is_record: bool) -> String {
    let mut line = String::new();
    let mut characters = label.chars();
    // One copy of the id names the vertex; a label full of `\N` must not multiply it.
    let mut id = Some(id);
    while let Some(character) = characters.next() {
        let mut ends_line = false;
        match character {
            '\\' => match characters.next() {
                // LLVM wraps long lines and starts the remainder with dots.
                Some('l') if is_record && characters.as_str().starts_with("...") => {
                    characters.nth(2);
                }
                Some('n' | 'l' | 'r') => ends_line = true,
                Some('N') => line.extend(id.take()),
                escaped => line.extend(escaped),
            },
            '\n' => ends_line = true,
            '{' | '}' | '|' if is_record => ends_line = true,
            '<' if is_record => {
                characters.find(|&port| port == '>');
            }
            _ => line.push(character),
        }
        if ends_line {
            if !line.trim().is_empty() {
                break;
            }
            line.clear();
        }
    }
    decode_entities(line.trim()).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_labels_keep_their_punctuation() {
        assert_eq!(plain_title(r"work:6:<listcomp>\n36%", "3"), "work:6:<listcomp>");
        assert_eq!(plain_title(r"\nstep \N: a|b &amp; c\\d", "7"), r"step 7: a|b & c\d");
    }

    #[test]
    fn records_lose_ports_and_later_fields() {
        assert_eq!(record_title(r"{entry:\l|  ret void\l|{<s0>T|<s1>F}}", ""), "entry");
        assert_eq!(record_title(r"{\<bb\ 4\>:\l|if\ (b)}", ""), "<bb 4>");
        assert_eq!(record_title("<l> left|<r> right", ""), "left");
        assert_eq!(record_title(r"{very.long\l....name:\l}", ""), "very.long.name");
    }

    #[test]
    fn html_loses_its_markup() {
        let table = "<TABLE><TR><TD></TD><TD><b>a</b>\n &lt; b</TD><TD>c</TD></TR></TABLE>";
        assert_eq!(html_title(table), "a < b");
        assert_eq!(html_title("one<br align=\"left\"/>two"), "one");
        assert_eq!(html_title("bare"), "bare");
    }
}
